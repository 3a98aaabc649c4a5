"""Running a back-test: each month is a chain of mornings, and the months go side by side."""

from __future__ import annotations

import contextlib
import datetime
import threading
import time
from collections.abc import Callable, Mapping
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ThreadPoolExecutor, wait
from dataclasses import replace
from typing import Any

from ...clock import DAY, HOUR
from ...epanet.network import Network
from ...errors import Interrupted
from ...exchange.prices import PriceFile
from ...exchange.questions import FileChoices
from ...files import StrPath
from ...messages import Date, worded
from ...scenario.fit import planned_pumps
from ...scenario.scenario import Scenario
from ...scenario.schedule import Schedule
from ...scenario.validate import require, whole
from ...search.methods import FOR_A_PLAN, method_named
from ...search.runtime.child import usable_cores
from ...search.runtime.pool import WorkerPool
from ...search.runtime.stop import AutoTimeLimit, EvaluationLimit, Progress, Stop, StopRule, TimeLimit, as_rules
from ...search.runtime.supervisor import MAX_WORKERS
from .demand import PastDemand, RealDemand
from .journal import Journal
from .morning import PastDay, Planner, run_morning
from .mornings import Mornings, on_any_day
from .prices import DailyPrices, daily_prices
from .result import Backtest

EVALUATIONS_A_PUMP = 16
"""A morning's budget. From yesterday's timetable, half as many again gain little on the demo town."""
FEWEST_EVALUATIONS = 80
"""A descent takes about so many, however few the pumps."""
AFRESH = 2
"""Times the budget, for a morning with no timetable to begin from. Its first descent would often be cut short."""
MOST_DAYS = 3660
"""A longer range is a slip of the keyboard."""
_POLL_SECONDS = 0.1
_STOPPED = worded("The back-test was stopped before any day had finished.")


def backtest(
    network: Network,
    scenario: Scenario | None = None,
    *,
    first: datetime.date,
    last: datetime.date,
    prices: PriceFile | StrPath | None = None,
    choices: FileChoices | None = None,
    demand: PastDemand | StrPath | None = None,
    method: str = "auto",
    stop: Stop = None,
    seed: int = 0,
    start: Schedule | None = None,
    options: Mapping[str, Any] | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    on_update: Callable[[Backtest], None] | None = None,
    workers: int | None = None,
    executor: Executor | None = None,
    journal: StrPath | None = None,
    forecast: bool = True,
    levels_only: bool = False,
) -> Backtest:
    """Plan every morning from `first` to `last`, and run each day beside the model's own controls.

    `prices` is a price file, read with `choices`; without one, every day has the scenario's tariff. `demand` is a
    historian's export, with the demand that came. Without `forecast`, the plans are made for the model's demand. With
    `levels_only`, a morning knows neither which pumps are running nor yesterday's timetable.

    A `TimeLimit` or `EvaluationLimit` in `stop` is the budget of each morning. Any other stop rule, or
    KeyboardInterrupt, ends the study and returns the days that had finished. Those are kept in the file `journal`,
    from which the same call goes on; delete it once the result is safe. `on_update` gets the result after each day.

    `workers` days go at once, each of another month. An `executor` takes the days instead, and is left open.
    """
    began, scenario = time.monotonic(), on_any_day(network, scenario or Scenario())
    dates = days_between(first, last)
    require(scenario.hours >= DAY // HOUR, "The plans of a back-test must be at least 24 hours long.", "hours")
    whole(workers, "The number of workers", "workers", 1, MAX_WORKERS)
    require(workers is None or executor is None, "Give a number of workers or an executor, not both.", "workers")
    planner = _planner(network, scenario, method, stop, seed, options)
    rules = [rule for rule in as_rules(stop) if not isinstance(rule, TimeLimit | EvaluationLimit | AutoTimeLimit)]

    def check() -> None:
        if any(rule(Progress(time.monotonic() - began, 0)) for rule in rules):
            raise Interrupted(_STOPPED)

    daily = DailyPrices()
    if prices is not None:
        file = prices if isinstance(prices, PriceFile) else PriceFile.open(prices)
        daily = daily_prices(file, replace(choices or FileChoices(), start=scenario.start or 0), dates, check)
    past = demand if demand is None or isinstance(demand, PastDemand) else PastDemand.read(network, demand)
    came = RealDemand(network, scenario, past, dates, forecast)
    mornings = Mornings(network, scenario, dates, daily, came, planner, start, levels_only)
    kept = Journal(journal, mornings.inputs)
    days = kept.load()
    result = Backtest(
        network=network,
        days=days,
        scenario=replace(scenario, currency=mornings.currency),
        first=first,
        last=last,
        planner=planner,
        prices=daily.name,
        demand=came.source,
        left_out=daily.missing,
        notices=(*daily.notices, *came.notices),
        resumed=len(days),
    )
    study = _Study(result, mornings, kept, rules, on_progress, on_update, began)
    if executor is not None:
        return study.run(executor)
    with ThreadPoolExecutor(workers or usable_cores(), "pumpplan-backtest") as threads:
        return study.run(threads)


def days_between(first: datetime.date, last: datetime.date) -> list[datetime.date]:
    count, ends = (last - first).days + 1, {"first": Date(first), "last": Date(last)}
    require(count > 0, worded("The last day, {last}, is before the first, {first}.", **ends), "last")
    require(count <= MOST_DAYS, worded("From {first} to {last} is more than ten years.", **ends), "last")
    return [first + datetime.timedelta(days=k) for k in range(count)]


def _planner(
    network: Network, scenario: Scenario, method: str, stop: Stop, seed: int, options: Mapping[str, Any] | None
) -> Planner:
    chosen = method_named(method, FOR_A_PLAN)
    whole(seed, "The seed", "seed", 0, 2**63)
    usual = max(FEWEST_EVALUATIONS, EVALUATIONS_A_PUMP * len(planned_pumps(network, scenario)))
    budget = tuple(rule for rule in as_rules(stop) if isinstance(rule, TimeLimit | EvaluationLimit))
    if budget or chosen.evaluations:
        budget = budget or (EvaluationLimit(chosen.evaluations or usual),)
        return Planner(method, budget, budget, seed, chosen.resolve(options))
    return Planner(method, (EvaluationLimit(usual),), (EvaluationLimit(AFRESH * usual),), seed, chosen.resolve(options))


class _Study:
    """Keeps one day of each month with the executor, until all are in or a rule says stop."""

    def __init__(
        self,
        result: Backtest,
        mornings: Mornings,
        journal: Journal,
        rules: list[StopRule],
        on_progress: Callable[[Progress], None] | None,
        on_update: Callable[[Backtest], None] | None,
        began: float,
    ) -> None:
        self._result, self._mornings, self._journal, self._rules = result, mornings, journal, rules
        self._on_progress, self._on_update, self._began = on_progress, on_update, began

    def run(self, executor: Executor) -> Backtest:
        stopped, pool, pending = threading.Event(), WorkerPool(), set[Future[PastDay]]()
        shared = (pool, stopped) if isinstance(executor, ThreadPoolExecutor) else (None, None)  # not to be pickled
        try:
            with contextlib.suppress(KeyboardInterrupt):
                self._update()
                ready = self._mornings.to_begin_with(self._result.days)
                while (ready or pending) and not self._told_to_stop():
                    pending |= {executor.submit(run_morning, morning, *shared) for morning in ready}
                    finished, pending = wait(pending, _POLL_SECONDS, FIRST_COMPLETED)
                    days = [self._take(future.result()) for future in finished]
                    ready = [morning for day in days if (morning := self._mornings.after(day))]
        finally:
            for future in pending:
                future.cancel()
            stopped.set()
            pool.close()
            self._journal.save(self._result.days)
        if not self._result.days:
            raise Interrupted(_STOPPED)
        return replace(self._result, seconds=time.monotonic() - self._began)

    def _take(self, day: PastDay) -> PastDay:
        self._result = replace(self._result, days=tuple(sorted((*self._result.days, day), key=lambda each: each.date)))
        self._journal.note(self._result.days)
        self._update()
        return day

    def _update(self) -> None:
        if self._on_update and self._result.days:
            self._on_update(self._result)

    def _told_to_stop(self) -> bool:
        progress = Progress(time.monotonic() - self._began, 0, share=len(self._result.days) / self._result.days_asked)
        if self._on_progress:
            self._on_progress(progress)
        return any(rule(progress) for rule in self._rules)
