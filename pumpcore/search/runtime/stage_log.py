"""What each stage of a search has taken, and what it has gained."""

from __future__ import annotations

import logging
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

_log = logging.getLogger(__name__)


class StageTotals(NamedTuple):
    runs: int = 0
    seconds: float = 0.0
    days: int = 0
    """Simulated ones."""
    cost_gain: float = 0.0
    penalty_gain: float = 0.0
    """By how much its timetables became cheaper, and came nearer to their limits, over all its runs. Both are money."""

    def plus(self, other: StageTotals) -> StageTotals:
        return StageTotals(*map(operator.add, self, other))


class StageLog:
    def __init__(self, used: Callable[[], tuple[float, int]]) -> None:
        """`used` gives the seconds and the simulated days of the search so far."""
        self._used, self._closed = used, dict[str, StageTotals]()
        self._current = ("set up", *used())
        """What runs now, and since when."""

    @property
    def totals(self) -> dict[str, StageTotals]:
        """By stage, up to this moment. A stage that runs within another keeps its own time and days."""
        (name, began, days_before), (seconds, days), totals = self._current, self._used(), self._closed.copy()
        totals[name] = totals.get(name, StageTotals()).plus(StageTotals(0, seconds - began, days - days_before))
        return totals

    @contextmanager
    def running(self, name: str) -> Iterator[None]:
        outer = self._current[0]
        self._switch_to(name)
        self.add(name, StageTotals(runs=1))
        try:
            yield
        finally:
            self._switch_to("other" if outer == "set up" else outer)

    def add(self, name: str, more: StageTotals) -> None:
        self._closed[name] = self._closed.get(name, StageTotals()).plus(more)

    def _switch_to(self, name: str) -> None:
        self._closed, self._current = self.totals, (name, *self._used())


def log_stages(workers: Iterable[tuple[int, Mapping[str, StageTotals]]]) -> None:
    """A table for each worker, at the level INFO."""
    for worker, totals in workers:
        lines = [f"{f'Worker {worker + 1}':24} {'Runs':>6} {'Seconds':>8} {'Days':>7} {'Cost gain':>12} Penalty gain"]
        lines += ["{:24} {:6} {:8.2f} {:7} {:12.2f} {:12.2f}".format(name, *own) for name, own in totals.items()]
        if any(own.runs for own in totals.values()):
            _log.info("\n".join(lines))
