"""Days and instants of one network, for the planner.

The tanks reach far below their real bottoms, and some far above their tops. So "ran dry" becomes "20 cm short", which
a linear program can put right.
"""

from __future__ import annotations

from collections.abc import Sequence

from ...constraints.limits.tank_floor import TankFloor
from ...epanet import codes
from ...epanet.library import Library
from ...epanet.network import Network
from ...epanet.readings import Need, Readings, Trace
from ...epanet.settling import make_fine, overshoots, unconverged
from ...evaluation.simulator import Simulator
from ...scenario.schedule import Schedule
from ..runtime.context import Search
from .instants import Instant, Instants
from .parameters import MERIT


class Solver:
    """`filling` are the tanks that keep their real tops."""

    def __init__(
        self, search: Search, network: Network, for_days: Library | None, for_instants: Library | None
    ) -> None:
        """A library of None is the one that makes the plans."""
        self.simulator = Simulator(network, search.scenario, search.pulse, for_days)
        self.simulator.runner.most_unbalanced = MERIT.most_unbalanced * len(search.horizon.days())
        self._instants = Instants(network, search.scenario, search.pulse, for_instants)
        self.triggers = self.simulator.level_controls()
        """(tank, level) at which one of the model's remaining controls acts."""
        for simulator in (self.simulator, self._instants.simulator):
            simulator.real_bottoms = search.bounds[TankFloor].emptying
        self._filling: frozenset[int] | None = None
        self._steadied, self._may_refine = False, network is search.network
        self._max_steps = max(MERIT.fewest_steps, MERIT.own_steps * len(search.baseline.day.times))

    def close(self) -> None:
        self.simulator.close()
        self._instants.simulator.close()

    def watch(self, needs: Sequence[Need]) -> None:
        self._filling = None
        for simulator in (self.simulator, self._instants.simulator):
            simulator.watch(needs)

    def day(self, schedule: Schedule, filling: frozenset[int], step: int) -> Trace:
        self._shape_tanks(filling)
        trace = self.simulator.run(schedule, step, self._max_steps)
        if not self._steadied and unconverged(trace):
            self._steadied = True
            self.simulator.steady()
            return self.day(schedule, filling, step)
        if self._may_refine and overshoots(trace):
            self._may_refine, accuracy = False, self.simulator.project.get("option", codes.ACCURACY)
            make_fine(self.simulator.project)
            self.simulator.steady()
            finer = self.simulator.run(schedule, step, self._max_steps)
            if not (overshoots(finer) or unconverged(finer)):
                return finer
            self.simulator.project.call("setoption", codes.ACCURACY, accuracy)
        return trace

    def instants(self, instants: Sequence[Instant], filling: frozenset[int]) -> Readings:
        self._shape_tanks(filling)
        return self._instants.solve(instants)

    def _shape_tanks(self, filling: frozenset[int]) -> None:
        if filling != self._filling:
            self._filling, raised = filling, set(range(len(self.simulator.network.tanks))) - filling
            self.simulator.stretch(raised)
            self._instants.stretch(raised)
