"""Choosing the guards for a timetable. Every set point lies beyond what the planned day reaches, so none acts on it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...constraints.bounds import Bounds
from ...constraints.limits.stations import members_of
from ...constraints.model_faults import of_kind
from ...constraints.on_levels import LEVEL_TOLERANCE
from ...constraints.trials import PumpRole
from ...epanet.network import Network
from ...epanet.readings import PRESSURE, Trace
from ...exporting.guard import Guard, Permissive, SafetyNet
from ...messages import Message, Wording
from ...scenario.actuators import actuators, speeds_in
from ...scenario.scenario import Scenario
from ...scenario.schedule import Schedule, Window
from ..staging import room_for, serve_alike, stages


@dataclass(frozen=True)
class SetPointParameters:
    """Levels are shares of a tank's range."""

    gap: float = 0.02
    """Between the planned day and the first set point, and between stages: what a level sensor can tell apart."""
    dead_band: float = 0.05
    """How far a level must come back from a stop before a start may undo it: tens of minutes of pumping."""
    standby_band: float = 0.25
    """A pump that the timetable never uses stops this far above its start, so that it does not fill the tank."""
    pressure_gap: float = 0.5
    """Metres, between stages by pressure."""
    thin_pressure: float = 5.0
    """Metres. A customer with less gets a guard even where a tank feeds it: a peak can add that much head loss."""
    decimals: int = 2
    """In the model's unit, so that what is printed is what is exported."""


SET_POINTS = SetPointParameters()
_MOVED = Wording(
    "set_point_moved",
    "The set point of {typed} for {pump} at {asset} would act on the planned day, so this plan does not use it.",
)
_BEYOND = Wording(
    "set_point_beyond", "The set point of {typed} for {pump} at {asset} can never be reached, so it is not used."
)
_NO_GUARD = Wording(
    "set_point_unused", "This plan has no such guard for {pump} at {asset}, so its set point is not used."
)


class SetPoints:
    """`days` are the timetable's, without guards. Tanks are given by their positions, and pumps by their columns.

    A planned valve is guarded as a pump is. It is never a standby: no pump can do its work.
    """

    def __init__(
        self,
        network: Network,
        scenario: Scenario,
        bounds: Bounds,
        roles: Sequence[PumpRole],
        schedule: Schedule,
        days: Sequence[Trace],
    ) -> None:
        self._network, self._scenario, self._bounds, self._roles, self._days = network, scenario, bounds, roles, days
        self._schedule, self._tanks = schedule, network.tank_shapes
        self._actuators = actuators(network, scenario)
        self._names = names = [each.id for each in self._actuators]
        usable = [
            k for k, name in enumerate(names) if name in schedule.runs and not scenario.setup(name).out_of_service
        ]
        valves = dict.fromkeys((k for k in usable if self._actuators[k].is_valve), 0)
        self._stages = stages(network, roles, schedule, [k for k in usable if k not in valves]) | valves
        self._speeds = np.concatenate([speeds_in(day, self._actuators) for day in days])
        self._lowest = np.concatenate([np.minimum(day.levels[:-1], day.levels[1:]) for day in days])
        self._highest = np.concatenate([np.maximum(day.levels[:-1], day.levels[1:]) for day in days])
        self._considered: set[tuple[str, str, str]] = set()
        self.notices: list[Message] = []

    def net(self) -> SafetyNet:
        starts = {k: list(self._starts(k)) if self._may_start(k) else [] for k in self._stages}
        guards = []
        for k in sorted(self._stages):
            may_stop = not self._actuators[k].is_valve or self._roles[k].fills is not None
            suction = list(self._suction_stops(k, starts)) if may_stop else []
            guards += [self._with_conditions(k, start, suction) for start in starts[k]]
            guards += [
                replace(stop, permissives=self._clear_of(starts[k], stop)) for stop in self._full_stop(k, starts[k])
            ]
            guards += suction
        guards = [guard for guard in guards if Window() not in guard.barred]
        for pump, setup in self._scenario.pumps.items():
            unused = (point for point in setup.set_points if (pump, point.action, point.asset) not in self._considered)
            self.notices += [_NO_GUARD(pump=pump, asset=point.asset) for point in unused if not setup.out_of_service]
        return SafetyNet(tuple(guards), self._interlocked())

    def _may_start(self, k: int) -> bool:
        """A pump that the others push off its curve is no help beside them, but may be the only one."""
        role = self._roles[k]
        return role.works_with_all or (role.works_alone and not self._stages[k])

    def _starts(self, k: int) -> Iterator[Guard]:
        role, stage, name = self._roles[k], self._stages[k], self._names[k]
        speed = self._actuators[k].high
        slower = self._speeds[:, k] < speed - 1e-6
        for tank in role.feeds:
            bottom, span = self._tanks.bottom[tank], self._tanks.span[tank]
            reached = self._lowest[slower, tank].min(initial=math.inf)
            # A tank that is low only while this pump is bringing it back does not drag the set point down.
            usual = min(reached, max(self._lowest[:, tank].min(), self._bounds.floor[tank]))
            gap = min(SET_POINTS.gap * span, (usual - bottom) / (2 * self._staged_with(k)))
            guard = Guard(name, "start", "tank", self._network.tank_ids[tank], usual - gap * (1 + stage), speed=speed)
            yield from self._placed(guard, reached, bottom)
        by_tank = role.feeds and role.lowest_node is None
        if (node := self._weak_point(k, slower) if by_tank else self._first_to_fail(k)) is not None:
            yield from self._pressure_start(k, node, slower, speed)

    def _helped(self, k: int) -> Ints:
        """The customers whose pressure a pump raises. One that has none whatever the pumps do cannot be a guard's."""
        faulty = {fault.position for fault in of_kind(self._bounds.faults, "min_pressure")}
        return np.array([node for node in self._roles[k].raises if node not in faulty], dtype=int)

    def _first_to_fail(self, k: int) -> int | None:
        """The customer that a pump which feeds no tank is started for."""
        role, customers = self._roles[k], self._helped(k)
        if role.lowest_node not in role.raises or role.lowest_node in customers:
            return role.lowest_node
        return int(customers[self._pressures(customers).min(axis=0).argmin()]) if len(customers) else None

    def _weak_point(self, k: int, slower: Flags) -> int | None:
        """The customer that the pump helps who could lose all pressure in a peak, however full the tanks are."""
        customers = self._helped(k)
        lowest = self._pressures(customers)[slower].min(axis=0, initial=math.inf)
        return int(customers[lowest.argmin()]) if lowest.min(initial=math.inf) < SET_POINTS.thin_pressure else None

    def _pressure_start(self, k: int, node: int, slower: Flags, speed: float) -> Iterator[Guard]:
        pressures = self._pressures(np.array([node]))[:, 0]
        limit = max(0.0, self._bounds.min_pressure[self._bounds.nodes.searchsorted(node)])
        gap = min(SET_POINTS.pressure_gap, pressures.min() / (1 + self._staged_with(k)))
        value = min((pressures.min() + limit) / 2, pressures.min() - gap) - self._stages[k] * gap
        guard = Guard(self._names[k], "start", "node", self._network.nodes[node].id, value, speed=speed)
        yield from self._placed(guard, pressures[slower].min(initial=math.inf), 0.0)

    def _pressures(self, nodes: Ints) -> Floats:
        return np.concatenate([day.read(PRESSURE, nodes) for day in self._days])

    def _full_stop(self, k: int, starts: list[Guard]) -> Iterator[Guard]:
        if (tank := self._roles[k].fills) is None:
            return
        top, span, name = self._tanks.top[tank], self._tanks.span[tank], self._network.tank_ids[tank]
        reached = self._highest[self._speeds[:, k] > 0, tank].max(initial=-math.inf)
        high = max(reached, min(self._bounds.ceiling[tank], top - SET_POINTS.gap * span))
        value = min(high + SET_POINTS.gap * span, (high + top) / 2)
        own_start = next((start.value for start in starts if start.asset == name), None)
        if own_start is not None and not np.isfinite(reached):
            value = min(value, own_start + SET_POINTS.standby_band * span)
        reached = max(reached, -math.inf if own_start is None else own_start)
        yield from self._placed(Guard(self._names[k], "stop", "tank", name, value, above=True), reached, top)

    def _suction_stops(self, k: int, starts: dict[int, list[Guard]]) -> Iterator[Guard]:
        """Half way down from the last pump that is called to the tank, so that they all get their chance first."""
        for tank in self._roles[k].draws_on:
            bottom, name = self._tanks.bottom[tank], self._network.tank_ids[tank]
            reached = self._lowest[self._speeds[:, k] > 0, tank].min(initial=math.inf)
            called = [start.value for own in starts.values() for start in own if start.asset == name]
            value = (min(reached, self._bounds.floor[tank], *called) + bottom) / 2
            if value <= bottom:  # the tank has no floor
                value = (min(reached, bottom + SET_POINTS.dead_band * self._tanks.span[tank]) + bottom) / 2
            yield from self._placed(Guard(self._names[k], "stop", "tank", name, value), reached, bottom)

    def _placed(self, guard: Guard, reached: float, end: float) -> Iterator[Guard]:
        """The guard at its typed or its rounded set point, if there is room between the planned day and `end`."""
        unit, sign = guard.unit(self._network), 1 if guard.above else -1

        def fits(value: float) -> bool:
            return sign * (value - reached) > LEVEL_TOLERANCE and sign * (end - value) > LEVEL_TOLERANCE

        typed = self._scenario.setup(guard.pump).set_point(guard.action, guard.asset)
        self._considered.add((guard.pump, guard.action, guard.asset))
        if typed is not None and fits(typed):
            yield replace(guard, value=typed, typed=True)
            return
        if typed is not None:
            why = _MOVED if sign * (end - typed) > LEVEL_TOLERANCE else _BEYOND
            self.notices.append(why(typed=unit.measure(typed), pump=guard.pump, asset=guard.asset))
        if fits(value := unit.to_si(round(unit.from_si(float(guard.value)), SET_POINTS.decimals))):
            yield replace(guard, value=value)

    def _clear_of(self, lows: list[Guard], guard: Guard) -> tuple[Permissive, ...]:
        """A guard waits until the other tanks are well above the levels at which the pump would be switched back.

        So a low suction tank overrules a start, and a start for one tank overrules the stop for another that is full.
        """
        unit, permissives = self._network.units.length, []
        for low in (low for low in lows if low.asset_kind == "tank" and low.asset != guard.asset):
            level = low.value + SET_POINTS.dead_band * self._network.tank(low.asset).span
            permissives.append(Permissive(low.asset, unit.to_si(round(unit.from_si(level), SET_POINTS.decimals))))
        return tuple(permissives)

    def _with_conditions(self, k: int, start: Guard, suction: list[Guard]) -> Guard:
        """A start by pressure waits for no tank: as a [RULES] entry, it would act a step too late."""
        network, permissives = self._network, self._clear_of(suction, start) if start.asset_kind == "tank" else ()
        barred, rivals = list(self._scenario.setup(start.pump).unavailable), set[int]()
        for station in self._scenario.limits.stations:
            if k in (members := members_of(network, station)):
                if k in (room := room_for(network, self._roles, station, self._stages)):
                    rivals |= set(members) - room
                else:
                    barred += station.windows or (Window(),)
        others = [network.pump_ids[other] for other in sorted(rivals)]
        others = [pump for pump in others if not self._scenario.setup(pump).out_of_service]
        flow = self._actuators[k].flow(start.speed, network.units.flow)
        return replace(start, permissives=permissives, unless_running=tuple(others), barred=tuple(barred), flow=flow)

    def _staged_with(self, k: int) -> int:
        return sum(serve_alike(self._roles[k], self._roles[other]) for other in self._stages)

    def _interlocked(self) -> tuple[tuple[str, ...], ...]:
        network, roles = self._network, self._roles
        groups = [members_of(network, station) for station in self._scenario.limits.stations]
        for k in self._stages:
            if self._actuators[k].is_valve or not (roles[k].works_alone and roles[k].works_with_all and roles[k].feeds):
                groups.append([other for other in self._stages if serve_alike(roles[k], roles[other])])
        names = (tuple(self._names[k] for k in sorted(group) if k in self._stages) for group in groups)
        return tuple(dict.fromkeys(group for group in names if len(group) > 1))
