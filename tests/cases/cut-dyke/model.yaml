# A dyke under soil, 0.66 spacings thick and 59 times as resistive, dips 60.35 degrees. Wenner readings only.
earth:
  resistivity: 170.0
  bodies:
  - slab:
      top: [17.08, 0.0, 2.0]
      dip: 60.35
      strike: 0
      thickness: 1.32
      width: 60.0
    resistivity: 10030.0
  - box:
      z: [-1.06, .inf]
    resistivity: 52.7
survey: {file: survey.dat}
mesh: {max-grids: 3}
