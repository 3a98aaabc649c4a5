"""A pump that is on works on its curve, and passes water."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np

from ...arrays import Flags, Floats
from ...epanet import codes
from ...epanet.network import Network
from ...epanet.readings import Readings
from ...epanet.units import Unit, Units
from ...messages import Wording
from ..constraint import Basis
from ..on_instants import CLEAR, DEEPEST, PER_SHARE, InstantConstraint
from ..violation import SimulatedDay, Violation

_TRICKLE_SHARE, _TRICKLE = 1e-3, 1e-5
"""Less is no flow: a share of the curve's end, or m³/s for a pump with no curve."""
_LEAST_SEVERITY = 0.05
"""Even a moment of it wears a pump, so it ranks with a tank that is 5 % of its range too low."""
_LACKS_HEAD = Wording("pump_curve", "Pump {asset} is on at {time} but lacks the head to deliver{step}.")
_BEYOND = Wording("pump_curve", "Pump {asset} passes {reached} at {time}, beyond its curve's {bound}{step}.")
_NO_FLOW = Wording("pump_no_flow", "Pump {asset} is on at {time} but passes no water{step}.")


def least_flow(network: Network) -> Floats:
    """Below this, in m³/s, a pump passes no water."""
    return np.array([_TRICKLE_SHARE * pump.max_flow if pump.curve else _TRICKLE for pump in network.pumps])


@dataclass(frozen=True, eq=False)
class PumpCurve(InstantConstraint):
    """`limit` is the flow at which each curve ends at full speed."""

    kind = "pump_curve"
    hard_kinds = ("pump_no_flow",)
    asset_kind = "pump"

    least: Floats

    @classmethod
    def unit(cls, units: Units) -> Unit:
        return units.flow

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        return cls.of(basis.network)

    @classmethod
    def of(cls, network: Network) -> Self:
        return cls(np.array([pump.max_flow for pump in network.pumps]), least_flow(network))

    def slack(self, readings: Readings) -> Floats:
        """To the nearer end of the curve. It asks for twice the least flow, to stay clear of the check."""
        share = readings.flow / self.limit
        room = np.where(np.isfinite(self.limit), np.minimum(readings.setting - share, share) * PER_SHARE, CLEAR)
        room[(readings.flow < 2 * self.least) | (readings.state == codes.LACKS_HEAD)] = -DEEPEST
        return np.where(readings.running, room, CLEAR)

    def faults(self, readings: Readings) -> tuple[Flags, Flags]:
        """[solve, pump]: where a pump is outside its curve, and where else it is on and passes no water."""
        outside = readings.running & ((readings.state == codes.LACKS_HEAD) | (readings.state == codes.OVER_MAX_FLOW))
        return outside, readings.running & ~outside & (readings.flow < self.least)

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        trace, names, unit = day.trace, day.network.pump_ids, day.network.units.flow
        outside, idle = self.faults(trace)
        for k in np.flatnonzero(outside.any(axis=0)):
            row, size = outside[:, k].argmax(), _LEAST_SEVERITY + day.share(outside[:, k])
            beyond, flow = trace.state[row, k] == codes.OVER_MAX_FLOW, trace.flow[row, k]
            wording, end = (_BEYOND, self.limit[k] * trace.setting[row, k]) if beyond else (_LACKS_HEAD, 0.0)
            fields = {"reached": unit.measure(flow), "bound": unit.measure(end)}
            yield day.violation(wording, "pump", names[k], trace.times[row], flow, end, size, **fields)
        for k in np.flatnonzero(idle.any(axis=0)):
            time, size = trace.times[idle[:, k].argmax()], _LEAST_SEVERITY + day.share(idle[:, k])
            yield day.violation(_NO_FLOW, "pump", names[k], time, 0, 0, size)
