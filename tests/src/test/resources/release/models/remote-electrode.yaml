# Pole-dipole, with the remote current electrode where the cable really ends.
earth:
  resistivity: 30
  layers:
    - {thickness: 10, resistivity: 200}
survey:
  electrodes:
    line: {from: [0, 0], to: [75, 0], count: 16}
  array: {type: pole-dipole, max-n: 6}
  remote: {b: [-150, 250]}
