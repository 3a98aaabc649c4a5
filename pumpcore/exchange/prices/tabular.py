"""One day's prices from the series of a table."""

import datetime
import math
import re
from collections.abc import Sequence
from dataclasses import replace

from ...clock import MINUTE
from ...errors import PumpPlanError
from ...messages import Clock, Wording
from ...scenario.tariff import Tariff
from ..questions import FileChoices, Question, quoted
from ..tables.amounts import amount, decimal_sign, is_missing
from .columns import is_number, words
from .layout import Series
from .names import numbered, pick
from .one_day import day_prices, days_of, intervals_on
from .result import Prices, even_bands
from .timeline import Interval, timeline
from .units import PriceUnit, settle_unit, stated_unit, unit_in, unit_of

_PRICE_WORD = re.compile(r"pri[cxsj]|preis|pre[cçz]|tarif|cost|rate|hinta|cena|цена|(?<![a-z])(?:rrp|lb?mp)(?![a-z])")
_QUANTITY_WORD = re.compile(r"demand|load|volume|consum|usage|verbrauch|generation|temperat|(?<![a-z])[km]w(?![a-z])")
_WEEKDAY = re.compile(r"week ?day|work ?day|mon\w* ?[-–] ?fr|werktag")
_WEEKEND = re.compile(r"week ?end|sat\w* ?[-–/&] ?su|wochenende")
_SAMPLE = 2_000

_NOT_A_PRICE = Wording("not_a_price", "{place}, line {line}: {cell} is not a price.")
_AFTER_MIDNIGHT = Wording("after_midnight", "Prices from midnight to {time} are for {following}.")
_NO_FOLLOWING_DAY = Wording(
    "no_following_day", "There are no prices for {following}, so the hours after midnight have those of {date}."
)
_DAY_NOT_COVERED = Wording(
    "day_not_covered", "{place} has no prices for {date}. It covers {days}. Which day is it to be?"
)
_WHICH_DAY = Wording("which_day", "{place} has prices for {count} days, {days}. Which day is it to be?")
_DAY_RANGE = Wording("day_range", "{first} to {last}")
_ONLY_DAY = Wording("only_day", "only {date}")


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
        notices = [f"The prices are those under {quoted(names[position])}."] * (len(found) > 1)
    elif choices.column is None and len(found) == 1:
        message = f"{place} has only {quoted(names[0])}, which does not look like a price."
        raise Question(message, "column", {names[0]: names[0]})
    else:
        position = pick(names, choices.column, place)
    prices = _series_prices(found[position], choices)
    return replace(prices, column=names[position], columns=tuple(names), notices=(*notices, *prices.notices))


def _is_quantity(series: Series) -> bool:
    """Whether the heading names something other than a price, such as the demand."""
    unit, heading = unit_in(series.heading), words(series.heading)
    return bool(_QUANTITY_WORD.search(heading)) and not (_PRICE_WORD.search(heading) or unit.currency or unit.minor)


def _series_prices(series: Series, choices: FileChoices) -> Prices:
    line = timeline(series, choices)
    days = days_of(line)
    date = _date(days, choices.date, series.place) if line.dated else choices.date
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

    day = day_prices(line, date, price, choices, series.place)
    step, notices = day.step_minutes, [*line.notices, *notices, *day.notices]
    if line.dated and date and choices.start:
        following = date + datetime.timedelta(days=1)
        if following in days:
            after = day_prices(line, following, price, choices, series.place)
            day.minutes[: choices.start // MINUTE] = after.minutes[: choices.start // MINUTE]
            step = math.gcd(step, after.step_minutes, choices.start // MINUTE)
            notices += [*after.notices, _AFTER_MIDNIGHT(time=Clock(choices.start), following=str(following))]
        else:
            notices.append(_NO_FOLLOWING_DAY(following=str(following), date=str(date)))
    tariff = Tariff(even_bands(day.minutes.tolist()))
    return Prices(
        tariff, step, date, unit.currency, tuple(notices), unit=unit.name, in_utc=series.when.utc, days=tuple(days)
    )


def _own_unit(mark: str, column: PriceUnit) -> PriceUnit:
    """The unit of one cell in a column that mixes 9p with £0.12."""
    own = unit_of(mark)
    return PriceUnit(own.per or column.per, own.minor) if any(own) else column


def _date(days: list[datetime.date], wanted: datetime.date | None, place: str) -> datetime.date:
    if wanted in days or (wanted is None and len(days) == 1):
        return wanted or days[0]
    if not days:
        raise PumpPlanError(f"{place} has no prices.")
    span = _DAY_RANGE(first=str(days[0]), last=str(days[-1])) if len(days) > 1 else _ONLY_DAY(date=str(days[0]))
    if wanted:
        question = _DAY_NOT_COVERED(place=place, date=str(wanted), days=span)
    else:
        question = _WHICH_DAY(place=place, count=len(days), days=span)
    raise Question(question, "date", {str(day): str(day) for day in days})
