"""Faults in a model's text that EPANET would take in silence, or at which it would stop reading."""

import difflib
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from ...messages import worded
from .compat import EngineText
from .document import LINK_SECTIONS, MAX_LINE_BYTES, MAX_TOKENS, NODE_SECTIONS, Document
from .times import LONGEST, read_time

SECTIONS = (
    *NODE_SECTIONS, *LINK_SECTIONS, "TITLE", "CONTROLS", "RULES", "DEMANDS", "SOURCES", "EMITTERS", "LEAKAGE",
    "PATTERNS", "CURVES", "QUALITY", "STATUS", "ROUGHNESS", "ENERGY", "REACTIONS", "MIXING", "REPORT", "TIMES",
    "OPTIONS", "COORDINATES", "VERTICES", "LABELS", "BACKDROP", "TAGS",
)  # fmt: skip
NAMING_SECTIONS = (*NODE_SECTIONS, *LINK_SECTIONS, "PATTERNS", "CURVES")

_MAX_WORD = 100
_PIECE = 1023
"""How many bytes of a line EPANET reads at a time."""
_LARGEST = 1e30
_SUSPECT = re.compile(r"nan|inf|0x|[0-9.]e\+?0*[1-9][0-9]|[0-9]{30}", re.IGNORECASE)
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x1f]")


@dataclass(frozen=True)
class Flaw:
    line: int | None
    """Counted from 0. None if it concerns the whole model."""
    words: str


def nearest_section(name: str) -> str | None:
    return next(iter(difflib.get_close_matches(name[:30], SECTIONS, 1, 0.75)), None)


def unknown_sections(document: Document) -> Iterator[Flaw]:
    for name, number in document.headers:
        if name not in SECTIONS:
            near = nearest_section(name)
            hint = worded("; it knows [{near}]", near=near) if near else ""
            yield Flaw(number, worded("EPANET knows no such section{hint}", hint=hint))


def bad_lines(document: Document, text: EngineText) -> Iterator[Flaw]:
    names: set[str] | None = None
    times = [row for row in document.rows("TIMES") if len(row.tokens) > 1]
    # The value is the last word, or the one before a unit.
    endless = {row.number for row in times if LONGEST in (read_time(row.tokens[-1]), read_time(*row.tokens[-2:]))}
    for number, line in enumerate(text.lines):
        if number in endless:
            yield Flaw(number, worded("the time is longer than EPANET can count"))
        elif len(line) > _MAX_WORD and _too_long(line.encode(text.encoding), number, document):
            yield Flaw(
                number,
                worded(
                    "the line is longer than the {most} bytes that EPANET reads",
                    most=f"{MAX_LINE_BYTES:,}",
                ),
            )
        elif len(line) > _MAX_WORD and any(len(word) > _MAX_WORD for word in line.split()):
            yield Flaw(number, worded("a word is far too long for an ID or a number"))
        elif _CONTROL_CHARACTER.search(line):
            yield Flaw(number, worded("the line holds a control character, so the file may be damaged"))
        elif _SUSPECT.search(line) and (odd := [w for w in re.split(r'[\s:"]', line)[1:] if _is_absurd(w)]):
            if names is None:
                names = {row.tokens[0] for section in NAMING_SECTIONS for row in document.rows(section)}
            if (odd := [word for word in odd if word not in names]) and not line.lstrip().upper().startswith("RULE"):
                yield Flaw(number, worded("{odd} is not a usable number", odd=odd[0]))


def _too_long(line: bytes, number: int, document: Document) -> bool:
    """EPANET reads a long line in pieces. The rest of a pattern passes as a pattern named by a number."""
    if len(line) <= MAX_LINE_BYTES:
        return False
    first, *rest = (line[k : k + _PIECE].split() for k in range(0, len(line), _PIECE))
    in_patterns = any(number in span for span in document.spans("PATTERNS"))
    return not (in_patterns and len(first) > MAX_TOKENS and all(len(piece) != 1 for piece in rest))


def _is_absurd(word: str) -> bool:
    """C reads "nan", "inf" and hexadecimal as numbers, and EPANET then computes with them."""
    try:
        value = float(word)
    except ValueError:
        return word.lower().lstrip("+-").startswith(("0x", "nan("))
    return math.isnan(value) or abs(value) > _LARGEST
