"""One day's prices from the series of a table."""

import datetime
import math
import re
from collections.abc import Sequence
from dataclasses import replace
from weakref import WeakKeyDictionary

from ...errors import PumpPlanError
from ...messages import Wording, worded
from ...scenario.tariff import Tariff
from ..questions import FileChoices, Question, quoted
from ..tables.amounts import amount, decimal_sign, is_missing
from .columns import is_number, words
from .later_days import dated_prices
from .layout import Series
from .names import numbered, pick
from .one_day import days_of, intervals_on
from .planned_hours import first_day, planned_hours
from .result import Prices, even_bands
from .timeline import Interval, Timeline, timeline
from .units import PriceUnit, settle_unit, stated_unit, unit_in, unit_of

_PRICE_WORD = re.compile(r"pri[cxsj]|preis|pre[cçz]|tarif|cost|rate|hinta|cena|цена|(?<![a-z])(?:rrp|lb?mp)(?![a-z])")
_QUANTITY_WORD = re.compile(r"demand|load|volume|consum|usage|verbrauch|generation|temperat|(?<![a-z])[km]w(?![a-z])")
_WEEKDAY = re.compile(r"week ?day|work ?day|mon\w* ?[-–] ?fr|werktag")
_WEEKEND = re.compile(r"week ?end|sat\w* ?[-–/&] ?su|wochenende")
_SAMPLE = 2_000
_TIMELINES = WeakKeyDictionary[Series, dict[FileChoices, tuple[Timeline, list[datetime.date]]]]()

_NOT_A_PRICE = Wording("not_a_price", "{place}, line {line}: {cell} is not a price.")


def table_prices(found: Sequence[Series], choices: FileChoices, place: str) -> Prices:
    names = numbered([series.name for series in found])
    week = [[k for k, name in enumerate(names) if kind.search(words(name))] for kind in (_WEEKDAY, _WEEKEND)]
    if choices.column is None and sorted(week) == [[0], [1]] and len(found) == 2:
        weekday, weekend = (_series_prices(found[k], choices) for (k,) in week)
        return replace(
            weekday,
            tariff=replace(weekday.tariff, weekend=weekend.tariff.bands),
            step_minutes=math.gcd(weekday.step_minutes, weekend.step_minutes),
            notices=tuple(dict.fromkeys(weekday.notices + weekend.notices)),
        )
    priced = [k for k, series in enumerate(found) if series.heading.lower() == "price"]
    priced = priced or [k for k, series in enumerate(found) if not _is_quantity(series)]
    notices = []
    if choices.column is None and len(priced) == 1:
        position = priced[0]
        notices = [worded("The prices are those under {names}.", names=quoted(names[position]))] * (len(found) > 1)
    elif choices.column is None and len(found) == 1:
        message = worded(
            "{place} has only {names}, which does not look like a price.", place=place, names=quoted(names[0])
        )
        raise Question(message, "column", {names[0]: names[0]})
    else:
        position = pick(names, choices.column, place, [series.aliases for series in found])
    prices = _series_prices(found[position], choices)
    return replace(prices, column=names[position], columns=tuple(names), notices=(*notices, *prices.notices))


def _is_quantity(series: Series) -> bool:
    """Whether the heading names something other than a price, such as the demand."""
    unit, heading = unit_in(series.heading), words(series.heading)
    return bool(_QUANTITY_WORD.search(heading)) and not (_PRICE_WORD.search(heading) or unit.currency or unit.minor)


def _timeline_and_days(series: Series, choices: FileChoices) -> tuple[Timeline, list[datetime.date]]:
    """The timeline of a file of several days does not depend on the day that is asked for, so it is made once."""
    known, any_day = _TIMELINES.setdefault(series, {}), replace(choices, date=None)
    if any_day in known:
        return known[any_day]
    line = timeline(series, choices)
    days = days_of(line)
    if len({entry.date for entry in series.entries if entry.date}) > 1:
        known[any_day] = line, days
    return line, days


def _series_prices(series: Series, choices: FileChoices) -> Prices:
    line, days = _timeline_and_days(series, choices)
    date = first_day(line, days, choices, series.place) if line.dated else choices.date
    today = intervals_on(line, date)
    spread = line.intervals[:: len(line.intervals) // _SAMPLE + 1]
    cells = [interval.cell for interval in (*today, *spread)]
    decimal = choices.decimal or decimal_sign(cells, series.place)
    numbers = [number for cell in cells if is_number(cell) and (number := amount(cell))]
    marks = list(dict.fromkeys(number.unit for number in numbers if number.unit))
    # Where cells carry their own units, a bare number among them has the first one's.
    stated = stated_unit([*map(unit_of, marks[:1]), *map(unit_in, series.context)])
    values = [number.value(decimal) or 0.0 for number in numbers]
    unit, notices = settle_unit(stated, choices.unit, values, series.heading, series.plain, series.place)

    def price(interval: Interval) -> float | None:
        if is_missing(interval.cell):
            return None
        number = amount(interval.cell) if is_number(interval.cell) else None
        value = number.value(decimal) if number else None
        if number is None or value is None or abs(value) > 1e9:
            raise PumpPlanError(_NOT_A_PRICE(place=series.place, line=str(interval.line), cell=quoted(interval.cell)))
        return value / (_own_unit(number.unit, unit) if len(marks) > 1 and not choices.unit else unit).divisor

    day = planned_hours(line, days, date, price, choices, series.place)
    dated, change = dated_prices(line, date, day.minutes, price, choices) if line.dated and date else ((), None)
    return Prices(
        Tariff(even_bands(day.minutes.tolist()), days=dated),
        day.step_minutes,
        date,
        unit.currency,
        (*line.notices, *notices, *day.notices),
        unit=unit.name,
        in_utc=series.when.utc,
        days=tuple(sorted({*days, date})) if line.dated and date else (),
        clock_change=change,
    )


def _own_unit(mark: str, column: PriceUnit) -> PriceUnit:
    """The unit of one cell in a column that mixes 9p with £0.12."""
    own = unit_of(mark)
    return PriceUnit(own.per or column.per, own.minor) if any(own) else column
