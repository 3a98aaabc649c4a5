"""Progress reports, and the rules that end a search.

A stop rule is any callable that takes a `Progress` and returns True to stop. It is asked many times a second, on the
thread that called `optimize`. A Stop button is `lambda progress: event.is_set()`.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from ...clock import DAY, HOUR
from ...evaluation.plan import Plan
from ...scenario.validate import number, whole

_STEPS_A_DAY = 288
"""Those of a day at the usual check step of five minutes."""
_DAYS_A_PUMP = 40
"""On the public models, the planner gains little after the time that this many days take for each pump."""
_USUAL_SECONDS = (5, 60)
"""A shorter search would hardly be felt as quicker, and an operator does not gladly wait longer."""
_FEWEST_DAYS = 10
"""Checking the own controls and then one plan takes about so many, so a huge model gets them all the same."""
_A_FURTHER_DAY = 0.75
"""Share of the first day's time for each further one, so that a long plan takes less than its days one by one."""
_MOST_SECONDS = 600
"""Whoever will wait longer than this can say so."""
_LEAST_SECONDS = 0.001
_ROUND_SECONDS = 5
"""So that the limit stays the same from one search to the next."""


@dataclass(frozen=True)
class Progress:
    seconds: float
    evaluations: int
    best: Plan | None = None
    """The best plan so far, replayed in full. It may not hold yet. It is the same object until a better one comes."""
    baseline: Plan | None = None
    share: float | None = None
    """How much of the time or the evaluations is spent, 0 to 1. None if neither is limited."""
    time_limit: float | None = None
    """Seconds. None if there is none, or if an `AutoTimeLimit` still waits for the baseline."""


StopRule = Callable[[Progress], bool]
Stop = StopRule | Iterable[StopRule] | None


@dataclass(frozen=True)
class TimeLimit:
    """Search for this long. The time covers checking the result too."""

    seconds: float

    def __post_init__(self) -> None:
        number(self.seconds, "The time limit", "seconds", _LEAST_SECONDS)

    def __call__(self, progress: Progress) -> bool:
        return progress.seconds >= self.seconds


@dataclass(frozen=True)
class AutoTimeLimit:
    """A time limit to suit the model, from how long EPANET takes over its own day on this computer.

    It gives way to any `TimeLimit` or `EvaluationLimit`, and to a published method's own budget.
    """

    def __call__(self, progress: Progress) -> bool:
        return progress.seconds >= (progress.time_limit or _MOST_SECONDS)

    @staticmethod
    def seconds_for(baseline: Plan, slowness: float = 1.0) -> int:
        """`slowness` is the time on the clock for each second of processor time, which other programs raise."""
        day, (least, most) = _STEPS_A_DAY * baseline.solve_seconds, _USUAL_SECONDS
        usual = min(max(_DAYS_A_PUMP * len(baseline.schedule.runs) * day, least), most)
        steps = math.ceil(max(usual, _FEWEST_DAYS * day) / _ROUND_SECONDS)
        stretched = min(_ROUND_SECONDS * math.floor(steps * slowness), most)
        longer = 1 + _A_FURTHER_DAY * max(baseline.scenario.hours * HOUR / DAY - 1, 0)
        return min(int(max(_ROUND_SECONDS * steps, stretched) * longer), _MOST_SECONDS)


@dataclass(frozen=True)
class EvaluationLimit:
    """Simulate this many days. With the same seed and number of workers, the plan is then always the same."""

    evaluations: int

    def __post_init__(self) -> None:
        whole(self.evaluations, "The number of evaluations", "evaluations", 1)

    def __call__(self, progress: Progress) -> bool:
        return progress.evaluations >= self.evaluations


Limit = TimeLimit | AutoTimeLimit | EvaluationLimit
"""The rules that say how long a search may take. Any other rule is the caller's way to end it sooner."""


def time_left(limit: TimeLimit, until: float, spent: float) -> TimeLimit:
    """For a search that begins after `spent` seconds of a limit, and must end at the share `until` of it."""
    return TimeLimit(max(until * limit.seconds - spent, _LEAST_SECONDS))


def as_rules(stop: Stop) -> tuple[StopRule, ...]:
    if stop is None:
        return ()
    return (stop,) if callable(stop) else tuple(stop)


def has_budget(rules: Iterable[StopRule]) -> bool:
    return any(isinstance(rule, TimeLimit | EvaluationLimit) for rule in rules)


def seconds_allowed(rules: Iterable[StopRule], baseline: Plan | None, slowness: float = 1.0) -> float | None:
    """The shortest time limit among the rules, as far as it is known."""
    limits = []
    for rule in rules:
        if isinstance(rule, TimeLimit):
            limits.append(rule.seconds)
        elif isinstance(rule, AutoTimeLimit) and baseline:
            limits.append(rule.seconds_for(baseline, slowness))
    return min(limits, default=None)
