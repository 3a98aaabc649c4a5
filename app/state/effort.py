"""How the planner is to search. This changes how good a plan is found, never what a plan must satisfy."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from pumpcore.search import AutoTimeLimit, EvaluationLimit, StopRule, TimeLimit


@dataclass(frozen=True)
class Effort:
    method: str = "auto"
    options: Mapping[str, int | float | str] = field(default_factory=dict)
    automatic: bool = True
    """The time limit suits the model, and `seconds` is not used."""
    seconds: int | None = 60
    """None searches until nothing better turns up."""
    evaluations: int | None = None
    seed: int = 0
    workers: int | None = None
    """None uses every core."""

    def stop_rules(self) -> list[StopRule]:
        rules: list[StopRule] = [EvaluationLimit(self.evaluations)] if self.evaluations else []
        if self.automatic:
            return [*rules, AutoTimeLimit()]
        return [*rules, TimeLimit(self.seconds)] if self.seconds else rules
