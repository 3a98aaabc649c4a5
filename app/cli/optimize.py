"""`pumpplan optimize`: find the cheapest safe timetable."""

import argparse
from typing import Any

import pumpcore
from pumpcore.search import METHODS, AutoTimeLimit, StopRule, WorkerPool

from ..log import search_log
from . import console, options, outputs
from .inputs import Inputs
from .planning import deliver

METHOD_NAMES = ("auto", *METHODS)


def add_parser(subparsers: Any) -> None:
    summary = "find the cheapest safe timetable"
    parser = subparsers.add_parser("optimize", help=summary, description=f"{summary.capitalize()}.")
    options.add_model_options(parser)
    add_method_option(group := options.add_search_options(parser))
    group.add_argument("--verbose", action="store_true", help="also show what each stage of the search took and gained")
    outputs.add_output_options(parser)
    parser.set_defaults(run=run)


def add_method_option(group: argparse._ActionsContainer) -> None:
    add = group.add_argument
    add("--method", choices=METHOD_NAMES, default="auto", metavar="NAME", help="%(choices)s (default: auto)")


def run(args: argparse.Namespace) -> int:
    settings = options.settings(args)

    def search(inputs: Inputs, cancelled: StopRule) -> pumpcore.Plan:
        with console.ProgressBar() as bar:
            return pumpcore.optimize(
                inputs.network,
                inputs.scenario,
                method=args.method,
                stop=[*options.stop_rules(args), AutoTimeLimit(), cancelled],
                seed=args.seed,
                start=inputs.start,
                on_progress=bar,
                workers=args.workers,
                options=settings,
                pool=pool,
            )

    with WorkerPool(keeps=False) as pool, search_log(args.verbose):
        if args.method == "auto":
            pool.prepare(args.workers)  # they start while the inputs are read
        return deliver(args, search)
