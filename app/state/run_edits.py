"""Edits to a timetable, as values.

Under operating limits a day has two ends, which no run passes. Under physical limits it goes around the clock: the
last run and the first are `joined` into one, whose stop lies beyond the day.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from pumpcore.scenario import Horizon, LockedRun, Run, Scenario, Schedule, paint, with_locks, wrapped

Grip = Literal["start", "body", "stop"]


@dataclass(frozen=True, order=True)
class Bar:
    run: Run
    locked: bool = False

    def covers(self, time: float, length: int) -> bool:
        return (time - self.run.start) % length < self.run.stop - self.run.start


def bars(runs: Iterable[Run], locks: Iterable[LockedRun], horizon: Horizon, joined: bool) -> list[Bar]:
    """The runs, cut where a lock begins or ends."""
    spans = [span for lock in locks for span in horizon.spans(lock.window)]
    free = list(runs)
    held = [Run(max(r.start, a), min(r.stop, b), r.speed) for r in free for a, b in spans if r.start < b and a < r.stop]
    for start, stop in spans:
        free = paint(free, start, stop, 0, horizon.length)
    found = sorted([*(Bar(run) for run in free), *(Bar(run, True) for run in held)])
    if joined and len(found) > 1:
        first, last = found[0], found[-1]
        alike = (first.run.speed, first.locked) == (last.run.speed, last.locked)
        if alike and first.run.start == 0 and last.run.stop == horizon.length:
            return [*found[1:-1], Bar(replace(last.run, stop=horizon.length + first.run.stop), last.locked)]
    return found


def snap(time: float, step: int) -> int:
    return round(time / step) * step


def dragged(run: Run, grip: Grip, seconds: float, step: int, joined: bool, length: int) -> Run:
    """The run moved or stretched onto the time grid. It keeps at least one step and at most the plan."""
    start, stop = snap(run.start, step), max(snap(run.stop, step), snap(run.start, step) + step)
    if grip == "body":
        shift = snap(run.start + seconds, step) - start
        shift = shift if joined else max(min(shift, length - stop), -start)
        start, stop = start + shift, stop + shift
    elif grip == "start":
        start = min(snap(run.start + seconds, step), stop - step)
    else:
        stop = max(snap(run.stop + seconds, step), start + step)
    if not joined:
        start, stop = min(max(start, 0), length - step), min(stop, length)
    return Run(start % length, start % length + min(stop - start, length), run.speed)


def longest_rest(runs: Sequence[Run], joined: bool, length: int) -> tuple[int, int]:
    """(length, beginning) of the longest time between these runs, of which there is at least one."""
    if joined:
        return max(((b.start - a.stop) % length, a.stop) for a, b in zip(runs, [*runs[1:], runs[0]], strict=True))
    stops, starts = [0, *(run.stop for run in runs)], [*(run.start for run in runs), length]
    return max((start - stop, stop) for stop, start in zip(stops, starts, strict=True))


def whole_per_cents(low: float, high: float) -> tuple[float, float]:
    """The range of speeds narrowed to whole per cents, if it holds any."""
    least, most = math.ceil(round(100 * low, 6)), math.floor(round(100 * high, 6))
    return (least / 100, most / 100) if least <= most else (low, high)


def replaced(schedule: Schedule, pump: str, old: Run | None, new: Run | None, kept: Iterable[Bar] = ()) -> Schedule:
    """The timetable with one run in place of another. The locked bars among `kept` stay as they are."""
    if old:
        schedule = schedule.painted(pump, old.start, old.stop, 0)
    for run in (new, *(bar.run for bar in kept if bar.locked)):
        if run:
            schedule = schedule.painted(pump, run.start, run.stop, run.speed)
    return schedule


def with_lock_toggled(scenario: Scenario, pump: str, bar: Bar, horizon: Horizon) -> Scenario:
    """Raises ScenarioError for a run at a time when the pump is out of service."""
    spans = (
        wrapped(bar.run.start, bar.run.stop, horizon.length)
        if horizon.several_days
        else [(bar.run.start, bar.run.stop)]
    )
    dated = any(window.date for window in scenario.setup(pump).unavailable)  # an outage on another day is no clash
    windows = [window for span in spans for window in horizon.windows(*span, dated)]
    locks = [lock for lock in scenario.setup(pump).locked if not any(map(lock.window.overlaps, windows))]
    added = [] if bar.locked else [LockedRun(window, bar.run.speed) for window in windows]
    return with_locks(scenario, pump, [*locks, *added])
