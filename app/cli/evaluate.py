"""`pumpplan evaluate`: price and check the model's own controls, or a given timetable."""

import argparse
from typing import Any

import pumpcore
from pumpcore.search import StopRule

from . import options, outputs
from .inputs import Inputs, timetable_for
from .optimize import METHOD_NAMES
from .planning import deliver


def add_parser(subparsers: Any) -> None:
    summary = "price and check the model's own controls"
    parser = subparsers.add_parser("evaluate", help=summary, description=f"{summary.capitalize()}.")
    parser.add_argument("--timetable", metavar="FILE", help="check the timetable in an earlier plan's JSON instead")
    options.add_model_options(parser)
    note = "Only the time limit acts here. The rest are accepted so that one list of options serves both commands."
    group = parser.add_argument_group("search", note)
    options.add_stop_options(group)
    group.add_argument("--method", choices=METHOD_NAMES, help=argparse.SUPPRESS)
    outputs.add_output_options(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    def replay(inputs: Inputs, cancelled: StopRule) -> pumpcore.Plan:
        schedule = timetable_for(inputs.network, args.timetable) if args.timetable else None
        return pumpcore.evaluate(inputs.network, inputs.scenario, schedule, stop=[*options.stop_rules(args), cancelled])

    return deliver(args, replay)
