"""Predicts a case and forms its Jacobian with SimPEG's getJ, on the octree of simpeg_peer.py.

The parameters are ln resistivity in tensor cells, whose outermost reach on without limit. Writes an .npz file.
"""

import argparse
import itertools
import resource
import time
import warnings
from pathlib import Path

import numpy as np
import yaml
from pymatsolver import Pardiso
from simpeg import maps
from simpeg.electromagnetics.static import resistivity as dc
from simpeg_peer import read_survey, resistivity, tree_mesh

MEMORY_CAP = 10 * 10**9


def by_source(electrodes, abmn):
    """SimPEG's survey, with one source per current pair, and the readings' rows in its order."""
    order = np.lexsort((abmn[:, 1], abmn[:, 0]))
    sources = []
    for (a, b), rows in itertools.groupby(abmn[order] - 1, key=lambda row: tuple(row[:2])):
        m, n = np.array(list(rows))[:, 2:].T
        receivers = dc.receivers.Dipole(electrodes[m], electrodes[n], storeProjections=True)
        sources.append(dc.sources.Dipole([receivers], electrodes[a], electrodes[b]))
    return dc.Survey(sources), order


def owners(edges, points):
    """The parameter that holds each point, x fastest."""
    indices = [np.searchsorted(along[1:-1], points[:, axis]) for axis, along in enumerate(edges)]
    return np.ravel_multi_index(indices, [len(along) - 1 for along in edges], order="F")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("parameters", type=Path, help="an .npz file with the edges x, y and z")
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--cells", type=int, required=True, help="finest cells per electrode spacing")
    args = parser.parse_args()
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_CAP, MEMORY_CAP))
    warnings.simplefilter("ignore")
    model = yaml.safe_load(args.model.read_text())
    electrodes, abmn = read_survey(args.model.parent / model["survey"]["file"])
    if not abmn.all():
        parser.error("the survey has remote electrodes")
    spacing = np.median(np.sort(np.linalg.norm(electrodes[:, None] - electrodes, axis=2))[:, 1])
    edges = dict(np.load(args.parameters))
    centres = np.meshgrid(*((edges[axis][1:] + edges[axis][:-1]) / 2 for axis in "xyz"), indexing="ij")
    m = np.log(resistivity(model["earth"], np.column_stack([c.ravel(order="F") for c in centres])))

    start = time.perf_counter()
    mesh = tree_mesh(electrodes, model["earth"], spacing, spacing / args.cells, halo=4)
    survey, order = by_source(electrodes, abmn)
    spread = maps.Projection(len(m), owners([edges[axis] for axis in "xyz"], mesh.cell_centers))
    simulation = dc.Simulation3DNodal(
        mesh,
        survey=survey,
        rhoMap=spread * maps.ExpMap(nP=len(m)),
        solver=Pardiso,
        solver_opts={"is_symmetric": True, "is_positive_definite": True},
    )
    # SimPEG keeps these from one model to the next, so they count as preparation.
    simulation.getSourceTerm()
    for source in survey.source_list:
        source.receiver_list[0].getP(mesh, "N")
    prepared = time.perf_counter()
    fields = simulation.fields(m)
    resistances = simulation.dpred(m, f=fields)
    predicted = time.perf_counter()
    jacobian = simulation.getJ(m, f=fields)
    finished = time.perf_counter()

    rows = np.argsort(order)
    np.savez(
        args.out,
        **edges,
        resistances=resistances[rows],
        jacobian=jacobian[rows],
        nodes=mesh.n_nodes,
        seconds=np.diff([start, prepared, predicted, finished]),
        peak_mb=resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6,
    )


if __name__ == "__main__":
    main()
