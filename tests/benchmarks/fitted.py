#!/usr/bin/env python3
"""Times the hard 3D cases beside a release's `blocks`, and the factorisation beside Pardiso's. Linux only."""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import tempfile
from pathlib import Path
from statistics import median

from survey import BLOCKS, HERE, LAUNCHER, ROOT, execute, heading, java_on, ours, row, spread, worst_error

HARD = ROOT.parent / "shared/cases/hard"
CASES = "ore-sheet oblique-fault foundations dam landfill sphere-conductor tank column well-casing phase".split()


def cases(release: Path, repeats: int) -> None:
    heading("Case", "Mesh", "Unknowns", "Seconds", "Over the release's `blocks`", "Peak MB", "True worst error")
    for case in CASES:
        rounds = [
            (ours(HARD / case / "model.yaml", java_options="-Xmx4g"), execute([release, "run", BLOCKS / "model.yaml"]))
            for _ in range(repeats)
        ]
        seconds, last = [run.seconds for run, _ in rounds], rounds[-1][0]
        ratio = median(seconds) / median(blocks.seconds for _, blocks in rounds)
        row(
            f"`{case}`",
            last.summary["mesh"],
            f"{last.per_grid('nodes')[-1]:,}",
            spread(seconds),
            f"{ratio:.1f}",
            f"{last.megabytes:,.0f}",
            worst_error(last, HARD / case),
        )


def factorisation() -> None:
    peers = subprocess.check_output([HERE / "peer/setup"], text=True).strip()
    with tempfile.NamedTemporaryFile() as matrix:
        own = [*java_on("SparseFactor"), HARD / "ore-sheet/model.yaml", "0.001", matrix.name]
        peer = [f"{peers}/python/bin/python", HERE / "peer/pardiso_factor.py", matrix.name]
        found = [json.loads(subprocess.check_output(list(map(str, command)))) for command in (own, peer)]
    heading(f"{found[1]['unknowns']:,} unknowns", "Seconds", "GFLOP", "GFLOP/s")
    for name, each in zip(("Ours", "Pardiso"), found):
        work = each["operations"] / 1e9
        row(name, spread(each["seconds"]), f"{work:.0f}", f"{work / median(each['seconds']):.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--release", type=Path, help="the launcher of commit 31b62af; without it, no case is timed")
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    for name in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):
        os.environ.pop(name, None)
    subprocess.run([LAUNCHER, "--version"], check=True, capture_output=True)
    factorisation()
    if arguments.release:
        subprocess.run([arguments.release, "--version"], check=True, capture_output=True)
        cases(arguments.release, arguments.repeats)


if __name__ == "__main__":
    main()
