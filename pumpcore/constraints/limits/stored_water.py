"""The water in all tanks together at the end of the day."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, Self

from ...arrays import Floats, Ints
from ...epanet.tanks import TankShapes
from ...epanet.units import Unit, Units
from ...messages import Wording
from ..constraint import Basis, LimitField, typed_or
from ..on_levels import LevelConstraint
from ..violation import SimulatedDay, Violation

_TOLERANCE = 0.01
"""m³. Far less than can be read from a level."""


@dataclass(frozen=True, eq=False)
class _StoredWater(LevelConstraint):
    asset_kind = "network"
    at_end = True
    wording: ClassVar[Wording]

    @classmethod
    def unit(cls, units: Units) -> Unit:
        return units.volume

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        return cls(typed_or([getattr(basis.scenario.limits, cls.kind)], -cls.sign * math.inf))

    def slack(self, tanks: TankShapes, levels: Floats, times: Ints | None = None) -> Floats:
        return self.sign * (tanks.stored(levels)[:, None] - self.limit)

    def slope(self, tanks: TankShapes, levels: Floats) -> Floats:
        return self.sign * tanks.areas(levels[None])

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        if not (math.isfinite(limit := self.limit[0]) and day.trace.complete):
            return
        if (slack := self.slack(day.network.tank_shapes, day.trace.levels[-1:])[0, 0]) < -_TOLERANCE:
            stored, unit = limit + self.sign * slack, day.network.units.volume
            fields = {"reached": unit.measure(stored, 0), "bound": unit.measure(limit, 0)}
            yield day.violation(
                self.wording, "network", "", day.trace.length, stored, limit, -slack / max(limit, stored), **fields
            )


@dataclass(frozen=True, eq=False)
class MinStoredWater(_StoredWater):
    kind = "min_end_volume"
    sign = 1
    wording = Wording(
        "min_end_volume", "The tanks end the day at {time} with {reached}, below the limit of {bound}{step}."
    )
    typed_in = LimitField(
        "",
        "min_end_volume",
        Wording("min_end_volume_label", "Minimum"),
        Wording("min_end_volume_meaning", "The tanks together must hold at least this when the plan ends."),
        Wording("min_end_volume_of", "the minimum stored volume"),
        decimals=0,
        has_default=False,
    )


@dataclass(frozen=True, eq=False)
class MaxStoredWater(_StoredWater):
    kind = "max_end_volume"
    sign = -1
    wording = Wording(
        "max_end_volume", "The tanks end the day at {time} with {reached}, above the limit of {bound}{step}."
    )
    typed_in = LimitField(
        "",
        "max_end_volume",
        Wording("max_end_volume_label", "Maximum"),
        Wording("max_end_volume_meaning", "The tanks together must hold at most this when the plan ends."),
        Wording("max_end_volume_of", "the maximum stored volume"),
        decimals=0,
        has_default=False,
    )
