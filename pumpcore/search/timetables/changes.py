"""The kinds of change to a timetable. `random_changes` draws large ones, and `small_changes` small ones.

A span is (start, stop) in seconds, and may go around the clock. With a `step`, its ends go to the nearest grid time.
"""

from __future__ import annotations

from collections.abc import Iterable

from ...scenario.schedule import Run, Schedule
from .rules import PumpRules

Span = tuple[int, int]


def speed_near(schedule: Schedule, pump: PumpRules, time: int) -> float:
    """The speed of the pump's run that is nearest this time, or its highest if it has none."""
    runs = schedule.runs[pump.id]
    nearest = min(runs, key=lambda run: max(run.start - time, time - run.stop), default=None)
    return pump.high if nearest is None else pump.within_range(nearest.speed)


def snapped(time: int, step: int, length: int) -> int:
    """The nearest time on the grid, which begins anew each round, as its step need not divide the plan's length."""
    rounds, rest = divmod(time, length)
    return rounds * length + min(step * round(rest / step), length)


def switched(schedule: Schedule, pump: PumpRules, span: Span, speed: float | None, step: int = 1) -> Schedule:
    """The pump at one speed throughout the span. 0 is off, and None is on at the speed of its nearest run."""
    (start, stop), length = span, schedule.length
    speed = speed_near(schedule, pump, start % length) if speed is None else speed
    if stop - start >= length:
        return schedule.painted(pump.id, 0, length, speed)
    return schedule.painted(pump.id, snapped(start, step, length), snapped(stop, step, length), speed)


def moved(
    schedule: Schedule, pump: PumpRules, span: Span, taker: PumpRules, to: Span, speed: float | None, step: int = 1
) -> Schedule:
    """Pumping moved to another time, to another pump, or both. With a `speed` of 0, it is a rest that moves."""
    vacated = switched(schedule, pump, span, None if speed == 0 else 0.0, step)
    return switched(vacated, taker, to, speed, step)


def copied(schedule: Schedule, pump: PumpRules, span: Span, runs: Iterable[Run]) -> Schedule:
    """Within the span, which lies inside the day, the pump does these runs in place of its own."""
    start, stop = span
    schedule = switched(schedule, pump, span, 0.0)
    for run in runs:
        if (first := max(run.start, start)) < (last := min(run.stop, stop)):
            schedule = switched(schedule, pump, (first, last), pump.within_range(run.speed))
    return schedule
