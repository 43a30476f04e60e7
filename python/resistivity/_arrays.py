"""Checks the caller's values, and copies them to Java's types. The ranges are checked in Java."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]


def reals(name: str, values: ArrayLike) -> Floats:
    if np.ma.is_masked(values):
        raise ValueError(f"{name} has masked values; fill them")
    try:
        array = np.asarray(values)
    except ValueError:
        raise ValueError(f"{name} has rows of different lengths") from None
    if array.dtype.kind not in "iuf":
        raise ValueError(f"{name} must hold real numbers, not {array.dtype}")
    return array.astype(np.float64, copy=False)


def shaped(name: str, values: ArrayLike, *shape: int | None) -> Floats:
    """The values, which must have that shape. None stands for any length."""
    array = reals(name, values)
    if array.ndim != len(shape) or any(n not in (None, array.shape[axis]) for axis, n in enumerate(shape)):
        wanted = f"the shape {shape}".replace("None", "n") if shape else "one number"
        raise ValueError(f"{name} has the shape {array.shape}; give {wanted}")
    return array


def per_cell(name: str, values: ArrayLike, shape: tuple[int, int, int]) -> Floats:
    """One value per parameter, from a flat array or from one indexed [i, j, k]."""
    array = reals(name, values)
    flat = (shape[0] * shape[1] * shape[2],)
    if array.shape not in (flat, shape):
        raise ValueError(f"{name} has the shape {array.shape}; give {flat} or {shape}")
    return array.ravel(order="F")


def number(name: str, value: float) -> float:
    return float(shaped(name, value))


def whole(name: str, array: Floats, limit: float = 2**31) -> NDArray[np.int64]:
    unfit = array[(array != np.round(array)) | (np.abs(array) >= limit)]
    if unfit.size:
        raise ValueError(f"{name}: {unfit[0]:g} is not a whole number below {limit:g}")
    return array.astype(np.int64)


def doubles(array: Floats) -> Any:
    return jpype.JArray(jpype.JDouble)(np.ascontiguousarray(array).ravel())


def ints(name: str, array: Floats) -> Any:
    return jpype.JArray(jpype.JInt)(whole(name, array).astype(np.int32).ravel())


def path(file: str | os.PathLike[str]) -> Any:
    """Absolute, since the JVM does not follow os.chdir."""
    return jpype.JClass("java.io.File")(os.path.join(os.getcwd(), os.path.expanduser(file))).toPath()


def tree(value: object, depth: int = 0) -> Any:
    """Nested dictionaries, sequences and arrays as Java's maps and lists, with each scalar as the text of a file."""
    if depth > 20:
        raise ValueError("the model's values are nested deeper than the limit of 20")
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, Mapping):
        entries = jpype.JClass("java.util.LinkedHashMap")()
        for key, entry in value.items():
            entries.put(str(key), tree(entry, depth + 1))
        return entries
    if isinstance(value, (list, tuple, range)):
        return jpype.JArray(jpype.JObject)([tree(item, depth + 1) for item in value])
    return None if value is None else str(value)
