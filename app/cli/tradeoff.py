"""`pumpplan tradeoff`: find the plans that trade two or three objectives off."""

import argparse
import math
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import pumpcore
from pumpcore.clock import HOUR
from pumpcore.errors import PumpPlanError, ScenarioError
from pumpcore.studies import (
    DEFAULT_SECONDS,
    METHOD_NAMES,
    OBJECTIVES,
    RULES,
    Front,
    checked_objectives,
    decimals,
    heading,
    reading,
)

from . import console, options, outputs
from .carbon import add_carbon_option, with_carbon
from .inputs import load_inputs
from .planning import BROKEN, HOLDS
from .studies import write_study
from .summary import bullets, describe

_DESCRIPTION = f"""Find the plans that trade two or three objectives off. --json, --csv and --xlsx get the whole front;
--inp and --pdf get the best compromise. With no limit, auto searches for {DEFAULT_SECONDS} s."""


def add_parser(subparsers: Any) -> None:
    summary = "trade cost off against starts, pressure, water age or CO2"
    parser = subparsers.add_parser("tradeoff", help=summary, description=_DESCRIPTION)
    options.add_model_options(parser)
    group = parser.add_argument_group("trade-off")
    add = group.add_argument
    names, usual = ", ".join(OBJECTIVES), pumpcore.Service()
    add("--objectives", default="cost,starts", metavar="A,B[,C]", help=f"of {names} (default: %(default)s)")
    add("--compromise", choices=RULES, default="fuzzy", help="how the best compromise is chosen (default: fuzzy)")
    add_carbon_option(group)
    pressures = "the pressures for no supply and for full supply, above which is excess (default: 0 and 20 m)"
    add("--supply-pressure", type=_pair, metavar="ZERO:FULL", help=pressures)
    ages = f"{usual.fresh_age / HOUR:g}:{usual.stale_age / HOUR:g}"
    add("--age-hours", type=_pair, metavar="FRESH:STALE", help=f"the ages of no risk and full risk (default: {ages})")
    days = "repeat the day until water ages settle, at most N times (default: %(default)s)"
    add("--age-days", type=options.positive_int, default=usual.age_days, metavar="N", help=days)
    options.add_search_options(parser).add_argument(
        "--method", choices=METHOD_NAMES, default="auto", metavar="NAME", help="%(choices)s (default: auto)"
    )
    outputs.add_output_options(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    outputs.check_outputs(args)
    inputs = load_inputs(args)
    scenario, service = with_carbon(inputs.scenario, args.carbon or ()), _service(args, inputs.network)
    objectives = _objectives(args.objectives, inputs.network, scenario)
    with console.stop_on_signal() as cancelled:
        with console.ProgressBar() as bar:
            front = pumpcore.tradeoff(
                inputs.network,
                scenario,
                objectives=objectives,
                method=args.method,
                stop=[*options.stop_rules(args), cancelled],
                seed=args.seed,
                start=inputs.start,
                service=service,
                on_progress=bar,
                workers=args.workers,
                options=options.settings(args),
            )
        front = replace(front, notices=(*inputs.notices, *front.notices))
        best = front.compromise(args.compromise) if front.plans else None
        plan = front.closest if best is None else front.plans[best]
        parts = ["" if best is None else _table(front, best), describe(plan) if plan else ""]
        console.say(args, "\n\n".join(filter(None, [*parts, bullets("About the front", list(front.notices))])))
        write_study(front, plan, args)
    if best is None:
        console.complain(f"no plan within limits was found. {plan.violations[0].message if plan else ''}".rstrip())
    return BROKEN if best is None else HOLDS


def _objectives(text: str, network: pumpcore.Network, scenario: pumpcore.Scenario) -> tuple[str, ...]:
    try:
        return checked_objectives(text.split(","), network, scenario)
    except ScenarioError as error:
        remedy = " Use --carbon KG, or --carbon HH:MM=KG for each band." * (error.field == ("carbon",))
        raise PumpPlanError(f"--objectives {text}: {error}{remedy}") from None


def _table(front: Front, best: int) -> str:
    def figures(values: Iterable[float]) -> list[str]:
        pairs = zip(front.objectives, values, strict=True)
        return [f"{reading(name, value, front.network):,.{decimals(name)}f}" for name, value in pairs]

    titles = [heading(name, front.network, front.scenario).replace("₂", "2") for name in front.objectives]
    rows = [[str(k + 1), *figures(values), "best compromise" * (k == best)] for k, values in enumerate(front.values)]
    own = [["Own controls", *figures(front.baseline)]] if front.baseline else []
    return f"{console.table([['Plan', *titles], *rows, *own])}\n\nPlan {best + 1} in full:"


def _pair(text: str) -> tuple[float, float]:
    try:
        low, high = map(float, text.split(":"))
    except ValueError:
        low = high = math.nan
    if not 0 <= low < high < 1e9:
        raise argparse.ArgumentTypeError(f"'{text}' is not two rising numbers of 0 or more, such as 6:10")
    return low, high


def _service(args: argparse.Namespace, network: pumpcore.Network) -> pumpcore.Service:
    service = pumpcore.Service(age_days=args.age_days)
    if args.supply_pressure:
        zero, full = map(network.units.pressure.to_si, args.supply_pressure)
        service = replace(service, zero_pressure=zero, required_pressure=full)
    if args.age_hours:
        fresh, stale = (round(hours * HOUR) for hours in args.age_hours)
        service = replace(service, fresh_age=fresh, stale_age=stale)
    return service
