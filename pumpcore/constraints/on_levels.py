"""Limits on the tanks' levels. The planner carries levels through the day, so it sees these as linear."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ..arrays import Flags, Floats
from ..epanet.tanks import TankShapes
from ..epanet.units import Unit, Units
from ..messages import Wording
from .constraint import Constraint
from .violation import SimulatedDay, Violation, told_apart

LEVEL_TOLERANCE = 0.0002
"""Metres. The engine ends a step at a whole second, in which a level moves about this far."""
_LEAST_SPAN = 0.01
"""Metres. A tank with no range at all is taken to have this, to size its faults by."""


@dataclass(frozen=True, eq=False)
class LevelConstraint(Constraint):
    sign: ClassVar[int]
    """1 for a minimum, and -1 for a maximum."""
    at_end: ClassVar[bool] = False
    """Whether it applies only when the day ends."""

    @abstractmethod
    def margin(self, tanks: TankShapes, levels: Floats) -> Floats:
        """[row, limit] for [row, tank] of levels: how far within each limit they are. Below zero breaks it."""

    @abstractmethod
    def slope(self, tanks: TankShapes, levels: Floats) -> Floats:
        """[limit, tank]: how the margins change for a metre more, at one row of levels."""


@dataclass(frozen=True, eq=False)
class TankLevelLimit(LevelConstraint):
    """A level for each tank."""

    asset_kind = "tank"
    wording: ClassVar[Wording]

    @classmethod
    def unit(cls, units: Units) -> Unit:
        return units.length

    def margin(self, tanks: TankShapes, levels: Floats) -> Floats:
        return self.sign * (levels - self.limit)

    def slope(self, tanks: TankShapes, levels: Floats) -> Floats:
        return self.sign * np.eye(len(self.limit))

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        return self.violations_of(day, np.ones(len(self.limit), dtype=bool))

    def violations_of(self, day: SimulatedDay, checked: Flags) -> Iterator[Violation]:
        trace, rows = day.trace, slice(-1 if self.at_end else 0, None)
        if self.at_end and not trace.complete:
            return
        margins = self.margin(day.network.tank_shapes, trace.levels[rows])
        for k in np.flatnonzero(checked & (margins.min(axis=0) < -LEVEL_TOLERANCE)):
            tank, row = day.network.tanks[k], margins[:, k].argmin()
            time, level, size = trace.times[rows][row], trace.levels[rows][row, k], max(tank.span, _LEAST_SPAN)
            fields = told_apart(day.network.units.length, level, self.limit[k])
            yield day.violation(
                self.wording, "tank", tank.id, time, level, self.limit[k], -margins[row, k] / size, **fields
            )
