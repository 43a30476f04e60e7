#!/usr/bin/env python3
"""Times `resistivity verify` beside hypre, as whole commands, and prints a Markdown table. Linux only."""

import argparse
import csv
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
LAUNCHER = HERE.parents[1] / "resistivity"

# Problem, cells along x, eps and method.
CASES: dict[str, tuple[str, str, str, str]] = {
    "1-256": ("1", "256", "1e-8", "ecmg-jcg"),
    "3-256": ("3", "256", "1e-8", "ecmg"),
    "4-256": ("4", "256", "1e-8", "ecmg"),
    "1-256-tight": ("1", "256", "1e-9", "ecmg-jcg"),
    "1-512": ("1", "512", "1e-8", "ecmg-jcg"),
    "1-512-mg-v": ("1", "512", "1e-8", "mg-v"),
    "2-640": ("2", "640", "1e-12", "ecmg-jcg"),
    "3-512": ("3", "512", "1e-11", "ecmg-jcg"),
    "2-640-ecmg": ("2", "640", "1e-12", "ecmg"),
    "3-512-ecmg": ("3", "512", "1e-11", "ecmg"),
}
DEFAULT_CASES = ["hypre", "1-256", "3-256", "4-256"]


@dataclass(frozen=True)
class Run:
    """A whole command, and what it says of its finest grid."""

    seconds: float
    megabytes: float
    finest_seconds: float
    iterations: int
    u_max: float
    bytes_moved: float | None = None


def peaks(pid: int) -> dict[int, float]:
    """The peak resident megabytes of a process and of each of its descendants."""
    try:
        status = Path(f"/proc/{pid}/status").read_text().splitlines()
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    except (FileNotFoundError, ProcessLookupError):
        return {}
    found = {pid: int(line.split()[1]) * 1024 / 1e6 for line in status if line.startswith("VmHWM")}
    for child in children:
        found |= peaks(int(child))
    return found


def measure(command: list[str], environment: dict[str, str]) -> tuple[str, float, float]:
    """Runs a command, and returns its output, its seconds and the sum of its processes' peak megabytes."""
    seen: dict[int, float] = {}
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=out, stderr=err, env=os.environ | environment)
        while process.poll() is None:
            seen |= peaks(process.pid)
            time.sleep(0.02)
        seconds = time.perf_counter() - start
        out.seek(0)
        err.seek(0)
        if process.returncode != 0:
            sys.exit(f"{' '.join(command)} exited with {process.returncode}:\n{err.read()}")
        return out.read(), seconds, sum(seen.values())


def hypre(peers: Path) -> Run:
    ranks = str(len(os.sched_getaffinity(0)))
    command = [str(peers / "hypre/bin/mpiexec"), "-launcher", "fork", "-hosts", "127.0.0.1", "-n", ranks]
    output, seconds, megabytes = measure(
        [*command, str(peers / "hypre_peer"), "256", "1e-8"],
        {"OMP_NUM_THREADS": "1", "UCX_TLS": "self,sm", "FI_PROVIDER": "shm"},
    )
    result = json.loads(output)
    finest = result["assemble_seconds"] + result["solve_seconds"]
    return Run(seconds, megabytes, finest, result["iterations"], result["u_max"])


def jacobi_bytes(nodes: int, steps: int) -> int:
    """The least that Jacobi-CG reads and writes: six doubles per node and step, and eight once it stores r."""
    return 8 * nodes * (6 * steps + 2 * max(steps - 10, 0))


def verify(problem: str, cells: str, eps: str, method: str) -> Run:
    command = [str(LAUNCHER), "verify", "--problem", problem, "--grid", cells, "--eps", eps, "--method", method]
    output, seconds, megabytes = measure(command, {})
    print(output, file=sys.stderr)
    row = list(csv.DictReader(output.splitlines(), delimiter="\t"))[-1]
    iterations = int(row["iterations"])
    nodes = math.prod(int(count) + 1 for count in row["grid"].split("x"))
    moved = jacobi_bytes(nodes, iterations) if method == "ecmg-jcg" else None
    return Run(seconds, megabytes, float(row["seconds"]), iterations, float(row["u_max"]), moved)


def table_row(case: str, runs: list[Run]) -> str:
    seconds = [run.seconds for run in runs]
    finest = statistics.median(run.finest_seconds for run in runs)
    last = runs[-1]
    cells = [
        case,
        f"{statistics.median(seconds):.2f} ({min(seconds):.2f} to {max(seconds):.2f})",
        f"{max(run.megabytes for run in runs):.0f}",
        f"{finest:.2f}",
        str(last.iterations),
        f"{last.u_max:.2e}",
        "" if last.bytes_moved is None else f"{last.bytes_moved / finest / 1e9:.1f}",
    ]
    return "| " + " | ".join(cells) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=DEFAULT_CASES, help="any of: hypre " + " ".join(CASES))
    parser.add_argument("--repeats", type=int, default=3, help="rounds through all the cases")
    arguments = parser.parse_args()
    if unknown := set(arguments.cases) - {"hypre", *CASES}:
        parser.error("no such case: " + ", ".join(sorted(unknown)))
    if arguments.repeats < 1:
        parser.error("--repeats must be 1 or more")

    peers = Path(subprocess.check_output([HERE / "peer/setup"], text=True).strip())
    # The launcher may have to build first, which is not to be timed.
    subprocess.run([LAUNCHER, "--version"], check=True, capture_output=True)
    runs: dict[str, list[Run]] = {case: [] for case in arguments.cases}
    for _ in range(arguments.repeats):
        for case, done in runs.items():
            done.append(hypre(peers) if case == "hypre" else verify(*CASES[case]))

    print("| Case | Seconds: median (range) | Peak MB | Finest grid, s | Iterations | u_max | GB/s |")
    print("|---|---|---|---|---|---|---|")
    for case, done in runs.items():
        print(table_row(case, done))
    print(f"\nTriad: {subprocess.check_output([peers / 'triad'], text=True).strip()} GB/s")


if __name__ == "__main__":
    main()
