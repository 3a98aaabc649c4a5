"""Writing a scenario's prices into the model's text, as patterns."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence

import numpy as np

from ..arrays import Floats, Ints
from ..clock import DAY, MINUTE
from ..epanet.inp.document import Document, quote
from ..epanet.inp.timing import pattern_lines
from ..epanet.network import Network
from ..scenario.fit import horizon_of
from ..scenario.scenario import Scenario
from .pattern_times import pattern_time_at_start, period_starts

_PRICE_PATTERN = re.compile(r"PumpPlanPrice[0-9]+")


class PricePatterns:
    """For the `pumps` whose prices are not simply the model's."""

    def __init__(self, document: Document, network: Network, scenario: Scenario) -> None:
        self._document, self._network, self._scenario = document, network, scenario
        self._horizon = horizon = horizon_of(network, scenario)
        self._begins = pattern_time_at_start(network, horizon)
        # The model's own prices go by the clock, which EPANET never changes. Those of an export have been moved.
        exported = {row.tokens[1] for row in document.rows("ENERGY") if row.own and row.says(0, "PUMP")}
        moved = {pump.id for pump in network.pumps if horizon.jump and len(set(pump.prices)) > 1} - exported
        self.pumps = [pump for pump in network.pump_ids if scenario.tariff_of(pump).bands or pump in moved]

    def step(self) -> int:
        """The longest step at which the model's patterns and every change of price fall on a period's edge."""
        horizon, own = self._horizon, self._network.times.pattern_step
        minutes = np.arange(-(horizon.start % MINUTE), max(horizon.length, DAY) + MINUTE, MINUTE)
        changes = (np.diff(prices) != 0 for prices in self._prices(minutes).values())
        edges = {edge for changed in changes for edge in (self._begins + minutes[1:][changed]).tolist()}
        step = math.gcd(own, DAY, *edges) if edges else own
        # A start at an odd second is no reason for steps of a second: prices then change up to a minute late.
        return max(step, math.gcd(own, MINUTE))

    def write(self, step: int) -> None:
        times = np.arange(0, DAY, step) - self._begins
        if not self._horizon.daily:
            times = np.maximum(period_starts(self._network, self._horizon, step), 0)
        prices = self._prices(times)
        _write(self._document, {pump: tuple(f"{price:.10g}" for price in own) for pump, own in prices.items()})

    def _prices(self, times: Ints) -> dict[str, Floats]:
        horizon, tariffs = self._horizon, {pump: self._scenario.tariff_of(pump) for pump in self.pumps}
        # One day's prices go around the clock.
        known = {
            id(tariff): tariff.prices_at(horizon, times % DAY if horizon.daily else times)
            for tariff in {id(tariff): tariff for tariff in tariffs.values() if tariff.bands}.values()
        }
        periods = (self._begins + horizon.clock(times) - horizon.start) // self._network.times.pattern_step
        return {
            pump: known[id(tariff)] if tariff.bands else np.take(self._network.pump(pump).prices, periods, mode="wrap")
            for pump, tariff in tariffs.items()
        }


def _write(document: Document, prices: Mapping[str, Sequence[str]]) -> None:
    in_use = set()
    for row in document.rows("ENERGY"):
        if row.says(0, "PUMP") and row.says(2, "PRIC", "PATT") and row.tokens[1] in prices:
            document.replace(row)
        else:
            in_use.add(row.tokens[-1])
    for row in document.rows("PATTERNS") if prices else ():
        if _PRICE_PATTERN.fullmatch(row.tokens[0]) and row.tokens[0] not in in_use:
            document.replace(row)
    free = (name for k in range(len(prices) + len(in_use)) if (name := f"PumpPlanPrice{k + 1}") not in in_use)
    names = {own: next(free) for own in dict.fromkeys(prices.values())}
    for own, name in names.items():
        document.add("PATTERNS", pattern_lines(name, list(own)))
    for pump, own in prices.items():
        document.add("ENERGY", [f" Pump {quote(pump)} Price 1", f" Pump {quote(pump)} Pattern {names[own]}"])
