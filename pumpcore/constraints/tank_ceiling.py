"""A tank stays under its ceiling."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Self

from ..epanet.network import Network
from ..messages import Wording
from ..scenario.fit import typed_for_tank
from ..scenario.limits import Limits
from .constraint import Basis, Constraint, LimitField, typed_or
from .on_levels import TankLevelLimit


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

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        typed = [typed_for_tank(basis.scenario.limits, tank).ceiling for tank in basis.network.tanks]
        return cls(typed_or(typed, math.inf))

    def eased(
        self, network: Network, limits: Limits, values: Mapping[str, float], others: Sequence[Constraint]
    ) -> Limits:
        """A default end target would rise with the ceiling, so it is typed in as it is."""
        rows = dict(super().eased(network, limits, values, others).tanks)
        targets = next(other.limit for other in others if other.kind == "tank_end")
        for tank in values:
            if rows[tank].end_level is None:
                end = float(targets[network.tank_ids.index(tank)])
                rows[tank] = replace(rows[tank], end_level=end if math.isfinite(end) else "free")
        return replace(limits, tanks=rows)
