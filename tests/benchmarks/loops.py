"""Times the Python module inside other programs' loops. Linux only.

    $(tests/benchmarks/peer/setup)/python/bin/python tests/benchmarks/loops.py [PART ...]

`warm` times `simulate` beside the command, and `memory` follows 1,000 calls. `2d` and `3d` run one SimPEG inversion
with our class at its defaults, and one with SimPEG's, on Pardiso and the first of some trees that is as accurate.
"""

import argparse
import contextlib
import io
import json
import multiprocessing
import subprocess
import sys
import tempfile
import time
import warnings
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from statistics import median

import jpype
import numpy as np
import simpeg
from discretize import TensorMesh, TreeMesh
from pymatsolver import Pardiso
from simpeg import directives, maps
from simpeg.electromagnetics.static import resistivity as dc

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "python"))

from resistivity import simulate  # noqa: E402
from resistivity.simpeg import Simulation2D, Simulation3D  # noqa: E402

ACCURACY, NOISE, SPACING = 0.01, 0.02, 4.0

TREES = {
    2: [(8, 4, 0), (8, 4, 1), (16, 4, 1), (16, 8, 0)],
    3: [(8, 3, 0), (8, 3, 1), (16, 4, 1), (8, 3, 2), (16, 4, 2)],
}
"""Finest cells per spacing, cells of each size round an electrode, and halvings of the parameters; cheapest first."""


def tunnel(step, resistivity=1e8):
    x = 50 + step * 0.618 % 15
    cylinder = {"from": [x, -5000, -6], "to": [x, 5000, -6], "radius": 2}
    line = {"from": [0, 0], "to": [115, 0], "count": 24}
    return {
        "earth": {"resistivity": 100, "bodies": [{"cylinder": cylinder, "resistivity": resistivity}]},
        "survey": {"electrodes": {"line": line}, "array": "dipole-dipole"},
    }


def seconds(call, *arguments, **keywords):
    start = time.perf_counter()
    call(*arguments, **keywords)
    return time.perf_counter() - start


def warm():
    for step in range(100):
        simulate(tunnel(step // 2, 1e8 + step))
    moved, refilled, commands = [], [], []
    with tempfile.TemporaryDirectory() as folder:
        for step in range(0, 35, 5):
            Path(folder, "model.yaml").write_text(json.dumps(tunnel(step)))
            command = [ROOT / "resistivity", "run", "model.yaml"]
            commands.append(seconds(subprocess.run, command, cwd=folder, check=True, capture_output=True))
            moved += [seconds(simulate, tunnel(step + i)) for i in range(5)]
            refilled += [seconds(simulate, tunnel(step + 4, 1.1e8 + 1e7 * i)) for i in range(5)]
    print(
        f"medians: another place {median(moved):.3f} s, another resistivity {median(refilled):.3f} s,"
        f" the command {median(commands):.2f} s"
    )


def memory():
    for step in range(1, 1001):
        simulate(tunnel(step // 2, 1e8 + step))
        if step % 200 == 0:
            runtime = jpype.JClass("java.lang.Runtime").getRuntime()
            runtime.gc()
            status = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
            live = (runtime.totalMemory() - runtime.freeMemory()) / 1e6
            print(f"{step} calls: heap {live:.1f} MB, resident {status['VmRSS'].strip()},{status['Threads']} threads")


def site(dimensions):
    """Dipole-dipole lines, the parameter cells, and the corners of a conductor of 10 ohm m in ground of 100."""
    count, lines = (24, [[]]) if dimensions == 2 else (10, [[0], [4], [8]])
    sources = []
    for y in lines:
        line = np.array([[SPACING * i, *y, 0] for i in range(count)])
        for a in range(count - 3):
            receivers = dc.receivers.Dipole(line[a + 2 : -1][:5], line[a + 3 :][:5])
            sources.append(dc.sources.Dipole([receivers], line[a + 1], line[a]))
    if dimensions == 2:
        return dc.Survey(sources), TensorMesh([[(2, 54)], [(2, 10)]], [-8, -20]), [[40, -8], [52, -4]]
    return dc.Survey(sources), TensorMesh([[(4, 13)], [(4, 6)], [(2, 8)]], [-8, -8, -16]), [[12, 0, -8], [24, 8, -4]]


def exact(dimensions):
    """The readings on meshes that follow the conductor, ten times as accurate, and neither side's own."""
    survey, _, corners = site(dimensions)
    axes = "xz" if dimensions == 2 else "xyz"
    places = np.stack([survey.locations_a, survey.locations_b, survey.locations_m, survey.locations_n], axis=1)
    electrodes, numbers = np.unique(places.reshape(-1, dimensions)[:, :-1], axis=0, return_inverse=True)
    points = np.pad(electrodes, [(0, 0), (0, 3 - dimensions)])
    model = {
        "earth": {
            "resistivity": 100,
            "bodies": [{"box": dict(zip(axes, np.transpose(corners))), "resistivity": 10}],
        },
        "survey": {"electrodes": {"points": points}, "readings": numbers.reshape(-1, 4) + 1},
    }
    return simulate(model, accuracy=ACCURACY / 10, mesh="section" if dimensions == 2 else "fitted").resistances


def true_model(dimensions):
    _, mesh, (low, high) = site(dimensions)
    return np.log(np.where(np.all((mesh.cell_centers > low) & (mesh.cell_centers < high), axis=1), 0.1, 0.01))


def simulation_of(dimensions, tree=None):
    """Ours, or SimPEG's on a tree that holds the parameter cells. For both, the outermost reach on."""
    survey, mesh, _ = site(dimensions)
    if tree is None:
        ours = Simulation2D if dimensions == 2 else Simulation3D
        return ours(mesh, survey=survey, sigmaMap=maps.ExpMap(mesh), storeJ=True)
    size, width = SPACING / tree[0], 1024 if dimensions == 2 else 512
    widths = [[(size, round(width / size))]] * (dimensions - 1) + [[(size, round(width / size / 2))]]
    cells = TreeMesh(widths, origin=[-width / 2] * dimensions, diagonal_balance=True)
    cells.refine_points(survey.unique_electrode_locations, -1, [tree[1]] * 7, finalize=False)
    level = cells.max_level - round(np.log2(min(map(min, mesh.h)) / size)) + tree[2]
    cells.refine_bounding_box(mesh.cell_centers, level, [0, 2, 2, 2])
    owners = mesh.point2index(np.clip(cells.cell_centers, mesh.cell_centers[0], mesh.cell_centers[-1]))
    mapping = maps.Projection(mesh.n_cells, owners) * maps.ExpMap(mesh)
    # The default of 11 wavenumbers leaves over 1 %.
    theirs = partial(dc.Simulation2DNodal, nky=19) if dimensions == 2 else dc.Simulation3DNodal
    return theirs(cells, survey=survey, sigmaMap=mapping, storeJ=True, solver=Pardiso)


def invert(simulation, mesh, data):
    start = np.full(mesh.n_cells, np.log(0.01))
    misfit = simpeg.data_misfit.L2DataMisfit(data=data, simulation=simulation)
    smoothness = simpeg.regularization.WeightedLeastSquares(mesh, reference_model=start)
    optimiser = simpeg.optimization.InexactGaussNewton(maxIter=12, cg_maxiter=30, cg_rtol=1e-3)
    steering = [
        directives.UpdateSensitivityWeights(every_iteration=False, threshold_value=0.01),
        directives.BetaEstimate_ByEig(beta0_ratio=1, random_seed=1),
        directives.BetaSchedule(coolingFactor=5, coolingRate=1),
        directives.UpdatePreconditioner(),
        directives.TargetMisfit(chifact=1),
    ]
    problem = simpeg.inverse_problem.BaseInvProblem(misfit, smoothness, optimiser)
    with contextlib.redirect_stdout(io.StringIO()):
        return simpeg.inversion.BaseInversion(problem, steering).run(start), optimiser.iter


def worst_error(simulation, readings):
    return np.abs(simulation.dpred(true_model(simulation.mesh.dim)) / readings - 1).max()


def timed_inversion(dimensions, tree, readings):
    """A row of the table. The time includes meshing, and for our class the start of the JVM."""
    warnings.simplefilter("ignore")
    start = time.perf_counter()
    simulation = simulation_of(dimensions, tree)
    observed = readings * np.random.default_rng(1).normal(1, NOISE, readings.size)
    data = simpeg.data.Data(simulation.survey, observed, relative_error=NOISE)
    model, steps = invert(simulation, site(dimensions)[1], data)
    taken = time.perf_counter() - start
    chi_squared = np.mean(((simulation.dpred(model) - observed) / data.standard_deviation) ** 2)
    body = np.exp(-model[true_model(dimensions) > np.log(0.05)].mean())
    return (
        f"| `{type(simulation).__name__}` | {simulation.mesh.n_cells:,}"
        f" | {100 * worst_error(simulation, readings):.2f} %"
        f" | {steps} | {chi_squared:.2f} | {body:.0f} | {taken:.1f} |"
    )


def inversions(dimensions):
    warnings.simplefilter("ignore")
    readings = exact(dimensions)
    trees = (tree for tree in TREES[dimensions] if worst_error(simulation_of(dimensions, tree), readings) <= ACCURACY)
    for tree in (None, next(trees, TREES[dimensions][-1])):
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as fresh:
            print(fresh.submit(timed_inversion, dimensions, tree, readings).result(), flush=True)


if __name__ == "__main__":
    parts = {"warm": warm, "memory": memory, "2d": lambda: inversions(2), "3d": lambda: inversions(3)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", choices=list(parts), help="by default all")
    for part in parser.parse_args().parts or parts:
        parts[part]()
