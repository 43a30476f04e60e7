# Dipping shale under a bedded cover. Two lines at right angles read it differently.
earth:
  resistivity: {along: 60, across: 150, dip: 30, strike: 0}    # dips east
  layers:
    - thickness: 5
      resistivity: {xx: 100, yy: 100, zz: 200}
survey:
  electrodes:
    - line: {from: [-27.5, 0], to: [27.5, 0], count: 12}
    - line: {from: [0, -27.5], to: [0, 27.5], count: 12}
  array: wenner
