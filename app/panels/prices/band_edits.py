"""Adding a band, as the table and the chart both do."""

from pumpcore.clock import DAY, HOUR, MINUTE
from pumpcore.scenario import Band

from .sheets import Bands

GRID = 5 * MINUTE


def index_at(bands: Bands, clock: float) -> int:
    """The band in force. Before the first start, that is the last one."""
    return (sum(band.start <= clock for band in bands) - 1) % len(bands)


def length_of(bands: Bands, index: int) -> int:
    return (bands[(index + 1) % len(bands)].start - bands[index].start) % DAY or DAY


def split_at(bands: Bands, clock: int) -> Bands:
    """A new band from this time, at the price that was in force."""
    if any(band.start == clock for band in bands):
        return bands
    return tuple(sorted((*bands, Band(clock, bands[index_at(bands, clock)].price)), key=lambda band: band.start))


def middle_of(bands: Bands, index: int) -> int | None:
    """A round time at which to split this band, or else the longest one. None if all are too short."""
    for candidate in (index, max(range(len(bands)), key=lambda k: length_of(bands, k))):
        start, length = bands[candidate].start, length_of(bands, candidate)
        for grid in (HOUR, GRID):
            if start < (middle := round((start + length / 2) / grid) * grid) < start + length:
                return middle % DAY
    return None
