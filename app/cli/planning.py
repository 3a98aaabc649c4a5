"""What `optimize` and `evaluate` do alike: get one plan, write it, show it and judge it."""

import argparse
from collections.abc import Callable

from pumpcore.evaluation import Plan, accept_model_faults
from pumpcore.reporting import problems_of
from pumpcore.search import StopRule

from . import console, outputs
from .inputs import Inputs, typed_inputs
from .summary import describe

HOLDS, BROKEN = 0, 1


def deliver(args: argparse.Namespace, make: Callable[[Inputs, StopRule], Plan]) -> int:
    """`make` gets the inputs and a stop rule that stands for Ctrl-C."""
    outputs.check_outputs(args)
    inputs = typed_inputs(args)
    with console.stop_on_signal() as cancelled:
        plan = inputs.noted(make(inputs, cancelled))
        if args.accept_model_faults:  # the search is the same either way, and has found them
            plan = accept_model_faults(plan)
        console.say(args, describe(plan))
        outputs.write_plan(plan, args)
    if not plan.holds:
        worst, *others = problems_of(plan)
        more = f" ({len(others)} more)" if others else ""
        way_out = " To plan around the model's faults, add --accept-model-faults." if plan.sound else ""
        console.complain(f"the limits are not met. {worst.message}{more}{way_out}")
    return HOLDS if plan.holds else BROKEN
