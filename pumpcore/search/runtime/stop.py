"""Progress reports, and the rules that end a search.

A stop rule is any callable that takes a `Progress` and returns True to stop. It is asked many times a second, on the
thread that called `optimize`. A Stop button is `lambda progress: event.is_set()`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from ...evaluation.plan import Plan
from ...scenario.validate import number, whole


@dataclass(frozen=True)
class Progress:
    seconds: float
    evaluations: int
    best: Plan | None = None
    """The best plan so far, replayed in full. It may not hold yet. It is the same object until a better one comes."""
    baseline: Plan | None = None
    share: float | None = None
    """How much of the time or the evaluations is spent, 0 to 1. None if neither is limited."""


StopRule = Callable[[Progress], bool]
Stop = StopRule | Iterable[StopRule] | None


@dataclass(frozen=True)
class TimeLimit:
    """Search for this long. The time covers checking the result too."""

    seconds: float

    def __post_init__(self) -> None:
        number(self.seconds, "The time limit", "seconds", 0.001)

    def __call__(self, progress: Progress) -> bool:
        return progress.seconds >= self.seconds


@dataclass(frozen=True)
class EvaluationLimit:
    """Simulate this many days. With the same seed and number of workers, the plan is then always the same."""

    evaluations: int

    def __post_init__(self) -> None:
        whole(self.evaluations, "The number of evaluations", "evaluations", 1)

    def __call__(self, progress: Progress) -> bool:
        return progress.evaluations >= self.evaluations


def as_rules(stop: Stop) -> tuple[StopRule, ...]:
    if stop is None:
        return ()
    return (stop,) if callable(stop) else tuple(stop)


def has_budget(rules: Iterable[StopRule]) -> bool:
    return any(isinstance(rule, TimeLimit | EvaluationLimit) for rule in rules)
