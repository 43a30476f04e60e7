"""3D DC-resistivity predictions and sensitivities, as NumPy arrays. Bad input raises ValueError."""

from ._jvm import start
from ._simulation import AccuracyWarning, Prediction, Sensitivity, Simulation, simulate
from ._site import ModelFile, ParameterGrid, Survey

__all__ = [
    "AccuracyWarning",
    "ModelFile",
    "ParameterGrid",
    "Prediction",
    "Sensitivity",
    "Simulation",
    "Survey",
    "simulate",
    "start",
]
