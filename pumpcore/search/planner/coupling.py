"""Which pumps feel each other, so that the order of their switches matters."""

from __future__ import annotations

import numpy as np

from ...arrays import Flags
from ...engine.network import Network
from .instants import Instants
from .rules import Rules

_FELT = 0.04
"""The share by which one pump must change another's flow."""


def coupled(network: Network, rules: Rules, instants: Instants, levels: list[float], groups: list[list[int]]) -> Flags:
    """[column, column]. Pumps in one of the `groups`, such as those under one power cap, count as coupled."""
    count = len(network.pumps)
    felt = np.zeros((count, count), dtype=bool)
    sides: dict[tuple[int, int], list[int]] = {}
    for pump in rules.pumps:
        sides.setdefault(pump.zones, []).append(pump.column)
    for members in (*groups, *(own for (suction, delivery), own in sides.items() if suction != delivery)):
        felt[np.ix_(members, members)] = True
    every, leading = np.zeros(count), np.zeros(count)
    for pump in rules.pumps:
        every[pump.column] = pump.high
        leading[pump.column] = pump.high * (sides[pump.zones][0] == pump.column)
    for base in (every, leading):
        trials = np.tile(base, (len(rules.pumps) + 1, 1))
        for row, pump in zip(trials[1:], rules.pumps, strict=True):
            row[pump.column] = pump.high - row[pump.column]
        flow = instants.solve([(0, levels, speeds, ()) for speeds in trials.tolist()])[1].flow
        changed = np.abs(flow[1:] - flow[0]) > _FELT * np.maximum(flow[1:], flow[0]) + 1e-5
        felt[[pump.column for pump in rules.pumps]] |= changed
    return np.asarray(felt | felt.T)
