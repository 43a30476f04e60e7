# ./resistivity invert models/inversion.yaml
# The data were simulated for 2 m of 250 ohm m over 100 ohm m, with two long bodies across the line:
# 15 ohm m at x = 12 to 20 m and 2 to 6 m deep, and 1500 ohm m at x = 28 to 34 m and 2 to 5 m deep.
earth:
  resistivity: 100    # uniform, so the inversion starts from the median apparent resistivity
survey:
  file: data/noisy-line.dat
inversion:
  error: 0.02
  depth: 10
