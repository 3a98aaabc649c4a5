"""PumpPlan's own planner. Its parts are in `planner`."""

from __future__ import annotations

from contextlib import closing

from ..evaluation.plan import Plan
from ..scenario.scenario import Scenario
from ..scenario.schedule import Schedule
from .context import Search
from .planner.explorer import Explorer
from .planner.problem import Problem


def run(search: Search) -> None:
    with closing(Problem(search)) as problem:
        Explorer(problem).run()


def plan_for(search: Search, scenario: Scenario, start: Schedule | None, evaluations: int) -> Plan:
    """A short run of the planner on a variant of the search's scenario, paid for from the search's budget."""

    class Variant(Search):
        def count(self) -> None:
            super().count()
            search.count()

        def pulse(self) -> None:
            search.pulse()

    search.count()
    seed = int(search.rng.integers(2**31))
    with Variant(search.network, scenario, seed=seed, budget=evaluations, start=start) as variant:
        return variant.run(run)
