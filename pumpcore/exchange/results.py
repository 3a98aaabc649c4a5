"""A plan as a file for other programs: CSV, a workbook or JSON."""

import math
from pathlib import Path

from ..clock import DAY, HOUR, format_clock
from ..errors import PumpPlanError
from ..evaluation.plan import Plan
from ..files import StrPath, write_file
from ..messages import worded
from ..reporting import tables
from ..reporting.demand_words import demand_basis
from ..reporting.fault_words import accepted_faults
from ..reporting.table import Column, Table
from ..reporting.todays_inputs import shed_cautions
from .plan_json import hourly_levels, json_bytes, plan_json, stop_clock, time_text
from .tables.sheets import Cell, Rows, csv_bytes, xlsx_bytes

_TABLES = (
    tables.pump_table,
    tables.valve_table,
    tables.source_table,
    tables.source_limit_table,
    tables.turnover_table,
    tables.pipe_limit_table,
    tables.meter_table,
    tables.tank_table,
)


def write_result(plan: Plan, path: StrPath) -> None:
    """Write the plan in the format that the suffix names: .csv, .xlsx or .json."""
    write_file(path, result_bytes(plan, Path(path).suffix))


def result_bytes(plan: Plan, suffix: str) -> bytes:
    match suffix.lower():
        case ".json":
            return json_bytes(plan_json(plan))
        case ".csv":
            header = ["pump", "start", "stop", "speed", "hours", "control", "status"]
            header += ["flow"] * _sets_flows(plan)
            return csv_bytes([header, *([*row[:6], plan.status, *row[6:]] for row in _runs(plan))])
        case ".xlsx":
            return xlsx_bytes(_sheets(plan))
    raise PumpPlanError(
        worded("A plan cannot be written as '{suffix}'. End the name with .inp, .csv, .xlsx or .json.", suffix=suffix)
    )


def _sets_flows(plan: Plan) -> bool:
    return any(valve.flows for valve in plan.scenario.valves.values())


def _runs(plan: Plan) -> list[list[Cell]]:
    """One row for each run, and one for each pump that stays off. The last column is there only if `_sets_flows`."""
    rows: list[list[Cell]] = []
    horizon = plan.horizon
    for pump, actuator in plan.actuators.items():
        timed = pump in plan.schedule.runs and not plan.keeps_controls
        schedule = plan.schedule if timed else plan.observed
        control = "timetable" if timed else "own controls"
        for run in schedule.runs.get(pump, ()):
            start, hours = time_text(horizon, run.start), round((run.stop - run.start) / HOUR, 4)
            stop = time_text(horizon, run.stop) if horizon.several_days else stop_clock(horizon, run)
            flow = actuator.flow(run.speed, plan.network.units.flow) if timed else None
            rows.append([pump, start, stop, float(run.speed), hours, control, flow.value if flow else None])
        if not schedule.runs.get(pump):
            rows.append([pump, None, None, 0.0, 0.0, control, None])
    return rows if _sets_flows(plan) else [row[:-1] for row in rows]


def _sheets(plan: Plan) -> dict[str, Rows]:
    sheets: dict[str, Rows] = {"Summary": _summary(plan)}
    if plan.violations:
        sheets["Broken limits"] = [
            ["Asset", "Time", "Problem"],
            *([v.asset, time_text(plan.horizon, v.time), v.message] for v in plan.violations),
        ]
    flow = [f"Flow ({plan.network.units.flow.name})"] * _sets_flows(plan)
    sheets["Timetable"] = [["Pump", "Start", "Stop", "Speed", "Hours", "Switched by", *flow], *_runs(plan)]
    if plan.guards:
        sheets["Set points"] = _set_points(plan)
    sheets |= {str(table.title): _rows(table) for table in (build(plan) for build in _TABLES) if table.rows}
    if plan.network.tanks:
        sheets["Tank levels"] = _levels(plan)
    sheets["Power"] = _power(plan)
    return sheets


def _rows(table: Table) -> Rows:
    rows: list[list[Cell]] = [[table.subject, *(column.heading for column in table.columns.values())]]
    rows += [[row.name, *(_cell(row.values[key], own) for key, own in table.columns.items())] for row in table.rows]
    return rows


def _cell(value: float | None, column: Column) -> Cell:
    """With two more decimals than paper shows, except for money, since a workbook is for further sums."""
    if value is None or not math.isfinite(value):
        return None
    return value if column.decimals is None else round(value, 2 if column.money else column.decimals + 2)


def _summary(plan: Plan) -> Rows:
    plans = [plan, plan.baseline] if plan.baseline else [plan]
    money = f" ({plan.scenario.currency})" if plan.scenario.currency else ""
    rows: list[list[Cell]] = [
        [plan.network.name, *(["Plan", "Own controls"] if plan.baseline else ["Own controls"])],
        ["Limits", *("Within limits" if each.holds else f"{len(each.violations)} BROKEN" for each in plans)],
        ["Date", plan.scenario.date.isoformat() if plan.scenario.date else None],
        ["Starts at", format_clock(plan.schedule.start)],
        ["Hours", None if plan.horizon.length == DAY else plan.horizon.length / HOUR],
    ]
    totals = [tables.totals_table(each) for each in plans]
    for key, column in totals[0].columns.items():
        heading = f"Cost for the {'day' if plan.scenario.hours == 24 else 'plan'}" if key == "cost" else column.heading
        rows.append([heading + money * column.money, *(_cell(each.rows[0].values[key], column) for each in totals)])
    if saving := plan.saving:
        rows.append([f"Saving{money}", round(saving.total, 2)])
        rows.append([f"Of which stored water{money}", round(saving.stored_value, 2)])
    rows += [["Model", fault] for fault in accepted_faults(plan)]
    rows += [["Demand response", said] for said in shed_cautions(plan.network, plan.scenario)]
    rows += [["Emergency", plan.emergency.message]] if plan.emergency else []
    rows.append(["Demand", demand_basis(plan.network, plan.scenario)])
    rows.append(["Demand margin", plan.margin.message if plan.margin else None])
    rows.append([f"Cost of the calm timetable{money}", round(plan.calm.cost, 2) if plan.calm else None])
    rows.append(["Notes", plan.scenario.notes or None])
    rows.extend(["Notice", notice] for notice in plan.notices)
    return [row for row in rows if row[1] is not None]


def _set_points(plan: Plan) -> Rows:
    rows: list[list[Cell]] = [["Pump", "Action", "At", "Set point", "Unit", "In full"]]
    for guard in plan.guards:
        unit = guard.unit(plan.network)
        value = round(unit.from_si(guard.value), 6)
        rows.append([guard.pump, guard.action, guard.asset, value, unit.name, guard.message(plan.network)])
    return rows


def _levels(plan: Plan) -> Rows:
    levels, unit = hourly_levels(plan), plan.network.units.length.name
    rows: list[list[Cell]] = [["Time", *(f"{tank} ({unit})" for tank in levels)]]
    for hour, row in enumerate(zip(*levels.values(), strict=True)):
        rows.append([time_text(plan.horizon, hour * HOUR), *(round(level, 2) for level in row)])
    return rows


def _power(plan: Plan) -> Rows:
    """Energy hour by hour, which adds up to the day's however short the engine's steps were."""
    day = plan.day
    rows: list[list[Cell]] = [["Hour from", "Energy cost", "All (kWh)", *(f"{p} (kWh)" for p in plan.network.pump_ids)]]
    for start in range(0, int(day.times[-1]), HOUR):
        hours = (day.times[1:].clip(start, start + HOUR) - day.times[:-1].clip(start, start + HOUR)) / HOUR
        energy = hours @ day.power
        figures = [(hours @ (day.power * day.price)).sum(), energy.sum(), *energy]
        rows.append([time_text(plan.horizon, start), *(round(float(figure), 2) for figure in figures)])
    return rows
