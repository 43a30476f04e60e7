# A rock core with a conductive vein. Current runs between its ends, and the voltage is taken along two sides.
earth:
  resistivity: 300
  container:
    cylinder: {from: [0, 0, 0], to: [0, 0, -0.2], radius: 0.05}
  bodies:
    - slab: {top: [0, 0, -0.1], dip: 50, thickness: 0.004}
      resistivity: 10
survey:
  electrodes:
    points:
      - [0, 0, 0]
      - [0, 0, -0.2]
      - [0.05, 0, -0.05]
      - [0.05, 0, -0.1]
      - [0.05, 0, -0.15]
      - [-0.05, 0, -0.05]
      - [-0.05, 0, -0.1]
      - [-0.05, 0, -0.15]
  readings: [[1, 2, 3, 4], [1, 2, 4, 5], [1, 2, 6, 7], [1, 2, 7, 8], [1, 2, 3, 6]]
