"""Prepare once, then predict and differentiate."""

from __future__ import annotations

import os
import threading
import warnings
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing
from dataclasses import dataclass, field
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Floats, doubles, number, per_cell, shaped, whole
from ._jvm import java
from ._site import ModelFile, ParameterGrid, Survey, simulator, unwrap


class AccuracyWarning(UserWarning):
    """The grids fell short of the accuracy, or the solver of its tolerance."""


@dataclass(frozen=True, eq=False)
class Prediction:
    """One model's readings, in the survey's order. A reading that uses an electrode twice is NaN."""

    resistances: Floats
    """Voltage over current, in ohm and signed."""
    relative_errors: Floats
    """Estimates of |computed / true − 1|, from grids, boundary and iteration together."""
    near_null: NDArray[np.bool_]
    """Whether geometry cancels each reading to below a thousandth of its largest pole potential."""
    worst_error: float
    """The largest estimate among the readings that are not near-null; NaN if there is none."""
    converged: bool
    columns: dict[str, Floats] = field(default_factory=dict)
    """The computed columns of data.csv by name. `simulate` gives all that a run would, such as "rhoa_ohm_m"."""


def _prediction(result: Any) -> Prediction:
    if result.shortfall().isPresent():
        warnings.warn(f"short of the accuracy, because {result.shortfall().get()}", AccuracyWarning, stacklevel=3)
    elif not result.converged():
        warnings.warn("the solver stopped short of its tolerance", AccuracyWarning, stacklevel=3)
    return Prediction(
        np.array(result.resistances(), np.float64),
        np.array(result.relativeErrors(), np.float64),
        np.array(result.nearNull(), np.bool_),
        float(result.worstError()),
        bool(result.converged()),
        {str(name): np.array(values, np.float64) for name, values in result.columns().items()},
    )


def _configured(
    options: Any,
    mesh: str | None,
    accuracy: float | None,
    tolerance: float | None,
    grids: tuple[int, int] | None,
    threads: int | None,
    memory: float | None,
) -> Any:
    if mesh is not None:
        options = options.withMesh(str(mesh))
    if accuracy is not None:
        options = options.withAccuracy(number("accuracy", accuracy))
    if tolerance is not None:
        options = options.withTolerance(number("tolerance", tolerance))
    if grids is not None:
        options = options.withGrids(*map(int, whole("grids", shaped("grids", grids, 2))))
    if threads is not None:
        options = options.withThreads(int(whole("threads", shaped("threads", threads))))
    if memory is not None:
        options = options.withMemory(int(whole("memory", np.floor(shaped("memory", memory)), 2**63)))
    return options


class _Caller:
    """Calls Java on a thread of its own, one call at a time, so that Ctrl-C reaches Python and cancels the call."""

    def __init__(self) -> None:
        self._turn = threading.Lock()
        self._thread = ThreadPoolExecutor(1, "resistivity")
        self._cancelled = threading.Event()

    def progress(self, api: Any) -> Any:
        return jpype.JProxy(api.Progress, dict={"report": lambda *_: None, "isCancelled": self._cancelled.is_set})

    def __call__(self, method: Callable[..., Any], *arguments: Any) -> Any:
        with java(), self._turn:
            self._cancelled.clear()
            call = self._thread.submit(method, *arguments)
            try:
                return call.result()
            finally:
                self._cancelled.set()
                wait([call])

    def close(self) -> None:
        """Ends the thread. The JVM would keep its record of one that had not left it."""
        self._thread.submit(jpype.JClass("java.lang.Thread").detach)
        self._thread.shutdown()


def simulate(
    model: Mapping[str, Any] | str | os.PathLike[str] | ModelFile,
    *,
    accuracy: float | None = None,
    tolerance: float | None = None,
    grids: tuple[int, int] | None = None,
    threads: int | None = None,
    memory: float | None = None,
    mesh: str | None = None,
) -> Prediction:
    """The readings that `resistivity run` gives. It writes no file.

    `model` is a model file, or a dictionary with its keys. The options are those of `Simulation`, and win over it.
    Each thread keeps its last model's survey, files and meshes, and uses them again where they still serve.
    """
    file = unwrap("model", model if isinstance(model, ModelFile) else ModelFile(model), ModelFile)
    with java() as api, closing(_Caller()) as call:
        for note in map(str, file.survey().notes()):
            if note.startswith("warning: "):
                warnings.warn(note.removeprefix("warning: "), stacklevel=2)
        options = _configured(file.options(), mesh, accuracy, tolerance, grids, threads, memory)
        result = call(simulator().simulate, file, options.withProgress(call.progress(api)))
    return _prediction(result)


class Simulation:
    """A survey and a parameter grid, ready to predict any resistivities. Use it in `with`, or close it."""

    def __init__(
        self,
        survey: Survey | ModelFile,
        grid: ParameterGrid,
        like: ArrayLike | None = None,
        *,
        sensitivities: bool = False,
        accuracy: float | None = None,
        tolerance: float | None = None,
        grids: tuple[int, int] | None = None,
        threads: int | None = None,
        memory: float | None = None,
        scaling: bool = False,
        mesh: str | None = None,
    ) -> None:
        """Chooses meshes for one model and freezes them, so that predictions are smooth in the model.

        Args:
            survey: a model file also brings its settings, and its earth as the model to choose grids for.
            like: resistivities to choose the grids for; by default moderate, smooth contrasts.
            sensitivities: keep every electrode's field, which `sensitivity` needs.
            accuracy: the relative error of a reading that the grids are chosen for; by default 0.01.
            tolerance: the relative error that iteration may leave in a reading; by default 0.07 of the accuracy.
            grids: the fewest and the most nested grids, which makes them tensor grids.
            threads: by default all cores.
            memory: the most bytes that the solver may hold; by default four fifths of the heap.
            scaling: let any cells scale a model file's earth, as its own cells do, in place of filling them.
            mesh: "auto", which is the default, "tensor", "section" or "fitted".
        """
        self._call = _Caller()
        with java() as api:
            subject = [unwrap("survey", survey, Survey, ModelFile), unwrap("grid", grid, ParameterGrid)]
            options = subject[0].options() if isinstance(survey, ModelFile) else api.Options.defaults()
            if like is not None:
                subject[0] = subject[0].survey() if isinstance(survey, ModelFile) else subject[0]
                subject.append(doubles(per_cell("like", like, grid.shape)))
            if sensitivities:
                options = options.withSensitivities()
            if scaling:
                options = options.withScaling()
            options = _configured(options, mesh, accuracy, tolerance, grids, threads, memory)
            self._java = self._call(api.Simulation.prepare, *subject, options.withProgress(self._call.progress(api)))
        self._cells = grid.shape
        self._sensitive = sensitivities
        if self._java.shortfall().isPresent():
            warnings.warn(str(self._java.shortfall().get()), AccuracyWarning, stacklevel=2)

    def predict(self, resistivities: ArrayLike) -> Prediction:
        """The readings for one resistivity per parameter, in ohm m: flat, or indexed [i, j, k]."""
        values = doubles(per_cell("resistivities", resistivities, self._cells))
        return _prediction(self._call(self._java.predict, values))

    def chargeabilities(self, resistivities: ArrayLike) -> Floats:
        """The apparent chargeabilities of a model file's materials with these resistivities. It predicts twice."""
        values = doubles(per_cell("resistivities", resistivities, self._cells))
        return np.array(self._call(self._java.chargeabilities, values), np.float64)

    def sensitivity(self, *, log: bool = False) -> Sensitivity:
        """∂R / ∂ ln ρ at the last prediction, or if `log` ∂ ln |R| / ∂ ln ρ. It needs no further solve."""
        if not self._sensitive:
            raise RuntimeError("make the Simulation with sensitivities=True to have sensitivities")
        with java() as api:
            response = api.Sensitivity.Of.LOG_RESISTANCE if log else api.Sensitivity.Of.RESISTANCE
        return Sensitivity(self, self._call(self._java.sensitivity, response))

    @property
    def mesh(self) -> str:
        """The kind of mesh that was taken."""
        return str(self._java.mesh())

    @property
    def geometric_factors(self) -> Floats:
        """Per reading, the k in m that makes k R the apparent resistivity; NaN if it is infinite."""
        return np.array(self._java.geometricFactors(), np.float64)

    @property
    def grid_nodes(self) -> list[int]:
        """The nodes of each frozen grid, coarsest first."""
        return [int(nodes) for nodes in self._java.gridNodes()]

    def close(self) -> None:
        """Frees its threads and memory."""
        self._call(self._java.close)

    def __enter__(self) -> Simulation:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class Sensitivity:
    """J, with a row per reading and a column per parameter. `scipy.sparse.linalg.aslinearoperator` takes it.

    It reads the simulation's fields, so after the next prediction its methods raise RuntimeError.
    """

    dtype = np.dtype(np.float64)

    def __init__(self, simulation: Simulation, wrapped: Any) -> None:
        self._simulation = simulation
        self._java = wrapped
        self.shape = (len(simulation.geometric_factors), int(np.prod(simulation._cells)))

    def matvec(self, v: ArrayLike) -> Floats:
        """J v, for one value per parameter, without forming J."""
        values = per_cell("v", _without_column_axis(v), self._simulation._cells)
        return np.array(self._simulation._call(self._java.times, doubles(values)), np.float64)

    def rmatvec(self, w: ArrayLike) -> Floats:
        """Jᵀ w, for one value per reading, without forming J."""
        values = shaped("w", _without_column_axis(w), self.shape[0])
        return np.array(self._simulation._call(self._java.transposeTimes, doubles(values)), np.float64)

    def toarray(self) -> NDArray[np.float32]:
        """All of J, computed anew. It takes four bytes an entry, and as much in the JVM while it is copied."""
        columns = self._simulation._call(self._java.columns)
        matrix = np.empty(self.shape, np.float32, order="F")
        for parameter, column in enumerate(columns):
            matrix[:, parameter] = memoryview(column)
        return matrix


def _without_column_axis(vector: ArrayLike) -> ArrayLike:
    """SciPy's operators also pass vectors of shape (n, 1)."""
    return vector[:, 0] if isinstance(vector, np.ndarray) and vector.shape[1:] == (1,) else vector
