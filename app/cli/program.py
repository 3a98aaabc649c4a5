"""Choosing the command, and turning whatever goes wrong into one message and an exit status."""

import argparse
import difflib
import os
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from typing import Any, NoReturn

from pumpcore.errors import PumpPlanError, ScenarioError, SearchFailed

from .. import __version__
from ..log import LibraryErrors, error_details, library_errors, record
from . import console

BAD_INPUT = 2
UNEXPECTED = 3

_COMMANDS = ("optimize", "evaluate", "tariff", "compare", "tradeoff", "backtest", "forecast", "shed")
"""Each is a module here. Only the one that was asked for is imported, as all of them take half a second."""
_EPILOG = """\
With no command, `pumpplan [MODEL or PROJECT]` opens the window.
Try:  pumpplan optimize demo --time-limit 20

exit status: 0 within limits; 1 limits broken; 2 bad input; 3 an unexpected error"""


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviation in a script would stop working on the day that a new flag begins alike.
        super().__init__(**{"allow_abbrev": False, **settings})

    def error(self, message: str) -> NoReturn:
        raise PumpPlanError(f"{message.removeprefix('argument ').rstrip('.')}. See `{self.prog} --help`.")


def build_parser(names: Iterable[str] = _COMMANDS) -> argparse.ArgumentParser:
    parser = _Parser(
        prog="pumpplan",
        description="The cheapest safe 24-hour pump timetable for an EPANET model.",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"PumpPlan {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in names:
        import_module(f".{name}", __package__).add_parser(commands)
    return parser


def run(argv: list[str], began: float) -> int:
    """`began` is when the program started, by `time.monotonic`."""
    console.prepare_streams()
    with library_errors() as logged:
        return _run(argv, began, logged)


def _run(argv: list[str], began: float, logged: LibraryErrors) -> int:
    try:
        if not argv or (argv[0] not in _COMMANDS and not argv[0].startswith("-")):
            return _open_window(argv)
        needed = argv[:1] if argv[0] in _COMMANDS else () if argv[0] == "--version" else _COMMANDS
        args = build_parser(needed).parse_args(argv)
        args.began = began
        return int(args.run(args))
    except SystemExit as done:  # --help and --version
        return int(done.code or 0)
    except SearchFailed as error:
        console.complain(f"{error} {_where(logged.path)}")
        return UNEXPECTED
    except PumpPlanError as error:
        console.complain(f"{error}{_remedy(error)}")
        return BAD_INPUT
    except Exception as error:
        where = _where(record(error_details(error)))
        console.complain(f"something unexpected went wrong ({type(error).__name__}: {error}). {where}")
        return UNEXPECTED


def _where(log: Path | None) -> str:
    return f"The details are in {log}." if log else "The log file could not be written."


def _remedy(error: PumpPlanError) -> str:
    from pumpcore.exchange import Question

    from .price_options import FLAG_OF

    if isinstance(error, Question):
        return f" Answer with {FLAG_OF[error.topic]}."
    if isinstance(error, ScenarioError) and error.field == ("tariff",):
        return " Use --tariff FILE."
    return ""


def _open_window(argv: list[str]) -> int:
    from ..samples import SAMPLES, find_sample

    target = argv[0] if argv else None
    if target is not None and not os.path.exists(target) and not find_sample(target):
        if near := difflib.get_close_matches(target, _COMMANDS, 1):
            raise PumpPlanError(f"'{target}' is not a command. Did you mean '{near[0]}'?")
        raise PumpPlanError(f"{target} does not exist. It is no command, and no sample ({', '.join(SAMPLES)}).")
    if len(argv) > 1:
        raise PumpPlanError(f"The window takes one file and no options. Did you mean `pumpplan optimize {target} ...`?")
    from ..qt_check import require_qt

    require_qt()
    from ..window.launch import run_window

    return run_window(target)
