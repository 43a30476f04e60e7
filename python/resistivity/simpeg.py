"""Our forward solver as SimPEG's nodal DC simulations, for SimPEG's misfits, optimisers and directives."""

from __future__ import annotations

import warnings
import weakref
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.sparse.linalg import aslinearoperator
from simpeg.base import BaseElectricalPDESimulation
from simpeg.data import Data
from simpeg.utils import get_default_solver, sdiag

from . import AccuracyWarning, Prediction, Simulation
from ._arrays import Floats, reals
from ._discretize import Cells, readings_of

__all__ = ["Simulation2D", "Simulation3D"]

_OPTIONS = ("like", "accuracy", "tolerance", "grids", "threads", "memory", "scaling")

_UNUSED = ("bc_type", "surface_faces", "miniaturize", "nky", "do_trap", "fix_Jmatrix")
"""They steer SimPEG's own discretisation."""

_SMALL_J = 1e7
"""A J of so many entries is stored unasked. Its products are then quick, and adjoint to rounding."""

_POSITIONS: weakref.WeakKeyDictionary[Prediction, Floats] = weakref.WeakKeyDictionary()
"""The readings that each prediction of `fields` is for."""


@dataclass(eq=False)
class _Frozen:
    """An engine, with what it was made for and its last solution."""

    mesh: Any
    positions: Floats
    cells: Cells
    engine: Simulation
    resistivities: Floats | None = None
    prediction: Prediction | None = None
    jacobian: Floats | None = None


class _Nodal(BaseElectricalPDESimulation):  # type: ignore[misc]
    _dimensions: int

    solver: Any = None
    """Only SimPEG's optimisers use it."""

    def __init__(self, mesh: Any, survey: Any = None, rhoMap: Any = None, storeJ: bool = False, **options: Any) -> None:
        """Takes the keywords of SimPEG's class, and the options of `resistivity.Simulation`, `mesh` as `mesh_kind`."""
        self._whole = mesh, Cells.of(mesh, self._dimensions)
        self._frozen: _Frozen | None = None
        # An optimiser's differences must stand above what iteration leaves.
        self._options = {"tolerance": 1e-7} | {name: options.pop(name) for name in _OPTIONS if name in options}
        self._options["mesh"] = options.pop("mesh_kind", None)
        for name in _UNUSED:
            setattr(self, name, options.pop(name, None))
        model = options.pop("model", None)
        solver = options.pop("solver", None) or get_default_solver()
        super().__init__(mesh, survey=survey, rhoMap=rhoMap, solver=solver, **options)
        self.model = model
        self.storeJ = storeJ

    def __getstate__(self) -> dict[str, Any]:
        """The engine lives in the JVM, so a copy makes its own."""
        return self.__dict__ | {"_frozen": None}

    @property
    def engine(self) -> Simulation:
        """The `resistivity.Simulation` of the present survey and mesh. Replacing either closes it."""
        if self._frozen is not None and self._frozen.resistivities is not None:
            return self._prepared(self._frozen.resistivities)[0].engine
        known = self.model is not None or not self.needs_model
        return self._prepared(self._resistivities() if known else np.ones(self.mesh.n_cells))[0].engine

    def _resistivities(self) -> Floats:
        if self.needs_model and self.model is None:
            raise ValueError("give the model")
        return self._per_cell("the resistivity", self.rho)

    def _per_cell(self, name: str, given: ArrayLike) -> Floats:
        values, count = reals(name, given).ravel(order="F"), self.mesh.n_cells
        if values.size not in (1, count):
            raise ValueError(f"{name} has {values.size} values; give one for each of the mesh's {count} cells")
        if not np.all((values > 0) & np.isfinite(values)):
            raise ValueError(f"{name} must be positive and finite; give the air 1e8 ohm m")
        return np.array(np.broadcast_to(values, count))

    def _prepared(self, resistivities: Floats) -> tuple[_Frozen, Any]:
        """The engine, and the matrix from its readings to the data. Surveys change in place too, so it is read anew."""
        positions, to_data = readings_of(self.survey, self._dimensions)
        frozen = self._frozen
        if frozen and not (frozen.mesh is self.mesh and np.array_equal(frozen.positions, positions)):
            frozen = None
        if frozen and frozen.resistivities is not None and np.array_equal(frozen.resistivities, resistivities):
            return frozen, to_data
        if self._whole[0] is not self.mesh:
            self._whole = self.mesh, Cells.of(self.mesh, self._dimensions)
        air = self._whole[1].air(resistivities, positions)
        self._whole[1].require_contact(air, positions)
        cells = self._whole[1].below(air)
        if frozen is None or frozen.cells.owners.shape != cells.owners.shape:
            if self._frozen:
                self._frozen.engine.close()
                self._frozen = None
            frozen = self._frozen = _Frozen(self.mesh, positions, cells, self._engine(cells, positions, resistivities))
        return frozen, to_data

    def _engine(self, cells: Cells, positions: Floats, first: Floats) -> Simulation:
        """Its meshes suit `like`, or else the first model if that is harder than the default's contrast of ten."""
        options: dict[str, Any] = dict(self._options)
        if options.get("like") is not None:
            options["like"] = self._per_cell("like", options["like"])[cells.owners]
        elif first[cells.owners].max() > 9 * first[cells.owners].min():
            options["like"] = first[cells.owners]
        return Simulation(cells.survey(positions), cells.grid(), sensitivities=True, **options)

    def _solved(self, m: ArrayLike | None) -> tuple[_Frozen, Prediction, Any]:
        if m is not None:
            self.model = m
        resistivities = self._resistivities()
        frozen, to_data = self._prepared(resistivities)
        if frozen.prediction is None or not np.array_equal(np.asarray(frozen.resistivities), resistivities):
            frozen.prediction = frozen.jacobian = None
            frozen.prediction = frozen.engine.predict(resistivities[frozen.cells.owners])
            frozen.resistivities = resistivities
            _POSITIONS[frozen.prediction] = frozen.positions
            if frozen.prediction.worst_error > (self._options.get("accuracy") or 0.01):
                warnings.warn("the grids miss the accuracy on this model; see `fields`", AccuracyWarning, stacklevel=1)
        return frozen, frozen.prediction, to_data

    def fields(self, m: ArrayLike | None = None, calcJ: bool = True) -> Prediction:
        """The prediction, with its error estimates. The fields stay in Java, and only the last model's are kept."""
        return self._solved(m)[1]

    def dpred(self, m: ArrayLike | None = None, f: Prediction | None = None) -> Floats:
        f = f or self.fields(m)
        positions, to_data = readings_of(self.survey, self._dimensions)
        if not np.array_equal(_POSITIONS.get(f, positions), positions):
            raise ValueError("f holds the fields of another survey; call fields() again")
        return np.asarray(to_data @ f.resistances)

    def _factors(self, m: ArrayLike | None, formed: bool = False) -> tuple[Any, Any, Any]:
        """J as ∂d/∂R, ∂R/∂ ln ρ and ∂ ln ρ/∂m. The second is a matrix or an operator, and the others are sparse."""
        frozen, _, to_data = self._solved(m)
        if not self.needs_model:
            raise ValueError("derivatives are by the model; give rhoMap or sigmaMap")
        chain = frozen.cells.selection(self.mesh) @ sdiag(1 / self._resistivities()) * self.rhoDeriv
        matrix: Any = frozen.jacobian
        if matrix is None:
            sensitivity = frozen.engine.sensitivity()
            if self.storeJ or np.prod(sensitivity.shape) <= _SMALL_J:
                matrix = frozen.jacobian = sensitivity.toarray().astype(np.float64)
            else:
                matrix = sensitivity.toarray() if formed else aslinearoperator(sensitivity)
        return to_data, matrix, chain

    def Jvec(self, m: ArrayLike, v: ArrayLike, f: Prediction | None = None) -> Floats:
        to_data, matrix, chain = self._factors(m)
        return np.asarray(to_data @ (matrix @ (chain @ reals("v", v))))

    def Jtvec(self, m: ArrayLike, v: Any, f: Prediction | None = None) -> Floats:
        to_data, matrix, chain = self._factors(m)
        return np.asarray(chain.T @ (matrix.T @ (to_data.T @ reals("v", v.dobs if isinstance(v, Data) else v))))

    def getJ(self, m: ArrayLike, f: Prediction | None = None) -> Floats:
        to_data, matrix, chain = self._factors(m, formed=True)
        return np.asarray(to_data @ (matrix @ sparse.csr_matrix(chain)))

    def getJtJdiag(self, m: ArrayLike, W: Any = None, f: Prediction | None = None) -> Floats:
        weighted = self.getJ(m) if W is None else W @ self.getJ(m)
        return np.asarray(np.sum(weighted**2, axis=0))


class Simulation3D(_Nodal):
    """Stands in for SimPEG's Simulation3DNodal. The mesh holds only the parameters, so it needs no padding."""

    _dimensions = 3


class Simulation2D(_Nodal):
    """Stands in for SimPEG's Simulation2DNodal: point electrodes on an earth that is constant along the strike."""

    _dimensions = 2
