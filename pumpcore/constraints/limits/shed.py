"""A demand response: all pumps together keep under a power for one stretch of the plan."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np

from ...arrays import Floats, Ints
from ...epanet.readings import Readings
from ...epanet.units import Unit, Units
from ...messages import Wording
from ...scenario.horizon import Horizon, Span
from ...scenario.shed import Shed
from ..constraint import Basis
from ..on_instants import CLEAR, InstantConstraint
from ..violation import SimulatedDay, Violation
from .stations import KILOWATT, POWER_TOLERANCE, excess_severity, spare_power

_NOT_SHED = Wording("shed", "The pumps draw {reached} at {time}; they are to shed to {bound}{step}.")


@dataclass(frozen=True, eq=False)
class ShedPower(InstantConstraint):
    """`limit` has one value, or none if the plan has no shed. It is a promise, so no easing of it is suggested."""

    kind = "shed"
    asset_kind = "station"

    span: Span = (0, 0)

    @classmethod
    def unit(cls, units: Units) -> Unit:
        return KILOWATT

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        return cls.of(basis.scenario.limits.shed, basis.horizon)

    @classmethod
    def of(cls, shed: Shed | None, horizon: Horizon) -> Self:
        span = shed.span(horizon) if shed else None
        return cls(np.array([shed.max_power], dtype=float), span) if shed and span else cls(np.zeros(0))

    def drawn(self, times: Ints, power: Floats) -> Floats:
        """kW in each hydraulic step of a day, and 0 outside the shed."""
        return np.asarray(power.sum(axis=1) * (np.diff(times.clip(*self.span)) > 0))

    def slack(self, readings: Readings) -> Floats:
        if not len(self.limit):
            return np.zeros((len(readings.solved_at), 0))
        during = (readings.solved_at >= self.span[0]) & (readings.solved_at < self.span[1])
        return np.where(during, spare_power(readings.power.sum(axis=1), self.limit[0]), CLEAR)[:, None]

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        for limit in self.limit:
            drawn = self.drawn(day.trace.times, day.trace.power)
            if (over := drawn > limit + POWER_TOLERANCE).any():
                time, value = max(day.trace.times[drawn.argmax()], self.span[0]), drawn.max()
                fields = {"reached": KILOWATT.measure(value, 1), "bound": KILOWATT.measure(limit, 1)}
                size = excess_severity(value, limit) + day.share(over)
                yield day.violation(_NOT_SHED, "station", "", time, value, limit, size, **fields)
