#!/usr/bin/env python3
"""Runs a model on two Spark executors on loopback, and prints what each job cost in time and bytes.

The jobs of a survey in parts overlap, so the last lines tell how well the tasks filled the executors.
Use `--solver spark` once before, so that Spark has been fetched.
"""
import csv
import json
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from itertools import pairwise
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def spark_home(folder):
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "resistivity"
    listing = max(cache.glob("spark-*.classpath"), key=os.path.getmtime)
    (folder / "jars").mkdir(parents=True)
    (folder / "RELEASE").touch()
    for jar in map(Path, listing.read_text().strip().split(os.pathsep)):
        (folder / "jars" / jar.name).symlink_to(jar)
    return folder


def run(model, out, *options, **environment):
    """Returns the resistances, and what the program said."""
    done = subprocess.run([ROOT / "resistivity", "run", model, "--out", out, *options],
                          env=os.environ | environment, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr[-3000:])
    with open(out / "data.csv", newline="") as file:
        return [float(row["resistance_ohm"]) for row in csv.DictReader(file)], done.stdout + done.stderr


def print_jobs(events, log):
    sent = dict(re.findall(r"Starting task .*?\(TID (\d+)\).*?(\d+) bytes", log))
    print("job\twall_ms\tlongest_task_ms\toverhead_ms\tbroadcast_bytes\ttask_bytes\tresult_bytes")
    starts, stages, blocks = {}, defaultdict(list), {}
    for event in events:
        kind = event["Event"].removeprefix("SparkListener")
        if kind == "JobStart":
            starts[event["Job ID"]] = event
        elif kind == "TaskEnd":
            stages[event["Stage ID"]].append(event)
        elif kind == "BlockUpdated":
            block = event["Block Updated Info"]
            if block["Block Manager ID"]["Executor ID"] == "driver" and block["Memory Size"]:
                blocks[block["Block ID"]] = block["Memory Size"]
        elif kind == "JobEnd":
            start = starts[event["Job ID"]]
            tasks = [task for stage in start["Stage IDs"] for task in stages[stage]]
            wall = event["Completion Time"] - start["Submission Time"]
            longest = max(task["Task Metrics"]["Executor Run Time"] for task in tasks)
            # Where jobs overlap, a broadcast counts towards the next to end.
            print(event["Job ID"], wall, longest, wall - longest, sum(blocks.values()),
                  max(int(sent[str(task["Task Info"]["Task ID"])]) for task in tasks),
                  sum(task["Task Metrics"]["Result Size"] for task in tasks), sep="\t")
            blocks = {}
    print_load([task["Task Info"] for tasks in stages.values() for task in tasks])


def print_load(tasks):
    for executor, count in sorted(Counter(task["Executor ID"] for task in tasks).items()):
        print(f"executor {executor}: {count} tasks")
    changes = sorted([(task["Launch Time"], 1) for task in tasks] + [(task["Finish Time"], -1) for task in tasks])
    running, spent = 0, Counter()
    for (time, change), (following, _) in pairwise(changes):
        running += change
        spent[running] += following - time
    for count, milliseconds in sorted(spent.items()):
        print(f"{count} tasks running: {milliseconds / 1000:.1f} s")


def main(model):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "events").mkdir()
        (folder / "log4j2.properties").write_text(
            "rootLogger.level = info\nrootLogger.appenderRef.a.ref = a\nappender.a.type = Console\nappender.a.name = a")
        properties = {
            "log4j2.configurationFile": folder / "log4j2.properties",
            "spark.master": "local-cluster[2,1,1024]",
            "spark.eventLog.enabled": "true",
            "spark.eventLog.dir": folder / "events",
            "spark.eventLog.compress": "false",
            "spark.eventLog.rolling.enabled": "false",
            "spark.eventLog.logBlockUpdates.enabled": "true",
        }
        local, _ = run(model, folder / "local")
        shared, log = run(model, folder / "shared", "--solver", "spark",
                          SPARK_HOME=str(spark_home(folder / "spark")), SPARK_SCALA_VERSION="2.13",
                          SPARK_LOCAL_IP="127.0.0.1",
                          RESISTIVITY_JAVA_OPTS=" ".join(f"-D{key}={value}" for key, value in properties.items()))
        print(*re.findall(r"^(?:grid|mesh|sub-survey,|\d+ sub-surveys) .*", log, re.MULTILINE), sep="\n")
        print_jobs(map(json.loads, next((folder / "events").glob("app-*")).read_text().splitlines()), log)
        print(f"largest difference from the local run: {max(abs(s / v - 1) for s, v in zip(shared, local)):.1e}")


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else ROOT / "models/blocks.yaml")
