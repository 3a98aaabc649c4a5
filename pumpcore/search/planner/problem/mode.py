"""The terms on which a timetable is judged and moved. They become stricter from stage to stage."""

from dataclasses import dataclass
from enum import IntEnum

from ....scenario.limits import StationLimits
from ....scenario.schedule import Schedule


class Detail(IntEnum):
    """How many of a real plan's rules apply. Each level includes those before it."""

    LOOSE = 0
    """Switches at any second, runs and rests of any length, and only the model's own hydraulic step."""
    WHOLE_RUNS = 1
    """No move may take a run or a rest under its minimum."""
    BOTH_STEPS = 2
    """It is judged at the check step too."""
    ON_GRID = 3
    """Switches lie on the time grid, and a run or a rest that is too short is a fault."""


@dataclass(frozen=True)
class Held:
    """What a descent must leave as it is."""

    runs: bool = False
    """No run, rest or change of speed is added."""
    speeds: bool = False
    as_in: Schedule | None = None
    """A switch or a speed that is as in this timetable stays so."""


@dataclass(frozen=True)
class Mode:
    filling: frozenset[int] = frozenset()
    """Tanks that may fill and shut their inlet. The others have their tops raised, and pay for going over."""
    detail: Detail = Detail.LOOSE
    strictness: float = 1.0
    """A factor on the price of every broken limit."""
    caps: tuple[StationLimits, ...] = ()
    """Power caps that are tried in order to lower a demand charge."""
    held: Held = Held()

    @property
    def whole_runs(self) -> bool:
        return self.detail >= Detail.WHOLE_RUNS

    @property
    def on_grid(self) -> bool:
        return self.detail == Detail.ON_GRID
