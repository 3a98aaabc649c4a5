"""A day on which customers lose their supply: when that begins, which tank empties first, and the likely cause."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...arrays import Flags
from ...constraints.bounds import Bounds
from ...constraints.limits.pressure import MinPressure
from ...constraints.limits.tank_floor import RESERVE, TankFloor
from ...epanet.network import Network
from ...epanet.readings import Trace
from ...exporting.demand_patterns import demand_share
from ...messages import Measure, Message, Wording, first_few
from ...scenario.fit import horizon_of, start_level
from ...scenario.scenario import Scenario

_NAMED = 5
_STARVED = 0.01
"""Metres. Under pressure-driven demand, a junction that gets no water reads about 0, and not less."""
_LOST = Wording("supply_lost", "Supply fails at {time}, first at junction {junction}.{tank}{causes}")
_FIRST_TANK = Wording("first_tank_empty", " Tank {tank} is the first to empty, at {time}.")
_CAUSES = Wording("likely_cause", " Likely cause: {causes}.")
_AND = Wording("and_cause", "{first}; {second}")
_ONE_OUT = Wording("pump_is_out", "pump {pumps} is out of service")
_MANY_OUT = Wording("pumps_are_out", "pumps {pumps} are out of service")
_HIGH_DEMAND = Wording("demand_is_high", "demand is {share} of the model's")
_ONE_LOW = Wording("tank_starts_low", "tank {tanks} starts low")
_MANY_LOW = Wording("tanks_start_low", "tanks {tanks} start low")


@dataclass(frozen=True)
class Emergency:
    """Times are seconds after the plan's start."""

    time: int
    """When the first customer loses supply."""
    junction: str
    tank: str | None
    """The first to empty, if any does by then."""
    tank_time: int | None
    causes: tuple[Message, ...]
    """What is harder today than in the model as shipped."""
    message: Message


def has_outage(scenario: Scenario) -> bool:
    """The own controls' day says nothing of an outage that lasts part of the day: they run the pump regardless."""
    return any(setup.unavailable for setup in scenario.pumps.values())


def unsupplied(network: Network, bounds: Bounds, day: Trace) -> Flags:
    """[step, junction in `Bounds.nodes`]: where a customer has no water, beyond what a fault of the model excuses."""
    pressure = bounds[MinPressure]
    lost = pressure.unsupplied(day)
    if network.required_pressure is not None:
        lost |= (pressure.values(day) < _STARVED) & (pressure.slack(day) < -_STARVED)
    return np.asarray(lost & np.array([network.nodes[k].has_demand for k in pressure.positions.tolist()], dtype=bool))


def emergency_on(network: Network, scenario: Scenario, bounds: Bounds, days: Sequence[Trace]) -> Emergency | None:
    """`days` are one timetable's, at several hydraulic steps. The one on which supply fails first counts."""
    losses = [(day, lost) for day in days if (lost := unsupplied(network, bounds, day)).any()]
    if not losses:
        return None
    day, lost = min(losses, key=lambda loss: int(loss[0].times[loss[1].any(axis=1).argmax()]))
    step, pressure, horizon = int(lost.any(axis=1).argmax()), bounds[MinPressure], horizon_of(network, scenario)
    worst = int(np.where(lost[step], pressure.values(day)[step], np.inf).argmin())
    time, junction = int(day.times[step]), network.nodes[pressure.positions[worst]].id
    tank, tank_time, about_tank = None, None, ""
    if (empty := np.argwhere(bounds[TankFloor].dry(network.tank_shapes, day)[: max(step, 1)])).size:
        tank, tank_time = network.tank_ids[empty[0, 1]], min(time, int(day.times[empty[0, 0] + 1]))
        about_tank = _FIRST_TANK(tank=tank, time=horizon.moment(tank_time))
    causes = tuple(_causes(network, scenario, time))
    why = _CAUSES(causes=_joined(causes)) if causes else ""
    message = _LOST(time=horizon.moment(time), junction=junction, tank=about_tank, causes=why)
    return Emergency(time, junction, tank, tank_time, causes, message)


def _causes(network: Network, scenario: Scenario, until: int) -> Iterator[Message]:
    horizon = horizon_of(network, scenario)
    outages = {pump: scenario.setup(pump).unavailable for pump in network.pump_ids}
    if out := [pump for pump, own in outages.items() if any(a <= until for w in own for a, _ in horizon.spans(w))]:
        yield (_MANY_OUT if out[1:] else _ONE_OUT)(pumps=first_few(out, _NAMED))
    if (share := round(100 * demand_share(network, scenario), 0 if scenario.demand else 2)) > 100:
        yield _HIGH_DEMAND(share=Measure(share, "%"))
    if low := [tank.id for tank in network.tanks if start_level(tank, scenario) < tank.level - RESERVE * tank.span]:
        yield (_MANY_LOW if low[1:] else _ONE_LOW)(tanks=first_few(low, _NAMED))


def _joined(causes: Sequence[Message]) -> Message:
    return _AND(first=causes[0], second=_joined(causes[1:])) if causes[1:] else causes[0]
