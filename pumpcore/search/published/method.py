"""How a published method is run."""

from __future__ import annotations

import importlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from ..method import Method

if TYPE_CHECKING:
    from ..runtime.context import Search
    from .task import Objectives


@dataclass(frozen=True)
class PublishedMethod(Method):
    """`name` is also its module's, which is imported only when it runs."""

    evaluations: int

    @property
    def run(self) -> Callable[[Search], None]:
        return partial(_call, self, "plan", ())

    def front(self, search: Search, objectives: Objectives) -> None:
        """Look for the plans that trade `objectives` off. Only for the methods in `FRONT_METHODS`."""
        _call(self, "plan_front", (objectives,), search)


def _call(method: PublishedMethod, function: str, arguments: tuple[object, ...], search: Search) -> None:
    from .task import Task

    settings = method.resolve(search.options)
    task = Task(search, settings.pop("slot"), method.evaluations)
    task.try_start()
    if task.timetable.pumps:
        getattr(importlib.import_module(f"{__package__}.{method.name}"), function)(task, *arguments, **settings)
    else:
        search.score(task.timetable.all_off)
