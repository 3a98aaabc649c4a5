"""A plan's result tables in the user's language and numbers, the same on screen and on paper."""

import math
from collections.abc import Mapping

import numpy as np

from pumpcore.clock import DAY, HOUR
from pumpcore.costs import COST_TERMS, itemised
from pumpcore.evaluation import Plan
from pumpcore.reporting import Column, Table, halted, problems_of, pump_table, totals_table

from ...currency import with_currency
from ...state.asset_order import AssetOrder, described
from ...widgets import formatting
from ...widgets.formatting import MISSING
from ...widgets.table import Sheet, TableRow
from ...widgets.text import tr
from ..drawing.levels import compared
from .figures import pressure_text


def sheet_of(table: Table, plan: Plan, names: Mapping[str, str] | None = None) -> Sheet:
    """Under each row is the same under the model's own controls. `names` picks rows, in order, with their captions."""

    def cells(values: Mapping[str, float | None]) -> tuple[str, ...]:
        return tuple(_cell(column, values[key], plan) for key, column in table.columns.items())

    by_name, rows = {row.name: row for row in table.rows}, []
    for row in table.rows if names is None else (by_name[name] for name in names):
        asset = (table.asset_kind, row.name) if table.asset_kind else None
        caption = formatting.message(row.name) if names is None else names[row.name]
        rows.append(TableRow((caption, *cells(row.values)), asset=asset))
        if row.own_controls is not None:
            rows.append(TableRow((tr(" own controls"), *cells(row.own_controls)), "muted", asset))
    headings = (table.subject, *(column.brief or column.label for column in table.columns.values()))
    return Sheet(tuple(map(formatting.message, headings)), rows)


def _cell(column: Column, value: float | None, plan: Plan, signed: bool = False) -> str:
    if value is None or not math.isfinite(value):
        return MISSING
    text = formatting.in_full(value) if column.decimals is None else formatting.number(value, column.decimals, signed)
    if column.money:
        return with_currency(text, plan.scenario.currency)
    return f"{text} {column.unit}" if column.unit and not column.brief else text


def totals(plan: Plan) -> Sheet:
    """The plan beside the own controls, with a row for each figure."""
    table, base = totals_table(plan), compared(plan)
    plans, figures = [plan, *([base] if base else [])], (table.rows[0].values, table.rows[0].own_controls or {})
    terms, charged, rows = {term.name for term in COST_TERMS}, itemised(*(each.cost for each in plans)), []
    for key, column in table.columns.items():
        if key in terms and column.label not in charged:
            continue
        # They are rounded first, so that the change is that of the figures on show.
        values = [
            np.nan if halted(each) else round(own[key] or 0.0, column.decimals or 0)
            for each, own in zip(plans, figures, strict=False)
        ]
        cells = [_cell(column, value, plan) for value in values]
        cells += [_cell(column, values[0] - values[1], plan, signed=True)] if base else []
        label = "  " * (key in terms) + formatting.message(column.label)
        rows.append(TableRow((label, *cells), "strong" if key == "cost" else "muted" if key in terms else "plain"))
    broken = [formatting.number(len(problems_of(each)), 0) for each in plans]
    rows.append(TableRow((tr("Limits broken"), *broken, *([""] if base else []))))
    own = tr("Own controls")
    columns = (tr("Plan"), own, tr("Change")) if base else (own if plan.keeps_controls else tr("Plan"),)
    return Sheet((tr("Whole day") if plan.scenario.hours == DAY // HOUR else tr("Whole plan"), *columns), rows)


def pumps(plan: Plan, order: AssetOrder | None = None) -> Sheet:
    table = pump_table(plan).only("hours", "starts", "cost", "kwh", "peak", "efficiency", "kwh_per_m3", "co2")
    names = (order or AssetOrder()).of(plan, "pump")
    return sheet_of(table, plan, {name: described(plan.network, "pump", name) for name in names})


def lowest_pressures(plan: Plan, count: int) -> Sheet:
    """The junctions that fall below their limits, then those with the lowest pressures."""
    day, bounds, unit = plan.day, plan.bounds, plan.network.units.pressure
    faults = {fault.asset: fault for fault in plan.violations if fault.kind == "min_pressure"}
    names = [plan.network.nodes[node].id for node in bounds.nodes.tolist()]
    rows = []
    for k in np.lexsort((day.node_lowest, np.array([name not in faults for name in names])))[:count]:
        # A fault may show only at the finer step of the second check, and is then the lower figure.
        fault = faults.get(names[k])
        lowest, time = (fault.value, fault.time) if fault else (day.node_lowest[k], int(day.node_lowest_time[k]))
        when, limit = formatting.when(plan.horizon, time), formatting.quantity(bounds.min_pressure[k], unit, 1)
        cells = ("! " * bool(fault) + names[k], pressure_text(lowest, unit), when, limit)
        rows.append(TableRow(cells, "bad" if fault else "plain", ("node", names[k]), time))
    return Sheet((tr("Junction"), tr("Lowest"), tr("At"), tr("Limit")), rows)
