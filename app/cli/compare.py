"""`pumpplan compare`: run several methods on an equal budget."""

import argparse
from typing import Any

import pumpcore
from pumpcore.errors import PumpPlanError
from pumpcore.studies import COMPARED, DEFAULT_EVALUATIONS, Comparison

from . import console, options, outputs
from .inputs import load_inputs
from .planning import BROKEN, HOLDS
from .studies import write_study
from .summary import bullets

_DESCRIPTION = f"""Run several methods with several seeds. Here --time-limit and --evaluations are the budget of each
run (default: {DEFAULT_EVALUATIONS:,} evaluations), --workers is the number of runs at once, and a setting is written
--setting METHOD.NAME=V. --json, --csv and --xlsx get the comparison; --inp and --pdf get the best plan."""


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("compare", help="compare methods on an equal budget", description=_DESCRIPTION)
    options.add_model_options(parser)
    add = options.add_search_options(parser).add_argument
    add("--methods", default=",".join(COMPARED), metavar="A,B", help=f"of {', '.join(COMPARED)} (default: all)")
    add("--runs", type=options.positive_int, default=5, metavar="N", help="of each method, from --seed on (default: 5)")
    outputs.add_output_options(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    settings = _settings(args)
    outputs.check_outputs(args)
    inputs = load_inputs(args)
    with console.stop_on_signal() as cancelled:
        with console.ProgressBar() as bar:
            comparison = pumpcore.compare(
                inputs.network,
                inputs.scenario,
                methods=args.methods.split(","),
                runs=args.runs,
                stop=[*options.budget(args), cancelled],
                seed=args.seed,
                start=inputs.start,
                on_progress=lambda progress: bar.show(progress.share, f"{progress.seconds:3.0f} s  comparing methods"),
                workers=args.workers,
                options=settings,
            )
        best = comparison.best
        notices = bullets("Notices", [*inputs.notices, *comparison.failures])
        console.say(args, f"{_describe(comparison)}\n\n{notices}".rstrip())
        write_study(comparison, best and inputs.noted(best), args)
    if best is None:
        raise PumpPlanError(f"No run ended with a plan. {comparison.trials[0].failure}")
    if not best.holds:
        console.complain(f"no run found a plan within limits. {best.violations[0].message}")
    return HOLDS if best.holds else BROKEN


def _settings(args: argparse.Namespace) -> dict[str, dict[str, str]]:
    settings: dict[str, dict[str, str]] = {}
    for key, value in options.settings(args).items():
        method, dot, name = key.partition(".")
        if not dot:
            raise PumpPlanError(f"--setting {key}={value}: say which method it is for, such as bda.{key}={value}.")
        settings.setdefault(method, {})[name] = value
    return settings


def _describe(comparison: Comparison) -> str:
    limits = [f"{comparison.evaluation_limit:,} simulated days"] if comparison.evaluation_limit else []
    limits += [f"{comparison.time_limit:g} s"] if comparison.time_limit else []
    rows = [["Method", "Runs", "Within limits", "Best", "Median", "Worst", "Spread", "Seconds", "Days"]]
    for method, each in comparison.summaries.items():
        costs = ["-" if c is None else f"{c:,.2f}" for c in (each.best, each.median, each.worst, each.spread)]
        effort = [f"{each.seconds:.1f}", f"{each.evaluations:,.0f}"]
        rows.append([method, str(each.runs), f"{each.feasible_share:.0%}", *costs, *effort])
    return f"Each run has {' and '.join(limits)}. Costs are of the plans within limits.\n\n{console.table(rows)}"
