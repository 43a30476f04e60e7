"""Times the Python module inside other programs' loops. Linux only.

Run it with a Python that has SimPEG and JPype: `python tests/benchmarks/loops.py PART`.
`warm` times `simulate` beside the command, and `memory` follows 1,000 calls. `2d` and `3d` run one SimPEG inversion
with our class and then with SimPEG's, whose cells are halved as often as `--halvings` says to gain accuracy.
"""

import argparse
import contextlib
import io
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import jpype
import numpy as np
import simpeg
from discretize import TensorMesh
from simpeg import directives, maps
from simpeg.electromagnetics.static import resistivity as dc

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "python"))

from resistivity import simulate  # noqa: E402
from resistivity.simpeg import Simulation2D, Simulation3D  # noqa: E402


def tunnel(step):
    x = 50 + step * 0.618 % 15
    cylinder = {"from": [x, -5000, -6], "to": [x, 5000, -6], "radius": 2}
    line = {"from": [0, 0], "to": [115, 0], "count": 24}
    return {
        "earth": {"resistivity": 100, "bodies": [{"cylinder": cylinder, "resistivity": 1e8}]},
        "survey": {"electrodes": {"line": line}, "array": "dipole-dipole"},
    }


def seconds(call, *arguments, **keywords):
    start = time.perf_counter()
    call(*arguments, **keywords)
    return time.perf_counter() - start


def warm():
    for step in range(100):
        simulate(tunnel(step))
    calls, commands = [], []
    with tempfile.TemporaryDirectory() as folder:
        for step in range(7):
            Path(folder, "model.yaml").write_text(json.dumps(tunnel(step)))
            command = [ROOT / "resistivity", "run", "model.yaml"]
            commands.append(seconds(subprocess.run, command, cwd=folder, check=True, capture_output=True))
            calls += [seconds(simulate, tunnel(step)) for _ in range(5)]
    print(f"medians: warm call {median(calls):.3f} s, command {median(commands):.2f} s")


def memory():
    for step in range(1, 1001):
        simulate(tunnel(step))
        if step % 200 == 0:
            runtime = jpype.JClass("java.lang.Runtime").getRuntime()
            runtime.gc()
            status = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
            live = (runtime.totalMemory() - runtime.freeMemory()) / 1e6
            print(f"{step} calls: heap {live:.1f} MB, resident {status['VmRSS'].strip()},{status['Threads']} threads")


def site(dimensions):
    """Dipole-dipole lines with 4 m between electrodes, a padded mesh, and a conductor's cells."""
    count, lines = (24, [[]]) if dimensions == 2 else (10, [[0], [4], [8]])
    sources = []
    for y in lines:
        line = np.array([[4.0 * i, *y, 0] for i in range(count)])
        for a in range(count - 3):
            receivers = dc.receivers.Dipole(line[a + 2 : -1][:5], line[a + 3 :][:5])
            sources.append(dc.sources.Dipole([receivers], line[a + 1], line[a]))
    size, pads = (2, 7) if dimensions == 2 else (4, 4)
    cores = [4 * count + 4, 12] if dimensions == 2 else [4 * count + 4, 16, 12]
    widths = [[(size, pads, -1.7), (size, core // size), (size, pads, 1.7)] for core in cores]
    mesh = TensorMesh([*widths[:-1], widths[-1][:2]])
    mesh.origin = [*(-4 - h[:pads].sum() for h in mesh.h[:-1]), -mesh.h[-1].sum()]
    low, high = ([40, -8], [52, -4]) if dimensions == 2 else ([12, 0, -8], [24, 8, -4])
    return mesh, dc.Survey(sources), np.all((mesh.cell_centers > low) & (mesh.cell_centers < high), axis=1)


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


def inversions(dimensions, halvings):
    mesh, survey, body = site(dimensions)
    ours, theirs = (Simulation2D, dc.Simulation2DNodal) if dimensions == 2 else (Simulation3D, dc.Simulation3DNodal)
    truth = np.log(np.where(body, 0.1, 0.01))
    fine = ours(mesh, survey=survey, sigmaMap=maps.ExpMap(mesh), accuracy=0.002 if dimensions == 2 else 0.005)
    data = fine.make_synthetic_data(truth, relative_error=0.02, add_noise=True, random_seed=1)
    fine.engine.close()
    for kind, parts in [(ours, 1), *((theirs, 2**n) for n in halvings)]:
        cells = TensorMesh([np.repeat(h / parts, parts) for h in mesh.h], mesh.origin)
        mapping = maps.ExpMap(cells) * maps.Projection(mesh.n_cells, mesh.point2index(cells.cell_centers))
        start = time.perf_counter()
        simulation = kind(cells, survey=survey, sigmaMap=mapping, storeJ=True)
        model, steps = invert(simulation, mesh, data)
        taken = time.perf_counter() - start
        chi_squared = np.mean(((simulation.dpred(model) - data.dobs) / data.standard_deviation) ** 2)
        error = np.abs(simulation.dpred(truth) / data.dclean - 1).max()
        print(
            f"{kind.__name__}, {cells.n_cells} cells: {taken:.1f} s, {steps} steps, worst forward error {error:.2%},"
            f" chi-squared {chi_squared:.2f}, body {np.exp(-model[body].mean()):.0f} ohm m",
            flush=True,
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=["warm", "memory", "2d", "3d"])
    parser.add_argument("--halvings", type=int, nargs="*", default=[0, 1, 2])
    given = parser.parse_args()
    if given.part in ("2d", "3d"):
        inversions(int(given.part[0]), given.halvings)
    else:
        {"warm": warm, "memory": memory}[given.part]()
