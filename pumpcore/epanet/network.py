"""The facts of a loaded model, as plain values in SI units.

`index` is always the asset's position in `Network.nodes` or `Network.links`; EPANET's own index is one higher.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Literal

import numpy as np

from ..arrays import Ints
from .tanks import Tank, TankShapes
from .units import Units

Point = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Node:
    id: str
    kind: Literal["junction", "reservoir", "tank"]
    elevation: float
    has_demand: bool
    position: Point | None
    has_inflow: bool = False
    """Its demand can be negative."""
    can_suck_in: bool = False
    """It has an emitter that flows inwards at a negative pressure."""


@dataclass(frozen=True, slots=True)
class Link:
    id: str
    kind: Literal["pipe", "pump", "valve"]
    start: int
    end: int
    diameter: float
    vertices: tuple[Point, ...] = ()


@dataclass(frozen=True)
class Follower:
    """A pipe or valve that the model switches together with a pump, and its settings as the .inp writes them."""

    id: str
    index: int
    when_on: str
    when_off: str


@dataclass(frozen=True)
class Pump:
    id: str
    index: int
    curve: tuple[Point, ...]
    """(m³/s, m) at full speed, dense enough to draw. Empty for a constant-power pump."""
    efficiency: tuple[Point, ...]
    """(m³/s, share of 1). One point means the same efficiency at every flow."""
    max_flow: float
    """Where the curve ends at full speed; infinite for a constant-power pump."""
    speeds: tuple[float, float]
    """The lowest and the highest speed at which the model's own controls run it."""
    prices: tuple[float, ...]
    """Per kWh, one for each period of its price pattern. All zero if the model gives it no price."""
    followers: tuple[Follower, ...] = ()
    deaf: bool = False
    """As the model is written, EPANET would never start it on its pressure control."""

    @property
    def has_price(self) -> bool:
        return any(self.prices)


@dataclass(frozen=True)
class Times:
    """The model's [TIMES] as the engine applies them."""

    start_clock: int
    duration: int
    hydraulic_step: int
    pattern_step: int
    pattern_start: int
    report_step: int


@dataclass(frozen=True, eq=False)
class Network:
    """An EPANET model: the user's bytes, and what the engine says they mean."""

    name: str
    path: Path | None
    data: bytes = field(repr=False)
    title: str
    units: Units
    times: Times
    nodes: tuple[Node, ...] = field(repr=False)
    links: tuple[Link, ...] = field(repr=False)
    tanks: tuple[Tank, ...] = field(repr=False)
    pumps: tuple[Pump, ...] = field(repr=False)
    demand_charge: float
    notices: tuple[str, ...] = ()
    required_pressure: float | None = None
    """From which a junction gets all of its demand. None unless demand is pressure-driven."""
    outlets: Mapping[int, int] = field(default_factory=dict, repr=False)
    """For each flow control valve that leads to nothing but a reservoir, that reservoir. Both are positions."""
    descriptions: Mapping[tuple[str, str], str] = field(default_factory=dict, repr=False)
    """The comment at the end of a tank's or a pump's line, by ("tank" or "pump", ID)."""

    @cached_property
    def node_index(self) -> dict[str, int]:
        return {node.id: index for index, node in enumerate(self.nodes)}

    @cached_property
    def link_index(self) -> dict[str, int]:
        return {link.id: index for index, link in enumerate(self.links)}

    @cached_property
    def pump_ids(self) -> tuple[str, ...]:
        return tuple(pump.id for pump in self.pumps)

    @cached_property
    def tank_ids(self) -> tuple[str, ...]:
        return tuple(tank.id for tank in self.tanks)

    @cached_property
    def tank_shapes(self) -> TankShapes:
        return TankShapes(self.tanks)

    @cached_property
    def reservoirs(self) -> Ints:
        """Their positions in `nodes`."""
        return np.array([k for k, node in enumerate(self.nodes) if node.kind == "reservoir"], dtype=int)

    def ids_of(self, kind: str) -> tuple[str, ...]:
        """The IDs of the nodes or the links of one kind, such as "junction", or of several, as "valve or pipe"."""
        assets: tuple[Node | Link, ...] = (*self.nodes, *self.links)
        kinds = kind.split(" or ")
        return tuple(asset.id for asset in assets if asset.kind in kinds)

    def pump(self, pump_id: str) -> Pump:
        return self.pumps[self.pump_ids.index(pump_id)]

    def tank(self, tank_id: str) -> Tank:
        return self.tanks[self.tank_ids.index(tank_id)]
