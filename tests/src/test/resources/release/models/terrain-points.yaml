# A small grid on a slope known from levelled points. The void is placed by its depth below the ground.
earth:
  resistivity: 120
  topography: {file: data/slope.xyz}
  bodies:
    - box: {x: [10, 15], y: [2.5, 7.5], depth: [4, 8]}
      resistivity: 1e6
survey:
  electrodes:
    grid: {count: [6, 3], spacing: 5}
  array: {type: dipole-dipole, along: x}
