"""Random 3D earths of layers and boxes, under lines, grids, scattered electrodes and boreholes.

Each is a pure function of its seed and number. Contrasts are drawn evenly in their logarithm, up to 300 either way.
"""
from __future__ import annotations

import math
import random
from typing import Any

LAYOUTS = ("line", "grid", "scattered", "line", "grid", "holes")


def spread(draw: random.Random, low: float, high: float) -> float:
    return math.exp(draw.uniform(math.log(low), math.log(high)))


def layout(draw: random.Random, kind: str, a: float) -> tuple[list[list[float]], list[list[int]]]:
    """Electrodes in rows, and readings along and between the rows."""
    rows, count = (1, draw.randint(16, 30)) if kind == "line" else (2, 8) if kind == "holes" else (4, 8)
    apart, jitter = draw.choice([1, 2]), 0.2 if kind == "scattered" else 0
    points = [[4 * a * j, 0, -a * (i + 1)] if kind == "holes" else
              [round(a * (i + draw.uniform(-jitter, jitter)), 3),
               round(a * (apart * j + draw.uniform(-jitter, jitter)), 3), 0]
              for j in range(rows) for i in range(count)]
    arrays = {
        "wenner": [(0, 3 * n, n, 2 * n) for n in range(1, count)],
        "dipole-dipole": [(1, 0, 1 + n, 2 + n) for n in range(1, 9)],
        "schlumberger": [(0, 2 * n + 1, n, n + 1) for n in range(1, 7)],
    }
    offsets = [row for name in draw.sample(sorted(arrays), draw.randint(1, 2)) for row in arrays[name]]
    readings = [[1 + j * count + i + o for o in row]
                for j in range(rows) for row in sorted(set(offsets)) for i in range(count - max(row))]
    if kind == "holes":
        readings += [[i, count + k, i + 1, count + k + 1] for i in range(1, count) for k in range(1, count)]
    elif rows > 1 and draw.random() < 0.5:
        readings += [[i, i + 1, i + n * count, i + n * count + 1] for n in range(1, rows) for i in range(1, count)]
    return points, readings


def model(seed: int, number: int) -> dict[str, Any]:
    draw = random.Random(f"blocks {seed} {number}")
    a, host = draw.choice([1.0, 2.0, 5.0]), spread(draw, 10, 1000)
    points, readings = layout(draw, LAYOUTS[number % len(LAYOUTS)], a)
    snap = draw.random() < 0.4  # People often draw boxes on round numbers.

    def length(spacings: float) -> float:
        return a * (round(2 * spacings) / 2 if snap else round(spacings, 2))

    def rho(most: float) -> float:
        return float(f"{host * spread(draw, 2, most) ** draw.choice([-1, 1]):.4g}")

    def side(axis: int) -> list[float]:
        size = spread(draw, 0.8, 7)
        low = draw.uniform(-size, max(p[axis] for p in points) / a + (0.5 if axis else 0))
        return [length(low), length(low) + length(size)]

    def box() -> dict[str, Any]:
        top = 0.0 if draw.random() < 0.15 else length(spread(draw, 0.3, 3))
        return {"x": side(0), "y": side(1), "depth": [top, top + length(spread(draw, 0.5, 4))]}

    earth = {"resistivity": round(host, 1), "topography": {"flat": 0},
             "layers": [{"thickness": length(spread(draw, 0.3, 3)), "resistivity": rho(30)}
                        for _ in range(draw.randint(0, 2))],
             "bodies": [{"box": box(), "resistivity": rho(300)} for _ in range(draw.randint(1, 3))]}
    return {"earth": earth, "survey": {"electrodes": {"points": points}, "readings": readings},
            "output": {"fields": "none"}}
