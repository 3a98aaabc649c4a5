"""Run several methods with several seeds, each run on the same budget."""

from __future__ import annotations

import contextlib
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from dataclasses import dataclass, replace
from typing import Any

from ...epanet.network import Network
from ...errors import Interrupted, PumpPlanError, ScenarioError
from ...evaluation.replay import require_plannable
from ...messages import worded
from ...scenario.scenario import Scenario
from ...scenario.schedule import Schedule
from ...scenario.validate import require, whole
from ...search.methods import ALL_METHODS, FOR_A_PLAN, method_named
from ...search.runtime.child import usable_cores
from ...search.runtime.stop import EvaluationLimit, Progress, Stop, StopRule, TimeLimit, as_rules
from ...search.runtime.supervisor import MAX_WORKERS, run_search
from .comparison import Comparison, MethodRun

COMPARED = FOR_A_PLAN
DEFAULT_EVALUATIONS = 3000
_POLL_SECONDS = 0.1


def compare(
    network: Network,
    scenario: Scenario | None = None,
    *,
    methods: Sequence[str] | None = None,
    runs: int = 5,
    stop: Stop = None,
    seed: int = 0,
    start: Schedule | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    on_update: Callable[[Comparison], None] | None = None,
    workers: int | None = None,
    executor: Executor | None = None,
    options: Mapping[str, Mapping[str, Any]] | None = None,
) -> Comparison:
    """Run each method (by default, all) with the seeds `seed` to `seed + runs - 1`.

    A `TimeLimit` or `EvaluationLimit` in `stop` is the budget of each run; with neither, it is 3,000 evaluations.
    Any other stop rule, or KeyboardInterrupt, ends the study and returns the runs that had finished.
    `on_update` gets the comparison so far after each run. `options` has the settings of each method by its name.

    `workers` runs go at once, each in a process of its own. An `executor` takes the runs instead, and is left open;
    after a stop, those that it has begun in other processes go on to the end of their budget.
    """
    scenario = scenario or Scenario()
    chosen = _checked_methods(methods, options or {})
    whole(runs, "The number of runs", "runs", 1, 10_000)
    whole(seed, "The seed", "seed")
    whole(workers, "The number of workers", "workers", 1, MAX_WORKERS)
    require(workers is None or executor is None, "Give a number of workers or an executor, not both.", "workers")
    require_plannable(network, scenario)

    rules = as_rules(stop)
    seconds = min((rule.seconds for rule in rules if isinstance(rule, TimeLimit)), default=None)
    default = DEFAULT_EVALUATIONS if seconds is None else None
    evaluations = min((rule.evaluations for rule in rules if isinstance(rule, EvaluationLimit)), default=default)
    study = _Study(
        Comparison(chosen, runs, evaluations, seconds),
        tuple(rule for rule in rules if not isinstance(rule, TimeLimit | EvaluationLimit)),
        on_progress,
        on_update,
    )
    budget: tuple[StopRule, ...] = (TimeLimit(seconds),) if seconds else ()
    budget += (EvaluationLimit(evaluations),) if evaluations else ()
    # Seed by seed, so that a study that is stopped early has about as many runs of each method.
    jobs = [
        _Job(network, scenario, method, seed + run, budget, start, dict((options or {}).get(method, {})))
        for run in range(runs)
        for method in chosen
    ]
    if executor is not None:
        return study.run(executor, jobs)
    with ThreadPoolExecutor(workers or usable_cores(), "pumpplan-compare") as threads:
        return study.run(threads, jobs)


def _checked_methods(methods: Sequence[str] | None, options: Mapping[str, Mapping[str, Any]]) -> tuple[str, ...]:
    names = methods.split(",") if isinstance(methods, str) else methods
    chosen = COMPARED if names is None else tuple(name.strip().lower() for name in names)
    require(bool(chosen), "Choose at least one method to compare.", "methods")
    for name in chosen:
        method_named(name, COMPARED, "methods")
        require(chosen.count(name) == 1, worded("The method {name} is given twice.", name=name), "methods")
    for name, settings in options.items():
        require(
            name in chosen,
            worded("There are settings for '{name}', which is not a method being compared.", name=name),
            "options",
        )
        ALL_METHODS[name].resolve(settings)
    return chosen


@dataclass(frozen=True)
class _Job:
    """All that one run needs, as plain values that can be sent to another machine."""

    network: Network
    scenario: Scenario
    method: str
    seed: int
    budget: tuple[StopRule, ...]
    start: Schedule | None
    options: Mapping[str, Any]


def _run(job: _Job, stopped: threading.Event | None) -> MethodRun:
    began = time.monotonic()
    try:
        plan = run_search(
            job.network,
            job.scenario,
            ALL_METHODS[job.method].run,
            stop=(*job.budget, lambda _: stopped is not None and stopped.is_set()),
            seed=job.seed,
            start=job.start,
            workers=1,
            options=job.options,
        )
    except ScenarioError:
        raise  # the question is at fault, and no other run will do better
    except PumpPlanError as error:
        return MethodRun(job.method, job.seed, None, time.monotonic() - began, str(error))
    return MethodRun(job.method, job.seed, replace(plan, method=job.method, seed=job.seed), time.monotonic() - began)


class _Study:
    """Hands the runs to an executor, and gathers them until all are in or a rule says stop."""

    def __init__(
        self,
        empty: Comparison,
        rules: tuple[StopRule, ...],
        on_progress: Callable[[Progress], None] | None,
        on_update: Callable[[Comparison], None] | None,
    ) -> None:
        self._result, self._rules, self._on_progress, self._on_update = empty, rules, on_progress, on_update
        self._began = time.monotonic()

    def run(self, executor: Executor, jobs: Sequence[_Job]) -> Comparison:
        stopped = threading.Event()
        shared = stopped if isinstance(executor, ThreadPoolExecutor) else None  # an event cannot leave this process
        pending: list[Future[MethodRun]] = []
        try:
            with contextlib.suppress(KeyboardInterrupt):
                pending.extend(executor.submit(_run, job, shared) for job in jobs)
                while not self._gather(pending):
                    time.sleep(_POLL_SECONDS)
        finally:
            for future in pending:
                future.cancel()
            stopped.set()
        if not self._result.trials:
            raise Interrupted(worded("The comparison was stopped before any run had finished."))
        return replace(self._result, seconds=time.monotonic() - self._began)

    def _gather(self, pending: list[Future[MethodRun]]) -> bool:
        """Take in the runs that have finished, and say whether the study is over."""
        for future in [future for future in pending if future.done()]:
            pending.remove(future)
            result = self._result
            trials = sorted((*result.trials, future.result()), key=lambda t: (result.methods.index(t.method), t.seed))
            self._result = replace(result, trials=tuple(trials), seconds=time.monotonic() - self._began)
            if self._on_update:
                self._on_update(self._result)
        done, best = self._result.trials, self._result.best
        progress = Progress(
            seconds=time.monotonic() - self._began,
            evaluations=sum(trial.evaluations for trial in done),
            best=best,
            baseline=best.baseline if best else None,
            share=len(done) / (len(done) + len(pending)),
        )
        if self._on_progress:
            self._on_progress(progress)
        return not pending or any(rule(progress) for rule in self._rules)
