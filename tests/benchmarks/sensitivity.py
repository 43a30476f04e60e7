"""Times sensitivities on `blocks` beside SimPEG's getJ, or follows memory over many predictions. Linux only.

Run it with the peers' Python: `$(tests/benchmarks/peer/setup)/python/bin/python tests/benchmarks/sensitivity.py PART`.
`peer` stores SimPEG's result, and `ours` compares with it; run both in one sitting.
"""

from __future__ import annotations

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

import jpype
import numpy as np
from numpy.typing import NDArray
from survey import BLOCKS, HERE, LAUNCHER, ROOT, heading, row, spread

sys.path.insert(0, str(ROOT / "python"))

from resistivity import ModelFile, ParameterGrid, Simulation, Survey, start  # noqa: E402

Floats = NDArray[np.float64]
ACCURACY = 0.01


class Stopwatch:
    def __init__(self) -> None:
        self.seconds: dict[str, list[float]] = defaultdict(list)

    @contextmanager
    def __call__(self, name: str) -> Iterator[None]:
        begun = time.perf_counter()
        yield
        self.seconds[name].append(time.perf_counter() - begun)

    def warm(self, *names: str) -> float:
        return sum(median(self.seconds[name][1:]) for name in names)

    def first(self, *names: str) -> float:
        return sum(self.seconds[name][0] for name in names)


def megabytes(key: str) -> float:
    """A figure from this process's status: VmRSS is resident memory, and VmHWM its peak."""
    line = next(line for line in Path("/proc/self/status").read_text().splitlines() if line.startswith(key))
    return int(line.split()[1]) * 1024 / 1e6


def worst_error(resistances: Floats) -> float:
    expected = np.genfromtxt(BLOCKS / "expected.csv", delimiter=",", names=True)["resistance_ohm"]
    return float(np.abs(resistances / expected - 1).max())


def peer(stored: Path, width: float, cells: int) -> None:
    """The parameters are cubes under the survey and one spacing beyond it, which hold the earth exactly."""
    x, y, z = (np.arange(low, high + width / 2, width) for low, high in ((-5, 60), (-5, 40), (-20, 0)))
    stored.parent.mkdir(parents=True, exist_ok=True)
    # These would tie the peer's BLAS to another processor.
    environment = {k: v for k, v in os.environ.items() if k not in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")}
    with tempfile.TemporaryDirectory() as folder:
        edges = Path(folder, "edges.npz")
        np.savez(edges, x=x, y=y, z=z)
        words = [sys.executable, HERE / "peer/simpeg_jacobian.py", BLOCKS / "model.yaml", edges, "--out", stored]
        subprocess.run([*map(str, words), "--cells", str(cells)], check=True, env=environment)
    print(f"stored in {stored}")


def ours(stored: Path, repeats: int) -> None:
    theirs = dict(np.load(stored))
    file, grid = ModelFile(BLOCKS / "model.yaml"), ParameterGrid(theirs["x"], theirs["y"], theirs["z"])
    model, random, watch = file.resistivities(grid), np.random.default_rng(1), Stopwatch()

    with watch("prepare"):
        simulation = Simulation(file, grid, sensitivities=True)
    with simulation:
        for _ in range(1 + repeats):
            with watch("prediction"):
                resistances = simulation.predict(model).resistances
            jacobian = simulation.sensitivity()
            with watch("J"):
                matrix = jacobian.toarray()
            with watch("J v"):
                jacobian.matvec(random.normal(size=grid.count))
            with watch("Jᵀ w"):
                jacobian.rmatvec(random.normal(size=len(resistances)))
            # No timed prediction may start from its own answer.
            simulation.predict(random.permutation(model))
        nodes, peak = simulation.grid_nodes[-1], megabytes("VmHWM")
    with Simulation(file, grid) as plain:
        for _ in range(1 + repeats):
            with watch("prediction without sensitivities"):
                plain.predict(model)
            plain.predict(random.permutation(model))

    heading(f"`blocks`, {grid.count:,} parameters", "First, s", "Later, s: median (range)")
    for name, (first, *later) in watch.seconds.items():
        row(name, f"{first:.2f}", spread(later) if later else "")
    print()
    for name in ("prediction", "prediction without sensitivities"):
        print(f"(J v + Jᵀ w) / {name}: {watch.warm('J v', 'Jᵀ w') / watch.warm(name):.2f}")

    errors = worst_error(resistances), worst_error(theirs["resistances"])
    prepare, predict, get_j = theirs["seconds"]
    heading("", "Ours", "SimPEG", "Ratio")
    row("Nodes", f"{nodes:,}", f"{theirs['nodes']:,}", "")
    row("True worst error", *(f"{100 * error:.2f} %" for error in errors), "")
    for name, one, other in [
        ("Prediction, s", watch.warm("prediction"), predict),
        ("J, s", watch.warm("J"), get_j),
        ("Prediction and J, s", watch.warm("prediction", "J"), predict + get_j),
        ("The first, with preparation, s", watch.first("prepare", "prediction", "J"), prepare + predict + get_j),
        ("Peak MB", peak, theirs["peak_mb"]),
    ]:
        row(name, f"{one:,.2f}", f"{other:,.2f}", f"{other / one:.1f}")
    compare(matrix / resistances[:, None], theirs["jacobian"] / theirs["resistances"][:, None])
    if max(errors) > ACCURACY:
        sys.exit("a worst error is over 1 %, so these times are not at equal accuracy")


def compare(one: Floats, other: Floats) -> None:
    """Two estimates of ∂ ln R / ∂ ln ρ, whose true rows sum to 1."""
    rows = np.linalg.norm(one - other, axis=1) / np.linalg.norm(other, axis=1)
    whole = np.linalg.norm(one - other) / np.linalg.norm(other)
    print(f"\nThe two ∂ ln R / ∂ ln ρ differ by {whole:.2%} in the Frobenius norm;")
    print(f"their rows by {np.median(rows):.2%} in the median and {rows.max():.2%} at worst.")
    misses = [np.abs(matrix.sum(axis=1) - 1).max() for matrix in (one, other)]
    print(f"Row sums miss 1 by at most {misses[0]:.0e} (ours) and {misses[1]:.0e} (SimPEG).")


def memory(count: int) -> None:
    """On a line of 16 electrodes. Each prediction is of a new model, and is followed by J v, Jᵀ w and J."""
    readings = [[a + 1, a, m, m + 1] for a in range(1, 14) for m in range(a + 2, min(a + 8, 16))]
    survey = Survey([[5 * i, 0, 0] for i in range(16)], readings)
    grid, random = ParameterGrid.under(survey), np.random.default_rng(1)
    system = jpype.JClass("java.lang.management.ManagementFactory")
    with Simulation(survey, grid, sensitivities=True, accuracy=0.05) as simulation:
        print(f"{len(readings)} readings, {grid.count} parameters, {simulation.grid_nodes[-1]:,} nodes")
        heading("Predictions", "Live heap, MB", "Resident, MB", "JVM threads")
        for done in range(1, count + 1):
            simulation.predict(100 * np.exp(random.normal(0, 0.5, grid.count)))
            jacobian = simulation.sensitivity()
            jacobian.rmatvec(jacobian.matvec(random.normal(size=grid.count)))
            jacobian.toarray()
            if done in (1, 10, count) or done % 50 == 0:
                resident = megabytes("VmRSS")
                system.getMemoryMXBean().gc()
                live = system.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6
                row(done, f"{live:.1f}", f"{resident:.0f}", system.getThreadMXBean().getThreadCount())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("part", choices=["peer", "ours", "memory"])
    parser.add_argument("--stored", type=Path, default=ROOT / "target/simpeg-jacobian.npz", help="the peer's result")
    parser.add_argument("--width", type=float, choices=[5, 2.5], default=2.5, help="peer: of a parameter cell, in m")
    parser.add_argument("--cells", type=int, default=32, help="peer: finest cells per electrode spacing")
    parser.add_argument("--repeats", type=int, default=3, help="ours: timed rounds after the first")
    parser.add_argument("--predictions", type=int, default=200, help="memory: how many")
    arguments = parser.parse_args()
    if min(arguments.cells, arguments.repeats, arguments.predictions) < 1:
        parser.error("counts must be 1 or more")
    if arguments.part == "peer":
        peer(arguments.stored, arguments.width, arguments.cells)
        return
    if arguments.part == "ours" and not arguments.stored.is_file():
        parser.error(f"there is no {arguments.stored}; run the part `peer` first")
    # The launcher builds the jars if they are stale.
    subprocess.run([LAUNCHER, "--version"], check=True, capture_output=True)
    start(ROOT)
    if arguments.part == "ours":
        ours(arguments.stored, arguments.repeats)
    else:
        memory(arguments.predictions)


if __name__ == "__main__":
    main()
