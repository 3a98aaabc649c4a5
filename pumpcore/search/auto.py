"""PumpPlan's own planner. Its parts are in `planner`."""

from __future__ import annotations

from contextlib import closing

from .planner.restarts import Restarts
from .planner.tools import Tools
from .runtime.context import Search


def run(search: Search) -> None:
    with closing(Tools(search)) as tools:
        Restarts(tools).run()
