"""A pump is off while it is out of service, and on while it must run."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...clock import HOUR
from ...messages import Wording
from ...scenario.schedule import Window, window_message
from ..constraint import Constraint
from ..violation import AssetKind, SimulatedDay, Violation

_SEVERE = 4 * HOUR
"""So long in the wrong state ranks with a dry tank."""
_UNAVAILABLE = Wording("unavailable", "Pump {asset} is on at {time} but is out of service {window}{step}.")
_MUST_RUN = Wording("must_run", "Pump {asset} is off at {time} but must run {window}{step}.")
_KEPT_SHUT = Wording("unavailable", "Valve {asset} is open at {time} but must be shut {window}{step}.")
_KEPT_OPEN = Wording("must_run", "Valve {asset} is shut at {time} but must be open {window}{step}.")


@dataclass(frozen=True, eq=False)
class Availability(Constraint):
    """The planner keeps to it by painting these times onto every timetable: see `scenario.fixed_times`."""

    kind = "unavailable"
    hard_kinds = ("must_run",)
    asset_kind = "pump"

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        for pump, setup in day.scenario.pumps.items():
            yield from _wrong_state(day, pump, setup.unavailable, False)
            yield from _wrong_state(day, pump, (*setup.must_run, *(run.window for run in setup.locked)), True)


def _wrong_state(day: SimulatedDay, pump: str, windows: tuple[Window, ...], wanted: bool) -> Iterator[Violation]:
    if not windows:
        return
    times = np.array([time for time, _ in day.observed.switches(pump)] + [day.observed.length])
    wrong = (day.observed.speeds_at(pump, times[:-1]) > 0) != wanted
    overlaps = [
        (max(start, times[row]), min(stop, times[row + 1]), window)
        for window in windows
        for start, stop in day.horizon.spans(window)
        for row in np.flatnonzero(wrong & (times[:-1] < stop) & (times[1:] > start))
    ]
    if overlaps:
        (time, _, window), size = overlaps[0], sum(stop - start for start, stop, _ in overlaps) / _SEVERE
        kind: AssetKind = "valve" if pump in day.scenario.valves else "pump"
        wording = ((_KEPT_SHUT, _KEPT_OPEN) if kind == "valve" else (_UNAVAILABLE, _MUST_RUN))[wanted]
        yield day.violation(wording, kind, pump, time, not wanted, wanted, size, window=window_message(window))
