"""What the command line and the window know of a search method: its name, its settings and how to run it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ..errors import ScenarioError
from ..messages import Measure, Wording, worded
from .runtime.stop import AutoTimeLimit, EvaluationLimit, Stop, StopRule, as_rules, has_budget

if TYPE_CHECKING:
    from .runtime.context import Search

Value = int | float | str

_NO_CHOICE = Wording("setting_choice", "The setting '{name}' must be one of {choices}, not {given}.")
_NO_NUMBER = Wording("setting_number", "The setting '{name}' must be a number from {low} to {high}, not {given}.")
_NO_WHOLE_NUMBER = Wording(
    "setting_whole_number", "The setting '{name}' must be a whole number from {low} to {high}, not {given}."
)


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
            message = _NO_CHOICE(name=self.name, choices=", ".join(self.choices), given=repr(given))
        else:
            whole = isinstance(self.default, int)
            with suppress(ValueError):
                number = float(str(given))
                if self.low <= number <= self.high and (number.is_integer() or not whole):
                    return int(number) if whole else number
            wording = _NO_WHOLE_NUMBER if whole else _NO_NUMBER
            message = wording(name=self.name, low=Measure(self.low), high=Measure(self.high), given=repr(given))
        raise ScenarioError(message, ("options", self.name))


@dataclass(frozen=True)
class Method(ABC):
    name: str
    title: str
    evaluations: int | None
    """The budget that its paper gives it. None for the planner, which ends when it stalls."""
    settings: tuple[Setting, ...]

    def resolve(self, options: Mapping[str, Any] | None = None) -> dict[str, Any]:
        """Every setting's value: the one given, checked, or else the default."""
        options = options or {}
        names = [setting.name for setting in self.settings]
        for name in options:
            if name not in names:
                message = worded(
                    "The method {name} has no setting '{setting}'. It has {names}.",
                    name=self.name,
                    setting=name,
                    names=", ".join(names) or worded("none"),
                )
                raise ScenarioError(message, ("options", name))
        return {setting.name: setting.read(options.get(setting.name, setting.default)) for setting in self.settings}

    def stop_and_workers(self, stop: Stop, workers: int | None) -> tuple[tuple[StopRule, ...], int | None]:
        """What the caller gave, with the paper's budget where there is no other."""
        rules = as_rules(stop)
        if self.evaluations is not None or has_budget(rules):
            rules = tuple(rule for rule in rules if not isinstance(rule, AutoTimeLimit))
        if self.evaluations is None:
            return rules, workers
        if not has_budget(rules):
            rules = (*rules, EvaluationLimit(self.evaluations))
        if workers is None and any(isinstance(rule, EvaluationLimit) for rule in rules):
            workers = 1  # a paper's budget is that of one population
        return rules, workers

    @property
    @abstractmethod
    def run(self) -> Callable[[Search], None]:
        """Looks for the cheapest plan. It can be sent to a worker process."""
