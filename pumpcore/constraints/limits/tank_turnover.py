"""A tank rises and falls by at least so much every day, which keeps its water fresh."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from ...arrays import Floats, Ints
from ...epanet.units import Unit, Units
from ...messages import Wording
from ...scenario.fit import horizon_of, typed_for_tank
from ...scenario.horizon import Span
from ...scenario.operations import share_of_day
from ..constraint import Basis, Constraint, LimitField, typed_or
from ..on_levels import LEVEL_TOLERANCE
from ..violation import SimulatedDay, Violation, told_apart

_SEVERITY = 0.2
"""Of a tank that does not move at all. Old water is a lesser fault than none."""
_STILL = Wording(
    "tank_turnover", "Tank {asset} turns over {reached} in the day from {time}, below its {bound} minimum{step}."
)


class Swing(NamedTuple):
    """One tank on one day. `lowest` and `highest` are rows of the levels."""

    tank: int
    start: int
    lowest: int
    highest: int
    size: float


@dataclass(frozen=True, eq=False)
class TankTurnover(Constraint):
    """The planner draws the day's highest and lowest level apart: see `planner.daily`."""

    kind = "tank_turnover"
    asset_kind = "tank"
    typed_in = LimitField(
        "tanks",
        "turnover",
        Wording("turnover_label", "Turnover"),
        Wording("turnover_meaning", "Each day's highest level must be at least this far above its lowest."),
        Wording("turnover_of", "the turnover of tank {asset}"),
        form="swing",
        has_default=False,
    )

    days: tuple[Span, ...]
    """The plan's whole days. Nothing is asked of a part of one."""
    length: int

    @classmethod
    def unit(cls, units: Units) -> Unit:
        return units.length

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        typed = [typed_for_tank(basis.scenario.limits, tank).turnover or None for tank in basis.network.tanks]
        horizon = horizon_of(basis.network, basis.scenario)
        days = tuple(span for span in horizon.days() if share_of_day(span) == 1)
        return cls(typed_or(typed, -np.inf), days, horizon.length)

    def swings(self, times: Ints, levels: Floats) -> Iterator[Swing]:
        """Of the tanks that have a limit. A run that halted has none."""
        for tank in np.flatnonzero(np.isfinite(self.limit)).tolist() if times[-1] >= self.length else ():
            for start, stop in self.days:
                rows = np.flatnonzero((times >= start) & (times.clip(max=self.length) <= stop))
                own = levels[rows, tank]
                yield Swing(tank, start, int(rows[own.argmin()]), int(rows[own.argmax()]), float(np.ptp(own)))

    def least_swings(self, times: Ints, levels: Floats) -> list[Swing]:
        """Each tank's stillest day."""
        by_size = sorted(self.swings(times, levels), key=lambda each: -each.size)
        return sorted({each.tank: each for each in by_size}.values())

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        for swing in self.least_swings(day.trace.times, day.trace.levels):
            if swing.size < (limit := self.limit[swing.tank]) - LEVEL_TOLERANCE:
                fields, size = (
                    told_apart(day.network.units.length, swing.size, limit),
                    _SEVERITY * (1 - swing.size / limit),
                )
                name = day.network.tank_ids[swing.tank]
                yield day.violation(_STILL, "tank", name, swing.start, swing.size, limit, size, **fields)
