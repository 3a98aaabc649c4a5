"""Which plan to return: the safest, and of those that cost about the least, the one that asks least of the operator."""

from __future__ import annotations

import math
from dataclasses import replace

from ..constraints.limits.availability import Availability
from ..evaluation.plan import Calm, Plan
from ..scenario.schedule import Schedule
from .timetables.workload import Workload

_SHORT_WATER_PRICE = 3.0
"""Times the day's mean cost of a pumped m³, for water that an end target lacks: a peak price on a long lift."""
_NEAR = 0.02
"""Share of a tank's range, which a level sensor hardly shows. A plan that ends further short loses at any cost."""
_MISS_PRICE = 0.03
"""Share of the cost, for missing end targets at all: more than rounding to meet them loses."""
_UNCHECKED = 1.0
"""A margin that was not checked ranks behind any that was."""

Safety = tuple[float, float, float, bool]


def safety(plan: Plan) -> Safety:
    """Lower is better: by how soon supply fails, by the broken limits, by the lack of margin, and by end targets."""
    asked = plan.scenario.limits.demand_margin_in_force
    lacking = asked - plan.margin.held if plan.margin else _UNCHECKED if asked and plan.sound else 0.0
    return _unsupplied(plan), plan.shortfall, lacking, _far_short(plan)


def _far_short(plan: Plan) -> bool:
    return any(miss.limit - miss.value > _NEAR * plan.network.tank(miss.asset).span for miss in plan.missed_targets)


def comes_closer(own: Plan, plan: Plan) -> bool:
    """Whether own controls that break limits do better than a plan. Running a pump in its outage saves no supply."""
    if plan.emergency and any(violation.kind == Availability.kind for violation in own.violations):
        return False
    return (_unsupplied(own), *own.rank) < (_unsupplied(plan), *plan.rank)


def _unsupplied(plan: Plan) -> int:
    return plan.schedule.length - plan.emergency.time if plan.emergency else 0


def weighed_cost(plan: Plan, beside: Plan | None = None) -> float:
    """The cost, and a price for missing end targets, so that a plan comes as near to them as is sensible.

    The price is that of the plan or of the one `beside` it, by default its baseline, whichever pumps more.
    """
    tanks = [(plan.network.tank(miss.asset), miss) for miss in plan.missed_targets]
    short = sum(tank.volume(miss.limit) - tank.volume(miss.value) for tank, miss in tanks)
    if not short:
        return plan.cost.total
    busiest = max(plan, beside or plan.baseline or plan, key=_pumped)
    share = _MISS_PRICE + _SHORT_WATER_PRICE * short / max(_pumped(busiest), short)
    return plan.cost.total + share * abs(busiest.cost.total)


def _pumped(plan: Plan) -> float:
    return sum(pump.volume for pump in plan.pumps.values())


def beats_own_controls(plan: Plan, own: Plan) -> bool:
    """Against controls that keep the limits. Their end levels are no fault, but are paid for like a plan's."""
    less_margin = plan.margin and own.margin and plan.margin.held < own.margin.held
    return plan.sound and not less_margin and weighed_cost(plan, own) < weighed_cost(own, plan)


class Shortlist:
    """The cheapest plan for each workload, among the safest that were found. Ties go to the lower `finder`."""

    def __init__(self, workload: Workload) -> None:
        self.workload, self._allowance = workload, workload.scenario.limits.calm_in_force
        self._safety: Safety = (math.inf, math.inf, math.inf, True)
        self._plans: dict[int, tuple[float, int, Plan]] = {}

    @property
    def cheapest(self) -> Plan | None:
        return self._plans[max(self._plans)][2] if self._plans else None

    @property
    def chosen(self) -> Plan | None:
        return self._plans[min(self._plans)][2] if self._plans else None

    def result(self) -> Plan | None:
        """The chosen plan, with what its calm costs."""
        chosen, cheapest = self.chosen, self.cheapest
        if chosen is None or cheapest is None or chosen.cost.total <= cheapest.cost.total:
            return chosen
        starts = sum(pump.starts for pump in cheapest.pumps.values())
        switchings, replan = self.workload.switchings(cheapest.schedule), self.workload.previous is not None
        return replace(chosen, calm=Calm(chosen.cost.total - cheapest.cost.total, starts, switchings, replan))

    def to_beat(self, schedule: Schedule) -> float:
        """What a timetable as safe as the others must cost less than, to join them."""
        workload = self.workload(schedule)
        return min([self.most_cost, *(plan.cost.total for own, (_, _, plan) in self._plans.items() if own <= workload)])

    @property
    def most_cost(self) -> float:
        return self._allowed(self.cheapest.cost.total) if self.cheapest else math.inf

    def might_take(self, plan: Plan) -> bool:
        """Whether it would join if its margin, which has not been checked, turned out whole."""
        lost, shortfall, _, missed = safety(plan)
        return self._joins((lost, shortfall, 0.0, missed), self._workload_of(plan), weighed_cost(plan), 0)

    def take(self, plan: Plan, finder: int = 0) -> bool:
        """True if the plan joins. Those that it makes pointless leave."""
        own, workload, cost = safety(plan), self._workload_of(plan), weighed_cost(plan)
        if not self._joins(own, workload, cost, finder):
            return False
        kept = self._plans if own == self._safety else {}
        kept = {k: entry for k, entry in kept.items() if k < workload or entry[:2] < (cost, finder)}
        kept[workload] = (cost, finder, plan)
        most = self._allowed(kept[max(kept)][0])
        self._safety, self._plans = own, {k: entry for k, entry in kept.items() if entry[0] <= most}
        return True

    def _joins(self, own: Safety, workload: int, cost: float, finder: int) -> bool:
        if own != self._safety:
            return own < self._safety
        beaten = any(k <= workload and entry[:2] <= (cost, finder) for k, entry in self._plans.items())
        return not beaten and cost <= self._allowed(self._plans[max(self._plans)][0])

    def _workload_of(self, plan: Plan) -> int:
        return self.workload(plan.schedule) if self._allowance and plan.sound else 0

    def _allowed(self, least: float) -> float:
        pumps = len(next(iter(self._plans.values()))[2].schedule.runs) if self._plans else 0
        return least + self.workload.scenario.limits.calm_for(pumps) * abs(least)
