"""All that the stages work with, put together once for a search."""

from __future__ import annotations

from functools import partial

from ....evaluation.plan import Plan
from ....scenario.schedule import Schedule
from ...runtime.context import Search
from ...timetables.repair import rounded, within_starts
from ...timetables.rules import Rules
from ..engines.engines import Engines
from ..parameters import Parameters
from .aims import Aims
from .coupling import Coupling
from .daily import Daily
from .filling import Filling
from .found import Found
from .mode import Mode
from .slopes import Slopes
from .targets import Targets
from .watch import Watch
from .weights import Weights


class Problem:
    def __init__(self, search: Search, parameters: Parameters) -> None:
        self.search, self.parameters = search, parameters
        self.tanks, self.billing = search.network.tank_shapes, search.evaluator.billing
        self.engines = engines = Engines(search, parameters)
        runner = engines.runner
        self.rules = Rules(search, runner.prices, runner.pattern_step, runner.pattern_start)
        self.filling = Filling(search, parameters, self.rules, engines.simulator.stretchable)
        self._watch = Watch(search.baseline, self.rules.zones, parameters.watched_in_zone)
        self.aims = Aims(search, parameters)
        self._targets: tuple[object, Targets] | None = None
        engines.watch(self._watch.needs, self.filling.always)
        solve = partial(engines.instants, filling=self.filling.always)
        self.coupling = Coupling(search, parameters, self.rules, solve)
        flat_out = solve([(0, search.start_levels.tolist(), [each.high for each in search.actuators], ())])
        self.weights = Weights(search, parameters, flat_out, runner.prices, self.coupling.kwh_per_m3)
        self.daily = Daily(search, parameters, self.weights)
        self.daily.add_rules(self.rules, solve)
        self.slopes, self.found = Slopes(self), Found(self)

    def close(self) -> None:
        self.engines.close()

    def targets(self, mode: Mode) -> Targets:
        key = (mode.filling, mode.caps)
        if self._targets is None or self._targets[0] != key or self.outdated(self._targets[1]):
            self._targets = key, Targets.of(self.search, self._watch, self.aims.levels, mode, self.engines.blur)
        return self._targets[1]

    def outdated(self, targets: Targets) -> bool:
        """Whether the planner now aims at other levels, or watches more places, than when these were set."""
        return targets.aimed is not self.aims.levels or targets.watched != self._watch.size

    def tidy(self, schedule: Schedule) -> Schedule:
        """With the outages and fixed runs in place, and runs joined until no pump starts too often."""
        search = self.search
        return search.obey(within_starts(search.obey(schedule), self.rules, search.rng, self.parameters.repair_noise))

    def replay(self, schedule: Schedule) -> Plan:
        """Make a plan of a timetable, with each switch at its nearest time on the grid, and learn from it.

        Places at which it is at fault are watched from now on. If it lacks the margin, more reserve is aimed at.
        """
        with self.search.stages.running("replay"):
            plan = self.search.offer(self.search.obey(rounded(schedule, self.rules)))
            if self._watch.learn_from(plan):
                self.engines.watch(self._watch.needs, self.filling.always)
            self.aims.learn_from(plan)
        return plan
