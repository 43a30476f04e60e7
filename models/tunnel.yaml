# An empty tunnel beside a clay lens. The anomaly is the tunnel's alone. To compare arrays and sizes:
#   resistivity run models/tunnel.yaml --vary survey.array=wenner,dipole-dipole \
#     --vary earth.bodies.tunnel.cylinder.radius=0.5,1,2
earth:
  resistivity: 100
  bodies:
    - {name: clay, box: {x: [20, 45], depth: [2, 6]}, resistivity: 20}
    - name: tunnel
      cylinder: {from: [62, -5000, -6], to: [62, 5000, -6], radius: 2}
      resistivity: 1e8
survey:
  electrodes:
    line: {from: [0, 0], to: [115, 0], count: 24}
  array: dipole-dipole
design:
  anomaly: [tunnel]
  noise: {relative: 0.02}
