"""A tank stays under its ceiling."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ...arrays import Flags, Floats
from ...epanet.network import Network
from ...epanet.tanks import Tank
from ...messages import Wording
from ...scenario.actuators import actuators
from ...scenario.fit import typed_for_tank
from ...scenario.limits import Limits
from ...scenario.scenario import Scenario
from ..constraint import Basis, Constraint, LimitField, typed_or
from ..on_levels import TankLevelLimit
from ..violation import SimulatedDay

HIGH_LEVEL = 0.97
"""The default for a tank that a pump fills, as a share of its range. It leaves room for the set point that stops it."""
NEARLY_FULL = 0.96
"""The highest default end target. A tank cannot be asked to end exactly at its ceiling, or exactly full."""
_STARTS_HIGH = Wording("starts_high", "Tank {tank} starts above its ceiling of {limit}, and must be back by {time}.")


@dataclass(frozen=True, eq=False)
class TankCeiling(TankLevelLimit):
    kind = "tank_ceiling"
    sign = -1
    wording = Wording("tank_ceiling", "Tank {asset} rises to {reached} at {time}, above its {bound} ceiling{step}.")
    typed_in = LimitField(
        "tanks",
        "ceiling",
        Wording("ceiling_label", "Ceiling"),
        Wording("ceiling_meaning", "The level must never rise above this."),
        Wording("ceiling_of", "the ceiling of tank {asset}"),
        form="level",
    )

    typed: Flags
    """The default is for timetables. The model's own controls answer only to a typed ceiling."""

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        typed = [typed_for_tank(basis.scenario.limits, tank).ceiling is not None for tank in basis.network.tanks]
        return cls(cls.standing(basis), np.array(typed, dtype=bool)).recovering(basis, _STARTS_HIGH)

    @staticmethod
    def standing(basis: Basis) -> Floats:
        network, scenario = basis.network, basis.scenario
        typed = [typed_for_tank(scenario.limits, tank).ceiling for tank in network.tanks]
        default = np.full(len(typed), math.inf)
        for pump, role in zip(actuators(network, scenario), basis.trials.roles, strict=True) if basis.operating else ():
            if role.fills is not None and scenario.setup(pump.id).planned:
                default[role.fills] = _default(network.tanks[role.fills], scenario)
        if basis.faults:
            # A tank that drains into another, or spills, does so however the pumps run.
            highest = np.max([day.levels.max(axis=0) for day in basis.usual_days], axis=0)
            default[highest > default] = math.inf
        return typed_or(typed, default)

    def excused(self, day: SimulatedDay) -> Flags:
        return super().excused(day) | (~self.typed & day.own_controls)

    def eased(
        self, network: Network, limits: Limits, values: Mapping[str, float], others: Sequence[Constraint]
    ) -> Limits:
        """Under physical limits a default end target would rise with the ceiling, so it is typed in as it is."""
        rows = dict(super().eased(network, limits, values, others).tanks)
        targets = next(other.limit for other in others if other.kind == "tank_end")
        for tank in values:
            if rows[tank].end_level is None and not limits.operating:
                end = float(targets[network.tank_ids.index(tank)])
                rows[tank] = replace(rows[tank], end_level=end if math.isfinite(end) else "free")
        return replace(limits, tanks=rows)


def _default(tank: Tank, scenario: Scenario) -> float:
    """None at all if a typed floor, end target or turnover needs the room."""
    typed, level = typed_for_tank(scenario.limits, tank), tank.level_at(HIGH_LEVEL)
    needed = [value for value in (typed.floor, typed.end_level) if value is not None and value != "free"]
    needed += [(typed.floor or tank.min_level) + typed.turnover] if typed.turnover else []
    return level if max(needed, default=0.0) < tank.level_at(NEARLY_FULL) else math.inf
