"""Random earths that are constant along y, under a line along x. Each is a pure function of its kind, seed and number.

A kind is a function that adds to a `Site`. Lengths are drawn in electrode spacings, and contrasts evenly in their
logarithm, up to 1000 either way.
"""
from __future__ import annotations

import math
import random
from typing import Any, Callable

import numpy as np
import shapely

INF = math.inf
MOST_CONTRAST = 1000


class Site:
    """An earth, as a model file has it, and its electrodes (x, z)."""

    def __init__(self, name: str) -> None:
        self.name, self.random = name, random.Random(name)
        self.a = self.random.choice([0.5, 1.0, 2.0, 2.5, 5.0, 10.0])
        self.x = [i * self.a for i in range(self.random.randint(16, 24))]
        self.length = self.x[-1]
        self.host = float(f"{self.spread(10, 1000):.3g}")
        self.earth: dict[str, Any] = {"resistivity": self.host, "topography": {"flat": 0}}
        self.electrodes = [(x, 0.0) for x in self.x]
        self.holes = False

    def spread(self, low: float, high: float) -> float:
        return math.exp(self.random.uniform(math.log(low), math.log(high)))

    def size(self, low: float, high: float) -> float:
        """So many spacings, in metres."""
        return round(self.a * self.spread(low, high), 3)

    def place(self, low: float = 0.25, high: float = 0.75) -> float:
        return round(self.length * self.random.uniform(low, high), 3)

    def electrode(self, low: float = 0.25, high: float = 0.75) -> float:
        return self.a * round(self.place(low, high) / self.a)

    def chance(self, p: float) -> bool:
        return self.random.random() < p

    def rho(self, most: float = MOST_CONTRAST, sign: int = 0) -> float:
        """A resistivity that differs from the host's: higher if the sign is 1, lower if it is -1, else either."""
        return float(f"{self.host * self.spread(2, most) ** (sign or self.random.choice([-1, 1])):.4g}")

    def layer(self, rho: float, **bottom: float) -> None:
        self.earth.setdefault("layers", []).append({**bottom, "resistivity": rho})

    def body(self, rho: float, **shape: dict[str, Any]) -> None:
        self.earth.setdefault("bodies", []).append({**shape, "resistivity": rho})

    def polygon(self, rho: float, corners: Any) -> None:
        self.body(rho, polygon={"section": [[round(float(x), 4), round(float(z), 4)] for x, z in corners]})

    def slab(self, rho: float, x: float, z: float, dips: tuple[float, float], **sizes: float) -> None:
        self.body(rho, slab={"top": [x, 0.0, z], "dip": round(self.random.uniform(*dips), 2),
                             "strike": self.random.choice([0, 180]), **sizes})

    def soil(self, p: float) -> None:
        """With that chance, a cover over all that has been drawn."""
        if self.chance(p):
            self.body(self.rho(10), box={"z": [-self.size(0.3, 1.5), INF]})

    def terrain(self, profile: Any) -> None:
        x, z = np.round(profile, 4).T
        self.earth["topography"] = {"profile": np.c_[x, z].tolist()}
        self.electrodes = [(at, round(float(np.interp(at, x, z)), 7)) for at in self.x]

    def hills(self) -> np.ndarray:
        """Terrain that bends at every electrode or anywhere, with slopes up to 35 degrees; returns its elevations."""
        step = self.a if self.chance(0.5) else self.size(1.5, 5)
        x = step * np.arange(-3, self.length / step + 4)
        slope, z = self.random.uniform(-0.3, 0.3), [0.0]
        for _ in x[1:]:
            slope = max(-0.7, min(0.7, 0.7 * slope + self.random.gauss(0, 0.2)))
            z.append(z[-1] + slope * step)
        self.terrain(np.c_[x, z])
        return np.array([z for _, z in self.electrodes])


def layers(s: Site) -> None:
    for _ in range(s.random.randint(1, 4)):
        s.layer(s.rho(30 if "layers" in s.earth else MOST_CONTRAST), thickness=s.size(0.2, 3))


def contact(s: Site) -> None:
    s.body(s.rho(), box={"x": [s.place(), INF]})
    s.soil(0.4)


def dipping_contact(s: Site) -> None:
    s.slab(s.rho(), s.place(), 0.0, (10, 85), thickness=INF)
    s.soil(0.5)


def dyke(s: Site) -> None:
    s.slab(s.rho(), s.place(), s.a, (40, 89), thickness=s.size(0.4, 3), width=30 * s.a)
    s.soil(0.7)


def sheet(s: Site) -> None:
    s.slab(s.rho(), s.place(), -s.size(0.4, 2), (5, 80), thickness=s.size(0.03, 0.3), width=s.size(3, 12))
    s.soil(0.3)


def liner(s: Site) -> None:
    left, right, depth, run = s.place(0.1, 0.35), s.place(0.65, 0.9), s.size(0.8, 2), s.size(0.5, 2)
    pit = [(left, 0), (right, 0), (right - run, -depth), (left + run, -depth)]
    # The fill is the pit less the liner, which has no lid.
    tall = shapely.Polygon([(left - run, depth), (right + run, depth), *pit[2:]])
    fill = tall.buffer(-s.size(0.05, 0.3), join_style="mitre") & shapely.box(-1e6, -1e6, 1e6, 0)
    s.polygon(s.rho(sign=1), pit)
    s.polygon(s.rho(10, -1), fill.exterior.coords[:-1])


def pipe(s: Site) -> None:
    x, radius, far = s.place(), s.size(0.08, 1.5), 200 * s.length
    z = round(-radius - s.size(0.3, 1.5), 3)
    s.body(s.rho(), cylinder={"from": [x, -far, z], "to": [x, far, z], "radius": radius})


def boxes(s: Site) -> None:
    for _ in range(s.random.randint(1, 3)):
        x, top = s.place(0.1, 0.8), 0.0 if s.chance(0.2) else -s.size(0.2, 2)
        s.body(s.rho(), box={"x": [x, round(x + s.size(0.5, 5), 3)], "z": [round(top - s.size(0.3, 3), 3), top]})


def bedrock(s: Site) -> None:
    x, depth, far = np.linspace(-0.2, 1.2, s.random.randint(4, 12)) * s.length, s.size(0.7, 3), 200 * s.length
    z = [-depth * s.spread(0.5, 2) for _ in x]
    s.polygon(s.rho(), [(-far, z[0]), *zip(x, z), (far, z[-1]), (far, -far), (-far, -far)])


def lake(s: Site) -> None:
    """The electrodes float, or lie on the bed."""
    left, right, depth = s.place(0.05, 0.3), s.place(0.7, 0.95), s.size(0.6, 2.5)
    x = [left, *(x for x in s.x if left + 0.3 * s.a < x < right - 0.3 * s.a), right]
    z = [round(-depth * math.sin(math.pi * (at - left) / (right - left)) * s.spread(0.8, 1.2), 4) for at in x]
    s.polygon(s.rho(100, -1), zip(x, z))
    if s.chance(0.6):
        bed = dict(zip(x[1:-1], z[1:-1]))
        s.electrodes = [(at, bed.get(at, round(float(np.interp(at, x, z)), 7))) for at in s.x]


def embankment(s: Site) -> None:
    middle, crest, height = s.place(0.4, 0.6), s.size(0.6, 2), s.size(1, 3)
    toe, core = crest + height * s.random.uniform(1.5, 3), crest * s.random.uniform(0.3, 0.8)
    s.terrain([(middle - toe, 0), (middle - crest, height), (middle + crest, height), (middle + toe, 0)])
    s.layer(s.rho(10), bottom=0)
    top, base = height * s.random.uniform(0.5, 0.85), -s.size(0.2, 1)
    s.polygon(s.rho(100), [(middle - core, top), (middle + core, top), (middle + 2 * core, base),
                           (middle - 2 * core, base)])


def terrain_draped(s: Site) -> None:
    s.hills()
    for _ in range(s.random.randint(1, 2)):
        s.layer(s.rho(100), thickness=s.size(0.4, 3))


def terrain_level(s: Site) -> None:
    """Level layers, of which the first outcrops."""
    z = s.hills()
    level = round(float(z.min() + np.ptp(z) * s.random.uniform(0.2, 0.8)), 3)
    # Beyond its ends the ground is level too, and a thin layer there would take the truth minutes.
    profile = np.array(s.earth["topography"]["profile"])
    for end in (0, -1):
        profile[end, 1] = level + math.copysign(max(abs(profile[end, 1] - level), 0.7 * s.a), profile[end, 1] - level)
    s.terrain(profile)
    s.layer(s.rho(100), bottom=level)
    s.layer(s.rho(30), bottom=round(float(profile[:, 1].min()) - s.size(0.5, 3), 3))


def touching(s: Site) -> None:
    """Two bodies that share a side or part of one, or a body that stands on a basement."""
    x, top, height, width = s.place(0.35, 0.65), -s.size(0.3, 1.5), s.size(0.7, 3), s.size(1, 4)
    bottom, lean = round(top - height, 3), 0 if s.chance(0.4) else s.random.uniform(-0.8, 0.8) * width
    s.polygon(s.rho(100), [(x - width, top), (x, top), (x + lean, bottom), (x - width, bottom)])
    if s.chance(0.3):
        s.body(s.rho(100), box={"z": [-INF, bottom]})
    else:
        drop = height / 2 if lean == 0 else 0
        s.polygon(s.rho(100), [(x, top - drop), (x + width, top - drop), (x + width, bottom - drop),
                               (x + lean, bottom - drop)])


def overlapping(s: Site) -> None:
    x, z = s.place(0.35, 0.65), -s.size(1, 2.5)
    for _ in range(s.random.randint(2, 3)):
        centre, radius = complex(x + s.a * s.random.uniform(-1.5, 1.5), z + s.a * s.random.uniform(-1, 0)), s.size(1, 2)
        count = s.random.randint(3, 7)
        turns = [2 * math.pi * (i + s.random.uniform(0, 0.4)) / count for i in range(count)]
        s.polygon(s.rho(100), [(centre.real + 1.5 * radius * math.cos(t), centre.imag + radius * math.sin(t))
                               for t in turns])


def pinch_out(s: Site) -> None:
    """A wedge that thins to nothing, at the ground or under a cover."""
    tip, end, top = s.place(0.2, 0.6), s.length * s.random.uniform(1, 3), 0.0 if s.chance(0.4) else -s.size(0.3, 1.5)
    if top:
        s.layer(s.rho(10), thickness=-top)
    s.polygon(s.rho(), [(tip, top), (end, top), (end, top - (end - tip) * math.tan(math.radians(s.spread(2, 20))))])


def on_interface(s: Site) -> None:
    """A vertical or dipping contact that outcrops at an electrode."""
    if s.chance(0.4):
        s.body(s.rho(), box={"x": [s.electrode(), INF]})
    else:
        s.slab(s.rho(), s.electrode(), 0.0, (20, 80), thickness=INF)


def on_corner(s: Site) -> None:
    """A trench or a channel with an electrode on one upper corner, and one on or just beside the other."""
    left, depth = s.electrode(0.2, 0.5), s.size(0.5, 2)
    right = left + s.a * s.random.randint(2, 5) + (0 if s.chance(0.5) else s.random.choice([-1, 1]) * s.size(0.02, 0.2))
    if s.chance(0.4):
        s.body(s.rho(), box={"x": [left, round(right, 3)], "z": [-depth, 0.0]})
    else:
        s.polygon(s.rho(), [(left, 0), (right, 0), (s.random.uniform(left, right), -depth)])


def crosshole(s: Site) -> None:
    count, apart = len(s.x) // 2, s.size(3, 7)
    s.holes, s.length = True, apart
    s.electrodes = [(x, -s.a * (i + 1)) for x in (0.0, apart) for i in range(count)]
    s.layer(s.rho(10), thickness=s.a * s.random.randint(1, 3) if s.chance(0.3) else s.size(1, 3))
    z = -round(s.a * count * s.random.uniform(0.45, 0.7), 3)
    if s.chance(0.5):
        s.slab(s.rho(100), apart / 2, z, (0, 40), thickness=s.size(0.3, 2))
    else:
        s.body(s.rho(), box={"x": [s.place(0.15, 0.4), s.place(0.6, 0.85)], "z": [round(z - s.size(1, 3), 3), z]})


KINDS: dict[str, Callable[[Site], None]] = {kind.__name__.replace("_", "-"): kind for kind in (
    layers, contact, dipping_contact, dyke, sheet, liner, pipe, boxes, bedrock, lake, embankment, terrain_draped,
    terrain_level, touching, overlapping, pinch_out, on_interface, on_corner, crosshole)}


def draw(kind: str, seed: int, number: int) -> Site:
    site = Site(f"{kind}-{seed}-{number}")
    KINDS[kind](site)
    return site
