"""The flags that say how to read a price file. Each answers one question of the reader."""

import argparse
import datetime
from collections.abc import Mapping

from pumpcore.exchange import FileChoices, Topic

FLAG_OF: Mapping[Topic, str] = {
    "date": "--date YYYY-MM-DD",
    "column": "--column NAME",
    "unit": "--unit kWh, --unit c/kWh or --unit MWh",
    "timezone": "--timezone ZONE",
    "date_order": "--date-order dmy or --date-order mdy",
    "decimal": "--decimal point or --decimal comma",
    "stamps": "--stamps start or --stamps end",
    "fill_gaps": "--fill-gaps previous or --fill-gaps highest",
}


def add_price_options(group: argparse._ActionsContainer) -> None:
    add = group.add_argument
    add("--date", type=iso_date, metavar="YYYY-MM-DD", help="the day to plan, and to take from a file of several")
    add("--column", metavar="NAME", help="any part of a series' name that picks one")
    add("--unit", metavar="U", help="what the file's prices are in: kWh, MWh, c/kWh or p/kWh")
    add_table_options(group)
    add("--stamps", choices=("start", "end"), help="whether a time begins or ends its interval")
    add("--fill-gaps", choices=("previous", "highest"), help="the price to use where the file has none")


def add_table_options(group: argparse._ActionsContainer) -> None:
    """Those that hold for a file of readings too."""
    add = group.add_argument
    add("--timezone", metavar="ZONE", help="your zone, for a file in UTC (default: this computer's)")
    add("--date-order", choices=("dmy", "mdy"), help="whether 01/02/2024 has the day or the month first")
    add("--decimal", choices=("point", "comma"), help="the decimal sign, where 1,234 could be either")


def price_choices(args: argparse.Namespace) -> FileChoices:
    return FileChoices(**{topic: getattr(args, topic) for topic in FLAG_OF})


def iso_date(text: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"'{text}' is not a date. Write it as YYYY-MM-DD") from None
