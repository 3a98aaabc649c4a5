"""A fault that the model has as shipped, whatever its pumps do, and the extent to which a plan may have it too.

`evaluation.fault_finding` finds them. The limits on floors, end levels, overflows and pressures each give way by
just the extent of those that concern them. See docs/model-faults.md.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..arrays import Flags, Floats, Ints
from ..clock import MINUTE
from ..epanet.readings import Trace
from ..scenario.limits import AcceptedFault
from .violation import Violation

SLOT = 5 * MINUTE
"""The plan is cut into slots of this length to say when a fault is there."""
_SAME_EXTENT = 0.01
"""Share of an accepted extent by which another machine's arithmetic may differ."""

Cause = Literal["never_fills", "outdrawn", "swings", "spills", "too_high", "cut_off", "behind_empty_tank"]


@dataclass(frozen=True, eq=False)
class ModelFault:
    violation: Violation
    """As the model's own controls have it. Its `value` is the extent: the lowest pressure, or the volume."""
    cause: Cause
    position: int
    """In `Network.tanks` for a tank, and in `Network.nodes` for a junction."""
    when: Flags
    """For each slot from the plan's start, whether the fault may be there."""
    lowest: Floats | None = None
    """For a tank that runs dry, the level that it may fall to in each slot."""
    all_day: bool = False
    """For a tank that never fills. It empties sooner when it starts lower, and that is the same fault."""
    made: float = 0.0
    """For a tank whose water does not add up, the m³ that appear less those that vanish."""

    @property
    def seconds(self) -> int:
        return SLOT * (len(self.when) if self.all_day else int(self.when.sum()))

    @property
    def acceptance(self) -> AcceptedFault:
        return AcceptedFault(self.violation.kind, self.violation.asset, self.violation.value, self.seconds)

    def within(self, accepted: AcceptedFault) -> bool:
        """Whether the fault is no worse than it was when it was accepted. An edit of the model may have changed it."""
        deeper = self.violation.kind != "tank_dry" and abs(self.violation.value) > abs(accepted.value) * (
            1 + _SAME_EXTENT
        )
        return not deeper and self.seconds <= accepted.seconds * (1 + _SAME_EXTENT)


def of_kind(faults: Iterable[ModelFault], kind: str) -> list[ModelFault]:
    return [fault for fault in faults if fault.violation.kind == kind]


def unaccepted(faults: Iterable[ModelFault], accepted: Iterable[AcceptedFault]) -> list[ModelFault]:
    known = {(each.kind, each.asset): each for each in accepted}
    return [
        fault
        for fault in faults
        if not ((own := known.get((fault.violation.kind, fault.violation.asset))) and fault.within(own))
    ]


def slot_starts(length: int) -> Ints:
    return np.arange(0, length, SLOT)


def slot_of(times: Ints, slots: int) -> Ints:
    return np.minimum(times // SLOT, slots - 1)


def by_slot(day: Trace, values: Floats) -> Floats:
    """The least of the values, one for each step, in each slot. A day that halts stays as it was then."""
    slots = values[day.solved_at.searchsorted(slot_starts(day.length), side="right") - 1]
    np.minimum.at(slots, slot_of(day.solved_at, len(slots)), values)
    return slots
