"""Limits that apply at each instant: to what one solve of the network gives."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

import numpy as np

from ..arrays import Flags, Floats, Ints
from ..epanet.network import Network
from ..epanet.readings import Gauge, Need, Readings
from ..messages import Wording
from ..scenario.scenario import Scenario
from .constraint import Basis, Constraint
from .violation import SimulatedDay, Violation, told_apart

DEEPEST = 2.0
"""A slack of minus this is a fault of any size: one that says what is wrong, but not by how much."""
CLEAR = 5.0
"""The slack of a limit that does not apply, far enough from zero for the planner to pass over it."""
PER_SHARE = 20.0
"""Where a limit has no natural scale, a slack of 1 is 5 % of it."""
_WORST_GAP = 20.0
"""Faults with slacks further below zero than this rank alike."""


@dataclass(frozen=True, eq=False)
class InstantConstraint(Constraint):
    @abstractmethod
    def slack(self, readings: Readings) -> Floats:
        """[solve, limit]: how far within each limit the network is. Below zero breaks it, and -1 breaks it plainly."""


@dataclass(frozen=True, eq=False)
class GaugeLimit(InstantConstraint):
    """A minimum or a maximum for something that is read at many nodes or links.

    Reading them all takes longer than solving for them, so the planner watches a few, and adds those at fault.
    """

    gauge: ClassVar[Gauge]
    sign: ClassVar[int]
    """1 for a minimum, and -1 for a maximum."""
    plain_breach: ClassVar[float]
    """How far beyond the limit, in SI units, makes a slack of -1."""
    tolerance: ClassVar[float]
    """How far beyond the limit, in SI units, is only the solver's inexactness."""
    wording: ClassVar[Wording]

    positions: Ints
    """In `Network.nodes` or `Network.links`, for each limit."""
    factor: Floats
    """What turns each reading into the limited value."""
    own_slack: Floats
    """The least of each slack under the model's own controls."""

    @classmethod
    @abstractmethod
    def limited(cls, network: Network, scenario: Scenario) -> Ints:
        """The positions of the assets that may have a limit."""

    @classmethod
    def needs(cls, network: Network, scenario: Scenario) -> list[Need]:
        return [(cls.gauge, cls.limited(network, scenario))]

    @classmethod
    def measured(cls, basis: Basis, limit: Floats, factor: Floats | float = 1.0) -> Self:
        """The constraint with these limits for the `limited` assets."""
        positions = cls.limited(basis.network, basis.scenario)
        made = cls(limit, positions, np.ones(len(limit)) * factor, np.zeros(0))
        return replace(made, own_slack=made.slack(basis.own_days[0]).min(axis=0))

    def values(self, readings: Readings) -> Floats:
        return readings.read(self.gauge, self.positions) * self.factor

    def slack(self, readings: Readings) -> Floats:
        return (self.values(readings) - self.limit) * (self.sign / self.plain_breach)

    def broken(self, slacks: Floats) -> Flags:
        """A limit of zero has no tolerance: a negative pressure is a fault however small it is."""
        return slacks < -np.where(self.limit > self.tolerance, self.tolerance / self.plain_breach, 0.0)

    def only(self, chosen: Ints | Flags) -> Self:
        """Some of its limits."""
        parts: dict[str, Any] = {
            name: part[chosen] for name, part in vars(self).items() if isinstance(part, np.ndarray)
        }
        return replace(self, **parts)

    @property
    def further_needs(self) -> list[Need]:
        """What `slack` reads besides its gauge."""
        return []

    def suspects(self, network: Network) -> list[Floats]:
        """Rankings of the assets: the lower its value in one of them, the likelier an asset is to break its limit."""
        return [self.own_slack]

    def asset_ids(self, network: Network) -> list[str]:
        assets = network.nodes if self.gauge.of == "node" else network.links
        return [assets[k].id for k in self.positions.tolist()]

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        if not np.isfinite(self.limit).any():
            return
        slacks = self.slack(day.trace)
        broken = self.broken(slacks)
        if not len(columns := np.flatnonzero(broken.any(axis=0))):
            return
        values, names, unit = self.values(day.trace), self.asset_ids(day.network), self.unit(day.network.units)
        for k in columns:
            row = slacks[:, k].argmin()
            value, limit = values[row, k], self.limit_then(int(k), day.trace.times[row])
            # Neighbours break a limit together, so each of many counts for less.
            size = (min(-slacks[row, k], _WORST_GAP) / _WORST_GAP + day.share(broken[:, k])) / len(columns) ** 0.5
            time, fields = day.trace.times[row], told_apart(unit, value, limit)
            yield day.violation(self.worded(value), self.asset_kind, names[k], time, value, limit, size, **fields)

    def limit_then(self, k: int, time: int) -> float:
        """The limit that a message quotes."""
        return float(self.limit[k])

    def worded(self, value: float) -> Wording:
        return self.wording
