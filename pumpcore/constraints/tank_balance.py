"""A tank's water adds up. EPANET can draw on an empty tank, and pump into a full one, without a warning."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..epanet.units import Unit, Units
from ..messages import Wording
from .constraint import Constraint
from .violation import SimulatedDay, Violation

_STRAY_SHARE = 0.004
"""Of a tank's capacity: how much water may appear or vanish in a day through the engine's rounding."""
_MOST_SEVERITY = 5.0
"""In tankfuls. Beyond it, the other faults of such a day tell plans apart."""
_LOST = Wording("tank_balance", "Tank {asset} overflows at {time}: {amount} are lost{step}.")
_MADE = Wording("tank_balance", "Tank {asset} gives {amount} that it does not hold at {time}{step}.")


@dataclass(frozen=True, eq=False)
class TankBalance(Constraint):
    """The planner needs no margin for it, as it keeps clear of each tank's bottom and top."""

    kind = "tank_balance"
    asset_kind = "tank"

    @classmethod
    def unit(cls, units: Units) -> Unit:
        return units.volume

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        trace, shapes = day.trace, day.network.tank_shapes
        gained = np.diff(shapes.volumes(trace.levels), axis=0)
        # Event times are whole seconds, so each step may be off by a second of flow.
        stray = np.maximum(0.0, abs(gained - trace.inflow * np.diff(trace.times)[:, None]) - abs(trace.inflow))
        total, limit = stray.sum(axis=0), _STRAY_SHARE * shapes.capacity
        for k in np.flatnonzero(total > limit):
            row, amount = stray[:, k].argmax(), day.network.units.volume.measure(total[k], 1)
            wording, tank = _LOST if trace.inflow[row, k] > 0 else _MADE, day.network.tank_ids[k]
            size = min(total[k] / shapes.capacity[k], _MOST_SEVERITY)
            yield day.violation(wording, "tank", tank, trace.times[row], total[k], limit[k], size, amount=amount)
