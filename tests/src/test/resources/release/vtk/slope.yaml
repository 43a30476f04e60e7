earth: {resistivity: 100, layers: [{thickness: 4, resistivity: 20}], topography: {profile: [[-50, -5], [50, 5]]}}
survey: {electrodes: {line: {from: [0, 0], to: [15, 0], count: 4}}, array: wenner}
accuracy: 0.2
mesh: {max-grids: 2}
