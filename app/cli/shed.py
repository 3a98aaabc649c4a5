"""`pumpplan shed`: what a demand response costs, and the most that can be shed safely."""

import argparse
from typing import Any

import pumpcore
from pumpcore.errors import PumpPlanError
from pumpcore.exchange import json_bytes
from pumpcore.search import EvaluationLimit, StopRule, TimeLimit
from pumpcore.studies import ShedStudy

from . import console, options, outputs
from .inputs import load_inputs
from .planning import BROKEN, HOLDS
from .summary import bullets

_DESCRIPTION = """Plan the day without the demand response of --shed, with it, and with as little power in its hours as
is safe. Here --time-limit and --evaluations are for each of those plans, of which there are up to seven. --json gets
the study; the other files get the plan with the shed as asked."""


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("shed", help="what a demand response costs", description=_DESCRIPTION)
    options.add_model_options(parser)
    options.add_stop_options(parser.add_argument_group("search"))
    outputs.add_output_options(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    outputs.check_outputs(args)
    inputs = load_inputs(args)
    if inputs.scenario.limits.shed is None:
        raise PumpPlanError("Say when to shed and to what power, as in --shed 17:00-19:00=50.")
    budget: list[StopRule] = [TimeLimit(args.time_limit)] if args.time_limit else []
    budget += [EvaluationLimit(args.evaluations)] if args.evaluations else []
    args.time_limit = None  # it is not for the whole command, so the PDF need not hurry
    with console.stop_on_signal() as cancelled:
        with console.ProgressBar() as bar:
            study = pumpcore.study_shed(
                inputs.network,
                inputs.scenario,
                stop=budget,
                cancel=cancelled,
                seed=args.seed,
                workers=args.workers,
                on_progress=bar,
            )
        notices = bullets("Notices", [*inputs.notices, *study.remarks])
        console.say(args, f"{_describe(study)}\n\n{notices}".rstrip())
        if args.json is not None:
            outputs.write_output(args.json, json_bytes(study.as_json()))
        if study.asked:
            outputs.write_plan(inputs.noted(study.asked), args, skip=("json",))
    if study.asked and study.safe(study.asked):
        return HOLDS
    console.complain("no safe plan was found for that shed.")
    return BROKEN


def _describe(study: ShedStudy) -> str:
    rows = [["Plan", "Draws (kW)", "Sheds (kW)", "Cost", "Extra cost", "Result"]]
    for name, plan in study.rows:
        figures = [f"{study.power(plan):,.1f}", f"{study.relief(plan):,.1f}", f"{plan.cost.total:,.2f}"]
        rows.append([name, *figures, f"{study.extra_cost(plan):,.2f}" if plan.holds else "-", study.verdict(plan)])
    return f"The highest power of all pumps together, {study.shed.window}.\n\n{console.table(rows)}"
