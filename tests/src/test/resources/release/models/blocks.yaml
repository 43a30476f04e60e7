# A conductor and a resistor under a resistive cover, seen by a 12 x 8 grid of electrodes.
earth:
  resistivity: 100
  layers:
    - {thickness: 5, resistivity: 300}
  bodies:
    - box: {x: [10, 20], y: [10, 25], z: [-15, -5]}
      resistivity: 10
    - box: {x: [35, 45], y: [5, 20], z: [-10, -5]}
      resistivity: 2000
survey:
  electrodes:
    grid: {from: [0, 0], count: [12, 8], spacing: 5}
  array: {type: dipole-dipole, max-n: 6}    # along both directions of the grid
accuracy: 0.01
