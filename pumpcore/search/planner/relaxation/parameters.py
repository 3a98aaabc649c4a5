"""The relaxed program's tuning numbers. A "day" is about what a day costs; see also the planner's `parameters`."""

from dataclasses import dataclass

from ....clock import HOUR


@dataclass(frozen=True)
class RelaxationParameters:
    slot: int = HOUR
    """Demand patterns seldom change faster."""
    many_pumps: int = 20
    slot_of_many: int = 2 * HOUR
    """A round solves an instant for each pump and slot. With 20 pumps that is some twenty days, so slots are longer."""
    most_edges: int = 50
    """Changes of price that get a slot's edge: enough for half-hourly prices. Finer ones are averaged."""
    under_top: float = 0.002
    """Metres. Instants are solved at least this far from full, where a tank still takes water."""
    stays_full: float = 0.01
    """Share of its range. A full tank that never falls further is only opening and shutting its inlet."""
    level_nudge: float = 0.05
    """Metres, for the slopes by level. They must hold over a slot, so it is wider than the descent's."""
    speed_strides: tuple[int, ...] = (4, 8, 16)
    """Round by round, speeds are tried this many times closer than a pump's range. The last round solves all anew."""
    speed_steps: tuple[int, ...] = (-2, -1, 1)
    """The strides that are tried. More go down, since a lower speed is what usually saves."""
    nearly_within: float = 0.01
    """Days of penalty. A timetable with less is offered to the program as one more choice in each slot."""
    made_water: float = 2.0
    """Times a tank's price, for water from nowhere. It is a last resort, so it costs more than any broken limit."""
    least_share: float = 1e-6
    """Of a slot. Less is the solver's noise."""
    slack: float = 1e-4
    """Metres of slack, and days of harm, up to which the program's cost is given as the estimate."""
    look_ahead: float = 0.5
    """In ordering a slot's combinations, the weight of the next slot's pumps against the last one's."""
    speed_bands: int = 7
    """A pump gets one speed between two changes of price, but at most about this many in a day."""


RELAXATION = RelaxationParameters()
