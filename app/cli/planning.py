"""What `optimize` and `evaluate` do alike: get one plan, write it, show it and judge it."""

import argparse
from collections.abc import Callable

from pumpcore.evaluation import Plan
from pumpcore.search import StopRule

from . import console, outputs
from .inputs import Inputs, load_inputs
from .summary import describe

HOLDS, BROKEN = 0, 1


def deliver(args: argparse.Namespace, make: Callable[[Inputs, StopRule], Plan]) -> int:
    """`make` gets the inputs and a stop rule that stands for Ctrl-C."""
    outputs.check_outputs(args)
    inputs = load_inputs(args)
    with console.stop_on_signal() as cancelled:
        plan = inputs.noted(make(inputs, cancelled))
        console.say(args, describe(plan))
        outputs.write_plan(plan, args)
    if not plan.holds:
        more = f" ({len(plan.violations) - 1} more)" if len(plan.violations) > 1 else ""
        console.complain(f"the limits are not met. {plan.violations[0].message}{more}")
    return HOLDS if plan.holds else BROKEN
