"""Writing out a model's timed controls and rules for a run in which they must repeat, or follow a change of clocks.

EPANET's TIME never wraps and its CLOCKTIME never jumps. So each becomes a list of the run's own times.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from ...clock import DAY, HOUR
from .document import Document, Row
from .switches import controls, rules
from .times import hours, read_time
from .timing import rewrite_premises


@dataclass(frozen=True)
class Dial:
    """A time that shows `first` when the run begins, jumps by `jump` at `jump_at`, and wraps at `period`."""

    first: int
    period: int
    length: int
    jump_at: int = 0
    jump: int = 0

    def showing(self, value: int) -> list[int]:
        """When it shows a value. One that it jumps over counts at the jump, and one that comes twice counts once."""
        times = range((value - self.first) % self.period, self.length + abs(self.jump), self.period)
        return [time if time < self.jump_at else max(self.jump_at, time - self.jump) for time in times]

    def stretches(self, low: int, high: int) -> list[tuple[int, int]]:
        """When it shows at least `low` and less than `high`."""
        edges = sorted({0, *(time for value in (0, low, high) for time in self.showing(value) if time < self.length)})
        found: list[tuple[int, int]] = []
        for start, stop in pairwise([*edges, self.length]):
            if low <= (self.first + start + self.jump * (start >= self.jump_at)) % self.period < high:
                found.append((found.pop()[0] if found and found[-1][1] == start else start, stop))
        return found


def model_period(duration: int) -> int:
    """The whole days that a model describes, after which its timed controls repeat. 25 hours are one day."""
    return DAY * max(1, -(-(duration - HOUR) // DAY))


def unroll(document: Document, time: Dial, clock: Dial | None) -> None:
    """`time` is the model's own TIME. With no `clock`, what goes by CLOCKTIME is left to EPANET."""

    def dial_of(row: Row, place: int) -> Dial | None:
        return time if row.says(place, "TIME") else clock if row.says(place, "CLOCKTIME") else None

    timed = [(row, dial, read_time(*row.tokens[5:7])) for row in controls(document) if (dial := dial_of(row, 4))]
    set_at_once = {row.tokens[1] for row, dial, value in timed if dial is time and value == 0}
    for row, dial, value in timed:
        times = dial.showing(value)
        if dial is time and value >= dial.period:  # it closes the model's run, unless the next one opens otherwise
            closes = value == dial.period and row.tokens[1] not in set_at_once
            times = [each for each in times if each and closes]
        document.replace(row, *(row.rewritten(4, 7, f"TIME {hours(each)}") for each in times))

    def unrolled(premise: Row) -> list[list[str]] | None:
        dial = dial_of(premise, 2) if premise.says(1, "SYSTEM") else None
        return None if dial is None else _by_own_time(premise, dial)

    for rule in rules(document):
        for group in rule.groups:
            rewrite_premises(document, group, unrolled)


def _by_own_time(premise: Row, dial: Dial) -> list[list[str]]:
    """The premise as groups of alternatives that must all hold."""
    value, never = read_time(*premise.tokens[4:6]), [["SYSTEM TIME < 0"]]
    if premise.says(3, "<>", "NOT"):
        return [[f"SYSTEM TIME <> {hours(time)}"] for time in dial.showing(value)] or [["SYSTEM TIME >= 0"]]
    if premise.says(3, "=", "IS"):
        return [times] if (times := [f"SYSTEM TIME = {hours(time)}" for time in dial.showing(value)]) else never
    before = premise.says(3, "<", "BELOW")
    value += premise.says(3, "<=") or not (before or premise.says(3, ">="))  # whole seconds: "> 5" is ">= 6"
    if not (stretches := dial.stretches(0, value) if before else dial.stretches(value, dial.period)):
        return never
    between = [[f"SYSTEM TIME < {hours(a)}", f"SYSTEM TIME >= {hours(b)}"] for (_, a), (b, _) in pairwise(stretches)]
    return [[f"SYSTEM TIME >= {hours(stretches[0][0])}"], *between, [f"SYSTEM TIME < {hours(stretches[-1][1])}"]]
