"""Times in the model's text: writing them to the exact second, finer patterns, and a later start."""

from ..clock import DAY, HOUR, MINUTE
from .document import MAX_TOKENS, Document, Row, quote
from .switches import controls, rules

_VALUES_A_LINE = 12


def hours(seconds: int) -> str:
    """EPANET truncates times, and reads 50 of the day's 1,440 H:MM values a second early. Quarter hours are safe."""
    if seconds % (15 * MINUTE) == 0:
        return f"{seconds // HOUR}:{seconds // MINUTE % 60:02d}"
    return f"{(seconds + 0.25) / HOUR:.6f}"


def read_time(value: str, unit: str = "") -> int:
    """A time as EPANET reads it in a control or a rule."""
    amount = sum(float(part) / 60**k for k, part in enumerate(value.split(":")[:3]))
    unit = unit.upper()
    if unit in ("AM", "PM"):
        amount = amount % 12 + (12 if unit == "PM" else 0)
    elif ":" not in value:
        amount *= {"SEC": 1 / HOUR, "MIN": 1 / 60, "DAY": 24}.get(unit[:3], 1)
    return int(amount * HOUR)


def pattern_lines(name: str, values: list[str]) -> list[str]:
    return [f" {name} {' '.join(values[k : k + _VALUES_A_LINE])}" for k in range(0, len(values), _VALUES_A_LINE)]


def refine_patterns(document: Document, step: int, repeats: int) -> None:
    """Shorten the pattern step, and repeat every value so that each pattern says what it said."""
    document.set("TIMES", ("PATT", "TIME"), f" Pattern Timestep {hours(step)}")
    for row in document.rows("PATTERNS"):
        values = [value for value in row.tokens[1:MAX_TOKENS] for _ in range(repeats)]
        document.replace(row, *pattern_lines(row.tokens[0], values))


def start_later(document: Document, clock: int, pattern_start: int, shift: int, daily: bool) -> None:
    """Begin the run `shift` seconds after the model's own start, with everything timed staying on the clock.

    `daily` says that the model describes one day, so that what it does before the new start comes round again.
    """
    start = (clock + shift) % DAY
    document.set("TIMES", ("STAR",), f" Start ClockTime {hours(start)}")
    document.set("TIMES", ("PATT", "STAR"), f" Pattern Start {hours(pattern_start + shift)}")
    latest: dict[str, tuple[int, Row]] = {}
    for row in controls(document):
        if not row.says(4, "TIME", "CLOCKTIME"):
            continue
        time = read_time(*row.tokens[5:7])
        if row.says(4, "CLOCKTIME"):
            time = shift - (start - time) % DAY
        else:
            times = [time - shift] if time > shift else [time - shift + DAY] if daily else []
            document.replace(row, *(row.rewritten(5, 7, hours(moved)) for moved in times))
        if time <= shift and time >= latest.get(row.tokens[1], (-DAY, row))[0]:
            latest[row.tokens[1]] = (time, row)
    document.add("STATUS", [f" {quote(link)} {row.tokens[2]}" for link, (_, row) in latest.items()])
    for rule in rules(document):
        for row in rule.premises:
            if row.says(1, "SYSTEM") and row.says(2, "TIME"):
                document.replace(row, row.rewritten(4, 6, hours(max(0, read_time(*row.tokens[4:6]) - shift))))
