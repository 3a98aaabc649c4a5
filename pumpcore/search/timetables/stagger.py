"""Letting parallel pumps take turns, where they now run and rest together.

One pump alone lifts its water against less friction. A descent seldom finds that, since the two must first pass each
other's switches, and a tank that then fills sooner hides the gain.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise, permutations

import numpy as np

from ...scenario.schedule import Schedule
from .changes import switched
from .parameters import LARGE
from .rules import Rules


def staggered(schedule: Schedule, rules: Rules) -> Iterator[Schedule]:
    """One pump runs through a rest that lies within one price, and the other rests as much longer."""
    for pump, other in ((a, b) for a, b in permutations(rules.pumps, 2) if a.zones == b.zones):
        for (_, start), (stop, _) in pairwise(schedule.periods(pump.id, joined=False)):
            length, half = stop - start, (stop - start) // 2
            one_price = not any(start + rules.step < edge < stop - rules.step for edge in rules.edges)
            within, after = schedule.speeds_at(other.id, np.array([start + half, stop + half]) % schedule.length)
            if length >= LARGE.shortest_staggered and one_price and after and not within:
                through = switched(schedule, pump, (start, stop), None)
                yield switched(through, other, (stop - half, min(stop + length, schedule.length)), 0.0)
