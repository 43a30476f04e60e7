#!/usr/bin/env python3
"""Inverts the public field data in ../shared/field-data at the defaults, with a heap of 2 GB. Linux only.

Name some files to leave out the others. `series` is the four surveys at Mulda, and `--beside LAUNCHER` times another
build on the same files in turn, with all the heap that it wants. Two large 3D surveys get 6 GB: `reciprocals`, and
`hills`, which is 600 scattered electrodes on hilly ground, simulated from a seed.
"""

from __future__ import annotations

import argparse
import tempfile
from pathlib import Path

from hills import measured
from survey import LAUNCHER, ROOT, Run, execute, heading, row, spread

DATA = ROOT.parent / "shared/field-data"
FILES = [
    "unified/slagdump-2d-topo.ohm",
    "syscal/prosys2-topo.csv",
    "stg/supersting-2d.stg",
    "abem/luneplate-ls.txt",
    "res2dinv/general-array-topo.dat",
    "unified/schleiz-ip.dat",
    "res2dinv/dipole-dipole.dat",
    "unified/alert-crosshole-2d.dat",
    "res3dinv/gallery-3d.dat",
]
HEAP = "-Xmx2g"
LARGE_HEAP = "-Xmx6g"


def invert(launcher: Path, file: Path, java_options: str) -> Run:
    table = file.with_name(f"{file.stem}-elec.csv")
    return execute([launcher, "invert", file, *(["--electrodes", table] if table.exists() else [])], java_options)


def percent(fraction: float) -> str:
    return f"{100 * fraction:.1f} %"


def costs(runs: list[Run]) -> list[str]:
    return [spread([run.seconds for run in runs]), f"{max(run.megabytes for run in runs):.0f}"]


def single(file: Path, repeats: int, beside: Path | None, heap: str = HEAP) -> None:
    ours, others = [], []
    for _ in range(repeats):
        ours.append(invert(LAUNCHER, file, heap))
        if beside:
            others.append(invert(beside, file, ""))
    last = ours[-1]
    fit = last.summary["inversion"]
    misfits = [percent(fit[key]) for key in ("rms_misfit", "rms_misfit_without_outliers", "median_misfit")]
    counts = [fit["readings_used"], fit["error_source"], fit["iterations"], fit["outliers"], f"{fit['chi']:.2f}"]
    numerical = percent(last.summary["worst_estimated_error"])
    row(f"`{file.name}`", *counts, " / ".join(misfits), numerical, last.status, *costs(ours))
    if others:
        misfit = percent(others[-1].summary["inversion"]["rms_misfit"])
        row("the other build", *[""] * 5, misfit, "", others[-1].status, *costs(others))


def series() -> None:
    files = [DATA / "unified/mulda-2d-topo.data", *sorted(DATA.glob("unified/mulda-2008-*.data"))]
    summary = execute([LAUNCHER, "invert", *files], HEAP).summary
    heading("Survey", "χ", "Seconds")
    for file, step in zip(files, [summary["inversion"], *summary["steps"]], strict=True):
        row(f"`{file.name}`", f"{step['chi']:.2f}", f"{step['seconds']:.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", default=[*FILES, "reciprocals", "hills", "series"])
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--beside", type=Path)
    args = parser.parse_args()
    fit = ("Readings", "Errors", "Iterations", "Outliers", "χ", "Misfit", "Numerical error")
    heading("File", *fit, "Exit", "Seconds", "Peak MB")
    for name in args.files:
        if name == "series":
            series()
        elif name == "reciprocals":
            single(DATA / "unified/reciprocals-3d.ohm", args.repeats, args.beside, LARGE_HEAP)
        elif name == "hills":
            with tempfile.TemporaryDirectory() as folder:
                single(measured(Path(folder), LARGE_HEAP), args.repeats, args.beside, LARGE_HEAP)
        else:
            single(DATA / name, args.repeats, args.beside)


if __name__ == "__main__":
    main()
