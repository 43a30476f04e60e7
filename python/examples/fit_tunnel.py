"""Fits a tunnel's place, depth and radius to a line of 24 electrodes, with SciPy's least squares.

It exits with 1 unless all three are found within 2 %.
"""

import sys

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

import resistivity

NOISE = 0.002


def readings(tunnel: NDArray[np.float64], accuracy: float = 0.01) -> NDArray[np.float64]:
    """The logarithms of the apparent resistivities over a tunnel that crosses the line."""
    x, depth, radius = tunnel
    cylinder = {"from": [x, -5000, -depth], "to": [x, 5000, -depth], "radius": radius}
    model = {
        "earth": {"resistivity": 100, "bodies": [{"cylinder": cylinder, "resistivity": 1e8}]},
        "survey": {
            "electrodes": {"line": {"from": [0, 0], "to": [115, 0], "count": 24}},
            "array": {"type": "dipole-dipole", "max-n": 6},
        },
    }
    return np.log(resistivity.simulate(model, accuracy=accuracy).columns["rhoa_ohm_m"])


# 1. Noisy data, from finer meshes than the fit will use.
truth = np.array([62.0, 6.0, 2.0])
exact = readings(truth, accuracy=0.001)
observed = exact + np.random.default_rng(1).normal(0, NOISE, exact.size)

# 2. Each shape gets meshes of its own, so the differences take steps that stand well above the meshes' error.
STEPS = np.diag([0.2, 0.2, 0.1])


def misfit(tunnel: NDArray[np.float64]) -> NDArray[np.float64]:
    return (readings(tunnel) - observed) / NOISE


def jacobian(tunnel: NDArray[np.float64]) -> NDArray[np.float64]:
    here = misfit(tunnel)
    return np.column_stack([(misfit(tunnel + step) - here) / step.sum() for step in STEPS])


fit = least_squares(misfit, [58, 8, 1.5], jacobian, bounds=([20, 4, 0.5], [95, 20, 3.5]), ftol=0.01, xtol=1e-4)

# 3. What was found.
for name, found, true in zip(("place", "depth", "radius"), fit.x, truth):
    print(f"{name}: {found:.3f} m, and truly {true:g} m")
print(f"chi-squared per reading: {np.mean(fit.fun**2):.2f}")
if not np.allclose(fit.x, truth, rtol=0.02):
    sys.exit("the tunnel was not found")
