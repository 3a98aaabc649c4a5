"""Reading and replacing one value deep inside a scenario, by the same paths that `ScenarioError.field` uses."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from .asset_tables import asset_tables
from .scenario import Scenario, ValveSetup

FieldPath = tuple[str, ...]

# What an asset with no entry of its own stands for. An entry that comes back to this is dropped.
_BLANK_ROWS = {table.path: table.blank for table in asset_tables(Scenario())}


def asset_kind_at(path: FieldPath) -> str:
    """The kind of asset, such as "junction", whose IDs are the keys of the table at this path."""
    return next(table.kind for table in asset_tables(Scenario()) if table.path == path)


def set_point_path(pump: str, action: str, asset: str) -> FieldPath:
    """Where the typed value of one guard is. It is None while there is none."""
    return "pumps", pump, "set_points", action, asset


def value_at(scenario: Scenario, path: FieldPath) -> Any:
    match path:
        case ("pumps", pump, "set_points", action, asset):
            return scenario.setup(pump).set_point(action, asset)
        case ("limits", "stations", name, field):
            return next((getattr(s, field) for s in scenario.limits.stations if s.name == name), None)
    value: Any = scenario
    for depth, key in enumerate(path):
        value = _child(value, key, path[:depth])
    return value


def with_value(scenario: Scenario, path: FieldPath, value: Any) -> Scenario:
    """The scenario with one value replaced. Raises ScenarioError if that contradicts its neighbours."""
    match path:
        case ("pumps", pump, "set_points", action, asset):
            path, value = ("pumps", pump), scenario.setup(pump).with_set_point(action, asset, value)
        case ("valves", valve, "flows"):
            path, value = ("valves", valve), ValveSetup(value)
        case ("valves", valve) if value is None:  # what was said of a planned valve goes with it
            for table in (("pumps",), ("limits", "valves")):
                scenario = _rebuilt(scenario, (*table, valve), 0, _BLANK_ROWS[table])
        case ("limits", "stations", name, field):
            stations = (replace(s, **{field: value}) if s.name == name else s for s in scenario.limits.stations)
            path, value = ("limits", "stations"), tuple(stations)
    changed: Scenario = _rebuilt(scenario, path, 0, value)
    return changed


def _child(parent: Any, key: str, parent_path: FieldPath) -> Any:
    if isinstance(parent, Mapping):
        return parent.get(key, _BLANK_ROWS.get(parent_path))
    return getattr(parent, key)


def _rebuilt(parent: Any, path: FieldPath, depth: int, value: object) -> Any:
    if depth == len(path):
        return value
    key = path[depth]
    child = _rebuilt(_child(parent, key, path[:depth]), path, depth + 1, value)
    if not isinstance(parent, Mapping):
        return replace(parent, **{key: child})
    entries = {**parent, key: child}
    if child == _BLANK_ROWS.get(path[:depth]):
        del entries[key]
    return entries
