"""Runs random earths, and reports how well the error estimates cover the errors against truth2d.py.

    micromamba create -p ~/.cache/resistivity/truth -c conda-forge numpy scipy pyyaml shapely meshpy
    ~/.cache/resistivity/truth/bin/python tests/estimates/cover.py --count 100 [-- OPTIONS OF run]

A reading is covered if its error is at most its estimate plus the truth's own 0.03 %. Readings flagged near-null are
left out, as the accuracy does not apply to them. The exit status is 1 if a run exits 0 with a reading beyond the
accuracy, or ends with any status but 0 and 3. Such a run's folder is kept, with its model, log and right values.
"""
from __future__ import annotations

import argparse
import csv
import hashlib
import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import earths
import models
import numpy as np
import truth2d
import yaml

ROOT = Path(__file__).resolve().parents[2]
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "resistivity" / "truths"
TRUTH_ERROR = 3e-4
HEADING = (f"{'earth':26} {'survey':6} {'placed':6} exit {'worst error':>11} {'median':>8} {'worst est.':>11} "
           f"{'median':>8} covered seconds")


def truth(site: earths.Site, quality: dict[str, float] = truth2d.NORMAL) -> np.ndarray:
    """The right resistances. The pole potentials cost seconds, so they are kept under a hash of all they depend on."""
    question = json.dumps([site.earth, site.electrodes, quality, Path(truth2d.__file__).read_text()])
    file = CACHE / f"{hashlib.sha256(question.encode()).hexdigest()[:32]}.npy"
    if not file.exists():
        poles = truth2d.poles(site.earth, np.array([(x, 0, z) for x, z in site.electrodes]), quality=quality)
        CACHE.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=CACHE, delete=False) as partial:
            np.save(partial, poles)
        os.replace(partial.name, file)
    return truth2d.readings(np.load(file), models.readings(site)[1])


@dataclass
class Trial:
    """One run: its exit status, and the relative errors and estimates of the readings that count."""

    site: earths.Site
    status: int
    seconds: float
    errors: np.ndarray
    estimates: np.ndarray
    near_null: int

    def is_wrong(self, accuracy: float) -> bool:
        return self.status == 0 and not (len(self.errors) > 0 and (self.errors <= accuracy).all())

    def fails(self, accuracy: float) -> bool:
        return self.status not in (0, 3) or self.is_wrong(accuracy)

    def row(self) -> str:
        figures = " " * 49
        if len(self.errors):
            figures = (f"{self.errors.max():11.3%} {np.median(self.errors):8.3%} {self.estimates.max():11.3%} "
                       f"{np.median(self.estimates):8.3%} {covered(self.errors, self.estimates):7.0%}")
        return (f"{self.site.name:26} {models.readings(self.site)[0]:6} {models.Placement(self.site).name:6} "
                f"{self.status:4} {figures} {self.seconds:7.1f}")


def covered(errors: np.ndarray, estimates: np.ndarray) -> float:
    return float(np.mean(errors <= estimates + TRUTH_ERROR))


def run(site: earths.Site, folder: Path, args: argparse.Namespace) -> Trial:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    model = models.model(site) | ({"mesh": {"max-grids": args.max_grids}} if args.max_grids else {})
    (folder / "model.yaml").write_text(yaml.safe_dump(model, default_flow_style=None, sort_keys=False))
    start = time.perf_counter()
    with open(folder / "run.log", "w") as log:
        status = subprocess.run([args.program, "run", folder / "model.yaml", "--out", folder / "out", "--accuracy",
                                 str(args.accuracy), *args.options], stdout=log, stderr=log).returncode
    seconds = time.perf_counter() - start
    if status not in (0, 3):
        return Trial(site, status, seconds, np.zeros(0), np.zeros(0), 0)
    with open(folder / "out" / "data.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    found, estimates = (np.array([float(row[key] or "nan") for row in rows])
                        for key in ("resistance_ohm", "relative_error"))
    counts = np.array(["near-null" not in row["flag"] for row in rows])
    for quality in (truth2d.NORMAL, truth2d.FINE):  # A verdict of wrong is checked against a finer truth.
        right = truth(site, quality)
        trial = Trial(site, status, seconds, abs(found / right - 1)[counts], estimates[counts], int((~counts).sum()))
        if not trial.is_wrong(args.accuracy):
            break
    with open(folder / "expected.csv", "w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([
            [*"abmn", "resistance_ohm"], *([*abmn, f"{r:.7g}"] for abmn, r in zip(models.readings(site)[1], right))])
    return trial


def summarise(trials: list[Trial], accuracy: float) -> None:
    for status in sorted({trial.status for trial in trials}):
        some = [trial for trial in trials if trial.status == status]
        errors, estimates = np.concatenate([t.errors for t in some]), np.concatenate([t.estimates for t in some])
        print(f"exit {status}: {len(some)} of {len(trials)} earths", end="")
        if len(errors):
            print(f", {len(errors)} readings and {sum(t.near_null for t in some)} near-null; "
                  f"{covered(errors, estimates):.1%} covered, {covered(errors, 2 * estimates):.1%} by twice the "
                  f"estimate; worst error {errors.max():.3%}; median estimate {np.median(estimates):.3%}, "
                  f"median error {np.median(errors):.3%}", end="")
        print()
    print(f"exit 0 with a reading beyond {accuracy:.2%}: {sum(trial.is_wrong(accuracy) for trial in trials)}")


def kinds(text: str) -> list[str]:
    unknown = set(text.split(",")) - set(earths.KINDS)
    if unknown:
        raise argparse.ArgumentTypeError(f"no kind {', '.join(sorted(unknown))}; choose from {', '.join(earths.KINDS)}")
    return text.split(",")


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seed", type=int, default=random.randrange(10 ** 6), help="default: a fresh one")
    parser.add_argument("--count", type=int, help="how many earths, taking the kinds in turn; default: one of each")
    parser.add_argument("--first", type=int, default=0, help="the number of each kind's first earth, to resume")
    parser.add_argument("--kinds", type=kinds, default=list(earths.KINDS),
                        help=f"joined by commas: {', '.join(earths.KINDS)}")
    parser.add_argument("--accuracy", type=float, default=0.01)
    parser.add_argument("--max-grids", type=int, help="the model's mesh.max-grids; 3 keeps tensor runs to seconds")
    parser.add_argument("--program", default=ROOT / "resistivity", help="default: this checkout's")
    parser.add_argument("--out", type=Path, default=ROOT / "target" / "estimates", help="where failures are kept")
    parser.add_argument("--keep", action="store_true", help="keep every earth's folder")
    parser.add_argument("options", nargs="*", help="after --, for run; such as -- --mesh tensor")
    args = parser.parse_args()
    if args.count is not None and args.count < 1:
        parser.error("--count must be at least 1")
    return args


def main() -> int:
    args, trials = arguments(), []
    print(f"seed {args.seed}, accuracy {args.accuracy}", *args.options)
    print(HEADING, flush=True)
    for i in range(args.count or len(args.kinds)):
        number, kind = divmod(i, len(args.kinds))
        site = earths.draw(args.kinds[kind], args.seed, args.first + number)
        folder = args.out / site.name
        trials.append(run(site, folder, args))
        fails = trials[-1].fails(args.accuracy)
        print(trials[-1].row() + (f"  FAILS: see {folder}" if fails else ""), flush=True)
        if not fails and not args.keep:
            shutil.rmtree(folder)
    summarise(trials, args.accuracy)
    return int(any(trial.fails(args.accuracy) for trial in trials))


if __name__ == "__main__":
    sys.exit(main())
