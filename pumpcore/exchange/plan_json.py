"""A plan as JSON, in the model's own units, and its timetable read back."""

import json
import math
from collections.abc import Mapping
from typing import Any

import msgspec
import numpy as np

from ..clock import DAY, HOUR, format_clock
from ..constraints import Violation, constraint_of
from ..errors import PumpPlanError, ScenarioError
from ..evaluation.plan import Plan
from ..exporting.demand_patterns import demand_share
from ..exporting.guard import Guard
from ..files import StrPath, read_file
from ..messages import worded
from ..reporting.daily_figures import turnovers, valve_summaries
from ..reporting.demand_words import demand_basis
from ..reporting.fault_words import cause_of
from ..reporting.todays_inputs import shed_power
from ..scenario.horizon import Horizon
from ..scenario.schedule import Run, Schedule

VERSION = 1
MAX_BYTES = 20_000_000


def json_bytes(value: object) -> bytes:
    """Strict JSON, which has no infinity and no NaN: they become null."""
    return json.dumps(_plain(value), indent=2).encode() + b"\n"


def _plain(value: object) -> object:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def stop_clock(horizon: Horizon, run: Run) -> str:
    """When a run ends. Midnight is 24:00."""
    clock = horizon.clock(run.stop)
    return "24:00" if clock % DAY == 0 else format_clock(clock)


def day_text(horizon: Horizon, time: int) -> str:
    """The date of a plan's time or, if the plan has none, the number of its day."""
    return str(horizon.date_at(time) or f"day {horizon.clock(time) // DAY + 1}")


def time_text(horizon: Horizon, time: int) -> str:
    """HH:MM, behind its day if the plan has several."""
    return f"{day_text(horizon, time)} " * horizon.several_days + format_clock(horizon.clock(time))


def plan_json(plan: Plan) -> dict[str, Any]:
    """The keys are described in docs/formats.md."""
    units, baseline, saving = plan.network.units, plan.baseline or plan, plan.saving
    cost = plan.cost
    return {
        "version": VERSION,
        "model": plan.network.name,
        "date": plan.scenario.date.isoformat() if plan.scenario.date else None,
        "start": format_clock(plan.schedule.start),
        "start_seconds": plan.schedule.start,
        "hours": _hours(plan.horizon.length),
        "status": plan.status,
        "keeps_controls": plan.keeps_controls,
        "currency": plan.scenario.currency,
        "units": {name: unit.name for name, unit in vars(units).items()},
        "cost": {"total": cost.total, **vars(cost)},
        "baseline": {"cost": baseline.cost.total, "status": baseline.status},
        "saving": saving
        and {"total": saving.total, "bill": saving.bill, "stored_water": saving.stored_value, "share": saving.share},
        "estimate": plan.estimate,
        "energy_kwh": plan.energy_kwh,
        "peak_kw": plan.peak_kw,
        "co2_kg": plan.co2_kg,
        "schedule": {pump: _runs(plan, pump) for pump in plan.schedule.runs},
        "pumps": _pumps(plan),
        "valves": {v: {"hours": own.hours, "operations": own.operations} for v, own in valve_summaries(plan).items()},
        "tanks": _tanks(plan),
        "sources": {source: {"volume": units.volume.from_si(volume)} for source, volume in plan.day.sources.items()},
        "guards": [_guard(plan, guard) for guard in plan.guards],
        "margin": _margin(plan),
        "demand": _demand(plan),
        "shed": _shed(plan),
        "calm": plan.calm and {"cost": plan.calm.cost, "cheapest_starts": plan.calm.cheapest_starts},
        "violations": [_violation(plan, violation) for violation in plan.violations],
        "model_faults": _model_faults(plan),
        "emergency": _emergency(plan),
        "relaxation": list(plan.relaxation.changes) if plan.relaxation else [],
        "notices": list(plan.notices),
        "notes": plan.scenario.notes,
        "method": plan.method,
        "seed": plan.seed,
        "evaluations": plan.evaluations,
        "seconds": plan.seconds,
    }


def hourly_levels(plan: Plan) -> dict[str, list[float]]:
    """Each tank's level at the start and after every hour that the run reached, in the model's unit."""
    day, length = plan.day, plan.network.units.length
    hours = np.arange(0, int(day.times[-1]) + 1, HOUR)
    return {
        tank: np.round(np.interp(hours, day.times, day.levels[:, k]) / length.si, 4).tolist()
        for k, tank in enumerate(plan.network.tank_ids)
    }


def _hours(seconds: int) -> float:
    return seconds / HOUR if seconds % HOUR else seconds // HOUR


def _runs(plan: Plan, pump: str) -> list[dict[str, Any]]:
    schedule, horizon, actuator = plan.schedule, plan.horizon, plan.actuators[pump]
    return [
        {
            "start": format_clock(horizon.clock(run.start)),
            "stop": stop_clock(horizon, run),
            "speed": run.speed,
            **({"flow": flow.value} if (flow := actuator.flow(run.speed, plan.network.units.flow)) else {}),
            "start_seconds": run.start,
            "stop_seconds": run.stop,
            **({"day": day_text(horizon, run.start)} if horizon.several_days else {}),
        }
        for run in schedule.runs[pump]
    ]


def _pumps(plan: Plan) -> dict[str, dict[str, Any]]:
    return {
        pump: {
            "hours": summary.hours,
            "starts": summary.starts,
            "energy_kwh": summary.energy_kwh,
            "energy_cost": summary.energy_cost,
            "peak_kw": summary.peak_kw,
            "volume": plan.network.units.volume.from_si(summary.volume),
            "efficiency": summary.efficiency,
        }
        for pump, summary in plan.pumps.items()
    }


def _tanks(plan: Plan) -> dict[str, dict[str, Any]]:
    levels, hourly = plan.day.levels / plan.network.units.length.si, hourly_levels(plan)
    turned = {tank: plan.network.units.length.from_si(swing) for tank, (swing, _) in turnovers(plan).items()}
    return {
        tank: {
            "start": float(levels[0, k]),
            "end": float(levels[-1, k]),
            "lowest": float(levels[:, k].min()),
            "highest": float(levels[:, k].max()),
            "hourly": hourly[tank],
            **({"turnover": turned[tank]} if tank in turned else {}),
        }
        for k, tank in enumerate(plan.network.tank_ids)
    }


def _shed(plan: Plan) -> dict[str, Any] | None:
    if (shed := plan.scenario.limits.shed) is None:
        return None
    return {
        "start": format_clock(shed.window.start),
        "stop": format_clock(shed.window.stop),
        "date": shed.window.date and shed.window.date.isoformat(),
        "max_kw": shed.max_power,
        "peak_kw": shed_power(plan, shed),
        "peak_kw_in_margin": plan.margin and plan.margin.shed_power,
    }


def _guard(plan: Plan, guard: Guard) -> dict[str, Any]:
    unit = guard.unit(plan.network)
    return {
        "pump": guard.pump,
        "action": guard.action,
        "asset": guard.asset,
        "value": round(unit.from_si(guard.value), 6),
        "unit": unit.name,
        "when": "above" if guard.above else "below",
        "message": guard.message(plan.network),
    }


def _demand(plan: Plan) -> dict[str, Any]:
    until = plan.scenario.demand and plan.scenario.demand.measured_until
    return {
        "share": demand_share(plan.network, plan.scenario),
        "measured_until": until.isoformat(timespec="minutes") if until else None,
        "message": demand_basis(plan.network, plan.scenario),
    }


def _margin(plan: Plan) -> dict[str, Any]:
    """In per cent, as on the command line. `held` is None only if planning ended before the margin was checked."""
    asked, margin = plan.scenario.limits.demand_margin_in_force, plan.margin
    held = margin.held if margin else None if asked and plan.sound else 0.0
    return {"asked": round(100 * asked, 6), "held": held and round(100 * held, 6), "message": margin and margin.message}


def _violation(plan: Plan, violation: Violation) -> dict[str, Any]:
    unit = constraint_of(violation.kind).unit(plan.network.units)
    return {
        "kind": violation.kind,
        "asset": violation.asset,
        "time": format_clock(plan.horizon.clock(violation.time)),
        **({"day": day_text(plan.horizon, violation.time)} if plan.horizon.several_days else {}),
        "value": unit.from_si(violation.value),
        "limit": unit.from_si(violation.limit),
        "unit": unit.name,
        "message": violation.message,
    }


def _model_faults(plan: Plan) -> list[dict[str, Any]]:
    pending = {(violation.kind, violation.asset) for violation in plan.violations if violation.of_model}
    return [
        {
            **_violation(plan, fault.violation),
            "hours": fault.seconds / HOUR,
            "cause": cause_of(fault),
            "accepted": (fault.violation.kind, fault.violation.asset) not in pending,
        }
        for fault in plan.bounds.faults
    ]


def _emergency(plan: Plan) -> dict[str, Any] | None:
    if (emergency := plan.emergency) is None:
        return None
    clock, empty_at = plan.horizon.clock, emergency.tank_time
    return {
        "time": format_clock(clock(emergency.time)),
        "junction": emergency.junction,
        "tank": emergency.tank,
        "tank_time": None if empty_at is None else format_clock(clock(empty_at)),
        "causes": list(emergency.causes),
        "message": emergency.message,
    }


class _StoredRun(msgspec.Struct):
    start_seconds: int
    stop_seconds: int
    speed: float = 1.0


class _StoredPlan(msgspec.Struct):
    start_seconds: int
    schedule: dict[str, list[_StoredRun]]
    version: int = VERSION
    hours: float = 24


def read_schedule(path: StrPath) -> Schedule:
    """The timetable in a plan's JSON file."""
    data = read_file(path, MAX_BYTES, worded("plan"))
    try:
        stored = msgspec.convert(json.loads(data), _StoredPlan)
        if stored.version > VERSION:
            raise PumpPlanError(
                worded("The plan {path} was written by a newer version of PumpPlan. Update PumpPlan.", path=path)
            )
        runs = {
            pump: tuple(Run(run.start_seconds, run.stop_seconds, run.speed) for run in runs)
            for pump, runs in stored.schedule.items()
        }
        return Schedule(runs, stored.start_seconds, round(stored.hours * HOUR))
    except (ValueError, OverflowError, RecursionError, msgspec.MsgspecError, ScenarioError) as cause:
        raise PumpPlanError(
            worded("{path} is not a plan as --json writes it: {cause}.", path=path, cause=str(cause).rstrip("."))
        ) from None
