#!/usr/bin/env python3
"""Writes the tutorial's field files into models/data, from the results of a run:

    ./resistivity run models/hillside.yaml --accuracy 0.002 --out made
    tests/python/make_hillside.py made

Each reading is measured both ways, with noise of 1.5 % and 0.02 mV. One electrode has a bad contact.
"""
import csv
import math
import random
import sys
from pathlib import Path

DATA = Path(__file__).resolve().parents[2] / "models/data"
BAD = 19


def rows(name):
    with open(Path(sys.argv[1], name), newline="") as file:
        return list(csv.DictReader(file))


noise = random.Random(1)
readings = ["a,b,m,n,u (mV),i (mA)"]
for order in ("abmn", "mnab"):
    for row in rows("data.csv"):
        electrodes = [int(row[key]) for key in order]
        current = round(noise.uniform(40, 60), 1)
        voltage = float(row["resistance_ohm"]) * current * noise.gauss(1, 0.015) + noise.gauss(0, 0.02)
        if BAD in electrodes[2:]:
            voltage *= math.exp(noise.gauss(0, 0.3))
        readings.append(",".join(map(str, electrodes)) + f",{voltage:.3f},{current}")
positions = ["label,x,y,z", *(",".join(row[key] for key in ("label", "x", "y", "z")) for row in rows("data-elec.csv"))]
for name, lines in (("hillside.csv", readings), ("hillside-positions.csv", positions)):
    (DATA / name).write_text("\n".join(lines) + "\n")
