"""Limits on water that goes missing, or comes from nowhere, while a reading is beyond a threshold.

EPANET gives no warning of such water, and it saves pumping, so a search would seek it out. A model may have some as
shipped. So each asset is allowed the volume that it has under the model's own controls, which as a rule is none.

The check is on the day's volume. The planner needs a slack at each instant, and gets the reading's distance from a
bound. For an asset with no allowance, the bound is the threshold. For the others it is set anew for each day: at the
day's worst reading, moved by about as much as all readings would have to move to meet the allowance exactly.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import ClassVar, Self

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...epanet.network import Network
from ...epanet.readings import Gauge, Need, Readings, Trace
from ...epanet.units import Unit, Units
from ...messages import Message, Wording, first_few
from ...scenario.scenario import Scenario
from ..constraint import Basis
from ..on_instants import GaugeLimit
from ..violation import SimulatedDay, Violation, told_apart

_STRAY_VOLUME, _STRAY_SHARE = 0.002, 1e-4
"""m³ a day, and a share of the allowance: what the solver's inexactness may add."""
_SHIFTED_VOLUME = 0.02
"""m³ a day, or two buckets, by which an asset that falls short anyway may do worse if all together do no worse.

Where hundreds fall short, any change in the pumping costs some of them a few litres.
"""
_AT_THRESHOLD = 0.01
"""A slack as small as this may be that of an asset which a valve holds at the very threshold."""
_DEPTHS = (0.1, 20.0)
"""The range of `depth`. An asset that is cut off has a reading of any size, which says nothing."""
NAMED = 5
"""So many assets are named in a notice."""
_ALLOWED = Wording("allowed_volume", ", where the model's own controls usually come to {bound}")


@dataclass(frozen=True, eq=False)
class ShortfallLimit(GaugeLimit):
    """`limit` is the bound for a single instant: the threshold, or the own controls' worst reading beyond it."""

    meter: ClassVar[Gauge]
    """What `rates` reads."""
    as_shipped: ClassVar[Wording | None] = None
    """The notice of an allowance, with the fields {amount} and {assets}."""
    tolerance = 0.0

    threshold: Floats
    allowed: Floats
    """[asset, day]: m³ at the model's own hydraulic step, and last at the check step."""
    depth: Floats
    """How far beyond the threshold each asset usually is while it is beyond it, as a slack. 0 if it never is."""
    check_step: int

    @classmethod
    @abstractmethod
    def thresholds(cls, basis: Basis, positions: Ints) -> Floats | float: ...

    @abstractmethod
    def rates(self, metered: Floats) -> Floats:
        """m³/s that are at fault while the reading is beyond the threshold, from what the `meter` says."""

    @classmethod
    def unit(cls, units: Units) -> Unit:
        return units.volume

    @classmethod
    def needs(cls, network: Network, scenario: Scenario) -> list[Need]:
        positions = cls.limited(network, scenario)
        return [(cls.gauge, positions), (cls.meter, positions)] if len(positions) else []

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        positions, usual = cls.limited(basis.network, basis.scenario), basis.usual_days
        none, step = np.zeros(len(positions)), basis.scenario.limits.check_step
        threshold = none + cls.thresholds(basis, positions)
        plain = cls(threshold, positions, none + 1, none, threshold, none[:, None], none, step)
        allowed = np.column_stack([plain.volumes(day) for day in usual])
        if not usual[0].running.any():
            allowed[:] = 0.0  # a model that is shipped with every pump off sets no standard
        # Where the own controls do better today than they usually do, so must a plan.
        for k, today in enumerate(basis.own_days[: len(usual)]):
            if today.complete:
                allowed[:, k] = np.minimum(allowed[:, k], plain.volumes(today))
        slacks, spans = np.concatenate([plain.slack(day) for day in usual]), np.concatenate([d.spans for d in usual])
        mean_depth = spans @ np.maximum(-slacks, 0.0) / np.maximum(spans @ (slacks < 0), 1)
        touches = slacks.min(axis=0) < _AT_THRESHOLD
        worst = np.where(touches, np.minimum(slacks.min(axis=0), 0.0) - _AT_THRESHOLD, 0.0)
        return replace(
            plain,
            limit=threshold + cls.sign * cls.plain_breach * worst,
            own_slack=plain.slack(basis.own_days[0]).min(axis=0),
            allowed=allowed,
            depth=np.where(touches, np.clip(mean_depth, *_DEPTHS), 0.0),
            notices=tuple(plain._told(basis.network, allowed[:, 0])),
        )

    def _told(self, network: Network, allowed: Floats) -> Iterator[Message]:
        names = self.only(allowed > _STRAY_VOLUME).asset_ids(network)
        if names and self.as_shipped:
            yield self.as_shipped(amount=network.units.volume.measure(allowed.sum()), assets=first_few(names, NAMED))

    def only(self, chosen: Ints | Flags) -> Self:
        some = super().only(chosen)
        return replace(some, threshold=self.threshold[chosen], allowed=self.allowed[chosen], depth=self.depth[chosen])

    @property
    def further_needs(self) -> list[Need]:
        return [(self.meter, self.positions[self.depth > 0])] if self.depth.any() else []

    def volumes(self, trace: Trace) -> Floats:
        return np.asarray(trace.spans @ self._at_fault(trace))

    def _at_fault(self, trace: Trace) -> Floats:
        beyond = self.sign * (self.values(trace) - self.threshold) < 0
        return np.where(beyond, np.maximum(self.rates(trace.read(self.meter, self.positions)), 0.0), 0.0)

    def _allowance(self, trace: Trace) -> tuple[Floats, Floats]:
        """For the hydraulic step of this day: the m³ that are allowed, and the stray m³ on top of them."""
        allowed = self.allowed[:, -1 if trace.spans.max() <= self.check_step else 0]
        return allowed, _STRAY_VOLUME + _STRAY_SHARE * allowed

    def slack(self, readings: Readings) -> Floats:
        slacks = super().slack(readings)
        if isinstance(readings, Trace) and (short := self.depth > 0).any():
            slacks[:, short] = self.only(short)._slack_by_volume(readings)
        return slacks

    def _slack_by_volume(self, trace: Trace) -> Floats:
        """Its least value is below zero just when the volume is too large. It aims half the stray under the check."""
        allowed, stray = self._allowance(trace)
        excess = (self.volumes(trace) - allowed - stray / 2) / (allowed + stray) * self.depth
        plain = (self.values(trace) - self.threshold) * (self.sign / self.plain_breach)
        return np.asarray(plain - np.minimum(plain.min(axis=0) + excess, 0.0))

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        if not len(self.positions):
            return
        trace, (allowed, stray) = day.trace, self._allowance(day.trace)
        rates = self._at_fault(trace)
        volumes = trace.spans @ rates
        if volumes.sum() <= allowed.sum():
            stray = stray + _SHIFTED_VOLUME * (allowed > _STRAY_VOLUME)
        if not len(columns := np.flatnonzero(volumes > allowed + stray)):
            return
        names, unit = self.asset_ids(day.network), day.network.units.volume
        for k in columns:
            steps, fields = rates[:, k] > 0, told_apart(unit, volumes[k], allowed[k])
            fields["usual"] = _ALLOWED(bound=fields["bound"]) if allowed[k] > _STRAY_VOLUME else ""
            # Neighbours fall short together, so each of many counts for less.
            size = (1 - allowed[k] / volumes[k]) * day.share(steps) / len(columns) ** 0.5
            time = trace.times[steps.argmax()]
            yield day.violation(self.wording, self.asset_kind, names[k], time, volumes[k], allowed[k], size, **fields)
