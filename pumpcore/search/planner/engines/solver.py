"""Days and instants of one network, for the planner.

The tanks reach far below their real bottoms, and some far above their tops. So "ran dry" becomes "20 cm short", which
a linear program can put right.
"""

from __future__ import annotations

from collections.abc import Sequence

from ....constraints.limits.tank_floor import TankFloor
from ....epanet import codes
from ....epanet.library import Library
from ....epanet.network import Network
from ....epanet.readings import Need, Readings, Trace
from ....epanet.settling import SolverOptions, make_fine, overshoots, unconverged
from ....evaluation.simulator import Simulator
from ....scenario.schedule import Schedule
from ...runtime.context import Search
from ..parameters import Parameters
from .instants import Instant, Instants


class Solver:
    """In each method, `filling` are the tanks that keep their real tops."""

    def __init__(
        self,
        search: Search,
        parameters: Parameters,
        network: Network,
        for_days: Library | None,
        for_instants: Library | None,
    ) -> None:
        """A library of None is the one that makes the plans."""
        self.simulator = Simulator(network, search.scenario, search.pulse, for_days)
        self.simulator.runner.most_unbalanced = parameters.most_unbalanced * len(search.horizon.days())
        self._instants = Instants(network, search.scenario, search.pulse, for_instants)
        self.triggers = self.simulator.level_controls()
        """(tank, level) at which one of the model's remaining controls acts."""
        for simulator in (self.simulator, self._instants.simulator):
            simulator.real_bottoms = search.bounds[TankFloor].emptying
        self._filling: frozenset[int] | None = None
        self._options, self._may_refine = SolverOptions(), network is search.network
        self._max_steps = max(parameters.fewest_steps, parameters.own_steps * len(search.baseline.day.times))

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
        while options := self._options.after(trace, unconverged(trace), self._may_refine):
            self._options, project = options, self.simulator.project
            accuracy = project.get("option", codes.ACCURACY)
            self.simulator.steady()
            if options.finer:
                make_fine(project)
            again = self.simulator.run(schedule, step, self._max_steps)
            if options.finer and (overshoots(again) or unconverged(again)):
                project.call("setoption", codes.ACCURACY, accuracy)  # it would only slow every later day
            else:
                trace = again
        return trace

    def instants(self, instants: Sequence[Instant], filling: frozenset[int]) -> Readings:
        self._shape_tanks(filling)
        return self._instants.solve(instants)

    def _shape_tanks(self, filling: frozenset[int]) -> None:
        if filling != self._filling:
            self._filling, raised = filling, set(range(len(self.simulator.network.tanks))) - filling
            self.simulator.stretch(raised)
            self._instants.stretch(raised)
