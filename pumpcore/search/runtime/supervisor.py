"""Running a method in worker processes: progress, stop rules, crashes, and the choice of the final plan."""

from __future__ import annotations

import contextlib
import logging
import pickle
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from queue import Empty, SimpleQueue
from typing import Any

from ...epanet.network import Network
from ...errors import Interrupted, SearchFailed
from ...evaluation.diagnosis.easing import relaxation
from ...evaluation.plan import Plan
from ...evaluation.replay import require_plannable
from ...messages import Measure, Wording, worded
from ...scenario.fit import horizon_of
from ...scenario.scenario import Scenario
from ...scenario.schedule import Schedule
from ...scenario.validate import whole
from ..shortlist import Shortlist, beats_own_controls, comes_closer
from ..timetables.workload import Workload
from .child import Child, usable_cores
from .context import Search
from .job import Job
from .pool import WorkerPool
from .stage_log import StageTotals, log_stages
from .stop import AutoTimeLimit, EvaluationLimit, Progress, Stop, StopRule, TimeLimit, as_rules, seconds_allowed

HANG_SECONDS = 120.0
"""A worker that shows no progress for this long is replaced."""
MAX_WORKERS = 256
_REPLACEMENTS = 3
_TICK = 0.1
_KEEP = worded(
    "No timetable that was found beats the model's own controls, and they meet the limits. The plan is to keep them."
)
_CLOSEST = worded(
    "No timetable that was found comes closer to the limits than the model's own controls, which are shown."
)
_NONE_TRIED = worded("No timetable had been tried when planning ended. These are the model's own controls.")
_UNCHECKED = worded("Planning ended before the plan was checked against other demand. Give it more time.")
_TOO_SOON = Wording(
    "planning_too_short",
    "Planning ended after {seconds}, before EPANET had simulated the model's own day. Give it more time.",
)

_log = logging.getLogger(__name__)
_log.addHandler(logging.NullHandler())


def run_search(
    network: Network,
    scenario: Scenario,
    method: Callable[[Search], None],
    *,
    stop: Stop = None,
    seed: int = 0,
    start: Schedule | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    workers: int | None = None,
    options: Mapping[str, Any] | None = None,
    on_message: Callable[[Any], None] | None = None,
    on_interrupt: Callable[[], None] | None = None,
    baseline: Plan | None = None,
    pool: WorkerPool | None = None,
) -> Plan:
    """Every worker runs `method`, with a seed of its own and an equal share of the evaluations.

    Ctrl-C ends the search with the best plan so far. A caller that has more searches to run learns of it through
    `on_interrupt`.
    """
    whole(workers, "The number of workers", "workers", 1, MAX_WORKERS)
    whole(seed, "The seed", "seed", 0, 2**63)
    require_plannable(network, scenario)
    rules = as_rules(stop)
    time_limits = tuple(rule for rule in rules if isinstance(rule, TimeLimit | AutoTimeLimit))
    budget = min((rule.evaluations for rule in rules if isinstance(rule, EvaluationLimit)), default=None)
    count = min(workers or usable_cores(), budget or MAX_WORKERS)
    shortlist = Shortlist(Workload.of(scenario, start, horizon_of(network, scenario)))
    pool = pool or WorkerPool(keeps=False)
    team, began = _Team(network, pool, shortlist, time_limits, budget, on_message), time.time()
    own = baseline and (baseline.baseline or baseline)
    if own and own.keeps_controls and own.network.data == network.data and own.scenario == scenario:
        team.take_baseline(replace(own, evaluations=0, seconds=0.0))
    # The workers keep to the budget themselves. Waiting for all of them is what makes a run repeatable.
    rules = tuple(rule for rule in rules if not isinstance(rule, EvaluationLimit))
    try:
        for k in range(count):
            share = None if budget is None else budget // count + (k < budget % count)
            team.hire(Job(network, scenario, method, seed, share, began, time_limits, start, options, k, count, None))
        shown = -_TICK
        while team.working:
            team.listen(_TICK / 4)
            progress = team.progress()
            if on_progress and progress.seconds - shown >= _TICK:
                shown = progress.seconds
                on_progress(progress)
            if any(rule(progress) for rule in rules):
                break
    except KeyboardInterrupt:
        if on_interrupt:
            on_interrupt()
    finally:
        team.dismiss()
    if on_progress:
        on_progress(team.progress())
    return replace(team.result(), seed=seed)


@dataclass(eq=False)
class _Member:
    """A process for as long as it has one job."""

    child: Child
    job: Job
    working: bool = True
    failed: bool = False
    evaluations: int = 0
    pulses: int = 0
    stages: Mapping[str, StageTotals] = field(default_factory=dict)
    last_progress: float = field(default_factory=time.monotonic)


class _Team:
    def __init__(
        self,
        network: Network,
        pool: WorkerPool,
        shortlist: Shortlist,
        time_limits: tuple[StopRule, ...],
        budget: int | None,
        on_message: Callable[[Any], None] | None,
    ) -> None:
        self._network, self._pool, self._on_message = network, pool, on_message
        self._time_limits, self._budget = time_limits, budget
        self._began, self._slowness = time.monotonic(), 1.0
        self._mail: SimpleQueue[tuple[_Member, str, Any]] = SimpleQueue()
        self._members: list[_Member] = []
        self._baseline: Plan | None = None
        self._kept: Plan | None = None
        self._shortlist = shortlist
        self._estimates: dict[int, float] = {}
        self._history: list[tuple[float, int, float]] = []
        self._faults: list[str] = []

    @property
    def working(self) -> bool:
        """Those who wait for a baseline that nobody is simulating any more do not count."""
        return any(member.working and (self._baseline or not member.job.waits) for member in self._members)

    @property
    def best(self) -> Plan | None:
        found = self._shortlist.result()
        return self._kept if self._kept and not (found and beats_own_controls(found, self._kept)) else found

    def hire(self, job: Job) -> None:
        member = _Member(self._pool.take(), replace(job, baseline=self._baseline))
        self._members.append(member)
        member.child.begin(member.job, lambda kind, value: self._mail.put((member, kind, value)))

    def take_baseline(self, baseline: Plan) -> None:
        self._baseline = base = replace(baseline, network=self._network, baseline=None)
        self._kept = replace(base, baseline=base) if base.sound else None

    def dismiss(self) -> None:
        self._let_go([member for member in self._members if member.working])
        while not self._mail.empty():
            self._take(*self._mail.get())
        log_stages((member.job.worker, member.stages) for member in self._members)

    def progress(self) -> Progress:
        seconds, evaluations = time.monotonic() - self._began, sum(member.evaluations for member in self._members)
        allowed = seconds_allowed(self._time_limits, self._baseline, self._slowness)
        shares = [used / limit for used, limit in ((seconds, allowed), (evaluations, self._budget)) if limit]
        share = min(1.0, max(shares)) if shares else None
        return Progress(seconds, evaluations, self.best, self._baseline, share, allowed)

    def listen(self, timeout: float) -> None:
        with contextlib.suppress(Empty):
            self._take(*self._mail.get(timeout=timeout))
        # While mail waits, as after a slow `on_progress`, a worker's silence proves nothing.
        for member in self._members if self._mail.empty() else ():
            if member.working and time.monotonic() - member.last_progress > HANG_SECONDS:
                self._replace(member, worded("stopped responding"))

    def _take(self, member: _Member, kind: str, value: Any) -> None:
        if kind == "beat":
            pulses, evaluations, estimate, member.stages = value
            if (evaluations, pulses) != (member.evaluations, member.pulses):
                member.evaluations, member.pulses, member.last_progress = evaluations, pulses, time.monotonic()
            if estimate is not None:
                self._estimates[member.job.worker] = estimate
        elif kind == "baseline" and (self._baseline is None or value.margin):
            if self._baseline is None:
                self._tell_others(member, "baseline", pickle.dumps(value))
            self.take_baseline(value)
        elif kind == "slowness":
            self._slowness = max(self._slowness, value)
            if allowed := seconds_allowed(self._time_limits, self._baseline, self._slowness):
                self._tell_others(None, "deadline", member.job.began + allowed)
        elif kind == "plan":
            self._consider(member, replace(value, network=self._network, baseline=self._baseline))
        elif kind == "message" and self._on_message:
            self._on_message(value)
        elif member.working and kind == "refused":
            raise value
        elif member.working and kind == "done":
            self._let_go([member])
        elif member.working and kind in ("failed", "gone"):
            self._replace(
                member,
                worded("failed ({reason})", reason=value.strip().splitlines()[-1]) if value else worded("crashed"),
                value or "",
            )

    def _consider(self, member: _Member, plan: Plan) -> None:
        if not (self._shortlist.take(plan, member.job.worker) and plan.sound):
            return
        cheapest, chosen = self._shortlist.cheapest, self._shortlist.chosen
        assert cheapest and chosen
        if not self._history or self._history[-1][2] != chosen.cost.total:
            progress = self.progress()
            self._history.append((progress.seconds, progress.evaluations, chosen.cost.total))
        if self._budget is None:
            self._tell_others(member, "rivals", (cheapest.schedule, chosen.schedule))

    def _tell_others(self, member: _Member | None, kind: str, value: object) -> None:
        for other in self._members:
            if other is not member and other.working:
                other.child.send(kind, value)

    def _let_go(self, members: list[_Member]) -> None:
        for member in members:
            member.working = False
        self._pool.give_back([member.child for member in members])

    def _replace(self, member: _Member, what: str, traceback: str = "") -> None:
        member.working, member.failed = False, True
        member.child.end()
        self._faults.append(worded("A planning process {what}.", what=what))
        _log.error("%s\n%s", self._faults[-1], traceback)
        job = member.job
        left = None if job.budget is None else job.budget - member.evaluations
        if len(self._faults) <= _REPLACEMENTS and left != 0:
            found = self._shortlist.cheapest.schedule if self._shortlist.cheapest else None
            self.hire(replace(job, seed=job.seed + len(self._faults), budget=left, found=found))

    def result(self) -> Plan:
        plan, progress = self.best, self.progress()
        searched = any(member.evaluations for member in self._members if not member.failed)
        nothing_found = self._shortlist.cheapest is None
        if self._faults and (nothing_found or (plan is self._kept and not searched)):
            raise SearchFailed(worded("{faults} No plan had been found yet.", faults=self._faults[-1]))
        if plan is None and self._baseline is None:
            raise Interrupted(_TOO_SOON(seconds=Measure(progress.seconds, "s", 1)))
        notices = [
            worded("{fault} The best plan so far was kept.", fault=fault) for fault in dict.fromkeys(self._faults)
        ]
        base = self._baseline
        assert base
        if plan is None or nothing_found or (not base.sound and comes_closer(base, plan)):
            notices.append(_NONE_TRIED if nothing_found else _CLOSEST)
            plan = base
        elif plan is self._kept:
            plan = replace(plan, notices=(_KEEP, *plan.notices))
        elif plan.sound and not (plan.margin or plan.keeps_controls) and plan.scenario.limits.demand_margin_in_force:
            notices.append(_UNCHECKED)
        return replace(
            plan,
            baseline=base,
            notices=(*plan.notices, *notices),
            estimate=min(self._estimates.values(), default=None),
            relaxation=relaxation(plan),
            evaluations=progress.evaluations,
            seconds=progress.seconds,
            history=tuple(self._history),
        )
