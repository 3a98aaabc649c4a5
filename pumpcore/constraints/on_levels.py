"""Limits on the tanks' levels. The planner carries levels through the day, so it sees these as linear."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import ClassVar, Self

import numpy as np

from ..arrays import Flags, Floats, Ints
from ..epanet.readings import Trace
from ..epanet.tanks import TankShapes
from ..epanet.units import Unit, Units
from ..messages import Wording
from .constraint import Basis, Constraint
from .violation import SimulatedDay, Violation, told_apart

LEVEL_TOLERANCE = 0.0002
"""Metres. The engine ends a step at a whole second, in which a level moves about this far."""
_LEAST_SPAN = 0.01
"""Metres. A tank with no range at all is taken to have this, to size its faults by."""
_PACE = 0.5
"""The share of the quickest recovery that is asked for. The rest leaves room for the other tanks and limits."""
_LATE_START = 0.01
"""Share of the tank's range, for a start that waits for the time grid."""


@dataclass(frozen=True, eq=False)
class LevelConstraint(Constraint):
    sign: ClassVar[int]
    """1 for a minimum, and -1 for a maximum."""
    at_end: ClassVar[bool] = False
    """Whether it applies only when the day ends."""

    @abstractmethod
    def slack(self, tanks: TankShapes, levels: Floats, times: Ints | None = None) -> Floats:
        """[row, limit] for [row, tank] of levels, at these times or at the day's end. Below zero breaks a limit."""

    @abstractmethod
    def slope(self, tanks: TankShapes, levels: Floats) -> Floats:
        """[limit, tank]: how the slacks change for a metre more, at one row of levels."""


@dataclass(frozen=True, eq=False)
class TankLevelLimit(LevelConstraint):
    """A level for each tank."""

    asset_kind = "tank"
    wording: ClassVar[Wording]

    recoveries: tuple[Recovery, ...] = field(default=(), kw_only=True)

    @classmethod
    def unit(cls, units: Units) -> Unit:
        return units.length

    @property
    def varies(self) -> bool:
        """Whether some tank's limit changes during the day."""
        return bool(self.recoveries)

    def limit_at(self, times: Ints) -> Floats:
        """[time, tank]"""
        limits = np.tile(self.limit, (len(times), 1))
        for recovery in self.recoveries:
            limits[:, recovery.tank] -= self.sign * recovery.at(times)
        return limits

    def slack(self, tanks: TankShapes, levels: Floats, times: Ints | None = None) -> Floats:
        return self.sign * (levels - (self.limit_at(times) if self.varies and times is not None else self.limit))

    def recovering(self, basis: Basis, wording: Wording) -> Self:
        """The limit with time to come back for each tank that starts beyond it, under operating limits."""
        network, recoveries, notices = basis.network, [], []
        start, unit = basis.own_days[0].levels[:1], network.units.length
        beyond = self.slack(network.tank_shapes, start)[0] < -LEVEL_TOLERANCE
        for k in np.flatnonzero(beyond & basis.operating).tolist():
            quickest, tank = basis.trials.steered(k, up=self.sign > 0), network.tanks[k]
            if found := Recovery.of(k, self.slack(network.tank_shapes, quickest.levels)[:, k], quickest, tank.span):
                recoveries.append(found)
                back = basis.horizon.moment(int(found.times[-1]))
                notices.append(wording(tank=tank.id, limit=unit.measure(self.limit[k]), time=back))
        return replace(self, recoveries=tuple(recoveries), notices=tuple(notices))

    def slope(self, tanks: TankShapes, levels: Floats) -> Floats:
        return self.sign * np.eye(len(self.limit))

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        return self.violations_of(day, ~self.excused(day))

    def excused(self, day: SimulatedDay) -> Flags:
        """The model's own controls are not asked to bring a tank back at a planner's pace."""
        recovering = [recovery.tank for recovery in self.recoveries if day.own_controls]
        back = self.slack(day.network.tank_shapes, day.trace.levels[-1:])[0] >= 0
        return np.asarray(np.isin(np.arange(len(self.limit)), recovering) & back)

    def violations_of(self, day: SimulatedDay, checked: Flags) -> Iterator[Violation]:
        trace, rows = day.trace, slice(-1 if self.at_end else 0, None)
        if self.at_end and not trace.complete:
            return
        slacks = self.slack(day.network.tank_shapes, trace.levels[rows], trace.times[rows])
        for k in np.flatnonzero(checked & (slacks.min(axis=0) < -LEVEL_TOLERANCE)):
            tank, row = day.network.tanks[k], slacks[:, k].argmin()
            time, level, size = trace.times[rows][row], trace.levels[rows][row, k], max(tank.span, _LEAST_SPAN)
            limit = level - self.sign * slacks[row, k] if self.varies else self.limit[k]
            fields = told_apart(day.network.units.length, level, limit)
            yield day.violation(self.wording, "tank", tank.id, time, level, limit, -slacks[row, k] / size, **fields)


@dataclass(frozen=True, eq=False)
class Recovery:
    """How far beyond its limit a tank may be, from the start until it must be back.

    A tank that starts the day beyond its floor or its ceiling is no fault of the plan, but must be brought back.
    """

    tank: int
    times: Ints
    allowance: Floats
    """Metres. The last is 0."""

    @classmethod
    def of(cls, tank: int, slacks: Floats, quickest: Trace, span: float) -> Recovery | None:
        """`slacks` are the tank's on the day that brings it back quickest. None if even that day does not."""
        if not quickest.complete or slacks[-1] < 0:
            return None
        asked = slacks - (1 - _PACE) * np.abs(slacks - slacks[0]) - _LATE_START * span
        allowance = np.maximum.accumulate(np.maximum(-asked, 0.0)[::-1])[::-1]  # once gained, a level stays gained
        back = int(np.argmax(allowance == 0)) or len(allowance) - 1
        return cls(tank, quickest.times[: back + 1], np.append(allowance[:back], 0.0))

    def at(self, times: Ints) -> Floats:
        return np.interp(times, self.times, self.allowance)
