#!/usr/bin/env python3
"""Runs the JMH benchmarks of the survey kernels, and prints their rates beside one thread's limits."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCES = ROOT / "ecmg-plugin/src/test/java/dev/resistivity/ecmg/internal/batch"
KERNELS = ["sweepUp", "sweptResidual", "sweepDown", "apply", "gram"]
SMALL, LARGE = "33x9x9", "129x97x57"


def tool(name: str) -> str:
    return os.path.join(os.environ["JAVA_HOME"], "bin", name) if "JAVA_HOME" in os.environ else name


def run(*command: object) -> None:
    subprocess.run([str(word) for word in command], cwd=ROOT, stdout=sys.stderr, check=True)


def measure(folder: Path) -> dict[tuple[str, str, str], float]:
    """Per benchmark, size and counter, the rate per second."""
    listed = folder / "classpath"
    goals = ["compile", "dependency:build-classpath", f"-Dmdep.outputFile={listed}"]
    run("mvn", "-B", "-q", "-Dquick", "-Pjmh", "-pl", "ecmg-plugin", "-am", *goals)
    classpath = os.pathsep.join([str(folder), str(ROOT / "ecmg-plugin/target/classes"), listed.read_text()])
    compiler = [tool("javac"), "--add-modules=jdk.incubator.vector", "-cp", classpath, "-processorpath", classpath]
    run(*compiler, "-d", folder, SOURCES / "KernelBenchmark.java", SOURCES / "Examples.java")
    flags = [f"@{ROOT}/distribution/bin/jvm.options", *os.environ.get("RESISTIVITY_JAVA_OPTS", "").split()]
    results = folder / "results.json"
    run(tool("java"), *flags, "-cp", classpath, "org.openjdk.jmh.Main", "-foe", "true", "-rf", "json", "-rff", results)
    return {
        (result["benchmark"].rsplit(".", 1)[1], result["params"]["size"], counter): metric["score"]
        for result in json.loads(results.read_text())
        for counter, metric in result["secondaryMetrics"].items()
    }


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        rate = measure(Path(folder))
    arithmetic = max(rate["multiplyAdds", size, "flops"] for size in (SMALL, LARGE))
    bandwidth = rate["triad", LARGE, "bytes"]
    print(
        f"| Kernel | In cache, ns a node | GFLOP/s, of {arithmetic / 1e9:.0f} "
        f"| From memory, ns a node | GB/s, of {bandwidth / 1e9:.0f} |"
    )
    print("|---|---|---|---|---|")
    for name in KERNELS:
        flops, moved = rate[name, SMALL, "flops"], rate[name, LARGE, "bytes"]
        print(
            f"| `{name}` | {1e9 / rate[name, SMALL, 'nodes']:.1f} | {flops / 1e9:.0f} ({flops / arithmetic:.0%}) "
            f"| {1e9 / rate[name, LARGE, 'nodes']:.1f} | {moved / 1e9:.1f} ({moved / bandwidth:.0%}) |"
        )


if __name__ == "__main__":
    main()
