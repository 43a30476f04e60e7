# A steel casing 3 m from a line.
earth:
  resistivity: 60
  pipes:
    - {path: [[23, 3, 0], [23, 3, -60]], radius: 0.08, wall: 0.01, resistivity: 2e-7}
survey:
  electrodes:
    line: {from: [0, 0], to: [44, 0], count: 12}
  array: dipole-dipole
