"""The planner's copies of EPANET: for whole days and for single instants, of the model and of its reduced stand-in."""

from __future__ import annotations

from collections.abc import Sequence

from ....epanet.readings import Need, Readings, Trace
from ....evaluation.cases import checked_cases
from ....scenario.schedule import Schedule
from ...runtime.context import Search
from ..parameters import Parameters
from .faster_library import faster_library
from .instants import Instant
from .solver import Solver
from .stand_in import StandIn


class Engines:
    def __init__(self, search: Search, parameters: Parameters) -> None:
        self._search, self._parameters = search, parameters
        self._faster = faster_library(search, parameters.most_error)
        for_days = self._faster if parameters.library_error else None
        self._full = Solver(search, parameters, search.network, for_days, self._faster)
        self.blur = parameters.library_error if for_days else 0.0
        """Metres by which a level in the full network may differ from a plan's."""
        self.simulator = self._full.simulator
        self.runner = self.simulator.runner
        self.steps = [case.step for case in checked_cases(search.scenario.limits, self.runner.own_step)]
        """The hydraulic steps at which a plan is checked. The first is 0, for the model's own."""
        self.triggers = self._full.triggers
        self.needs: list[Need] = []
        self._stand_in: StandIn | None = None

    @property
    def approximate(self) -> bool:
        return self._stand_in is not None

    def close(self) -> None:
        self._full.close()
        if self._stand_in:
            self._stand_in.close()

    def watch(self, needs: list[Need], filling: frozenset[int]) -> None:
        """Read these, and what the bill needs, from now on. A stand-in that lacks some of them is built anew.

        `filling` are the tanks that always keep their real tops.
        """
        build, self.needs = not self.needs, [*needs, *self._search.evaluator.billing.needs]
        if self._stand_in and not self._stand_in.watch(self.needs):
            self._stand_in.close()
            build = True
        if build:
            self._stand_in = StandIn.find(self._search, self._parameters, self._full, self.needs, filling, self._faster)
        self._full.watch(self.needs)

    def day(self, schedule: Schedule, filling: frozenset[int], step: int, exact: bool = False) -> Trace:
        """Simulate a timetable, which counts as one evaluation. `filling` are the tanks that keep their real tops.

        An `exact` day is the full model's, and corrects the stand-in for the timetables near this one.
        """
        self._search.count()
        if self._stand_in and not exact:
            return self._stand_in.day(schedule, filling, step)
        trace = self._full.day(schedule, filling, step)
        if self._stand_in:
            self._stand_in.correct(schedule, filling, step, trace)
        return trace

    def instants(self, instants: Sequence[Instant], filling: frozenset[int]) -> Readings:
        return (self._stand_in or self._full).instants(instants, filling)
