"""What `tradeoff` and `compare` do alike: write their files."""

import argparse

from pumpcore.errors import PumpPlanError
from pumpcore.evaluation import Plan
from pumpcore.studies import Comparison, Front, study_bytes

from . import outputs

_OF_THE_STUDY = ("json", "csv", "xlsx")


def write_study(study: Front | Comparison, plan: Plan | None, args: argparse.Namespace) -> None:
    """--inp and --pdf get the plan. A file that fails does not keep the others from being written."""
    failures = []
    for kind in (*_OF_THE_STUDY, None):
        try:
            if kind is None and plan:
                outputs.write_plan(plan, args, skip=_OF_THE_STUDY)
            elif kind and (target := getattr(args, kind)) is not None:
                outputs.write_output(target, study_bytes(study, f".{kind}"))
        except PumpPlanError as failure:
            failures.append(str(failure))
    if failures:
        raise PumpPlanError(" ".join(failures))
