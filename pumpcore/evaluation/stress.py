"""What becomes of a plan when the day goes otherwise, and nobody steps in."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Flags, Floats
from ..clock import DAY
from ..epanet.project import Project
from ..epanet.readings import Probe, Trace
from ..epanet.runner import Runner
from ..scenario.schedule import Schedule
from .checks import LEVEL_TOLERANCE, PRESSURE_TOLERANCE
from .plan import Plan
from .prepare import prepare
from .states import stop_when

DEMAND_CHANGE = 0.1


@dataclass(frozen=True)
class Case:
    """Demand higher or lower by a share, or a pump that is off from the plan's start to its end."""

    demand_change: float = 0.0
    failed_pump: str | None = None


@dataclass(frozen=True)
class Breach:
    asset: str
    time: int
    """Seconds after the plan's start."""


@dataclass(frozen=True)
class Outcome:
    """The first of each kind of trouble. None means none within the 24 hours, or before `halted`."""

    case: Case
    floor: Breach | None
    """A tank falls to its floor."""
    pressure: Breach | None
    """A junction falls below its least pressure."""
    top: Breach | None
    """A tank passes its ceiling, or fills up although it does not in the plan."""
    halted: int | None
    """When EPANET could go no further."""


def stress_check(plan: Plan) -> tuple[Outcome, ...]:
    """How the plan fares in each of `stress_cases`."""
    return tuple(run_case(plan, case) for case in stress_cases(plan))


def stress_cases(plan: Plan) -> tuple[Case, ...]:
    """Demand up and down, and the failure of each pump that the plan uses."""
    failures = (Case(failed_pump=name) for name, pump in plan.pumps.items() if pump.hours > 0)
    return Case(DEMAND_CHANGE), Case(-DEMAND_CHANGE), *failures


def run_case(plan: Plan, case: Case, cancelled: Callable[[], bool] | None = None) -> Outcome:
    """Timetabled pumps keep their times. Pumps on their own controls react as those say."""
    trace, network, bounds = _simulate(plan, case, cancelled), plan.network, plan.bounds
    bottom = np.array([tank.min_level for tank in network.tanks]) + LEVEL_TOLERANCE
    top = np.array([tank.max_level for tank in network.tanks]) - LEVEL_TOLERANCE
    top[plan.day.levels[1:].max(axis=0) >= top] = np.inf
    low = trace.pressure < bounds.min_pressure - PRESSURE_TOLERANCE
    pressure = None
    if low.any():
        row = low.any(axis=1).argmax()
        node = bounds.nodes[(bounds.min_pressure - trace.pressure[row]).argmax()]
        pressure = Breach(network.nodes[node].id, int(trace.times[row]))
    return Outcome(
        case,
        floor=_first_fall(plan, trace, trace.levels, np.maximum(bounds.floor - LEVEL_TOLERANCE, bottom)),
        pressure=pressure,
        top=_first_fall(plan, trace, -trace.levels, -np.minimum(bounds.ceiling + LEVEL_TOLERANCE, top)),
        halted=None if trace.complete else int(trace.times[-1]),
    )


def _simulate(plan: Plan, case: Case, cancelled: Callable[[], bool] | None) -> Trace:
    network, scenario, runs = plan.network, plan.scenario, dict(plan.schedule.runs)
    if plan.keeps_controls:
        runs = {pump: () for pump in network.pump_ids if scenario.setup(pump).out_of_service}
    if case.failed_pump is not None:
        runs[case.failed_pump] = ()
    scenario = replace(scenario, demand_factor=scenario.demand_factor * (1 + case.demand_change))
    prepared = prepare(network, scenario, Schedule(runs, plan.schedule.start), extra_trials=True)
    with Project.open(prepared.data) as project:
        runner = Runner(project, network, stop_when(cancelled))
        return runner.run(Probe(project, network, plan.bounds.nodes.tolist()), scenario.limits.check_step)


def _first_fall(plan: Plan, trace: Trace, levels: Floats, limits: Floats) -> Breach | None:
    """A tank that begins beyond its limit and is on its way back does not count."""
    beyond: Flags = (levels[1:] <= limits) & (levels[1:] <= levels[:-1])
    breaches = []
    for tank in np.flatnonzero(beyond.any(axis=0)):
        row = beyond[:, tank].argmax()
        before, after = levels[row : row + 2, tank]
        share = (before - limits[tank]) / (before - after) if before > limits[tank] else 0.0
        time = round(trace.times[row] + share * (trace.times[row + 1] - trace.times[row]))
        breaches.append(Breach(plan.network.tank_ids[tank], time))
    return min((breach for breach in breaches if breach.time <= DAY), key=lambda breach: breach.time, default=None)
