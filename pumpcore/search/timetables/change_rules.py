"""Limits on how often something changes in a day: a valve's operations, and the output of a source."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...scenario.horizon import Span
from ...scenario.operations import busiest_day, operation_times
from ...scenario.scenario import PumpSetup
from ...scenario.schedule import Schedule
from .parameters import NUDGE

TOGETHER = 2 * NUDGE
"""Seconds. Two switches that have each been nudged from one time are at most this far apart."""


@dataclass(frozen=True)
class ChangeRule:
    """Some pumps and valves change only so often in a day. Those that switch together make one change."""

    members: dict[str, PumpSetup]
    most: int
    days: Sequence[Span]

    def changes(self, schedule: Schedule) -> list[int]:
        """When each change of the busiest day begins."""
        times = sorted(time for name, setup in self.members.items() for time in operation_times(schedule, name, setup))
        apart = TOGETHER if len(self.members) > 1 else 0
        return busiest_day([b for a, b in pairwise([-TOGETHER - 1, *times]) if b - a > apart], self.days)

    def spare(self, schedule: Schedule) -> int:
        """Negative if there are too many changes."""
        return self.most - len(self.changes(schedule))

    def switch_together(self, schedule: Schedule, one: str, other: str) -> bool:
        times, others = (np.ravel(schedule.periods(name, joined=False)) for name in (one, other))
        return len(times) == len(others) > 0 and bool(np.abs(times - others).max() <= TOGETHER)

    def kept_by(self, schedule: Schedule) -> Schedule:
        """The two changes that are nearest to each other meet half way, until there are few enough."""
        for _ in range(sum(len(schedule.switches(name)) for name in self.members)):
            if len(times := self.changes(schedule)) <= self.most:
                break
            if len(times) == 1:
                return self._unchanged(schedule)
            first, last = min(pairwise(times), key=lambda pair: pair[1] - pair[0])
            middle, beyond = (first + last) // 2 if first else 0, min(last + TOGETHER, schedule.length - 1)
            for name in self.members:
                before, after = schedule.speeds_at(name, np.array([max(first - 1, 0), beyond])).tolist()
                schedule = schedule.painted(name, first, middle, before).painted(name, middle, beyond, after)
        return schedule

    def _unchanged(self, schedule: Schedule) -> Schedule:
        for name, setup in self.members.items():
            speeds = [speed for _, speed in schedule.switches(name)]
            speed = speeds[0] if setup.running is None else (max(speeds) or 1.0) * setup.running
            schedule = schedule.painted(name, 0, schedule.length, speed)
        return schedule
