"""Dates, times of day and ranges of them, as they stand in one cell."""

import datetime
import re
from functools import lru_cache
from typing import NamedTuple

from ...clock import DAY, HOUR, MINUTE

_MONTHS = (
    "jan ene gen", "feb fev fév", "mar mär mrz mrt", "apr abr avr", "may mai mag mei maj", "jun juin giu",
    "jul juil lug", "aug ago aoû aou", "sep set", "oct okt ott out", "nov", "dec dez dic déc des",
)  # fmt: skip
_WEEKDAY = re.compile(r"(?!(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec))[^\W\d]{2,10}\.?,? (?=.*\d{4})")
_YEAR_FIRST = re.compile(r"(\d{4})[-/.年] ?(\d{1,2})[-/.月] ?(\d{1,2})(?!\d)[日.]?|(\d{4})(\d\d)(\d\d)(?=[t ]\d)")
_YEAR_LAST = re.compile(r"(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)(?!\d)(?![.:]\d)\.?")
_DAY_NAME = re.compile(r"(\d{1,2})(?:st|nd|rd|th|\.)?[- /]?([^\W\d]{3,10})\.?[- /,]{0,2}(\d{4}|\d\d)(?![\d:])")
_NAME_DAY = re.compile(r"([^\W\d]{3,10})\.?[- ](\d{1,2})(?:st|nd|rd|th)?[-, ]{1,2}(\d{4})")
_TIME = re.compile(
    r"(?:(?P<hour>\d{1,2})(?:(?P<mark>[:.h]?)(?P<minute>\d\d)(?:(?P=mark)(?P<second>\d\d)(?:[.,]\d{1,9})?)?)?(?!\d)"
    r"|(?P<word>noon|midnight))"
    r"(?: ?(?P<half>[ap])(?:\.? ?m\.?|(?<=:\d\d[ap]))(?![a-z])| ?(?P<tail>uhr|hrs?|h)(?![a-z]))?"
)
_OFFSET = re.compile(r" ?\(?(?:utc|gmt)? ?([-+])(\d\d?)(?::?(\d\d))?\)?(?![\d:]| ?[ap]m)")
_ZONE_NAME = re.compile(r" ?\(?(z|utc|gmt|[a-z]{1,3}[sd]t|[cewm]e[tz]|mesz)\)?(?![a-z])")
_RANGE = re.compile(r" ?(?:[-–—−~/]|to|bis|until|à|a) ?")
_ZONE_OFFSETS = {"z": 0, "utc": 0, "gmt": 0, "bst": HOUR}
"""A file that says GMT in winter may say BST in summer. Other names are taken for the local time."""
_LONGEST = 80


class Date(NamedTuple):
    """A date under either order of day and month. Where the spelling leaves no doubt, both are the same."""

    dmy: datetime.date | None
    mdy: datetime.date | None


class Stamp(NamedTuple):
    date: Date | None = None
    clock: int | None = None
    """Seconds after midnight, up to 24:00, in whole minutes."""
    offset: int | None = None
    """Seconds ahead of UTC, where the cell says."""
    until: int | None = None
    """The clock time at which a range ends."""


def stamp(cell: str, west: bool = False) -> Stamp | None:
    """None for anything else, also for a bare number such as 7 or 7.30, which only its column can show to be a time.

    With `west`, 07:00-05:00 is a time with an offset from UTC, and not a range.
    """
    if not cell or len(cell) > _LONGEST:
        return None
    text = cell.lower()
    if weekday := _WEEKDAY.match(text):
        text = text[weekday.end() :]
    date, rest = _date(text)
    if date and not rest:
        return Stamp(date)
    times = _times(rest, date is not None, west)
    return times and Stamp(date, *times)


def known_date(year: int, month: int, day: int) -> Date | None:
    date = _valid(year, month, day)
    return Date(date, date) if date else None


def _valid(year: int, month: int, day: int) -> datetime.date | None:
    try:
        return datetime.date(year + 2000 if year < 100 else year, month, day) if not 100 <= year < 1971 else None
    except ValueError:
        return None


def _date(text: str) -> tuple[Date | None, str]:
    """The date with which the text begins, and what follows it."""
    date = None
    if match := _YEAR_FIRST.match(text):
        date = known_date(*(int(part) for part in match.groups() if part))
    elif match := _YEAR_LAST.match(text):
        first, second, year = int(match[1]), int(match[3]), int(match[4])
        dmy, mdy = _valid(year, second, first), _valid(year, first, second)
        if match[2] == "." and dmy:  # no country writes the month first with points
            mdy = dmy
        date = Date(dmy, mdy) if dmy or mdy else None
    elif match := _DAY_NAME.match(text):
        date = known_date(int(match[3]), _month(match[2]), int(match[1]))
    elif match := _NAME_DAY.match(text):
        date = known_date(int(match[3]), _month(match[1]), int(match[2]))
    if not match or not date or any(day and day.year > 2200 for day in date):
        return None, text
    return date, text[match.end() :].lstrip("t ,_-:")


def _month(name: str) -> int:
    return next((number for number, starts in enumerate(_MONTHS, 1) if name.startswith(tuple(starts.split()))), 0)


@lru_cache(maxsize=4096)
def _times(text: str, dated: bool, west: bool) -> tuple[int, int | None, int | None] | None:
    """(clock, offset, until) of a time or a range."""
    first = _TIME.match(text)
    if first is None:
        return None
    # 07:00-10:00 is a range, but 2024-01-02 07:00:00-05:00 has an offset.
    offset, rest = _zone(text[first.end() :], minus=west or (dated and bool(first["second"])))
    if not rest:
        plain = not (first["mark"] in (":", "h") or first["half"] or first["tail"] or first["word"])
        clock = _clock(first, first["half"])
        return None if clock is None or (plain and not dated) else (clock, offset, None)
    dash = _RANGE.match(rest)
    if dash is None:
        return None
    rest = _date(rest[dash.end() :])[1]
    second = _TIME.match(rest)
    if second is None:
        return None
    last_offset, rest = _zone(rest[second.end() :], minus=True)
    if rest:
        return None
    offset = last_offset if offset is None else offset
    until = _clock(second, second["half"], latest=DAY + HOUR)  # the day on which the clocks go back has an hour 24-25
    clock = _clock(first, first["half"], latest=max(until or 0, DAY))
    if (until or 0) > DAY and (clock or 0) < DAY:
        return None
    if clock is not None and until is not None and second["half"] and not first["half"] and clock <= 12 * HOUR:
        # In "4-9 pm" and "11-2 pm" the start is the last such hour before the end.
        clock = min(clock % (12 * HOUR), clock % (12 * HOUR) + 12 * HOUR, key=lambda start: (until - start - 1) % DAY)
    return None if clock is None or until is None else (clock, offset, until)


def _zone(text: str, minus: bool) -> tuple[int | None, str]:
    match = _OFFSET.match(text)
    if match and (minus or match[1] == "+" or "t" in match[0]) and int(match[2]) <= 14:
        seconds = int(match[2]) * HOUR + int(match[3] or 0) * MINUTE
        return (seconds if match[1] == "+" else -seconds), text[match.end() :]
    if match := _ZONE_NAME.match(text):
        return _ZONE_OFFSETS.get(match[1]), text[match.end() :]
    return None, text


def _clock(match: re.Match[str], half: str | None, latest: int = DAY) -> int | None:
    if match["word"]:
        return 12 * HOUR if match["word"] == "noon" else 0
    hour, minute, second = (int(match[part] or 0) for part in ("hour", "minute", "second"))
    if minute > 59 or second > 59 or (half and hour > 12):
        return None
    if half:
        hour = hour % 12 + (12 if half == "p" else 0)
    clock = hour * HOUR + (minute + (second >= 30)) * MINUTE
    return clock if clock <= latest else None
