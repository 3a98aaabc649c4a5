"""Small random changes on the time grid. Most keep the hours pumped, so that the tanks still end full enough."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...scenario.schedule import Run, Schedule
from .changes import Span, copied, moved, switched
from .parameters import SMALL
from .rules import PumpRules


class SmallChanges:
    def __init__(self, rng: np.random.Generator, step: int, pumps: Sequence[PumpRules], length: int) -> None:
        """`step` is the time grid, `pumps` are those that may be changed, and `length` is the plan's."""
        self._rng, self._step, self._pumps, self._end = rng, step, pumps, length
        # How often each is drawn, against the others. The shares were found by trial.
        shares = {self._slide: 2, self._transfer: 3, self._stretch: 1, self._merge: 1, self._close_gap: 1}
        shares |= {self._split: 1, self._hand_over: 1, self._change_speed: 3 if any(p.variable for p in pumps) else 0}
        self._changes = [change for change, share in shares.items() for _ in range(share)]

    def neighbour(self, schedule: Schedule) -> Schedule:
        if not self._runs(schedule):
            return self.longer(schedule, self._length())
        return self._changes[self._rng.integers(len(self._changes))](schedule)

    def crossed(self, schedule: Schedule, other: Schedule) -> Schedule:
        """The schedule with a stretch of the day, of every pump, taken from another."""
        start, stop = sorted((self._time(), self._time()))
        for pump in self._pumps:
            schedule = copied(schedule, pump, (start, stop), other.runs.get(pump.id, ()))
        return schedule

    def longer(self, schedule: Schedule, seconds: int, pump: PumpRules | None = None) -> Schedule:
        """One end of a run moved outwards, or inwards if `seconds` is negative. It is the pump's run, if any."""
        runs = self._runs(schedule, pump) or self._runs(schedule)
        if not runs:
            return self._added(schedule, pump or self._pump(), seconds)
        pump, run = runs[self._rng.integers(len(runs))]
        at_start = self._toss()
        if seconds > 0:
            start = run.start - seconds if at_start else run.stop
            return switched(schedule, pump, (start, start + seconds), run.speed, self._step)
        cut = min(-seconds, run.stop - run.start)
        start = run.start if at_start else run.stop - cut
        return switched(schedule, pump, (start, start + cut), 0.0, self._step)

    def _stretch(self, schedule: Schedule) -> Schedule:
        return self.longer(schedule, self._length() * (1 if self._rng.random() < SMALL.lengthen else -1))

    def _slide(self, schedule: Schedule) -> Schedule:
        pump, run = self._run(schedule)
        shift = self._length() * (1 if self._toss() else -1)
        return moved(schedule, pump, _span(run), pump, (run.start + shift, run.stop + shift), run.speed, self._step)

    def _transfer(self, schedule: Schedule) -> Schedule:
        """One run gives time to another."""
        pump, length = self._run(schedule)[0], self._length()
        return self.longer(self.longer(schedule, -length, pump), length, self._mostly(pump))

    def _merge(self, schedule: Schedule) -> Schedule:
        """One run gives all its time to another."""
        pump, run = self._run(schedule)
        cleared = switched(schedule, pump, _span(run), 0.0, self._step)
        return self.longer(cleared, run.stop - run.start, self._mostly(pump))

    def _close_gap(self, schedule: Schedule) -> Schedule:
        pump, run = self._run(schedule)
        gap = min((other.start - run.stop) % self._end for _, other in self._runs(schedule, pump))
        filled = switched(schedule, pump, (run.stop, run.stop + gap), run.speed, self._step)
        return self.longer(filled, -gap, self._mostly(pump))

    def _split(self, schedule: Schedule) -> Schedule:
        """One run gives time to a new one."""
        pump, length = self._run(schedule)[0], max(self._length(), self._on_grid(SMALL.shortest_new_run))
        return self._added(self.longer(schedule, -length, pump), self._mostly(pump), length)

    def _hand_over(self, schedule: Schedule) -> Schedule:
        (pump, run), other = self._run(schedule), self._pump()
        return moved(schedule, pump, _span(run), other, _span(run), other.within_range(run.speed), self._step)

    def _change_speed(self, schedule: Schedule) -> Schedule:
        """A run gets a new speed, and the pump as much more or less time as lifts the same water."""
        pump, run = self._run(schedule)
        speed = pump.within_range(round(run.speed + self._rng.normal(0, SMALL.speed_spread), SMALL.speed_decimals))
        changed = switched(schedule, pump, _span(run), speed, self._step)
        lost = SMALL.flow_per_speed * (run.speed - speed) * (run.stop - run.start)
        return self.longer(changed, self._step * round(lost / self._step), pump)

    def _added(self, schedule: Schedule, pump: PumpRules, seconds: int) -> Schedule:
        start = self._time()
        return switched(schedule, pump, (start, start + seconds), pump.high, self._step)

    def _runs(self, schedule: Schedule, pump: PumpRules | None = None) -> list[tuple[PumpRules, Run]]:
        pumps = self._pumps if pump is None else (pump,)
        return [(each, run) for each in pumps for run in schedule.runs.get(each.id, ())]

    def _run(self, schedule: Schedule) -> tuple[PumpRules, Run]:
        runs = self._runs(schedule)
        return runs[self._rng.integers(len(runs))]

    def _pump(self) -> PumpRules:
        return self._pumps[int(self._rng.integers(len(self._pumps)))]

    def _mostly(self, pump: PumpRules) -> PumpRules:
        return pump if self._rng.random() < SMALL.same_pump else self._pump()

    def _toss(self) -> bool:
        return self._rng.random() < 1 / 2

    def _time(self) -> int:
        return self._step * int(self._rng.integers(self._end // self._step))

    def _length(self) -> int:
        """From one step to the longest, with each order of size as likely as the next."""
        return self._on_grid(self._step * (SMALL.longest / self._step) ** self._rng.random())

    def _on_grid(self, seconds: float) -> int:
        return self._step * max(1, int(seconds // self._step))


def _span(run: Run) -> Span:
    return run.start, run.stop
