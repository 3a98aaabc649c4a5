"""The model's remaining level controls, as the slot model sees them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....arrays import Floats
from ....clock import HOUR
from ...timetables.parameters import NUDGE
from ..descent.parameters import STEP
from ..parameters import LIMITS
from .choices import Choices
from .parameters import STATIONS


@dataclass(frozen=True, eq=False)
class Trip:
    """A tank reaches a control's level in the simulated day."""

    slot: int
    """The one whose end is nearest."""
    tank: int
    side: int
    """1 if it rises to the level, and -1 if it falls."""
    room: float
    """Metres by which it could lag, and still get there before a pump is switched."""
    jump: Floats
    """What a metre more in this tank does to each, as the control then acts at another time."""


def trips_in(choices: Choices) -> list[Trip]:
    trace, tools, trips = choices.trial.traces[0], choices.tools, []
    rates = trace.inflow / tools.tanks.areas(trace.levels[:-1])
    switches = trace.times[1:-1][np.diff(trace.speeds, axis=0).any(axis=1)]
    for knot in np.flatnonzero(np.diff(trace.link_states, axis=0).any(axis=1)) + 1:
        for tank, level in tools.engines.triggers:
            time, rate = trace.times[knot], rates[knot - 1, tank]
            if rate and abs(trace.levels[knot, tank] - level) < abs(rate) * NUDGE + LIMITS.full_gap:
                jump = (rates[knot] - rates[knot - 1]) / rate
                jump /= max(1.0, abs(jump[tank]) / STEP.most_jump)
                lag = switches[switches >= time].min(initial=time + HOUR) - time
                slot = int(np.abs(choices.edges[1:] - time).argmin())
                trips.append(Trip(slot, tank, int(np.sign(rate)), STATIONS.trusted_lag * abs(rate) * lag, jump))
    return trips


def room_to_trigger(choices: Choices, tank: int, level: float, side: int) -> Floats:
    """For each slot, how far a tank stays to one side of a level. Infinite round a slot in which it does not."""
    room = np.full(len(choices.shares), np.inf)
    for trace in choices.trial.traces:
        slot = (choices.edges.searchsorted(trace.times[1:]) - 1).clip(0, len(room) - 1)
        np.minimum.at(room, slot, side * (trace.levels[1:, tank] - level))
    return np.where(np.convolve(room < LIMITS.full_gap, [True] * 3)[1:-1], np.inf, room)
