# Disseminated sulphides: no contrast in resistivity, but a clear one in chargeability.
earth:
  resistivity: 300
  chargeability: 0.005
  bodies:
    - box: {x: [60, 90], y: [-20, 20], z: [-30, -10]}
      resistivity: 300
      chargeability: 0.15
survey:
  electrodes:
    line: {from: [0, 0], to: [150, 0], count: 16}
  array: {type: dipole-dipole, max-n: 6}
