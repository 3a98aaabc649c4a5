"""How strictly a timetable is judged. It changes from stage to stage of the search."""

from dataclasses import dataclass

from ...scenario.limits import StationLimits
from ...scenario.schedule import Schedule


@dataclass(frozen=True)
class Mode:
    filling: frozenset[int] = frozenset()
    """Tanks that may fill and shut their inlet. The others have their tops raised, and pay for going over."""
    strictness: float = 1.0
    """A factor on the price of every broken limit."""
    hasty: bool = False
    """Any plan within limits is wanted soon. So that factor spares the default end targets."""
    spaced: bool = False
    """No move may take a run or a rest under its minimum."""
    fine: bool = False
    """Judged at the check step too."""
    final: bool = False
    """On the time grid, with the minimum run and rest times in force."""
    caps: tuple[StationLimits, ...] = ()
    """Power caps that are tried in order to lower a demand charge."""
    calm: bool = False
    """No run, rest or change of speed is added."""
    fixed_speeds: bool = False
    """The speeds have been rounded, and only the times may make up for it."""
    pinned: Schedule | None = None
    """A switch or a speed that is as in this timetable stays so."""
