#!/usr/bin/env python3
"""Times 3D surveys on tensor grids, in turn with a checkout of release 1.0. Linux only.

    tests/benchmarks/release.py PATH [PART ...]

The release needs a heap of 11 GB for `large` and `edge`, and is not tried on `tiled`.
"""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import median

from survey import BLOCKS, CASES, LAUNCHER, Run, box, execute, grid_survey, heading, ours, row, spread, warm

PARTS = ["blocks", "wetlands", "warm", "edge", "large", "tiled"]


def tiles(count: int) -> dict[str, object]:
    """The earth of `large`, so many times along each axis."""
    corners = [(200 * i, 125 * j) for i in range(count) for j in range(count)]
    boxes = [((40, 70), (30, 75), [5.0, 20], 10), ((120, 150), (50, 90), [5.0, 15], 2000)]
    bodies = [
        box([x + left, x + right], [y + near, y + far], depth, rho)
        for x, y in corners
        for (left, right), (near, far), depth, rho in boxes
    ]
    return {"resistivity": 100, "layers": [{"thickness": 5, "resistivity": 300}], "bodies": bodies}


def model(part: str, folder: Path) -> Path:
    if part in CASES:
        return CASES[part][0] / "model.yaml"
    count = 2 if part == "tiled" else 1
    survey = grid_survey(40 * count, 25 * count, 15)
    if part == "edge":
        survey["electrodes"] = {"line": {"from": [0, 75], "to": [195, 75], "count": 40}}
    file = folder / f"{part}.yaml"
    file.write_text(json.dumps({"earth": tiles(count), "survey": survey}))
    return file


def in_turn(part: str, sides: list[Callable[[], Run]], repeats: int) -> None:
    rounds = [[side() for side in sides] for _ in range(repeats)]
    runs = list(zip(*rounds, strict=True))
    times = (lambda run: run.summary["seconds"]) if part == "warm" else (lambda run: [run.seconds])
    seconds = [[each for run in side for each in times(run)] for side in runs]
    blank = [""] * (2 - len(sides))
    worst = runs[0][-1].summary.get("worst_estimated_error")
    row(
        f"`{part}`",
        *map(spread, seconds),
        *blank,
        "" if blank else f"{median(seconds[1]) / median(seconds[0]):.1f}",
        *(f"{max(run.megabytes for run in side):,.0f}" for side in runs),
        *blank,
        f"{100 * worst:.2f} %" if worst else "",
        runs[0][-1].status,
    )


def compare(part: str, release: Path, folder: Path, repeats: int) -> None:
    if part == "warm":
        threads = len(os.sched_getaffinity(0))
        in_turn(part, [lambda: warm(BLOCKS, threads), lambda: warm(BLOCKS, threads, release)], repeats)
        return
    file = model(part, folder)
    heap, old_heap = ("", "") if part in CASES else ("-Xmx4g", "-Xmx11g")
    sides = [
        lambda: ours(file, "--mesh", "tensor", java_options=heap),
        lambda: execute([release / "resistivity", "run", file], old_heap),
    ]
    in_turn(part, sides[:1] if part == "tiled" else sides, 1 if part in ("large", "tiled") else repeats)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("release", type=Path)
    parser.add_argument("parts", nargs="*", default=PARTS, help="any of: " + " ".join(PARTS))
    parser.add_argument("--repeats", type=int, default=3, help="runs of each part but large and tiled")
    args = parser.parse_args()
    if unknown := [part for part in args.parts if part not in PARTS]:
        parser.error("no such part: " + ", ".join(unknown))
    # The launchers may have to build first, which is not to be timed.
    for launcher in (LAUNCHER, args.release / "resistivity"):
        subprocess.run([launcher, "--version"], check=True, capture_output=True)
    heading("Work", "Seconds", "Release's", "Ratio", "Peak MB", "Release's", "Worst estimate", "Exit")
    with tempfile.TemporaryDirectory() as folder:
        for part in args.parts:
            compare(part, args.release.resolve(), Path(folder), args.repeats)


if __name__ == "__main__":
    main()
