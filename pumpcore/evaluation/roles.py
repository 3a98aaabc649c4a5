"""Which pump or valve serves which tank, found by switching each in turn. Many models have no controls that say."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import closing
from dataclasses import replace
from functools import cache, lru_cache, partial

import numpy as np

from ..arrays import Flags, Ints
from ..clock import DAY
from ..constraints.model_checks.pump_curve import PumpCurve
from ..constraints.on_levels import LEVEL_TOLERANCE
from ..constraints.trials import PumpRole
from ..epanet.network import Network
from ..epanet.readings import PRESSURE, Trace
from ..scenario.fit import planned_valves
from ..scenario.scenario import PumpSetup, Scenario, ValveSetup
from ..scenario.schedule import Run, Schedule
from .simulator import Simulator

_HALF_FULL, _NEARLY_FULL = 0.5, 0.95
"""Shares of the range at which the tanks are tried. Today's levels must not change what a pump is for."""
_GOOD_PART = 0.2
"""Of the water that a pump moves. A tank that gets or gives less is hardly helped or harmed by switching it."""
_SUPPLIED = 0.5
"""A customer is supplied by a pump whose start raises its pressure by this share of the largest rise."""
_HELP = 0.25
"""Metres. A pump that raises a pressure by less is not worth starting for it."""
_LEAST_RISE = 0.01
"""Metres. Less is the solver's noise."""
_TRICKLE = 1e-5
"""m³/s. The same for a flow."""

_Valves = tuple[tuple[str, ValveSetup], ...]


def roles_of(network: Network, scenario: Scenario) -> tuple[PumpRole, ...]:
    """For each of the `actuators`."""
    valves = tuple((name, scenario.valves[name]) for name in planned_valves(network, scenario))
    return _with_valves(network, valves) if valves else pump_roles(network)


@lru_cache(maxsize=2)
def pump_roles(network: Network) -> tuple[PumpRole, ...]:
    """For each of `Network.pumps`, at the start of the model's own day."""
    return _pump_roles(network, ())


@lru_cache(maxsize=2)
def _with_valves(network: Network, valves: _Valves) -> tuple[PumpRole, ...]:
    """A pump also feeds the tanks that it reaches once the valves are open."""
    pumps = (
        replace(own, feeds=tuple(sorted({*own.feeds, *opened.feeds}))) if own.feeds else opened
        for own, opened in zip(pump_roles(network), _pump_roles(network, valves), strict=True)
    )
    return *pumps, *_valve_roles(network, valves)


def _valve_roles(network: Network, valves: _Valves) -> Iterator[PumpRole]:
    """A valve that a customer may depend on fills no tank, so that no guard will ever shut it."""
    customers = _customers(network)
    with closing(_simulator(network, _HALF_FULL, customers, valves)) as simulator:
        opened = [_instant(simulator, pumps) for pumps in (network.pump_ids, ())]
        before = np.concatenate([each.read(PRESSURE, customers) for each in opened])
        for name, _ in valves:
            shut = [_instant(simulator, pumps, name) for pumps in (network.pump_ids, ())]
            after = np.concatenate([each.read(PRESSURE, customers) for each in shut])
            depend = ((after < _HELP) & (before - after > _HELP) & (before > 0)).any(axis=0)
            gain = opened[0].inflow[0] - shut[0].inflow[0]
            good_part = max(_GOOD_PART * np.abs(gain).max(initial=0.0), _TRICKLE)
            feeds = np.flatnonzero(gain > good_part).tolist()
            lowest = None if feeds else _lowest_supplied(opened[0], shut[0], customers)
            yield PumpRole(
                feeds=tuple(feeds),
                fills=int(gain.argmax()) if feeds and not depend.any() else None,
                draws_on=tuple(np.flatnonzero(gain < -good_part).tolist()),
                lowest_node=int(customers[depend][before[0, depend].argmin()]) if depend.any() else lowest,
                raises=tuple(customers[(before - after > _HELP).any(axis=0)].tolist()),
                flow=float(gain.max(initial=0.0)),
                power=0.0,
                works_alone=True,
                works_with_all=True,
            )


def _customers(network: Network) -> Ints:
    return np.array([k for k, node in enumerate(network.nodes) if node.has_demand], dtype=int)


def _pump_roles(network: Network, valves: _Valves) -> tuple[PumpRole, ...]:
    customers, names, curve = _customers(network), network.pump_ids, PumpCurve.of(network)

    def working(instant: Trace) -> Flags:
        outside, idle = curve.faults(instant)
        return np.asarray(~(outside | idle)[0])

    with closing(_simulator(network, _NEARLY_FULL, customers[:0], valves)) as simulator:
        rise = _instant(simulator, names).inflow[0] / network.tank_shapes.area
    kept_full, roles = _kept_full(network), []
    with closing(_simulator(network, _HALF_FULL, customers, valves)) as simulator:
        none, every = _instant(simulator, ()), _instant(simulator, names)
        for k, name in enumerate(names):
            alone, others = _instant(simulator, (name,)), cache(partial(_instant, simulator, set(names) - {name}))
            on, off = (alone, none) if working(alone)[k] else (every, others())
            gain = on.inflow[0] - off.inflow[0]
            good_part = max(_GOOD_PART * np.abs(gain).max(initial=0.0), _GOOD_PART**2 * on.flow[0, k], curve.least[k])
            feeds = np.flatnonzero(gain > good_part).tolist()
            roles.append(
                PumpRole(
                    feeds=tuple(feeds),
                    fills=min(feeds, key=lambda tank: (kept_full[tank], rise[tank]), default=None),
                    draws_on=tuple(np.flatnonzero(gain < -good_part).tolist()),
                    lowest_node=None if feeds else _lowest_supplied(every, others(), customers),
                    raises=tuple(
                        customers[(on.read(PRESSURE, customers) - off.read(PRESSURE, customers))[0] > _HELP].tolist()
                    ),
                    flow=float(on.flow[0, k]),
                    power=float(max(alone.power[0, k], every.power[0, k])),
                    works_alone=bool(working(alone)[k]),
                    works_with_all=bool(working(every)[k]),
                )
            )
    return tuple(roles)


def _kept_full(network: Network) -> Flags:
    """Which tanks the model's own controls let fill up, as they do with one that shuts its own inlet."""
    unplanned = Scenario(pumps=dict.fromkeys(network.pump_ids, PumpSetup(planned=False)))
    with closing(Simulator(network, unplanned)) as simulator:
        highest = simulator.run(Schedule({})).levels.max(axis=0)
    return np.asarray(highest >= network.tank_shapes.top - LEVEL_TOLERANCE)


def _simulator(network: Network, share: float, customers: Ints, valves: _Valves) -> Simulator:
    levels = {tank.id: tank.level_at(share) for tank in network.tanks}
    simulator = Simulator(network, Scenario(levels=levels, valves=dict(valves)))
    simulator.steady()
    simulator.watch([(PRESSURE, customers)])
    return simulator


def _instant(simulator: Simulator, running: Collection[str], shut: str = "") -> Trace:
    """Every planned valve is open, but for the one that is `shut`."""
    on = {*running, *(each.id for each in simulator.planned if each.is_valve and each.id != shut)}
    runs = {p.id: (Run(0, DAY, p.high),) if p.id in on else () for p in simulator.planned}
    return simulator.run(Schedule(runs), max_steps=1)


def _lowest_supplied(on: Trace, off: Trace, customers: Ints) -> int | None:
    pressure = on.read(PRESSURE, customers)[0]
    rise = pressure - off.read(PRESSURE, customers)[0]
    supplied = rise > max(_SUPPLIED * rise.max(initial=0.0), _LEAST_RISE)
    return int(customers[supplied][pressure[supplied].argmin()]) if supplied.any() else None
