"""Writes survey.dat and expected.csv for model.yaml with empymod, at a frequency too low for any induction."""

from itertools import product
from pathlib import Path

import empymod
import numpy as np

HERE = Path(__file__).parent
INTERFACES = [0, 5, 11, 17]
ALONG = np.array([2e14, 80, 15, 120, 300])
ACROSS = np.array([2e14, 160, 60, 180, 450])
HOLES = [(0, 0), (9, 4)]
# Each dipole lies within one layer, where empymod's quadrature along it converges quickly.
DIPOLES = [(1, 4), (6, 10), (12, 16), (18, 22)]
DEPTHS = [depth for dipole in DIPOLES for depth in dipole]


def resistance(current: tuple[int, int], potential: tuple[int, int]) -> float:
    """A and M are the upper electrodes. The wire carries the current from B to A, and V_M - V_N is E from M to N."""
    (xa, ya), (xm, ym) = HOLES
    field = empymod.bipole(
        src=[xa, xa, ya, ya, current[1], current[0]],
        rec=[xm, xm, ym, ym, *potential],
        depth=INTERFACES,
        res=ALONG,
        aniso=np.sqrt(ACROSS / ALONG),
        freqtime=1e-6,
        srcpts=11,
        recpts=11,
        strength=1,
        verb=1,
    )
    return float(np.real(field))


def main() -> None:
    electrodes = [f"{x} {y} {-depth}\n" for x, y in HOLES for depth in DEPTHS]
    readings, answers = [], []
    for i, j in product(range(len(DIPOLES)), repeat=2):
        numbers = [2 * i + 1, 2 * i + 2, len(DEPTHS) + 2 * j + 1, len(DEPTHS) + 2 * j + 2]
        readings.append(" ".join(map(str, numbers)) + "\n")
        answers.append(",".join(map(str, numbers)) + f",{resistance(DIPOLES[i], DIPOLES[j]):.7e}\n")
    survey = [f"{len(electrodes)}\n# x y z\n", *electrodes, f"{len(readings)}\n# a b m n\n", *readings]
    (HERE / "survey.dat").write_text("".join(survey))
    (HERE / "expected.csv").write_text("".join(["a,b,m,n,resistance_ohm\n", *answers]))


if __name__ == "__main__":
    main()
