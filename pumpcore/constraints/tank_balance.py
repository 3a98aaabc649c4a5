"""A tank's water adds up. EPANET can draw on an empty tank, and pump into a full one, without a warning."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np

from ..arrays import Floats
from ..epanet.network import Network
from ..epanet.readings import Trace
from ..epanet.tanks import TankShapes
from ..epanet.units import Unit, Units
from ..messages import Wording
from .constraint import Basis, Constraint
from .model_faults import of_kind
from .violation import SimulatedDay, Violation

_STRAY_SHARE = 0.004
"""Of a tank's capacity: how much water may appear or vanish in a day through the engine's rounding."""
_MOST_SEVERITY = 5.0
"""In tankfuls. Beyond it, the other faults of such a day tell plans apart."""
_LOST = Wording("tank_balance", "Tank {asset} overflows at {time}: {amount} are lost{step}.")
_MADE = Wording("tank_balance", "Tank {asset} gives {amount} that it does not hold at {time}{step}.")


@dataclass(frozen=True, eq=False)
class TankBalance(Constraint):
    """`limit` is the m³ that may appear or vanish. The planner needs no margin: it keeps clear of bottoms and tops."""

    kind = "tank_balance"
    asset_kind = "tank"

    @classmethod
    def unit(cls, units: Units) -> Unit:
        return units.volume

    @classmethod
    def of(cls, network: Network) -> Self:
        return cls(_STRAY_SHARE * network.tank_shapes.capacity)

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        made = cls.of(basis.network)
        for fault in of_kind(basis.faults, cls.kind):
            made.limit[fault.position] += fault.violation.value
        return made

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        trace, shapes, limit = day.trace, day.network.tank_shapes, self.limit
        stray = stray_water(shapes, trace)
        total = stray.sum(axis=0)
        for k in np.flatnonzero(total > limit):
            row, amount = stray[:, k].argmax(), day.network.units.volume.measure(total[k], 1)
            wording, tank = _LOST if trace.inflow[row, k] > 0 else _MADE, day.network.tank_ids[k]
            size = min(total[k] / shapes.capacity[k], _MOST_SEVERITY)
            yield day.violation(wording, "tank", tank, trace.times[row], total[k], limit[k], size, amount=amount)


def stray_water(shapes: TankShapes, trace: Trace) -> Floats:
    """[step, tank]: the m³ by which the change in volume differs from the inflow."""
    gained = np.diff(shapes.volumes(trace.levels), axis=0)
    # Event times are whole seconds, so each step may be off by a second of flow.
    return np.asarray(np.maximum(0.0, abs(gained - trace.inflow * np.diff(trace.times)[:, None]) - abs(trace.inflow)))
