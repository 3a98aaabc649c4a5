"""`pumpplan forecast`: one day's hourly forecast of every series in a file of readings."""

import argparse
import datetime
import math
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from pumpcore.clock import HOUR, format_clock
from pumpcore.exchange import FileChoices, json_bytes
from pumpcore.messages import first_few

from . import console, outputs
from .price_options import add_table_options, iso_date
from .summary import bullets

if TYPE_CHECKING:
    from pumpcore.readings import Forecast, History

_JSON_VERSION = 1
_DIGITS = 6
_NAMED = 8
_OLD_DAYS = 2


def add_parser(subparsers: Any) -> None:
    summary = "forecast one day of every series in a file of readings"
    parser = subparsers.add_parser("forecast", help=summary, description=f"{summary.capitalize()}.")
    parser.add_argument("readings", metavar="FILE", help="a historian's export, or a folder of them")
    hint = "the day to forecast, from the rows before it (default: the day after the last row)"
    parser.add_argument("--date", type=iso_date, metavar="YYYY-MM-DD", help=hint)
    parser.add_argument("--holidays", metavar="CODE", default="", help="whose public holidays count: IT, or DE-BY")
    add_table_options(parser)
    outputs.add_output_options(parser, "json")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from pumpcore.readings import forecast_day, public_holidays, read_history

    outputs.check_outputs(args)
    holidays = public_holidays(args.holidays)
    choices = FileChoices(timezone=args.timezone, date_order=args.date_order, decimal=args.decimal)
    history = read_history(args.readings, choices)
    date = args.date or history.local(history.last).date() + datetime.timedelta(1)
    made = forecast_day(history, date, holidays)
    notices = [*history.notices, *_gaps(history, date, made)]
    if args.json is not None:
        outputs.write_output(args.json, json_bytes(_as_json(list(history.series), date, made, notices)))
    if args.json == "-":
        for notice in notices:
            console.note(notice)
    console.say(args, _describe(list(history.series), date, made, notices))
    return 0


def _gaps(history: "History", date: datetime.date, made: "Forecast") -> Iterator[str]:
    none = [name for name, value in zip(history.series, made.values[0], strict=True) if math.isnan(value)]
    since, until = history.instant(date - datetime.timedelta(_OLD_DAYS)), history.instant(date)
    ends = {name: own.good().before(until).times.max(initial=0) for name, own in history.series.items()}
    if none:
        yield f"These series have no readings to forecast from: {first_few(none, _NAMED)}."
    if old := [name for name, end in ends.items() if end < since and name not in none]:
        yield f"These are less sure, with no reading in the {_OLD_DAYS} days before: {first_few(old, _NAMED)}."


def _as_json(names: list[str], date: datetime.date, made: "Forecast", notices: list[str]) -> dict[str, Any]:
    parts = {"series": made.values, "low": made.low, "high": made.high}
    return {
        "version": _JSON_VERSION,
        "date": date.isoformat(),
        **{key: dict(zip(names, map(_rounded, part.T), strict=True)) for key, part in parts.items()},
        "spread": dict(zip(names, _rounded(made.spread), strict=True)),
        "notices": notices,
    }


def _rounded(values: Iterable[float]) -> list[float | None]:
    return [None if math.isnan(value) else float(f"{value:.{_DIGITS}g}") for value in values]


def _describe(names: list[str], date: datetime.date, made: "Forecast", notices: list[str]) -> str:
    rows = [["Series", "Mean", "Lowest", "Highest", "Peak at", "Day's total"]]
    for name, values, spread in zip(names, made.values.T, made.spread, strict=True):
        if not math.isnan(values[0]):
            figures = (f"{figure:,.2f}" for figure in (values.mean(), values.min(), values.max()))
            within = "" if math.isnan(spread) else f"+/- {100 * spread:.0f} %"
            rows.append([name, *figures, format_clock(int(values.argmax()) * HOUR), within])
    parts = [f"Forecast for {date:%A} {date}", console.table(rows), bullets("Notices", notices)]
    return "\n\n".join(filter(None, parts))
