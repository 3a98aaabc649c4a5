"""The rows of the limit tables, with a column for each of the library's constraints.

A default is what would be in force if the cell were left blank.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from pumpcore.constraints import Bounds, Constraint, LimitField, fields_of
from pumpcore.epanet import Network
from pumpcore.scenario import Limits, StationLimits, typed_for

from ..charts.map.geometry import MAP_KINDS
from ..state.asset_order import by_name
from ..state.open_model import OpenModel
from ..widgets import formatting
from ..widgets.text import tr
from .codecs import PERCENT, Codec, Count, Level, Minutes, Quantity, Swing, windows_text
from .fields import Field, GridRow

LEVELS, TURNOVER = slice(3), slice(3, None)
AMOUNTS, CHANGES = slice(3), slice(3, None)
"""A tank and a source each have too many limits for the panel's width. These are the columns of their two tables."""


def headings(table: str) -> list[str]:
    return [formatting.message(field.label()) for field in fields_of(table).values()]


def asset_rows(opened: OpenModel, bounds: Bounds | None, table: str, assets: Sequence[str]) -> list[GridRow]:
    """The row for all assets of a table, and one for each of these."""
    title, hint = {
        "tanks": (tr("All tanks"), tr("For every tank without a value of its own.")),
        "pumps": (tr("All pumps"), tr("For every pump without a value of its own.")),
        "nodes": (tr("All customers"), tr("For every junction with a demand that has no value of its own.")),
        "pipes": (tr("All pipes"), tr("For every pipe without a value of its own.")),
        "valves": (tr("All valves"), tr("For every planned valve without a value of its own.")),
        "sources": (tr("All sources"), tr("For each source without a value of its own.")),
    }[table]
    fields = fields_of(table).items()
    columns = [_column(opened, bounds, kind, field, assets) for kind, field in fields]
    general = tuple(_general(opened.network, kind, field, hint) for kind, field in fields)
    on_map = MAP_KINDS[next(iter(fields_of(table))).asset_kind]
    rows = [GridRow(title, general, general=True)]
    for place, asset in enumerate(assets):
        rows.append(GridRow(asset, tuple(column[place] for column in columns), (on_map, asset)))
    return rows


def tank_rows(opened: OpenModel, bounds: Bounds | None) -> list[GridRow]:
    """The tanks' limits, and after them each one's normal level."""
    network, tanks = opened.network, by_name(opened.network, "tank")
    hint = tr("Every plan steers the tank back to this level, unless you type an end target. It stays from day to day.")
    normal = [
        Field(("normal_levels", t.id), Level(t, network.units.length), t.level, hint) for t in map(network.tank, tanks)
    ]
    rows = asset_rows(opened, bounds, "tanks", tanks)
    cells: list[Field | str] = ["", *normal]
    return [replace(row, cells=(*row.cells[LEVELS], cell)) for row, cell in zip(rows, cells, strict=True)]


def only(rows: Sequence[GridRow], columns: slice) -> list[GridRow]:
    return [replace(row, cells=row.cells[columns]) for row in rows]


def allowance_rows(limits: Limits, planned_pumps: int) -> list[GridRow]:
    usual, share = Limits(limits.preset), Quantity(PERCENT, 1)
    margin = tr("With its guards, the plan must keep supply when demand is this much higher or lower, in each zone.")
    calm = tr("Of the plans within this share of the lowest cost, you get the one with the fewest switchings.")
    return [
        GridRow(
            tr("Demand margin"), (Field(("limits", "demand_margin"), share, usual.demand_margin_in_force, margin),)
        ),
        GridRow(tr("Cost of calm, at most"), (Field(("limits", "calm"), share, usual.calm_for(planned_pumps), calm),)),
    ]


def end_level_field(opened: OpenModel, tank: str, bounds: Bounds | None) -> Field:
    kind, field = next(column for column in fields_of("tanks").items() if column[1].name == "end_level")
    return _column(opened, bounds, kind, field, [tank])[0]


def volume_rows(opened: OpenModel) -> list[GridRow]:
    network = opened.network
    capacity = formatting.quantity(sum(tank.volume(tank.max_level) for tank in network.tanks), network.units.volume, 0)
    hint = tr("Full, they hold {}.").format(capacity)
    cells = tuple(_general(network, kind, field, hint) for kind, field in fields_of("").items())
    return [GridRow(tr("Stored water"), cells, general=True)]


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


def _general(network: Network, kind: type[Constraint], field: LimitField, scope: str) -> Field:
    hint = f"{_hint(field, general=True)} {scope}"
    return Field(field.path(), _codec(network, kind, field, None), None if field.has_default else math.inf, hint)


def _column(
    opened: OpenModel, bounds: Bounds | None, kind: type[Constraint], field: LimitField, assets: Sequence[str]
) -> list[Field]:
    network, hint, cells = opened.network, _hint(field, general=False), []
    in_force: dict[str, float] = {}
    if bounds and assets and field.has_default:
        in_force = dict(zip(bounds[kind].asset_ids(network), bounds[kind].limit.tolist(), strict=True))
    for asset in assets:
        default = getattr(typed_for(network, opened.scenario.limits, field.table, asset), field.name)
        if default is None and (bounds or not field.has_default):
            default = in_force.get(asset, math.inf)
        if field.form == "level" and field.has_default and isinstance(default, float):
            default = min(default, network.tank(asset).max_level)
        cells.append(Field(field.path(asset), _codec(network, kind, field, asset), default, hint))
    return cells


def _codec(network: Network, kind: type[Constraint], field: LimitField, asset: str | None) -> Codec:
    unit = kind.unit(network.units)
    match field.form:
        case "count":
            return Count()
        case "duration":
            return Minutes()
        case "level" | "swing" if asset is None:
            return Quantity(PERCENT, 0, field.may_be_free)
        case "level" if asset is not None:
            return Level(network.tank(asset), unit, may_be_free=field.may_be_free)
        case "swing" if asset is not None:
            return Swing(network.tank(asset), unit)
    return Quantity(unit, field.decimals, field.may_be_free)


def _hint(field: LimitField, general: bool) -> str:
    share, length = tr("Type per cent of the way from empty to full."), tr("Type a length, or per cent with a % sign.")
    how = {
        "level": share if general else length,
        "swing": tr("Type per cent of the tank's range.") if general else length,
        "duration": tr("Type minutes, or hours as “2 h”."),
    }.get(field.form)
    free = tr("Type “free” for no target.") if field.may_be_free else None
    return " ".join(filter(None, (formatting.message(field.meaning()), how, free)))
