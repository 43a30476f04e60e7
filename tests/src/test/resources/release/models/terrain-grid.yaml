# A line across a hill from an elevation grid with missing cells, in map coordinates.
earth:
  resistivity: 200
  topography: {file: data/hill.asc}
  layers:
    - {thickness: 5, resistivity: 80}
survey:
  electrodes:
    line: {from: [500020, 4100040], spacing: 5, count: 13, azimuth: 80}
  array: {type: schlumberger, max-n: 4}
