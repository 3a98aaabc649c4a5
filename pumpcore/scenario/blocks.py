"""Block rates: prices that change with the kWh that the month has used."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations
from typing import Literal

import numpy as np

from ..arrays import Flags, Floats, Ints
from ..clock import DAY, MINUTE
from ..errors import ScenarioError
from ..messages import Measure, Wording, joined
from .horizon import Horizon
from .schedule import Window, window_message
from .validate import number, require

LAST_BILLING_DAY = 28
"""Every month has it."""
_SATURDAY = 5
_SAME_BLOCK = Wording("same_block", "Two blocks begin at {above} and apply at the same time.")
_MORE = Wording("block_more", "From {above} in the month, {extra} more a kWh")
_LESS = Wording("block_less", "From {above} in the month, {extra} less a kWh")
_DAYS = {"weekdays": Wording("block_weekdays", "on weekdays"), "weekend": Wording("block_weekend", "at weekends")}


@dataclass(frozen=True)
class Block:
    """Once the month has used `above` kWh, a kWh costs `extra` more than its band's price, or less if that is negative.

    Extras do not add up: of the blocks that have been reached, the highest that applies at the time counts.
    """

    above: float
    extra: float
    windows: tuple[Window, ...] = ()
    """When it applies. Empty means all day. The month's kWh are those of all hours."""
    days: Literal["all", "weekdays", "weekend"] = "all"

    def __post_init__(self) -> None:
        number(self.above, "The kWh at which a block begins", "above")
        require(self.above > 0, "A block must begin above 0 kWh. The bands are the prices up to there.", "above")
        number(self.extra, "A block's change of price", "extra")
        require(self.days in ("all", "weekdays", "weekend"), "A block is for 'all', 'weekdays' or 'weekend'.", "days")
        whole = all(w.date is None and w.start % MINUTE == w.stop % MINUTE == 0 for w in self.windows)
        require(whole, "A block's hours are whole minutes, and have no date.", "windows")

    @property
    def message(self) -> str:
        """With no full stop."""
        said = (_LESS if self.extra < 0 else _MORE)(above=Measure(self.above, "kWh", 0), extra=Measure(abs(self.extra)))
        days = [_DAYS[self.days]()] if self.days in _DAYS else []
        return joined([said, *map(window_message, self.windows), *days], ", ")

    def applies(self, horizon: Horizon, times: Ints) -> Flags:
        """At each of a plan's times. A plan with no date has only weekdays."""
        clocks = horizon.clock(times)
        in_hours = np.any([(clocks - w.start) % DAY < w.duration for w in self.windows or (Window(),)], axis=0)
        weekend = (horizon.date.weekday() + clocks // DAY) % 7 >= _SATURDAY if horizon.date else False
        return np.asarray(in_hours & ((self.days == "all") | (weekend == (self.days == "weekend"))))

    def overlaps(self, other: Block) -> bool:
        hours = any(a.overlaps(b) for a in self.windows or (Window(),) for b in other.windows or (Window(),))
        return hours and {self.days, other.days} != {"weekdays", "weekend"}


def sorted_blocks(blocks: Iterable[Block]) -> tuple[Block, ...]:
    result = tuple(sorted(blocks, key=lambda block: block.above))
    for first, second in combinations(result, 2):
        if first.above == second.above and first.overlaps(second):
            raise ScenarioError(_SAME_BLOCK(above=Measure(first.above, "kWh", 0)), ("blocks",))
    return result


def block_edges(blocks: Iterable[Block]) -> set[int]:
    """The clock times at which an extra may change, with midnight."""
    return {0, *(edge % DAY for block in blocks for window in block.windows for edge in (window.start, window.stop))}


def extras_at(blocks: tuple[Block, ...], kwh: float, horizon: Horizon, times: Ints) -> Floats:
    """What sorted blocks add to the price at each of a plan's times, if the month has used so many kWh."""
    extras = np.zeros(len(times))
    for block in (block for block in blocks if block.above <= kwh):
        extras[block.applies(horizon, times)] = block.extra
    return extras
