"""A study as JSON, CSV or a workbook, in the model's own units. The keys are in docs/studies.md."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..clock import HOUR, format_clock
from ..errors import PumpPlanError
from ..exchange.plan_json import json_bytes, plan_json, stop_clock
from ..exchange.tables.sheets import Cell, Rows, csv_bytes, xlsx_bytes
from ..files import StrPath, write_file
from ..messages import worded
from ..scenario.horizon import Horizon
from ..scenario.schedule import Schedule
from .compare.comparison import Comparison
from .tradeoff.front import RULES, Front
from .tradeoff.objectives import reading

if TYPE_CHECKING:
    from .backtest.result import Backtest

VERSION = 1


def write_study(study: Front | Comparison | Backtest, path: StrPath) -> None:
    """Write the format that the suffix names: .csv, .xlsx or .json."""
    write_file(path, study_bytes(study, Path(path).suffix))


def study_bytes(study: Front | Comparison | Backtest, suffix: str) -> bytes:
    kind = suffix.lower()
    if kind == ".json":
        return json_bytes(_json(study))
    if kind not in (".csv", ".xlsx"):
        raise PumpPlanError(
            worded("A study cannot be written as '{suffix}'. End the name with .csv, .xlsx or .json.", suffix=suffix)
        )
    sheets = _sheets(study)
    return xlsx_bytes(sheets) if kind == ".xlsx" else csv_bytes(next(iter(sheets.values())))


def _json(study: Front | Comparison | Backtest) -> dict[str, Any]:
    if isinstance(study, Front | Comparison):
        return _front_json(study) if isinstance(study, Front) else _comparison_json(study)
    from .backtest.export import backtest_json  # it brings in the readings, which no other study needs

    return backtest_json(study)


def _sheets(study: Front | Comparison | Backtest) -> dict[str, Rows]:
    if isinstance(study, Front | Comparison):
        return _front_sheets(study) if isinstance(study, Front) else _comparison_sheets(study)
    from .backtest.export import backtest_sheets

    return backtest_sheets(study)


def _values(front: Front, row: Iterable[float]) -> dict[str, float]:
    values: dict[str, float] = {}
    for name, value in zip(front.objectives, row, strict=True):
        values[name] = int(value) if name == "starts" else float(value)
        if name == "pressure":
            values[name] /= front.network.units.pressure.si**2
            values["pressure_rms"] = reading(name, value, front.network)
    return values


def _front_json(front: Front) -> dict[str, Any]:
    service, pressure = front.service, front.network.units.pressure
    return {
        "version": VERSION,
        "model": front.network.name,
        "status": "feasible" if front.plans else "infeasible",
        "objectives": front.objectives,
        "currency": front.scenario.currency,
        "units": {"pressure": pressure.name},
        "service": {
            "required_pressure": pressure.from_si(service.required_pressure),
            "zero_pressure": pressure.from_si(service.zero_pressure),
            "fresh_age_hours": service.fresh_age / HOUR,
            "stale_age_hours": service.stale_age / HOUR,
            "age_days": service.age_days,
        },
        "age_settled": front.age_settled,
        "front": [
            {"values": _values(front, row), "plan": plan_json(plan)}
            for plan, row in zip(front.plans, front.values, strict=True)
        ],
        "compromise": {rule: front.compromise(rule) for rule in RULES} if front.plans else None,
        "baseline": front.baseline and _values(front, front.baseline),
        "closest": front.closest and plan_json(front.closest),
        "notices": front.notices,
        "method": front.method,
        "seed": front.seed,
        "evaluations": front.evaluations,
        "seconds": front.seconds,
    }


def _front_sheets(front: Front) -> dict[str, Rows]:
    pumps = list(front.plans[0].actuators if front.plans else front.network.pump_ids)
    rows: list[list[Cell]] = [["plan", *_values(front, [0.0] * len(front.objectives)), "compromise", *pumps]]
    best = {rule: front.compromise(rule) for rule in RULES} if front.plans else {}
    for index, (plan, values) in enumerate(zip(front.plans, front.values, strict=True)):
        rules = " ".join(rule for rule, chosen in best.items() if chosen == index)
        timed = () if plan.keeps_controls else plan.schedule.runs
        runs = [_runs(plan.schedule, plan.horizon, pump) if pump in timed else "own controls" for pump in pumps]
        rows.append([index + 1, *_values(front, values).values(), rules, *runs])
    notices: Rows = [["notice"], *([notice] for notice in front.notices)]
    return {"Front": rows, **({"Notices": notices} if front.notices else {})}


def _runs(schedule: Schedule, horizon: Horizon, pump: str) -> str:
    texts = [
        f"{format_clock(schedule.start + run.start)}-{stop_clock(horizon, run)}"
        + ("" if run.speed == 1 else f"@{run.speed:.10g}")
        for run in schedule.runs[pump]
    ]
    return " ".join(texts) or "off"


def _comparison_json(comparison: Comparison) -> dict[str, Any]:
    best = comparison.best
    return {
        "version": VERSION,
        "status": best.status if best else "infeasible",
        "runs": comparison.runs,
        "complete": comparison.complete,
        "budget": {"evaluations": comparison.evaluation_limit, "seconds": comparison.time_limit},
        "methods": {method: asdict(summary) for method, summary in comparison.summaries.items()},
        "trials": [
            {
                "method": trial.method,
                "seed": trial.seed,
                "status": trial.status,
                "cost": trial.cost,
                "evaluations": trial.evaluations,
                "seconds": trial.seconds,
                "failure": trial.failure,
                "history": [dict(zip(("seconds", "evaluations", "cost"), s, strict=True)) for s in trial.history],
            }
            for trial in comparison.trials
        ],
        "best": best and plan_json(best),
        "seconds": comparison.seconds,
    }


def _comparison_sheets(comparison: Comparison) -> dict[str, Rows]:
    columns = ["runs", "feasible_share", "best", "median", "worst", "spread", "seconds", "evaluations"]
    summaries, trials = comparison.summaries.items(), comparison.trials
    return {
        "Methods": [
            ["method", *columns],
            *([method, *(getattr(summary, column) for column in columns)] for method, summary in summaries),
        ],
        "Runs": [
            ["method", "seed", "status", "cost", "evaluations", "seconds", "failure"],
            *([t.method, t.seed, t.status, t.cost, t.evaluations, t.seconds, t.failure] for t in trials),
        ],
        "Convergence": [
            ["method", "seed", "seconds", "evaluations", "cost"],
            *((t.method, t.seed, seconds, count, cost) for t in trials for seconds, count, cost in t.history),
        ],
    }
