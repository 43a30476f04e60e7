# Waste in a resistive liner 10 cm thick. The waste covers all of the first body but that skin.
earth:
  resistivity: 100
  bodies:
    - polygon: {section: [[12.3, 0], [19.9, -4.6], [35.1, -4.6], [42.7, 0]], y: [-9.1, 12.1]}
      resistivity: 20000
    - polygon: {section: [[12.5, 0], [19.93, -4.5], [35.07, -4.5], [42.5, 0]], y: [-9, 12]}
      resistivity: 15
survey:
  electrodes:
    line: {from: [0, 0], to: [52, 0], count: 14}
  array: wenner
