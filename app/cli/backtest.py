"""`pumpplan backtest`: plan morning after morning through past days, beside the model's own controls."""

import argparse
import os
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pumpcore
from pumpcore.errors import PumpPlanError
from pumpcore.exchange import is_project, load_project
from pumpcore.search import Progress

from ..currency import with_currency
from ..samples import open_readings
from . import console, options, outputs
from .carbon import add_carbon_option, with_carbon
from .inputs import Inputs, load_inputs
from .optimize import add_method_option
from .planning import BROKEN, HOLDS
from .price_options import iso_date, price_choices
from .summary import bullets

if TYPE_CHECKING:
    from pumpcore.exchange.prices import PriceFile
    from pumpcore.studies import Backtest, PastDemand, Period

_KINDS = ("json", "xlsx", "csv", "pdf")
_JOURNAL_SUFFIX = ".unfinished"
_DESCRIPTION = """Plan every morning of a range of past days, run each day with its guards on the demand that came, and
run the model's own controls beside it. Here --time-limit and --evaluations are the budget of each morning, and
--workers is the number of months at once. After Ctrl-C, the same command goes on where it stopped. The exit status is
1 if a morning had no plan within limits, or the plans had more troubled days than the own controls."""


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("backtest", help="find what planning would have saved", description=_DESCRIPTION)
    group = parser.add_argument_group("back-test")
    add = group.add_argument
    add("--from", dest="first", type=iso_date, required=True, metavar="YYYY-MM-DD", help="the first day")
    add("--to", dest="last", type=iso_date, required=True, metavar="YYYY-MM-DD", help="the last day")
    add("--demand", metavar="FILE", help="the demand that came, as a historian exports it (default: the model's)")
    add_carbon_option(group)
    options.add_model_options(parser)
    add_method_option(options.add_search_options(parser))
    outputs.add_output_options(parser, *_KINDS)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from pumpcore.studies import OtherInputs, discard_journal

    if args.date:
        raise PumpPlanError("--date is for a single day. Give the days of a back-test with --from and --to.")
    if args.demand and args.readings:
        raise PumpPlanError("In a back-test, --readings gives the demand, as --demand does. Leave one of them out.")
    settings = options.settings(args)
    outputs.check_outputs(args)
    inputs, prices = _inputs(args)
    journal = _journal(args)
    with console.stop_on_signal() as cancelled:
        try:
            with console.ProgressBar() as bar:
                result = pumpcore.backtest(
                    inputs.network,
                    with_carbon(inputs.scenario, args.carbon or ()),
                    first=args.first,
                    last=args.last,
                    prices=prices,
                    choices=price_choices(args),
                    demand=_demand(args, inputs),
                    method=args.method,
                    stop=[*options.budget(args), cancelled],
                    seed=args.seed,
                    start=inputs.start,
                    options=settings,
                    on_progress=lambda progress: bar.show(progress.share, _doing(progress)),
                    workers=args.workers,
                    journal=journal,
                )
        except OtherInputs as error:
            raise PumpPlanError(f"{error} Delete that file to begin again, or write to another name.") from None
        result = replace(result, notices=(*inputs.notices, *result.notices))
        console.say(args, _describe(result))
        _write(result, args)
    if journal and result.complete:
        discard_journal(journal)
    elif journal:
        console.note(f"The finished days are kept in {journal}. Run the same command again to go on.")
    if not result.sound:
        console.complain(
            f"mornings without a plan within limits: {result.mornings_without_plan}. Days with trouble: "
            f"{result.planned.days_with_trouble} with the plans, {result.own.days_with_trouble} with the own controls."
        )
    return HOLDS if result.sound else BROKEN


def _inputs(args: argparse.Namespace) -> tuple[Inputs, "PriceFile | None"]:
    """The flags need one day's prices to act on. Readings give a back-test its demand, and not a day's start."""
    from pumpcore.exchange.prices import PriceFile
    from pumpcore.studies import days_between, first_prices

    from .readings import CHOICES

    dates, has_demand = days_between(args.first, args.last), args.demand or args.readings
    args = argparse.Namespace(**{**vars(args), "readings": None})
    if args.tariff is None:
        vars(args).update(dict.fromkeys(CHOICES if has_demand else ()))
        return load_inputs(args), None
    file = PriceFile.open(args.tariff)
    prices = first_prices(file, price_choices(args), dates)
    if prices.tariff.demand_charges is not None and getattr(args, "--demand-charge"):
        raise PumpPlanError(f"{file.name} gives each day's demand charges itself. Leave out --demand-charge.")
    return load_inputs(args, prices), file


def _demand(args: argparse.Namespace, inputs: Inputs) -> "PastDemand | None":
    from pumpcore.readings import Telemetry
    from pumpcore.studies import PastDemand

    from .readings import CHOICES

    if (source := args.demand or args.readings) is None:
        return None
    telemetry = (load_project(args.model).telemetry if is_project(args.model) else None) or Telemetry()
    choices = replace(telemetry.choices, **{topic: getattr(args, topic) for topic in CHOICES if getattr(args, topic)})
    history = open_readings(source, inputs.network, replace(telemetry, choices=choices))()
    return PastDemand.of(inputs.network, history, Path(source).name, telemetry.tags)


def _journal(args: argparse.Namespace) -> Path | None:
    """Beside the first file that is written. Standard output and a device have nothing beside them."""
    targets = (getattr(args, kind) for kind in _KINDS)
    files = (name for name in targets if name not in (None, "-") and (os.path.isfile(name) or not os.path.exists(name)))
    return next((Path(name + _JOURNAL_SUFFIX) for name in files), None)


def _write(result: "Backtest", args: argparse.Namespace) -> None:
    """A file that fails does not keep the others from being written."""
    from pumpcore.studies import study_bytes

    failures = []
    for kind in (kind for kind in _KINDS if getattr(args, kind) is not None):
        try:
            if kind == "pdf":
                from ..report.backtest import write_backtest_pdf

                write_backtest_pdf(result, args.pdf, args.paper)
            else:
                outputs.write_output(getattr(args, kind), study_bytes(result, f".{kind}"))
        except PumpPlanError as failure:
            failures.append(str(failure))
    if failures:
        raise PumpPlanError(" ".join(failures))


def _doing(progress: Progress) -> str:
    return f"{progress.seconds:3.0f} s  planning morning after morning"


def _describe(result: "Backtest") -> str:
    from pumpcore.studies import remarks_on, warnings_of

    def row(name: str, period: "Period") -> list[object]:
        planned, own, share = period.planned, period.own, period.saving_share
        money = (f"{value:,.2f}" for value in (planned.cost.total, own.cost.total, period.saving))
        counts = (planned.starts, own.starts, planned.days_with_trouble, own.days_with_trouble)
        return [name, len(period.days), *money, "-" if share is None else f"{share:.1%}", *counts]

    head = ["Month", "Days", "Cost", "Own controls", "Saving", "%", "Starts", "Own", "Troubled days", "Own"]
    months = [row(f"{month.days[0].month:%Y-%m}", month) for month in result.months]
    saving = with_currency(f"{abs(result.saving):,.2f}", result.scenario.currency)
    verdict = f"would have saved {saving}" if result.saving >= 0 else f"would have cost {saving} more"
    co2 = result.planned.co2_kg, result.own.co2_kg
    parts = [
        f"{result.network.name}, {result.first} to {result.last}: the plans {verdict}.",
        console.table([head, *months, *([row("All", result)] if months[1:] else [])]),
        "" if None in co2 else f"CO2: {co2[0]:,.0f} kg with the plans, {co2[1]:,.0f} kg with the own controls.",
        bullets("Bear in mind", warnings_of(result)),
        bullets("Notices", remarks_on(result)),
    ]
    return "\n\n".join(filter(None, parts))
