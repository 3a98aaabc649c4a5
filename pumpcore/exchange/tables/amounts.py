"""Numbers as people and spreadsheets write them: either decimal sign, groups of thousands, a sign or unit beside."""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from ...messages import worded
from ..questions import Question, quoted

Decimal = Literal["point", "comma"]

_MONEY = r"(?:[A-Z]{0,2}[$€£¥₹₽₩₪₺]|[A-Z]{3}|(?i:kr|zł|kč|fr|rs)\.?|R)"
_AMOUNT = re.compile(
    rf"(?P<open>\()?(?P<sign>[-+])? ?(?P<before>{_MONEY})? ?(?P<inner>[-+(])? ?"
    r"(?P<digits>(?:[0-9]{1,3}(?:[ '’][0-9]{3})+|[0-9]+)(?:[.,][0-9]+)*[.,]?|[.,][0-9]+)(?P<power>[eE][-+]?[0-9]{1,3})?"
    r"(?P<trailing>-)? ?(?P<after>(?:[^\W\d]|[$€£¥₹₽₩₪₺¢%])(?:[^\W\d]|[$€¢/.· ]){0,19})? ?(?P<close>\))?"
)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})*")
_MINUS = str.maketrans("−–‒", "---")
_MISSING = re.compile(r"[-–—*?.]*|#?n[/. ]?[ae]\.?|nan|null|none", re.IGNORECASE)
_SIGNS: dict[str, Decimal] = {".": "point", ",": "comma"}
_LONGEST = 60
_REMEMBERED = 4096
"""Cells. For each day that is asked of a price file, the same sample of it is read again."""


class Amount(NamedTuple):
    """A number before its decimal sign is known."""

    digits: str
    power: str
    negative: bool
    unit: str

    def value(self, decimal: Decimal) -> float | None:
        """None if it is no number under this decimal sign. A spelling that allows one reading only gets that."""
        point, group = (".", ",") if (self.decimal() or decimal) == "point" else (",", ".")
        whole, _, fraction = self.digits.partition(point)
        if (fraction and not fraction.isdigit()) or (group in whole and not _GROUPED.fullmatch(whole)):
            return None
        value = float(f"0{whole.replace(group, '')}.{fraction}0{self.power}")
        return (-value if self.negative else value) if math.isfinite(value) else None

    def decimal(self) -> Decimal | None:
        """The decimal sign that this spelling proves. 1,234 and 1234 prove none."""
        marks = [letter for letter in self.digits if letter in _SIGNS]
        if not marks or (len(marks) == 1 and not self.power and _GROUPED.fullmatch(self.digits)):
            return None
        if len(marks) > 1 and len(set(marks)) == 1:
            return "comma" if marks[0] == "." else "point"
        return _SIGNS[marks[-1]]


@lru_cache(maxsize=_REMEMBERED)
def amount(cell: str) -> Amount | None:
    match = _AMOUNT.fullmatch(cell.translate(_MINUS)) if len(cell) <= _LONGEST else None
    if match is None:
        return None
    bracketed = bool(match["open"]) or match["inner"] == "("  # an accountant's minus
    minuses = [match["sign"], match["inner"], match["trailing"]].count("-")
    if bracketed != bool(match["close"]) or minuses + bracketed > 1:
        return None
    unit = f"{match['before'] or ''} {match['after'] or ''}".strip()
    return Amount(re.sub("[ '’]", "", match["digits"]), match["power"] or "", bool(bracketed or minuses), unit)


def is_missing(cell: str) -> bool:
    return _MISSING.fullmatch(cell) is not None


def decimal_sign(cells: Sequence[str], name: str) -> Decimal:
    """The decimal sign of a column of numbers. A Question if it turns on whether 1,234 is one or a thousand."""
    proven: set[Decimal] = set()
    doubtful: dict[Decimal, str] = {}
    large = False
    for cell in cells:
        if (number := amount(cell)) is None:
            continue
        if sign := number.decimal():
            if not number.power:  # a workbook's own numbers say nothing of how its text cells were typed
                proven.add(sign)
        elif number.digits.isdigit():
            large = large or len(number.digits) == 3
        else:
            doubtful["point" if "." in number.digits else "comma"] = cell
    if len(proven) == 1 and (doubtful.keys() <= proven or _reaches_hundreds(cells)):
        return proven.pop()
    if not doubtful:
        return "point"
    if len(doubtful) == 1 and not proven and not large:
        return next(iter(doubtful))
    example = next((cell for sign, cell in doubtful.items() if sign not in proven), next(iter(doubtful.values())))
    options = {"point": worded("A point, as in 1,234.5"), "comma": worded("A comma, as in 1.234,5")}
    raise Question(
        worded(
            "{name}: {example} can be read in two ways. Which is the decimal sign?", name=name, example=quoted(example)
        ),
        "decimal",
        options,
    )


def _reaches_hundreds(cells: Sequence[str]) -> bool:
    """Whether a thousand would be in keeping with the numbers that are not in doubt."""
    return any(
        (number := amount(cell)) and number.decimal() and abs(number.value("point") or 0) >= 100 for cell in cells
    )
