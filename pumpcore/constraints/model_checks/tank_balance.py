"""A tank's water adds up. EPANET can draw on an empty tank, and pump into a full one, without a warning."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np

from ...arrays import Floats
from ...epanet.network import Network
from ...epanet.readings import Trace
from ...epanet.tanks import TankShapes
from ...epanet.units import Unit, Units
from ...messages import Wording
from ..constraint import Basis, Constraint
from ..model_faults import of_kind
from ..violation import SimulatedDay, Violation

_STRAY_SHARE = 0.004
"""Of a tank's capacity: how much water may appear or vanish in a day through the engine's rounding."""
_MOST_SEVERITY = 5.0
"""In tankfuls. Beyond it, the other faults of such a day tell plans apart."""
_LOST = Wording("tank_balance", "Tank {asset} overflows at {time}: {amount} are lost{step}.")
_MADE = Wording("tank_balance", "Tank {asset} gives {amount} that it does not hold at {time}{step}.")


@dataclass(frozen=True, eq=False)
class TankBalance(Constraint):
    """`limit` is the m³ that may appear or vanish. The planner needs no slack: it keeps clear of bottoms and tops."""

    kind = "tank_balance"
    asset_kind = "tank"

    faulty: tuple[int, ...] = ()
    """The tanks whose water does not add up in the model as shipped."""
    most_made: float = math.inf
    """The m³ that those may make between them, less what they lose. More would be supply that no pump has paid for."""

    @classmethod
    def unit(cls, units: Units) -> Unit:
        return units.volume

    @classmethod
    def of(cls, network: Network) -> Self:
        return cls(_STRAY_SHARE * network.tank_shapes.capacity)

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        limit, faults = cls.of(basis.network).limit, of_kind(basis.faults, cls.kind)
        faulty = [fault.position for fault in faults]
        most_made = max(0.0, sum(fault.made for fault in faults)) + float(limit[faulty].sum())
        limit[faulty] += [fault.violation.value for fault in faults]
        return cls(limit, tuple(faulty), most_made)

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        trace, shapes, limit = day.trace, day.network.tank_shapes, self.limit
        stray = stray_water(shapes, trace)
        total = stray.sum(axis=0)
        for k in np.flatnonzero(total > limit):
            row, amount = stray[:, k].argmax(), day.network.units.volume.measure(total[k], 1)
            wording, tank = _LOST if trace.inflow[row, k] > 0 else _MADE, day.network.tank_ids[k]
            size = min(total[k] / shapes.capacity[k], _MOST_SEVERITY)
            yield day.violation(wording, "tank", tank, trace.times[row], total[k], limit[k], size, amount=amount)
        made = made_water(shapes, trace)[:, list(self.faulty)]
        if made.sum() > self.most_made and not (total > limit).any():
            row, column = np.unravel_index(made.argmax(), made.shape)
            tank, size = day.network.tank_ids[self.faulty[column]], 1 - self.most_made / made.sum()
            amount = day.network.units.volume.measure(made.sum(), 1)
            yield day.violation(_MADE, "tank", tank, trace.times[row], made.sum(), self.most_made, size, amount=amount)


def made_water(shapes: TankShapes, trace: Trace) -> Floats:
    """[step, tank]: the m³ by which the gain in volume exceeds the inflow. Water that is lost is negative."""
    excess = np.diff(shapes.volumes(trace.levels), axis=0) - trace.inflow * np.diff(trace.times)[:, None]
    # Event times are whole seconds, so each step may be off by a second of flow.
    return np.asarray(np.sign(excess) * np.maximum(0.0, abs(excess) - abs(trace.inflow)))


def stray_water(shapes: TankShapes, trace: Trace) -> Floats:
    """The same, made or lost alike."""
    return np.abs(made_water(shapes, trace))
