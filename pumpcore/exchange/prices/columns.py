"""Which columns of a table say when: a date, a time, the end of a range, or the number of an hour."""

import datetime
import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from statistics import mode

from ...clock import DAY, HOUR, MINUTE
from ..tables.amounts import amount
from ..tables.reader import FileRow
from ..tables.stamps import Date, Stamp, known_date, stamp
from .units import unit_in, unit_of

Parser = Callable[[str], Stamp | None]

_END = re.compile(r"(?<![a-z])(?:end|ends|ending|ended|ende|to|until|till?|bis|fin|hasta|tot|slut|he)(?![a-z])")
_START = re.compile(r"(?<![a-z])(?:start|from|begin|anfang|von|d[eé]but|desde)")
_TIME_WORD = re.compile(r"time|hour|period|interval|slot|stunde|zeit|heure|hora|uur|godzina|^(?:hr|he|h|ora|sp|from)$")
_PART_WORD = re.compile(r"minute|interval|quarter")
_DATE_WORD = re.compile(r"dat[eau]|day|time|stamp|unix|epoch|fecha|tag|jour")
_UTC = re.compile(r"(?<![a-z])(?:utc|gmt)(?![a-z])(?! ?[-+/] ?\w)")
_ORDINAL = re.compile(r"(?:(?:he|h|hr|hour|hora|stunde|sp|period)[ ._]?)?([0-9]{1,3})(?:\.0)?[ab*]?", re.IGNORECASE)
_MINUS_TAIL = re.compile(r"(?P<iso>\dT)?(?P<clock>\d\d?:\d\d) ?(?P<tail>-[01]\d(?::?\d\d)?)$")
_EXCEL_EPOCH = datetime.datetime(1899, 12, 30)


@dataclass(frozen=True)
class Column:
    index: int
    parse: Parser = stamp

    def read(self, row: FileRow) -> Stamp | None:
        return self.parse(row.cell(self.index))


@dataclass(frozen=True)
class SplitHours(Column):
    """Numbered hours with a second column for the minute or the quarter, read as periods counted from 1."""

    first_hour: int = 0
    part_index: int = 0
    parts: tuple[str, ...] = ()

    def read(self, row: FileRow) -> Stamp | None:
        hour, part = super().read(row), row.cell(self.part_index)
        if hour is None or hour.clock is None or hour.clock < self.first_hour or part not in self.parts:
            return None
        return Stamp(clock=(hour.clock - self.first_hour) * len(self.parts) + self.parts.index(part) + 1)


@dataclass(frozen=True)
class When:
    """`clock` is None in a bare list of prices. With `numbered`, its "clock" is the number of an hour or a period."""

    used: frozenset[int]
    date: Column | None = None
    clock: Column | None = None
    end: Column | None = None
    local: Column | None = None
    """The local time of day beside a stamp in UTC or another zone."""
    numbered: bool = False
    ending: bool | None = None
    """Whether the heading says that stamps end their interval, or that they begin it."""
    utc: bool = False


def words(heading: str) -> str:
    """A heading in lower case, with "validFrom" and "valid_from" as two words."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", heading[:300]).lower()


def understood(cell: str) -> bool:
    return stamp(cell) is not None or is_number(cell)


def is_number(cell: str) -> bool:
    """A number, perhaps with a currency or a unit of price, but not "7 am" or "3 days"."""
    number = amount(cell)
    return number is not None and (not number.unit or any(unit_of(number.unit)))


def ordinal(cell: str) -> Stamp | None:
    match = _ORDINAL.fullmatch(cell)
    return Stamp(clock=int(match[1])) if match else None


def find_when(rows: Sequence[FileRow], headings: Sequence[str]) -> When:
    """Judge by a run of rows from the body of the table."""
    names = [words(heading) for heading in headings]
    cells = [[cell for row in rows if (cell := row.cell(index))] for index in range(len(names))]
    columns = [column for index, name in enumerate(names) if (column := _stamp_column(index, name, cells[index]))]
    dates = [column for column in columns if _mostly(column.parse, cells[column.index], lambda s: s.date is not None)]
    clocks = [column for column in columns if _mostly(column.parse, cells[column.index], lambda s: s.clock is not None)]
    when = When(frozenset(column.index for column in columns), dates[0] if dates else None)
    # A date that is written with 00:00 on every row is no time of day.
    clocks = [c for c in clocks if c not in dates or any(s and s.clock for s in map(c.parse, cells[c.index]))]
    if not clocks or all(_END.search(names[column.index]) for column in clocks):
        counted = _counted(when, names, cells)
        if counted.clock and (not clocks or _START.search(names[counted.clock.index])):
            return replace(counted, end=clocks[0]) if clocks and not counted.numbered else counted
        if not clocks:
            return counted
    if any(set(column) in ({"UTC"}, {"GMT"}) for column in cells):  # a column that names the zone of the others
        names = [f"{name} utc" for name in names]
    return _timed(when, clocks, dates, names, rows)


def _mostly(parse: Parser, cells: Sequence[str], test: Callable[[Stamp], bool] = bool) -> bool:
    figures = [cell for cell in cells if any(map(str.isdigit, cell)) or parse(cell)]
    return 2 * sum(1 for cell in figures if (found := parse(cell)) and test(found)) >= max(len(figures), 1)


def _stamp_column(index: int, name: str, cells: Sequence[str]) -> Column | None:
    parsers: list[Parser] = [partial(stamp, west=True) if _has_western_offsets(cells) else stamp]
    parsers += [numeric_date] if index == 0 or _DATE_WORD.search(name) else []
    return next((Column(index, parse) for parse in parsers if _mostly(parse, cells)), None)


def _has_western_offsets(cells: Sequence[str]) -> bool:
    """Whether the -05:00 in 07:00-05:00 is an offset. Ranges all end differently; a zone has two offsets at most."""
    found = [match for cell in cells if (match := _MINUS_TAIL.search(cell[-40:]))]
    clocks, tails = ({match[part] for match in found} for part in ("clock", "tail"))
    iso = any(match["iso"] for match in found)
    return 2 * len(found) > len(cells) and len(tails) <= 2 and (iso or len(clocks) > len(tails))


def numeric_date(cell: str) -> Stamp | None:
    """20240102, a Unix time in seconds or milliseconds, or a spreadsheet's count of days."""
    if re.fullmatch(r"20[0-9]{6}", cell):
        date = known_date(int(cell[:4]), int(cell[4:6]), int(cell[6:]))
        return date and Stamp(date)
    if re.fullmatch(r"20[0-9]{10}(?:00)?", cell):
        return stamp(f"{cell[:8]} {cell[8:12]}")
    if re.fullmatch(r"1[0-9]{9}(?:[0-9]{3})?", cell):
        moment, offset = datetime.datetime(1970, 1, 1) + datetime.timedelta(seconds=int(cell[:10])), 0
    elif re.fullmatch(r"[45][0-9]{4}(?:[.,][0-9]{1,15}(?:e0)?)?", cell):
        minutes = round(float(cell.replace(",", ".")) * DAY / MINUTE)
        moment, offset = _EXCEL_EPOCH + datetime.timedelta(minutes=minutes), None
    else:
        return None
    return Stamp(Date(moment.date(), moment.date()), moment.hour * HOUR + moment.minute * MINUTE, offset)


def _timed(when: When, clocks: list[Column], dates: list[Column], names: list[str], rows: Sequence[FileRow]) -> When:
    def in_utc(column: Column) -> bool:
        offsets = {found.offset for row in rows if (found := column.read(row))}
        return offsets == {0} or (offsets == {None} and _UTC.search(names[column.index]) is not None)

    starts = [column for column in clocks if not _END.search(names[column.index])] or clocks
    # A full local stamp beats one in UTC; a bare time beside a stamp in UTC is dealt with below.
    clock = next((c for c in starts if not in_utc(c) and (c in dates or starts[0] not in dates)), starts[0])
    utc, name = in_utc(clock), names[clock.index]
    date = clock if clock in dates else next((column for column in dates if column not in clocks), when.date)
    zoned = clock in dates and (utc or any(found.offset for row in rows if (found := clock.read(row))))
    end = local = None
    for other in (column for column in clocks if column != clock):
        length, named_end = _usual_distance(clock, other, rows), _END.search(names[other.index]) is not None
        follows = length > 0 and abs(length - _usual_step(clock, rows)) <= MINUTE
        # Beside hourly stamps in UTC, a bare time that is one hour on is far more often summer time than an end.
        if zoned and other not in dates and not named_end and (not follows or (utc and length == HOUR)):
            local = local or other
        elif in_utc(other) in (utc, False) and (named_end or follows or (length and other not in dates)):
            end = end or other
    ending = False if end or _START.search(name) else True if _END.search(name) else None
    return replace(when, date=date, clock=clock, end=end, local=local, ending=ending, utc=utc)


def _usual_distance(start: Column, other: Column, rows: Sequence[FileRow]) -> int:
    pairs = ((start.read(row), other.read(row)) for row in rows)
    return mode([((b.clock or 0) - (a.clock or 0)) % DAY for a, b in pairs if a and b] or [0])


def _usual_step(start: Column, rows: Sequence[FileRow]) -> int:
    clocks = sorted({found.clock or 0 for row in rows if (found := start.read(row))})
    return mode([b - a for a, b in pairwise(clocks)] or [DAY])


def _counted(when: When, names: list[str], cells: list[list[str]]) -> When:
    """Find the time among the numbers: 7.30, 0730, a fraction of a day, or hours or periods that are counted."""
    free = [index for index in range(len(names)) if index not in when.used and cells[index]]
    numeric = [index for index in free if 2 * sum(map(is_number, cells[index])) >= len(cells[index])]
    named = [i for i in free if (_TIME_WORD.search(names[i]) or _START.search(names[i])) and not any(unit_in(names[i]))]
    for index in named + [index for index in free if index not in named]:
        if not set(numeric) - {index}:
            continue
        name, column = names[index], cells[index]
        counts = [found.clock or 0 for cell in column if (found := ordinal(cell))]
        steps = Counter(b - a for a, b in pairwise(dict.fromkeys(counts)))
        counting = (
            2 * len(counts) > len(column) and len(set(counts)) >= 12 and 2 * max(steps[1], steps[-1]) > steps.total()
        )
        ending = True if _END.search(name) else False if _START.search(name) else None
        timed = replace(when, used=when.used | {index}, ending=ending, utc=_UTC.search(name) is not None)
        if counting:
            for other in free:
                parts = sorted({cell for cell in cells[other] if cell.isdecimal() and len(cell) < 3}, key=int)
                if other != index and _PART_WORD.search(names[other]) and len(parts) in (2, 4, 12):
                    split = SplitHours(index, ordinal, min(*counts, 1), other, tuple(parts))
                    return replace(timed, used=timed.used | {other}, clock=split, numbered=True, ending=False)
            return replace(timed, clock=Column(index, ordinal), numbered=True)
        for parse in (_dotted, _whole_hours, _military, _day_share, _decimal_hours):
            if (index in named or (index == free[0] and parse in (_dotted, _military))) and _is_clock(parse, column):
                ends = [i for i in free if i != index and _END.search(names[i]) and _is_clock(parse, cells[i])]
                end = Column(ends[0], parse) if ends else None
                return replace(timed, used=timed.used | set(ends), clock=Column(index, parse), end=end)
    return when


def _is_clock(parse: Parser, cells: Sequence[str]) -> bool:
    return all(parse(cell) for cell in cells if is_number(cell)) and _mostly(parse, cells)


def _dotted(cell: str) -> Stamp | None:
    return stamp(cell.replace(".", ":")) if re.fullmatch(r"[0-9]{1,2}\.[0-5][05]", cell) else None


def _military(cell: str) -> Stamp | None:
    digits = cell.zfill(4) if cell in ("0", "15", "30", "45") or len(cell) == 3 else cell
    return stamp(f"{digits[:2]}:{digits[2:]}") if re.fullmatch(r"[0-9]{3}[05]", digits) else None


def _whole_hours(cell: str) -> Stamp | None:
    return stamp(f"{cell}:00") if cell.isdecimal() else None


def _day_share(cell: str) -> Stamp | None:
    return _share(cell, DAY)


def _decimal_hours(cell: str) -> Stamp | None:
    return _share(cell, HOUR)


def _share(cell: str, seconds: int) -> Stamp | None:
    value = number.value("comma" if "," in cell else "point") if (number := amount(cell)) else None
    if value is None or not 0 <= value * seconds <= DAY:
        return None
    fives = value * seconds / (5 * MINUTE)
    return Stamp(clock=round(fives) * 5 * MINUTE) if abs(fives - round(fives)) < 0.05 else None
