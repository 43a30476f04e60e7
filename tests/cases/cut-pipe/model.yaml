# A pipe across the line. The right values are from tests/estimates/truth2d.py.
earth:
  resistivity: 536.0
  topography: {flat: 0}
  bodies:
  - cylinder:
      from: [9.452, -3000.0, -0.885]
      to: [9.452, 3000.0, -0.885]
      radius: 0.13
    resistivity: 12990.0
survey: {file: survey.dat}
mesh: {max-grids: 3}
