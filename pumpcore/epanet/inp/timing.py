"""Changing when things happen in the model's text: finer patterns, and a later start."""

from collections.abc import Callable
from itertools import product

from ...clock import DAY
from .document import MAX_TOKENS, Document, Row, quote
from .link_states import left_at
from .switches import controls, rules
from .times import clock_time, duration, hours, read_time

_VALUES_A_LINE = 12


def pattern_lines(name: str, values: list[str]) -> list[str]:
    return [f" {name} {' '.join(values[k : k + _VALUES_A_LINE])}" for k in range(0, len(values), _VALUES_A_LINE)]


def refine_patterns(document: Document, step: int, repeats: int) -> None:
    """Shorten the pattern step, and repeat every value so that each pattern says what it said."""
    document.set("TIMES", ("PATT", "TIME"), f" Pattern Timestep {duration(step)}")
    for row in document.rows("PATTERNS"):
        values = [value for value in row.tokens[1:MAX_TOKENS] for _ in range(repeats)]
        document.replace(row, *pattern_lines(row.tokens[0], values))


def start_later(document: Document, clock: int, pattern_start: int, shift: int) -> None:
    """Begin the run `shift` seconds after the model's own start. What goes by TIME must then be moved too."""
    start = (clock + shift) % DAY
    document.set("TIMES", ("STAR",), f" Start ClockTime {clock_time(start)}")
    document.set("TIMES", ("PATT", "STAR"), f" Pattern Start {duration(pattern_start + shift)}")
    document.add("STATUS", [f" {quote(link)} {setting}" for link, setting in left_at(document, start, shift).items()])


def move_times(document: Document, shift: int, daily: bool) -> None:
    """Keep what goes by TIME on the clock, in a run of up to 24 hours that begins `shift` seconds later.

    `daily` says that the model describes one day, so that what it does before the new start comes round again.
    """
    for row in controls(document):
        if row.says(4, "TIME"):
            time = read_time(*row.tokens[5:7])
            times = [time - shift] if time > shift else [time - shift + DAY] if daily else []
            document.replace(row, *(row.rewritten(5, 7, hours(moved)) for moved in times))
    for rule in rules(document):
        for group in rule.groups:
            rewrite_premises(document, group, lambda premise: _moved(premise, shift, daily))


def rewrite_premises(document: Document, group: list[Row], new: Callable[[Row], list[list[str]] | None]) -> None:
    """`new` gives a premise as groups of alternatives that must all hold, or None to keep it.

    Where a premise becomes several that must all hold, its group is repeated.
    """
    rewritten = [new(row) for row in group]
    if not any(rewritten):
        return
    choices = (own or [[row.rewritten(0, 1, "").strip()]] for row, own in zip(group, rewritten, strict=True))
    lines: list[str] = []
    for choice in product(*choices):
        first, *others = (condition for alternatives in choice for condition in alternatives)
        lines += [f"{'AND' if lines else group[0].tokens[0]} {first}", *(f"OR {other}" for other in others)]
    for row in group:
        document.replace(row, *(lines if row is group[-1] else ()))


def _moved(premise: Row, shift: int, daily: bool) -> list[list[str]] | None:
    """The premise for the later start, as groups of alternatives that must all hold."""
    if not (premise.says(1, "SYSTEM") and premise.says(2, "TIME")):
        return None
    time = read_time(*premise.tokens[4:6]) - shift
    moved = f"SYSTEM TIME {premise.tokens[3]} {hours(time if time > 0 else time + DAY if daily else 0)}"
    before, after = premise.says(3, "<", "BELOW") and not premise.says(3, "<>"), premise.says(3, ">", "ABOVE")
    if not daily or not (before or after):
        return [[moved]]
    # From here on the model's day has begun again, and its own time is small once more.
    wrap = f"SYSTEM TIME {'>=' if before else '<'} {hours(DAY - shift)}"
    return [[moved, wrap]] if before == (time > 0) else [[moved], [wrap]]
