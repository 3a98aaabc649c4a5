"""A `Search` as a problem that a published method can solve: the encoding, the penalty and the budget."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from ..clock import MINUTE
from ..scenario.schedule import Schedule
from ..search.context import Score, Search
from .encodings import PumpRules, Timetable, Triggers
from .front import Member, Objectives, OnFront
from .pareto import Archive, Outcome
from .problem import FrontProblem, Position, Problem

Decode = Callable[[Position], Schedule]

PENALTY = 1e15
"""Above any day's bill in any currency: like the papers' 1e10 and 9,999, it ranks whatever holds first."""
_REJECTED = 1e-9


def penalised(cost: float, shortfall: float) -> float:
    return PENALTY * (1 + shortfall) if shortfall else cost


class Task:
    """`slot` is in minutes. `evaluations` is the budget if the search has neither a budget nor a time limit."""

    def __init__(self, search: Search, slot: int, evaluations: int) -> None:
        self.search = search
        step = search.scenario.step
        idle = [pump for pump in search.pumps if search.scenario.setup(pump).out_of_service]
        pumps = [self._rules(pump) for pump in search.pumps if pump not in idle]
        self.timetable = Timetable(pumps, step * max(round(slot * MINUTE / step), 1), search.clock, idle)
        self._budget = evaluations if search.spent() is None else lambda: search.spent() or 0.0

    def triggers(self, starts: int, otherwise: int, first_on: bool, exactly: bool = False) -> Triggers:
        """Each pump gets `starts`, but no more than its limit. 0 is its limit, or `otherwise` if it has none."""
        limits = [min(starts or math.inf, pump.max_starts) for pump in self.timetable.pumps]
        counts = [int(limit) if math.isfinite(limit) else otherwise for limit in limits]
        return Triggers(self.timetable, counts, first_on, exactly)

    def cheapest(self, decode: Decode, surcharge: Callable[[Score], float] | None = None) -> Problem:
        """`surcharge` is a paper's own penalty on a schedule that holds. It steers; it is never billed."""

        def value(position: Position) -> float:
            score = self.search.score(decode(position))
            extra = surcharge(score) if surcharge and score.holds else 0.0
            return penalised(score.cost.total + extra, score.shortfall)

        return Problem(value, self.search.rng, self._budget)

    def trade_off(self, decode: Decode, objectives: Objectives, size: int, on_front: OnFront | None) -> FrontProblem:
        def outcome(position: Position) -> Outcome:
            schedule = decode(position)
            score = self.search.score(schedule)
            values = objectives(schedule, score) if score.holds else None
            if values is None or not all(map(math.isfinite, values)):
                return Outcome(shortfall=score.shortfall or _REJECTED)
            member = Member(schedule, tuple(map(float, values)))
            return Outcome(member.objectives, item=member)

        def changed(outcomes: Sequence[Outcome]) -> None:
            if on_front:
                on_front(tuple(outcome.item for outcome in outcomes))

        return FrontProblem(outcome, self.search.rng, self._budget, Archive(size, changed))

    def _rules(self, pump: str) -> PumpRules:
        bounds, k = self.search.bounds, self.search.network.pump_ids.index(pump)
        limits = (bounds.min_speed, bounds.max_speed, bounds.max_starts, bounds.min_run, bounds.min_rest)
        return PumpRules(pump, *(float(limit[k]) for limit in limits))
