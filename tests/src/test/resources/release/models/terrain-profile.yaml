# A line over an embankment. The soil follows the ground; the water table lies level.
earth:
  resistivity: 40                           # saturated ground
  topography:
    profile: [[0, 100], [20, 100], [35, 104], [45, 104], [60, 100], [75, 100]]
  layers:
    - {thickness: 2.5, resistivity: 150}    # soil
    - {bottom: 93, resistivity: 300}        # dry ground, down to z = 93
survey:
  electrodes:
    line: {from: [0, 0], to: [75, 0], count: 16}    # no z, so on the ground
  array: wenner
