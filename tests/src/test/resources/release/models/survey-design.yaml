# Will the cellar show above the noise? data.csv gains the anomaly, the voltage and a noisy reading.
earth:
  resistivity: 80
  bodies:
    - box: {x: [12, 18], y: [-2, 2], depth: [2, 4]}
      resistivity: 1e8
survey:
  electrodes:
    line: {from: [0, 0], spacing: 2, count: 16}
  array:
    - wenner
    - {type: dipole-dipole, max-n: 6}
design:
  anomaly: true
  current: 0.05
  noise: {relative: 0.02, absolute: 0.0001, seed: 1}
output:
  fields: [[1, 16], [6, 11], 8]    # two pairs and a pole, to step through in ParaView
  export: [unified, res2dinv]      # the simulated data, for an inversion program
