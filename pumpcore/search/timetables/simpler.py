"""Timetables that ask a little less of the operator than a given one. A descent then makes up for the lost water."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from ...scenario.schedule import Schedule
from .changes import moved, switched
from .parameters import SIMPLER
from .repair import without_nudges
from .rules import PumpRules, Rules
from .workload import Workload, speed_before


@dataclass(frozen=True)
class Simpler:
    schedule: Schedule
    upset: float
    """About how many seconds of pumping it moves. The less, the likelier it is to cost little."""
    name: tuple[str, str, int]
    """Its kind, its pump and about when, by which it is known again after the timetable has shifted a little."""


def simpler(schedule: Schedule, rules: Rules, workload: Workload) -> list[Simpler]:
    """The least upsetting first."""
    schedule, found = without_nudges(schedule), list[Simpler]()
    for pump in rules.pumps:
        if workload.previous is None:
            found += [*_fewer_runs(schedule, pump), *_handed_over(schedule, pump, rules), *_one_speed(schedule, pump)]
        elif pump.id in workload.previous.runs:
            found += _as_before(schedule, pump, workload.previous)
    now = workload(schedule)
    return sorted((each for each in found if workload(each.schedule) < now), key=lambda each: each.upset)


def _named(kind: str, pump: PumpRules, time: int) -> tuple[str, str, int]:
    return kind, pump.id, time // SIMPLER.same_time


def _fewer_runs(schedule: Schedule, pump: PumpRules) -> Iterator[Simpler]:
    """A run goes, a rest is pumped through, or a run slides across a rest to join the next."""
    edges = sorted(
        {0, schedule.length, *(time for period in schedule.periods(pump.id, joined=False) for time in period)}
    )
    first_on = bool(schedule.switches(pump.id)[0][1])
    spells = [(a, b, first_on == (k % 2 == 0)) for k, (a, b) in enumerate(pairwise(edges))]
    for a, b, on in spells:
        yield Simpler(
            switched(schedule, pump, (a, b), 0.0 if on else None), b - a, _named("drop" if on else "fill", pump, a)
        )
    for (a, b, on), (_, c, _) in pairwise(spells):
        run, to = ((a, b), (c - b + a, c)) if on else ((b, c), (a, a + c - b))
        yield Simpler(moved(schedule, pump, run, pump, to, None), min(b - a, c - b), _named("join", pump, b))


def _handed_over(schedule: Schedule, pump: PumpRules, rules: Rules) -> Iterator[Simpler]:
    """Another pump for the same zone does all this one's work, or takes over where the two take turns."""
    for other in (other for other in rules.pumps if other is not pump and other.zones == pump.zones):
        whole, periods = schedule, schedule.periods(pump.id, joined=False)
        for a, b in periods:
            whole = moved(whole, pump, (a, b), other, (a, b), None)
            for c, d in schedule.periods(other.id, joined=False):
                if (gap := max(c - b, a - d)) < SIMPLER.near and min(b, d) - max(a, c) < SIMPLER.near:
                    taken = moved(schedule, pump, (a, b), other, (min(a, c), max(b, d)), None)
                    yield Simpler(taken, abs(gap), _named(f"to {other.id}", pump, a))
        if periods and schedule.runs[other.id]:
            yield Simpler(whole, sum(b - a for a, b in periods), _named(f"all to {other.id}", pump, 0))


def _one_speed(schedule: Schedule, pump: PumpRules) -> Iterator[Simpler]:
    for first, second in pairwise(schedule.runs[pump.id]):
        if first.stop == second.start:
            a, b = first.stop - first.start, second.stop - second.start
            speed = (a * first.speed + b * second.speed) / (a + b)
            upset = SIMPLER.upset_a_speed * abs(first.speed - second.speed) * min(a, b)
            yield Simpler(
                switched(schedule, pump, (first.start, second.stop), speed), upset, _named("speed", pump, first.stop)
            )


def _as_before(schedule: Schedule, pump: PumpRules, previous: Schedule) -> Iterator[Simpler]:
    """The pump's whole day, one stretch of it or one speed is as in the previous timetable again."""
    yield Simpler(schedule.with_runs(pump.id, previous.runs[pump.id]), 0.0, _named("all as before", pump, 0))
    new, old = dict(schedule.switches(pump.id)), dict(previous.switches(pump.id))
    now = then = 0.0
    for a, b in pairwise([*sorted(new.keys() | old.keys()), schedule.length]):
        now, then = new.get(a, now), old.get(a, then)
        if bool(now) != bool(then):
            yield Simpler(switched(schedule, pump, (a, b), None if then else 0.0), b - a, _named("as before", pump, a))
    for run in schedule.runs[pump.id]:
        if (speed := speed_before(previous, pump.id, run)) not in (0, run.speed):
            upset = SIMPLER.upset_a_speed * abs(speed - run.speed) * (run.stop - run.start)
            yield Simpler(
                switched(schedule, pump, (run.start, run.stop), speed), upset, _named("speed", pump, run.start)
            )
