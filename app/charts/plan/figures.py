"""A plan's figures in words and tables, the same on screen and on paper."""

import numpy as np

from pumpcore.clock import DAY, HOUR
from pumpcore.constraints import shows_sources
from pumpcore.costs import cost_by_source, itemised
from pumpcore.epanet import CUT_OFF_PRESSURE, Unit
from pumpcore.evaluation import Plan, PumpSummary
from pumpcore.reporting import meter_bills, month_so_far, problems_of

from ...state.asset_order import AssetOrder, described
from ...widgets import formatting
from ...widgets.formatting import MISSING, measure, money, number, percent
from ...widgets.table import Sheet, TableRow
from ...widgets.text import tr
from ..drawing.levels import compared


def pressure_text(pressure: float, unit: Unit) -> str:
    return tr("cut off") if pressure < CUT_OFF_PRESSURE else formatting.quantity(pressure, unit, 1)


def halted(plan: Plan) -> bool:
    return any(fault.kind == "halted" for fault in plan.violations)


def cost_line(plan: Plan) -> str:
    if halted(plan):
        return tr("No cost: the day halts")
    amount = money(plan.cost.total, plan.scenario.currency)
    if plan.scenario.hours != DAY // HOUR:
        words = tr("{} for {}") if plan.scenario.currency else tr("Cost {} for {}")
        return words.format(amount, formatting.duration(plan.horizon.length))
    return (tr("{} a day") if plan.scenario.currency else tr("Cost {} a day")).format(amount)


def cost_parts(plan: Plan) -> str:
    """What the cost is made of, if it is more than energy."""
    parts = {} if halted(plan) else itemised(plan.cost)
    currency = plan.scenario.currency
    return " ".join(f"{formatting.message(name)}: {money(amount, currency)}." for name, (amount,) in parts.items())


def saving_line(plan: Plan) -> str:
    saving, currency = plan.saving, plan.scenario.currency
    if plan.keeps_controls:
        return tr("Keep the model's own controls") if plan.method else tr("With the model's own controls")
    if not plan.holds:
        return ""
    if saving is None:
        return tr("No saving can be worked out")
    if abs(saving.total) < 0.005:
        return tr("No saving")
    share = "" if saving.share is None else f" ({percent(abs(saving.share), 1)})"
    words = tr("Costs {} more") if saving.total < 0 else tr("Saves {}")
    return words.format(money(abs(saving.total), currency) + share)


def margin_line(plan: Plan) -> str:
    if plan.margin:
        return formatting.message(plan.margin.message)
    asked = plan.holds and plan.scenario.limits.demand_margin_in_force
    return tr("The margin for other demand has not been checked.") if asked else ""


def calm_line(plan: Plan) -> str:
    if plan.calm is None or not plan.holds:
        return ""
    cost, starts = money(plan.calm.cost, plan.scenario.currency), sum(pump.starts for pump in plan.pumps.values())
    if plan.calm.fewest_changes:
        return tr("Staying close to the last plan costs {}.").format(cost)
    if starts < plan.calm.cheapest_starts:
        return tr("Cutting the starts from {} to {} costs {}.").format(plan.calm.cheapest_starts, starts, cost)
    return tr("Fewer switchings cost {}.").format(cost)


def estimate_line(plan: Plan) -> str:
    if plan.estimate is None or not plan.holds:
        return ""
    words = tr("With any number of starts: about {} (an estimate).")
    return words.format(money(plan.estimate, plan.scenario.currency))


def saving_basis(plan: Plan) -> str:
    """The sum that gives the saving. Its last term takes up the rounding, so that the figures on show add up."""
    saving, base, currency = plan.saving, compared(plan), plan.scenario.currency
    if base is None or saving is None:
        return ""
    own, cost = round(base.cost.total, 2), round(plan.cost.total, 2)
    stored = round(round(saving.total, 2) - (own - cost), 2)
    if not stored:
        words = tr("Own controls {} − this plan {}")
    elif stored * saving.stored_volume < 0:  # each tank's water has its own price, so more may be worth less
        words = (
            tr("Own controls {} − this plan {} + higher value in the tanks {}")
            if stored > 0
            else tr("Own controls {} − this plan {} − lower value in the tanks {}")
        )
    elif stored > 0:
        words = tr("Own controls {} − this plan {} + fuller tanks {}")
    else:
        words = tr("Own controls {} − this plan {} − emptier tanks {}")
    return words.format(*(money(amount, currency) for amount in (own, cost, abs(stored))))


def background_lines(plan: Plan) -> list[str]:
    """What stands behind the headline, for whoever wants it."""
    saving, lines = plan.saving, [cost_parts(plan), estimate_line(plan)]
    if compared(plan) and saving and abs(saving.stored_value) >= 0.005:
        volume = formatting.quantity(saving.stored_volume, plan.network.units.volume, 0, signed=True)
        words = tr(
            "Water in the tanks at the end, against own controls: {}. Each tank's is valued at its cheapest pumping."
        )
        lines.append(words.format(volume))
    if compared(plan) and plan.holds and saving is None:
        lines.append(tr("The model's own controls never pump, or halt the run."))
    return list(filter(None, lines))


def only_slight(plan: Plan) -> bool:
    return not plan.holds and all(problem.grade == "slight" for problem in problems_of(plan))


def status_line(plan: Plan) -> str:
    count = len(problems_of(plan))
    if plan.emergency and plan.violations:
        return tr("Supply fails at {}").format(formatting.when(plan.horizon, plan.emergency.time))
    if plan.model_faults and plan.sound:
        return tr("Within limits, but for model faults") if plan.holds else tr("The model has faults")
    if only_slight(plan):
        return tr("Just outside limits")
    if count < 2:
        return tr("1 limit is broken") if count else tr("Within limits")
    return tr("{} limits are broken").format(number(count, 0))


def totals(plan: Plan) -> Sheet:
    currency, volume, base = plan.scenario.currency, plan.network.units.volume, compared(plan)
    plans = [plan, base] if base else [plan]

    def row(name: str, amounts: list[float], unit: str = "", digits: int = 2) -> tuple[str, ...]:
        def show(amount: float, signed: bool = False) -> str:
            if unit:
                return measure(amount, unit, digits, signed).strip()
            return money(amount, currency, digits, signed)

        values = [np.nan if halted(each) else amount for each, amount in zip(plans, amounts, strict=True)]
        values = [round(value, digits) for value in values]  # so that the change is that of the figures on show
        return (name, *map(show, values), *([show(values[0] - values[1], True)] if base else []))

    rows = [TableRow(row(tr("Cost"), [p.cost.total for p in plans]), "strong")]
    for name, amounts in itemised(*(each.cost for each in plans)).items():
        rows.append(TableRow(row(f"  {formatting.message(name)}", amounts), "muted"))
    rows.append(TableRow(row(tr("Energy"), [p.energy_kwh for p in plans], "kWh", 0)))
    rows.append(TableRow(row(tr("Peak"), [p.peak_kw for p in plans], "kW", 0 if plan.peak_kw >= 100 else 1)))
    if plan.co2_kg is not None:
        rows.append(TableRow(row(tr("CO₂"), [p.co2_kg or 0.0 for p in plans], "kg", 0)))
    starts = [float(sum(pump.starts for pump in p.pumps.values())) for p in plans]
    rows.append(TableRow(row(tr("Starts"), starts, " ", 0)))
    if plan.network.tanks:
        rows.append(TableRow(row(tr("Stored at end"), [volume.from_si(p.end_volume) for p in plans], volume.name, 0)))
    broken = [number(len(problems_of(each)), 0) for each in plans]
    rows.append(TableRow((tr("Limits broken"), *broken, *([""] if base else []))))
    own = tr("Own controls")
    columns = (tr("Plan"), own, tr("Change")) if base else (own if plan.keeps_controls else tr("Plan"),)
    return Sheet((tr("Whole day") if plan.scenario.hours == DAY // HOUR else tr("Whole plan"), *columns), rows)


def pump_figures(plan: Plan, order: AssetOrder | None = None) -> Sheet:
    """A row for each pump, and under it what the same pump does on the model's own controls."""
    base, carbon = compared(plan), plan.co2_kg is not None

    def cells(pump: PumpSummary) -> tuple[str, ...]:
        return (
            number(pump.hours, 1),
            number(pump.starts, 0),
            money(pump.energy_cost, plan.scenario.currency),
            number(pump.energy_kwh, 0),
            number(pump.peak_kw, 0 if plan.peak_kw >= 100 else 1),
            MISSING if pump.efficiency is None else percent(pump.efficiency),
            MISSING if pump.kwh_per_m3 is None else number(pump.kwh_per_m3, 3),
            *([number(pump.co2_kg or 0.0, 0)] if carbon else []),
        )

    rows = []
    for name in (order or AssetOrder()).of(plan, "pump"):
        rows.append(TableRow((described(plan.network, "pump", name), *cells(plan.pumps[name])), asset=("pump", name)))
        if base:
            rows.append(TableRow((tr(" own controls"), *cells(base.pumps[name])), "muted", ("pump", name)))
    headings = tr("Pump"), tr("Hours"), tr("Starts"), tr("Cost"), "kWh", tr("Peak kW"), tr("Efficiency"), "kWh/m³"
    return Sheet((*headings, *([tr("kg CO₂")] if carbon else [])), rows)


def meter_name(name: str | None, plan: Plan) -> str:
    return name or (tr("Other pumps") if plan.scenario.meters else tr("All pumps"))


def meter_figures(plan: Plan) -> Sheet:
    """A row for each meter, if there is more than one."""
    if not plan.scenario.meters or halted(plan):
        return Sheet()
    currency, rows = plan.scenario.currency, []
    for bill in meter_bills(plan):
        energy = number(bill.energy_kwh, 0), money(bill.energy_cost, currency)
        peak = number(bill.peak_kw, 1), money(bill.demand_charge, currency)
        rows.append(TableRow((meter_name(bill.name, plan), *energy, *peak)))
    return Sheet((tr("Meter"), "kWh", tr("Cost of energy"), tr("Peak kW"), tr("Demand charge")), rows)


def tariff_lines(plan: Plan) -> list[str]:
    """Each meter's tariff, with the day of its prices."""
    lines = []
    for bill in meter_bills(plan):
        tariff = bill.tariff
        name = (
            (formatting.message(tariff.name) or tr("prices typed in")) if tariff.bands else tr("the model's own prices")
        )
        dated = tr("{}, for {}").format(name, formatting.date(tariff.date)) if tariff.date and tariff.bands else name
        blocks = f"; {formatting.message(month)}" if (month := month_so_far(tariff)) else ""
        lines.append(f"{meter_name(bill.name, plan)}: {dated}{blocks}")
    return lines


def source_figures(plan: Plan) -> Sheet:
    """The water from each source and its cost, if any has a price or a limit. Under it are the model's own controls."""
    scenario, volume, base = plan.scenario, plan.network.units.volume, compared(plan)
    if not shows_sources(scenario) or halted(plan):
        return Sheet()

    def cells(each: Plan, source: str) -> tuple[str, str]:
        cost = cost_by_source(scenario, each.day.sources)[source]
        return formatting.quantity(each.day.sources[source], volume, 0), money(cost, scenario.currency)

    rows = []
    for source in plan.day.sources:
        price = formatting.unit_price(scenario.source_costs.get(source, 0.0), volume.inverse, scenario.currency)
        rows.append(TableRow((source, price, *cells(plan, source)), asset=("node", source)))
        if base:
            own = (MISSING, MISSING) if halted(base) else cells(base, source)
            rows.append(TableRow((tr(" own controls"), "", *own), "muted", ("node", source)))
    return Sheet((tr("Source"), tr("Price"), tr("Drawn"), tr("Cost")), rows)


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
