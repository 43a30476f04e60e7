# The model behind the pictures in this folder: pseudosection-simulated.svg and resistivity-section.svg of its run.
earth:
  resistivity: 100
  layers:
    - {thickness: 3, resistivity: 300}
  bodies:
    - box: {x: [25, 40], y: [-15, 15], z: [-12, -5]}
      resistivity: 10
    - box: {x: [60, 72], y: [-15, 15], z: [-10, -3]}
      resistivity: 2000
survey:
  electrodes: {line: {from: [0, 0], to: [96, 0], count: 33}}
  array: {type: dipole-dipole, max-n: 14}
output:
  fields: [[5, 29]]
accuracy: 0.02
