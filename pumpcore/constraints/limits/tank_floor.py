"""A tank stays above its floor, and never runs dry."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...epanet.readings import Trace
from ...epanet.tanks import TankShapes
from ...messages import Wording
from ...scenario.fit import normal_level, typed_for_tank
from ..constraint import Basis, LimitField, typed_or
from ..model_faults import ModelFault, slot_of
from ..on_levels import LEVEL_TOLERANCE, TankLevelLimit
from ..violation import SimulatedDay, Violation

RESERVE = 0.10
"""The default floor, as a share of a tank's range above its minimum."""
LEVEL_ALLOWANCE = 0.02
"""As a share of the range: how far a default stays under a level that the model's own controls reach."""
_EMPTY = 1e-3
"""Metres. Own controls that come this near a tank's minimum have emptied it, and say nothing of a fair floor."""
_DRY_DAY = 5.0
"""The severity that a whole day dry adds to that of running dry, which is 1."""
_STARTS_LOW = Wording("starts_low", "Tank {tank} starts under its floor of {limit}, and must be back by {time}.")
_DRY = Wording("tank_dry", "Tank {asset} runs dry at {time}, at its minimum level of {bound}{step}.")


@dataclass(frozen=True, eq=False)
class TankFloor(TankLevelLimit):
    kind = "tank_floor"
    hard_kinds = ("tank_dry",)
    sign = 1
    wording = Wording("tank_floor", "Tank {asset} falls to {reached} at {time}, below its {bound} limit{step}.")
    typed_in = LimitField(
        "tanks",
        "floor",
        Wording("floor_label", "Floor"),
        Wording("floor_meaning", "The level must never fall below this."),
        Wording("floor_of", "the floor of tank {asset}"),
        form="level",
    )

    emptying: Mapping[int, ModelFault] = field(default_factory=dict, kw_only=True)
    """The tanks that run dry whatever the pumps do. Each may be as low as the own controls take it, at those times."""

    least: Floats = field(kw_only=True)
    """The level under which a plan fails. It is the floor, unless the own controls empty the tank as a rule.

    Nothing then shows that the network can keep the default reserve. It is aimed at, but a plan that keeps the tank
    from running dry is better than none.
    """

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        network, floor, usual = basis.network, cls.standing(basis), basis.usual_days
        shapes = network.tank_shapes
        emptied = np.min([day.levels.min(axis=0) for day in usual], axis=0) <= shapes.bottom + _EMPTY
        default = np.array([typed_for_tank(basis.scenario.limits, tank).floor is None for tank in network.tanks], bool)
        unproven = emptied & default & usual[0].running.any()
        least = np.where(unproven, np.minimum(floor, shapes.bottom + LEVEL_ALLOWANCE * shapes.span), floor)
        return cls(floor, emptying=basis.emptying, least=least).recovering(basis, _STARTS_LOW)

    @property
    def varies(self) -> bool:
        return bool(self.emptying) or super().varies

    def limit_at(self, times: Ints) -> Floats:
        limits = super().limit_at(times)
        for k, fault in self.emptying.items():
            assert fault.lowest is not None
            limits[:, k] = np.minimum(limits[:, k], fault.lowest[slot_of(times, len(fault.lowest))])
        return limits

    def dry(self, tanks: TankShapes, trace: Trace, other_day: bool = False) -> Flags:
        """[step, tank]: where a step ends with a tank empty, beyond what a fault of the model excuses.

        On an `other_day` than the planned one, a tank that never fills may be empty at any time.
        """
        empty = trace.levels[1:] <= tanks.bottom + LEVEL_TOLERANCE
        for k, fault in self.emptying.items():
            empty[:, k] &= ~(fault.when[slot_of(trace.times[1:], len(fault.when))] | (other_day and fault.all_day))
        return np.asarray(empty)

    @staticmethod
    def standing(basis: Basis) -> Floats:
        tanks, shapes = basis.network.tanks, basis.network.tank_shapes
        floor = bottom = shapes.bottom
        if basis.operating:
            start = np.array([min(tank.level, normal_level(tank, basis.scenario)) for tank in tanks])
            lowest = np.min([day.levels.min(axis=0) for day in basis.usual_days], axis=0)
            under_own = np.maximum(lowest - LEVEL_ALLOWANCE * shapes.span, (lowest + bottom) / 2)
            floor = np.minimum(bottom + RESERVE * shapes.span, (bottom + start) / 2)
            floor = np.where(lowest > bottom + _EMPTY, np.minimum(floor, under_own), floor)
        typed = [typed_for_tank(basis.scenario.limits, tank).floor for tank in tanks]
        return typed_or(typed, floor)

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        trace, network = day.trace, day.network
        empty = self.dry(network.tank_shapes, trace)
        dry = empty.any(axis=0)
        for k in np.flatnonzero(dry):
            tank, time = network.tanks[k], trace.times[empty[:, k].argmax() + 1]
            size, bound = 1 + _DRY_DAY * day.share(empty[:, k]), network.units.length.measure(tank.min_level)
            yield day.violation(
                _DRY, "tank", tank.id, time, trace.levels[:, k].min(), tank.min_level, size, bound=bound
            )
        for violation in self.violations_of(day, ~dry & ~self.excused(day)):
            least = self.least[network.tank_ids.index(violation.asset)]
            yield replace(violation, advisory=bool(least <= violation.value))
