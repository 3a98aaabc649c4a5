"""PumpPlan's own planner. Its parts are in `planner`."""

from __future__ import annotations

from contextlib import closing

from .planner.restarts import Restarts
from .planner.tools import Tools
from .rescue import Rescue
from .runtime.context import Search


def run(search: Search) -> None:
    with closing(Tools(search)) as tools:
        Rescue(search, tools.rules).run()
        Restarts(tools).run()
