"""The one table of search methods, from which `optimize`, `compare` and `tradeoff` choose."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from ..errors import ScenarioError
from ..messages import worded
from .method import Method
from .published import FRONT_METHODS, METHODS

if TYPE_CHECKING:
    from .runtime.context import Search


class _Planner(Method):
    @property
    def run(self) -> Callable[[Search], None]:
        return _run_planner


def _run_planner(search: Search) -> None:
    from .planner.pipeline import plan  # only the workers need the planner's solver

    plan(search)


AUTO = _Planner("auto", worded("PumpPlan's planner"), None, ())
ALL_METHODS: Mapping[str, Method] = {AUTO.name: AUTO, **METHODS, **FRONT_METHODS}
FOR_A_PLAN = (AUTO.name, *METHODS)
FOR_A_FRONT = (AUTO.name, *FRONT_METHODS)


def method_named(name: str, among: tuple[str, ...], field: str = "method") -> Method:
    """`among` is `FOR_A_PLAN` or `FOR_A_FRONT`. `field` is the argument to blame for a wrong name."""
    if name not in among:
        what = worded("a method for this task") if name in ALL_METHODS else worded("a method")
        raise ScenarioError(
            worded("'{name}' is not {what}. Choose from {among}.", name=name, what=what, among=", ".join(among)),
            (field,),
        )
    return ALL_METHODS[name]
