"""The result of a trade-off study."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from ...arrays import Floats
from ...epanet.network import Network
from ...errors import PumpPlanError
from ...evaluation.plan import Plan
from ...messages import worded
from ...scenario.scenario import Scenario
from ...scenario.validate import require
from ...search.pareto import scaled
from .service import Service


def fuzzy_membership(values: Floats) -> Floats:
    """Equations 29 and 30 of Jafari-Asl et al. (2024). The shares add up to 1, and the highest is best."""
    membership = (1 - scaled(values)).sum(axis=1)
    shares: Floats = membership / membership.sum()
    return shares


def topsis_closeness(values: Floats) -> Floats:
    """The distance from the worst point over the distances from the best and the worst. The highest is best.

    Objectives are scaled by their range, not by their norm, under which a large constant part hides an objective.
    """
    points = scaled(values)
    from_best = np.linalg.norm(points, axis=1)
    from_worst = np.linalg.norm(points.max(axis=0) - points, axis=1)
    both = from_best + from_worst
    closeness: Floats = np.divide(from_worst, both, out=np.ones(len(values)), where=both > 0)
    return closeness


Rule = Literal["fuzzy", "topsis"]
RULES: dict[Rule, Callable[[Floats], Floats]] = {"fuzzy": fuzzy_membership, "topsis": topsis_closeness}


@dataclass(frozen=True, eq=False)
class Front:
    """Plans that hold, none of which is at least as good as another in every objective."""

    network: Network = field(repr=False)
    scenario: Scenario = field(repr=False)
    objectives: tuple[str, ...]
    plans: tuple[Plan, ...] = field(repr=False)
    """In rising order of the first objective. Empty if no plan that holds was found."""
    values: Floats
    """A row for each plan and a column for each objective: money, starts, m², a risk from 0 to 1, or kg."""
    baseline: tuple[float, ...] | None = None
    """The values of the model's own controls, if they hold."""
    closest: Plan | None = field(default=None, repr=False)
    """With no plans, the one that came closest to the limits."""
    service: Service = field(default_factory=Service)
    age_settled: bool | None = None
    """Whether water ages had stopped changing from day to day under every plan. None unless age is an objective."""
    notices: tuple[str, ...] = ()
    method: str = ""
    seed: int = 0
    evaluations: int = 0
    seconds: float = 0.0
    start: tuple[float, ...] | None = None
    """The values of the timetable that the search began from, if it holds."""

    def compromise(self, rule: Rule = "fuzzy") -> int:
        """The position in `plans` of the best compromise, by fuzzy membership or by TOPSIS, with equal weights."""
        require(
            rule in RULES,
            worded("The compromise is chosen by 'fuzzy' or 'topsis', not {rule}.", rule=f"{rule!r}"),
            "rule",
        )
        if not self.plans:
            raise PumpPlanError(worded("There is no compromise, as no plan was found that holds."))
        return int(RULES[rule](self.values).argmax())
