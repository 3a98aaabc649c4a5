"""One override of the timetable."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from ..epanet.network import Network
from ..epanet.units import Unit
from ..messages import Field, Measure, Message, Wording
from ..scenario.schedule import Window, window_message

_ACTS = {
    ("start", "tank", False): Wording("start_below", "Start {pump} when tank {asset} falls to {value}"),
    ("start", "node", False): Wording(
        "start_by_pressure", "Start {pump} when the pressure at {asset} falls to {value}"
    ),
    ("stop", "tank", True): Wording("stop_above", "Stop {pump} when tank {asset} rises to {value}"),
    ("stop", "tank", False): Wording("stop_below", "Stop {pump} when tank {asset} falls to {value}"),
}
_VALVE_ACTS = {
    ("start", "tank", False): Wording("open_below", "Open {pump} when tank {asset} falls to {value}"),
    ("start", "node", False): Wording("open_by_pressure", "Open {pump} when the pressure at {asset} falls to {value}"),
    ("stop", "tank", True): Wording("shut_above", "Shut {pump} when tank {asset} rises to {value}"),
    ("stop", "tank", False): Wording("shut_below", "Shut {pump} when tank {asset} falls to {value}"),
}
_TO_FLOW = Wording("to_flow", "to a flow of {flow}")
_ONLY_ABOVE = Wording("only_above", "if tank {asset} is above {value}")
_ONLY_OFF = Wording("only_off", "if {pump} is off")
_NOT_IN = Wording("not_in", "not {window}")
_AND = Wording("and_also", "{first}, {second}")


@dataclass(frozen=True)
class Permissive:
    """A level that a tank must be above for a guard to act. It keeps two guards from undoing each other."""

    tank: str
    level: float


@dataclass(frozen=True)
class Guard:
    """The pump stays as a guard leaves it, until another guard or the timetable switches it."""

    pump: str
    """Or a planned valve, which "start" opens and "stop" shuts."""
    action: Literal["start", "stop"]
    asset_kind: Literal["tank", "node"]
    asset: str
    value: float
    """The set point: a level above the tank's bottom, or a pressure, in metres."""
    above: bool = False
    """Whether it acts when the value rises to the set point, and not when it falls to it."""
    speed: float = 0.0
    """The relative speed that it gives the pump."""
    permissives: tuple[Permissive, ...] = ()
    unless_running: tuple[str, ...] = ()
    """Pumps with which this one would break a station's limit."""
    barred: tuple[Window, ...] = ()
    """When it must not act."""
    typed: bool = False
    """Whether the set point is the user's."""
    flow: Measure | None = None
    """What it sets a flow control valve to."""

    def for_valve(self, network: Network) -> bool:
        return self.pump not in network.pump_ids

    def unit(self, network: Network) -> Unit:
        return network.units.length if self.asset_kind == "tank" else network.units.pressure

    def conditions(self, network: Network) -> list[Message]:
        """What must also be so, in words."""
        length = network.units.length
        return [
            *([_TO_FLOW(flow=self.flow)] if self.flow else []),
            *(_ONLY_ABOVE(asset=p.tank, value=length.measure(p.level)) for p in self.permissives),
            *(_ONLY_OFF(pump=pump) for pump in self.unless_running),
            *(_NOT_IN(window=window_message(window)) for window in self.barred),
        ]

    def message(self, network: Network) -> Message:
        """The whole guard in words, with no full stop."""
        fields: dict[str, Field] = {
            "pump": self.pump,
            "asset": self.asset,
            "value": self.unit(network).measure(self.value),
        }
        message = (_VALVE_ACTS if self.for_valve(network) else _ACTS)[self.action, self.asset_kind, self.above](
            **fields
        )
        for condition in self.conditions(network):
            message = _AND(first=message, second=condition)
        return message


@dataclass(frozen=True)
class SafetyNet:
    guards: tuple[Guard, ...] = ()
    interlocked: tuple[tuple[str, ...], ...] = ()
    """Groups of pumps that are all set as the timetable says whenever it switches one of them.

    Otherwise a pump that a guard has started could be left on beside one too many, or without one that it needs.
    """

    def without(self, pumps: set[str]) -> SafetyNet:
        return SafetyNet(tuple(guard for guard in self.guards if guard.pump not in pumps), self.interlocked)

    def loosened(self, pumps: set[str]) -> SafetyNet:
        """Without the pumps' guards by pressure or, if they have none, without any of theirs.

        EPANET tests a pressure within its iterations too, where it may be far from the one that they end at.
        """
        kept = tuple(guard for guard in self.guards if guard.pump not in pumps or guard.asset_kind == "tank")
        return self.without(pumps) if kept == self.guards else SafetyNet(kept, self.interlocked)
