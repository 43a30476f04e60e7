# The ground behind data/hillside.csv, the line of docs/tutorial.md: dry soil over loam, with a lens of clay and a
# block of rock. tests/python/make_hillside.py makes the data from a run of this file.
earth:
  resistivity: 120
  topography:
    profile: [[0, 214], [16, 213], [44, 208], [62, 207]]
  layers:
    - {thickness: 1, resistivity: 250}
  bodies:
    - {name: clay, polygon: {section: [[13, 211], [27, 209], [26, 205.5], [15, 207]]}, resistivity: 20}
    - {name: rock, polygon: {section: [[40, 207], [48, 206], [50, 202], [39, 202.5]]}, resistivity: 1000}
survey:
  electrodes:
    line: {from: [0, 0], to: [62, 0], count: 32}
  array: {type: dipole-dipole, a: [1, 3], max-n: 5}
