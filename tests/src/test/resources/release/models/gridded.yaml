# A conductive plume on UBC cells. Outside the mesh lies the background.
earth:
  resistivity: 100
  gridded: {file: data/plume.con, mesh: data/plume.msh}
survey:
  electrodes:
    line: {from: [0, 0], to: [75, 0], count: 16}
  array: {type: dipole-dipole, max-n: 5}
