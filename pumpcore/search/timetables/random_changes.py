"""Large random changes to a timetable, from which a descent can reach a different optimum."""

from __future__ import annotations

import numpy as np

from ...clock import HOUR
from ...scenario.schedule import Schedule
from ...scenario.starts import spells_of
from .changes import copied, moved, speed_near, switched
from .parameters import LARGE, TIMETABLE
from .repair import fewer_starts
from .rules import PumpRules, Rules


def changed_at_random(schedule: Schedule, rules: Rules, rng: np.random.Generator) -> Schedule:
    """One large change to one pump, or to two that feed the same zone. The result may have too many starts."""
    # A change that is listed twice is drawn twice as often. The shares were found by trial.
    changes = (_drop, _relocate, _relocate, _join, _exchange, _exchange, _hand_over, _switch_over, _change_speed)
    for _ in range(LARGE.attempts):
        pump = rules.pumps[rng.integers(len(rules.pumps))]
        change = changes[rng.integers(len(changes))]
        if (changed := change(schedule, pump, rules, rng)) != schedule:
            return _with_companions(schedule, changed, pump, rules)
    return schedule


def _with_companions(before: Schedule, changed: Schedule, pump: PumpRules, rules: Rules) -> Schedule:
    """Where a source has no change to spare, the pumps that switched together with this one go on doing so."""
    for rule in (rule for rule in rules.change_rules if pump.id in rule.members and rule.spare(changed) < 0):
        for other in (other for other in rules.pumps if other is not pump and other.id in rule.members):
            if rule.switch_together(before, pump.id, other.id):
                changed = copied(changed, other, (0, changed.length), changed.runs[pump.id])
    return changed


def _short_spell(schedule: Schedule, pump: PumpRules, rng: np.random.Generator) -> tuple[int, int, bool] | None:
    return min(spells_of(schedule, pump.id), key=lambda s: (s[1] - s[0]) * rng.lognormal(0, LARGE.noise), default=None)


def _partner(pump: PumpRules, rules: Rules, rng: np.random.Generator) -> PumpRules:
    partners = [other for other in rules.pumps if other is not pump and other.zones[1] == pump.zones[1]]
    return partners[rng.integers(len(partners))] if partners else pump


def _drop(schedule: Schedule, pump: PumpRules, rules: Rules, rng: np.random.Generator) -> Schedule:
    """A short run or rest goes."""
    if (spell := _short_spell(schedule, pump, rng)) is None:
        return schedule
    start, stop, on = spell
    return switched(schedule, pump, (start, stop), 0.0 if on else None)


def _relocate(schedule: Schedule, pump: PumpRules, rules: Rules, rng: np.random.Generator) -> Schedule:
    """A short run or rest moves to another time."""
    if (spell := _short_spell(schedule, pump, rng)) is None:
        return schedule
    start, stop, on = spell
    target = int(
        rng.integers(schedule.length) if rng.random() < LARGE.anywhere else start + rng.normal(0, LARGE.nearby)
    )
    to = target, target + min(stop - start, LARGE.longest_moved)
    return moved(schedule, pump, (start, stop), pump, to, None if on else 0.0)


def _join(schedule: Schedule, pump: PumpRules, rules: Rules, rng: np.random.Generator) -> Schedule:
    return fewer_starts(schedule, pump, rng, LARGE.noise)


def _switch_over(schedule: Schedule, pump: PumpRules, rules: Rules, rng: np.random.Generator) -> Schedule:
    """From a random time, and for a while, the pump does the opposite of what it did then."""
    start = int(rng.integers(schedule.length))
    running = schedule.speeds_at(pump.id, np.array([start]))[0]
    stop = start + int(rng.uniform(*LARGE.switched_hours) * HOUR)
    return switched(schedule, pump, (start, stop), 0.0 if running else None)


def _change_speed(schedule: Schedule, pump: PumpRules, rules: Rules, rng: np.random.Generator) -> Schedule:
    """One new speed for a whole run, which also frees its changes of speed for use elsewhere."""
    if not pump.variable or not (periods := schedule.periods(pump.id)):
        return schedule
    start, stop = periods[rng.integers(len(periods))]
    speed = speed_near(schedule, pump, start) + rng.normal(0, (pump.high - pump.low) * LARGE.speed_spread)
    return switched(schedule, pump, (start, stop), pump.within_range(round(speed, TIMETABLE.speed_decimals)))


def _hand_over(schedule: Schedule, pump: PumpRules, rules: Rules, rng: np.random.Generator) -> Schedule:
    """Another pump for the same zone does one of this pump's runs, or shares it."""
    other, periods = _partner(pump, rules, rng), schedule.periods(pump.id)
    if other is pump or not periods:
        return schedule
    start, stop = periods[rng.integers(len(periods))]
    middle = start if rng.random() < LARGE.whole_run else (start + stop) // 2
    return moved(schedule, pump, (middle, stop), other, (start, start + stop - middle), None)


def _exchange(schedule: Schedule, pump: PumpRules, rules: Rules, rng: np.random.Generator) -> Schedule:
    """Two pumps for the same zone swap what they do between two of their switches."""
    other = _partner(pump, rules, rng)
    times = sorted({schedule.length, *(time for one in (pump, other) for time, _ in schedule.switches(one.id))})
    start, stop = sorted(rng.choice(times, 2, replace=False).tolist())
    given = copied(schedule, other, (start, stop), schedule.runs[pump.id])
    return copied(given, pump, (start, stop), schedule.runs[other.id])
