"""What each pump does to the others and to the tanks, found by switching each in turn."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ....arrays import Flags
from ....clock import HOUR
from ....constraints.limits.stations import members_of
from ....epanet import codes
from ....epanet.readings import Readings, Trace
from ...runtime.context import Search
from ...timetables.rules import Rules
from ..engines.instants import Instant
from ..parameters import LEAST_FLOW, UNDER_TOP, Parameters


class Coupling:
    """Pumps are given by their columns, which are their positions in `Search.actuators`."""

    def __init__(
        self, search: Search, parameters: Parameters, rules: Rules, solve: Callable[[Sequence[Instant]], Readings]
    ) -> None:
        network, columns = search.network, [pump.column for pump in rules.pumps]
        count, levels = (
            len(search.actuators),
            np.minimum(search.start_levels, network.tank_shapes.top - UNDER_TOP),
        )
        between: dict[tuple[int, int], list[int]] = {}
        for pump in rules.pumps:
            between.setdefault(pump.zones, []).append(pump.column)
        groups = [members_of(network, station) for station in search.scenario.limits.stations]
        groups += [peak.pumps for peak in search.evaluator.billing.peaks]
        groups += [list(range(count))] if search.scenario.limits.shed else []
        groups += [own for (suction, delivery), own in between.items() if suction != delivery]
        felt = np.zeros((count, count), dtype=bool)
        for members in groups:
            felt[np.ix_(members, members)] = True
        every, leading = np.zeros(count), np.zeros(count)
        for pump in rules.pumps:
            every[pump.column] = pump.high
            leading[pump.column] = pump.high * (between[pump.zones][0] == pump.column)
        for base in (every, leading):
            trials = np.tile(base, (len(rules.pumps) + 1, 1))
            for row, pump in zip(trials[1:], rules.pumps, strict=True):
                row[pump.column] = pump.high - row[pump.column]
            readings = solve([(0, levels.tolist(), speeds, ()) for speeds in trials.tolist()])
            flow = readings.flow
            noticeable = parameters.felt_flow * np.maximum(flow[1:], flow[0]) + LEAST_FLOW
            felt[columns, : len(network.pumps)] |= np.abs(flow[1:] - flow[0]) > noticeable
            if search.scenario.valves:  # their flows are not read, so a valve is coupled to whatever acts on its tanks
                noticeable = parameters.felt_flow * np.abs(readings.inflow).max(axis=0) + LEAST_FLOW
                moved = np.abs(readings.inflow[1:] - readings.inflow[0]) > noticeable
                valves = np.array(columns) >= len(network.pumps)
                felt[np.ix_(columns, columns)] |= (moved @ moved.T) & valves
        self.coupled: Flags = felt | felt.T
        """[column, column]: the two share a station or a meter, or one changes the other's flow."""
        gain = (readings.inflow[1:] - readings.inflow[0]) * np.sign(trials[1:] - leading).sum(axis=1, keepdims=True)
        power = np.abs(readings.power[1:] - readings.power[0]).sum(axis=1)
        largest = np.abs(gain).max(axis=1, initial=LEAST_FLOW)[:, None]
        useful = gain >= np.maximum(parameters.among_best * gain.max(axis=0), parameters.own_flow * largest)
        self.kwh_per_m3 = np.zeros((len(levels), count))
        """[tank, column]: what it takes to fill a tank with a pump that is among the best for it, and else 0."""
        self.kwh_per_m3[:, columns] = np.divide(power[:, None] / HOUR, gain, out=np.zeros_like(gain), where=useful).T

    def learn_from(self, trace: Trace) -> None:
        """A pump that leaves its curve, or comes back to it, when another switches is coupled to that one."""
        outside = trace.running & (trace.state != codes.OPEN)
        if outside.any():
            switched = trace.running[1:] != trace.running[:-1]
            blamed = switched & (switched.sum(axis=1) <= 2)[:, None]  # among more, the cause is not known
            felt = ((outside[1:] != outside[:-1]) & ~switched).T @ blamed
            pumps = slice(len(felt))
            self.coupled[pumps, pumps] |= felt | felt.T
