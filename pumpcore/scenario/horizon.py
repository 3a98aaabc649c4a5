"""When a plan begins and how long it lasts.

A plan's own times are true seconds from its start. Prices, outages and the operator go by the clock on the wall, which
wraps at midnight and jumps twice a year. `Horizon` turns the one into the other.
"""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeVar

import numpy as np

from ..arrays import Flags, Ints
from ..clock import DAY, HOUR
from ..messages import Clock, Date, Message, Wording
from .clock_change import ClockChange
from .schedule import Run, Schedule, Window

_Times = TypeVar("_Times", int, Ints)
Span = tuple[int, int]

_ON_DATE = Wording("time_on_date", "{time} on {date}")
_ON_DAY = Wording("time_on_day", "{time} on day {day}")
_AGAIN = Wording("time_again", "{time} (second time)")


@dataclass(frozen=True)
class Horizon:
    start: int = 0
    """The clock time at which the plan begins."""
    length: int = DAY
    """True seconds."""
    date: datetime.date | None = None
    jump_at: int = 0
    jump: int = 0
    """`jump_at` seconds into the plan, the clocks go forward by `jump` seconds, or back if that is negative."""

    @classmethod
    def of(cls, start: int, hours: int, date: datetime.date | None, change: ClockChange | None) -> Horizon:
        """Whole days end at the clock time at which they began, so a change of the clocks makes one 23 or 25 hours."""
        length = hours * HOUR
        if date and change:
            at = (change.date - date).days * DAY + change.at - start
            if 0 < at < length + (change.shift < 0 and length % DAY == 0):
                length = max(at, length - change.shift) if length % DAY == 0 else length
                return cls(start, length, date, at, change.shift)
        return cls(start, length, date)

    @property
    def several_days(self) -> bool:
        return self.length + self.jump > DAY

    @property
    def daily(self) -> bool:
        """Whether each clock time comes at most once, and in step with the plan's own time."""
        return self.length <= DAY and not self.jump

    @property
    def repeats_daily(self) -> bool:
        """Whether it is an ordinary 24 hours, which could be run day after day."""
        return self.daily and self.length == DAY

    def clock(self, time: _Times) -> _Times:
        """What the clock shows, in seconds after the first midnight: beyond 24 hours on later dates."""
        return self.start + time + self.jump * (time >= self.jump_at)

    def elapsed(self, clock: int) -> int:
        """When the clock first reaches this, or passes it in a jump. The inverse of `clock`."""
        time = clock - self.start
        return time if time < self.jump_at or not self.jump else max(self.jump_at, time - self.jump)

    def repeats(self, time: int) -> bool:
        """Whether the clocks have just gone back, so that they have shown this time before."""
        return self.jump_at <= time < self.jump_at - self.jump

    def date_at(self, time: int) -> datetime.date | None:
        return self.date and self.date + datetime.timedelta(days=self.clock(time) // DAY)

    @property
    def dates(self) -> list[datetime.date]:
        """All that it touches. Empty if it has no date."""
        return [date for time in (0, *self.times_of(0)) if (date := self.date_at(time))]

    def between(self, start: int, stop: int) -> Horizon:
        """A part of it, as a horizon of its own."""
        jump = (self.jump_at - start, self.jump) if start < self.jump_at <= stop else (0, 0)
        return Horizon(self.clock(start) % DAY, stop - start, self.date_at(start), *jump)

    def moment(self, time: int) -> Clock | Message:
        """A time for a message. It names its day if the plan has several."""
        clock, date = self.clock(time), self.date_at(time)
        shown = _AGAIN(time=Clock(clock)) if self.repeats(time) else Clock(clock)
        if not self.several_days:
            return shown
        return _ON_DATE(time=shown, date=Date(date)) if date else _ON_DAY(time=shown, day=clock // DAY + 1)

    def times_of(self, clock: int) -> list[int]:
        """Each time after the start and before the end at which it is this time of day."""
        times = (self.elapsed(clock % DAY + midnight) for midnight in self._midnights)
        return [time for time in times if 0 < time < self.length]

    def days(self, begin: int | None = None) -> list[Span]:
        """The plan cut at the clock time `begin`, by default its start's. A plan of up to 24 hours is one day."""
        cuts = self.times_of(self.start if begin is None else begin) if self.several_days else []
        return list(pairwise([0, *cuts, self.length]))

    def spans(self, window: Window) -> list[Span]:
        """The stretches of the plan that a window covers, in order."""
        if window.date is not None:
            midnights: Sequence[int] = [(window.date - self.date).days * DAY] if self.date else []
        elif window.duration == DAY:
            return [(0, self.length)]
        else:
            midnights = self._midnights
        begins = (midnight + window.start for midnight in midnights)
        spans = ((self.elapsed(begin), self.elapsed(begin + window.duration)) for begin in begins)
        return [(first, last) for a, b in spans if (first := max(a, 0)) < (last := min(b, self.length))]

    def touching(self, windows: Iterable[Window], times: Ints) -> Flags:
        """Which of the intervals between `times` overlap any of the windows."""
        touched = np.zeros(len(times) - 1, dtype=bool)
        for window in windows:
            for start, stop in self.spans(window):
                touched |= (times[:-1] < stop) & (times[1:] > start)
        return touched

    def within(self, windows: Sequence[Window], times: Ints) -> Flags:
        """Which of the times lie in any of the windows. No windows means always."""
        inside = np.full(len(times), not windows)
        for window in windows:
            for start, stop in self.spans(window):
                inside |= (times >= start) & (times < stop)
        return inside

    def windows(self, start: int, stop: int, dated: bool = False) -> list[Window]:
        """Windows that cover a stretch of the plan, and no other. A plan of several days needs a date for that.

        In a single day they go by the clock alone, unless `dated`.
        """
        first, last = self.clock(start), self.clock(stop)
        if not ((dated or self.several_days) and self.date):
            return [Window(first % DAY, last % DAY)]
        return [
            Window(a % DAY, b % DAY, self.date + datetime.timedelta(days=a // DAY))
            for a, b in pairwise([*range(first, last, DAY), last])
        ]

    def schedule(self, runs: Mapping[str, tuple[Run, ...]]) -> Schedule:
        return Schedule(runs, self.start, self.length)

    def fitted(self, schedule: Schedule, date: datetime.date | None = None) -> Schedule:
        """A timetable of any start and length as one for this plan. It keeps to the clock, and repeats as needed.

        If it begins on `date`, each of its days keeps its place too.
        """
        period = DAY * -(-max(schedule.length - HOUR, 1) // DAY)  # a day of 25 hours is still one day
        later = self.start - schedule.start
        later = (later + (self.date - date).days * DAY) % period if date and self.date else later % DAY
        if not later and schedule.length == self.length:
            return schedule
        began = self.start - later
        rounds = range(began, self.clock(self.length), period)

        def moved(run: Run, by: int) -> tuple[int, int]:
            start, stop = self.elapsed(by + run.start), self.elapsed(by + min(run.stop, period))
            return max(start, 0), min(stop, self.length)

        return self.schedule(
            {
                pump: tuple(Run(a, b, run.speed) for by in rounds for run in runs for a, b in [moved(run, by)] if a < b)
                for pump, runs in schedule.runs.items()
            }
        )

    @property
    def _midnights(self) -> range:
        """From the one before the plan's first, as a window that began then may still last."""
        return range(-DAY, self.clock(self.length) + 1, DAY)
