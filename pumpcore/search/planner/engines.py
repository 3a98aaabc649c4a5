"""The planner's two copies of EPANET: one for whole days, and one for single instants.

In both, the tanks reach far below their real bottoms, and some far above their tops. So "ran dry" becomes "20 cm
short", which a linear program can put right.
"""

from __future__ import annotations

from collections.abc import Sequence

from ...constraints.tank_floor import TankFloor
from ...epanet.readings import Need, Readings, Trace
from ...evaluation.cases import checked_cases
from ...evaluation.settling import unconverged
from ...evaluation.simulator import Simulator
from ...scenario.schedule import Schedule
from ..runtime.context import Search
from .instants import Instant, Instants
from .parameters import MERIT


class Engines:
    def __init__(self, search: Search) -> None:
        self._search = search
        self.simulator = Simulator(search.network, search.scenario, search.pulse)
        self.runner = self.simulator.runner
        self._instants = Instants(search.network, search.scenario, search.pulse)
        self.steps = [case.step for case in checked_cases(search.scenario.limits, self.runner.own_step)]
        """The hydraulic steps at which a plan is checked. The first is 0, for the model's own."""
        self.triggers = self.simulator.level_controls()
        """(tank, level) at which one of the model's remaining controls acts."""
        for simulator in (self.simulator, self._instants.simulator):
            simulator.real_bottoms = search.bounds[TankFloor].emptying
        self.needs: list[Need] = []
        self._filling: frozenset[int] | None = None
        self._steadied = False
        self._max_steps = max(MERIT.fewest_steps, MERIT.own_steps * len(search.baseline.day.times))

    def close(self) -> None:
        self.simulator.close()
        self._instants.simulator.close()

    def watch(self, needs: list[Need]) -> None:
        """Read these, and what the bill needs, from now on."""
        self.needs, self._filling = [*needs, *self._search.evaluator.billing.needs], None
        for simulator in (self.simulator, self._instants.simulator):
            simulator.watch(self.needs)

    def day(self, schedule: Schedule, filling: frozenset[int], step: int) -> Trace:
        """It is paid for from the search's budget. `filling` are the tanks that keep their real tops."""
        self._shape_tanks(filling)
        self._search.count()
        trace = self.simulator.run(schedule, step, self._max_steps)
        if not self._steadied and unconverged(trace):
            self._steadied = True
            self.simulator.steady()
            return self.day(schedule, filling, step)
        return trace

    def instants(self, instants: Sequence[Instant], filling: frozenset[int]) -> Readings:
        self._shape_tanks(filling)
        return self._instants.solve(instants)

    def _shape_tanks(self, filling: frozenset[int]) -> None:
        if filling != self._filling:
            self._filling, raised = filling, set(range(len(self._search.network.tanks))) - filling
            self.simulator.stretch(raised)
            self._instants.stretch(raised)
