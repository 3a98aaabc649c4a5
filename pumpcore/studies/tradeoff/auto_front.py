"""PumpPlan's own way to a front: the planner on variants of the scenario, in turn with small moves along the front.

The planner minimises money. It is led to other points by a weighted sum of the objectives written as prices for a
kWh, and by caps on the starts. CO2 is a price as it stands. For pressure and age risk, which the planner does not see,
the price is what a kWh of each pump adds to them at each time of day, measured by simulation.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...clock import DAY
from ...evaluation.plan import Plan
from ...scenario.scenario import Scenario
from ...scenario.schedule import Schedule
from ...scenario.tariff import band_values
from ...search.timetables.rules import pump_rules
from ...search.timetables.small_changes import SmallChanges
from .archive import Archive, Point
from .objectives import SERVICE_OBJECTIVES
from .pareto import scaled, volume_gained
from .probes import Probes
from .variant_search import plan_leg
from .variants import MINUTES, price_table, repriced, with_most_starts

# Shares of the budget, and the most evaluations, for the first leg, a later one, and the moves after each.
_FIRST = (0.2, 4000)
_LEG = (0.07, 1500)
_MOVES = (0.03, 1000)
_WARM_SHARE = 0.7


def build_front(archive: Archive) -> None:
    """Search until the budget or the time is spent."""
    builder = _Builder(archive)
    builder.begin()
    pace = 0.0
    while True:
        pace = (pace + _pace(archive, builder.plan_a_variant)) / 2
        # On a small model, or once the planner has found the front's outline, moves fill it in faster.
        while _pace(archive, builder.move_along) > pace:
            pass


def _pace(archive: Archive, step: Callable[[], None]) -> float:
    """Take the step, and say how much hypervolume it gained for its share of the budget."""
    before, spent = archive.values, archive.search.spent() or 0.0
    step()
    return volume_gained(before, archive.values) / max((archive.search.spent() or 0.0) - spent, 1e-9)


class _Builder:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self._search = search = archive.search
        self._rng, network = search.rng, search.network
        self._pumps = [pump for pump in pump_rules(search) if not pump.setup.out_of_service]
        self._changes = SmallChanges(search.rng, search.scenario.step, self._pumps)
        self._probes = Probes(archive, {pump.id: pump.high for pump in self._pumps})
        self._rates = {"cost": price_table(network, search.scenario)}
        if "co2" in archive.objectives:
            self._rates["co2"] = np.tile(band_values(search.scenario.carbon, MINUTES), (len(network.pumps), 1))
        self._priced = [name for name in archive.objectives if name != "starts"]
        self._turn = search.worker

    def begin(self) -> None:
        search = self._search
        self._archive.admit(replace(search.baseline, baseline=search.baseline))
        plan_leg(self._archive, search.scenario, search.start, *_FIRST)

    def plan_a_variant(self) -> None:
        search, archive = self._search, self._archive
        if not archive.points or not self._pumps:
            plan_leg(archive, search.scenario, None, *_LEG)
            return
        weights = self._weights()
        point = self._best_under(weights)
        scenario = self._weighted(weights, point.plan)
        if "starts" in archive.objectives and self._turn > len(self._priced):
            point = self._any_point()
            scenario = self._with_other_starts(scenario, point.plan)
        plan_leg(archive, scenario, self._timetable(point.plan) if self._rng.random() < _WARM_SHARE else None, *_LEG)

    def move_along(self) -> None:
        search, archive = self._search, self._archive
        until = (search.spent() or 0.0) + _MOVES[0]
        last = search.evaluations + _MOVES[1]
        while archive.points and self._pumps and (search.spent() or 0.0) < until and search.evaluations < last:
            schedule = self._timetable(self._any_point().plan)
            if len(archive.points) > 1 and self._rng.random() < 0.1:
                schedule = self._changes.crossed(schedule, self._timetable(self._any_point().plan))
            else:
                schedule = self._changes.neighbour(schedule)
            score = search.score(schedule)
            if score.violations and all(violation.kind == "tank_end" for violation in score.violations):
                score = search.score(self._changes.longer(schedule, search.scenario.step))
            archive.consider(score)

    def _weights(self) -> dict[str, float]:
        """First towards each end of the front, then anywhere between."""
        self._turn += 1
        names = self._priced
        if self._turn <= len(names):
            shares = np.where(np.arange(len(names)) == self._turn % len(names), 1.0, 0.01)
        else:
            shares = self._rng.dirichlet(np.full(len(names), 0.8))
        return dict(zip(names, shares.tolist(), strict=True))

    def _best_under(self, weights: dict[str, float]) -> Point:
        archive = self._archive
        row = np.array([weights.get(name, 0.0) for name in archive.objectives])
        return archive.points[int((scaled(archive.values) @ row).argmin())]

    def _any_point(self) -> Point:
        return self._archive.points[self._rng.integers(len(self._archive.points))]

    def _weighted(self, weights: dict[str, float], plan: Plan) -> Scenario:
        search = self._search
        if list(weights) == ["cost"]:
            return search.scenario
        if SERVICE_OBJECTIVES.intersection(weights):
            self._rates |= self._probes.rates(self._timetable(plan), plan)
        # Each objective's rates are brought to one size, so that equal weights give equal pulls.
        sizes = {name: float(np.abs(self._rates[name]).mean()) or 1.0 for name in ("cost", *weights)}
        factors = {name: weight * sizes["cost"] / sizes[name] for name, weight in weights.items()}
        prices = np.sum([factor * self._rates[name] for name, factor in factors.items()], axis=0)
        prices += 1e-3 * sizes["cost"]  # a model in which nothing has a price is refused
        return repriced(search.network, search.scenario, prices, factors.get("cost", 0.0))

    def _with_other_starts(self, scenario: Scenario, plan: Plan) -> Scenario:
        """Cap each pump at the starts that it has, but one at one fewer or more, or the busiest all at one fewer."""
        caps = {pump.id: plan.schedule.starts(pump.id) for pump in self._pumps}
        busiest, pump = max(caps.values()), list(caps)[self._rng.integers(len(caps))]
        if busiest > 1 and self._rng.random() < 0.4:
            caps = {name: min(cap, busiest - 1) for name, cap in caps.items()}
        else:
            caps[pump] += -1 if caps[pump] and self._rng.random() < 0.7 else 1
        return with_most_starts(scenario, {each.id: min(caps[each.id], each.max_starts) for each in self._pumps})

    def _timetable(self, plan: Plan) -> Schedule:
        """The plan's timetable. That of the model's own controls has to be put on the grid first."""
        if not plan.keeps_controls:
            return plan.schedule
        search = self._search
        times = np.append(np.arange(0, DAY, search.scenario.step), DAY)
        speeds = np.array([plan.observed.speeds_at(pump, times[:-1]) for pump in search.pumps])
        return Schedule.from_steps(search.pumps, times, speeds, search.clock)
