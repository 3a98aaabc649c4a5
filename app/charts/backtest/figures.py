"""A back-test's figures as sentences and tables."""

import datetime
from collections.abc import Callable

from PySide6.QtCore import QDate, QLocale

from pumpcore.costs import itemised
from pumpcore.studies import Backtest, Period, Totals

from ...widgets import formatting
from ...widgets.table import Sheet, TableRow
from ...widgets.text import tr

_KG_A_TONNE = 1000


def short_date(date: datetime.date, form: str = "d MMM yyyy") -> str:
    return QLocale().toString(QDate(date.year, date.month, date.day), form)


def dates_text(result: Backtest) -> str:
    return tr("{} to {}").format(short_date(result.first), short_date(result.last))


def headline(result: Backtest) -> str:
    amount, share = _money(result, abs(result.saving)), result.saving_share
    if share is not None:
        amount = f"{amount} ({formatting.percent(abs(share), 1)})"
    if result.saving >= 0:
        return tr("The plans would have saved {}").format(amount)
    return tr("The plans would have cost {} more").format(amount)


def trouble_line(result: Backtest) -> str:
    text = tr("Days with trouble: {} with the plans and {} with the own controls, out of {}.")
    return text.format(result.planned.days_with_trouble, result.own.days_with_trouble, len(result.days))


def totals_sheet(result: Backtest) -> Sheet:
    def row(title: str, planned: float, own: float, show: Callable[..., str], strong: bool = False) -> TableRow:
        cells = (title, show(planned), show(own), show(planned - own, signed=True))
        return TableRow(cells, "strong" if strong else "plain")

    def amount(unit: str = "", decimals: int = 0) -> Callable[..., str]:
        return lambda value, signed=False: formatting.measure(value, unit, decimals, signed).rstrip()

    def money(value: float, signed: bool = False) -> str:
        return _money(result, value, signed)

    planned, own = result.planned, result.own
    rows = [row(tr("Cost"), planned.cost.total, own.cost.total, money, strong=True)]
    for term, (ours, theirs) in itemised(planned.cost, own.cost).items():
        rows.append(row(f"   {formatting.message(term)}", ours, theirs, money))
    rows.append(row(tr("Electricity used"), planned.energy_kwh, own.energy_kwh, amount("kWh")))
    rows.append(row(tr("Highest power"), planned.peak_kw, own.peak_kw, amount("kW")))
    if planned.co2_kg is None or own.co2_kg is None:
        rows.append(TableRow((tr("CO₂ (no intensity was given)"), *[formatting.MISSING] * 3), "muted"))
    else:
        rows.append(row("CO₂", planned.co2_kg / _KG_A_TONNE, own.co2_kg / _KG_A_TONNE, amount("t", 2)))
    rows.append(row(tr("Pump starts"), planned.starts, own.starts, amount()))
    rows.append(row(tr("Days with trouble"), planned.days_with_trouble, own.days_with_trouble, amount(), strong=True))
    return Sheet(("", tr("With the plans"), tr("Own controls"), tr("Difference")), rows)


def month_sheet(result: Backtest) -> Sheet:
    """A pair of figures is that of the plans, and then that of the own controls."""
    with_co2 = result.planned.co2_kg is not None

    def cells(period: Period) -> list[str]:
        def pair(figure: Callable[[Totals], float], decimals: int = 0) -> str:
            return " / ".join(formatting.number(figure(side), decimals) for side in (period.planned, period.own))

        share = period.saving_share
        return [
            str(len(period.days)),
            *(_money(result, value) for value in (period.planned.cost.total, period.own.cost.total, period.saving)),
            formatting.MISSING if share is None else formatting.percent(share, 1),
            pair(lambda side: side.starts),
            *([pair(lambda side: (side.co2_kg or 0.0) / _KG_A_TONNE, 1)] if with_co2 else []),
            pair(lambda side: side.days_with_trouble),
        ]

    headings = [tr("Month"), tr("Days"), tr("With the plans"), tr("Own controls"), tr("Saving"), "%", tr("Starts")]
    headings += [*(["CO₂ (t)"] if with_co2 else []), tr("Troubled days")]
    rows = [TableRow((short_date(month.days[0].month, "MMM yyyy"), *cells(month))) for month in result.months]
    if len(rows) > 1:
        rows.append(TableRow((tr("Total"), *cells(result)), "strong"))
    return Sheet(tuple(headings), rows)


def pair_note() -> str:
    return tr("Of two figures, the first is with the plans and the second with the own controls.")


def troubled_days(result: Backtest) -> list[str]:
    """A line for each troubled day of the plans, and then for each of the own controls."""
    sides = (
        (tr("{}, with the plan: {}"), [(day.date, day.planned.trouble) for day in result.days]),
        (tr("{}, own controls: {}"), [(day.date, day.own.trouble) for day in result.days]),
    )
    return [
        text.format(short_date(date), " ".join(formatting.message(each.message) for each in trouble))
        for text, days in sides
        for date, trouble in days
        if trouble
    ]


def _money(result: Backtest, value: float, signed: bool = False) -> str:
    return formatting.money(value, result.scenario.currency, 0, signed)
