"""The limits under which a plan that does not hold would hold."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

from ..clock import MINUTE
from ..epanet.units import Unit
from ..scenario.limits import Limits, NodeLimits, PumpLimits, TankLimits
from .plan import Plan, Relaxation, Violation

_NAMED_JUNCTIONS = 5
_FIELDS = {"tank_floor": "floor", "tank_ceiling": "ceiling", "tank_end": "end_level"}
_WORDS = {
    "tank_floor": "the floor of tank {}",
    "tank_ceiling": "the ceiling of tank {}",
    "tank_end": "the end level of tank {}",
    "min_pressure": "the least pressure at {}",
    "max_pressure": "the most pressure at {}",
    "max_starts": "the starts of pump {}",
    "min_run": "the shortest run of pump {}",
    "min_rest": "the shortest rest of pump {}",
    "max_running": "the most pumps at once in {}",
    "max_power": "the power cap of {}",
    "min_end_volume": "the least stored volume",
    "max_end_volume": "the most stored volume",
}


def relaxation(plan: Plan) -> Relaxation | None:
    """None if the plan holds, or has a fault that no limit can excuse, such as a dry tank or a negative pressure."""
    if plan.holds or any(v.kind not in _WORDS or v.value < 0 for v in plan.violations):
        return None
    limits, nodes = plan.scenario.limits, dict(plan.scenario.limits.nodes)
    changes: dict[str, list[str]] = {}
    for violation in plan.violations:
        unit, decimals = _unit(plan, violation)
        raising = violation.value > violation.limit
        scaled = round(unit.from_si(violation.value) * 10**decimals, 7)
        value = unit.to_si((math.ceil if raising else math.floor)(scaled) / 10**decimals)
        if violation.asset_kind == "node":
            change: dict[str, Any] = {violation.kind: value}
            nodes[violation.asset] = replace(nodes.get(violation.asset, NodeLimits()), **change)
        else:
            limits = _with(plan, limits, violation, value)
        before, after = (unit.format(v, decimals).strip() for v in (violation.limit, value))
        what = _WORDS[violation.kind].format(violation.asset)
        words = f"{'Raise' if raising else 'Lower'} {what} from {before} to {after}."
        changes.setdefault(violation.kind, []).append(words)
    for kind in ("min_pressure", "max_pressure"):
        if (more := len(changes.get(kind, ())) - _NAMED_JUNCTIONS) > 1:
            changes[kind][_NAMED_JUNCTIONS:] = [f"Ease {_WORDS[kind].format(f'{more:,} more junctions')} likewise."]
    scenario = replace(plan.scenario, limits=replace(limits, nodes=nodes))
    return Relaxation(tuple(words for group in changes.values() for words in group), scenario)


def _unit(plan: Plan, violation: Violation) -> tuple[Unit, int]:
    units = plan.network.units
    if violation.kind in ("min_run", "min_rest"):
        return Unit("min", MINUTE), 0
    if violation.kind == "max_power":
        return Unit("kW", 1.0), 1
    by_asset = {"tank": (units.length, 2), "node": (units.pressure, 2), "network": (units.volume, 0)}
    return by_asset.get(violation.asset_kind, (Unit("", 1.0), 0))


def _with(plan: Plan, limits: Limits, violation: Violation, value: float) -> Limits:
    name, whole = violation.asset, violation.asset_kind == "pump" or violation.kind == "max_running"
    change: dict[str, Any] = {_FIELDS.get(violation.kind, violation.kind): round(value) if whole else value}
    if violation.asset_kind == "tank":
        row = limits.tanks.get(name, TankLimits())
        if violation.kind == "tank_ceiling" and row.end_level is None:  # its default would rise with the ceiling
            end = float(plan.bounds.end_level[plan.network.tank_ids.index(name)])
            change["end_level"] = end if math.isfinite(end) else "free"
        return replace(limits, tanks={**limits.tanks, name: replace(row, **change)})
    if violation.asset_kind == "pump":
        return replace(limits, pumps={**limits.pumps, name: replace(limits.pumps.get(name, PumpLimits()), **change)})
    if violation.asset_kind == "station":
        return replace(limits, stations=tuple(replace(s, **change) if s.name == name else s for s in limits.stations))
    return replace(limits, **change)
