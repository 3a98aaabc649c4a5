"""`pumpplan tariff`: show what a price file holds for one day."""

import argparse
import statistics
from typing import TYPE_CHECKING, Any

from pumpcore.clock import format_clock
from pumpcore.exchange import json_bytes

from . import console, outputs
from .price_options import add_price_options, price_choices
from .summary import bullets

if TYPE_CHECKING:
    from pumpcore.exchange.prices import Prices


def add_parser(subparsers: Any) -> None:
    summary = "read one day's prices from a price file"
    parser = subparsers.add_parser("tariff", help=summary, description=f"{summary.capitalize()}.")
    parser.add_argument("tariff", metavar="FILE", help="CSV, text, .xlsx, JSON, or ENTSO-E's XML")
    add_price_options(parser)
    outputs.add_output_options(parser, "json")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from pumpcore.exchange.prices import read_prices

    outputs.check_outputs(args)
    prices = read_prices(args.tariff, price_choices(args))
    if args.json is not None:
        outputs.write_output(args.json, json_bytes(prices.as_json()))
    if args.json == "-":
        for notice in prices.notices:
            console.note(notice)
    console.say(args, _describe(prices))
    return 0


def _describe(prices: "Prices") -> str:
    values, unit = prices.values, f"{prices.currency}/kWh" if prices.currency else "per kWh"
    title = ", ".join(str(part) for part in (prices.column or prices.tariff.name, prices.date) if part)
    bands = [[format_clock(band.start), f"{band.price:.5f}"] for band in prices.tariff.bands_on(prices.date)]
    spread = f"Lowest {min(values):.5g}, mean {statistics.fmean(values):.5g}, highest {max(values):.5g}"
    charges = [
        f"{charge.rate:g} per kW{' each day' * charge.daily}, {', '.join(map(str, charge.windows)) or 'all day'}"
        for charge in prices.tariff.demand_charges or ()
    ]
    parts = [title, console.table([["From", f"Price ({unit})"], *bands]), spread, bullets("Demand charges", charges)]
    parts.append(bullets("Block rates", [block.message for block in prices.tariff.blocks]))
    return "\n\n".join(part for part in [*parts, bullets("Notices", list(prices.notices))] if part)
