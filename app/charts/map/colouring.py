"""Pressure, flow or water age as five classes of colour. Line width or dot size repeats the class."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QColor

from pumpcore.arrays import Ints
from pumpcore.evaluation import Age, States

from ...widgets import formatting
from ...widgets.text import tr
from ...widgets.theme import Colors
from .geometry import Geometry

Quantity = Literal["pressure", "flow", "age"]
Values = NDArray[np.floating]

# From the class that asks for attention to the one that does not. Red is kept for broken limits.
_WARM_TO_COOL = {False: "#8c3b0a #e88a24 #93a845 #2a9db5 #28479c", True: "#ff8a3d #f7cf6b #a9d98a #4cc3d9 #6487f0"}
_FAINT_TO_STRONG = {False: "#b4bfcc #74b3d8 #2f8fce #1a5cab #3b1f8c", True: "#4b5868 #3b79a8 #3fa7e0 #7fd6f5 #e2f8ff"}


@dataclass(frozen=True, eq=False)
class Colouring:
    """The classes are fixed for the whole day, so that colours can be compared from hour to hour."""

    quantity: Quantity
    title: str
    edges: tuple[float, ...]
    """Between the classes, in the model's own unit."""
    unit_size: float = 1.0

    @property
    def count(self) -> int:
        return len(self.edges) + 1

    def colours(self, look: Colors) -> list[QColor]:
        ramp = (_FAINT_TO_STRONG if self.quantity == "flow" else _WARM_TO_COOL)[look.dark].split()
        ramp = ramp[::-1] if self.quantity == "age" else ramp
        return [QColor(ramp[k]) for k in np.linspace(0, 4, self.count).round().astype(int)]

    def weights(self) -> list[float]:
        """From 0 to 1: how heavy each class is drawn. Low pressure, high flow and old water stand out."""
        weights: list[float] = np.linspace(0, 1, self.count).tolist()
        return weights[::-1] if self.quantity == "pressure" else weights

    def labels(self) -> list[str]:
        marks = [formatting.compact(edge, 6) for edge in self.edges]
        return [f"< {marks[0]}", *(f"{low}–{high}" for low, high in pairwise(marks)), f"≥ {marks[-1]}"]

    def classes(self, values: Values) -> Ints:
        return np.digitize(values / self.unit_size, self.edges)


def round_edges(values: Values, shares: tuple[float, ...]) -> tuple[float, ...]:
    """Round numbers near these quantiles."""
    sample = values.ravel()[:: max(values.size // 50_000, 1)]
    sample = sample[np.isfinite(sample) & (sample > 1e-6)]
    if not len(sample):
        return (1.0,)
    marks = np.quantile(sample, shares).tolist()
    for digits in (1, 2, 3):
        edges = sorted({round(mark, digits - 1 - math.floor(math.log10(mark))) for mark in marks})
        if len(edges) == len(marks):
            break
    return tuple(edges)


def _junctions(geometry: Geometry) -> list[int]:
    return [k for k, node in enumerate(geometry.network.nodes) if node.kind == "junction"]


def pressure_colouring(geometry: Geometry, states: States) -> Colouring:
    unit = geometry.network.units.pressure
    edges = round_edges(states.pressure[:, _junctions(geometry)] / unit.si, (0.08, 0.3, 0.6, 0.85))
    return Colouring("pressure", tr("Pressure ({})").format(unit.name), edges, unit.si)


def flow_colouring(geometry: Geometry, states: States) -> Colouring:
    unit = geometry.network.units.flow
    edges = round_edges(abs(states.flow) / unit.si, (0.35, 0.6, 0.8, 0.93))
    return Colouring("flow", tr("Flow ({})").format(unit.name), edges, unit.si)


def age_colouring(geometry: Geometry, age: Age) -> Colouring:
    edges = round_edges(age.hours[:, _junctions(geometry)], (0.2, 0.45, 0.7, 0.9))
    return Colouring("age", tr("Water age (h)"), edges)
