#!/usr/bin/env python3
"""Runs random 3D earths of layers and boxes on tensor grids, and reports how well the error estimates cover the errors.

    tests/estimates/cover3d.py --count 48

The truth is the same model on fitted tetrahedra at a fifth of the accuracy, which shares no mesh, element or solver
with the grids. A reading is covered if its error is at most its estimate plus the truth's. The exit status is 1 if a
run exits 0 with a reading beyond the accuracy, or ends with any status but 0 and 3.
"""
from __future__ import annotations

import argparse
import csv
import json
import random
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean, median

import blocks

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Reading:
    """Relative, each of them."""

    error: float
    estimate: float
    doubt: float


def solve(model: Path, mesh: str, accuracy: float, out: Path) -> int:
    command = [ROOT / "resistivity", "run", model, "--mesh", mesh, "--accuracy", f"{accuracy:g}", "--out", out]
    with (model.parent / f"{mesh}.log").open("w") as log:
        return subprocess.run(command, stdout=log, stderr=log).returncode


def table(out: Path) -> list[dict[str, str]]:
    with (out / "data.csv").open(newline="") as file:
        return list(csv.DictReader(file))


def compare(found: Path, truth: Path) -> list[Reading]:
    """Near-null readings are left out, as the accuracy does not apply to them."""
    rows, right = table(found), table(truth)
    return [Reading(abs(float(row["resistance_ohm"]) / float(right[i]["resistance_ohm"]) - 1),
                    float(row["relative_error"]), float(right[i]["relative_error"]))
            for i, row in enumerate(rows) if "near-null" not in row["flag"] + right[i]["flag"]]


def describe(readings: list[Reading]) -> str:
    errors, estimates = [r.error for r in readings], [r.estimate for r in readings]
    return (f"error {median(errors):.3%} median, {max(errors):.3%} worst; estimate {median(estimates):.3%}, "
            f"{max(estimates):.3%}; covered {fmean(r.error <= r.estimate + r.doubt for r in readings):.1%}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seed", type=int, default=random.randrange(10 ** 6), help="default: a fresh one")
    parser.add_argument("--count", type=int, default=len(blocks.LAYOUTS), help="default: one of each layout")
    parser.add_argument("--accuracy", type=float, default=0.01)
    parser.add_argument("--out", type=Path, default=ROOT / "target" / "estimates", help="truths found here are reused")
    args = parser.parse_args()
    print(f"seed {args.seed}, accuracy {args.accuracy}", flush=True)
    reached: list[Reading] = []
    failures = 0
    for number in range(args.count):
        folder = args.out / f"blocks-{args.seed}-{number}"
        folder.mkdir(parents=True, exist_ok=True)
        model, truth = folder / "model.yaml", folder / f"truth-{args.accuracy}"
        model.write_text(json.dumps(blocks.model(args.seed, number)))
        start = time.perf_counter()
        status = solve(model, "tensor", args.accuracy, folder / "out")
        line = f"{folder.name}: exit {status} in {time.perf_counter() - start:.1f} s"
        known = (truth / "data.csv").exists() or solve(model, "fitted", args.accuracy / 5, truth) in (0, 3)
        readings = compare(folder / "out", truth) if known and status in (0, 3) else []
        fails = not readings or (status == 0 and any(r.error > args.accuracy for r in readings))
        failures += fails
        reached += readings if status == 0 else []
        print(line, describe(readings) if readings else "no result", *["FAILS"] * fails, sep="; ", flush=True)
    if reached:
        print(f"exit 0, {len(reached)} readings: {describe(reached)}")
    print(f"{failures} of {args.count} earths fail")
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
