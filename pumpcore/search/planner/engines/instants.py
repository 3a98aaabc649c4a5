"""Solving single instants: any time, any tank levels, any pumps. About twenty of them cost as much as a day."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence

import numpy as np

from ....epanet import codes
from ....epanet.library import Library
from ....epanet.network import Network
from ....epanet.readings import Readings
from ....evaluation.simulator import Simulator
from ....scenario.scenario import Scenario
from ..parameters import FULL_GAP

Instant = tuple[int, Sequence[float], Sequence[float], Sequence[float]]
"""A time, the tanks' levels, the speed in every column, and a row of `Readings.link_states`."""

_ACCURACY = 1e-3
"""EPANET's own default. Differences between two solves must stand clear of the solver's error."""
_INSIDE = 1e-8
"""Metres. The engine refuses a level that rounding puts beyond a tank's range, unless that was set in the same way."""
_FULL = 1.5e-4
"""Metres under its top from which EPANET 2.2 takes a tank as full. 2.3 needs the top itself."""


class Instants:
    def __init__(
        self, network: Network, scenario: Scenario, pulse: Callable[[], None], library: Library | None = None
    ) -> None:
        self._network, self._pulse = network, pulse
        self.simulator = simulator = Simulator(network, scenario, library=library)
        project = simulator.project
        for what, code in (("control", codes.CONTROL_COUNT), ("rule", codes.RULE_COUNT)):
            for index in range(project.integer("count", code), 0, -1):
                project.call("delete" + what, index)
        for pump in network.pumps:
            project.set_link(pump.index, codes.SPEED_PATTERN, 0.0)
        project.call("setoption", codes.ACCURACY, min(_ACCURACY, project.get("option", codes.ACCURACY)))
        simulator.steady()
        self._forget()

    def stretch(self, raised: Collection[int]) -> None:
        self.simulator.stretch(raised)
        self._forget()

    def _forget(self) -> None:
        self.simulator.project.call("initH", codes.FRESH_FLOWS)
        self._time = -1
        self._levels = [np.nan] * len(self._network.tanks)
        self._speeds = [np.nan] * len(self.simulator.actuators)
        self._link_states: Sequence[float] = ()

    def solve(self, instants: Sequence[Instant]) -> Readings:
        """Each solve starts from the one before. One that fails reads as no flow at all, and as unbalanced."""
        probe, rows, failed = self.simulator.probe, [], []
        self._pulse()
        for instant in instants:
            if not (solved := self._solves(instant)):
                self._forget()
                solved = self._solves(instant)
            failed.append(not solved)
            rows.append(probe.read().tobytes())
        times = np.array([instant[0] for instant in instants])
        readings = probe.readings(rows, times, np.where(failed, codes.UNBALANCED, 0))
        if any(failed):
            for values in (readings.inflow, readings.power, readings.flow, *(v for _, v in readings.gauges.values())):
                values[failed] = 0.0
        return readings

    def _solves(self, instant: Instant) -> bool:
        self._apply(*instant)
        code = self.simulator.project.solve()
        return code != codes.UNBALANCED and code <= codes.LAST_WARNING

    def _apply(self, time: int, levels: Sequence[float], speeds: Sequence[float], link_states: Sequence[float]) -> None:
        simulator, network, project = self.simulator, self._network, self.simulator.project
        if time != self._time:
            self._time = time
            project.set_time(codes.PATTERN_START, simulator.runner.pattern_start + time)
        if levels != self._levels:
            for k, (tank, level, old) in enumerate(zip(network.tanks, levels, self._levels, strict=True)):
                if level != old:
                    depth = simulator.depth[k]
                    top = simulator.tops[k] - (0.0 if k in simulator.stretchable else _INSIDE)
                    bottom = tank.min_level + (_INSIDE if k in simulator.real_bottoms else FULL_GAP)
                    inside = top if level + depth > top - _FULL else max(level + depth, bottom)
                    project.set_node(tank.index, codes.TANK_LEVEL, network.units.length.from_si(inside))
            self._levels = list(levels)
        if link_states != self._link_states:
            for k, link in enumerate(simulator.switched):
                status, setting = link_states[2 * k : 2 * k + 2]
                if network.links[link].kind == "valve" and setting > 0:
                    project.set_link(link, codes.SETTING, setting)
                else:
                    project.set_link(link, codes.STATUS, float(status > 0))
            self._link_states, self._speeds = link_states, [np.nan] * len(speeds)
        self.switch(speeds)

    def switch(self, speeds: Sequence[float]) -> None:
        if speeds != self._speeds:
            for pump, speed, old in zip(self.simulator.actuators, speeds, self._speeds, strict=True):
                if speed != old:
                    for link, code, value in pump.values(speed):
                        self.simulator.project.set_link(link, code, value)
            self._speeds = list(speeds)
