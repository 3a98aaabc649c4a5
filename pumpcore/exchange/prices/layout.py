"""From a table in any layout to named series of stamped cells."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import mode
from typing import NamedTuple

from ...clock import DAY, HOUR, MINUTE
from ...errors import PumpPlanError
from ...messages import Clock, Wording
from ..questions import quoted
from ..tables.amounts import is_missing
from ..tables.reader import Budget, FileRow, Table
from ..tables.stamps import Date, Stamp, stamp
from .columns import When, find_when, is_number, ordinal, understood, words
from .units import unit_in

MAX_COLUMNS = 2_000
MAX_SERIES = 50_000
_TITLE_ROWS = 60
_SAMPLE_CELLS = 6_000
_LABELS = 16
_LABEL = re.compile(
    r"(?<![a-z])(?:id|ptid)(?![a-z])|(?<![a-z])(?:code|nr)$|^(?:node|zone|area|region|year|month|day|week|index|#)$"
)
_SUMMARY = re.compile(r"min|max|av|mean|total|sum|off.?peak|peak|base|note|source", re.IGNORECASE)

_TOO_MANY_COLUMNS = Wording("too_many_columns", "{place} has more than the limit of {most} columns.")
_TOO_MANY_SERIES = Wording("too_many_series", "{place} has more than the limit of {most} price series.")
_EXTRA_CELLS = Wording(
    "extra_cells", "{place}, line {line} has more cells than the header. Is a comma its decimal sign too?"
)
_FAULTY_LINE = Wording("faulty_line", "{place}, line {line}: {problem}.")
_CELL_IS_NOT = Wording("cell_is_not", "{cell} is not {what}")
_PRICE_WITHOUT = Wording("price_without", "there is a price without {what}")
_A_DATE = Wording("a_date", "a date")()
_A_DATE_AND_TIME = Wording("a_date_and_time", "a date and time")()
_A_TIME = Wording("a_time", "a time, such as {time}")(time=Clock(7 * HOUR + 30 * MINUTE))


class Entry(NamedTuple):
    """One row of a series."""

    row: FileRow
    date: Date | None
    clock: int | None
    offset: int | None
    until: int | None
    local: int | None


@dataclass(frozen=True, eq=False)
class Series:
    name: str
    heading: str
    column: int
    entries: list[Entry]
    when: When
    place: str
    context: tuple[str, ...]
    """Texts that may name the unit, nearest first."""
    plain: bool
    """It is a bare table of times of day under the heading "price"."""
    aliases: tuple[str, ...] = ()
    """What else its rows are called, such as a node's number beside its name."""


def find_series(table: Table) -> list[Series]:
    """Every column of numbers that has times, once for each area where areas follow one another down the rows."""
    rows = [row for row in table.rows if not row.cells[0].startswith("#") or row.cells[0] == "#" or _is_header(row)]
    remarks = [" ".join(row.cells) for row in table.rows[:_TITLE_ROWS] if row.cells[0].startswith("#")]
    if max((len(row.cells) for row in rows), default=0) > MAX_COLUMNS:
        raise PumpPlanError(_TOO_MANY_COLUMNS(place=table.place, most=MAX_COLUMNS))
    rows = _with_dates_joined(_lengthwise(rows, table.place))
    first = _first_of_body(rows)
    if first is None:
        return []
    head, body = rows[:first], rows[first:]
    if table.separator == "," and head:
        body = _commas_rejoined(head[-1], body, table.place)
    width = max(len(row.cells) for row in body)
    sample = body[: max(_SAMPLE_CELLS // width, 50)]
    headings, titles = _headings(head, width)
    when = find_when(sample, headings)
    spread = sample + body[len(sample) :: max(len(body) // len(sample), 1)]
    others = [index for index in range(width) if index not in when.used]
    values = [i for i in others if not _LABEL.search(words(headings[i])) and _holds_numbers(spread, i)]
    values = [i for i in values if headings[i] or not _counts_rows(sample, i)] or values
    if not values:
        return []
    _refuse_lost_rows(head, when, values, table.place)
    entries = list(_entries(body, when, values, table.place))
    labels = [index for index in others if index not in values]
    groups = _groups(entries, labels)
    if len(groups) * len(values) > MAX_SERIES:
        raise PumpPlanError(_TOO_MANY_SERIES(place=table.place, most=MAX_SERIES))
    footer = [" ".join(row.cells) for row in body[-5:] if entries and row.line > entries[-1].row.line]
    general = (*titles, *remarks, *(headings[index] for index in sorted(when.used)), *footer, table.sheet)
    series = []
    naming = _naming_columns(groups, labels) if len(groups) > 1 or len(values) == 1 else []
    for key, members in groups.items():
        aliases = tuple(map(members[0].row.cell, naming))
        if key and all(map(str.isdecimal, key)):  # a bare number tells the user little
            key = (*key, *[alias for alias in aliases if not alias.isdecimal()][:1])
        beside = [
            cell for index in labels[:_LABELS] if any(unit_in(cell := members[0].row.cell(index))) and len(cell) < 25
        ]
        for index in values:
            heading = headings[index]
            name = " ".join(key if key and len(values) == 1 else (*key, heading or f"Column {index + 1}"))
            plain = when.date is None and heading.lower() == "price" and bool(when.used) and not key
            context = (heading, *beside, *general)
            series.append(Series(name, heading, index, members, when, table.place, context, plain, aliases))
    return series


def _is_header(row: FileRow) -> bool:
    return len(row.cells) > 1 and len(row.cells[0].split()) == 1 and not any(map(str.isdigit, row.cells[0]))


def _first_of_body(rows: Sequence[FileRow]) -> int | None:
    """The first row with a time and a number; failing that, with two numbers; failing that, with one."""
    top = rows[: _TITLE_ROWS + 300]
    kinds = [[(stamp(cell), is_number(cell)) for cell in row.cells[:60]] for row in top]
    clocks = [next((k for k, (found, _) in enumerate(kind) if found and found.clock is not None), -1) for kind in kinds]
    numbers = [sum(number and not found for found, number in kind) for kind in kinds]
    # A title may have a time in it too, but seldom in the column where the body has its own.
    column = mode([column for column in clocks if column >= 0] or [None])
    for start, (found_in, count) in enumerate(zip(clocks, numbers, strict=True)):
        if found_in == column and count:
            while start and _is_stamped(top[start - 1]):
                start -= 1
            return start
    usual = min(mode([count for count in numbers if count] or [1]), 2)
    return next((start for start, count in enumerate(numbers) if count >= usual), None)


def _is_stamped(row: FileRow) -> bool:
    """Whether it is a row of the body that lacks its price, or has a bare date for midnight."""
    found = stamp(row.cells[0])
    return found is not None and (found.clock is not None or any(map(understood, row.cells[1:3])))


def _headings(head: Sequence[FileRow], width: int) -> tuple[list[str], list[str]]:
    """Each column's heading, which may take several rows, and the titles above, nearest first."""
    header: list[FileRow] = []
    for row in reversed(head[-3:]):
        filled = sum(map(bool, row.cells))
        is_title = width > 1 and len(row.cells) == 1
        ruler = all(set(cell) <= set("-=:_ ") for cell in row.cells)
        if is_title or (header and (width == 1 or 2 * filled < width - 1 or row.cells[0].endswith(":"))):
            break
        if not ruler:
            header.insert(0, row)
    headings = [" ".join(cell for row in header if (cell := row.cell(index))) for index in range(width)]
    beyond = [" ".join(row.cells[width:]) for row in header]
    titles = [" ".join(row.cells) for row in reversed(head[-_TITLE_ROWS:]) if row not in header]
    return headings, beyond + titles


def _holds_numbers(rows: Sequence[FileRow], index: int) -> bool:
    cells = [cell for row in rows if not is_missing(cell := row.cell(index))]
    return bool(cells) and 2 * sum(map(is_number, cells)) >= len(cells)


def _counts_rows(rows: Sequence[FileRow], index: int) -> bool:
    cells = [row.cell(index) for row in rows]
    return len(cells) > 2 and any(cells == [str(first + k) for k in range(len(cells))] for first in (0, 1))


def _refuse_lost_rows(head: Sequence[FileRow], when: When, values: list[int], place: str) -> None:
    """A first row whose time is mistyped must not pass for a header."""
    if head and when.clock and len(values) == 1 and is_number(head[-1].cell(values[0])):
        cell = head[-1].cell(when.clock.index)
        if not _SUMMARY.match(cell) and not cell.endswith(":"):
            raise _no_time(place, head[-1], cell)


def _no_time(place: str, row: FileRow, cell: str, what: str = _A_TIME) -> PumpPlanError:
    problem = _CELL_IS_NOT(cell=quoted(cell), what=what) if cell else _PRICE_WITHOUT(what=what)
    return PumpPlanError(_FAULTY_LINE(place=place, line=str(row.line), problem=problem))


def _entries(body: Sequence[FileRow], when: When, values: list[int], place: str) -> Iterator[Entry]:
    date = None
    for row in body:
        found = when.clock.read(row) if when.clock else Stamp()
        if when.date:
            dated = found if when.date == when.clock else when.date.read(row)
            text = row.cell(when.date.index)
            if dated and dated.date:
                date = dated.date  # else the one above holds, as under merged cells
            elif text and not dated and when.date != when.clock and found and _has_price(row, values):
                raise _no_time(place, row, text, _A_DATE)
        if found is None or (when.clock and found.clock is None and when.date != when.clock):
            text = row.cell(when.clock.index) if when.clock else ""
            # In a short table of bands, "Peak" beside an empty time is a band's name and no summary.
            summary = any(map(_SUMMARY.match, row.cells[:3] if len(body) > 20 else [text]))
            if _has_price(row, values) and not summary:
                raise _no_time(place, row, text, _A_DATE_AND_TIME if when.date == when.clock else _A_TIME)
            continue
        if when.clock is None and not any(map(str.isdigit, "".join(row.cells))):
            continue
        if when.date and date is None:
            raise _no_time(place, row, "", _A_DATE)
        end = when.end.read(row) if when.end else None
        if when.end and end is None and row.cell(when.end.index):
            raise _no_time(place, row, row.cell(when.end.index))
        local = when.local.read(row) if when.local else None
        clock = (found.clock or 0) if when.clock else None  # spreadsheets show midnight as the bare date
        until = (end.clock or 0) if end else found.until
        yield Entry(row, date, clock, found.offset, until, local and local.clock)


def _has_price(row: FileRow, values: list[int]) -> bool:
    return any(is_number(row.cell(index)) for index in values[: len(row.cells)])


def _groups(entries: list[Entry], labels: list[int]) -> dict[tuple[str, ...], list[Entry]]:
    """Where times repeat, split the rows by the text columns that tell them apart."""

    def distinct(columns: list[int]) -> int:
        return len({(entry.date, entry.clock, *map(entry.row.cell, columns)) for entry in entries})

    keys: list[int] = []
    count = distinct(keys)
    for index in labels[:_LABELS]:
        if count >= 0.9 * len(entries) or entries[0].clock is None:
            break
        kinds = len({entry.row.cell(index) for entry in entries})
        if 1 < kinds < len(entries) and (more := distinct([*keys, index])) >= 1.2 * count:
            keys, count = [*keys, index], more
    groups: dict[tuple[str, ...], list[Entry]] = {}
    for entry in entries:
        groups.setdefault(tuple(map(entry.row.cell, keys)), []).append(entry)
    return groups


def _naming_columns(groups: dict[tuple[str, ...], list[Entry]], labels: list[int]) -> list[int]:
    """The columns that have one text all through each group, and not the same for all groups."""

    def is_naming(index: int) -> bool:
        texts = [{entry.row.cell(index) for entry in members} for members in groups.values()]
        return all(len(own) == 1 for own in texts) and (len(texts) == 1 or any(own != texts[0] for own in texts))

    return list(filter(is_naming, labels[:_LABELS]))


def _commas_rejoined(header: FileRow, body: list[FileRow], place: str) -> list[FileRow]:
    """Rejoin `07:00,0,11` under `time,price`, where the decimal comma has cut the last cell in two."""
    width = len(header.cells)

    def cut(row: FileRow) -> bool:
        cells = row.cells
        return len(cells) == width + 1 and cells[-1].isdecimal() and cells[-2].lstrip("-").isdecimal()

    if width < 2 or not any(map(cut, body)):
        return body
    if any(len(row.cells) > width and not cut(row) for row in body):
        line = next(row.line for row in body if len(row.cells) > width)
        raise PumpPlanError(_EXTRA_CELLS(place=place, line=str(line)))
    return [FileRow(row.line, [*row.cells[:-2], ",".join(row.cells[-2:])]) if cut(row) else row for row in body]


def _lengthwise(rows: list[FileRow], place: str) -> list[FileRow]:
    """Turn a table with hours or dates across its columns into one with a row for each price."""
    if len(rows) == 1 and len(rows[0].cells) >= 23 and all(map(is_number, rows[0].cells)):
        return [FileRow(rows[0].line, [cell]) for cell in rows[0].cells]
    if rows and len(rows[0].cells) - 1 in (24, 48, 96) and _is_day_of_prices(rows[0]):
        rows = [FileRow(0, ["", *map(str, range(len(rows[0].cells) - 1))]), *rows]
    for position, (header, below) in enumerate(pairwise(rows[:_TITLE_ROWS])):
        across = _across(header)
        filled = [cell for index in across if not is_missing(cell := below.cell(index))]
        if len(across) < 2 or not filled or not all(map(is_number, filled)):
            continue
        side = range(across[0])
        first = stamp(header.cells[across[0]])
        body = [
            row for row in rows[position + 1 :] if len(row.cells) > across[0] and not _SUMMARY.fullmatch(row.cells[0])
        ]
        cells = ((row, index) for row in body for index in across)
        if first and first.clock is None:  # dates across: keep each day's hours together
            cells = ((row, index) for index in across for row in body)
        long = ((row.line, [*map(row.cell, side), header.cells[index], row.cell(index)]) for row, index in cells)
        corner = [header.cell(index) for index in side]
        heading = "date" if first and first.clock is None else "hour"
        # The corner may name the unit or say "hour ending", so it heads the new columns too.
        name = below.cell(0) if len(rows) == position + 2 and side and not stamp(below.cell(0)) else "prices"
        top = FileRow(header.line, [*corner, f"{heading} {' '.join(corner)}".strip(), name])
        return [*rows[:position], top, *Budget(place).rows(long)]
    return rows


def _is_day_of_prices(row: FileRow) -> bool:
    found = stamp(row.cells[0])
    return found is not None and found.clock is None and all(map(is_number, row.cells[1:]))


def _across(header: FileRow) -> list[int]:
    stamps = [index for index, cell in enumerate(header.cells) if stamp(cell)]
    if len(stamps) >= 2:
        return stamps
    counts = [(index, found.clock) for index, cell in enumerate(header.cells) if (found := ordinal(cell))]
    numbers = list(dict.fromkeys(count for _, count in counts))
    counting = len(numbers) >= DAY // HOUR - 1 and numbers[0] in (0, 1)
    whole = counting and numbers == list(range(numbers[0] or 0, (numbers[0] or 0) + len(numbers)))
    return [index for index, _ in counts] if whole else []


def _with_dates_joined(rows: list[FileRow]) -> list[FileRow]:
    """Make one cell of a year, a month and a day that stand in the first three columns."""

    def dated(row: FileRow) -> bool:
        return re.fullmatch(r"20[0-9]{2} [01]?[0-9] [0-3]?[0-9]", " ".join(row.cells[:3])) is not None

    if 2 * sum(map(dated, rows[:200])) <= len(rows[:200]):
        return rows
    return [
        row._replace(cells=["-".join(row.cells[:3]), "", "", *row.cells[3:]]) if len(row.cells) > 3 else row
        for row in rows
    ]
