"""PumpPlan's own planner. Its parts are in `planner`."""

from __future__ import annotations

from contextlib import closing

from .planner.problem import Problem
from .planner.restarts import Explorer
from .runtime.context import Search


def run(search: Search) -> None:
    with closing(Problem(search)) as problem:
        Explorer(problem).run()
