"""How strictly a timetable is judged. It changes from stage to stage of the search."""

from dataclasses import dataclass

from ...scenario.limits import StationLimits


@dataclass(frozen=True)
class Mode:
    filling: frozenset[int] = frozenset()
    """Tanks that may fill and shut their inlet. The others have their tops raised, and pay for going over."""
    strictness: float = 1.0
    """A factor on the price of every broken limit."""
    fine: bool = False
    """Judged at the check step too."""
    final: bool = False
    """On the time grid, with the minimum run and rest times in force."""
    caps: tuple[StationLimits, ...] = ()
    """Power caps that are tried in order to lower a demand charge."""
