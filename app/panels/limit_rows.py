"""The rows of the limit tables. A default is what would be in force if the cell were left blank."""

from __future__ import annotations

import math

from pumpcore.evaluation import Bounds
from pumpcore.scenario import StationLimits, typed_for_node, typed_for_pump, typed_for_tank

from ..state.open_model import OpenModel
from ..widgets import formatting
from ..widgets.text import tr
from .codecs import PERCENT, Count, Level, Minutes, Quantity, windows_text
from .fields import Field, GridRow


def end_level_field(opened: OpenModel, place: int, bounds: Bounds | None) -> Field:
    hint = tr("The tank must be at least this full after 24 hours. Type “free” for no target.")
    return _tank_field(opened, place, "end_level", bounds, hint)


def tank_rows(opened: OpenModel, bounds: Bounds | None) -> list[GridRow]:
    floor = tr("The level must never fall below this. Type a length, or per cent with a % sign.")
    ceiling = tr("The level must never rise above this. Type a length, or per cent with a % sign.")
    share = tr("For every tank without a value of its own, in per cent of the way from empty to full.")
    general = tuple(
        Field(("limits", "all_tanks", name), Quantity(PERCENT, 0, may_be_free=name == "end_level"), hint=share)
        for name in ("floor", "ceiling", "end_level")
    )
    rows = [GridRow(tr("All tanks"), general, general=True)]
    for place, tank in enumerate(opened.network.tanks):
        cells = (
            _tank_field(opened, place, "floor", bounds, floor),
            _tank_field(opened, place, "ceiling", bounds, ceiling),
            end_level_field(opened, place, bounds),
        )
        rows.append(GridRow(tank.id, cells, ("tank", tank.id)))
    return rows


def volume_rows(opened: OpenModel) -> list[GridRow]:
    unit = opened.network.units.volume
    capacity = formatting.quantity(sum(tank.volume(tank.max_level) for tank in opened.network.tanks), unit, 0)
    hint = tr("The water in all tanks together after 24 hours. Full, they hold {}.").format(capacity)
    cells = (
        Field(("limits", name), Quantity(unit, 0), math.inf, hint) for name in ("min_end_volume", "max_end_volume")
    )
    return [GridRow(tr("Stored water"), tuple(cells), general=True)]


def pump_rows(opened: OpenModel, bounds: Bounds | None) -> list[GridRow]:
    columns = (
        ("max_starts", Count(), tr("The maximum number of starts in 24 hours.")),
        ("min_run", Minutes(), tr("Once started, it runs at least this long. Type minutes, or hours as “2 h”.")),
        ("min_rest", Minutes(), tr("Once stopped, it stays off at least this long. Type minutes, or hours as “2 h”.")),
    )
    general = tuple(Field(("limits", "all_pumps", name), codec, hint=hint) for name, codec, hint in columns)
    rows = [GridRow(tr("All pumps"), general, general=True)]
    for place, pump in enumerate(opened.network.pump_ids):
        typed = typed_for_pump(opened.scenario.limits, pump)
        cells = tuple(
            Field(("limits", "pumps", pump, name), codec, _default(typed, bounds, name, place), hint)
            for name, codec, hint in columns
        )
        rows.append(GridRow(pump, cells, ("pump", pump)))
    return rows


def node_rows(opened: OpenModel, bounds: Bounds | None, listed: list[str]) -> list[GridRow]:
    network = opened.network
    codec, names = Quantity(network.units.pressure, 1), ("min_pressure", "max_pressure")
    hint = tr("For every junction with a demand that has no value of its own.")
    general = (
        Field(("limits", "all_nodes", names[0]), codec, hint=hint),
        Field(("limits", "all_nodes", names[1]), codec, math.inf, hint),
    )
    rows = [GridRow(tr("All customers"), general, general=True)]
    places = {index: place for place, index in enumerate(bounds.nodes.tolist())} if bounds and listed else {}
    for node in listed:
        index = network.node_index[node]
        typed = typed_for_node(opened.scenario.limits, node, network.nodes[index].has_demand)
        defaults = [_default(typed, bounds if index in places else None, n, places.get(index, 0)) for n in names]
        cells = tuple(
            Field(("limits", "nodes", node, name), codec, math.inf if default is None else default)
            for name, default in zip(names, defaults, strict=True)
        )
        rows.append(GridRow(node, cells, ("node", node)))
    return rows


def station_rows(stations: tuple[StationLimits, ...]) -> list[GridRow]:
    return [
        GridRow(
            station.name,
            (
                tr("any") if station.max_running is None else str(station.max_running),
                tr("none") if station.max_power is None else f"{formatting.compact(station.max_power, 1)} kW",
                windows_text(station.windows) or tr("all day"),
            ),
        )
        for station in stations
    ]


def _tank_field(opened: OpenModel, place: int, name: str, bounds: Bounds | None, hint: str) -> Field:
    tank = opened.network.tanks[place]
    default = _default(typed_for_tank(opened.scenario.limits, tank), bounds, name, place)
    if name == "ceiling" and isinstance(default, float):
        default = min(default, tank.max_level)
    codec = Level(tank, opened.network.units.length, may_be_free=name == "end_level")
    return Field(("limits", "tanks", tank.id, name), codec, default, hint)


def _default(typed: object, bounds: Bounds | None, name: str, place: int) -> object:
    value = getattr(typed, name)
    return float(getattr(bounds, name)[place]) if value is None and bounds else value
