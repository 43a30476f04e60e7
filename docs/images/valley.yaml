# The synthetic ground behind inverted-section.svg; docs/outputs.md has the commands.
earth:
  resistivity: 90
  topography:
    profile: [[-20, 113], [0, 112], [25, 110.5], [50, 106], [75, 103], [100, 102.5], [125, 104.5], [150, 107], [180, 108]]
  layers:
    - {thickness: 2.5, resistivity: 220}
  bodies:
    - polygon: # bedrock, with a buried valley
        section: [[-900, 104], [20, 103], [45, 96], [62, 84], [100, 80], [122, 90], [150, 98], [900, 99], [900, -900], [-900, -900]]
      resistivity: 900
    - polygon: # clay
        section: [[62, 98], [78, 99], [104, 98.5], [114, 97], [102, 92], [76, 91.5]]
      resistivity: 18
survey:
  electrodes: {line: {from: [0, 0], spacing: 2.5, count: 64}}
  array:
    - {type: dipole-dipole, a: [1, 2, 4], max-n: 6}
    - {type: wenner}
design: {noise: {relative: 0.02, seed: 1}}
output: {export: unified}
