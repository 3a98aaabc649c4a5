"""A plan's result tables. The terminal, the workbook, the window and the report all show these."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping

from ..constraints import fields_of, shows_sources, typed_rows
from ..costs import COST_TERMS, cost_by_source
from ..evaluation.plan import Plan
from ..messages import worded
from .daily_figures import turnovers, valve_summaries
from .meters import meter_bills
from .table import Column, Row, Table

_Values = Mapping[str, float | None]
_LARGE_KW = 100
"""From this peak on, a tenth of a kW is of no interest."""


def halted(plan: Plan) -> bool:
    return any(fault.kind == "halted" for fault in plan.violations)


def _compared(plan: Plan, names: Iterable[str], values: Callable[[Plan, str], _Values]) -> tuple[Row, ...]:
    own = None if plan.keeps_controls else plan.baseline
    return tuple(Row(name, values(plan, name), values(own, name) if own else None) for name in names)


def totals_table(plan: Plan) -> Table:
    """One row for the whole plan. The key of each term of the bill is that term's name."""
    volume = plan.network.units.volume
    columns = {
        "cost": Column(worded("Cost"), money=True),
        **{term.name: Column(term.label(), money=True) for term in COST_TERMS},
        "kwh": Column(worded("Energy"), "kWh", 0),
        "peak": Column(worded("Peak power"), "kW", int(plan.peak_kw < _LARGE_KW)),
        **({} if plan.co2_kg is None else {"co2": Column(worded("CO₂"), "kg", 0)}),
        "starts": Column(worded("Starts"), decimals=0),
        **({"stored": Column(worded("Stored at end"), volume.name, 0)} if plan.network.tanks else {}),
    }

    def values(each: Plan, _: str) -> _Values:
        return {
            "cost": each.cost.total,
            **vars(each.cost),
            "kwh": each.energy_kwh,
            "peak": each.peak_kw,
            "co2": each.co2_kg,
            "starts": sum(pump.starts for pump in each.pumps.values()),
            "stored": volume.from_si(each.end_volume),
        }

    return Table(worded("Cost and energy"), "", columns, _compared(plan, [""], values))


def pump_table(plan: Plan) -> Table:
    volume = plan.network.units.volume
    columns = {
        "hours": Column(worded("Hours"), decimals=1),
        "starts": Column(worded("Starts"), decimals=0),
        "kwh": Column(worded("Energy"), "kWh", 0, brief="kWh"),
        "cost": Column(worded("Energy cost"), money=True, brief=worded("Cost")),
        "peak": Column(worded("Peak"), "kW", int(plan.peak_kw < _LARGE_KW), brief=worded("Peak kW")),
        "volume": Column(worded("Pumped"), volume.name, 0),
        "efficiency": Column(worded("Efficiency"), "%", 0),
        "kwh_per_m3": Column("kWh/m³", decimals=3),
        **({} if plan.co2_kg is None else {"co2": Column(worded("CO₂"), "kg", 0, brief=worded("kg CO₂"))}),
    }

    def values(each: Plan, name: str) -> _Values:
        pump = each.pumps[name]
        return {
            "hours": pump.hours,
            "starts": int(pump.starts),
            "kwh": pump.energy_kwh,
            "cost": pump.energy_cost,
            "peak": pump.peak_kw,
            "volume": volume.from_si(pump.volume),
            "efficiency": pump.efficiency and 100 * pump.efficiency,
            "kwh_per_m3": pump.kwh_per_m3,
            "co2": pump.co2_kg,
        }

    return Table(worded("Pumps"), worded("Pump"), columns, _compared(plan, plan.pumps, values), "pump")


def valve_table(plan: Plan) -> Table:
    columns = {
        "hours": Column(worded("Hours open"), decimals=1),
        "operations": Column(worded("Operations in a day"), decimals=0),
        "limit": Column(worded("Limit"), decimals=0),
    }
    rows = (
        Row(valve, {"hours": own.hours, "operations": own.operations, "limit": own.most_operations})
        for valve, own in valve_summaries(plan).items()
    )
    return Table(worded("Valves"), worded("Valve"), columns, tuple(rows), "link")


def tank_table(plan: Plan) -> Table:
    unit, bounds, levels = plan.network.units.length, plan.bounds, plan.day.levels
    figures = {
        "start": (worded("At start"), levels[0]),
        "lowest": (worded("Lowest"), levels.min(axis=0)),
        "floor": (worded("Floor"), bounds.floor),
        "highest": (worded("Highest"), levels.max(axis=0)),
        "ceiling": (worded("Ceiling"), bounds.ceiling),
        "end": (worded("End"), levels[-1]),
        "target": (worded("End target"), bounds.end_level),
    }
    columns = {key: Column(label, unit.name) for key, (label, _) in figures.items()}
    rows = (
        Row(tank, {key: unit.from_si(float(own[k])) for key, (_, own) in figures.items()})
        for k, tank in enumerate(plan.network.tank_ids)
    )
    return Table(worded("Tank limits"), worded("Tank"), columns, tuple(rows), "tank")


def turnover_table(plan: Plan) -> Table:
    unit = plan.network.units.length
    columns = {"turnover": Column(worded("Turnover"), unit.name), "minimum": Column(worded("Minimum"), unit.name)}
    rows = (Row(tank, dict(zip(columns, map(unit.from_si, own), strict=True))) for tank, own in turnovers(plan).items())
    return Table(worded("Turnover"), worded("Tank"), columns, tuple(rows), "tank")


def source_table(plan: Plan) -> Table:
    """The water from each source and its cost, if any has a price or a limit."""
    scenario, volume = plan.scenario, plan.network.units.volume
    columns = {
        "drawn": Column(worded("Drawn"), volume.name, 0),
        "price": Column(worded("Price per {unit}", unit=volume.name), decimals=None, money=True),
        "cost": Column(worded("Cost of water"), money=True, brief=worded("Cost")),
    }

    def values(each: Plan, source: str) -> _Values:
        if halted(each):
            return dict.fromkeys(columns)
        return {
            "drawn": volume.from_si(each.day.sources[source]),
            "price": scenario.source_costs.get(source, 0.0) * volume.si,
            "cost": cost_by_source(scenario, each.day.sources)[source],
        }

    names = plan.day.sources if shows_sources(scenario) and not halted(plan) else ()
    return Table(worded("Sources"), worded("Source"), columns, _compared(plan, names, values), "node")


def meter_name(name: str | None, plan: Plan) -> str:
    return name or (worded("Other pumps") if plan.scenario.meters else worded("All pumps"))


def meter_table(plan: Plan) -> Table:
    """A row for each meter, if there is more than one."""
    columns = {
        "energy_kwh": Column(worded("Energy"), "kWh", 0, brief="kWh"),
        "energy_cost": Column(worded("Cost of energy"), money=True),
        "peak_kw": Column(worded("Peak"), "kW", 1, brief=worded("Peak kW")),
        "demand_charge": Column(worded("Demand charge"), money=True),
    }
    bills = meter_bills(plan) if plan.scenario.meters and not halted(plan) else []
    rows = (Row(meter_name(bill.name, plan), {key: getattr(bill, key) for key in columns}) for bill in bills)
    return Table(worded("Meters"), worded("Meter"), columns, tuple(rows))


def source_limit_table(plan: Plan) -> Table:
    return _typed_limits(plan, "sources", worded("Source limits"), worded("Source"), worded("All sources"))


def pipe_limit_table(plan: Plan) -> Table:
    return _typed_limits(plan, "pipes", worded("Pipe limits"), worded("Pipe"), worded("All pipes"))


def _typed_limits(plan: Plan, table: str, title: str, subject: str, for_all: str) -> Table:
    fields = [(field, kind.unit(plan.network.units)) for kind, field in fields_of(table).items()]
    columns = {field.name: Column(field.label(), unit.name, field.decimals) for field, unit in fields}
    rows = (
        Row(asset or for_all, {f.name: own and unit.from_si(own) for (f, unit), own in zip(fields, typed, strict=True)})
        for asset, typed in typed_rows(plan.scenario.limits, table).items()
    )
    return Table(title, subject, columns, tuple(rows))
