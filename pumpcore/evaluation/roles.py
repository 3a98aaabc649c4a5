"""Which pump serves which tank, found by switching each in turn. Many models have no controls that would say."""

from __future__ import annotations

from collections.abc import Collection
from contextlib import closing
from functools import cache, lru_cache, partial

import numpy as np

from ..arrays import Flags, Ints
from ..clock import DAY
from ..constraints.on_levels import LEVEL_TOLERANCE
from ..constraints.pump_curve import PumpCurve
from ..constraints.trials import PumpRole
from ..epanet.network import Network
from ..epanet.readings import PRESSURE, Trace
from ..scenario.fit import speed_range
from ..scenario.scenario import PumpSetup, Scenario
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


@lru_cache(maxsize=2)
def pump_roles(network: Network) -> tuple[PumpRole, ...]:
    """For each of `Network.pumps`, at the start of the model's own day."""
    customers = np.array([k for k, node in enumerate(network.nodes) if node.has_demand], dtype=int)
    names, curve = network.pump_ids, PumpCurve.of(network)

    def working(instant: Trace) -> Flags:
        outside, idle = curve.faults(instant)
        return np.asarray(~(outside | idle)[0])

    with closing(_simulator(network, _NEARLY_FULL, customers[:0])) as simulator:
        rise = _instant(simulator, names).inflow[0] / network.tank_shapes.area
    kept_full, roles = _kept_full(network), []
    with closing(_simulator(network, _HALF_FULL, customers)) as simulator:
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


def _simulator(network: Network, share: float, customers: Ints) -> Simulator:
    simulator = Simulator(network, Scenario(levels={tank.id: tank.level_at(share) for tank in network.tanks}))
    simulator.steady()
    simulator.watch([(PRESSURE, customers)])
    return simulator


def _instant(simulator: Simulator, running: Collection[str]) -> Trace:
    runs = {p.id: (Run(0, DAY, speed_range(p, Scenario())[1]),) if p.id in running else () for p in simulator.pumps}
    return simulator.run(Schedule(runs), max_steps=1)


def _lowest_supplied(on: Trace, off: Trace, customers: Ints) -> int | None:
    pressure = on.read(PRESSURE, customers)[0]
    rise = pressure - off.read(PRESSURE, customers)[0]
    supplied = rise > max(_SUPPLIED * rise.max(initial=0.0), _LEAST_RISE)
    return int(customers[supplied][pressure[supplied].argmin()]) if supplied.any() else None
