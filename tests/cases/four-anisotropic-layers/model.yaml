# Four layers that resist vertical current more, under two boreholes. generate.py wrote the survey and the answers.
earth:
  resistivity: {along: 300, across: 450}
  layers:
    - {thickness: 5, resistivity: {along: 80, across: 160}}
    - {thickness: 6, resistivity: {along: 15, across: 60}}
    - {thickness: 6, resistivity: {along: 120, across: 180}}
survey: {file: survey.dat}
