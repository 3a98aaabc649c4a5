"""Small random changes to a timetable. Most keep the hours pumped the same, so that the tanks still end full enough."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...clock import DAY, HOUR
from ...scenario.schedule import Run, Schedule

_SPEED_STEP = 0.03


class Moves:
    def __init__(self, rng: np.random.Generator, step: int, speeds: Mapping[str, tuple[float, float]]) -> None:
        """`speeds` has the lowest and the highest speed of each planned pump; `step` is the time grid."""
        self._rng, self._step, self._speeds = rng, step, speeds
        self._moves = [self._slide, self._slide, self._transfer, self._transfer, self._transfer, self._stretch]
        self._moves += [self._merge, self._close_gap, self._split, self._hand_over]
        if any(low < high for low, high in speeds.values()):
            self._moves += [self._change_speed] * 3

    def neighbour(self, schedule: Schedule) -> Schedule:
        if not self._runs(schedule):
            return self.longer(schedule, self._length())
        return self._moves[self._rng.integers(len(self._moves))](schedule)

    def crossed(self, schedule: Schedule, other: Schedule) -> Schedule:
        """The schedule with a stretch of the day, of every pump, taken from another."""
        start, stop = sorted((self._time(), self._time()))
        for pump in self._speeds:
            schedule = schedule.painted(pump, start, stop, 0.0)
            for run in other.runs.get(pump, ()):
                schedule = schedule.painted(pump, max(run.start, start), min(run.stop, stop), run.speed)
        return schedule

    def longer(self, schedule: Schedule, seconds: int, pump: str | None = None) -> Schedule:
        """One end of a run moved outwards, or inwards if `seconds` is negative. It is the pump's run, if any."""
        runs = self._runs(schedule, pump) or self._runs(schedule)
        if not runs:
            return self._added(schedule, pump or self._pump(), seconds)
        pump, run = runs[self._rng.integers(len(runs))]
        at_start = self._rng.random() < 0.5
        if seconds > 0:
            start = run.start - seconds if at_start else run.stop
            return self._paint(schedule, pump, start, start + seconds, run.speed)
        cut = min(-seconds, run.stop - run.start)
        start = run.start if at_start else run.stop - cut
        return self._paint(schedule, pump, start, start + cut, 0.0)

    def _stretch(self, schedule: Schedule) -> Schedule:
        return self.longer(schedule, self._length() * (1 if self._rng.random() < 0.4 else -1))

    def _slide(self, schedule: Schedule) -> Schedule:
        pump, run = self._run(schedule)
        shift = self._length() * (1 if self._rng.random() < 0.5 else -1)
        cleared = self._paint(schedule, pump, run.start, run.stop, 0.0)
        return self._paint(cleared, pump, run.start + shift, run.stop + shift, run.speed)

    def _transfer(self, schedule: Schedule) -> Schedule:
        pump, length = self._run(schedule)[0], self._length()
        return self.longer(self.longer(schedule, -length, pump), length, self._mostly(pump))

    def _merge(self, schedule: Schedule) -> Schedule:
        pump, run = self._run(schedule)
        cleared = self._paint(schedule, pump, run.start, run.stop, 0.0)
        return self.longer(cleared, run.stop - run.start, self._mostly(pump))

    def _close_gap(self, schedule: Schedule) -> Schedule:
        pump, run = self._run(schedule)
        gap = min((other.start - run.stop) % DAY for _, other in self._runs(schedule, pump))
        filled = self._paint(schedule, pump, run.stop, run.stop + gap, run.speed)
        return self.longer(filled, -gap, self._mostly(pump))

    def _split(self, schedule: Schedule) -> Schedule:
        pump, length = self._run(schedule)[0], max(self._length(), self._on_grid(HOUR / 2))
        return self._added(self.longer(schedule, -length, pump), self._mostly(pump), length)

    def _hand_over(self, schedule: Schedule) -> Schedule:
        (pump, run), other = self._run(schedule), self._pump()
        cleared = self._paint(schedule, pump, run.start, run.stop, 0.0)
        return self._paint(cleared, other, run.start, run.stop, self._within(other, run.speed))

    def _change_speed(self, schedule: Schedule) -> Schedule:
        pump, run = self._run(schedule)
        speed = self._within(pump, round(run.speed + self._rng.normal(0, _SPEED_STEP), 2))
        changed = self._paint(schedule, pump, run.start, run.stop, speed)
        # Against a static head, flow changes about twice as fast as speed.
        lost = 2 * (run.speed - speed) * (run.stop - run.start)
        return self.longer(changed, self._step * round(lost / self._step), pump)

    def _added(self, schedule: Schedule, pump: str, seconds: int) -> Schedule:
        start = self._time()
        return self._paint(schedule, pump, start, start + seconds, self._speeds[pump][1])

    def _paint(self, schedule: Schedule, pump: str, start: int, stop: int, speed: float) -> Schedule:
        if stop - start >= DAY:
            return schedule.painted(pump, 0, DAY, speed)
        return schedule.painted(pump, self._snapped(start), self._snapped(stop), speed)

    def _snapped(self, time: int) -> int:
        """The grid begins anew each day, as its step need not divide 24 hours."""
        days, rest = divmod(time, DAY)
        return days * DAY + min(self._step * round(rest / self._step), DAY)

    def _runs(self, schedule: Schedule, pump: str | None = None) -> list[tuple[str, Run]]:
        pumps = self._speeds if pump is None else (pump,)
        return [(name, run) for name in pumps for run in schedule.runs.get(name, ())]

    def _run(self, schedule: Schedule) -> tuple[str, Run]:
        runs = self._runs(schedule)
        return runs[self._rng.integers(len(runs))]

    def _pump(self) -> str:
        return list(self._speeds)[self._rng.integers(len(self._speeds))]

    def _mostly(self, pump: str) -> str:
        return pump if self._rng.random() < 0.7 else self._pump()

    def _within(self, pump: str, speed: float) -> float:
        low, high = self._speeds[pump]
        return min(max(speed, low), high)

    def _time(self) -> int:
        return self._step * int(self._rng.integers(DAY // self._step))

    def _length(self) -> int:
        """From one step to three hours, with each order of size as likely as the next."""
        return self._on_grid(self._step * (3 * HOUR / self._step) ** self._rng.random())

    def _on_grid(self, seconds: float) -> int:
        return self._step * max(1, int(seconds // self._step))
