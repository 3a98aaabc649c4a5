"""How often a pump starts in a day."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np

from ...messages import Wording
from ...scenario.fit import as_shipped, typed_for_pump
from ...scenario.scenario import PumpSetup
from ...scenario.starts import StartCount
from ..constraint import Basis, Constraint, LimitField, typed_or
from ..violation import SimulatedDay, Violation

_DEFAULT = 3
"""A usual limit for large motors, and that of most published studies."""
_SEVERITY = 0.2
"""For each start too many."""
_ONCE = Wording("max_starts", "Pump {asset} starts once, at {time}; its limit is {bound}{step}.")
_OFTEN = Wording("max_starts", "Pump {asset} starts {count} times, the last at {time}; its limit is {bound}{step}.")


@dataclass(frozen=True, eq=False)
class MaxStarts(Constraint):
    """The planner keeps to it by the shape of its timetables: see `search.timetables`."""

    kind = "max_starts"
    asset_kind = "pump"
    typed_in = LimitField(
        "pumps",
        "max_starts",
        Wording("max_starts_label", "Max. starts"),
        Wording("max_starts_meaning", "The pump starts at most this often in a day."),
        Wording("max_starts_of", "the starts of pump {asset}"),
        decimals=0,
        form="count",
    )

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        pumps = basis.network.pump_ids
        usual = StartCount.of(basis.network, as_shipped(basis.scenario))
        counted = [[usual.counted(day, pump, PumpSetup()) for day in basis.usual_timetables] for pump in pumps]
        own = np.array([max(_DEFAULT, *counts) for counts in counted])
        typed = [typed_for_pump(basis.scenario.limits, pump).max_starts for pump in pumps]
        return cls(typed_or(typed, own if basis.operating else math.inf))

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        count = StartCount.of(day.network, day.scenario)
        for pump, most in zip(day.network.pump_ids, self.limit.tolist(), strict=True):
            counts = count.by_day(day.observed, pump, day.scenario.setup(pump))
            if (starts := max(counts)) > most:
                until = count.days[counts.index(starts)][1]
                periods = day.observed.periods(pump, joined=not count.several_days)
                wording, time = _ONCE if starts == 1 else _OFTEN, max(start for start, _ in periods if start < until)
                size = _SEVERITY * sum(max(0, each - most) for each in counts)
                yield day.violation(wording, "pump", pump, time, starts, most, size, count=starts, bound=int(most))
