"""A `Search` as a problem that a published method can solve: the encoding, the penalty and the budget."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from ...clock import MINUTE
from ...constraints.model_checks.pump_curve import least_flow
from ...scenario.schedule import Schedule
from ..pareto import ParetoArchive
from ..runtime.context import Score, Search
from ..timetables.rules import pump_rules
from .encodings import Timetable, Triggers
from .problem import FrontProblem, Position, ScalarProblem
from .ranking import Fitness

Decode = Callable[[Position], Schedule]
Objectives = Callable[[Score], Sequence[float] | None]
"""The values to minimise, asked only of timetables within limits. None rejects the timetable."""

_STEP_ALLOWANCE = 3
"""A day may take this many times the usual hydraulic steps. The size was found by trial."""
_REJECTED = 1e-9
"""The shortfall of a schedule that holds, but that the objectives turn down."""
_BEYOND_ANY_BILL = 1e15


class Task:
    """`slot` is in minutes. `evaluations` is the budget if the search has neither a budget nor a time limit."""

    def __init__(self, search: Search, slot: int, evaluations: int) -> None:
        self.search = search
        step = search.scenario.step
        idle = [pump for pump in search.pumps if search.scenario.setup(pump).out_of_service]
        pumps = [pump for pump in pump_rules(search) if pump.id not in idle]
        self.timetable = Timetable(pumps, step * max(round(slot * MINUTE / step), 1), search.horizon, idle)
        self._variable = {
            pump.id: pump.column for pump in pumps if pump.variable and pump.id in search.network.pump_ids
        }
        # Blind searches often overfill tanks, whose links then open and close thousands of times. Such days take most
        # of the time and hardly ever hold, so they are cut short, and rank as halted.
        usual = len(search.baseline.day.times) + self.timetable.slots
        search.max_steps = min(search.max_steps, _STEP_ALLOWANCE * usual)
        self._budget = evaluations if search.spent() is None else lambda: search.spent() or 0.0

    def triggers(self, starts: int, otherwise: int, first_on: bool, exactly: bool = False) -> Triggers:
        """Each pump gets `starts`, but no more than its limit. 0 is its limit, or `otherwise` if it has none."""
        counts = [
            min(starts or pump.max_starts, pump.max_starts) if pump.starts_limited else starts or otherwise
            for pump in self.timetable.pumps
        ]
        days = len(self.search.horizon.days())
        return Triggers(self.timetable, [count * days for count in counts], first_on, exactly)

    def try_start(self) -> None:
        """The papers begin at random. A timetable that was given to begin from is only the one to beat."""
        if start := self.search.start:
            runs = {pump: start.runs.get(pump, ()) for pump in self.search.pumps}
            self.search.score(self.search.horizon.schedule(runs))

    def score(self, schedule: Schedule) -> Score:
        """To the papers, a pump that turns too slowly to lift water is off; to our checks it is a fault.

        So it is switched off for those slots, at the price of a second evaluation.
        """
        score = self.search.score(schedule)
        if not any(v.kind in ("pump_curve", "pump_no_flow") and v.asset in self._variable for v in score.violations):
            return score
        stalled = score.day.flow < least_flow(self.search.network)
        times = {pump: score.day.times[:-1][stalled[:, k]] for pump, k in self._variable.items()}
        repaired = self.timetable.switched_off(schedule, times)
        return score if repaired == schedule else self.search.score(repaired)

    def cheapest(
        self, decode: Decode, penalty: float | None = None, surcharge: Callable[[Score], float] | None = None
    ) -> ScalarProblem:
        """`penalty` is a `Penalty`'s weight. `surcharge` is a paper's own penalty: it steers, and is never billed."""
        penalised = Penalty(penalty)

        def value(position: Position) -> float:
            score = self.score(decode(position))
            return penalised(score.cost.total + (surcharge(score) if surcharge else 0.0), score.shortfall)

        return ScalarProblem(value, self.search.rng, self._budget)

    def trade_off(self, decode: Decode, objectives: Objectives, size: int) -> FrontProblem:
        def outcome(position: Position) -> Fitness:
            score = self.score(decode(position))
            values = objectives(score) if score.holds else None
            if values is None or not all(map(math.isfinite, values)):
                return Fitness(shortfall=score.shortfall or _REJECTED)
            return Fitness(tuple(map(float, values)))

        return FrontProblem(outcome, self.search.rng, self._budget, ParetoArchive(size))


class Penalty:
    """One number from a bill and broken limits, to steer a search. It does not decide what is within limits.

    With no `weight`, whatever holds ranks first, as under the G-JPSO paper's factors of 1e10 and 1e11.

    With one, a unit of shortfall costs that many times the bill of the first schedule that held, so that a search can
    cross the limits that the cheapest plans touch. Until a schedule has held, only the shortfall counts.
    """

    def __init__(self, weight: float | None = None) -> None:
        self._weight = weight
        self._rate = 0.0

    def __call__(self, cost: float, shortfall: float) -> float:
        if not shortfall:
            self._rate = self._rate or (self._weight or 0.0) * abs(cost)
            return cost
        return cost + self._rate * shortfall if self._rate else _BEYOND_ANY_BILL * (1 + shortfall)
