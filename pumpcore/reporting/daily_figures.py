"""What a plan's valves do, and how far its tanks turn over, beside their limits."""

from __future__ import annotations

from dataclasses import dataclass

from ..clock import HOUR
from ..constraints.limits.tank_turnover import TankTurnover
from ..constraints.limits.valves import MaxOperations
from ..evaluation.plan import Plan
from ..scenario.operations import busiest_day, operation_times


@dataclass(frozen=True)
class ValveSummary:
    hours: float
    """For how long it is open."""
    operations: int
    """On the plan's busiest day."""
    most_operations: float
    """Its limit. Infinite means none."""


def valve_summaries(plan: Plan) -> dict[str, ValveSummary]:
    limits, found = plan.bounds[MaxOperations], {}
    for valve, most in zip(limits.valves, limits.limit.tolist(), strict=True):
        hours = sum(run.stop - run.start for run in plan.observed.runs[valve]) / HOUR
        times = operation_times(plan.observed, valve, plan.scenario.setup(valve))
        found[valve] = ValveSummary(hours, len(busiest_day(times, plan.horizon.days())), most)
    return found


def turnovers(plan: Plan) -> dict[str, tuple[float, float]]:
    """For each tank that has a limit on it, its turnover on its stillest day, and that limit. Both are metres."""
    limits = plan.bounds[TankTurnover]
    swings = limits.least_swings(plan.day.times, plan.day.levels)
    return {plan.network.tank_ids[swing.tank]: (swing.size, float(limits.limit[swing.tank])) for swing in swings}
