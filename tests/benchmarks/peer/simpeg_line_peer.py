"""Runs a line over flat layers and boxes in SimPEG's 2.5D nodal solver, for side-by-side benchmarks.

Writes OUT/data.csv and prints one line of JSON.
"""

import argparse
import time
import warnings
from pathlib import Path

import numpy as np
import yaml
from discretize import TreeMesh
from pymatsolver import Pardiso
from simpeg import maps
from simpeg.electromagnetics.static import resistivity as dc
from simpeg_peer import combine, limits, read_survey, report, resistivity


def quadtree(electrodes, earth, h, halo):
    """Finest cells at the electrodes and at the corners of boxes."""
    cells = 2 ** int(np.ceil(np.log2(8 * np.ptp(electrodes[:, 0]) / h)))
    middle = electrodes[len(electrodes) // 2, 0]
    mesh = TreeMesh(
        [[(h, cells)], [(h, cells // 2)]], diagonal_balance=True, origin=[middle - h * cells / 2, -h * cells / 2]
    )
    corners = [(x, z) for body in earth.get("bodies", []) for x in limits(body)[:, 0] for z in limits(body)[:, 2]]
    mesh.refine_points(np.r_[electrodes, np.reshape(corners, (-1, 2))], -1, [halo] * 8)
    return mesh


def pole_matrix(mesh, electrodes, rho, wavenumbers):
    """SimPEG's matrices and wavenumbers, each factored once and solved for all poles."""
    simulation = dc.Simulation2DNodal(
        mesh, survey=dc.Survey([]), rhoMap=maps.IdentityMap(mesh), solver=Pardiso, nky=wavenumbers
    )
    simulation.model = rho
    sample = mesh.get_interpolation_matrix(electrodes, "nodes")
    loads = sample.T.toarray()
    return sum(
        weight * sample @ (Pardiso(simulation.getA(k).tocsr(), is_symmetric=True) * loads)
        for k, weight in zip(simulation._quad_points, simulation._quad_weights)
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--cells", type=int, default=16, help="finest cells per electrode spacing")
    parser.add_argument("--halo", type=int, default=4, help="cells of each size around an electrode")
    parser.add_argument("--wavenumbers", type=int, default=11)
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    model = yaml.safe_load(args.model.read_text())
    electrodes, abmn = read_survey(args.model.parent / model["survey"]["file"])
    electrodes = electrodes[:, [0, 2]]

    start = time.perf_counter()
    mesh = quadtree(electrodes, model["earth"], np.median(np.diff(electrodes[:, 0])) / args.cells, args.halo)
    rho = resistivity(model["earth"], np.insert(mesh.cell_centers, 1, 0, axis=1))
    values = combine(pole_matrix(mesh, electrodes, rho, args.wavenumbers), abmn)
    report(args.out, abmn, values, mesh.n_nodes, time.perf_counter() - start)


if __name__ == "__main__":
    main()
