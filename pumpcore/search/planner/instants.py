"""Solving single instants: any time, any tank levels, any pumps. About twenty of them cost as much as a day."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from ctypes import byref, c_double, c_long

import numpy as np

from ...arrays import Floats
from ...epanet import codes
from ...epanet.network import Network
from ...evaluation.simulator import Simulator, link_values
from ...scenario.scenario import Scenario
from .margins import Reading

Instant = tuple[int, Sequence[float], Sequence[float], Sequence[float]]
"""A time, the tanks' levels, every pump's speed, and `Trace.extra`: the states of the other switched links."""

_ACCURACY = 1e-3
"""Differences between two solves must stand clear of the solver's own error."""


class Instants:
    def __init__(self, network: Network, scenario: Scenario, pulse: Callable[[], None]) -> None:
        self._network, self._pulse = network, pulse
        self.simulator = simulator = Simulator(network, scenario)
        project = simulator.project
        for what, code in (("control", codes.CONTROL_COUNT), ("rule", codes.RULE_COUNT)):
            for index in range(project.integer("count", code), 0, -1):
                project.call("delete" + what, index)
        for pump in network.pumps:
            project.call("setlinkvalue", pump.index + 1, codes.SPEED_PATTERN, 0.0)
        project.call("setoption", codes.ACCURACY, min(_ACCURACY, project.get("option", codes.ACCURACY)))
        simulator.steady()
        self._raised: Collection[int] = ()
        self._forget()

    def stretch(self, raised: Collection[int]) -> None:
        self.simulator.stretch(raised)
        self._raised = set(raised).intersection(self.simulator.stretchable)
        self._forget()

    def _forget(self) -> None:
        self.simulator.project.call("initH", codes.FRESH_FLOWS)
        self._time = -1
        self._levels = [np.nan] * len(self._network.tanks)
        self._speeds = [np.nan] * len(self._network.pumps)
        self._extra: Sequence[float] = ()

    def solve(self, instants: Sequence[Instant]) -> tuple[Floats, Reading]:
        """The tanks' inflows and the rest, a row for each instant. Each solve starts from the one before."""
        project, read = self.simulator.project, self.simulator.probe.read
        solve, clock = project.library.slow.EN_runH, byref(c_long())
        rows, failed = [], []
        self._pulse()
        for k, instant in enumerate(instants):
            self._apply(*instant)
            code = solve(project.handle, clock)
            if code == codes.UNBALANCED or code > codes.LAST_WARNING:
                self._forget()
                self._apply(*instant)
                if (code := solve(project.handle, clock)) == codes.UNBALANCED or code > codes.LAST_WARNING:
                    failed.append(k)
            rows.append(read().tobytes())
        _, inflow, power, flow, state, setting, pressure, _ = self.simulator.probe.split(rows)
        inflow[failed], power[failed], flow[failed], pressure[failed] = 0.0, 0.0, 0.0, -np.inf
        return inflow, Reading(flow, power, state, setting, pressure, np.array([instant[0] for instant in instants]))

    def _apply(self, time: int, levels: Sequence[float], speeds: Sequence[float], extra: Sequence[float]) -> None:
        simulator, network = self.simulator, self._network
        handle, engine = simulator.project.handle, simulator.project.library.quick
        if time != self._time:
            self._time = time
            engine.EN_settimeparam(handle, codes.PATTERN_START, c_long(simulator.runner.pattern_start + time))
        if levels != self._levels:
            for k, (tank, level, old) in enumerate(zip(network.tanks, levels, self._levels, strict=True)):
                if level != old:
                    depth = simulator.depth[k]
                    top = tank.max_level + (depth if k in self._raised else 0.0)
                    value = (
                        min(max(level, tank.min_level - depth + 1e-3), top - 1e-8) + depth
                    ) / network.units.length.si
                    engine.EN_setnodevalue(handle, tank.index + 1, codes.TANK_LEVEL, c_double(value))
            self._levels = list(levels)
        if extra != self._extra:
            for k, link in enumerate(simulator.switched):
                status, setting = extra[2 * k : 2 * k + 2]
                regulating = network.links[link].kind == "valve" and setting > 0
                code, value = (codes.SETTING, setting) if regulating else (codes.STATUS, float(status > 0))
                engine.EN_setlinkvalue(handle, link + 1, code, c_double(value))
            self._extra, self._speeds = extra, [np.nan] * len(speeds)
        self.switch(speeds)

    def switch(self, speeds: Sequence[float]) -> None:
        if speeds != self._speeds:
            handle, engine = self.simulator.project.handle, self.simulator.project.library.quick
            for pump, speed, old in zip(self._network.pumps, speeds, self._speeds, strict=True):
                if speed != old:
                    for link, code, value in link_values(pump, speed):
                        engine.EN_setlinkvalue(handle, link + 1, code, c_double(value))
            self._speeds = list(speeds)
