"""Running a method in worker processes: progress, stop rules, crashes, and the choice of the final plan."""

from __future__ import annotations

import contextlib
import logging
import os
import time
from collections.abc import Callable, Mapping
from dataclasses import replace
from queue import Empty, SimpleQueue
from typing import Any

from ...epanet.network import Network
from ...errors import Interrupted, SearchFailed
from ...evaluation.easing import relaxation
from ...evaluation.plan import Plan
from ...evaluation.replay import require_plannable
from ...messages import Measure, Wording
from ...scenario.fit import start_clock
from ...scenario.scenario import Scenario
from ...scenario.schedule import Schedule
from ...scenario.validate import whole
from ..shortlist import Shortlist, beats_own_controls
from ..timetables.effort import Effort
from .child import Child
from .context import Search
from .stop import EvaluationLimit, Progress, Stop, TimeLimit, as_rules
from .worker import Job

HANG_SECONDS = 120.0
"""A worker that shows no progress for this long is replaced."""
MAX_WORKERS = 256
_REPLACEMENTS = 3
_TICK = 0.1
_KEEP = (
    "No timetable that was found beats the model's own controls, and they meet the limits. The plan is to keep them."
)
_CLOSEST = "No timetable that was found comes closer to the limits than the model's own controls, which are shown."
_NONE_TRIED = "No timetable had been tried when planning ended. These are the model's own controls."
_UNCHECKED = "Planning ended before the plan was checked against other demand. Give it more time."
_TOO_SOON = Wording(
    "planning_too_short",
    "Planning ended after {seconds}, before EPANET had simulated the model's own day. Give it more time.",
)

_log = logging.getLogger(__name__)
_log.addHandler(logging.NullHandler())


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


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
) -> Plan:
    """Every worker runs `method`, with a seed of its own and an equal share of the evaluations."""
    whole(workers, "The number of workers", "workers", 1, MAX_WORKERS)
    whole(seed, "The seed", "seed", 0, 2**63)
    require_plannable(network, scenario)
    rules = as_rules(stop)
    seconds = min((rule.seconds for rule in rules if isinstance(rule, TimeLimit)), default=None)
    budget = min((rule.evaluations for rule in rules if isinstance(rule, EvaluationLimit)), default=None)
    count = min(workers or usable_cores(), budget or MAX_WORKERS)
    shortlist = Shortlist(Effort.of(scenario, start, start_clock(network, scenario)))
    team = _Team(network, shortlist, seconds, budget, on_message)
    deadline = None if seconds is None else time.time() + seconds
    # The workers keep to the budget themselves. Waiting for all of them is what makes a run repeatable.
    rules = tuple(rule for rule in rules if not isinstance(rule, EvaluationLimit))
    try:
        for k in range(count):
            share = None if budget is None else budget // count + (k < budget % count)
            team.hire(Job(network, scenario, method, seed, share, deadline, start, options, k, count))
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
        pass
    finally:
        team.dismiss()
    if on_progress:
        on_progress(team.progress())
    return replace(team.result(), seed=seed)


class _Team:
    def __init__(
        self,
        network: Network,
        shortlist: Shortlist,
        seconds: float | None,
        budget: int | None,
        on_message: Callable[[Any], None] | None,
    ) -> None:
        self._network, self._seconds, self._budget, self._on_message = network, seconds, budget, on_message
        self._began = time.monotonic()
        self._mail: SimpleQueue[tuple[Child, str, Any]] = SimpleQueue()
        self._children: list[Child] = []
        self._baseline: Plan | None = None
        self._kept: Plan | None = None
        self._shortlist = shortlist
        self._estimates: dict[int, float] = {}
        self._history: list[tuple[float, int, float]] = []
        self._faults: list[str] = []
        self._failed: set[Child] = set()

    @property
    def working(self) -> bool:
        return any(child.working for child in self._children)

    @property
    def best(self) -> Plan | None:
        found = self._shortlist.result()
        return self._kept if self._kept and not (found and beats_own_controls(found, self._kept)) else found

    def hire(self, job: Job) -> None:
        self._children.append(Child(job, self._mail))

    def dismiss(self) -> None:
        for child in self._children:
            with contextlib.suppress(KeyboardInterrupt):  # a second Ctrl-C must not cost the plan
                child.end()
        while not self._mail.empty():
            self._take(*self._mail.get())

    def progress(self) -> Progress:
        seconds, evaluations = time.monotonic() - self._began, sum(child.evaluations for child in self._children)
        shares = [used / limit for used, limit in ((seconds, self._seconds), (evaluations, self._budget)) if limit]
        return Progress(seconds, evaluations, self.best, self._baseline, min(1.0, max(shares)) if shares else None)

    def listen(self, timeout: float) -> None:
        with contextlib.suppress(Empty):
            self._take(*self._mail.get(timeout=timeout))
        # While mail waits, as after a slow `on_progress`, a worker's silence proves nothing.
        for child in self._children if self._mail.empty() else ():
            if child.working and time.monotonic() - child.last_progress > HANG_SECONDS:
                self._replace(child, "stopped responding")

    def _take(self, child: Child, kind: str, value: Any) -> None:
        if kind == "beat":
            evaluations, pulses, estimate = value
            if (evaluations, pulses) != (child.evaluations, child.pulses):
                child.evaluations, child.pulses, child.last_progress = evaluations, pulses, time.monotonic()
            if estimate is not None:
                self._estimates[child.job.worker] = estimate
        elif kind == "baseline" and (self._baseline is None or value.margin):
            self._baseline = base = replace(value, network=self._network)
            self._kept = replace(base, baseline=base, notices=(_KEEP, *base.notices)) if base.holds else None
        elif kind == "plan":
            self._consider(child, replace(value, network=self._network, baseline=self._baseline))
        elif kind == "message" and self._on_message:
            self._on_message(value)
        elif child.working and kind == "refused":
            raise value
        elif child.working and kind == "done":
            child.end()
        elif child.working and kind in ("failed", "gone"):
            self._replace(child, f"failed ({value.strip().splitlines()[-1]})" if value else "crashed", value or "")

    def _consider(self, child: Child, plan: Plan) -> None:
        if not (self._shortlist.take(plan, child.job.worker) and plan.holds):
            return
        cheapest, chosen = self._shortlist.cheapest, self._shortlist.chosen
        assert cheapest and chosen
        if not self._history or self._history[-1][2] != chosen.cost.total:
            progress = self.progress()
            self._history.append((progress.seconds, progress.evaluations, chosen.cost.total))
        for other in self._children if self._budget is None else ():
            if other is not child and other.working:
                other.send((cheapest.schedule, chosen.schedule))

    def _replace(self, child: Child, what: str, traceback: str = "") -> None:
        child.end()
        self._failed.add(child)
        self._faults.append(f"A planning process {what}.")
        _log.error("%s\n%s", self._faults[-1], traceback)
        job = child.job
        left = None if job.budget is None else job.budget - child.evaluations
        if len(self._faults) <= _REPLACEMENTS and left != 0:
            start = self._shortlist.cheapest.schedule if self._shortlist.cheapest else job.start
            self.hire(replace(job, seed=job.seed + len(self._faults), budget=left, start=start))

    def result(self) -> Plan:
        plan, progress = self.best, self.progress()
        searched = any(child.evaluations for child in self._children if child not in self._failed)
        nothing_found = self._shortlist.cheapest is None
        if self._faults and (nothing_found or (plan is self._kept and not searched)):
            raise SearchFailed(f"{self._faults[-1]} No plan had been found yet.")
        if plan is None and self._baseline is None:
            raise Interrupted(_TOO_SOON(seconds=Measure(progress.seconds, "s", 1)))
        notices = [f"{fault} The best plan so far was kept." for fault in dict.fromkeys(self._faults)]
        base = self._baseline
        assert base
        if plan is None or nothing_found or (not base.holds and base.rank < plan.rank):
            notices.append(_NONE_TRIED if nothing_found else _CLOSEST)
            plan = base
        elif plan.holds and not (plan.margin or plan.keeps_controls) and plan.scenario.limits.demand_margin_in_force:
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
