"""Large random changes to a timetable, from which a descent can reach a different optimum."""

from __future__ import annotations

import numpy as np

from ...clock import DAY, HOUR
from ...scenario.schedule import Run, Schedule, paint
from .repair import fewer_starts, speed_near
from .rules import PumpRules, Rules, spells_of


def kicked(schedule: Schedule, rules: Rules, rng: np.random.Generator) -> Schedule:
    """The result may have too many starts."""
    for _ in range(100):
        pump = rules.pumps[rng.integers(len(rules.pumps))]
        kicks = (_drop, _relocate, _relocate, _join, _exchange, _exchange, _hand_over, _paint, _respeed)
        kick = kicks[rng.integers(len(kicks))]
        if (changed := kick(schedule, pump, rules, rng)) != schedule:
            return changed
    return schedule


def _short_spell(schedule: Schedule, pump: PumpRules, rng: np.random.Generator) -> tuple[int, int, bool] | None:
    return min(spells_of(schedule, pump.id), key=lambda s: (s[1] - s[0]) * rng.lognormal(0, 1.5), default=None)


def _partner(pump: PumpRules, rules: Rules, rng: np.random.Generator) -> PumpRules:
    partners = [other for other in rules.pumps if other is not pump and other.zones[1] == pump.zones[1]]
    return partners[rng.integers(len(partners))] if partners else pump


def _set(schedule: Schedule, pump: PumpRules, start: int, stop: int, on: bool) -> Schedule:
    return schedule.painted(pump.id, start, stop, speed_near(schedule, pump, start % DAY) if on else 0.0)


def _drop(schedule: Schedule, pump: PumpRules, rules: Rules, rng: np.random.Generator) -> Schedule:
    spell = _short_spell(schedule, pump, rng)
    return _set(schedule, pump, spell[0], spell[1], not spell[2]) if spell else schedule


def _relocate(schedule: Schedule, pump: PumpRules, rules: Rules, rng: np.random.Generator) -> Schedule:
    if (spell := _short_spell(schedule, pump, rng)) is None:
        return schedule
    start, stop, on = spell
    target = int(rng.integers(DAY) if rng.random() < 0.5 else start + rng.normal(0, 3 * HOUR))
    return _set(_set(schedule, pump, start, stop, not on), pump, target, target + min(stop - start, 3 * HOUR), on)


def _join(schedule: Schedule, pump: PumpRules, rules: Rules, rng: np.random.Generator) -> Schedule:
    return fewer_starts(schedule, pump, rng, 1.5)


def _paint(schedule: Schedule, pump: PumpRules, rules: Rules, rng: np.random.Generator) -> Schedule:
    start = int(rng.integers(DAY))
    on = not schedule.speeds_at(pump.id, np.array([start]))[0]
    return _set(schedule, pump, start, start + int(rng.uniform(0.3, 2.5) * HOUR), on)


def _respeed(schedule: Schedule, pump: PumpRules, rules: Rules, rng: np.random.Generator) -> Schedule:
    """One new speed for a whole run, which also frees its changes of speed for use elsewhere."""
    if not pump.variable or not (periods := schedule.periods(pump.id)):
        return schedule
    start, stop = periods[rng.integers(len(periods))]
    speed = speed_near(schedule, pump, start) + rng.normal(0, (pump.high - pump.low) / 4)
    return schedule.painted(pump.id, start, stop, min(max(round(speed, 3), pump.low), pump.high))


def _hand_over(schedule: Schedule, pump: PumpRules, rules: Rules, rng: np.random.Generator) -> Schedule:
    """Another pump for the same zone does one of this pump's runs, or shares it."""
    other, periods = _partner(pump, rules, rng), schedule.periods(pump.id)
    if other is pump or not periods:
        return schedule
    start, stop = periods[rng.integers(len(periods))]
    middle = start if rng.random() < 0.6 else (start + stop) // 2
    return _set(_set(schedule, pump, middle, stop, False), other, start, start + stop - middle, True)


def _exchange(schedule: Schedule, pump: PumpRules, rules: Rules, rng: np.random.Generator) -> Schedule:
    """Two pumps for the same zone swap what they do between two of their switches."""
    other = _partner(pump, rules, rng)
    times = sorted({DAY, *(time for one in (pump, other) for time, _ in schedule.switches(one.id))})
    start, stop = sorted(rng.choice(times, 2, replace=False).tolist())
    result = schedule
    for giver, taker in ((pump, other), (other, pump)):
        runs: list[Run] = paint(schedule.runs[taker.id], start, stop, 0.0)
        for run in schedule.runs[giver.id]:
            runs = paint(runs, max(run.start, start), min(run.stop, stop), min(max(run.speed, taker.low), taker.high))
        result = result.with_runs(taker.id, runs)
    return result
