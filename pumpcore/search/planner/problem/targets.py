"""The constraints as the planner aims at them: a little tighter than the checks, and only where it watches."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ....arrays import Floats, Ints
from ....constraints.limits.stations import MaxPower
from ....constraints.limits.tank_ceiling import TankCeiling
from ....constraints.limits.tank_end import TankEnd
from ....constraints.limits.tank_floor import TankFloor
from ....constraints.on_instants import DEEPEST, GaugeLimit, InstantConstraint
from ....constraints.on_levels import LEVEL_TOLERANCE, LevelConstraint, TankLevelLimit
from ....epanet.readings import Readings
from ...runtime.context import Search
from ..parameters import BRIEF_STEP, EDGE
from .aims import AimedLevels
from .mode import Mode
from .watch import Watch


@dataclass(frozen=True, eq=False)
class Targets:
    floor: TankFloor
    ceiling: TankCeiling
    """Infinite for a tank that may fill."""
    end: TankEnd
    totals: tuple[LevelConstraint, ...]
    """The limits in m³ on all tanks together."""
    instants: tuple[InstantConstraint, ...]
    aimed: AimedLevels
    watched: int
    """What they were made from: see `Problem.outdated`."""

    @classmethod
    def of(cls, search: Search, watch: Watch, aims: AimedLevels, mode: Mode, blur: float) -> Targets:
        """`blur` is how far the planner's levels may be from a plan's."""
        bounds, tanks = search.bounds, search.network.tank_shapes
        tops = np.where([k in mode.filling for k in range(len(tanks))], np.inf, tanks.top - EDGE)
        on_levels = [each for each in bounds.constraints if isinstance(each, LevelConstraint)]
        instants = [each for each in bounds.constraints if isinstance(each, InstantConstraint)]
        instants = [watch.narrowed(each) if isinstance(each, GaugeLimit) else each for each in instants]
        instants.insert(-1, MaxPower.of(search.network, mode.caps, search.horizon))
        start = search.start_levels
        floor = np.where(start > aims.floor + blur, aims.floor + blur, aims.floor)
        ceiling = np.where(start < aims.ceiling - blur, aims.ceiling - blur, aims.ceiling)
        ceiling = np.where(aims.ceiling < tanks.top, ceiling, aims.ceiling)
        return cls(
            replace(bounds[TankFloor], limit=np.maximum(floor, tanks.bottom + EDGE)),
            replace(bounds[TankCeiling], limit=np.minimum(ceiling, np.maximum(tops, start))),
            replace(bounds[TankEnd], limit=aims.end - LEVEL_TOLERANCE / 2),  # so that an idle tank meets its own
            tuple(each for each in on_levels if not isinstance(each, TankLevelLimit) and np.isfinite(each.limit).any()),
            tuple(each for each in instants if len(each.limit)),
            aims,
            watch.size,
        )

    @property
    def per_tank(self) -> tuple[TankLevelLimit, ...]:
        return self.floor, self.ceiling, self.end

    def slacks(self, readings: Readings) -> Floats:
        """[solve, limit] for all limits on instants."""
        return np.concatenate([each.slack(readings) for each in self.instants], axis=1).clip(min=-DEEPEST)


def harm(slacks: Floats) -> Floats:
    """How bad each row of slacks is. The root makes even a slight fault worth avoiding."""
    return np.asarray(np.sqrt(np.maximum(-slacks, 0.0)).sum(axis=-1))


def level_share(slacks: Floats, spans: Ints) -> Floats:
    """How far each slack counts as a limit on the tank levels, from 0 to 1.

    A deep fault comes from which pumps run, and a brief one from a sliver between two switches. Neither is put right
    by other levels. Both go when their step is shortened, which `harm` rewards.
    """
    return np.asarray((slacks > -DEEPEST / 2) * np.minimum(spans / BRIEF_STEP, 1.0)[:, None] ** 2)
