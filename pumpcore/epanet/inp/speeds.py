"""The speeds at which a model's own controls run its pumps."""

from collections.abc import Iterable

from .document import MAX_TOKENS, Document, Row
from .link_states import statuses
from .switches import ControlAction
from .times import read_number


def speed_ranges(document: Document, actions: Iterable[ControlAction]) -> dict[str, tuple[float, float]]:
    """The lowest and the highest speed of each pump. `actions` are those of the document's controls and rules."""
    rows = {row.tokens[0]: row for row in document.rows("PUMPS")}
    first = {pump: read_number(_value_of(row, "SPEE") or "1") for pump, row in rows.items()}
    never_at_first, named = set[str](), {pump: list[float]() for pump in rows}
    for link, setting in statuses(document):
        if speed := ControlAction(link, setting, ()).speed:
            first[link] = speed
            never_at_first.discard(link)
        else:
            never_at_first.add(link)  # whatever opens it sets a speed, and OPEN means 1
    for action in actions:
        named.get(action.link, []).append(action.speed)
        if action.trigger == ("TIME", "0"):
            never_at_first.add(action.link)
    patterns = {pump: pattern for pump, row in rows.items() if (pattern := _value_of(row, "PATT"))}
    for row in document.rows("PATTERNS") if patterns else ():
        for pump in (pump for pump, pattern in patterns.items() if pattern == row.tokens[0]):
            named[pump] += map(read_number, row.tokens[1:MAX_TOKENS])
            never_at_first.add(pump)
    ranges = {}
    for pump in rows:
        used, own = [speed for speed in named[pump] if speed > 0], first[pump] or 1.0
        used += [own] if not used or (own != 1 and pump not in never_at_first) else []
        ranges[pump] = min(used), max(used)
    return ranges


def _value_of(pump: Row, keyword: str) -> str | None:
    return next((pump.tokens[k + 1] for k in range(3, len(pump.tokens) - 1, 2) if pump.says(k, keyword)), None)
