"""Whether any timetable could remove a fault, judged by days that favour the asset more than a real day can.

In these days the pumps that can help the asset run flat out, whatever that does to the rest of the network, and the
other tanks never run out. A fault that is there on every one of them is beyond any timetable. Where there is doubt,
as when a day cannot be finished, the fault counts as removable.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from functools import cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from ...constraints.model_checks.tank_balance import TankBalance, stray_water
from ...constraints.model_faults import SLOT, by_slot
from ...constraints.on_levels import LEVEL_TOLERANCE
from ...epanet.network import Network
from ...epanet.readings import PRESSURE, Trace
from ...epanet.zones import pressure_zones
from ...scenario.scenario import Scenario
from ...scenario.schedule import Run, Schedule
from ..roles import pump_roles
from ..simulator import Simulator

_THIN_PRESSURE = 0.5
"""Metres: about what a tank can fall in one step of an hour."""


class Suspect(NamedTuple):
    """A kind of violation, and the position of its asset in `Network.tanks` or, for a pressure, in `Network.nodes`."""

    kind: str
    position: int


@dataclass(eq=False)
class FaultTrials:
    network: Network
    scenario: Scenario
    """One in which every pump is planned and may always run."""
    check: Callable[[], None] | None
    check_step: int = 0
    days: dict[Suspect, list[Trace]] = field(default_factory=dict)
    """For each fault that is beyond any timetable, the days that showed it."""

    def unavoidable(self, suspects: Collection[Suspect]) -> set[Suspect]:
        """Once a tank is known to run dry it does so in the trials too, which shows what follows from that."""
        emptying: set[int] = set()
        while left := [suspect for suspect in suspects if suspect not in self.days]:
            self.days |= self._shown_on_every_day(left, emptying)
            if (found := {k for kind, k in self.days if kind == "tank_dry"}) == emptying:
                break
            emptying = found
        return set(self.days)

    def _shown_on_every_day(self, suspects: list[Suspect], emptying: set[int]) -> dict[Suspect, list[Trace]]:
        network, shown = self.network, {suspect: list[Trace]() for suspect in suspects}
        with closing(Simulator(network, self.scenario, self.check)) as simulator:
            schedules: list[Schedule] = []
            simulator.steady()
            simulator.real_bottoms = emptying
            simulator.stretch(())
            simulator.watch([(PRESSURE, np.array([k for kind, k in suspects if kind == "min_pressure"], dtype=int))])
            for running in self._trials(shown):
                speeds = {pump.id: pump.high for pump in simulator.planned}
                runs = {
                    pump: (Run(0, simulator.horizon.length, speed),) if pump in running else ()
                    for pump, speed in speeds.items()
                }
                day = simulator.run(schedule := simulator.horizon.schedule(runs))
                schedules.append(schedule)
                for suspect in list(shown):
                    shown[suspect].append(day)
                    if not self._shows(shown[suspect], suspect):
                        del shown[suspect]
            return self._settled(shown, cache(lambda k: simulator.run(schedules[k], self.check_step)), simulator)

    def _settled(
        self, shown: dict[Suspect, list[Trace]], finer: Callable[[int], Trace], simulator: Simulator
    ) -> dict[Suspect, list[Trace]]:
        """A pressure is read at a step's start. One that is only just kept may be lost before the step ends.

        So the days that keep it are run again at the check step, the last and likeliest first.
        """
        checked = 0 < self.check_step < simulator.runner.own_step
        for suspect, days in [each for each in shown.items() if each[0].kind == "min_pressure"]:
            for k in reversed(range(len(days) * checked)):
                if _best_pressure(days, suspect.position) >= 0:
                    days[k] = finer(k)
                    if _best_pressure([days[k]], suspect.position) >= 0:
                        break
            if _best_pressure(days, suspect.position) >= 0:
                del shown[suspect]
        return shown

    def _shows(self, days: list[Trace], suspect: Suspect) -> bool:
        """Whether the last of the days has the fault too or, for a pressure, may have it."""
        (kind, k), day = suspect, days[-1]
        if kind == "min_pressure":
            return _best_pressure(days, k) < _THIN_PRESSURE
        tanks = self.network.tank_shapes
        if kind == "tank_dry":
            return bool(day.levels[1:, k].min() <= tanks.bottom[k] + LEVEL_TOLERANCE)
        spilling = day.levels[1:, k] >= tanks.top[k] - LEVEL_TOLERANCE
        return bool(stray_water(tanks, day)[spilling, k].sum() > TankBalance.of(self.network).limit[k])

    def _trials(self, left: Collection[Suspect]) -> Iterator[frozenset[str]]:
        """The pumps that run: all, the best for each suspect that is still `left`, and none.

        Each is tried with the planned valves all open, all shut, and each alone open or shut.
        """
        every = frozenset(self.scenario.valves)
        alone = [frozenset([valve]) for valve in self.scenario.valves]
        valves = [every, frozenset[str](), *alone, *(every - one for one in alone)]
        zones = pressure_zones(self.network)
        best = (self._best_for(suspect, zones) for suspect in list(left) if suspect in left)
        tried = set[frozenset[str]]()
        pumps = chain([frozenset(self.network.pump_ids)], best, [frozenset[str]()])
        for running in (on | opened for on in pumps for opened in valves):
            if left and running not in tried:
                tried.add(running)
                yield running

    def _best_for(self, suspect: Suspect, zones: list[int]) -> frozenset[str]:
        """The pumps that bring water towards the asset or, against an overflow, those that take it away."""
        network, (kind, k) = self.network, suspect
        home = zones[k if kind == "min_pressure" else network.tanks[k].index]
        links = {pump.id: network.links[pump.index] for pump in network.pumps}
        joins = {pump: (zones[link.start], zones[link.end]) for pump, link in links.items()}
        roles = dict(zip(network.pump_ids, pump_roles(network), strict=True))
        if kind == "tank_balance":
            return frozenset(p for p, (start, end) in joins.items() if start == home != end or k in roles[p].draws_on)
        upstream = {home}
        while further := {start for start, end in joins.values() if end in upstream} - upstream:
            upstream |= further

        def helps(pump: str) -> bool:
            (start, end), role = joins[pump], roles[pump]
            if start != home:
                return end in upstream
            # It may be a booster within the zone, or its water may come back.
            return k in (role.raises if kind == "min_pressure" else role.feeds)

        return frozenset(filter(helps, joins))


def _best_pressure(days: list[Trace], node: int) -> float:
    """At the worst time. A timetable could follow one day in the morning and another at night, so the best counts."""
    best = np.max([by_slot(day, day.read(PRESSURE, np.array([node]))[:, 0]) for day in days], axis=0)
    return float(best[: min(day.times[-1] for day in days) // SLOT + 1].min())
