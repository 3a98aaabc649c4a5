"""Trial days with the pumps flat out, which show how high each tank can be brought, and how soon."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, replace

from ..constraints.limits.run_times import USUAL_SPELL
from ..constraints.limits.stations import members_of
from ..constraints.limits.tank_floor import LEVEL_ALLOWANCE
from ..constraints.trials import PumpRole
from ..epanet.network import Network
from ..epanet.readings import Need, Trace
from ..epanet.zones import pressure_zones
from ..scenario.fit import start_level, typed_for_pump
from ..scenario.fixed_times import obeying
from ..scenario.scenario import Scenario
from ..scenario.schedule import Run, Schedule
from ..scenario.starts import time_owed
from .roles import roles_of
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
        return roles_of(self.network, self.scenario)

    def _simulator(self) -> closing[Simulator]:
        simulator = Simulator(self.network, self.scenario, self.check)
        simulator.real_bottoms = self.emptying
        return closing(simulator)

    def as_found(self, needs: Sequence[Need]) -> Trace | None:
        """The first instant, with the pumps as the operator says they are. None if a state or a speed is not known."""
        with self._simulator() as simulator:
            states = [(pump, self.scenario.setup(pump.id).running) for pump in simulator.planned]
            if any(on is None or (on and pump.low < pump.high) for pump, on in states):
                return None
            simulator.watch(needs)
            runs = {pump.id: (Run(0, self.own.length, pump.high),) if on else () for pump, on in states}
            return simulator.run(replace(self.own, runs=runs), max_steps=1)

    def steered(self, tank: int, up: bool) -> Trace:
        """The own controls' day, but with the pumps that feed a tank on as far as their limits allow, or all off."""
        network, scenario = self.network, self.scenario
        with self._simulator() as simulator:
            simulator.stretch(range(len(network.tanks)))
            speeds = {pump.id: pump.high for pump in simulator.planned}
            names = [each.id for each in simulator.actuators]
            schedule = simulator.horizon.schedule({pump: self.own.runs[pump] for pump in speeds})
            feeders = [k for k, role in enumerate(self.roles) if tank in role.feeds and names[k] in speeds]
            allowed = [k for k in feeders if up and not scenario.setup(names[k]).out_of_service]
            for station in scenario.limits.stations:
                room, members = room_for(network, self.roles, station, allowed), members_of(network, station)
                allowed = [k for k in allowed if k in room or k not in members]
            for k in feeders:
                pump, setup = names[k], scenario.setup(names[k])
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
        """All pumps on and valves open, and then, for each tank still among `tanks`, all but those that draw on it."""
        network, scenario, zone = self.network, self.scenario, pressure_zones(self.network)
        speeds = {pump.id: pump.high for pump in simulator.planned}
        suction = {each.id: zone[network.links[each.index].start] for each in simulator.planned}
        drawn_on = {p: {k for k, t in enumerate(network.tanks) if zone[t.index] == own} for p, own in suction.items()}
        if scenario.valves:  # a valve lies within a zone, so the zones do not tell
            roles = zip(simulator.actuators, self.roles, strict=True)
            drawn_on |= {each.id: set(role.draws_on) for each, role in roles if each.is_valve}
        tried: set[frozenset[str]] = set()
        for tank in (None, *tanks):
            off = frozenset(p for p in speeds if tank in drawn_on[p])
            if off not in tried and (tank is None or tank in tanks):
                tried.add(off)
                runs = {
                    pump: () if pump in off else (Run(0, simulator.horizon.length, speed),)
                    for pump, speed in speeds.items()
                }
                yield obeying(simulator.horizon.schedule(runs), scenario, simulator.horizon, speeds)
