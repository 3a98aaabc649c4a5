"""What `tradeoff` and `compare` do alike: end on Ctrl-C with what they have, and write their files."""

import argparse
import contextlib
from collections.abc import Iterator

from pumpcore.errors import Interrupted, PumpPlanError
from pumpcore.evaluation.plan import Plan
from pumpcore.search.stop import Progress, StopRule
from pumpcore.studies.comparison import Comparison
from pumpcore.studies.export import study_bytes
from pumpcore.studies.front import Front

from . import console, outputs

_OF_THE_STUDY = ("json", "csv", "xlsx")


@contextlib.contextmanager
def stoppable() -> Iterator[StopRule]:
    with console.stop_on_signal() as cancelled:
        try:
            yield cancelled
        except Interrupted:
            if cancelled(Progress(0, 0)):
                raise KeyboardInterrupt from None
            raise
        if cancelled(Progress(0, 0)):
            console.note("Stopped early. This is the result so far.")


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
