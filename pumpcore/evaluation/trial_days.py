"""Trial days with the pumps flat out, which show how high each tank can be brought, and how soon."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass

from ..constraints.run_times import USUAL_SPELL
from ..constraints.stations import members_of
from ..constraints.tank_floor import LEVEL_ALLOWANCE
from ..constraints.trials import PumpRole
from ..epanet.network import Network
from ..epanet.readings import Trace
from ..epanet.zones import pressure_zones
from ..scenario.fit import speed_range, start_level, typed_for_pump
from ..scenario.fixed_times import obeying
from ..scenario.scenario import Scenario
from ..scenario.schedule import Run, Schedule
from ..scenario.starts import time_owed
from .roles import pump_roles
from .simulator import Simulator
from .staging import room_for

_TRIAL_STEPS = 1000
"""A trial with more hydraulic steps than this has full tanks that chatter, and is given up."""


@dataclass(frozen=True)
class TrialDays:
    """Tanks are given by their positions in `Network.tanks`."""

    network: Network
    scenario: Scenario
    check: Callable[[], None] | None
    own: Schedule
    """What the model's own controls do today."""
    emptying: Collection[int] = ()
    """The tanks that run dry whatever the pumps do, and so must not be made bottomless."""

    @property
    def roles(self) -> Sequence[PumpRole]:
        return pump_roles(self.network)

    def _simulator(self) -> closing[Simulator]:
        simulator = Simulator(self.network, self.scenario, self.check)
        simulator.real_bottoms = self.emptying
        return closing(simulator)

    def steered(self, tank: int, up: bool) -> Trace:
        """The own controls' day, but with the pumps that feed a tank on as far as their limits allow, or all off."""
        network, scenario = self.network, self.scenario
        with self._simulator() as simulator:
            simulator.stretch(range(len(network.tanks)))
            speeds = {pump.id: speed_range(pump, scenario)[1] for pump in simulator.pumps}
            schedule = simulator.horizon.schedule({pump: self.own.runs[pump] for pump in speeds})
            feeders = [k for k, role in enumerate(self.roles) if tank in role.feeds and network.pump_ids[k] in speeds]
            allowed = [k for k in feeders if up and not scenario.setup(network.pump_ids[k]).out_of_service]
            for station in scenario.limits.stations:
                room, members = room_for(network, self.roles, station, allowed), members_of(network, station)
                allowed = [k for k in allowed if k in room or k not in members]
            for k in feeders:
                pump, setup = network.pump_ids[k], scenario.setup(network.pump_ids[k])
                typed = typed_for_pump(scenario.limits, pump)
                owed = time_owed(setup, typed.min_run or USUAL_SPELL, typed.min_rest or USUAL_SPELL, simulator.horizon)
                schedule = schedule.painted(pump, 0, schedule.length, speeds[pump] * (k in allowed))
                schedule = schedule.painted(pump, 0, owed, speeds[pump] * bool(setup.running))
            return simulator.run(obeying(schedule, scenario, simulator.horizon, speeds), scenario.limits.check_step)

    def governed(self, tanks: Collection[int]) -> dict[int, float]:
        """The tanks whose inlet is shut by level controls that stay in the model, each with the level that reopens it.

        Where such a tank is at the day's end depends on where it is in its own cycle, which no timetable decides.
        """
        if not tanks:
            return {}
        facts = self.network.tanks
        with self._simulator() as simulator:
            controls = simulator.level_controls()
            triggers = {k: own for k in tanks if (own := [level for tank, level in controls if tank == k])}
            if not triggers:
                return {}
            simulator.stretch(range(len(facts)))
            highest = simulator.run(next(self._flat_out(simulator, ()))).levels.max(axis=0)
        tops = {k: max(*own, start_level(facts[k], self.scenario)) for k, own in triggers.items()}
        return {k: min(triggers[k]) for k in triggers if highest[k] <= tops[k] + LEVEL_ALLOWANCE * facts[k].span}

    def out_of_reach(self, targets: Mapping[int, float]) -> dict[int, float]:
        """The highest end level of each tank that misses its target however the pumps run flat out.

        The tanks are first made bottomless and topless, so that none hinders another. Then they are taken as they are,
        because a high tank may fill only once a lower one is full.
        """
        reach = dict.fromkeys(targets, -math.inf)
        for stretched in (True, False):
            if not reach:
                break
            with self._simulator() as simulator:
                if stretched:
                    simulator.stretch(range(len(self.network.tanks)))
                for schedule in self._flat_out(simulator, reach):
                    trace = simulator.run(schedule, 0, _TRIAL_STEPS)
                    if not (stretched or trace.complete):
                        break  # the full tanks chatter, and would in the other trials too
                    for k in list(reach):
                        if trace.complete and trace.levels[-1, k] < targets[k]:
                            reach[k] = max(reach[k], trace.levels[-1, k]) if stretched else reach[k]
                        else:
                            del reach[k]
        return reach

    def _flat_out(self, simulator: Simulator, tanks: Collection[int]) -> Iterator[Schedule]:
        """All pumps on, and then, for each tank still among `tanks`, all but those that draw on it."""
        network, scenario, zone = self.network, self.scenario, pressure_zones(self.network)
        speeds = {pump.id: speed_range(pump, scenario)[1] for pump in simulator.pumps}
        draws_on = {pump.id: zone[network.links[pump.index].start] for pump in simulator.pumps}
        tried: set[frozenset[str]] = set()
        for tank in (None, *tanks):
            off = frozenset(p for p in speeds if tank is not None and draws_on[p] == zone[network.tanks[tank].index])
            if off not in tried and (tank is None or tank in tanks):
                tried.add(off)
                runs = {
                    pump: () if pump in off else (Run(0, simulator.horizon.length, speed),)
                    for pump, speed in speeds.items()
                }
                yield obeying(simulator.horizon.schedule(runs), scenario, simulator.horizon, speeds)
