"""What each pump does to the others and to the tanks, found once by switching each in turn."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Flags, Floats
from ...clock import HOUR
from ..timetables.rules import Rules
from .instants import Instants

_FELT = 0.04
"""The share by which one pump must change another's flow."""
_FELT_PRESSURE = 0.5


@dataclass(frozen=True, eq=False)
class Influence:
    coupled: Flags
    """[column, column]"""
    kwh_per_m3: Floats
    """[tank, column]: what it takes to fill a tank with a pump that is among the best for it, and else 0."""


def influence(
    rules: Rules, instants: Instants, levels: list[float], groups: list[list[int]], tight: Flags
) -> Influence:
    """Pumps in one of the `groups` count as coupled, and so do two that move one of the `tight` watched pressures."""
    count = len(instants.simulator.network.pumps)
    columns, effort = [pump.column for pump in rules.pumps], np.zeros((len(levels), count))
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
        inflow, reading = instants.solve([(0, levels, speeds, ()) for speeds in trials.tolist()])
        flow = reading.flow
        felt[columns] |= np.abs(flow[1:] - flow[0]) > _FELT * np.maximum(flow[1:], flow[0]) + 1e-5
        moved = (np.abs(reading.pressure[1:] - reading.pressure[0]) > _FELT_PRESSURE)[:, tight]
        felt[np.ix_(columns, columns)] |= moved @ moved.T
    turned = np.sign(trials[1:] - leading).sum(axis=1, keepdims=True)
    gain, power = (inflow[1:] - inflow[0]) * turned, np.abs(reading.power[1:] - reading.power[0]).sum(axis=1)
    useful = gain >= np.maximum(0.7 * gain.max(axis=0), 0.2 * np.abs(gain).max(axis=1, initial=1e-5)[:, None])
    effort[:, columns] = np.where(useful, power[:, None] / HOUR / np.maximum(gain, 1e-6), 0.0).T
    return Influence(felt | felt.T, effort)
