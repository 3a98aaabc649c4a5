"""From a method's numbers to a schedule: bits, speeds, or lengths of time on and off."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...scenario.horizon import Horizon
from ...scenario.schedule import Run, Schedule
from ..timetables.parameters import TIMETABLE
from ..timetables.repair import slots_within_rules
from ..timetables.rules import PumpRules
from .spaces import Box, Durations
from .transfer import TRANSFERS

_ONE_DAY = Horizon()


class Timetable:
    """The plan cut into slots, the last of which may be short. `idle` pumps are listed, and stay off."""

    def __init__(
        self, pumps: Sequence[PumpRules], slot: int, horizon: Horizon = _ONE_DAY, idle: Sequence[str] = ()
    ) -> None:
        self.pumps = tuple(pumps)
        self.edges = [*range(0, horizon.length, slot), horizon.length]
        self.slots = len(self.edges) - 1
        self.size = len(self.pumps) * self.slots
        self.all_off = horizon.schedule(dict.fromkeys([*idle, *(pump.id for pump in pumps)], ()))
        self._usual = np.array([[pump.within_range(1.0)] for pump in pumps])  # of a pump that is simply on
        self._min = np.array([[pump.low] for pump in pumps])
        self._max = np.array([[pump.high] for pump in pumps])

    @property
    def box(self) -> Box:
        """The bounds of `from_reals`."""
        variable = np.repeat(self._min < self._max, self.slots)
        return Box(np.where(variable, 0.0, -1.0), np.where(variable, np.repeat(self._max, self.slots), 1.0))

    def from_bits(self, bits: Flags) -> Schedule:
        """One bit for each pump and slot, pump by pump."""
        return self._schedule(bits.reshape(-1, self.slots) * self._usual)

    def from_reals(self, position: Floats) -> Schedule:
        """A variable-speed pump's number is its speed, and it is off below its range.

        Another pump is on where the S-shaped transfer function of its number is above a half.
        """
        x = position.reshape(-1, self.slots)
        speeds = np.where(x >= self._min, np.clip(x.round(TIMETABLE.speed_decimals), self._min, self._max), 0.0)
        switched = (TRANSFERS["TF2"].chance(x) > 0.5) * self._usual
        return self._schedule(np.where(self._min < self._max, speeds, switched))

    def switched_off(self, schedule: Schedule, times: Mapping[str, Ints]) -> Schedule:
        """The schedule with some pumps off in every slot that holds one of their `times`."""
        starts = np.array(self.edges[:-1])
        speeds = np.array([schedule.speeds_at(pump.id, starts) for pump in self.pumps])
        for row, pump in zip(speeds, self.pumps, strict=True):
            if pump.id in times:
                row[starts.searchsorted(times[pump.id], "right") - 1] = 0.0
        return self._schedule(speeds)

    def _schedule(self, speeds: Floats) -> Schedule:
        runs = dict(self.all_off.runs)
        for pump, row in zip(self.pumps, speeds.tolist(), strict=True):
            found, first = [], 0
            for speed, slots in groupby(slots_within_rules(row, self.edges, pump)):
                last = first + len(list(slots))
                if speed:
                    found.append(Run(self.edges[first], self.edges[last], speed))
                first = last
            runs[pump.id] = tuple(found)
        return replace(self.all_off, runs=runs)


class Triggers:
    """Relative time triggers: two lengths, in slots, for each start. The pump changes state after each length.

    What is left of the day is thus in the first state again, and joins it around the clock without another start.
    """

    def __init__(self, timetable: Timetable, starts: Sequence[int], first_on: bool, exactly: bool = False) -> None:
        # A pump that may not start still has the choice of on or off all day, to which the repair reduces it.
        counts = [2 * min(max(count, 1), timetable.slots // 2) for count in starts]
        self.space = Durations(counts, timetable.slots, low=int(exactly))
        self._timetable, self._first_on = timetable, first_on

    def decode(self, lengths: Ints) -> Schedule:
        slots = np.arange(self._timetable.slots)
        changes = np.array([lengths[group].cumsum().searchsorted(slots, "right") for group in self.space.groups])
        return self._timetable.from_bits(changes % 2 != self._first_on)
