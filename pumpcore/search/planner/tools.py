"""What the planner's algorithms work with, put together once for a search."""

from __future__ import annotations

from functools import partial

from ...evaluation.plan import Plan
from ..runtime.context import Search
from ..timetables.rules import Rules
from .aims import Aims
from .coupling import Coupling
from .daily import Daily
from .engines import Engines
from .filling import Filling
from .mode import Mode
from .targets import Targets
from .watch import Watch
from .weights import Weights


class Tools:
    def __init__(self, search: Search) -> None:
        self.search, self.tanks, self.billing = search, search.network.tank_shapes, search.evaluator.billing
        self.engines = engines = Engines(search)
        runner = engines.runner
        self.rules = Rules(search, runner.prices, runner.pattern_step, runner.pattern_start)
        self.filling = Filling(search, self.rules, engines.simulator.stretchable)
        self._watch = Watch(search.baseline, self.rules.zones)
        self.aims = Aims(search)
        self._targets: tuple[object, Targets] | None = None
        engines.watch(self._watch.needs, self.filling.always)
        solve = partial(engines.instants, filling=self.filling.always)
        self.coupling = Coupling(search, self.rules, self.targets(Mode(self.filling.always)), solve)
        flat_out = solve([(0, search.start_levels.tolist(), [each.high for each in search.actuators], ())])
        self.weights = Weights(search, flat_out, runner.prices, self.coupling.kwh_per_m3)
        self.daily = Daily(search, self.weights)
        self.daily.add_rules(self.rules, solve)

    def close(self) -> None:
        self.engines.close()

    def targets(self, mode: Mode) -> Targets:
        key = (mode.filling, mode.caps, self.aims.revision)
        if self._targets is None or self._targets[0] != key:
            self._targets = key, Targets.of(self.search, self._watch, self.aims, mode, self.engines.blur)
        return self._targets[1]

    def learn_from(self, plan: Plan) -> bool:
        """Watch what a full replay found at fault, and aim for the margin it lacks. True outdates every `Trial`."""
        if learnt := self._watch.learn_from(plan):
            self._targets = None
            self.engines.watch(self._watch.needs, self.filling.always)
        return self.aims.learn_from(plan) or learnt
