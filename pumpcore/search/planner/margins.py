"""The limits that apply at each instant, as margins: at or above zero is good, and about 1 below it is bad."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...epanet import codes
from ...epanet.network import Network
from ...evaluation.checks import least_flow
from ...evaluation.plan import Bounds
from ...scenario.limits import StationLimits
from ...scenario.schedule import Window

DEEPEST = 2.0
"""Past this a margin no longer says how far off it is."""
_CLEAR = 5.0
_BRIEF = 200.0
_PER_SHARE = 20.0
"""A margin of 1 is 1 m of pressure, or 5 % of a pump's range of flow or of a power cap."""


@dataclass(frozen=True, eq=False)
class Reading:
    """What one solve gave, or a row for each of several."""

    flow: Floats
    power: Floats
    state: Floats
    setting: Floats
    pressure: Floats
    times: Ints


class Margins:
    def __init__(
        self, network: Network, bounds: Bounds, watched: list[int], stations: tuple[StationLimits, ...], clock: int
    ) -> None:
        self._clock, self._least = clock, 2 * least_flow(network)
        self._curved = np.array([bool(pump.curve) for pump in network.pumps])
        self._top = np.array([pump.max_flow if pump.curve else 1.0 for pump in network.pumps])
        low, high = bounds.min_pressure[watched], bounds.max_pressure[watched]
        self._floored, self._capped = np.flatnonzero(np.isfinite(low)), np.flatnonzero(np.isfinite(high))
        self._low, self._high = low[self._floored], high[self._capped]
        names = network.pump_ids
        self._stations = [(station, [names.index(p) for p in station.pumps or names]) for station in stations]

    def of(self, reading: Reading) -> Floats:
        """Pressures, pumps and stations. The last column is left clear, for the engine's own warnings."""
        running = (reading.state != codes.CLOSED) & (reading.setting > 0)
        share = reading.flow / self._top
        room = np.where(self._curved, np.minimum(reading.setting - share, share) * _PER_SHARE, _CLEAR)
        room[(reading.flow < self._least) | (reading.state == codes.LACKS_HEAD)] = -DEEPEST
        parts = [
            reading.pressure[:, self._floored] - self._low,
            self._high - reading.pressure[:, self._capped],
            np.where(running, room, _CLEAR),
        ]
        for station, members in self._stations:
            during = within(station.windows, self._clock, reading.times)
            if station.max_running is not None:
                over = running[:, members].sum(axis=1) > station.max_running
                parts.append(np.where(during & over, -DEEPEST, _CLEAR)[:, None])
            if station.max_power is not None:
                spare = (station.max_power - reading.power[:, members].sum(axis=1)) / max(station.max_power, 1e-3)
                parts.append(np.where(during, spare * _PER_SHARE, _CLEAR)[:, None])
        parts.append(np.full((len(running), 1), _CLEAR))
        return np.concatenate(parts, axis=1).clip(min=-DEEPEST)


def harm(margins: Floats) -> Floats:
    """How bad each row is. The root makes even a slight fault worth avoiding."""
    return np.asarray(np.sqrt(np.maximum(-margins, 0.0)).sum(axis=-1))


def standing(margins: Floats, spans: Ints) -> Floats:
    """How much each margin counts as a limit on the tank levels, 0 to 1.

    A deep fault comes from which pumps run and a brief one from a sliver between two switches. Both are mended by
    shortening the step, which `harm` rewards.
    """
    return np.asarray((margins > -DEEPEST / 2) * np.minimum(spans / _BRIEF, 1.0)[:, None] ** 2)


def within(windows: tuple[Window, ...], clock: int, times: Ints) -> Flags:
    inside = np.full(len(times), not windows)
    for window in windows:
        for start, stop in window.spans(clock):
            inside |= (times >= start) & (times < stop)
    return inside
