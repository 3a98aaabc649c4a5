"""A timetable keeps each pump within its range of speeds."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np

from ...arrays import Floats
from ...messages import Measure, Wording
from ...scenario.fit import speed_range
from ..constraint import Basis, Constraint
from ..violation import SimulatedDay, Violation

_TOLERANCE = 1e-6
_OUTSIDE = Wording(
    "pump_speed", "Pump {asset} runs at speed {speed} at {time}, outside its range of {low} to {high}{step}."
)


@dataclass(frozen=True, eq=False)
class PumpSpeed(Constraint):
    """`limit` is the highest speed. A locked run keeps the speed that it was given."""

    kind = "pump_speed"
    asset_kind = "pump"

    lowest: Floats

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        speeds = np.array([speed_range(pump, basis.scenario) for pump in basis.network.pumps]).reshape(-1, 2)
        return cls(speeds[:, 1], speeds[:, 0])

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        for pump, low, high in zip(day.network.pump_ids, self.lowest.tolist(), self.limit.tolist(), strict=True):
            locked = {run.speed for run in day.scenario.setup(pump).locked}
            for run in day.observed.runs[pump] if pump in day.timetabled else ():
                if not low - _TOLERANCE <= run.speed <= high + _TOLERANCE and run.speed not in locked:
                    limit = low if run.speed < low else high
                    fields = {"speed": Measure(run.speed), "low": Measure(low), "high": Measure(high)}
                    size = abs(run.speed - limit)
                    yield day.violation(_OUTSIDE, "pump", pump, run.start, run.speed, limit, size, **fields)
                    break
