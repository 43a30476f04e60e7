"""Makes a model file of a random earth: chooses its readings, and may turn it and move it to map coordinates."""
from __future__ import annotations

import math
import random
from typing import Any

from earths import Site

Reading = tuple[int, int, int, int]


def readings(site: Site) -> tuple[str, list[Reading]]:
    """The survey's name and its A B M N. A Wenner survey is smooth, so it tells an estimate least about its errors."""
    count = len(site.electrodes)
    if site.holes:
        half = count // 2
        return "am-bn", [(i, half + j, i + 1, half + j + 1)
                         for i in range(1, half) for j in range(1, half) if abs(i - j) <= 3]
    starts = range(1, count + 1)
    rows = [(i, i + 3 * a, i + a, i + 2 * a) for a in range(1, count) for i in starts]
    mixed = random.Random(f"{site.name} survey").random() < 0.5
    if mixed:
        rows += [(i + 1, i, i + 1 + n, i + 2 + n) for n in range(1, 7) for i in starts]  # Dipole-dipole.
        rows += [(i, i + 2 * n + 1, i + n, i + n + 1) for n in (2, 4) for i in starts]  # Schlumberger.
    return "mixed" if mixed else "wenner", [row for row in rows if max(row) <= count]


class Placement:
    """Where the section's origin lies on the map, and the azimuth of its x axis."""

    def __init__(self, site: Site) -> None:
        draw = random.Random(f"{site.name} placement")
        moved = draw.random() < 0.4
        # A polygon's section runs along y only.
        may_turn = moved and not any("polygon" in body for body in site.earth.get("bodies", []))
        self.origin = (draw.randint(200_000, 800_000), draw.randint(1_000_000, 8_000_000)) if moved else (0, 0)
        self.azimuth = round(draw.uniform(0, 360), 1) if may_turn else 90
        self.name = "turned" if may_turn else "moved" if moved else "plain"
        self.far = 200 * max(site.length, 10 * site.a)

    def point(self, x: float, y: float, *z: float) -> list[float]:
        turn = math.radians(90 - self.azimuth)
        return [self.origin[0] + x * math.cos(turn) - y * math.sin(turn),
                self.origin[1] + x * math.sin(turn) + y * math.cos(turn), *z]

    def shape(self, kind: str, shape: dict[str, Any]) -> dict[str, Any]:
        if kind == "slab":
            strike = (shape["strike"] + self.azimuth - 90) % 360
            return {kind: {**shape, "top": self.point(*shape["top"]), "strike": strike}}
        if kind == "cylinder":
            return {kind: {**shape, "from": self.point(*shape["from"]), "to": self.point(*shape["to"])}}
        if kind == "polygon":
            return {kind: {"section": [[self.origin[0] + x, z] for x, z in shape["section"]]}}
        if "x" not in shape:
            return {kind: shape}
        left, right = shape["x"]
        if self.azimuth == 90:
            return {kind: {**shape, "x": [self.origin[0] + left, self.origin[0] + right]}}
        if "z" not in shape:  # A vertical slab that strikes to the south has its body to the east.
            return self.shape("slab", {"top": [left, 0, 0], "dip": 90, "strike": 180, "thickness": right - left})
        corners = [(left, -self.far), (right, -self.far), (right, self.far), (left, self.far)]
        return {"polygon": {"points": [self.point(*corner) for corner in corners], "z": shape["z"]}}

    def earth(self, earth: dict[str, Any]) -> dict[str, Any]:
        placed = dict(earth)
        if "profile" in earth["topography"]:
            placed["topography"] = {**earth["topography"], "origin": list(self.origin), "azimuth": self.azimuth}
        if "bodies" in earth:
            placed["bodies"] = [{**self.shape(*next(iter(body.items()))), "resistivity": body["resistivity"]}
                                for body in earth["bodies"]]
        return placed


def model(site: Site) -> dict[str, Any]:
    placement = Placement(site)
    return {"earth": placement.earth(site.earth),
            "survey": {"electrodes": {"points": [placement.point(x, 0, z) for x, z in site.electrodes]},
                       "readings": [list(row) for row in readings(site)[1]]},
            "output": {"fields": "none"}}
