"""How the planner is to search. This changes how good a plan is found, never what a plan must satisfy."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Effort:
    method: str = "auto"
    options: Mapping[str, int | float | str] = field(default_factory=dict)
    seconds: int | None = 60
    """None searches until nothing better turns up."""
    evaluations: int | None = None
    seed: int = 0
    workers: int | None = None
    """None uses every core."""
