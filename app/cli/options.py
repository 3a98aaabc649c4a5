"""The options that the commands share."""

import argparse
import math
import time

from pumpcore.errors import PumpPlanError
from pumpcore.search import EvaluationLimit, StopRule, TimeLimit

from ..samples import SAMPLES
from .price_options import add_price_options
from .scenario_flags import add_scenario_flags

# Seconds kept back from a time limit: for Python's own start and exit, and for the files that are slow to write.
_RESERVE = 0.4
_RESERVE_FOR = {"xlsx": 0.6, "pdf": 2.0}


def add_model_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("model", metavar="MODEL", help=f"an EPANET .inp, a project, or a sample: {', '.join(SAMPLES)}")
    prices = parser.add_argument_group("prices")
    prices.add_argument("--tariff", metavar="FILE", help="prices in place of the model's, such as time,price rows")
    add_price_options(prices)
    add_scenario_flags(parser, prices)


def add_stop_options(group: argparse._ActionsContainer) -> None:
    add = group.add_argument
    add("--time-limit", type=_seconds, metavar="S", help="end within this many seconds, loading and checking included")
    add("--evaluations", type=positive_int, metavar="N", help="simulate this many days")
    add("--seed", type=_seed, default=0, metavar="N", help="with --evaluations, one seed gives one plan (default: 0)")
    add("--workers", type=positive_int, metavar="N", help="processes that search (default: one a core)")


def add_search_options(parser: argparse.ArgumentParser) -> argparse._ActionsContainer:
    group = parser.add_argument_group("search")
    add_stop_options(group)
    group.add_argument("--setting", action="append", metavar="NAME=V", help="a published method's setting; may repeat")
    group.add_argument("--warm-start", metavar="FILE", help="begin from the timetable in an earlier plan's JSON")
    return group


def settings(args: argparse.Namespace) -> dict[str, str]:
    found = {}
    for text in args.setting or ():
        name, equals, value = text.partition("=")
        if not (name and equals):
            raise PumpPlanError(f"--setting {text}: write it as NAME=VALUE, such as population=50.")
        found[name] = value
    return found


def seconds_left(args: argparse.Namespace) -> float | None:
    """What remains of the time limit for the work itself."""
    if args.time_limit is None:
        return None
    reserve = _RESERVE + sum(seconds for kind, seconds in _RESERVE_FOR.items() if getattr(args, kind, None))
    spent = time.monotonic() - args.began
    # A computer that was slow to start will be slow to finish too.
    left: float = args.time_limit - spent - min(reserve + spent / 2, args.time_limit / 3)
    return max(left, 0.01)


def stop_rules(args: argparse.Namespace) -> list[StopRule]:
    """Call it just before the work begins."""
    rules: list[StopRule] = []
    if (seconds := seconds_left(args)) is not None:
        rules.append(TimeLimit(seconds))
    if args.evaluations is not None:
        rules.append(EvaluationLimit(args.evaluations))
    return rules


def budget(args: argparse.Namespace) -> list[StopRule]:
    """For each of the many searches of a study."""
    rules: list[StopRule] = [TimeLimit(args.time_limit)] if args.time_limit else []
    return [*rules, EvaluationLimit(args.evaluations)] if args.evaluations else rules


def positive_int(text: str) -> int:
    return _whole(text, 1)


def _seed(text: str) -> int:
    return _whole(text, 0)


def _whole(text: str, least: int) -> int:
    if not (text.isdecimal() and len(text) < 19 and int(text) >= least):
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number of {least} or more")
    return int(text)


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not 0 < seconds < 1e9:
        raise argparse.ArgumentTypeError(f"'{text}' is not a number of seconds above 0")
    return seconds
