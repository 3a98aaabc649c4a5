"""A tank ends the day at or above its target, so that today's saving is not tomorrow's cost."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from ..messages import Message, Wording
from ..scenario.fit import start_level, typed_for_tank
from .constraint import Basis, LimitField, typed_or
from .on_levels import LEVEL_TOLERANCE, TankLevelLimit
from .tank_ceiling import TankCeiling
from .tank_floor import LEVEL_ALLOWANCE, RESERVE, TankFloor

_BRIM, _NEARLY_FULL = 0.99, 0.96
"""Shares of the range. A full tank shuts its inlet and falls until the next step, so ending above the first is luck."""
_STARTS_FULL = Wording("starts_full", "Tank {tank} starts full, so it need only end at {end}.")
_GOVERNED = Wording(
    "governed_tank",
    "Tank {tank} fills under its own level controls, which do not bring it back to {start}, "
    "so it need only end at {end}.",
)
_OUT_OF_REACH = Wording("out_of_reach", "No pumping brings tank {tank} back to {start}, so it need only end at {end}.")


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
        Wording("end_level_meaning", "The tank must be at least this full after 24 hours."),
        Wording("end_level_of", "the end level of tank {asset}"),
        form="level",
        may_be_free=True,
    )

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        tanks, shapes, unit = basis.network.tanks, basis.network.tank_shapes, basis.network.units.length
        typed = [typed_for_tank(basis.scenario.limits, tank).end_level for tank in tanks]
        start = np.array([start_level(tank, basis.scenario) for tank in tanks])
        floor, ceiling = TankFloor.in_force(basis).limit, TankCeiling.in_force(basis).limit
        end = typed_or([-math.inf if level == "free" else level for level in typed], np.minimum(start, ceiling))
        own_end = np.min([day.levels[-1] if day.complete else shapes.bottom for day in basis.own_days], axis=0)
        missed = np.flatnonzero(own_end < end - LEVEL_TOLERANCE).tolist()
        short = [k for k in missed if basis.operating and typed[k] is None]
        notices: dict[int, Message] = {}

        def lower(k: int, level: float, why: Wording) -> None:
            end[k] = max(level, floor[k])
            notices[k] = why(tank=tanks[k].id, start=unit.measure(start[k]), end=unit.measure(end[k]))

        for k in [k for k in short if end[k] > tanks[k].level_at(_BRIM)]:
            lower(k, tanks[k].level_at(_NEARLY_FULL), _STARTS_FULL)
        for k, lowest_trigger in basis.reach.governed(short).items():
            short.remove(k)
            lower(k, min(own_end[k], lowest_trigger) - LEVEL_ALLOWANCE * tanks[k].span, _GOVERNED)
        for k, reach in basis.reach.out_of_reach({k: end[k] for k in short}).items():
            # Pumping flat out for one tank is no plan for the whole network, so that level is not asked for in full.
            lower(k, max(own_end[k], reach - RESERVE * tanks[k].span) - LEVEL_ALLOWANCE * tanks[k].span, _OUT_OF_REACH)
        return cls(end, notices=tuple(notices.values()))
