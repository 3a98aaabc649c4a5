"""One day as it really goes: the exported controls meet the demand that came, and nobody steps in."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...clock import DAY, HOUR, MINUTE
from ...costs.billing import Billing
from ...costs.block_rates import kwh_between, metered_pumps
from ...costs.registry import Cost
from ...epanet import codes
from ...epanet.network import Network
from ...epanet.readings import DEMAND, Trace
from ...evaluation.cases import Case, ExportedModel
from ...evaluation.plan import Plan
from ...evaluation.replay import out_of_service
from ...evaluation.summary import emissions, observe
from ...exporting.prepare import prepare
from ...scenario.actuators import actuators
from ...scenario.fit import horizon_of
from ...scenario.scenario import Scenario
from ...scenario.starts import start_times
from .peaks import billed_peaks
from .state import State
from .trouble import Trouble, needs_of_trouble, troubles

_AS_IT_GOES = Case(step=5 * MINUTE)
"""At a longer step, a guard on a pressure acts late, and a short fault is not seen."""
_MAX_STEPS = DAY + HOUR + 1
"""A day is followed to its end however its links chatter: a step is at least a second."""


@dataclass(frozen=True)
class Outcome:
    """A day under the plan, or under the own controls."""

    cost: Cost
    """Its demand charge is what the day adds to the month's."""
    energy_kwh: float
    peak_kw: float
    co2_kg: float | None
    starts: int
    supplied: float
    """m³ drawn from the reservoirs."""
    trouble: tuple[Trouble, ...]
    left: State


def run_day(
    network: Network, scenario: Scenario, state: State, plan: Plan | None, check: Callable[[], None] | None = None
) -> Outcome:
    """`scenario` has the demand that came. With no `plan`, the model's own controls run the pumps.

    Of a plan that looks further ahead, only the first day is run.
    """
    scenario = replace(state.applied_to(scenario), hours=DAY // HOUR)
    horizon, billing = horizon_of(network, scenario), Billing(network, scenario)
    day = _simulate(network, scenario, state, plan, billing, check)
    observed = observe(actuators(network, scenario)[: len(network.pumps)], day, horizon.start)
    starts = sum(len(start_times(observed, pump, scenario.setup(pump))) for pump in network.pump_ids)
    demand_charge, peaks = billed_peaks(network, billing.peaks, day, state.peaks)
    co2, power = emissions(scenario, horizon, day.times, day.power), day.power.sum(axis=1)
    return Outcome(
        cost=replace(billing.cost(day, starts), demand=demand_charge),
        energy_kwh=float(day.spans @ power) / HOUR,
        peak_kw=float(power.max()),
        co2_kg=None if co2 is None else float(co2.sum()),
        starts=starts,
        supplied=float(day.spans @ np.maximum(0.0, -day.read(DEMAND, network.reservoirs)).sum(axis=1)),
        trouble=tuple(troubles(network, day, horizon)),
        left=replace(_state_after(network, scenario, day), peaks=peaks),
    )


def _simulate(
    network: Network,
    scenario: Scenario,
    state: State,
    plan: Plan | None,
    billing: Billing,
    check: Callable[[], None] | None,
) -> Trace:
    horizon = horizon_of(network, scenario)
    if plan is None or plan.keeps_controls:
        schedule, net = out_of_service(network, scenario), None
    else:
        schedule, net = horizon.fitted(plan.schedule), plan.net
    text = prepare(network, scenario, schedule, solver=plan.solver if plan else None, net=net).data
    needs = [*billing.needs, *needs_of_trouble(network), (DEMAND, network.reservoirs)]
    with ExportedModel(network, text, needs, check, length=horizon.length) as model:
        model.persevere()
        # The text starts a running pump at its highest speed, where its own controls may have left it at a lower one.
        for pump in network.pumps:
            if pump.id not in schedule.runs and (speed := state.speeds.get(pump.id)):
                model.project.set_link(pump.index, codes.INITIAL_SETTING, speed)
        return model.run(_AS_IT_GOES, _MAX_STEPS)


def _state_after(network: Network, scenario: Scenario, day: Trace) -> State:
    levels = {
        tank.id: min(max(level, tank.min_level), tank.max_level)
        for tank, level in zip(network.tanks, day.levels[-1].tolist(), strict=True)
    }
    in_state = {}
    for pump, running in zip(network.pump_ids, day.running.T, strict=True):
        setup, otherwise = scenario.setup(pump), np.flatnonzero(running != running[-1])
        in_state[pump] = int(day.spans[otherwise.max(initial=-1) + 1 :].sum())
        if not len(otherwise) and setup.running == running[-1]:
            in_state[pump] += setup.time_in_state or 0
    kwh = (
        tariff.kwh_so_far + kwh_between(day, pumps, 0, day.length) for tariff, pumps in metered_pumps(network, scenario)
    )
    return State(levels, dict(zip(network.pump_ids, day.speeds[-1].tolist(), strict=True)), in_state, kwh=tuple(kwh))
