"""One job, as the worker process does it: get the baseline, run the method, and report all the while."""

from __future__ import annotations

import contextlib
import faulthandler
import pickle
import sys
import threading
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from importlib import import_module
from queue import Empty, SimpleQueue
from typing import Any, cast

from ...evaluation.plan import Plan
from ...evaluation.replay import Evaluator
from ...evaluation.roles import pump_roles
from ...scenario.schedule import Schedule
from .context import Finished, Search
from .job import Job
from .stop import seconds_allowed

Send = Callable[[str, object], None]

_BEAT = 0.1
"""Seconds between two signs of life."""
_BEATS_A_TIMER = 10
"""Setting the timer against a frozen interpreter starts a thread, so it is not done at every beat."""
_FROZEN_SECONDS = 120
_TRIAL_SECONDS = 2.0
"""After so long, a worker tells how busy the computer is. It is well before the shortest automatic time limit."""
_LOADED_ON_FIRST_USE = ("numpy.ma", "numpy.random", "pumpcore.search.planner.pipeline")


class Dismissed(BaseException):
    """The search is over. Unlike `Finished`, no method may catch this to finish something off."""


def get_ready(until: Callable[[], bool]) -> None:
    """Use a wait to import what a search will need."""
    for module in _LOADED_ON_FIRST_USE:
        if not until():
            import_module(module)


def bare(plan: Plan) -> Plan:
    """Without what the other process has already."""
    return replace(plan, network=None, baseline=None)  # type: ignore[arg-type]


class Shift:
    """`hear` is called on the listening thread, and `work` on the main one, which alone imports modules."""

    def __init__(self, paths: list[str], job: bytes, send: Send) -> None:
        self._paths, self._job, self.send = paths, job, send
        self._baselines: SimpleQueue[bytes] = SimpleQueue()
        self._search: Search | None = None
        self._dismissed, self._pulses = False, 0
        self._processor_time: float | None = None
        """When the search began. None once its share of the processor has been reported."""
        self.rivals: tuple[Schedule, ...] = ()

    def hear(self, kind: str, value: Any) -> None:
        if kind == "dismiss":
            self._dismissed = True
        elif kind == "baseline":
            self._baselines.put(value)
        elif kind == "rivals":
            self.rivals = value
            if search := self._search:
                search.rivals = value
        elif kind == "deadline" and (search := self._search):
            search.seconds = search.elapsed + value - time.time()

    def pulse(self) -> None:
        self._pulses += 1
        if self._dismissed:
            raise Dismissed

    def beat(self) -> None:
        search, before = self._search, self._processor_time
        if search and before is not None and search.elapsed > _TRIAL_SECONDS:
            used, self._processor_time = time.process_time() - before, None
            self.send("slowness", search.elapsed / max(used, _BEAT))
        done = (search.evaluations, search.estimate, search.stages.totals) if search else (0, None, {})
        self.send("beat", (self._pulses, *done))

    def work(self) -> None:
        sys.path[:] = self._paths
        job: Job = pickle.loads(self._job)
        try:
            with self._beating(), _Reporting(self, job, self._baseline(job)) as search, contextlib.suppress(Finished):
                self._processor_time = time.process_time()
                self._search, search.rivals = search, self.rivals
                if search.pumps:
                    job.method(search)
        finally:
            self._search = None  # an idle worker holds no plans

    def _baseline(self, job: Job) -> Plan:
        if job.baseline:
            return job.baseline
        if not job.waits:
            baseline = Evaluator(job.network, job.scenario, self.pulse).baseline
            self.send("baseline", bare(baseline))
            return baseline
        get_ready(until=lambda: not self._baselines.empty())
        if job.scenario.limits.guards_in_force:
            pump_roles(job.network)  # they are remembered, and the first plan needs them
        while True:
            self.pulse()
            with contextlib.suppress(Empty):
                baseline = pickle.loads(self._baselines.get(timeout=_BEAT))
                break
        return replace(cast(Plan, baseline), network=job.network)

    @contextlib.contextmanager
    def _beating(self) -> Iterator[None]:
        over = threading.Event()

        def keep_beating() -> None:
            while not over.is_set():
                # Native code that hangs while it holds the interpreter stops every thread, but not this timer.
                faulthandler.dump_traceback_later(_FROZEN_SECONDS, exit=True, file=1)
                for _ in range(_BEATS_A_TIMER):
                    if not over.wait(_BEAT):
                        self.beat()

        thread = threading.Thread(target=keep_beating, daemon=True)
        thread.start()
        try:
            yield
        finally:
            over.set()
            thread.join()
            faulthandler.cancel_dump_traceback_later()
            self.beat()


class _Reporting(Search):
    def __init__(self, shift: Shift, job: Job, baseline: Plan) -> None:
        self._shift, allowed = shift, seconds_allowed(job.time_limits, baseline)
        super().__init__(
            job.network,
            job.scenario,
            seed=job.seed,
            budget=job.budget,
            seconds=None if allowed is None else job.began + allowed - time.time(),
            start=job.start,
            found=job.found,
            options=job.options,
            worker=job.worker,
            workers=job.workers,
            baseline=baseline,
        )

    def pulse(self) -> None:
        self._shift.pulse()

    def count(self) -> None:
        self.pulse()
        super().count()

    def emit(self, message: object) -> None:
        self._shift.send("message", message)

    def announce(self, plan: Plan) -> None:
        self._shift.beat()
        self._shift.send("baseline" if plan.keeps_controls else "plan", bare(plan))
