"""PumpPlan's own way to a front: the planner on variants of the scenario, in turn with small changes along the front.

The planner minimises money. It is led to other points by a weighted sum of the objectives written as prices for a
kWh, and by caps on the starts. CO2 is a price as it stands. For pressure and age risk, which the planner does not see,
the price is what a kWh of each pump adds to them at each time of day, measured by simulation. The freshest plans,
which such prices miss, have a search of their own.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...evaluation.plan import Plan
from ...scenario.scenario import Scenario
from ...scenario.schedule import Schedule
from ...scenario.tariff import band_values
from ...search.pareto import scaled, volume_gained
from ...search.timetables.rules import pump_rules
from ...search.timetables.small_changes import SmallChanges
from .fresh_end import FreshEnd
from .marginal_rates import MarginalRates
from .objectives import SERVICE_OBJECTIVES
from .parameters import STEERING
from .variant_search import plan_variant
from .variants import MINUTES, price_table, repriced, with_most_starts
from .worker_front import Point, WorkerFront


def build_front(front: WorkerFront) -> None:
    """Search until the budget or the time is spent."""
    builder = _Builder(front)
    builder.begin()
    pace = 0.0
    while True:
        pace = (pace + _pace(front, builder.plan_a_variant)) / 2
        # On a small model, or once the planner has found the front's outline, small changes fill it in faster.
        while _pace(front, builder.move_along) > pace:
            pass


def _pace(front: WorkerFront, step: Callable[[], None]) -> float:
    """Take the step, and say how much hypervolume it gained for its share of the budget."""
    before, spent = front.values, front.search.spent() or 0.0
    step()
    return volume_gained(before, front.values) / max((front.search.spent() or 0.0) - spent, STEERING.least_share)


class _Builder:
    def __init__(self, front: WorkerFront) -> None:
        self._front = front
        self._search = search = front.search
        self._rng, network = search.rng, search.network
        self._pumps = [pump for pump in pump_rules(search) if not pump.setup.out_of_service]
        self._changes = SmallChanges(search.rng, search.scenario.step, self._pumps, search.horizon.length)
        self._marginal = MarginalRates(front, {pump.id: pump.high for pump in self._pumps})
        self._rates = {"cost": price_table(network, search.scenario)}
        if "co2" in front.objectives:
            self._rates["co2"] = np.tile(band_values(search.scenario.carbon, MINUTES), (len(network.pumps), 1))
        self._priced = [name for name in front.objectives if name != "starts"]
        self._turn = search.worker

    def begin(self) -> None:
        search = self._search
        self._front.admit(replace(search.baseline, baseline=search.baseline))
        plan_variant(self._front, search.scenario, search.start, STEERING.first_run)
        if "age" in self._front.objectives and self._front.points and self._pumps:
            FreshEnd(self._front, self._pumps).climb(self._timetable(self._best_under({"age": 1.0}).plan))

    def plan_a_variant(self) -> None:
        search, front = self._search, self._front
        if not front.points or not self._pumps:
            plan_variant(front, search.scenario, None, STEERING.variant_run)
            return
        weights = self._weights()
        point = self._best_under(weights)
        scenario = self._weighted(weights, point.plan)
        if "starts" in front.objectives and self._turn > len(self._priced):
            point = self._any_point()
            scenario = self._with_other_starts(scenario, point.plan)
        start = self._timetable(point.plan) if self._rng.random() < STEERING.warm_start else None
        plan_variant(front, scenario, start, STEERING.variant_run)

    def move_along(self) -> None:
        search, front = self._search, self._front
        until = (search.spent() or 0.0) + STEERING.small_changes.share
        last = search.evaluations + STEERING.small_changes.evaluations
        while front.points and self._pumps and (search.spent() or 0.0) < until and search.evaluations < last:
            schedule = self._timetable(self._any_point().plan)
            if len(front.points) > 1 and self._rng.random() < STEERING.crossing:
                schedule = self._changes.crossed(schedule, self._timetable(self._any_point().plan))
            else:
                schedule = self._changes.neighbour(schedule)
            score = search.score(schedule)
            if score.violations and all(violation.kind == "tank_end" for violation in score.violations):
                score = search.score(self._changes.longer(schedule, search.scenario.step))
            front.consider(score)

    def _weights(self) -> dict[str, float]:
        """First towards each end of the front, then anywhere between."""
        self._turn += 1
        names = self._priced
        if self._turn <= len(names):
            shares = np.where(np.arange(len(names)) == self._turn % len(names), 1.0, STEERING.other_weights)
        else:
            shares = self._rng.dirichlet(np.full(len(names), STEERING.weight_concentration))
        return dict(zip(names, shares.tolist(), strict=True))

    def _best_under(self, weights: dict[str, float]) -> Point:
        front = self._front
        row = np.array([weights.get(name, 0.0) for name in front.objectives])
        return front.points[int((scaled(front.values) @ row).argmin())]

    def _any_point(self) -> Point:
        return self._front.points[self._rng.integers(len(self._front.points))]

    def _weighted(self, weights: dict[str, float], plan: Plan) -> Scenario:
        search = self._search
        if list(weights) == ["cost"]:
            return search.scenario
        if SERVICE_OBJECTIVES.intersection(weights):
            self._rates |= self._marginal.rates(self._timetable(plan), plan)
        # Each objective's rates are brought to one size, so that equal weights give equal pulls.
        sizes = {name: float(np.abs(self._rates[name]).mean()) or 1.0 for name in ("cost", *weights)}
        factors = {name: weight * sizes["cost"] / sizes[name] for name, weight in weights.items()}
        prices = np.sum([factor * self._rates[name] for name, factor in factors.items()], axis=0)
        prices += STEERING.least_price * sizes["cost"]
        return repriced(search.network, search.scenario, prices, factors.get("cost", 0.0))

    def _with_other_starts(self, scenario: Scenario, plan: Plan) -> Scenario:
        """Cap each pump at the starts that it has, but one at one fewer or more, or the busiest all at one fewer."""
        caps = {pump.id: plan.schedule.starts(pump.id) for pump in self._pumps}
        busiest, pump = max(caps.values()), list(caps)[self._rng.integers(len(caps))]
        if busiest > 1 and self._rng.random() < STEERING.cap_busiest:
            caps = {name: min(cap, busiest - 1) for name, cap in caps.items()}
        else:
            caps[pump] += -1 if caps[pump] and self._rng.random() < STEERING.one_start_fewer else 1
        return with_most_starts(scenario, {each.id: min(caps[each.id], each.max_starts) for each in self._pumps})

    def _timetable(self, plan: Plan) -> Schedule:
        """The plan's timetable. That of the model's own controls has to be put on the grid first."""
        if not plan.keeps_controls:
            return plan.schedule
        search = self._search
        times = np.append(np.arange(0, search.horizon.length, search.scenario.step), search.horizon.length)
        speeds = np.array([plan.observed.speeds_at(pump, times[:-1]) for pump in search.pumps])
        return Schedule.from_steps(search.pumps, times, speeds, search.horizon.start, search.horizon.length)
