"""The library's entry points."""

from __future__ import annotations

import tempfile
import time
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .epanet.network import Network
from .epanet.reader import MAX_MODEL_BYTES, read_network
from .errors import Interrupted, ModelError
from .evaluation.plan import Plan
from .evaluation.replay import Evaluator
from .files import StrPath, read_file, write_file
from .messages import Measure, Wording, worded
from .scenario.scenario import Scenario
from .scenario.schedule import Schedule
from .search.look_ahead import looking_ahead
from .search.methods import FOR_A_PLAN, method_named
from .search.runtime.pool import WorkerPool
from .search.runtime.stop import Limit, Progress, Stop, TimeLimit, as_rules, time_left
from .search.runtime.supervisor import run_search
from .studies.compare.comparison import Comparison
from .studies.tradeoff.front import Front

if TYPE_CHECKING:
    from wntr.network import WaterNetworkModel

    from .studies.backtest.result import Backtest

_UNFINISHED = Wording("day_unfinished", "EPANET had not finished the day after {seconds}. Give it more time.")


def load(source: StrPath | WaterNetworkModel) -> Network:
    """Open an EPANET .inp file, or a wntr `WaterNetworkModel` as wntr would write it."""
    if hasattr(source, "junction_name_list"):
        from wntr.network import write_inpfile

        with tempfile.TemporaryDirectory(prefix="pumpplan-") as folder:
            write_inpfile(source, str(path := Path(folder, "model.inp")))
            return read_network(path.read_bytes(), Path(getattr(source, "name", None) or "model").stem)
    data = read_file(source, MAX_MODEL_BYTES, worded("model"), ModelError)
    return read_network(data, Path(source).stem, Path(source).absolute())


def evaluate(
    network: Network,
    scenario: Scenario | None = None,
    schedule: Schedule | None = None,
    *,
    baseline: Plan | None = None,
    stop: Stop = None,
) -> Plan:
    """Price and check a timetable, or with none the model's own controls.

    `baseline`, from an earlier plan for the same scenario, saves simulating it again. If a stop rule fires, this
    raises `Interrupted`.
    """
    began, rules = time.monotonic(), as_rules(stop)

    def check() -> None:
        progress = Progress(time.monotonic() - began, 0)
        if any(rule(progress) for rule in rules):
            raise Interrupted(_UNFINISHED(seconds=Measure(progress.seconds, "s", 1)))

    evaluator = Evaluator(network, scenario or Scenario(), check if rules else None, baseline)
    plan = evaluator.with_margin(evaluator.baseline) if schedule is None else evaluator.replay(schedule)
    return replace(plan, evaluations=1, seconds=time.monotonic() - began)


def optimize(
    network: Network,
    scenario: Scenario | None = None,
    *,
    method: str = "auto",
    stop: Stop = None,
    seed: int = 0,
    start: Schedule | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    workers: int | None = None,
    options: Mapping[str, Any] | None = None,
    baseline: Plan | None = None,
    pool: WorkerPool | None = None,
) -> Plan:
    """The cheapest timetable found that keeps the limits, or else the closest one: see `Plan.holds`.

    It searches in `workers` child processes, one a core by default, until a rule in `stop` fires or Ctrl-C is
    pressed. With no `TimeLimit` or `EvaluationLimit`, `auto` ends when it stalls, and a published method at its
    paper's budget. `start` is a timetable to begin from. `options` are a published method's settings.

    Two things let the search begin sooner: a `baseline` from an earlier plan for the same scenario, and a `pool` that
    keeps the processes from one search to the next.
    """
    chosen = method_named(method, FOR_A_PLAN)
    options = chosen.resolve(options)
    rules, workers = chosen.stop_and_workers(stop, workers)
    asked, began, ended_by_user = scenario or Scenario(), time.monotonic(), False
    latest = [Progress(0.0, 0)]

    def end() -> None:
        nonlocal ended_by_user
        ended_by_user = True

    def asked_to_stop(progress: Progress | None = None) -> bool:
        """Between two searches, the rules are asked with the last progress."""
        latest[0] = progress or latest[0]
        if any(rule(latest[0]) for rule in rules if not isinstance(rule, Limit)):
            end()
        return ended_by_user

    def search(own: Scenario, until: float = 1.0) -> Plan:
        """It ends when that share of a time limit has passed, which began with the first search."""

        def report(progress: Progress) -> None:
            if on_progress:  # a longer plan, from looking ahead, is no answer to what was asked
                on_progress(progress if own.hours == asked.hours else replace(progress, best=None, baseline=None))

        spent = time.monotonic() - began if asked.look_ahead else 0.0
        limits = (rule for rule in rules if isinstance(rule, Limit))
        return run_search(
            network,
            own,
            chosen.run,
            stop=[
                *(time_left(rule, until, spent) if isinstance(rule, TimeLimit) else rule for rule in limits),
                asked_to_stop,
            ],
            seed=seed,
            start=start,
            on_progress=report,
            on_interrupt=end,
            workers=workers,
            options=options,
            baseline=baseline,
            pool=pool,
        )

    plan = looking_ahead(network, asked, search, asked_to_stop) if asked.look_ahead else search(asked)
    return replace(plan, method=method)


def export(result: Plan | Front | Comparison | Backtest, path: StrPath) -> None:
    """Write .csv, .xlsx or .json, or a plan as .inp, by the suffix. An old file is replaced whole or not at all."""
    if not isinstance(result, Plan):
        from .studies.export import write_study

        write_study(result, path)
    elif Path(path).suffix.lower() == ".inp":
        write_file(path, result.inp)
    else:
        from .exchange.results import write_result

        write_result(result, path)
