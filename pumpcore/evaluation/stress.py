"""What becomes of a plan when the day goes otherwise, and nobody steps in."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Flags, Floats
from ..constraints.limits.pressure import MinPressure
from ..constraints.limits.tank_ceiling import TankCeiling
from ..constraints.limits.tank_floor import TankFloor
from ..constraints.on_levels import LEVEL_TOLERANCE, TankLevelLimit
from ..epanet.readings import Trace
from ..epanet.stepping import MAX_STEPS
from ..exporting.prepare import prepare
from .cases import Case, ExportedModel, demand_cases
from .plan import Plan
from .replay import out_of_service
from .states import stop_when

DEMAND_CHANGE = 0.1
"""Where no demand margin is asked for."""


@dataclass(frozen=True)
class Breach:
    asset: str
    time: int
    """Seconds after the plan's start."""


@dataclass(frozen=True)
class StressResult:
    """The first of each kind of trouble. None means none within the plan, or before `halted`."""

    case: Case
    floor: Breach | None
    """A tank falls to its floor."""
    pressure: Breach | None
    """A junction falls below its minimum pressure."""
    top: Breach | None
    """A tank passes a ceiling that was typed, or fills up although it does not in the plan."""
    halted: int | None
    """When EPANET could go no further."""


def stress_check(plan: Plan) -> tuple[StressResult, ...]:
    """How the plan fares in each of `stress_cases`."""
    return tuple(run_case(plan, case) for case in stress_cases(plan))


def stress_cases(plan: Plan) -> tuple[Case, ...]:
    """The cases of the demand margin, and the failure of each pump that the plan uses."""
    failures = (Case(failed_pump=name) for name, pump in plan.pumps.items() if pump.hours > 0)
    return *demand_cases(plan.network, plan.scenario.limits.demand_margin_in_force or DEMAND_CHANGE, 0), *failures


def run_case(plan: Plan, case: Case, cancelled: Callable[[], bool] | None = None) -> StressResult:
    """Timetabled pumps keep their times, unless a guard acts. Pumps on their own controls react as those say."""
    trace, shapes = simulate_case(plan, case, cancelled), plan.network.tank_shapes
    floor, ceiling = plan.bounds[TankFloor], plan.bounds[TankCeiling]
    top = shapes.top - LEVEL_TOLERANCE
    top[plan.day.levels[1:].max(axis=0) >= top] = np.inf
    lowest = np.maximum(floor.limit - LEVEL_TOLERANCE, shapes.bottom + LEVEL_TOLERANCE)
    lowest[[k for k, fault in floor.emptying.items() if fault.all_day]] = -np.inf
    # A default ceiling only leaves room for the stop set point above it, and passing it does no harm.
    highest = np.minimum(np.where(ceiling.typed, ceiling.limit + LEVEL_TOLERANCE, np.inf), top)
    return StressResult(
        case,
        floor=_first_crossing(plan, trace, replace(floor, limit=lowest)),
        pressure=_first_low_pressure(plan, trace),
        top=_first_crossing(plan, trace, replace(ceiling, limit=highest)),
        halted=None if trace.complete else int(trace.times[-1]),
    )


def simulate_case(plan: Plan, case: Case, cancelled: Callable[[], bool] | None, max_steps: int = MAX_STEPS) -> Trace:
    network, scenario = plan.network, plan.scenario
    schedule = case.timetable(out_of_service(network, scenario) if plan.keeps_controls else plan.schedule)
    net = plan.net.without(case.failed)
    text = prepare(network, scenario, schedule, solver=plan.solver, net=net).data
    needs = MinPressure.needs(network, scenario)
    with ExportedModel(network, text, needs, stop_when(cancelled), length=schedule.length) as model:
        model.persevere()
        return model.run(replace(case, step=case.step or scenario.limits.check_step), max_steps)


def _first_low_pressure(plan: Plan, trace: Trace) -> Breach | None:
    pressure = plan.bounds[MinPressure].on_other_days()
    slacks = pressure.slack(trace)
    if not (low := pressure.broken(slacks).any(axis=1)).any():
        return None
    row = low.argmax()
    return Breach(pressure.asset_ids(plan.network)[slacks[row].argmin()], int(trace.times[row]))


def _first_crossing(plan: Plan, trace: Trace, limit: TankLevelLimit) -> Breach | None:
    """A tank that begins beyond its limit and is on its way back does not count."""
    slacks: Floats = limit.slack(plan.network.tank_shapes, trace.levels, trace.times)
    beyond: Flags = (slacks[1:] <= 0) & (slacks[1:] <= slacks[:-1])
    breaches = []
    for tank in np.flatnonzero(beyond.any(axis=0)):
        row = beyond[:, tank].argmax()
        before, after = slacks[row : row + 2, tank]
        share = before / (before - after) if before > 0 else 0.0
        time = round(trace.times[row] + share * (trace.times[row + 1] - trace.times[row]))
        breaches.append(Breach(plan.network.tank_ids[tank], time))
    return min(
        (breach for breach in breaches if breach.time <= trace.length), key=lambda breach: breach.time, default=None
    )
