"""One tank, and all tanks of a network as arrays for arithmetic on many rows of levels at once."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats

_LEAST = 1e-3
"""m² or m. A tank with no surface or no range is given this, so that it can be divided by."""


@dataclass(frozen=True)
class Tank:
    """Levels are metres above the tank's bottom."""

    id: str
    index: int
    elevation: float
    level: float
    min_level: float
    max_level: float
    shape: tuple[tuple[float, float], ...]
    """(level, m³) from the volume curve, or the two ends of a cylinder."""

    @property
    def span(self) -> float:
        return self.max_level - self.min_level

    @property
    def area(self) -> float:
        """The mean surface area between the minimum and the maximum level."""
        return (self.volume(self.max_level) - self.volume(self.min_level)) / max(self.span, 1e-9)

    def volume(self, level: float) -> float:
        return float(self.volumes(np.array(level)))

    def volumes(self, levels: Floats) -> Floats:
        return np.interp(levels, [point[0] for point in self.shape], [point[1] for point in self.shape])

    def level_at(self, share: float) -> float:
        """The level at a share (0 to 1) of the way from the minimum to the maximum."""
        return self.min_level + share * self.span


class TankShapes:
    """Levels are [row, tank], in metres above each tank's bottom."""

    def __init__(self, tanks: Sequence[Tank]) -> None:
        self.bottom = np.array([tank.min_level for tank in tanks], dtype=float)
        self.top = np.array([tank.max_level for tank in tanks], dtype=float)
        self.span = np.maximum(self.top - self.bottom, _LEAST)
        self.area = np.maximum(np.array([tank.area for tank in tanks], dtype=float), _LEAST)
        """The mean surface."""
        self.capacity = np.maximum(np.array([tank.volume(tank.max_level) for tank in tanks]), _LEAST**2)
        self._curves = [np.array(tank.shape).T for tank in tanks]

    def __len__(self) -> int:
        return len(self._curves)

    def volumes(self, levels: Floats) -> Floats:
        volumes = np.empty_like(levels)
        for k, (heights, held) in enumerate(self._curves):
            volumes[:, k] = np.interp(levels[:, k], heights, held)
        return volumes

    def areas(self, levels: Floats) -> Floats:
        """Each tank's surface at its level."""
        areas = np.tile(self.area, (len(levels), 1))
        for k, (heights, held) in enumerate(self._curves):
            if len(heights) > 2:
                piece = np.clip(np.searchsorted(heights, levels[:, k]) - 1, 0, len(heights) - 2)
                areas[:, k] = np.maximum(np.diff(held) / np.diff(heights), _LEAST)[piece]
        return areas

    def stored(self, levels: Floats) -> Floats:
        """m³ in all tanks, for each row. Beyond its range, a tank goes on with its mean surface."""
        inside = np.clip(levels, self.bottom, self.top)
        return np.asarray(self.volumes(inside).sum(axis=1) + (levels - inside) @ self.area)
