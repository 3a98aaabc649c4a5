"""Making a timetable obey the rules on starts, spells and the time grid, with its pumping hours kept where possible."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ...scenario.schedule import Run, Schedule
from ...scenario.starts import spells_of, start_times
from .changes import Span, snapped, speed_near, switched
from .parameters import NUDGE, REPAIR
from .rules import PumpRules, Rules


def fewer_starts(
    schedule: Schedule, pump: PumpRules, rng: np.random.Generator, noise: float, day: Span | None = None
) -> Schedule:
    """One start less: a run slides across a rest to join its neighbour, where that moves the least water least far.

    With `day`, it is one of that day's starts that goes.
    """
    spells = spells_of(schedule, pump.id)
    if len(spells) <= 2:
        on = sum(run.stop - run.start for run in schedule.runs[pump.id]) > schedule.length / 2
        return schedule.with_runs(
            pump.id, [Run(0, schedule.length, speed_near(schedule, pump, 0))] if on and spells else []
        )
    options = []
    for (a, b, on), (c, d, _) in zip(spells, spells[1:] + spells[:1], strict=True):
        first, second = b - a, d - c
        lost = (a if on else b) % schedule.length  # the start of the run that slides
        elsewhere = day is not None and not day[0] <= lost < day[1]
        crossing = REPAIR.day_end_factor if a % schedule.length + first + second > schedule.length else 1
        options.append((elsewhere, first * second * crossing * rng.lognormal(0, noise), a, first, second, on))
    _, _, start, first, second, on = min(options)
    speed = speed_near(schedule, pump, (start + first // 2 if on else start + first + second // 2) % schedule.length)
    swapped = schedule.painted(pump.id, start, start + second, 0.0 if on else speed)
    return swapped.painted(pump.id, start + second, start + first + second, speed if on else 0.0)


def within_starts(schedule: Schedule, rules: Rules, rng: np.random.Generator, noise: float = 0.0) -> Schedule:
    for pump in rules.pumps:
        for _ in range(REPAIR.start_repairs * len(schedule.runs[pump.id])):
            if rules.count.several_days:
                spare = rules.spare_by_day(schedule, pump)
                if min(spare) >= 0:
                    break
                day = next(own for own, left in zip(rules.count.days, spare, strict=True) if left < 0)
                if day[0] == 0 and pump.setup.running is not None and len(schedule.periods(pump.id)) < 2:
                    schedule = _fewer_today(schedule, pump, day[1])
                else:
                    schedule = fewer_starts(schedule, pump, rng, noise, day)
            elif rules.count.in_plan(schedule, pump.id, pump.setup) > pump.max_starts:
                schedule = fewer_starts(schedule, pump, rng, noise)
            elif (rules.spare_today(schedule, pump) or 0) < 0:
                schedule = _fewer_today(schedule, pump, rules.count.reset)
            else:
                break
    for rule in rules.change_rules:
        schedule = rule.kept_by(schedule)
    return schedule


def _fewer_today(schedule: Schedule, pump: PumpRules, reset: int) -> Schedule:
    """The last start before the count is reset goes: the run before it lasts longer, or else it waits."""
    start = max(time for time in start_times(schedule, pump.id, pump.setup) if time < reset)
    stop = min(
        reset, next((time for time, speed in schedule.switches(pump.id) if time > start and not speed), schedule.length)
    )
    stops = [0] * bool(pump.setup.running) + [run.stop for run in schedule.runs[pump.id] if run.stop < start]
    begin, speed = stops[-1] if stops else reset, speed_near(schedule, pump, start)
    return schedule.painted(pump.id, start, stop, 0.0).painted(
        pump.id, begin, min(schedule.length, begin + stop - start), speed
    )


def without_slivers(schedule: Schedule, rules: Rules) -> Schedule:
    """Runs and rests that are too short go, or grow to the shortest allowed, whichever is nearer."""
    schedule = without_nudges(schedule) if rules.count.two_ends else schedule
    for pump in rules.pumps:
        for _ in range(REPAIR.length_repairs * len(schedule.runs[pump.id])):
            least = {True: max(rules.step, pump.min_run), False: max(rules.step, pump.min_rest)}
            spells = [((b - a) / least[on], a, b, on) for a, b, on in rules.spells(schedule, pump)]
            at_an_end = [
                spell for spell in spells if rules.count.two_ends and (spell[1] == 0 or spell[2] == schedule.length)
            ]
            too_short = [spell for spell in spells if spell[0] < (1 if spell in at_an_end else REPAIR.long_enough)]
            if not too_short:
                break
            _, start, stop, on = shortest = min(too_short)
            if shortest[0] >= REPAIR.worth_growing:
                start -= (least[on] - stop + start) // 2
                start = (0 if shortest[1] == 0 else schedule.length - least[on]) if shortest in at_an_end else start
                stop, on = start + least[on], not on
            schedule = switched(schedule, pump, (start, stop), 0.0 if on else None)
    return schedule


def without_nudges(schedule: Schedule) -> Schedule:
    """What lasts only seconds, to keep two switches apart, goes to its neighbour."""
    runs = {}
    for pump in schedule.runs:
        changes = [*schedule.switches(pump), (schedule.length, 0.0)]
        lasting = [(start, speed) for (start, speed), (stop, _) in pairwise(changes) if stop - start > NUDGE]
        edges = [0, *(start for start, _ in lasting[1:]), schedule.length]
        runs[pump] = tuple(
            Run(a, b, speed) for (a, b), (_, speed) in zip(pairwise(edges), lasting, strict=True) if speed
        )
    return replace(schedule, runs=runs)


def rounded(schedule: Schedule, rules: Rules) -> Schedule:
    """Every switch at the nearest time on the grid, and every speed within its pump's range."""
    runs = {
        pump.id: tuple(
            Run(start, stop, pump.within_range(round(run.speed, rules.speed_decimals)))
            for run in schedule.runs[pump.id]
            if (start := snapped(run.start, rules.step, rules.length))
            < (stop := snapped(run.stop, rules.step, rules.length))
        )
        for pump in rules.pumps
    }
    return replace(schedule, runs=runs)


def slots_within_rules(speeds: list[float], edges: Sequence[int], pump: PumpRules) -> list[float]:
    """Drop the shortest run or fill the shortest rest until the pump's starts, runs and rests are allowed.

    `speeds` has one for each slot between `edges`. This is the published methods' repair, and keeps no pumping hours.
    Few random rows of bits have as few starts as an operator allows; a penalty alone would spend the budget on that.
    """
    count, speeds = len(speeds), list(speeds)
    while True:
        changes = [k for k in range(count) if (speeds[k] > 0) != (speeds[k - 1] > 0)]
        stretches = [((edges[b] - edges[a]) % edges[-1], a, b) for a, b in pairwise(changes + changes[:1])]
        if pump.days[1:]:
            starts = [edges[k] for k in changes if speeds[k]]
            crowded = [(a, b) for a, b in pump.days if sum(a <= time < b for time in starts) > pump.max_starts]
            # A run goes with its own start, and a rest with the start that ends it.
            surplus = [s for s in stretches for a, b in crowded if a <= edges[s[1] if speeds[s[1]] else s[2]] < b]
        else:
            surplus = stretches if len(changes) // 2 > pump.max_starts else []
        stretches = surplus or [s for s in stretches if s[0] < (pump.min_run if speeds[s[1]] else pump.min_rest)]
        if not stretches:
            return speeds
        _, first, last = min(stretches)
        before = speeds[first - 1]
        for k in range(first, last if last > first else last + count):
            speeds[k % count] = before
