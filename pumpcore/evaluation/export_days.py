"""The checked days of an export, with the mildest solver options on which they settle."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import cache

from ..epanet import codes
from ..epanet.network import Network
from ..epanet.readings import Need, Trace
from ..epanet.settling import EXTRA_TRIALS, SolverOptions, overshoots, unsettled
from ..exporting.guard import SafetyNet
from ..exporting.prepare import Prepared, prepare
from ..scenario.limits import Limits
from ..scenario.scenario import Scenario
from ..scenario.schedule import Schedule
from .cases import Case, ExportedModel, checked_cases


@dataclass(frozen=True)
class Replayed:
    prepared: Prepared
    solver: SolverOptions
    traces: dict[Case, Trace]
    """The model's own day comes first."""
    gravity: float
    seconds: float

    @property
    def days(self) -> list[Trace]:
        return list(self.traces.values())


@dataclass(frozen=True)
class ExportDays:
    """`check` is called at every hydraulic step, and may raise."""

    network: Network
    limits: Limits
    needs: Sequence[Need]
    check: Callable[[], None] | None

    def guarded(
        self, scenario: Scenario, schedule: Schedule, max_steps: int, solver: SolverOptions, net: SafetyNet
    ) -> Replayed:
        prepared = prepare(self.network, scenario, schedule, solver=solver, net=net)
        with self._open(prepared, schedule) as model:
            return _Attempt(model, prepared, solver, self.limits, max_steps).finished()

    def bare(self, scenario: Scenario, schedule: Schedule, max_steps: int) -> Replayed:
        """With the model's own solver options, unless the run needs others to settle."""
        with ExitStack() as stack:

            @cache
            def attempt(solver: SolverOptions) -> _Attempt:
                prepared = prepare(self.network, scenario, schedule, solver=solver)
                model = stack.enter_context(self._open(prepared, schedule))
                if solver.steadier:  # such a run is thrown away, and its many trials take long
                    model.halt_when_unbalanced()
                return _Attempt(model, prepared, solver, self.limits, max_steps)

            return self._mildest(attempt, refine=bool(schedule.runs)).finished()

    def _open(self, prepared: Prepared, schedule: Schedule) -> ExportedModel:
        return ExportedModel(self.network, prepared.data, self.needs, self.check, length=schedule.length)

    def _mildest(self, attempt: Callable[[SolverOptions], _Attempt], refine: bool) -> _Attempt:
        """A day can take seconds, so an attempt is left at its first flaw, and finished only if need be."""

        def settles(days: _Attempt) -> bool:
            return not any(unsettled(self.network, day) for day in days)

        def first_flaw(days: _Attempt) -> Trace | None:
            return next((day for day in days if unsettled(self.network, day) or (refine and overshoots(day))), None)

        own = attempt(SolverOptions())
        if (flaw := first_flaw(own)) is None:
            return own
        options = SolverOptions(extra_trials=own.may_halt_on(flaw))
        steadier = replace(options, steadier=True)
        while stronger := options.after(flaw, unsettled(self.network, flaw), refine):
            if (flaw := first_flaw(attempt(options := stronger))) is None:
                return attempt(options)
        if not settles(own) and settles(attempt(steadier)):
            return attempt(steadier)
        return attempt(SolverOptions(extra_trials=any(map(own.may_halt_on, own))))


class _Attempt:
    """Its days, up to the first that halts. Each is simulated when it is first asked for."""

    def __init__(
        self, model: ExportedModel, prepared: Prepared, solver: SolverOptions, limits: Limits, max_steps: int
    ) -> None:
        self._model, self._prepared, self._solver, self._max_steps = model, prepared, solver, max_steps
        self._cases, self._traces, self._seconds = checked_cases(limits, model.own_step), dict[Case, Trace](), 0.0

    def __iter__(self) -> Iterator[Trace]:
        for case in self._cases:
            if case not in self._traces:
                began = time.thread_time()
                self._traces[case] = self._model.run(case, self._max_steps)
                self._seconds += time.thread_time() - began
            yield self._traces[case]
            if not self._traces[case].complete:
                return

    def may_halt_on(self, day: Trace) -> bool:
        """Whether the solver gave up on a step with too few extra trials."""
        strict = self._model.project.get("option", codes.EXTRA_TRIALS) < EXTRA_TRIALS
        return bool(strict and (day.warnings == codes.UNBALANCED).any())

    def finished(self) -> Replayed:
        traces = dict(zip(self._cases, self, strict=False))
        gravity = self._model.project.get("option", codes.SPECIFIC_GRAVITY)
        return Replayed(self._prepared, self._solver, traces, gravity, self._seconds)
