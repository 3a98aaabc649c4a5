"""The numbers that steer repairs and random changes.

Where no reason is given for a size, it was found by trial on the benchmark networks, and is not a sharp optimum.
"""

from __future__ import annotations

from dataclasses import dataclass

from ...clock import HOUR

NUDGE = 15
"""Seconds. What lasts no longer than this is only there to keep switches apart, and goes in rounding."""


@dataclass(frozen=True)
class TimetableParameters:
    price_jump: float = 0.15
    """A change of price counts as an edge above this share of the day's range. By trial: the steps of a banded tariff
    count, and most of those of an hourly market price do not."""
    price_noise: float = 1e-12
    """Money a kWh. A smaller change is a rounding error."""
    speed_decimals: int = 3
    """A tenth of a per cent of full speed, which is 0.05 Hz at 50 Hz."""
    operating_speed_decimals: int = 2
    """Whole per cents, as an operator types them."""


@dataclass(frozen=True)
class RepairParameters:
    day_end_factor: float = 10.0
    """How many times worse it is to move pumping across the day's end, as its water then arrives a whole day sooner
    or later. The size is by trial."""
    long_enough: float = 0.9
    """A run or rest with this share of its minimum is left for the descent, which lengthens it more cheaply."""
    worth_growing: float = 0.4
    """One with this share of its minimum grows to it, and a shorter one goes: about whichever changes less."""
    start_repairs: int = 2
    """The most repairs of starts for each run: one for the count around the clock, and one for today's count."""
    length_repairs: int = 4
    """The most repairs of length for each run: two for it and two for its rest, as one repair can undo another."""


@dataclass(frozen=True)
class LargeChangeParameters:
    attempts: int = 100
    """Draws before giving up. Many change nothing, such as a new speed for a fixed-speed pump."""
    noise: float = 1.5
    """The standard deviation of the logarithm of a random factor on each spell's length. Short spells are chosen most,
    but one draw in seven prefers a spell to another that is a tenth as long."""
    anywhere: float = 0.5
    """The chance that a spell moves to any time of day, not nearby. Neither is favoured."""
    nearby: int = 3 * HOUR
    """Seconds: the standard deviation of a move nearby, about the length of a tariff's band."""
    longest_moved: int = 3 * HOUR
    """Seconds. More of a spell than this upsets the tanks by more than a descent puts right. By trial."""
    switched_hours: tuple[float, float] = (0.3, 2.5)
    """The shortest and the longest new run or rest. By trial."""
    speed_spread: float = 0.25
    """The standard deviation of a change of speed, as a share of the pump's range, so that most stay within it."""
    whole_run: float = 0.6
    """The chance that another pump takes a whole run, and not half of it. By trial."""


@dataclass(frozen=True)
class SmallChangeParameters:
    longest: int = 3 * HOUR
    """Seconds: the most pumping that one change moves, about the length of a tariff's band."""
    shortest_new_run: int = HOUR // 2
    """Seconds. A shorter run is seldom worth its start."""
    lengthen: float = 0.4
    """The chance that a run grows. It shrinks more often, as that is what saves money."""
    same_pump: float = 0.7
    """The chance that hours taken from a pump go back to it, which keeps its zone supplied. The size is by trial."""
    speed_spread: float = 0.03
    """The standard deviation of a change of speed, as a share of full speed. By trial."""
    speed_decimals: int = 2
    """Whole per cent, so that the front does not fill with plans that hardly differ."""
    flow_per_speed: float = 2.0
    """Against a static head, flow changes about twice as fast as speed."""


@dataclass(frozen=True)
class SimplerParameters:
    same_time: int = HOUR
    """Seconds. Changes of one kind to one pump within the same hour are taken to cost the same."""
    near: int = HOUR
    """Seconds. Two pumps take turns if their runs are this near, or overlap this little: a usual minimum rest."""
    upset_a_speed: float = 2.0
    """Against a static head, flow changes about twice as fast as speed."""


SIMPLER = SimplerParameters()
TIMETABLE = TimetableParameters()
REPAIR = RepairParameters()
LARGE = LargeChangeParameters()
SMALL = SmallChangeParameters()
