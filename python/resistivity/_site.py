"""What is simulated: surveys, parameter cells and model files."""

from __future__ import annotations

import math
import os
import threading
from collections.abc import Mapping
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Floats, doubles, ints, number, path, shaped, tree
from ._jvm import java

_of_thread = threading.local()


def simulator() -> Any:
    """The calling thread's Simulator, which keeps its last model's survey and meshes."""
    if not hasattr(_of_thread, "simulator"):
        with java() as api:
            _of_thread.simulator = api.Simulator()
    return _of_thread.simulator


class _Wrapper:
    _java: Any


_W = TypeVar("_W", bound=_Wrapper)


def _wrap(kind: type[_W], wrapped: Any) -> _W:
    wrapper = kind.__new__(kind)
    wrapper._java = wrapped
    return wrapper


def unwrap(name: str, value: object, *kinds: type[_Wrapper]) -> Any:
    if not isinstance(value, kinds):
        wanted = " or ".join(f"resistivity.{kind.__name__}" for kind in kinds)
        raise ValueError(f"{name} is a {type(value).__module__}.{type(value).__name__}; give a {wanted}")
    return value._java


class Survey(_Wrapper):
    """Electrodes, readings and the ground's surface. Lengths are in metres, with x east, y north and z elevation."""

    def __init__(self, electrodes: ArrayLike, readings: ArrayLike, ground: ArrayLike | None = None) -> None:
        """Takes rows of x, y, z and rows of A, B, M, N. Electrodes count from 1, and 0 is a remote one.

        `ground` holds rows of x, y, z on the surface. Without it, the surface passes through the electrodes.
        """
        with java() as api:
            surface = [] if ground is None else [doubles(shaped("ground", ground, None, 3))]
            self._java = api.Survey.of(
                doubles(shaped("electrodes", electrodes, None, 3)),
                ints("readings", shaped("readings", readings, None, 4)),
                *surface,
            )

    @staticmethod
    def read(file: str | os.PathLike[str], electrodes: str | os.PathLike[str] | None = None) -> Survey:
        """Reads a survey file of any known format, with the true positions from a table if one is named."""
        with java() as api:
            return _wrap(Survey, api.Survey.read(path(file), *([] if electrodes is None else [path(electrodes)])))

    @property
    def electrodes(self) -> Floats:
        """Rows of x, y, z, as placed on or under the ground."""
        return np.array(self._java.electrodes(), np.float64).reshape(-1, 3)

    @property
    def readings(self) -> NDArray[np.int64]:
        """Rows of A, B, M, N."""
        return np.array(self._java.readings(), np.int64).reshape(-1, 4)

    @property
    def observed(self) -> Floats:
        """The measured resistances, in ohm and signed; NaN where the file has none."""
        return np.array(self._java.observed(), np.float64)

    @property
    def observed_errors(self) -> Floats:
        """The file's errors, as fractions of the resistances; NaN where it has none. Instruments may write 0."""
        return np.array(self._java.observedErrors(), np.float64)

    @property
    def flags(self) -> list[str]:
        """Per reading, its flaw, such as "zero-current", or the empty string."""
        return [str(flag) for flag in self._java.flags()]

    @property
    def notes(self) -> list[str]:
        """How the file was read, where the ground was put, and warnings."""
        return [str(note) for note in self._java.notes()]


class ParameterGrid(_Wrapper):
    """Tensor cells, each of one resistivity. The outermost reach on without limit.

    Cell (i, j, k) is parameter i + nx (j + ny k), with z from the bottom up: `flat.reshape(grid.shape, order="F")`.
    """

    def __init__(self, x: ArrayLike, y: ArrayLike, z: ArrayLike, *, draped: bool = False) -> None:
        """Takes increasing edges. z is elevation, which needs level ground, or if `draped` height above the ground."""
        with java() as api:
            edges = [doubles(shaped(name, values, None)) for name, values in (("x", x), ("y", y), ("z", z))]
            self._java = (api.ParameterGrid.draped if draped else api.ParameterGrid.of)(*edges)

    @staticmethod
    def under(survey: Survey, width: float = math.nan, depth: float = math.nan) -> ParameterGrid:
        """Draped cells that suit a survey, about so wide and down to that depth if these are given."""
        with java() as api:
            sizes = number("width", width), number("depth", depth)
            return _wrap(ParameterGrid, api.ParameterGrid.under(unwrap("survey", survey, Survey), *sizes))

    def placed(self, east: float, north: float, azimuth: float = 90) -> ParameterGrid:
        """These edges measured from (east, north), with x along an azimuth in degrees clockwise from north."""
        with java():
            placement = number("east", east), number("north", north), number("azimuth", azimuth)
            return _wrap(ParameterGrid, self._java.placed(*placement))

    @property
    def shape(self) -> tuple[int, int, int]:
        nx, ny, nz = map(int, self._java.shape())
        return nx, ny, nz

    @property
    def count(self) -> int:
        return int(self._java.count())

    @property
    def edges(self) -> list[Floats]:
        """Along x, y and z."""
        return [np.array(self._java.edges(axis), np.float64) for axis in range(3)]

    def centres(self, survey: Survey) -> Floats:
        """Per parameter, the east, north and elevation of its centre under that survey's ground."""
        with java():
            return np.array(self._java.centres(unwrap("survey", survey, Survey)), np.float64).reshape(-1, 3)


class ModelFile(_Wrapper):
    """A model file, as `resistivity run` reads it."""

    def __init__(self, file: str | os.PathLike[str] | Mapping[str, Any]) -> None:
        """Takes a path, or a dictionary with a file's keys, whose paths start from the working directory."""
        with java():
            if isinstance(file, Mapping):
                self._java = simulator().read(tree(file), path(""))
            elif isinstance(file, (str, os.PathLike)):
                self._java = simulator().read(path(file))
            else:
                raise ValueError(f"the model is a {type(file).__name__}; give a path or a dictionary")

    @property
    def survey(self) -> Survey:
        return _wrap(Survey, self._java.survey())

    def cells(self) -> ParameterGrid:
        """The fewest cells that part the layers, gridded cells and bodies; a curved body by its bounding box."""
        with java():
            return _wrap(ParameterGrid, self._java.cells())

    def resistivities(self, grid: ParameterGrid) -> Floats:
        """The earth's resistivity at each cell's centre, in ohm m."""
        with java():
            return np.array(self._java.resistivities(unwrap("grid", grid, ParameterGrid)), np.float64)
