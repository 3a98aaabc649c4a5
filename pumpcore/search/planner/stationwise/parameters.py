"""The tuning numbers of the search by station. A "day" is about what a day costs. The counts were found by trial."""

from dataclasses import dataclass


@dataclass(frozen=True)
class StationParameters:
    fewest: int = 3
    """Fewer stations are left to the beam search and the walk on the grid, which simulate each change exactly."""
    most_pumps: int = 4
    """Every combination of a station's pumps is solved in every slot, so a larger one is taken in parts."""
    least_gain: float = 3e-4
    """Days. Less is within the error of the reduced network."""
    under_top: float = 0.002
    """Metres. Instants are solved at least this far from full, where a tank still takes water."""
    clearance: float = 0.002
    """Share of its range by which a tank is kept inside its limits, for the error of the linear model."""
    margin_clearance: float = 0.02
    """The same for a margin: 2 cm of pressure."""
    tight: float = 1.0
    """A margin that no choice takes below this is left out."""
    far: float = 1e6
    """Room that stands for no limit."""
    strictness: float = 3.0
    """A factor on the price of broken limits. A slot moves so much water that the usual price would be worth paying."""
    trigger_price: float = 10.0
    """Times a tank's price, for passing a level at which a control acts. Even a little changes the whole day."""
    trigger_clearance: float = 0.005
    """Share of its range by which a tank is kept from that."""
    trusted_lag: float = 0.5
    """Share of the time until the next switching by which a control may come later."""
    cell: float = 0.02
    """Share of its range. Of the states whose levels share a cell, and whose pumps agree, the cheapest is kept."""
    cell_of_slot: float = 0.25
    least_cell: float = 1e-4
    """In a wide tank, a cell is at most this share of what a slot's pumping adds, but no smaller than these metres."""
    width: int = 400
    """States that are kept after each slot. The time of a pass grows in step with them."""
    toll: float = 2e-4
    """Days, for each hour that differs from the simulated timetable, as the model knows less the further it goes."""
    astray: float = 1.0
    """Days. A station's new timetable that is worse by this has met something that the model does not know."""
    cautions: tuple[float, ...] = (1.0, 5.0)
    """Factors on the toll and on the clearance from controls: for the first try, and for one after it went astray."""
    repairs: int = 2
    """Further sweeps through the stations while a limit is broken."""


STATIONS = StationParameters()
