#!/usr/bin/env python3
"""Times whole surveys beside SimPEG with Pardiso, and prints Markdown tables. Linux only."""

from __future__ import annotations

import argparse
import csv
import json
import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
LAUNCHER = ROOT / "resistivity"
BLOCKS = ROOT / "tests/cases/blocks"
LINE = ROOT / "tests/cases/line"

# Each with its peer, at the fastest setting that keeps every reading within 1 %, or on the line comes nearest to that.
# The survey of wetlands is field data, which is not ours to hand on.
CASES = {
    "two-layer": (ROOT / "tests/cases/two-layer", "simpeg_peer.py --cells 16"),
    "blocks": (BLOCKS, "simpeg_peer.py --cells 32"),
    "wetlands": (ROOT.parent / "shared/cases/wetlands", "simpeg_peer.py --cells 8"),
    "line": (LINE, "simpeg_line_peer.py --cells 32 --halo 6 --wavenumbers 19"),
}
SHORT_OF_ACCURACY = 3


@dataclass(frozen=True)
class Run:
    """A whole command, with what it says of itself and the resistances that it found."""

    seconds: float
    megabytes: float
    status: int
    summary: dict[str, Any]
    resistances: list[float]

    def per_grid(self, key: str) -> list[int]:
        return [grid[key] for grid in self.summary["grids"]]


def resistances(table: Path) -> list[float]:
    with table.open(newline="") as file:
        return [float(row["resistance_ohm"]) for row in csv.DictReader(file)]


def execute(command: Sequence[object], java_options: str = "") -> Run:
    """Runs a command that takes --out and writes data.csv there, with a summary beside it or on stdout."""
    options = {"RESISTIVITY_JAVA_OPTS": f"{os.environ.get('RESISTIVITY_JAVA_OPTS', '')} {java_options}"}
    with tempfile.TemporaryDirectory() as out, tempfile.TemporaryFile("w+") as said, tempfile.TemporaryFile() as log:
        words = [*map(str, command), "--out", out]
        start = time.perf_counter()
        process = subprocess.Popen(words, stdout=said, stderr=log, env=os.environ | options)
        _, waited, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(waited)
        said.seek(0)
        log.seek(0)
        if process.returncode not in (0, SHORT_OF_ACCURACY):
            sys.exit(f"{' '.join(words)} exited with {process.returncode}:\n{log.read().decode()}")
        summary = json.loads(said.read() or Path(out, "summary.json").read_text())
        megabytes = usage.ru_maxrss * 1024 / 1e6
        return Run(seconds, megabytes, process.returncode, summary, resistances(Path(out, "data.csv")))


def ours(model: Path, *options: object, java_options: str = "") -> Run:
    return execute([LAUNCHER, "run", model, *options], java_options)


def ours_on(text: str, *options: object, java_options: str = "") -> Run:
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder, "model.yaml")
        model.write_text(text)
        return ours(model, *options, java_options=java_options)


def peer(case: str) -> Run:
    folder, setting = CASES[case]
    script, *options = setting.split()
    peers = subprocess.check_output([HERE / "peer/setup"], text=True).strip()
    return execute([f"{peers}/python/bin/python", HERE / "peer" / script, folder / "model.yaml", *options])


def java_on(benchmark: str, root: Path = ROOT) -> list[object]:
    """The command that runs a benchmark from its source, with a checkout's jars and flags."""
    java = Path(os.environ["JAVA_HOME"], "bin/java") if "JAVA_HOME" in os.environ else "java"
    flags = [f"@{root}/distribution/bin/jvm.options", *os.environ.get("RESISTIVITY_JAVA_OPTS", "").split()]
    jars = f"{root}/resistivity-app/target/resistivity-app.jar:{root}/resistivity-app/target/lib/*"
    return [java, *flags, "-cp", jars, root / f"tests/src/test/java/dev/resistivity/benchmark/{benchmark}.java"]


def warm(case: Path, threads: int, root: Path = ROOT) -> Run:
    return execute([*java_on("WarmSurvey", root), case / "model.yaml", threads])


def worst_error(run: Run, case: Path) -> str:
    expected = resistances(case / "expected.csv")
    if len(expected) != len(run.resistances):
        sys.exit(f"{case.name}: {len(run.resistances)} readings came back, of {len(expected)}")
    worst = max(abs(run.resistances[i] / truth - 1) for i, truth in enumerate(expected))
    return f"{100 * worst:.2f} %" + (", exit 3" if run.status else "")


def spread(seconds: Sequence[float]) -> str:
    return f"{median(seconds):.2f}" + (f" ({min(seconds):.2f} to {max(seconds):.2f})" if len(seconds) > 1 else "")


def row(*cells: object) -> None:
    texts = (", ".join(map(str, cell)) if isinstance(cell, list) else str(cell) for cell in cells)
    print("| " + " | ".join(texts) + " |", flush=True)


def heading(*names: str) -> None:
    print()
    row(*names)
    print("|---" * len(names) + "|")


def beside_peer(case: str, repeats: int) -> None:
    """Whole commands in turn, and for blocks and line also predictions in a warm JVM against the peer's own seconds."""
    folder = CASES[case][0]
    if not folder.is_dir():
        print(f"\nSKIPPED {case}: there is no {folder}")
        return
    mesh = "section" if folder == LINE else "tensor"
    rounds = [(ours(folder / "model.yaml", "--mesh", mesh), peer(case)) for _ in range(repeats)]
    own, other = [run for run, _ in rounds], [run for _, run in rounds]

    def compare(name: str, runs: list[Run], seconds: list[float], against: list[float]) -> None:
        memory = [f"{max(run.megabytes for run in side):,.0f}" for side in (runs, other)]
        errors = [worst_error(side[-1], folder) for side in (runs, other)]
        row(name, spread(seconds), spread(against), f"{median(against) / median(seconds):.1f}", *memory, *errors)

    heading("Work", "Seconds", "Peer's", "Ratio", "Peak MB", "Peer's", "True worst error", "Peer's")
    compare(f"`{case}`, whole command", own, [run.seconds for run in own], [run.seconds for run in other])
    if folder in (BLOCKS, LINE):
        loop = warm(folder, len(os.sched_getaffinity(0)))
        compare(f"`{case}`, warm", [loop], loop.summary["seconds"], [run.summary["seconds"] for run in other])


def threads(repeats: int) -> None:
    heading("`blocks`", "1 thread, s", "2 threads, s", "Ratio", "Same results")

    def compare(name: str, runs: list[Run], one: list[float], two: list[float]) -> None:
        same = all(run.resistances == runs[0].resistances for run in runs)
        row(name, spread(one), spread(two), f"{median(one) / median(two):.2f}", "yes" if same else "NO")

    runs = [ours(BLOCKS / "model.yaml", "--threads", count) for _ in range(repeats) for count in (1, 2)]
    compare("whole command", runs, [run.seconds for run in runs[::2]], [run.seconds for run in runs[1::2]])
    runs = [warm(BLOCKS, 1), warm(BLOCKS, 2)]
    compare("warm", runs, runs[0].summary["seconds"], runs[1].summary["seconds"])


def nodes(repeats: int) -> None:
    heading("Nodes of `blocks`", "Seconds", "Peak MB", "Steps per grid", "True worst error")
    meshes = ["{min-grids: 3, max-grids: 3}", "{min-grids: 4, max-grids: 4, growth: 1.8}"]
    texts = [(BLOCKS / "model.yaml").read_text() + f"mesh: {mesh}\n" for mesh in meshes]
    runs = [ours_on(text, "--survey", BLOCKS / "survey.dat") for _ in range(repeats) for text in texts]
    figures = []
    for same in (runs[::2], runs[1::2]):
        count, seconds = same[0].per_grid("nodes")[-1], [run.seconds for run in same]
        megabytes = max(run.megabytes for run in same)
        figures.append((count, median(seconds), megabytes))
        steps = same[0].per_grid("iterations")
        row(f"{count:,}", spread(seconds), f"{megabytes:,.0f}", steps, worst_error(same[0], BLOCKS))
    row(*(f"{figures[1][i] / figures[0][i]:.1f} times" for i in range(3)), "", "")


def box(x: list[float], y: list[float], depth: list[float], resistivity: float) -> dict[str, object]:
    return {"box": {"x": x, "y": y, "depth": depth}, "resistivity": resistivity}


def grid_survey(along_x: int, along_y: int, most_n: int) -> dict[str, object]:
    return {
        "electrodes": {"grid": {"from": [0, 0], "count": [along_x, along_y], "spacing": 5}},
        "array": {"type": "dipole-dipole", "max-n": most_n},
    }


def long_line(repeats: int) -> None:
    """The earth of `line`, repeated along it."""
    heading("Electrodes", "Readings", "Seconds", "Peak MB", "Worst estimate")
    figures = []
    for count in (200, 2000):
        starts = range(0, 2 * count, 200)
        bodies = [
            {"box": {"x": [x + left, x + right], "depth": depth}, "resistivity": rho}
            for x in starts
            for left, right, depth, rho in ((50, 66, [2, 10], 10), (120, 132, [4, 8], 2000))
        ]
        earth = {"resistivity": 100, "layers": [{"thickness": 2, "resistivity": 300}], "bodies": bodies}
        electrodes = {"line": {"from": [0, 0], "to": [2 * count - 2, 0], "count": count}}
        survey = {"electrodes": electrodes, "array": {"type": "dipole-dipole", "max-n": 8}}
        runs = [ours_on(json.dumps({"earth": earth, "survey": survey})) for _ in range(repeats)]
        seconds, megabytes, last = [run.seconds for run in runs], max(run.megabytes for run in runs), runs[-1].summary
        figures.append((median(seconds), megabytes))
        worst = f"{100 * last['worst_estimated_error']:.2f} %"
        row(f"{count:,}", f"{last['readings']:,}", spread(seconds), f"{megabytes:,.0f}", worst)
    row("10 times", "", *(f"{figures[1][i] / figures[0][i]:.1f} times" for i in range(2)), "")


def iterations(_: int) -> None:
    """Each earth is one change from the first."""

    def earth(body: float = 10, **changes: object) -> dict[str, object]:
        return {"resistivity": 100, "bodies": [box([10, 25], [5, 15], [5, 15], body)], **changes}

    crest = 40 * math.tan(math.radians(30))
    earths = {
        "Flat and isotropic; a conductor at 10 to 1": earth(),
        "A conductor at 1,000,000 to 1": earth(1e-4),
        "A resistor at 10 to 1": earth(1e3),
        "A resistor at 1,000,000 to 1": earth(1e8),
        "A ridge with slopes of 30°": earth(topography={"profile": [[-25, 0], [15, crest], [55, 0]]}),
        "Ratio 10, level bedding": earth(resistivity={"xx": 100, "yy": 100, "zz": 1000}),
        "Ratio 10, dipping by 45°": earth(resistivity={"along": 100, "across": 1000, "dip": 45, "strike": 0}),
    }
    heading("Earth", "Nodes", "Steps per grid", "Sum over the first earth's")
    sums = []
    for name, each in earths.items():
        model = {"earth": each, "survey": grid_survey(8, 4, 5), "mesh": {"min-grids": 3, "max-grids": 3}}
        run = ours_on(json.dumps(model))
        sums.append(sum(run.per_grid("iterations")))
        row(name, f"{run.per_grid('nodes')[-1]:,}", run.per_grid("iterations"), f"{sums[-1] / sums[0]:.1f}")


STUDIES: dict[str, Callable[[int], None]] = {
    "threads": threads,
    "nodes": nodes,
    "iterations": iterations,
    "long-line": long_line,
}


def main() -> None:
    names = [*CASES, *STUDIES]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=names, help="any of: " + " ".join(names))
    parser.add_argument("--repeats", type=int, default=3, help="runs of each timed command")
    arguments = parser.parse_args()
    if unknown := [part for part in arguments.parts if part not in names]:
        parser.error("no such part: " + ", ".join(unknown))
    if arguments.repeats < 1:
        parser.error("--repeats must be 1 or more")

    # These would tie the peer's BLAS to another processor.
    for name in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):
        os.environ.pop(name, None)
    # The launcher may have to build first, which is not to be timed.
    subprocess.run([LAUNCHER, "--version"], check=True, capture_output=True)
    for part in arguments.parts:
        if part in CASES:
            beside_peer(part, arguments.repeats)
        else:
            STUDIES[part](arguments.repeats)


if __name__ == "__main__":
    main()
