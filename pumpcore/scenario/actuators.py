"""What a plan may switch: every pump, and the valves and pipes that the user has picked.

Each has a row in a timetable, whose speed is 0 for off or shut. A valve is open at a speed of 1. If it is set within a
range of flows, its speed is the share of the highest flow that it lets through.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..epanet import codes
from ..epanet.network import Follower, Network, Pump
from ..epanet.readings import LINK_SETTING, LINK_STATE, Need, Readings
from ..epanet.units import Unit
from ..epanet.valves import REGULATING, followers_of, valve_of
from ..messages import Measure
from .fit import planned_valves, speed_range
from .scenario import Scenario

_LEAST_SHARE = 0.01
"""Of a valve's highest flow. Less is shut."""
_FLOW_DIGITS = 5
"""Significant digits of a flow, so that what is printed is what is exported."""


@dataclass(frozen=True)
class Actuator:
    id: str
    index: int
    """Its position in `Network.links`."""
    low: float
    high: float
    """Its lowest and its highest speed while it is on."""
    followers: tuple[Follower, ...]
    valve_type: str = ""
    """Empty for a pump."""
    when_open: str = "OPEN"
    """How the .inp writes a speed of 1."""
    full_flow: float | None = None
    """In the model's unit, for a valve that is set within a range of flows."""
    stays_open: bool = False
    """Its range does not include being shut."""

    @property
    def is_valve(self) -> bool:
        return bool(self.valve_type)

    def settings(self, speed: float) -> list[tuple[str, str]]:
        """(link, setting as the .inp writes it) for it and then for its followers."""
        following = ((link.id, link.when_on if speed else link.when_off) for link in self.followers)
        return [(self.id, self._setting(speed)), *following]

    def values(self, speed: float) -> list[tuple[int, int, float]]:
        """The same for the engine: (link position, toolkit code, value)."""
        if self.is_valve:
            own = self.index, *_value(self._setting(speed))
        else:
            own = self.index, codes.SETTING if speed else codes.STATUS, speed
        return [own, *((link.index, *_value(link.when_on if speed else link.when_off)) for link in self.followers)]

    def flow(self, speed: float, unit: Unit) -> Measure | None:
        """The flow that it is set to, with every decimal that it has. None unless it is set within a range."""
        if self.full_flow is None or not speed:
            return None
        setting = self._setting(speed)
        return Measure(float(setting), unit.name, len(setting.partition(".")[2]))

    def _setting(self, speed: float) -> str:
        if speed == 0:
            return "CLOSED"
        if self.full_flow is not None:
            return np.format_float_positional(speed * self.full_flow, _FLOW_DIGITS, fractional=False, trim="-")
        return self.when_open if speed == 1 or self.is_valve else repr(float(speed))

    def _speeds(self, readings: Readings) -> Floats:
        """What a valve was set to. One that the pressures have shut, or a full tank, is still in service."""
        state, setting = (readings.read(gauge, np.array([self.index]))[:, 0] for gauge in (LINK_STATE, LINK_SETTING))
        holding = (setting > 0) & (self.valve_type in REGULATING)
        no_flow = (state > codes.OPEN) & (self.valve_type == "FCV")
        otherwise = (state != codes.CLOSED) & ~no_flow
        return np.where(holding, np.round(setting / self.full_flow, 9) if self.full_flow else 1.0, otherwise)


def actuators(network: Network, scenario: Scenario) -> tuple[Actuator, ...]:
    """One for each of `Network.pumps`, and then one for each planned valve. A position among them is a column."""
    return *(_of_pump(pump, scenario) for pump in network.pumps), *valve_actuators(network, scenario)


def actuators_by_id(network: Network, scenario: Scenario) -> dict[str, Actuator]:
    return {each.id: each for each in actuators(network, scenario)}


def valve_actuators(network: Network, scenario: Scenario) -> tuple[Actuator, ...]:
    if not (names := planned_valves(network, scenario)):
        return ()
    following, found = followers_of(network, names), []
    for name in names:
        valve, (least, most) = valve_of(network, name), scenario.valves[name].flows or (0.0, None)
        low = max(least / most, _LEAST_SHARE) if most else 1.0
        full = float(f"{network.units.flow.from_si(most):.{_FLOW_DIGITS}g}") if most else None
        index = network.link_index[name]
        found.append(Actuator(name, index, low, 1.0, following[name], valve.type, valve.when_open, full, least > 0))
    return tuple(found)


def needs_of_valves(network: Network, scenario: Scenario) -> list[Need]:
    """What `speeds_in` reads, besides the pumps."""
    links = np.array([network.link_index[name] for name in planned_valves(network, scenario)], dtype=int)
    return [(LINK_STATE, links), (LINK_SETTING, links)] if len(links) else []


def speeds_in(readings: Readings, every: Sequence[Actuator]) -> Floats:
    """[solve, column] for all `actuators`."""
    valves = [valve._speeds(readings) for valve in every[readings.speeds.shape[1] :]]
    return np.column_stack([readings.speeds, *valves]) if valves else readings.speeds


def _of_pump(pump: Pump, scenario: Scenario) -> Actuator:
    """A valve that is planned follows its own timetable, and no longer the pump."""
    following = tuple(link for link in pump.followers if link.id not in scenario.valves)
    return Actuator(pump.id, pump.index, *speed_range(pump, scenario), following)


def _value(setting: str) -> tuple[int, float]:
    if setting.startswith(("OPEN", "CLOSED")):
        return codes.STATUS, float(setting.startswith("OPEN"))
    return codes.SETTING, float(setting)
