"""The files that a command writes."""

import argparse
import os
import sys
import tempfile
import time
from collections.abc import Callable, Collection
from pathlib import Path

from pumpcore.errors import PumpPlanError
from pumpcore.evaluation import Plan
from pumpcore.exchange import result_bytes
from pumpcore.files import write_file
from pumpcore.operations import station_cover

from .console import silence

_DRAWING_SECONDS = 1.0
_INPUTS = {"model": "MODEL", "tariff": "the price file", "demand": "the demand file", "readings": "the readings"}
_KINDS = {
    "inp": "the model with the timetable in it",
    "json": "the result for other programs; - is standard output",
    "csv": "a table",
    "xlsx": "a workbook",
    "pdf": "the printed plan",
}


def add_output_options(parser: argparse.ArgumentParser, *kinds: str) -> None:
    group = parser.add_argument_group("files to write")
    for kind in kinds or _KINDS:
        group.add_argument(f"--{kind}", metavar="FILE", help=_KINDS[kind])
    if "pdf" in (kinds or _KINDS):
        papers = ("A4", "Letter")
        group.add_argument("--paper", type=str.capitalize, choices=papers, default="A4", help="(default: A4)")


def check_outputs(args: argparse.Namespace) -> None:
    """Refuse now what would otherwise fail after minutes of planning, or would destroy an input."""
    taken = {
        os.path.realpath(path): name
        for argument, name in _INPUTS.items()
        if (path := getattr(args, argument, None)) and os.path.isfile(path)
    }
    for kind, target in _targets(args).items():
        if target == "-" and kind in ("xlsx", "pdf"):
            raise PumpPlanError(f"--{kind} needs the name of a file.")
        place = target if target == "-" else os.path.realpath(target)
        # Writing the timetable back into its model is what --inp is for.
        back = kind == "inp" and taken.get(place) == "MODEL" and Path(target).suffix.lower() != ".pumpplan"
        if place in taken and not back and place != os.devnull:
            raise PumpPlanError(f"--{kind} {target} would overwrite {taken[place]}. Give it another name.")
        taken[place] = f"the output of --{kind}"
        if target != "-" and (reason := _unwritable(target)):
            raise PumpPlanError(f"--{kind} {target} cannot be written: {reason}.")
    if getattr(args, "pdf", None):
        from ..qt_check import require_qt

        require_qt(screen=False)


def write_output(target: str, data: bytes) -> None:
    """Write a file in one step. "-" is standard output."""
    if target != "-":
        write_file(target, data)
    elif sys.stdout:
        try:
            sys.stdout.flush()
            sys.stdout.buffer.write(data)
            sys.stdout.buffer.flush()
        except OSError as cause:
            silence(sys.stdout)
            if not isinstance(cause, BrokenPipeError):
                raise PumpPlanError(f"Standard output cannot be written: {cause.strerror}.") from None


def write_plan(plan: Plan, args: argparse.Namespace, skip: Collection[str] = ()) -> None:
    """Write every file that was asked for. One that fails does not keep the others from being written."""
    failures = []
    for kind, target in _targets(args).items():
        try:
            if kind in skip:
                continue
            if kind == "pdf":
                from ..report.pdf import write_pdf
                from ..report.printout import Printout

                write_pdf(Printout(plan, station_cover(plan, _out_of_time(args))), target, args.paper)
            else:
                write_output(target, plan.inp if kind == "inp" else result_bytes(plan, f".{kind}"))
        except PumpPlanError as failure:
            failures.append(str(failure))
    if failures:
        raise PumpPlanError(" ".join(failures))


def _out_of_time(args: argparse.Namespace) -> Callable[[], bool]:
    """Under a time limit, the stations' cover gets what is left but for the time to draw the pages."""
    limit = getattr(args, "time_limit", None)
    return lambda: limit is not None and time.monotonic() > args.began + limit - _DRAWING_SECONDS


def _targets(args: argparse.Namespace) -> dict[str, str]:
    return {kind: target for kind in _KINDS if (target := getattr(args, kind, None)) is not None}


def _unwritable(target: str) -> str | None:
    path = Path(os.path.realpath(target))
    try:
        if not target or target.endswith(("/", os.sep)) or path.is_dir():
            return "it is a folder"
        if os.path.exists(target) and not os.path.isfile(target):  # a device or a pipe
            return None
        if not path.parent.is_dir():
            return f"there is no folder {Path(target).parent}"
        if path.exists():
            if not path.stat().st_mode & 0o222:
                return "it is read-only"
            path.open("ab").close()  # fails on Windows while a spreadsheet has it open
        tempfile.TemporaryFile(dir=path.parent).close()
    except OSError as cause:
        return (cause.strerror or str(cause)).lower()
    return None
