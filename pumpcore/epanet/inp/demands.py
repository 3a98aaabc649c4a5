"""Giving customers other demand patterns in the model's text, in a way that a later export can undo.

A customer's line is pointed at a new pattern, and its comment names the pattern that it had. So a second export
multiplies the model's own pattern again, and not the first export's.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import count

import numpy as np

from ...arrays import Floats, Ints
from .document import MAX_TOKENS, Document, Row
from .times import read_number
from .timing import pattern_lines

_NAME = "PumpPlanDemand"
_WAS = re.compile(r"PumpPlan: its own pattern is (?:the default|(\S+))\s*$")
_BASE_DEMAND = {"JUNCTIONS": 2, "DEMANDS": 1}
"""Where a line has its base demand. Its pattern comes next."""
_DEFAULT_PATTERN = "1"
"""EPANET's, where [OPTIONS] names none."""


def scale_demands(
    document: Document, zone_of: Mapping[str, str], scaling: Callable[[str], tuple[Ints, Floats]]
) -> None:
    """Multiply the demand of the junctions in `zone_of`, and give all others their own back. Inflows are left alone.

    For each value of a zone's new patterns, `scaling` gives a period of the document's own patterns, and a factor.
    """
    patterns, customers = _patterns(document), list(_customers(document))
    earlier = _comments(customers)
    for row in document.rows("PATTERNS"):
        if row.own and row.tokens[0] in earlier:
            document.replace(row)
    free = (name for k in count(1) if (name := f"{_NAME}{k}") in earlier or name not in patterns)
    default, names = _default_pattern(document), dict[tuple[str, str], str]()
    for row, place in customers:
        was = _WAS.search(row.text)
        own = (was[1] or "") if was else "".join(row.tokens[place + 1 : place + 2])
        if (zone := zone_of.get(row.tokens[0])) is not None:
            if (key := (zone, own or default)) not in names:
                names[key] = next(free)
            line = row.rewritten(place, place + 2, f"{row.tokens[place]} {names[key]}")
            document.replace(row, f"{line} ;its own pattern is {own or 'the default'}")
        elif was:
            document.replace(row, row.rewritten(place, place + 2, f"{row.tokens[place]} {own}"))
    for (zone, own), name in names.items():
        periods, factors = scaling(zone)
        values = np.take(patterns.get(own) or [1.0], periods, mode="wrap") * factors
        document.add("PATTERNS", pattern_lines(name, [f"{value:.10g}" for value in values]))


def export_comments(document: Document) -> dict[str, str]:
    """For each pattern that an export gave to customers, the comment that any line with that pattern must keep."""
    return _comments(_customers(document))


def _comments(customers: Iterable[tuple[Row, int]]) -> dict[str, str]:
    said = ((row.tokens[place + 1 :], _WAS.search(row.text)) for row, place in customers)
    return {rest[0]: f" ;{was[0].strip()}" for rest, was in said if was and rest}


def _customers(document: Document) -> Iterator[tuple[Row, int]]:
    """Each line with a base demand above 0, and the place of that number in it."""
    for section, place in _BASE_DEMAND.items():
        for row in document.rows(section):
            multiplier = section == "DEMANDS" and row.says(0, "MULT")
            if not multiplier and len(row.tokens) > place and read_number(row.tokens[place]) > 0:
                yield row, place


def _patterns(document: Document) -> dict[str, list[float]]:
    found: dict[str, list[float]] = {}
    for row in document.rows("PATTERNS"):
        found.setdefault(row.tokens[0], []).extend(map(read_number, row.tokens[1:MAX_TOKENS]))
    return found


def _default_pattern(document: Document) -> str:
    named = [row.tokens[1] for row in document.rows("OPTIONS") if row.says(0, "PATT") and len(row.tokens) > 1]
    return named[-1] if named else _DEFAULT_PATTERN
