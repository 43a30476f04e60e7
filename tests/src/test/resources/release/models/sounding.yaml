# A Schlumberger sounding from 1.5 m to 1 km over an aquifer.
earth:
  resistivity: 500                          # bedrock
  layers:
    - {thickness: 4, resistivity: 200}
    - {thickness: 30, resistivity: 40}      # the aquifer
survey:
  sounding:
    type: schlumberger
    spacings: [1.5, 3, 7, 15, 30, 70, 150, 300, 1000]    # AB/2
    mn2: [0.5, 0.5, 0.5, 3, 3, 15, 15, 30, 70]
