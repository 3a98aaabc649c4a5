"""Whether a scenario fits a network: assets that exist, levels within their tanks, limits that agree."""

from __future__ import annotations

import difflib
from collections.abc import Collection, Iterator
from dataclasses import fields, replace
from typing import TypeVar

from ..clock import DAY, HOUR
from ..epanet.network import Network, Pump
from ..epanet.tanks import Tank
from ..epanet.valves import valve_of
from ..epanet.zones import demand_zones
from ..errors import ScenarioError
from ..messages import Wording, message_of, worded
from .asset_tables import asset_tables
from .demand import ALL_ZONES
from .horizon import Horizon
from .limits import Limits, NodeLimits, PipeLimits, PumpLimits, SourceLimits, TankLimits, ValveLimits
from .scenario import Scenario
from .schedule import MAX_SPEED

_Row = TypeVar("_Row", TankLimits, PumpLimits, NodeLimits, PipeLimits, ValveLimits, SourceLimits)
_ROUNDING = 1e-6
_KINDS = {
    str(word): word
    for word in (
        worded("pump"),
        worded("tank"),
        worded("junction"),
        worded("pipe"),
        worded("reservoir"),
        worded("valve or pipe"),
    )
}

_FLOOR_ABOVE_TOP = Wording("floor_above_top", "Tank {tank}: the floor of {level} is above its top, {top}.")
_END_ABOVE_TOP = Wording("end_above_top", "Tank {tank}: the end level of {level} is above its top, {top}.")
_LEVEL_OUT_OF_RANGE = Wording(
    "level_out_of_range", "Tank {tank}: a level of {level} is outside its range, {low} to {high}."
)
_NORMAL_OUT_OF_RANGE = Wording(
    "normal_level_out_of_range", "Tank {tank}: a normal level of {level} is outside its range, {low} to {high}."
)
_CEILING_TOO_LOW = Wording(
    "ceiling_too_low", "Tank {tank}: the ceiling of {level} is not above its minimum, {minimum}."
)
_NEEDS_DATE = Wording("needs_date", "Pump {pump} has times on a certain date, so the plan needs a date too.")
_ABOUT_TANK = Wording("about_tank", "Tank {tank}: {problem}")
_ABOUT_JUNCTION = Wording("about_junction", "Junction {junction}: {problem}")
_ABOUT_SOURCE = Wording("about_source", "Source {source}: {problem}")
_NO_ROOM_TO_TURN = Wording(
    "turnover_beyond_range", "Tank {tank}: a turnover of {swing} is more than the {room} that its limits leave."
)
_CHECK_VALVE = Wording("check_valve_planned", "Pipe {valve} has a check valve, which EPANET cannot open or shut.")
_NO_FLOW_CONTROL = Wording(
    "no_flow_control", "{valve} is not a flow control valve (FCV), so it can only be opened and shut."
)
_NOT_PLANNED = Wording("valve_not_planned", "Valve {valve} has a limit on operations, but it is not planned.")
_VOLUME_ABOVE_CAPACITY = Wording(
    "volume_above_capacity", "The minimum stored volume, {volume}, is more than the tanks hold, {capacity}."
)


def start_clock(network: Network, scenario: Scenario) -> int:
    return network.times.start_clock if scenario.start is None else scenario.start


def horizon_of(network: Network, scenario: Scenario) -> Horizon:
    return Horizon.of(start_clock(network, scenario), scenario.hours, scenario.date, scenario.clock_change)


def start_level(tank: Tank, scenario: Scenario) -> float:
    return min(max(scenario.levels.get(tank.id, tank.level), tank.min_level), tank.max_level)


def normal_level(tank: Tank, scenario: Scenario) -> float:
    return min(max(scenario.normal_levels.get(tank.id, tank.level), tank.min_level), tank.max_level)


def as_shipped(scenario: Scenario) -> Scenario:
    """The scenario without today's levels, start time and pump states, which must not move the default limits."""
    hours = max(scenario.hours, DAY // HOUR)  # a few hours say little of what the network can do
    return replace(
        scenario, levels={}, pumps={}, start=None, starts_reset=None, hours=hours, clock_change=None, ahead_levels={}
    )


def at_own_demand(scenario: Scenario) -> Scenario:
    return replace(scenario, demand_factor=1.0, demand=None, demand_by_date={}, model_weekday=None)


def speed_range(pump: Pump, scenario: Scenario) -> tuple[float, float]:
    low, high = scenario.setup(pump.id).speeds or pump.speeds
    return min(low, MAX_SPEED), min(high, MAX_SPEED)


def planned_pumps(network: Network, scenario: Scenario) -> tuple[str, ...]:
    """The pumps that get a timetable. One that is out of service gets an empty one, whatever its controls say."""
    return tuple(p for p in network.pump_ids if scenario.setup(p).planned or scenario.setup(p).out_of_service)


def planned_valves(network: Network, scenario: Scenario) -> tuple[str, ...]:
    """The valves and pipes that get a timetable, in the model's order."""
    return tuple(sorted(scenario.valves.keys() & network.link_index.keys(), key=network.link_index.__getitem__))


def planned_links(network: Network, scenario: Scenario) -> tuple[str, ...]:
    """The rows of a timetable."""
    return *planned_pumps(network, scenario), *planned_valves(network, scenario)


def unpriced_pumps(network: Network, scenario: Scenario) -> tuple[str, ...]:
    return tuple(pump.id for pump in network.pumps if not pump.has_price and not scenario.tariff_of(pump.id).bands)


def typed_for_tank(limits: Limits, tank: Tank) -> TankLimits:
    """What the user set for a tank, in metres, from its own row and the "all" row."""
    shares = {name: share for name, share in vars(limits.all_tanks).items() if share not in (None, "free")}
    metres = {name: share * tank.span if name == "turnover" else tank.level_at(share) for name, share in shares.items()}
    return _over(limits.tanks.get(tank.id), replace(limits.all_tanks, **metres))


def typed_for_pump(limits: Limits, pump: str) -> PumpLimits:
    return _over(limits.pumps.get(pump), limits.all_pumps)


def typed_for_valve(limits: Limits, valve: str) -> ValveLimits:
    return _over(limits.valves.get(valve), limits.all_valves)


def typed_for_source(limits: Limits, source: str) -> SourceLimits:
    return _over(limits.sources.get(source), limits.all_sources)


def limited_sources(network: Network, scenario: Scenario, name: str) -> dict[int, float]:
    """One field of `SourceLimits`, for each source that has it, by the source's position in `Network.nodes`."""
    rows = {k: typed_for_source(scenario.limits, network.nodes[k].id) for k in network.reservoirs.tolist()}
    return {k: limit for k, row in rows.items() if (limit := getattr(row, name)) is not None}


def typed_for_node(limits: Limits, node: str, has_demand: bool) -> NodeLimits:
    return _over(limits.nodes.get(node), limits.all_nodes if has_demand else NodeLimits())


def typed_for(network: Network, limits: Limits, table: str, asset: str) -> object:
    """The same for an asset of any table of the limits, such as "pipes"."""
    if table == "tanks":
        return typed_for_tank(limits, network.tank(asset))
    if table == "nodes":
        return typed_for_node(limits, asset, network.nodes[network.node_index[asset]].has_demand)
    return _over(getattr(limits, table).get(asset), getattr(limits, f"all_{table}"))


def _over(own: _Row | None, general: _Row) -> _Row:
    if own is None:
        return general
    return replace(general, **{f.name: getattr(own, f.name) for f in fields(own) if getattr(own, f.name) is not None})


def conflicts(network: Network, scenario: Scenario) -> list[ScenarioError]:
    """Every reason why the scenario cannot be asked of this network. It is quick: nothing is simulated."""
    checks = (_unknown_assets, _tank_conflicts, _valve_conflicts, _rest)
    return [conflict for check in checks for conflict in check(network, scenario)]


def can_plan(network: Network, scenario: Scenario, valve: str) -> bool:
    """Whether one of the scenario's valves is in the model, and can be set as the scenario asks."""
    return valve in network.ids_of("valve or pipe") and not _unfit_valve(network, scenario, valve)


def known_for(network: Network, scenario: Scenario, kind: str, path: tuple[str, ...]) -> tuple[str, ...]:
    """The IDs that the table at this path may have entries for."""
    return *network.ids_of(kind), *(scenario.valves if path == ("pumps",) else ())


def unknown(kind: str, name: str, known: Collection[str], *field: str) -> ScenarioError:
    near = list(known) if len(known) <= 8 else difflib.get_close_matches(name, known)
    hint = worded(" It has {near}.", near=", ".join(near)) if near else ""
    return ScenarioError(
        worded("The model has no {kind} '{name}'.{hint}", kind=_KINDS.get(kind, kind), name=name, hint=hint), field
    )


def _unknown_assets(network: Network, scenario: Scenario) -> Iterator[ScenarioError]:
    limits = scenario.limits
    uses: list[tuple[str, Collection[str], tuple[str, ...]]] = [
        *((table.kind, table.entries, table.path) for table in asset_tables(scenario) if table.entries),
        *(("pump", meter.pumps, ("meters", meter.name)) for meter in scenario.meters),
        *(("pump", station.pumps, ("limits", "stations", station.name)) for station in limits.stations),
    ]
    for kind, names, path in uses:
        known = dict.fromkeys(known_for(network, scenario, kind, path))
        yield from (unknown(kind, name, known, *path, name) for name in names if name not in known)
    if scenario.demand and (named := scenario.demand.factors.keys() - {ALL_ZONES}):
        zones = demand_zones(network)
        yield from (unknown(worded("zone"), zone, zones, "demand") for zone in sorted(named - zones.keys()))


def _tank_conflicts(network: Network, scenario: Scenario) -> Iterator[ScenarioError]:
    show = network.units.length.measure
    for tank in network.tanks:
        path = ("limits", "tanks", tank.id)
        for name, wording in (("levels", _LEVEL_OUT_OF_RANGE), ("normal_levels", _NORMAL_OUT_OF_RANGE)):
            level = getattr(scenario, name).get(tank.id)
            if level is not None and not tank.min_level - _ROUNDING <= level <= tank.max_level + _ROUNDING:
                message = wording(tank=tank.id, level=show(level), low=show(tank.min_level), high=show(tank.max_level))
                yield ScenarioError(message, (name, tank.id))
        try:
            typed = typed_for_tank(scenario.limits, tank)
        except ScenarioError as error:
            yield ScenarioError(_ABOUT_TANK(tank=tank.id, problem=message_of(error)), path + error.field)
            continue
        for name, wording in (("floor", _FLOOR_ABOVE_TOP), ("end_level", _END_ABOVE_TOP)):
            value = getattr(typed, name)
            if value is not None and value != "free" and value > tank.max_level + _ROUNDING:
                yield ScenarioError(wording(tank=tank.id, level=show(value), top=show(tank.max_level)), (*path, name))
        if typed.ceiling is not None and typed.ceiling <= tank.min_level:
            message = _CEILING_TOO_LOW(tank=tank.id, level=show(typed.ceiling), minimum=show(tank.min_level))
            yield ScenarioError(message, (*path, "ceiling"))
        room = min(tank.max_level, typed.ceiling or tank.max_level) - max(tank.min_level, typed.floor or 0.0)
        if typed.turnover is not None and typed.turnover > room + _ROUNDING >= 0:
            message = _NO_ROOM_TO_TURN(tank=tank.id, swing=show(typed.turnover), room=show(room))
            yield ScenarioError(message, (*path, "turnover"))


def _valve_conflicts(network: Network, scenario: Scenario) -> Iterator[ScenarioError]:
    for valve in planned_valves(network, scenario):
        if unfit := _unfit_valve(network, scenario, valve):
            yield unfit
    for valve in scenario.limits.valves:
        if valve in network.link_index and valve not in scenario.valves:
            yield ScenarioError(_NOT_PLANNED(valve=valve), ("limits", "valves", valve))


def _unfit_valve(network: Network, scenario: Scenario, valve: str) -> ScenarioError | None:
    if (kind := valve_of(network, valve).type) == "CV":
        return ScenarioError(_CHECK_VALVE(valve=valve), ("valves", valve))
    if scenario.valves[valve].flows and kind != "FCV":
        return ScenarioError(_NO_FLOW_CONTROL(valve=valve), ("valves", valve, "flows"))
    return None


def _rest(network: Network, scenario: Scenario) -> Iterator[ScenarioError]:
    limits = scenario.limits
    for name in limits.nodes.keys() & network.node_index.keys():
        try:
            typed_for_node(limits, name, network.nodes[network.node_index[name]].has_demand)
        except ScenarioError as error:
            yield ScenarioError(
                _ABOUT_JUNCTION(junction=name, problem=message_of(error)), ("limits", "nodes", name, *error.field)
            )
    for pump, setup in scenario.pumps.items() if scenario.date is None else ():
        if any(window.date for window in (*setup.unavailable, *setup.must_run, *(run.window for run in setup.locked))):
            yield ScenarioError(_NEEDS_DATE(pump=pump), ("date",))
    if scenario.date is None and scenario.demand_by_date:
        yield ScenarioError(worded("The demand is given by date, so the plan needs a date too."), ("date",))
    for name in limits.sources:
        try:
            typed_for_source(limits, name)
        except ScenarioError as error:
            yield ScenarioError(
                _ABOUT_SOURCE(source=name, problem=message_of(error)), ("limits", "sources", name, *error.field)
            )
    capacity = sum(tank.volume(tank.max_level) for tank in network.tanks)
    if limits.min_end_volume is not None and limits.min_end_volume > capacity:
        show = network.units.volume.measure
        yield ScenarioError(
            _VOLUME_ABOVE_CAPACITY(volume=show(limits.min_end_volume, 0), capacity=show(capacity, 0)),
            ("limits", "min_end_volume"),
        )
