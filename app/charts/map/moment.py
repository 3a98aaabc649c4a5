"""What is known of the network at the cursor's time."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pumpcore.arrays import Ints
from pumpcore.clock import HOUR
from pumpcore.constraints import constraint_of
from pumpcore.epanet import Network
from pumpcore.evaluation import Age, Plan, States
from pumpcore.operations import level_at

from ...widgets import formatting
from ...widgets.text import tr
from ..plan.figures import pressure_text
from ..plan.plan_chart import step_at
from .colouring import Colouring, Values
from .geometry import Asset, Geometry, asset_of

_STILL = 1e-4 / HOUR
"""Metres a second. A level that changes more slowly is neither rising nor falling."""


@dataclass(frozen=True, eq=False)
class Moment:
    time: int = 0
    plan: Plan | None = None
    states: States | None = None
    age: Age | None = None
    colouring: Colouring | None = None

    @cached_property
    def step(self) -> int | None:
        return step_at(self.plan.day, self.time) if self.plan else None

    @property
    def _row(self) -> int | None:
        return self.states.row_at(self.time) if self.states else None

    @property
    def pressures(self) -> Values | None:
        return None if self.states is None or self._row is None else self.states.pressure[self._row]

    @property
    def flows(self) -> Values | None:
        return None if self.states is None or self._row is None else self.states.flow[self._row]

    @property
    def ages(self) -> Values | None:
        return self.age.hours[min(self.time // HOUR, len(self.age.hours) - 1)] if self.age else None

    def running(self, pump: int) -> bool:
        return bool(self.plan and self.step is not None and self.plan.day.speed[self.step, pump] > 0)

    def level(self, network: Network, tank: int) -> float:
        return level_at(self.plan.day, tank, self.time) if self.plan else network.tanks[tank].level

    def trend(self, tank: int) -> int:
        """1 while the tank fills, -1 while it drains."""
        if self.plan is None or self.step is None:
            return 0
        day, step = self.plan.day, self.step
        rate = (day.levels[step + 1, tank] - day.levels[step, tank]) / max(day.times[step + 1] - day.times[step], 1)
        return int(np.sign(rate)) if abs(rate) > _STILL else 0

    def classes(self, geometry: Geometry) -> tuple[Ints | None, Ints | None]:
        """The colour classes of the nodes and of the links."""
        if self.colouring is None:
            return None, None
        values = {"pressure": self.pressures, "flow": self.flows, "age": self.ages}[self.colouring.quantity]
        if values is None:
            return None, None
        if self.colouring.quantity == "flow":
            return None, self.colouring.classes(abs(values))
        at_ends = values[geometry.ends]
        # A tank's or a reservoir's own figure says nothing about the pipe that leaves it.
        stores = np.isin(geometry.ends, [*geometry.reservoirs, *(tank.index for tank in geometry.network.tanks)])
        at_ends = np.where(stores, at_ends[:, ::-1], at_ends)
        return self.colouring.classes(values), self.colouring.classes(at_ends.mean(axis=1))

    def describe(self, network: Network, asset: Asset) -> list[str]:
        """The asset's name, its values now, and the limits that it breaks."""
        kind, name = asset
        if kind == "pump":
            lines = [tr("Pump {}").format(name), *self.pump_values(network, name).splitlines()]
        else:
            lines = self._link(network, name) if kind == "link" else self._node(network, name)
        lines[1:1] = filter(None, [network.descriptions.get(asset)])
        faults = [v.message for v in self.plan.violations if asset_of(v) == asset] if self.plan else []
        return [*lines, *map(formatting.message, faults)]

    def pump_values(self, network: Network, name: str) -> str:
        pump = network.pump_ids.index(name)
        if self.plan is None or self.step is None:
            return ""
        if not self.running(pump):
            return tr("Off")
        day, at = self.plan.day, (self.step, pump)
        return tr("Running at {} speed, {}\n{} against {}").format(
            formatting.speed(day.speed[at]),
            formatting.measure(day.power[at], "kW", 1),
            flow_text(network, day.flow[at]),
            formatting.quantity(day.head[at], network.units.length, 1),
        )

    def _link(self, network: Network, name: str) -> list[str]:
        index = network.link_index[name]
        link = network.links[index]
        lines, ends = [(tr("Valve {}") if link.kind == "valve" else tr("Pipe {}")).format(name)], [link.start, link.end]
        if (flows := self.flows) is not None:
            lines.append(tr("Flow {}").format(flow_text(network, abs(flows[index]))))
            if link.kind == "pipe":
                velocity = abs(flows[index]) / (math.pi * link.diameter**2 / 4)
                unit = constraint_of("max_velocity").unit(network.units)
                lines.append(tr("Velocity {}").format(formatting.quantity(velocity, unit)))
            ends = ends[::-1] if flows[index] < 0 else ends
        return [*lines, tr("From {} to {}").format(*(network.nodes[end].id for end in ends))]

    def _node(self, network: Network, name: str) -> list[str]:
        index, length = network.node_index[name], network.units.length
        node = network.nodes[index]
        titles = {"junction": tr("Junction {}"), "reservoir": tr("Reservoir {}"), "tank": tr("Tank {}")}
        lines = [titles[node.kind].format(name)]
        if node.kind == "tank":
            position = network.tank_ids.index(name)
            tank, level = network.tanks[position], self.level(network, position)
            if math.isfinite(level):
                share = formatting.percent((level - tank.min_level) / (tank.span or 1.0))
                lines.append(tr("Level {} ({})").format(formatting.quantity(level, length), share))
                lines += {1: [tr("Filling")], 0: [], -1: [tr("Draining")]}[self.trend(position)]
        elif node.kind == "junction" and (pressures := self.pressures) is not None:
            lines.append(tr("Pressure {}").format(pressure_text(pressures[index], network.units.pressure)))
        if (ages := self.ages) is not None:
            lines.append(tr("Water age {}").format(formatting.measure(ages[index], "h", 1)))
        return [*lines, tr("Elevation {}").format(formatting.quantity(node.elevation, length, 1))]


def flow_text(network: Network, flow: float) -> str:
    unit = network.units.flow
    return formatting.quantity(flow, unit, min(formatting.significant(unit.from_si(flow)), 3))
