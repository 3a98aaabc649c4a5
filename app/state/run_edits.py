"""Edits to a timetable, as values. Here a run that passes the end of the day is one run, whose stop lies beyond it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from pumpcore.clock import DAY
from pumpcore.scenario import LockedRun, Run, Scenario, Schedule, Window, paint, with_locks

Grip = Literal["start", "body", "stop"]


@dataclass(frozen=True, order=True)
class Bar:
    run: Run
    locked: bool = False

    def covers(self, time: float) -> bool:
        return (time - self.run.start) % DAY < self.run.stop - self.run.start


def bars(runs: Iterable[Run], locks: Iterable[LockedRun], origin: int) -> list[Bar]:
    """The runs, cut where a lock begins or ends."""
    spans = [span for lock in locks for span in lock.window.spans(origin)]
    free = list(runs)
    held = [Run(max(r.start, a), min(r.stop, b), r.speed) for r in free for a, b in spans if r.start < b and a < r.stop]
    for start, stop in spans:
        free = paint(free, start, stop, 0)
    found = sorted([*(Bar(run) for run in free), *(Bar(run, True) for run in held)])
    if len(found) > 1:
        first, last = found[0], found[-1]
        alike = (first.run.speed, first.locked) == (last.run.speed, last.locked)
        if alike and first.run.start == 0 and last.run.stop == DAY:
            return [*found[1:-1], Bar(replace(last.run, stop=DAY + first.run.stop), last.locked)]
    return found


def snap(time: float, step: int) -> int:
    return round(time / step) * step


def dragged(run: Run, grip: Grip, seconds: float, step: int) -> Run:
    """The run moved or stretched onto the time grid. It keeps at least one step and at most the day."""
    start, stop = snap(run.start, step), max(snap(run.stop, step), snap(run.start, step) + step)
    if grip == "body":
        shift = snap(run.start + seconds, step) - start
        start, stop = start + shift, stop + shift
    elif grip == "start":
        start = min(snap(run.start + seconds, step), stop - step)
    else:
        stop = max(snap(run.stop + seconds, step), start + step)
    return Run(start % DAY, start % DAY + min(stop - start, DAY), run.speed)


def replaced(schedule: Schedule, pump: str, old: Run | None, new: Run | None, kept: Iterable[Bar] = ()) -> Schedule:
    """The timetable with one run in place of another. The locked bars among `kept` stay as they are."""
    if old:
        schedule = schedule.painted(pump, old.start, old.stop, 0)
    for run in (new, *(bar.run for bar in kept if bar.locked)):
        if run:
            schedule = schedule.painted(pump, run.start, run.stop, run.speed)
    return schedule


def with_lock_toggled(scenario: Scenario, pump: str, bar: Bar, origin: int) -> Scenario:
    """Raises ScenarioError for a run at a time when the pump is out of service."""
    window = Window((origin + bar.run.start) % DAY, (origin + bar.run.stop) % DAY)
    locks = [lock for lock in scenario.setup(pump).locked if not _overlap(lock.window, window)]
    return with_locks(scenario, pump, locks if bar.locked else [*locks, LockedRun(window, bar.run.speed)])


def _overlap(first: Window, second: Window) -> bool:
    return any(a < d and c < b for a, b in first.spans(0) for c, d in second.spans(0))
