"""From the relaxed program's time shares to a timetable."""

from __future__ import annotations

import numpy as np

from .....arrays import Floats, Ints
from .....scenario.schedule import Schedule
from ....timetables.parameters import TIMETABLE
from ....timetables.rules import Rules
from .slot import Combination, Slot


def timetable_of(slots: list[Slot], rules: Rules, clock: int, most_speeds: int) -> Schedule:
    """Within each slot, the combinations in the order that switches the fewest pumps."""
    times, columns = [0], list[Combination]()
    for slot, following in zip(slots, [*slots[1:], slots[-1]], strict=True):
        left, time = dict(slot.shares), float(slot.start)
        ahead = sum(np.sign(c) * share for c, share in following.shares.items())
        while left:
            last = np.sign(columns[-1]) if columns else 1 - ahead
            chosen = min(left, key=lambda c: np.abs(np.sign(c) - last).sum())
            time += left.pop(chosen) * (slot.stop - slot.start)
            if (end := min(round(time), slot.stop) if left else slot.stop) > times[-1]:
                times.append(end)
                columns.append(chosen)
    pumps = rules.pumps
    speeds = np.array(columns).T[[pump.column for pump in pumps]]
    for row, pump in zip(speeds, pumps, strict=True):
        if pump.variable:
            _even_out(row, np.array(times), rules.edges, (most_speeds - 1) * len(rules.count.days))
    return Schedule.from_steps([pump.id for pump in pumps], np.array(times), speeds, clock, rules.length)


def _even_out(speeds: Floats, times: Ints, edges: list[int], most: int) -> None:
    """Give a pump one speed, its mean, between each two changes of price."""
    band, weights = (
        np.searchsorted(edges[:: 1 + len(edges) // most], times[:-1], side="right"),
        np.diff(times),
    )
    for k in np.unique(band):
        if (on := (band == k) & (speeds > 0)).any():
            speeds[on] = round(float(np.average(speeds[on], weights=weights[on])), TIMETABLE.speed_decimals)
