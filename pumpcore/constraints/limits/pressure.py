"""The pressure at each junction that has a demand, or a limit of its own."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...clock import HOUR
from ...epanet import codes
from ...epanet.network import Network
from ...epanet.readings import CUT_OFF_PRESSURE, PRESSURE, Readings, Trace
from ...epanet.units import Unit, Units
from ...messages import Wording
from ...scenario.fit import typed_for_node
from ...scenario.limits import NodeLimits
from ...scenario.scenario import Scenario
from ..constraint import Basis, LimitField, typed_or
from ..model_faults import SLOT, of_kind, slot_of
from ..on_instants import CLEAR, GaugeLimit
from ..violation import SimulatedDay, Violation

_SERVICE_PRESSURE = 14.0
"""Metres, or 20 psi: the usual least for a customer."""
_ALLOWANCE = 1.0
"""Metres. Where the model's own controls give a junction less, its default is this far under what they give."""
_LOW_START_ALLOWANCE = 0.5
"""Metres. On a morning with low tanks, a default is at least this far under what the own controls then give."""
_LOW_START = Wording(
    "low_start_pressure",
    "Tanks start low, so until {time} the default minimum pressure is up to {most} lower at {count} of the junctions.",
)
_CUT_OFF = Wording("min_pressure", "Junction {asset} is cut off from all supply at {time}{step}.")
_WARNED = Wording("min_pressure", "EPANET reports a negative pressure at {time}{step}.")


@dataclass(frozen=True, eq=False)
class _Pressure(GaugeLimit):
    asset_kind = "node"
    gauge = PRESSURE
    plain_breach = 1.0
    tolerance = 0.0009

    @classmethod
    def unit(cls, units: Units) -> Unit:
        return units.pressure

    @classmethod
    def limited(cls, network: Network, scenario: Scenario) -> Ints:
        named = scenario.limits.nodes
        return np.array([k for k, node in enumerate(network.nodes) if node.has_demand or node.id in named], dtype=int)

    @classmethod
    def typed(cls, basis: Basis) -> list[NodeLimits]:
        nodes = [basis.network.nodes[k] for k in cls.limited(basis.network, basis.scenario)]
        return [typed_for_node(basis.scenario.limits, node.id, node.has_demand) for node in nodes]

    def head_limits(self, network: Network) -> Floats:
        """The limits as heads. Within a zone, the highest node loses its pressure first, and the lowest has most."""
        return np.asarray(self.limit + [network.nodes[k].elevation for k in self.positions.tolist()])


@dataclass(frozen=True, eq=False)
class MinPressure(_Pressure):
    kind = "min_pressure"
    sign = 1
    wording = Wording("min_pressure", "Junction {asset} falls to {reached} at {time}, below its {bound} limit{step}.")
    typed_in = LimitField(
        "nodes",
        "min_pressure",
        Wording("min_pressure_label", "Minimum"),
        Wording("min_pressure_meaning", "The pressure must never fall below this."),
        Wording("min_pressure_of", "the minimum pressure at {asset}"),
        decimals=1,
    )

    grace: Floats | None = None
    """Metres by which each default is lower until `grace_until`, because tanks start the day low."""
    grace_until: int = 0
    excused: Flags | None = None
    """[junction, slot]: when a fault of the model lets the pressure be negative."""
    depth: Floats | None = None
    """How low it may be then."""

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        nodes = cls.limited(basis.network, basis.scenario)
        usual, today = (_pressures(days, nodes).min(axis=0) for days in (basis.usual_days, basis.own_days))
        wanted = max(_SERVICE_PRESSURE, basis.network.required_pressure or 0.0)
        service = np.clip(usual - _ALLOWANCE, 0.0, wanted if basis.operating else 0.0)
        service[[not basis.network.nodes[k].has_demand for k in nodes]] = -math.inf
        typed = [node.min_pressure for node in cls.typed(basis)]
        faults = {int(nodes.searchsorted(fault.position)): fault for fault in of_kind(basis.faults, cls.kind)}
        typed = [None if k in faults else limit for k, limit in enumerate(typed)]  # a limit for all is for the others
        made = cls.measured(basis, typed_or(typed, service))
        if faults:
            excused, depth = np.zeros((len(nodes), len(basis.faults[0].when)), dtype=bool), np.zeros(len(nodes))
            for k, fault in faults.items():
                excused[k], depth[k] = fault.when, fault.violation.value
            made = replace(made, excused=excused, depth=np.where(depth > CUT_OFF_PRESSURE, depth, -math.inf))
            made = replace(made, own_slack=made.slack(basis.own_days[0]).min(axis=0))
        lacking = float((basis.usual_days[0].levels[0] - basis.own_days[0].levels[0]).max(initial=0.0))
        grace = np.minimum(service - np.maximum(today - _LOW_START_ALLOWANCE, 0.0), lacking)
        grace = np.where([limit is None for limit in typed], grace, 0.0).clip(min=0.0)
        if not grace.any():
            return made
        low = (_pressures(basis.own_days, nodes) < service + _LOW_START_ALLOWANCE)[:, grace > 0].any(axis=1)
        until = min(
            basis.horizon.length, int(np.concatenate([day.solved_at for day in basis.own_days])[low].max()) + HOUR
        )
        time = basis.horizon.moment(until)
        most = basis.network.units.pressure.measure(grace.max())
        notice = _LOW_START(count=int(np.count_nonzero(grace)), most=most, time=time)
        return replace(made, grace=grace, grace_until=until, notices=(notice,))

    def slack(self, readings: Readings) -> Floats:
        slacks = super().slack(readings)
        if self.grace is not None:
            slacks += np.outer(readings.solved_at < self.grace_until, self.grace)
        if self.excused is not None and self.depth is not None:
            above_depth = np.minimum(self.values(readings) - self.depth, CLEAR)
            slacks = np.where(
                self.excused[:, slot_of(readings.solved_at, self.excused.shape[1])].T, above_depth, slacks
            )
        return slacks

    def on_other_days(self) -> Self:
        """With other demand, a junction that has no pressure anyway may have less, as long as it is not cut off."""
        return self if self.depth is None else replace(self, depth=np.minimum(self.depth, CUT_OFF_PRESSURE))

    def unsupplied(self, readings: Readings) -> Flags:
        """[solve, junction]: where the pressure is negative, beyond what a fault of the model excuses."""
        negative = self.values(readings) < 0
        return negative if self.excused is None else negative & (self.slack(readings) < 0)

    def limit_then(self, k: int, time: int) -> float:
        if self.excused is not None and self.depth is not None and self.excused[k, : time // SLOT + 1][-1]:
            return float(self.depth[k])
        return super().limit_then(k, time)

    def suspects(self, network: Network) -> list[Floats]:
        return [self.own_slack, -self.head_limits(network)]

    def worded(self, value: float) -> Wording:
        return _CUT_OFF if value < CUT_OFF_PRESSURE else self.wording

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        yield from super().violations(day)
        # The engine's own word is the last resort, for a junction that it takes for a customer and no limit does.
        warned = day.trace.warnings == codes.NEGATIVE_PRESSURE
        if warned.any() and not (self.values(day.trace)[warned] < 0).any():
            yield day.violation(_WARNED, "network", "", day.trace.times[warned.argmax()], -1, 0, day.share(warned))


@dataclass(frozen=True, eq=False)
class MaxPressure(_Pressure):
    kind = "max_pressure"
    sign = -1
    wording = Wording("max_pressure", "Junction {asset} rises to {reached} at {time}, above its {bound} limit{step}.")
    typed_in = LimitField(
        "nodes",
        "max_pressure",
        Wording("max_pressure_label", "Maximum"),
        Wording("max_pressure_meaning", "The pressure must never rise above this."),
        Wording("max_pressure_of", "the maximum pressure at {asset}"),
        decimals=1,
        has_default=False,
    )

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        return cls.measured(basis, typed_or([node.max_pressure for node in cls.typed(basis)], math.inf))

    def suspects(self, network: Network) -> list[Floats]:
        return [self.head_limits(network)]


def _pressures(days: Sequence[Trace], nodes: Ints) -> Floats:
    return np.concatenate([day.read(PRESSURE, nodes) for day in days])
