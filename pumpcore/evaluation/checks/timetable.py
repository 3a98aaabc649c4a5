"""When the pumps are on: starts, short runs and rests, speeds, and the operator's windows."""

from collections.abc import Collection, Iterator

import numpy as np

from ...clock import DAY, HOUR, MINUTE
from ...epanet.network import Network
from ...scenario.fit import typed_for_pump
from ...scenario.scenario import Scenario
from ...scenario.schedule import Schedule, Window
from ...scenario.starts import counted_starts, reset_time
from ..plan import Bounds, Violation, ViolationKind
from .subject import Subject


class TimetableChecks:
    def __init__(self, network: Network, scenario: Scenario, bounds: Bounds, clock: int) -> None:
        self._pumps, self._bounds, self._clock = network.pump_ids, bounds, clock
        self._reset = reset_time(network, scenario)
        self._setups = [scenario.setup(pump) for pump in self._pumps]
        self._typed = [typed_for_pump(scenario.limits, pump) for pump in self._pumps]
        self._subjects = [Subject("pump", pump, clock) for pump in self._pumps]

    def of(self, duty: Schedule, timetabled: Collection[str]) -> Iterator[Violation]:
        for k, (pump, setup) in enumerate(zip(self._pumps, self._setups, strict=True)):
            periods = duty.periods(pump)
            if (starts := counted_starts(duty, pump, setup, self._reset)) > (most := self._bounds.max_starts[k]):
                count = "once, @" if starts == 1 else f"{starts} times, the last @"
                words, size = f"starts {count}; its limit is {most:g}", 0.2 * (starts - most)
                yield self._subjects[k].breaks("max_starts", periods[-1][0], starts, most, words, size)
            if periods and periods != [(0, DAY)]:
                yield from self._spells(k, periods, pump in timetabled)
            if pump in timetabled:
                yield from self._speeds(k, duty)
            if setup.unavailable or setup.must_run or setup.locked:
                yield from self._windows(k, duty)

    def _spells(self, k: int, periods: list[tuple[int, int]], timetabled: bool) -> Iterator[Violation]:
        """The default lengths are for timetables. A pump under its own controls answers only to typed ones."""
        following = [start for start, _ in periods[1:]] + [periods[0][0] + DAY]
        rests = [(stop, start) for (_, stop), start in zip(periods, following, strict=True)]
        spells: tuple[tuple[ViolationKind, str, list[tuple[int, int]], float, int | None], ...] = (
            ("min_run", "runs", periods, self._bounds.min_run[k], self._typed[k].min_run),
            ("min_rest", "rests", rests, self._bounds.min_rest[k], self._typed[k].min_rest),
        )
        for kind, verb, spans, least, typed in spells:
            length, time = min((stop - start, start % DAY) for start, stop in spans)
            if length < least and (timetabled or typed is not None):
                words = f"{verb} for only {length / MINUTE:.4g} min @; the shortest allowed is {least / MINUTE:g} min"
                yield self._subjects[k].breaks(kind, time, length, least, words, 0.1 * (1 - length / least))

    def _speeds(self, k: int, duty: Schedule) -> Iterator[Violation]:
        locked = {run.speed for run in self._setups[k].locked}
        low, high = self._bounds.min_speed[k], self._bounds.max_speed[k]
        for run in duty.runs[self._pumps[k]]:
            if not low - 1e-6 <= run.speed <= high + 1e-6 and run.speed not in locked:
                words = f"runs at speed {run.speed:g} @, outside its range of {low:g} to {high:g}"
                limit = low if run.speed < low else high
                yield self._subjects[k].breaks("pump_speed", run.start, run.speed, limit, words, abs(run.speed - limit))
                return

    def _windows(self, k: int, duty: Schedule) -> Iterator[Violation]:
        pump, setup = self._pumps[k], self._setups[k]
        times = np.array([time for time, _ in duty.switches(pump)] + [DAY])
        on = duty.speeds_at(pump, times[:-1]) > 0
        needed = (*setup.must_run, *(run.window for run in setup.locked))
        demands: tuple[tuple[ViolationKind, tuple[Window, ...], bool, str], ...] = (
            ("unavailable", setup.unavailable, False, "is on @ but is out of service {}"),
            ("must_run", needed, True, "is off @ but must run {}"),
        )
        for kind, windows, wanted, words in demands:
            overlaps = [
                (max(start, times[row]), min(stop, times[row + 1]), window)
                for window in windows
                for start, stop in window.spans(self._clock)
                for row in np.flatnonzero((on != wanted) & (times[:-1] < stop) & (times[1:] > start))
            ]
            if overlaps:
                (time, _, window), size = overlaps[0], sum(stop - start for start, stop, _ in overlaps) / (4 * HOUR)
                yield self._subjects[k].breaks(kind, time, not wanted, wanted, words.format(window), size)
