"""Totals of what the bill meters, over a part of the plan: section 9 of docs/planner-maths.md."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ....arrays import Floats, Ints
from ....clock import HOUR
from ....constraints.limits.source_volume import SourceVolume
from ....evaluation.roles import pump_roles
from ....scenario.operations import share_of_day
from ...runtime.context import Search


@dataclass(frozen=True, eq=False)
class Total:
    """The sum of some meters from `start` to `stop`. Each unit of it beyond `limit` costs `price`."""

    meters: Floats
    """The weight of each of the bill's meters."""
    start: int
    stop: int
    limit: float
    sign: int
    """1 for a minimum, and -1 for a maximum."""
    price: float
    billed: bool = False
    """True if the bill has that price in it already, so that passing `limit` is no fault. It may then be below 0."""

    def weights(self, times: Ints) -> Floats:
        """[interval, meter]: how much of what is metered between these times counts."""
        inside = np.diff(times.clip(self.start, self.stop)) / np.diff(times).clip(1)
        return np.outer(inside, self.meters)

    def room(self, times: Ints, metered: Floats) -> float:
        """How far the sum is within the limit, for [interval, meter] of what is metered between these times."""
        amount = np.diff(times.clip(self.start, self.stop)) / HOUR @ (metered @ self.meters)
        return self.sign * (float(amount) - self.limit)

    def rebate(self, times: Ints, metered: Floats) -> float:
        """What one more unit of the sum costs now, if the price falls beyond the limit. Otherwise 0.

        A linear program cannot hold a price that falls, so it is given the price that applies at present.
        """
        return -self.sign * self.price if self.price < 0 and self.room(times, metered) < 0 else 0.0


def totals_of(search: Search, price: float) -> tuple[Total, ...]:
    """`price` is for a m³ beyond a source's limit."""
    billing, found = search.evaluator.billing, []
    for limits in (each for each in search.bounds.constraints if isinstance(each, SourceVolume)):
        for source, limit in zip(limits.asset_ids(search.network), limits.limit.tolist(), strict=True):
            meters = np.eye(billing.meters)[billing.meter_of(source)]
            for span in search.horizon.days():
                found.append(Total(meters, *span, limit * share_of_day(span), limits.sign, price))
    return (*found, *_block_totals(search))


def _block_totals(search: Search) -> Iterator[Total]:
    """A block that the pumps could not reach if all ran all the time is left out, as totals slow the search."""
    billing = search.evaluator.billing
    for each in billing.surcharges:
        flat_out = np.array([role.power for role in pump_roles(search.network)]) * search.bounds.max_speed.clip(1) ** 3
        if each.free < flat_out[each.pumps].sum() * (each.stop - each.start) / HOUR:
            meters = np.eye(billing.meters)[each.pumps].sum(axis=0)
            yield Total(meters, each.start, each.stop, each.free, -1, each.price, billed=True)
