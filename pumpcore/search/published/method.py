"""What the command line and the window know of a published method: its name, its settings and how to run it."""

from __future__ import annotations

import importlib
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

from ...errors import ScenarioError

if TYPE_CHECKING:
    from ..runtime.context import Search
    from .front import Objectives, OnFront

Value = int | float | str


@dataclass(frozen=True)
class Setting:
    """One of `choices` if the default is a string; else a number of the default's type, from `low` to `high`."""

    name: str
    label: str
    default: Value
    low: float = 0
    high: float = 1
    choices: tuple[str, ...] = ()
    help: str = ""

    def read(self, given: object) -> Value:
        """The value as the method takes it. Text, as typed on a command line, is converted."""
        if isinstance(self.default, str):
            for choice in self.choices:
                if choice.lower() == str(given).strip().lower():
                    return choice
            wanted = f"one of {', '.join(self.choices)}"
        else:
            whole = isinstance(self.default, int)
            with suppress(ValueError):
                number = float(str(given))
                if self.low <= number <= self.high and (number.is_integer() or not whole):
                    return int(number) if whole else number
            wanted = f"a {'whole ' if whole else ''}number from {self.low:g} to {self.high:g}"
        raise ScenarioError(f"The setting '{self.name}' must be {wanted}, not {given!r}.", ("options", self.name))


@dataclass(frozen=True)
class Method:
    """`name` is also its module's, which is imported only when it runs. `evaluations` is its paper's budget."""

    name: str
    title: str
    evaluations: int
    settings: tuple[Setting, ...]

    def resolve(self, options: Mapping[str, Any] | None = None) -> dict[str, Any]:
        """Every setting's value: the one given, checked, or else the default."""
        options = options or {}
        names = [setting.name for setting in self.settings]
        for name in options:
            if name not in names:
                message = f"The method {self.name} has no setting '{name}'. It has {', '.join(names)}."
                raise ScenarioError(message, ("options", name))
        return {setting.name: setting.read(options.get(setting.name, setting.default)) for setting in self.settings}

    @property
    def run(self) -> Callable[[Search], None]:
        """Looks for the cheapest plan. It can be sent to a worker process."""
        return partial(_call, self, "plan", ())

    def front(self, search: Search, objectives: Objectives, on_front: OnFront | None = None) -> None:
        """Look for the plans that trade `objectives` off. Only for the methods in `FRONT_METHODS`."""
        _call(self, "plan_front", (objectives, on_front), search)


def _call(method: Method, function: str, arguments: tuple[object, ...], search: Search) -> None:
    from .task import Task

    settings = method.resolve(search.options)
    task = Task(search, settings.pop("slot"), method.evaluations)
    task.try_start()
    if task.timetable.pumps:
        getattr(importlib.import_module(f"{__package__}.{method.name}"), function)(task, *arguments, **settings)
    else:
        search.score(task.timetable.all_off)
