"""How much a stage may spend, when it must hurry, and when a search with no limit has stalled."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from ..runtime.context import Search
from .parameters import Parameters


class Deadline:
    """Reserves enough to round and replay the present timetable. Its figures are shares of the search's limit."""

    def __init__(self, search: Search, parameters: Parameters) -> None:
        self._search, self._parameters = search, parameters
        self._reserve, self._attempt_began = parameters.first_reserve, 0.0

    @property
    def spent(self) -> float:
        """It stays 0 in a search with no limit."""
        return self._search.spent() or 0.0

    def begin_attempt(self) -> None:
        self._attempt_began = self.spent

    @contextmanager
    def making_a_plan(self) -> Iterator[None]:
        """The reserve follows what this takes."""
        began, parameters = self.spent, self._parameters
        yield
        self._reserve = min(parameters.most_reserve, parameters.reserve_factor * (self.spent - began))

    def is_near(self) -> bool:
        return 1 - self.spent < min(self._reserve, self._parameters.late_reserve * (1 - self._attempt_began))


@dataclass(frozen=True)
class Budget:
    deadline: Deadline
    steps: int
    """Of a descent."""
    to_beat: float = math.inf
    """A stage gives up when this merit is plainly out of reach."""

    @property
    def hurried(self) -> bool:
        """Whether to cut the work short, so that its timetable can still become a plan."""
        return self.deadline.is_near()

    def beating(self, merit: float) -> Budget:
        return replace(self, to_beat=merit)

    def of_steps(self, steps: int) -> Budget:
        return replace(self, steps=max(steps, 1))


class Stall:
    """Tells when a search has gone too long without a notable gain. One with a budget of evaluations never stalls."""

    def __init__(self, search: Search, parameters: Parameters) -> None:
        self._search, self._parameters = search, parameters
        self._mark, self._gained_at, self._attempts = (math.inf, math.inf), 0.0, 0

    def after_attempt(self) -> bool:
        search, parameters, (old_shortfall, old_cost) = self._search, self._parameters, self._mark
        self._attempts += 1
        shortfall, cost = search.shortlist.cheapest.rank if search.shortlist.cheapest else self._mark
        cheaper = shortfall == 0 and cost < old_cost - parameters.notable_gain * abs(cost)
        if cheaper or shortfall < parameters.notable_repair * old_shortfall:
            self._mark, self._gained_at, self._attempts = (shortfall, cost), search.elapsed, 0
        least, most = parameters.waiting
        waited = search.elapsed - self._gained_at > min(max(self._gained_at, least), most)
        return search.budget is None and self._attempts >= parameters.fewest_attempts and waited
