"""How often, and how far, a source's output changes. A treatment works' filters and dosing need a steady flow.

A change is a jump between two hydraulic steps, whatever causes it. The slow drift as a tank fills is none.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

import numpy as np

from ...arrays import Floats, Ints
from ...clock import HOUR
from ...epanet.readings import Trace
from ...epanet.units import Unit, Units
from ...messages import Wording
from ...scenario.operations import busiest_day
from ..constraint import Basis, LimitField
from ..violation import SimulatedDay, Violation, told_apart
from .on_sources import SourceLimit

DEAD_BAND = 0.05
"""Share of the plan's highest output. A smaller jump is within what a works' own flow control allows."""
RAMP_TIME = HOUR
"""Changes that are less than this apart add up. Filters take about that long to settle."""
_TRICKLE = 1e-5
"""m³/s that are only the solver's inexactness."""
_SEVERITY = 0.1
"""For each change too many, and for a change of twice the limit."""
_ONCE = Wording("source_changes", "The output of source {asset} changes once, at {time}; its limit is {bound}{step}.")
_OFTEN = Wording(
    "source_changes",
    "The output of source {asset} changes {count} times, the last at {time}; its limit is {bound}{step}.",
)
_TOO_FAR = Wording(
    "source_ramp",
    "The output of source {asset} changes by {reached} within an hour at {time}; its limit is {bound}{step}.",
)


class Ramps(NamedTuple):
    """Runs of one or more changes, each from the beginning of the hydraulic step `first` to that of `last`."""

    first: Ints
    last: Ints
    seconds: Ints
    size: Floats
    """m³/s, below zero for a fall."""


@dataclass(frozen=True, eq=False)
class _OnChanges(SourceLimit):
    before: Floats | None = field(default=None, kw_only=True)
    """Each output before the plan, if the pumps' states tell it. Otherwise the plan's end joins its start."""

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        made = super().in_force(basis)
        found = basis.trials.as_found(cls.needs(basis.network, basis.scenario)) if len(made.limit) else None
        return replace(made, before=made.output(found)[0]) if found else made

    def changes(self, trace: Trace, k: int, smallest: float = np.inf) -> tuple[Ints, Floats]:
        """The steps that begin with a change of the k-th source, and its sizes. One above `smallest` always counts."""
        output = self.output(trace)[:, k]
        jumps = np.diff(output, prepend=output[-1] if self.before is None else self.before[k])
        steps = np.flatnonzero(np.abs(jumps) > max(min(DEAD_BAND * output.max(), smallest), _TRICKLE))
        return steps, jumps[steps]


@dataclass(frozen=True, eq=False)
class MaxSourceChanges(_OnChanges):
    """The planner keeps to it by the shape of its timetables: see `search.timetables.change_rules`."""

    kind = "source_changes"
    typed_in = LimitField(
        "sources",
        "max_changes",
        Wording("source_changes_label", "Changes a day"),
        Wording("source_changes_meaning", "The source's output jumps by more than 5 % at most this often in a day."),
        Wording("source_changes_of", "the changes of source {asset}"),
        decimals=0,
        form="count",
        has_default=False,
        flag="source-changes",
    )

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        for k, (source, most) in enumerate(zip(self.asset_ids(day.network), self.limit.tolist(), strict=True)):
            times = busiest_day(day.trace.times[self.changes(day.trace, k)[0]].tolist(), day.horizon.days())
            if (count := len(times)) > most and day.trace.complete:
                wording, size = _ONCE if count == 1 else _OFTEN, _SEVERITY * (count - most)
                yield day.violation(
                    wording, "source", source, times[-1], count, most, size, count=count, bound=int(most)
                )


@dataclass(frozen=True, eq=False)
class MaxSourceRamp(_OnChanges):
    """The planner parts the switches that add up to too much, and evens out the speeds: see `planner.daily`."""

    kind = "source_ramp"
    typed_in = LimitField(
        "sources",
        "max_ramp",
        Wording("source_ramp_label", "Change in an hour"),
        Wording("source_ramp_meaning", "The source's output changes by at most this flow within an hour."),
        Wording("source_ramp_of", "the largest change of source {asset}"),
        has_default=False,
        flag="source-ramp",
    )

    @classmethod
    def unit(cls, units: Units) -> Unit:
        return units.flow

    def ramps(self, trace: Trace, k: int, within: float = RAMP_TIME) -> Ramps:
        """All those of the k-th source that take less than so many seconds."""
        steps, sizes = self.changes(trace, k, self.limit[k])
        count, times = len(steps), trace.times[steps]
        if self.before is None:
            steps, sizes, times = np.tile(steps, 2), np.tile(sizes, 2), np.append(times, times + trace.length)
        totals = np.append(0.0, np.cumsum(sizes))
        lengths = np.minimum(times.searchsorted(times[:count] + within) - np.arange(count), count)
        first = np.repeat(np.arange(count), lengths)
        last = first + np.arange(len(first)) - np.repeat(np.cumsum(lengths) - lengths, lengths)
        return Ramps(steps[first], steps[last], times[last] - times[first], totals[last + 1] - totals[first])

    def beyond(self, ramps: Ramps, k: int) -> Floats:
        """By how much each is too large, as a share of the limit."""
        return np.asarray((np.abs(ramps.size) - self.limit[k] - _TRICKLE) / max(self.limit[k], _TRICKLE))

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        for k, source in enumerate(self.asset_ids(day.network) if day.trace.complete else ()):
            ramps = self.ramps(day.trace, k)
            if (beyond := self.beyond(ramps, k)).max(initial=0.0) > 0:
                worst = beyond.argmax()
                time, size, most = day.trace.times[ramps.last[worst]], abs(ramps.size[worst]), self.limit[k]
                fields, severity = told_apart(day.network.units.flow, size, most), 2 * _SEVERITY * (1 - most / size)
                yield day.violation(_TOO_FAR, "source", source, time, size, most, severity, **fields)
