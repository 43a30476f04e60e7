"""Our forward solver as a SimPEG simulation, for SimPEG's misfits, optimisers and directives."""

from __future__ import annotations

import warnings
from typing import Any

import numpy as np
from discretize import TensorMesh
from numpy.typing import ArrayLike
from scipy.sparse.linalg import aslinearoperator
from simpeg.electromagnetics.static import resistivity as dc
from simpeg.simulation import BaseSimulation
from simpeg.utils import sdiag

from . import AccuracyWarning, ParameterGrid, Prediction, Simulation, Survey
from ._arrays import Floats, reals


class Simulation3D(BaseSimulation):  # type: ignore[misc]
    """Stands in for SimPEG's Simulation3DNodal. The mesh holds only the parameters, so it needs no padding.

    Its top is the ground. `rhoMap` maps the model to ohm m, and `storeJ` forms J once per model for all products.
    The other options are those of `resistivity.Simulation`.
    """

    def __init__(self, mesh: Any, survey: Any, rhoMap: Any, storeJ: bool = False, **options: Any) -> None:
        if not isinstance(mesh, TensorMesh) or mesh.dim != 3:
            raise ValueError("the mesh must be a 3D TensorMesh")
        super().__init__(survey=survey)
        self.mesh = mesh
        self.rhoMap = rhoMap
        self.storeJ = storeJ
        top = mesh.nodes_z[-1]
        ours, self._currents = _converted(survey, top)
        grid = ParameterGrid(mesh.nodes_x, mesh.nodes_y, mesh.nodes_z - top)
        self.engine = Simulation(ours, grid, sensitivities=True, **options)
        self._last: tuple[Floats, Prediction] | None = None
        self._stored: Any = None
        self._accuracy = options.get("accuracy") or 0.01

    def _resistivities(self, m: ArrayLike | None) -> Floats:
        if m is None:
            raise ValueError("give the model")
        return reals("the mapped model", self.rhoMap * np.asarray(m))

    def fields(self, m: ArrayLike | None = None) -> Prediction:
        """The prediction, with its error estimates. The fields stay in Java, and only the last model's are kept."""
        resistivities = self._resistivities(m)
        if self._last is None or not np.array_equal(self._last[0], resistivities):
            self._last = self._stored = None
            self._last = resistivities.copy(), self.engine.predict(resistivities)
            if self._last[1].worst_error > self._accuracy:
                warnings.warn("the grids miss the accuracy on this model; see `fields`", AccuracyWarning, stacklevel=1)
        return self._last[1]

    def dpred(self, m: ArrayLike | None = None, f: Prediction | None = None) -> Floats:
        return self._currents * (f or self.fields(m)).resistances

    def _by_log_resistivity(self, m: ArrayLike) -> Any:
        """∂R / ∂ ln ρ, as a matrix or an operator. It solves for m unless that was the last model."""
        self.fields(m)
        if not self.storeJ:
            return aslinearoperator(self.engine.sensitivity())
        if self._stored is None:
            self._stored = self.engine.sensitivity().toarray().astype(np.float64)
        return self._stored

    def _chain(self, m: ArrayLike) -> Any:
        """The sparse ∂ ln ρ / ∂m."""
        return sdiag(1 / self._resistivities(m)) @ self.rhoMap.deriv(np.asarray(m))

    def Jvec(self, m: ArrayLike, v: ArrayLike, f: Prediction | None = None) -> Floats:
        return np.asarray(self._currents * (self._by_log_resistivity(m) @ (self._chain(m) @ v)))

    def Jtvec(self, m: ArrayLike, v: ArrayLike, f: Prediction | None = None) -> Floats:
        return np.asarray(self._chain(m).T @ (self._by_log_resistivity(m).T @ (self._currents * reals("v", v))))

    def getJ(self, m: ArrayLike, f: Prediction | None = None) -> Floats:
        self.fields(m)
        matrix = self._by_log_resistivity(m) if self.storeJ else self.engine.sensitivity().toarray()
        return np.asarray(self._currents[:, None] * (matrix @ self._chain(m)))

    def getJtJdiag(self, m: ArrayLike, W: Any = None, f: Prediction | None = None) -> Floats:
        weighted = self.getJ(m) if W is None else W @ self.getJ(m)
        return np.asarray(np.sum(weighted**2, axis=0))


def _converted(survey: Any, top: float) -> tuple[Survey, Floats]:
    """Our survey, with heights measured from the top, and each reading's current."""
    currents = []
    for source in survey.source_list:
        if not isinstance(source, (dc.sources.Pole, dc.sources.Dipole)):
            raise ValueError(f"a source is a {type(source).__name__}; use DC poles and dipoles")
        if any(receiver.data_type != "volt" or receiver.orientation for receiver in source.receiver_list):
            raise ValueError("the receivers must have data_type='volt', and no orientation")
        currents += [source.current[0]] * source.nD
    positions = np.stack([survey.locations_a, survey.locations_b, survey.locations_m, survey.locations_n], axis=1)
    if positions.shape[2] != 3:
        raise ValueError("the electrodes need x, y and z")
    # Rounding to a micrometre joins the copies of an electrode, and puts it on the ground.
    electrodes, numbers = np.unique(np.round(positions.reshape(-1, 3) - [0, 0, top], 6), axis=0, return_inverse=True)
    readings = numbers.reshape(-1, 4) + 1
    # SimPEG writes a pole as a dipole whose ends coincide.
    for first in (0, 2):
        readings[readings[:, first] == readings[:, first + 1], first + 1] = 0
    return Survey(electrodes, readings, ground=[[0, 0, 0]]), np.array(currents, np.float64)
