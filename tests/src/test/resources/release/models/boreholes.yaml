# A saline plume between two boreholes.
earth:
  resistivity: 100
  bodies:
    - box: {x: [4, 8], y: [-2, 2], depth: [8, 12]}
      resistivity: 20
survey:
  electrodes:
    - borehole: {at: [0, 0], depth: [2, 20], count: 10}
    - borehole: {at: [12, 0], depth: [2, 20], count: 10}
  array:
    - {type: cross-hole, a: 2, max-n: 3}    # between the holes
    - {type: wenner, a: 1}                  # down each of them
