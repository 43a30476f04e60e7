# Each curved or tilted shape, along one line.
earth:
  resistivity: 100
  bodies:
    - sphere: {center: [15, 0], depth: 9, radius: 5}                 # a boulder
      resistivity: 400
    - ellipsoid: {center: [40, 0, -9], radii: [10, 6, 4], plunge: 15}    # a clay lens
      resistivity: 40
    - cylinder: {from: [62, -20, -8], to: [66, 20, -8], radius: 4}   # a filled tunnel
      resistivity: 300
    - slab: {top: [82, 0, -4], dip: 60, strike: 0, thickness: 6, length: 40, width: 20}    # a fault zone
      resistivity: 50
    - polygon: {points: [[98, -8], [112, -10], [114, 8], [100, 10]], depth: [4, 10]}    # a backfilled pit
      resistivity: 250
survey:
  electrodes:
    line: {from: [0, 0], to: [115, 0], count: 24}
  array: {type: schlumberger, max-n: 5}
accuracy: 0.02
