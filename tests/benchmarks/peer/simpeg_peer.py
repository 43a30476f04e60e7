"""Runs one of the cases in SimPEG with the Pardiso solver, for side-by-side benchmarks.

Handles flat ground, layers and boxes. Writes OUT/data.csv and prints one line of JSON.
"""

import argparse
import json
import resource
import time
import warnings
from pathlib import Path

import numpy as np
import yaml
from discretize import TensorMesh, TreeMesh
from pymatsolver import Pardiso
from simpeg import maps
from simpeg.electromagnetics.static import resistivity as dc


def read_survey(path):
    rows = [r for r in (line.split("#")[0].split() for line in path.read_text().splitlines()) if r]
    count = int(rows[0][0])
    data = rows[count + 2 : count + 2 + int(rows[count + 1][0])]
    return np.array(rows[1 : count + 1], float), np.array([r[:4] for r in data], int)


def limits(body):
    return np.array([body["box"].get(axis, [-np.inf, np.inf]) for axis in "xyz"], float).T


def resistivity(earth, points):
    rho, top = np.full(len(points), float(earth["resistivity"])), 0.0
    for layer in earth.get("layers", []):
        rho[(points[:, 2] < top) & (points[:, 2] > top - layer["thickness"])] = layer["resistivity"]
        top -= layer["thickness"]
    for body in earth.get("bodies", []):
        low, high = limits(body)
        rho[((points > low) & (points < high)).all(1)] = body["resistivity"]
    return rho


def tensor_mesh(electrodes, spacing, h, growth):
    low, high = electrodes.min(0) - spacing, electrodes.max(0) + spacing
    pad = h * growth ** np.arange(1, 200)
    pad = pad[: np.searchsorted(pad.cumsum(), 4 * (high - low).max()) + 1]

    def core(length):
        return np.full(int(round(length / h)), h)

    widths = [np.r_[pad[::-1], core(high[d] - low[d]), pad] for d in (0, 1)] + [np.r_[pad[::-1], core(3 * spacing)]]
    return TensorMesh(widths, origin=[low[0] - pad.sum(), low[1] - pad.sum(), -widths[2].sum()])


def tree_mesh(electrodes, earth, spacing, h, halo):
    """Finest cells at the electrodes and along the edges of boxes; each size reaches `halo` cells further."""
    cells = 2 ** int(np.ceil(np.log2(8 * np.ptp(electrodes, axis=0).max() / h)))
    centre = electrodes[np.argmin(np.linalg.norm(electrodes - electrodes.mean(0), axis=1))]
    mesh = TreeMesh(
        [[(h, cells)], [(h, cells)], [(h, cells // 2)]],
        diagonal_balance=True,
        origin=[centre[0] - h * cells / 2, centre[1] - h * cells / 2, -h * cells / 2],
    )
    mesh.refine_points(electrodes, -1, [halo] * 6, finalize=False)
    for body in earth.get("bodies", []):
        corners = np.clip(limits(body), electrodes.min(0) - 4 * spacing, electrodes.max(0) + 4 * spacing)
        for axis in range(3):
            for i in (0, 1):
                for j in (0, 1):
                    edge = corners.copy()
                    edge[:, (axis + 1) % 3], edge[:, (axis + 2) % 3] = (
                        corners[i, (axis + 1) % 3],
                        corners[j, (axis + 2) % 3],
                    )
                    for up in range(4):
                        reach = 0.99 * (2 ** (up + 1) - 1) * h * halo / 2
                        mesh.refine_box(edge[0] - reach, edge[1] + reach, mesh.max_level - up, finalize=False)
    mesh.finalize()
    return mesh


def pole_matrix(mesh, electrodes, rho):
    """SimPEG's matrix, factored once and solved for all poles: `dpred` without its overhead per source."""
    simulation = dc.Simulation3DNodal(mesh, survey=dc.Survey([]), rhoMap=maps.IdentityMap(mesh), solver=Pardiso)
    simulation.model = rho
    solver = Pardiso(simulation.getA().tocsr(), is_symmetric=True, is_positive_definite=True)
    sample = mesh.get_interpolation_matrix(electrodes, "nodes")
    return np.hstack(
        [
            sample @ (solver * sample[i : i + 64].T.toarray()).reshape(mesh.n_nodes, -1)
            for i in range(0, len(electrodes), 64)
        ]
    )


def combine(poles, abmn):
    p, (a, b, m, n) = np.pad(poles, ((1, 0), (1, 0))), abmn.T
    return p[a, m] - p[a, n] - p[b, m] + p[b, n]


def report(out, abmn, values, nodes, seconds):
    """Writes OUT/data.csv, and prints the line of JSON."""
    out.mkdir(parents=True, exist_ok=True)
    np.savetxt(out / "data.csv", np.c_[abmn, values], "%d,%d,%d,%d,%.8e", header="a,b,m,n,resistance_ohm", comments="")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    print(json.dumps({"nodes": nodes, "seconds": round(seconds, 2), "peak_mb": peak}))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--mesh", choices=["tensor", "tree"], default="tree")
    parser.add_argument("--cells", type=int, default=4, help="finest cells per electrode spacing")
    parser.add_argument("--growth", type=float, default=1.3, help="padding ratio of the tensor mesh")
    parser.add_argument("--halo", type=int, default=4, help="cells of each size around an electrode in the tree")
    parser.add_argument("--calibrate", action="store_true", help="divide out the mesh's error for a half-space")
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    model = yaml.safe_load(args.model.read_text())
    electrodes, abmn = read_survey(args.model.parent / model["survey"]["file"])
    distance = np.linalg.norm(electrodes[:, None] - electrodes, axis=2) + np.diag(np.full(len(electrodes), np.inf))
    spacing = np.median(distance.min(1))

    start = time.perf_counter()
    h = spacing / args.cells
    mesh = (
        tensor_mesh(electrodes, spacing, h, args.growth)
        if args.mesh == "tensor"
        else tree_mesh(electrodes, model["earth"], spacing, h, args.halo)
    )
    values = combine(pole_matrix(mesh, electrodes, resistivity(model["earth"], mesh.cell_centers)), abmn)
    if args.calibrate:
        values *= combine(1 / (2 * np.pi * distance), abmn) / combine(
            pole_matrix(mesh, electrodes, np.ones(mesh.n_cells)), abmn
        )
    report(args.out, abmn, values, mesh.n_nodes, time.perf_counter() - start)


if __name__ == "__main__":
    main()
