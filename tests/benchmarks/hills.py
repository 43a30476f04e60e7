"""A synthetic survey of scattered electrodes on hilly ground, over a cover and two boxes."""

from __future__ import annotations

import math
import random
from collections.abc import Sequence
from pathlib import Path

from survey import ours

Place = tuple[float, float]
Reading = tuple[int, int, int, int]

SPACING = 4.0
NOISE = 0.02
MODEL = """
earth:
  resistivity: 60
  layers: [{thickness: 5, resistivity: 150}]
  bodies:
    - {box: {x: [18, 42], y: [20, 50], depth: [3, 14]}, resistivity: 15}
    - {box: {x: [58, 80], y: [48, 76], depth: [2, 12]}, resistivity: 600}
survey: {file: planned.dat}
mesh: {min-grids: 2, max-grids: 2}
"""


def elevation(x: float, y: float) -> float:
    """Slopes reach about 20 degrees."""
    return 100 + 4 * math.sin(x / 15) * math.cos(y / 19) + 1.5 * math.sin((x + 2 * y) / 23)


def electrodes(count: int, chance: random.Random) -> list[Place]:
    """Anywhere in a square, so that some lie centimetres apart."""
    side = SPACING * math.sqrt(count)
    return sorted((round(chance.uniform(0, side), 2), round(chance.uniform(0, side), 2)) for _ in range(count))


def readings(places: list[Place], chance: random.Random) -> list[Reading]:
    """Dipole-dipole to n = 5 from each electrode, in two directions, on the electrodes nearest to a straight line."""
    found: dict[Reading, None] = {}
    for x, y in places:
        for angle in (chance.uniform(0, 2 * math.pi), chance.uniform(0, 2 * math.pi)):
            line: list[int] = []
            for step in range(8):
                aim = (x + step * SPACING * math.cos(angle), y + step * SPACING * math.sin(angle))
                distance, number = min((math.dist(aim, place), e) for e, place in enumerate(places, 1))
                if distance < SPACING and number not in line:
                    line.append(number)
            found.update({(line[1], line[0], line[n], line[n + 1]): None for n in range(2, len(line) - 1)})
    return list(found)


def write(file: Path, places: list[Place], columns: str, rows: Sequence[Sequence[float]]) -> Path:
    points = [f"{x} {y} {elevation(x, y):.3f}" for x, y in places]
    lines = [len(places), "# x y z", *points, len(rows), f"# {columns}", *(" ".join(map(str, row)) for row in rows)]
    file.write_text("".join(f"{line}\n" for line in lines))
    return file


def measured(folder: Path, java_options: str, count: int = 600, seed: int = 1) -> Path:
    """Simulates the survey and adds noise. The data serve to time an inversion, and are no reference."""
    chance = random.Random(seed)
    places = electrodes(count, chance)
    planned = readings(places, chance)
    write(folder / "planned.dat", places, "a b m n", planned)
    model = folder / "model.yaml"
    model.write_text(MODEL)
    ohms = ours(model, "--mesh", "tensor", java_options=java_options).resistances
    rows = [(*abmn, r * (1 + chance.gauss(0, NOISE))) for abmn, r in zip(planned, ohms, strict=True)]
    return write(folder / "hills.dat", places, "a b m n r", rows)
