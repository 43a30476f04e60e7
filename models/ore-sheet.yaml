# A dipping, polarisable ore sheet, oblique to a grid of electrodes. data.csv gains phase_mrad.
earth:
  resistivity: 500
  phase: -3
  bodies:
    - slab: {top: [28, 10, -7], dip: 60, strike: 25, thickness: 1.5, length: 36, width: 25}
      resistivity: 5
      phase: -50
survey:
  electrodes:
    grid: {from: [0, 0], count: [7, 3], spacing: 10}
  array: {type: dipole-dipole, max-n: 3}
accuracy: 0.02
