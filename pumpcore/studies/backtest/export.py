"""A back-test as JSON and as sheets, in the model's own units. The keys are in docs/backtest.md."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from ...clock import format_clock
from ...epanet.network import Network
from ...exchange.tables.sheets import Cell, Rows
from ...search.runtime.stop import EvaluationLimit, TimeLimit
from .morning import PastDay
from .real_day import Outcome
from .remarks import remarks_on, warnings_of
from .result import Backtest, Period, Totals

VERSION = 1


def backtest_json(result: Backtest) -> dict[str, Any]:
    network, planner, source = result.network, result.planner, result.demand
    return {
        "version": VERSION,
        "model": network.name,
        "from": str(result.first),
        "to": str(result.last),
        "complete": result.complete,
        **_period(result),
        "currency": result.scenario.currency,
        "units": {"length": network.units.length.name, "volume": network.units.volume.name},
        "cost_terms": asdict(result.planned.cost),
        "baseline_cost_terms": asdict(result.own.cost),
        "start_levels": _levels(network, result.start_levels),
        "prices": result.prices or None,
        "demand": {
            "kind": source.kind,
            "file": source.name or None,
            "zones": source.zones,
            "forecast": source.forecast,
        },
        "by_month": [{"month": _month(month), **_period(month)} for month in result.months],
        "by_day": [_day_json(result, day) for day in result.days],
        "left_out": {str(date): reason for date, reason in result.left_out.items()},
        "warnings": warnings_of(result),
        "notices": remarks_on(result),
        "method": planner.method,
        "seed": planner.seed,
        "budget": {
            "evaluations": min((r.evaluations for r in planner.budget if isinstance(r, EvaluationLimit)), default=None),
            "seconds": min((rule.seconds for rule in planner.budget if isinstance(rule, TimeLimit)), default=None),
        },
        "days_resumed": result.resumed,
        "seconds": result.seconds,
    }


def backtest_sheets(result: Backtest) -> dict[str, Rows]:
    months = [{"month": _month(month), **_period(month)} for month in result.months]
    days = [_day_row(result, day) for day in result.days]
    return {
        "Months": _table([*months, {"month": "all", **_period(result)}]),
        "Days": _table(days),
        "Notes": [["note"], *([note] for note in (*warnings_of(result), *remarks_on(result)))],
    }


def _table(records: list[dict[str, Any]]) -> Rows:
    return [list(records[0]), *(list(record.values()) for record in records)]


def _month(month: Period) -> str:
    return f"{month.days[0].month:%Y-%m}"


def _side_by_side(planned: Mapping[str, Any], own: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for name in planned for key, value in ((name, planned[name]), (f"baseline_{name}", own[name]))}


def _figures(side: Totals | Outcome) -> dict[str, Cell]:
    return {
        "cost": side.cost.total,
        "demand_charge": side.cost.demand,
        "energy_kwh": side.energy_kwh,
        "peak_kw": side.peak_kw,
        "co2_kg": side.co2_kg,
        "starts": side.starts,
    }


def _period(period: Period) -> dict[str, Any]:
    sides = ({**_figures(side), "days_with_trouble": side.days_with_trouble} for side in (period.planned, period.own))
    return {
        "days": len(period.days),
        "saving": period.saving,
        "saving_percent": None if period.saving_share is None else 100 * period.saving_share,
        **_side_by_side(*sides),
        "mornings_without_plan": period.mornings_without_plan,
        "stored_volume": period.network.units.volume.from_si(period.stored_volume),
    }


def _morning(result: Backtest, day: PastDay) -> dict[str, Any]:
    return {
        "date": str(day.date),
        "plan": day.verdict,
        "problem": day.problem or None,
        "expected_cost": day.expected_cost,
        "hours_without_demand": result.demand.gaps.get(day.date, 0),
    }


def _day_json(result: Backtest, day: PastDay) -> dict[str, Any]:
    def side(outcome: Outcome) -> dict[str, Any]:
        trouble = [
            {"kind": each.kind, "asset": each.asset, "time": format_clock(each.clock), "message": each.message}
            for each in outcome.trouble
        ]
        return {**_figures(outcome), "trouble": trouble, "end_levels": _levels(result.network, outcome.left.levels)}

    return {**_morning(result, day), **_side_by_side(side(day.planned), side(day.own))}


def _day_row(result: Backtest, day: PastDay) -> dict[str, Any]:
    def side(outcome: Outcome) -> dict[str, Any]:
        levels = _levels(result.network, outcome.left.levels)
        return {
            **_figures(outcome),
            "trouble": " ".join(each.message for each in outcome.trouble),
            **{f"end_level {tank}": level for tank, level in levels.items()},
        }

    return {**_morning(result, day), **_side_by_side(side(day.planned), side(day.own))}


def _levels(network: Network, levels: Mapping[str, float]) -> dict[str, float]:
    return {tank: network.units.length.from_si(level) for tank, level in levels.items()}
