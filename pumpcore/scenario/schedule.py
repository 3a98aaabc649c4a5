"""Timetables, and windows of clock time."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from ..arrays import Floats, Ints
from ..clock import DAY, HOUR, WEEK
from ..errors import ScenarioError
from ..messages import Clock, Date, Measure, Message, Wording
from .validate import require, whole

MAX_SPEED = 3.0
LONGEST = WEEK + 2 * HOUR
"""Of a plan: a week in which the clocks go back."""
_SPEED_DECIMALS = 8
"""Of a per cent. What lies beyond them is the rounding of binary numbers."""
_ALL_DAY = Wording("all_day", "all day")
_FROM_TO = Wording("window", "{start}–{stop}")
_ON_DATE = Wording("time_on_date", "{time} on {date}")

_RUN_OUTSIDE_DAY = Wording("run_outside_day", "Pump {pump}: a run from {start} s to {stop} s does not fit the day.")
_BAD_SPEED = Wording("bad_speed", "Pump {pump}: a speed must be above 0 and at most {highest}, not {speed}.")
_RUNS_OVERLAP = Wording("runs_overlap", "Pump {pump}: two runs overlap at {time}.")


@dataclass(frozen=True)
class Window:
    """From one clock time to another, in seconds after midnight. It may pass midnight; equal times mean all day."""

    start: int = 0
    stop: int = DAY
    date: datetime.date | None = None
    """The one date on which it begins. None is every day."""

    def __post_init__(self) -> None:
        whole(self.start, "A window's start, in seconds,", "start", 0, DAY)
        whole(self.stop, "A window's end, in seconds,", "stop", 0, DAY)

    @property
    def duration(self) -> int:
        return (self.stop - self.start) % DAY or DAY

    @property
    def always(self) -> bool:
        return self.duration == DAY and self.date is None

    def overlaps(self, other: Window) -> bool:
        if self.date is None or other.date is None:
            return any(a < d and c < b for a, b in self.spans(0) for c, d in other.spans(0))
        later = (other.date - self.date).days * DAY + other.start - self.start
        return -other.duration < later < self.duration

    def spans(self, origin: int) -> list[tuple[int, int]]:
        """Its one or two pieces on a clock face, as seconds from `origin`. For a plan, see `Horizon.spans`."""
        start = 0 if self.duration == DAY else (self.start - origin) % DAY
        stop = start + self.duration
        return [(start, stop)] if stop <= DAY else [(0, stop - DAY), (start, DAY)]

    def __str__(self) -> str:
        return str(window_message(self))


def window_message(window: Window) -> Message:
    all_day = window.duration == DAY and not (window.date and window.start)
    times = _ALL_DAY() if all_day else _FROM_TO(start=Clock(window.start), stop=Clock(window.stop))
    return _ON_DATE(time=times, date=Date(window.date)) if window.date else times


@dataclass(frozen=True, slots=True, order=True)
class Run:
    """A pump on at one speed. Times are seconds after the schedule's start."""

    start: int
    stop: int
    speed: float = 1.0


@dataclass(frozen=True)
class Schedule:
    """Runs for each pump from the clock time `start`, for `length` seconds: by default 24 hours, repeated daily.

    Runs are sorted, and those that touch at one speed are joined. Runs that touch at different speeds are a change of
    speed, not a start. A pump with no runs stays off; a pump that is not listed is left to its own controls.
    """

    runs: Mapping[str, tuple[Run, ...]] = field(default_factory=dict)
    start: int = 0
    length: int = DAY

    def __post_init__(self) -> None:
        whole(self.start, "The timetable's start, in seconds,", "start", 0, DAY - 1)
        whole(self.length, "The timetable's length, in seconds,", "length", 1, LONGEST)
        object.__setattr__(self, "runs", {pump: self._tidy(pump, runs) for pump, runs in self.runs.items()})

    def _tidy(self, pump: str, runs: Iterable[Run]) -> tuple[Run, ...]:
        tidy: list[Run] = []
        for run in sorted(runs, key=lambda run: run.start):
            if not 0 <= run.start < run.stop <= self.length or run.start % 1 or run.stop % 1:
                raise ScenarioError(_RUN_OUTSIDE_DAY(pump=pump, start=Measure(run.start), stop=Measure(run.stop)))
            if not 0 < run.speed <= MAX_SPEED:
                raise ScenarioError(_BAD_SPEED(pump=pump, highest=Measure(MAX_SPEED), speed=Measure(run.speed)))
            if tidy and run.start < tidy[-1].stop:
                raise ScenarioError(_RUNS_OVERLAP(pump=pump, time=Clock(self.start + run.start)))
            if tidy and run.start == tidy[-1].stop and run.speed == tidy[-1].speed:
                tidy[-1] = Run(tidy[-1].start, run.stop, run.speed)
            else:
                tidy.append(run)
        return tuple(tidy)

    @classmethod
    def from_steps(
        cls, pumps: Sequence[str], times: Ints, speeds: Floats, start: int = 0, length: int = DAY
    ) -> Schedule:
        """Build from `speeds[pump, k]`, which holds from `times[k]` to `times[k + 1]`; 0 is off."""
        require(speeds.shape == (len(pumps), len(times) - 1), "The speeds do not match the pumps and the times.")
        edges = times.tolist()
        runs = {}
        for pump, row in zip(pumps, speeds.tolist(), strict=True):
            cuts = [k for k in range(len(row)) if k == 0 or row[k] != row[k - 1]] + [len(row)]
            runs[pump] = tuple(Run(edges[a], edges[b], float(row[a])) for a, b in pairwise(cuts) if row[a] > 0)
        return cls(runs, start, length)

    def speeds_at(self, pump: str, times: Ints) -> Floats:
        speeds = np.zeros(len(times))
        for run in self.runs[pump]:
            speeds[(times >= run.start) & (times < run.stop)] = run.speed
        return speeds

    def switches(self, pump: str) -> list[tuple[int, float]]:
        """(time, new speed) for the state at time 0 and for each change within the day; 0 is off."""
        changes = {0: 0.0}
        for run in self.runs[pump]:
            changes[run.start], changes[run.stop] = run.speed, 0.0
        changes.pop(self.length, None)
        return list(changes.items())

    def periods(self, pump: str, joined: bool = True) -> list[tuple[int, int]]:
        """Each start with its stop. Always on is [(0, length)].

        If `joined`, a run to the day's end goes on around the clock into one at its start, and stops beyond the day.
        """
        periods: list[tuple[int, int]] = []
        for run in self.runs[pump]:
            if periods and periods[-1][1] == run.start:
                periods[-1] = (periods[-1][0], run.stop)
            else:
                periods.append((run.start, run.stop))
        if joined and len(periods) > 1 and periods[0][0] == 0 and periods[-1][1] == self.length:
            periods[-1] = (periods[-1][0], self.length + periods[0][1])
            del periods[0]
        return periods

    def starts(self, pump: str) -> int:
        """All its starts, counted around the clock."""
        periods = self.periods(pump)
        return 0 if periods == [(0, self.length)] else len(periods)

    def with_runs(self, pump: str, runs: Iterable[Run]) -> Schedule:
        return Schedule({**self.runs, pump: tuple(runs)}, self.start, self.length)

    def painted(self, pump: str, start: int, stop: int, speed: float) -> Schedule:
        """This schedule with the pump at `speed` (0 is off) from `start` to `stop`, whatever it did there before."""
        return self.with_runs(pump, paint(self.runs.get(pump, ()), start, stop, speed, self.length))

    def starting_at(self, clock: int) -> Schedule:
        """The same repeating timetable, seen from the first time that the clock shows another time."""
        return self.seen_after((clock - self.start) % DAY)

    def seen_after(self, seconds: int) -> Schedule:
        """The same repeating timetable, seen from so much later."""
        runs = {
            pump: tuple(
                Run(start, stop, run.speed)
                for run in runs
                for start, stop in wrapped(run.start - seconds, run.stop - seconds, self.length)
            )
            for pump, runs in self.runs.items()
        }
        return Schedule(runs, (self.start + seconds) % DAY, self.length)


def speed_in_percent(speed: float) -> Measure:
    """With every decimal that it has. A pump that is run at a rounded speed may break limits that its plan keeps."""
    digits = f"{100 * speed:.{_SPEED_DECIMALS}f}".rstrip("0").partition(".")[2]
    return Measure(100 * speed, "%", len(digits))


def wrapped(start: int, stop: int, length: int) -> list[tuple[int, int]]:
    """A stretch that may pass either end of a timetable of this length, as one or two pieces within it."""
    if stop - start >= length:
        return [(0, length)]
    start, stop = start % length, start % length + stop - start
    return [(start, stop)] if stop <= length else [(0, stop - length), (start, length)]


def paint(runs: Iterable[Run], start: int, stop: int, speed: float, length: int = DAY) -> list[Run]:
    """Overwrite a stretch of a timetable of this length with one speed. One that passes either end wraps round."""
    painted = list(runs)
    if stop <= start:
        return painted
    for a, b in wrapped(start, stop, length):
        before = [Run(run.start, min(run.stop, a), run.speed) for run in painted if run.start < a]
        after = [Run(max(run.start, b), run.stop, run.speed) for run in painted if run.stop > b]
        painted = before + ([Run(a, b, speed)] if speed else []) + after
    return painted
