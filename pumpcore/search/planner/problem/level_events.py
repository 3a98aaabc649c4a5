"""The moments of a simulated day at which a tank fills, or makes one of the model's remaining controls act."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np

from ....epanet.readings import Trace
from .problem import Problem

_STILL = 1e-9
"""Metres, or metres a second, that are only rounding."""
_RATE_CHANGE = 0.05
"""Share by which a tank's inflow must change for something to have happened, if no link shows it."""


def level_events(problem: Problem, trace: Trace, filling: Collection[int], switched: Collection[int]) -> dict[int, int]:
    """The step that each begins, and its tank. The times at which a pump is `switched` are passed over."""
    rates, found = trace.inflow / problem.tanks.areas(trace.levels[:-1]), dict[int, int]()
    link_changed = np.diff(trace.link_states, axis=0).any(axis=1)
    for tank, level in [*problem.engines.triggers, *((k, problem.tanks.top[k]) for k in filling)]:
        rate, gap = np.abs(rates[:-1, tank]), np.abs(trace.levels[:-1, tank] - level)
        # EPANET ends a step within a second of the event. A reduced network's correction may add half as much again.
        arrived = (gap[1:] <= 2 * rate + _STILL) & (gap[:-1] > gap[1:]) & (rate > _STILL)
        changed = link_changed | (np.abs(np.diff(rates[:, tank])) > _RATE_CHANGE * rate)
        steps = (np.flatnonzero(arrived & changed) + 1).tolist()
        found |= {step: tank for step in steps if trace.times[step] not in switched}
    return found
