# A line along the crest of an earth dam with a clay core, and a wet zone in the core.
earth:
  resistivity: 300
  topography:
    profile: [[-23, 0], [-3, 10], [3, 10], [23, 0]]
  bodies:
    - polygon: {section: [[-5, 0], [5, 0], [1.5, 9], [-1.5, 9]]}
      resistivity: 40
    - box: {x: [-1.5, 1.5], y: [18, 26], z: [3, 6]}
      resistivity: 10
survey:
  electrodes:
    line: {from: [0, 0], to: [0, 44], count: 12}
  array: wenner
