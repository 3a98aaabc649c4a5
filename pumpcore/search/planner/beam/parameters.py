"""The beam search's tuning numbers. A "day" is about what a day costs; see also the planner's `parameters`."""

from dataclasses import dataclass

from ....clock import MINUTE


@dataclass(frozen=True)
class BeamParameters:
    finest_grid: int = 30 * MINUTE
    """On a finer grid, rounding a descent's timetable loses little, and the beam has too many slots."""
    most_tanks: int = 4
    most_combinations: int = 16
    """With more of either, the `transitions` leave under three levels a tank in the table of the cost to go."""
    first_width: int = 60
    """States kept in each slot. It doubles from search to search, and every second worker begins half as wide again."""
    most_width: int = 10_000
    """Some minutes of simulation, by when the descent is the better use of time."""
    most_width_in_vain: int = 300
    """If no plan is within limits by then, the descent is likelier to find the closest one."""
    bulges_from: int = 150
    """From this width on, each search is followed by narrower ones that are wide for a few slots only."""
    bulge_slots: int = 3
    bulge: int = 8
    """So many times wider, which keeps nearly every state for two slots."""
    after_bulge: int = 2
    """And so many times for the rest of the day, so that what the bulge has let through is not lost at once."""
    judged: int = 30
    """Of each search's timetables, the cheapest so many are simulated as whole days."""
    cell_sizes: tuple[float, float] = (0.05, 0.3)
    """States whose volumes differ by less than a share in this range, over the root of the width, count as one."""
    most_events: int = 60
    """Hydraulic steps in one slot. More means that a full tank chatters."""
    transitions: int = 22_000
    """Slots simulated to fill the table of the cost to go: about a thousand days."""
    budget_share: int = 3
    """But at most one in this many of a budget's."""
    most_points: int = 30
    """Levels of one tank in the table. More are finer than a slot's pumping."""
    lowest_point: float = 0.01
    """Share of its range above the floor, as a tank that begins a slot on its floor fails at once."""
    fault: float = 0.15
    """Days, for a slot that breaks a limit. It is finite, as the table's levels are coarse. Found by trial."""
    start_faults: float = 10.0
    """So many such faults, for one start too many, which is certain."""
    barred: float = 1e4
    """Days, for a state from which no combination is allowed."""
    insist: float = 5.0
    """A factor on the price of missing the end targets, after a search in which all states missed them."""


BEAM = BeamParameters()
