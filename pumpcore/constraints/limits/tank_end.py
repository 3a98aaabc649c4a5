"""A tank ends the day at or above its target, so that today's saving is not tomorrow's cost."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ...arrays import Flags
from ...messages import Message, Wording
from ...scenario.fit import normal_level, start_level, typed_for_tank
from ...scenario.limits import TankLimits
from ..constraint import Basis, LimitField, typed_or
from ..on_levels import LEVEL_TOLERANCE, TankLevelLimit
from ..violation import SimulatedDay, Violation
from .tank_ceiling import HIGH_LEVEL, NEARLY_FULL, TankCeiling
from .tank_floor import LEVEL_ALLOWANCE, RESERVE, TankFloor

_BRIM = 0.99
"""Share of the range. A full tank shuts its inlet and falls until the next step, so ending above this is luck."""
_NORMALLY_FULL = Wording("normally_full", "Tank {tank} is normally full, so it need only end at {end}.")
_GOVERNED = Wording(
    "governed_tank",
    "Tank {tank} fills under its own level controls, which do not bring it back to {normal}, "
    "so it need only end at {end}.",
)
_OUT_OF_REACH = Wording(
    "out_of_reach",
    "No pumping brings tank {tank} back to its normal level of {normal} today, so the plan aims at {end}.",
)


@dataclass(frozen=True, eq=False)
class TankEnd(TankLevelLimit):
    kind = "tank_end"
    sign = 1
    at_end = True
    wording = Wording("tank_end", "Tank {asset} ends the day at {time} with {reached}, below its {bound} target{step}.")
    typed_in = LimitField(
        "tanks",
        "end_level",
        Wording("end_level_label", "End target"),
        Wording("end_level_meaning", "The tank must be at least this full when the plan ends."),
        Wording("end_level_of", "the end level of tank {asset}"),
        form="level",
        may_be_free=True,
    )

    advisory: Flags
    """Under operating limits, a default target is aimed at, but missing it does not make a plan fail."""

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        network, scenario = basis.network, basis.scenario
        tanks, shapes, unit = network.tanks, network.tank_shapes, network.units.length
        typed = [typed_for_tank(scenario.limits, tank).end_level for tank in tanks]
        standing = [basis.operating or tank.id in scenario.normal_levels for tank in tanks]
        normal = np.where(
            standing, [normal_level(t, scenario) for t in tanks], [start_level(t, scenario) for t in tanks]
        )
        if scenario.look_ahead:
            normal = typed_or([scenario.ahead_levels.get(tank.id) for tank in tanks], normal)
        floor, ceiling = TankFloor.standing(basis), TankCeiling.standing(basis)
        default = np.minimum(normal, ceiling - (HIGH_LEVEL - NEARLY_FULL) * shapes.span * basis.operating)
        end = typed_or([-math.inf if level == "free" else level for level in typed], default)
        advisory = np.array([basis.operating and level is None for level in typed], dtype=bool)
        own_end = np.min([day.levels[-1] if day.complete else shapes.bottom for day in basis.own_days], axis=0)
        for k in basis.emptying:
            if basis.scenario.limits.tanks.get(tanks[k].id, TankLimits()).end_level is None:
                as_own = own_end[k] - LEVEL_ALLOWANCE * tanks[k].span
                end[k] = min(end[k], as_own) if as_own > floor[k] else -math.inf
        short = np.flatnonzero(advisory & (own_end < end - LEVEL_TOLERANCE)).tolist()
        notices: dict[int, Message] = {}

        def lower(k: int, level: float, why: Wording) -> None:
            if (lowered := max(level, floor[k])) < end[k]:
                end[k], notices[k] = (
                    lowered,
                    why(tank=tanks[k].id, normal=unit.measure(normal[k]), end=unit.measure(lowered)),
                )

        for k in [k for k in short if end[k] > tanks[k].level_at(_BRIM) - LEVEL_TOLERANCE]:
            lower(k, tanks[k].level_at(NEARLY_FULL), _NORMALLY_FULL)
        for k, lowest_trigger in basis.trials.governed(short).items():
            short.remove(k)
            lower(k, min(own_end[k], lowest_trigger) - LEVEL_ALLOWANCE * tanks[k].span, _GOVERNED)
        for k, reach in basis.trials.out_of_reach({k: end[k] for k in short}).items():
            # Pumping flat out for one tank is no plan for the whole network, so that level is not asked for in full.
            lower(k, max(own_end[k], reach - RESERVE * tanks[k].span) - LEVEL_ALLOWANCE * tanks[k].span, _OUT_OF_REACH)
        return cls(end, advisory, notices=tuple(notices.values()))

    def violations(self, day: SimulatedDay) -> Iterator[Violation]:
        for violation in super().violations(day):
            yield replace(violation, advisory=bool(self.advisory[day.network.tank_ids.index(violation.asset)]))
