"""PumpPlan's own planner. Its parts are in `planner`."""

from __future__ import annotations

from contextlib import closing

from .context import Search
from .planner.explorer import Explorer
from .planner.problem import Problem


def run(search: Search) -> None:
    with closing(Problem(search)) as problem:
        Explorer(problem).run()
