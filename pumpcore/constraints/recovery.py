"""A tank that starts the day beyond its floor or its ceiling is no fault of the plan, but must be brought back."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from ..epanet.readings import Trace

_PACE = 0.5
"""The share of the quickest recovery that is asked for. The rest leaves room for the other tanks and limits."""
_SLACK = 0.01
"""Share of the tank's range, for a start that waits for the time grid."""


@dataclass(frozen=True, eq=False)
class Recovery:
    """How far beyond its limit a tank may be, from the start until it must be back."""

    tank: int
    times: Ints
    allowance: Floats
    """Metres. The last is 0."""

    @classmethod
    def of(cls, tank: int, margins: Floats, quickest: Trace, span: float) -> Recovery | None:
        """`margins` are the tank's on the day that brings it back quickest. None if even that day does not."""
        if not quickest.complete or margins[-1] < 0:
            return None
        asked = margins - (1 - _PACE) * np.abs(margins - margins[0]) - _SLACK * span
        allowance = np.maximum.accumulate(np.maximum(-asked, 0.0)[::-1])[::-1]  # once gained, a level stays gained
        back = int(np.argmax(allowance == 0)) or len(allowance) - 1
        return cls(tank, quickest.times[: back + 1], np.append(allowance[:back], 0.0))

    def at(self, times: Ints) -> Floats:
        return np.interp(times, self.times, self.allowance)
