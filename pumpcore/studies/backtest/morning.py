"""One morning: make the plan from the forecast, then let it and the own controls meet the demand that came."""

from __future__ import annotations

import datetime
import os
import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from multiprocessing.util import Finalize
from typing import Any, Literal

from ...epanet.network import Network
from ...errors import Interrupted, SearchFailed
from ...evaluation.plan import Plan
from ...evaluation.states import stop_when
from ...messages import message_of
from ...reporting.problems import problems_of
from ...scenario.scenario import Scenario
from ...scenario.schedule import Schedule
from ...search.look_ahead import looking_ahead
from ...search.methods import ALL_METHODS
from ...search.runtime.pool import WorkerPool
from ...search.runtime.stop import StopRule
from ...search.runtime.supervisor import run_search
from .expected import Expected
from .peaks import with_peaks
from .real_day import Outcome, run_day
from .state import State

Verdict = Literal["within_limits", "own_controls", "breaks_limits", "no_plan"]


@dataclass(frozen=True)
class Planner:
    """How each morning's plan is made."""

    method: str
    budget: tuple[StopRule, ...]
    budget_afresh: tuple[StopRule, ...]
    """For a morning with no timetable to begin from."""
    seed: int
    options: Mapping[str, Any]


@dataclass(frozen=True)
class Morning:
    """All that one day needs, as plain values that can be sent to another machine."""

    network: Network
    date: datetime.date
    scenario: Scenario
    """With the day's prices, and the demand that came."""
    expected: Expected
    planner: Planner
    start: Schedule | None
    planned: State
    own: State


@dataclass(frozen=True)
class PastDay:
    date: datetime.date
    month: datetime.date
    """The first day of its billing month."""
    verdict: Verdict
    """Of the morning. "own_controls" is the advice to keep them. With "breaks_limits" the closest plan was run, and
    with "no_plan" the own controls."""
    problem: str
    """Why there was no plan within limits."""
    schedule: Schedule | None
    """The timetable that was run, if one was."""
    expected_cost: float | None
    """What the morning's plan said, unless that was for more than the day."""
    planned: Outcome
    own: Outcome

    @property
    def held(self) -> bool:
        return self.verdict in ("within_limits", "own_controls")


def month_of(date: datetime.date, scenario: Scenario) -> datetime.date:
    """The day on which a date's billing month begins."""
    day = scenario.tariff.billing_day
    return (date - datetime.timedelta(day - 1)).replace(day=day)


def run_morning(morning: Morning, pool: WorkerPool | None, stop: threading.Event | None) -> PastDay:
    """In another process there is neither the caller's `pool` nor its Stop."""
    stopped = (stop or threading.Event()).is_set
    network, scenario, check = morning.network, morning.scenario, stop_when(stopped)
    plan: Plan | None = None
    verdict: Verdict
    try:
        plan = _plan(morning, pool or _pool_of_process(os.getpid()), stopped)
    except (Interrupted, SearchFailed) as error:
        verdict, problem = "no_plan", message_of(error)
    else:
        verdict = "breaks_limits" if not plan.holds else "own_controls" if plan.keeps_controls else "within_limits"
        problem = "" if plan.holds else problems_of(plan)[0].message
    return PastDay(
        date=morning.date,
        month=month_of(morning.date, scenario),
        verdict=verdict,
        problem=problem,
        schedule=plan.schedule if plan and not plan.keeps_controls else None,
        expected_cost=plan.cost.total if plan and not plan.horizon.several_days else None,
        planned=run_day(network, scenario, morning.planned, plan, check),
        own=run_day(network, scenario, morning.own, None, check),
    )


def _plan(morning: Morning, pool: WorkerPool, stopped: Callable[[], bool]) -> Plan:
    network, planner, state = morning.network, morning.planner, morning.planned
    asked = morning.expected.applied_to(with_peaks(network, state.applied_to(morning.scenario), state.peaks))

    def search(scenario: Scenario, _until: float = 1.0) -> Plan:
        """Nobody waits for one day of a back-test, so each search gets the whole budget."""
        return run_search(
            network,
            scenario,
            ALL_METHODS[planner.method].run,
            stop=(*(planner.budget if morning.start else planner.budget_afresh), lambda _: stopped()),
            seed=planner.seed,
            start=morning.start,
            workers=1,
            options=planner.options,
            pool=pool,
        )

    return looking_ahead(network, asked, search, stopped) if asked.look_ahead else search(asked)


@cache
def _pool_of_process(pid: int) -> WorkerPool:
    """It lasts as long as an executor's process, so that no day has to start a planning process."""
    pool = WorkerPool()
    Finalize(None, pool.close, exitpriority=0)  # `atexit` does not run in a process that `multiprocessing` forked
    return pool
