"""Which cells of an export belong to which tag.

A wide table has a column for each tag, and a long one a row for each reading, with its tag's name in it.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from ...errors import PumpPlanError
from ...exchange.questions import quoted
from ...exchange.tables.amounts import amount, is_missing
from ...exchange.tables.reader import FileRow, Table
from ...messages import worded
from ..units import known_unit, unit_in
from .cells import is_quality, is_value, moment

_SAMPLE = 200
"""Rows, spread over the file, that show what each column holds."""
_PREAMBLE = 60
"""The most rows above the readings."""
_DISTINCT_TIMES = 0.9
"""With no more distinct times than this share of its rows, a table has rows of several tags for one time."""
_TAG = re.compile(r"(?:tag|point|item|signal|sensor|variable|var|series|channel)[ _]?(?:name|id|path)?|name|id")
_VALUE = re.compile(r"(?:var|v|tag)?(?:value|val|wert|messwert|valor|valeur|valore|reading)y?(?: ?[(\[].*)?")
_QUALITY = re.compile(r"(?:.*[ _.:])?(?:(?:opc|data)?quality|qualität|qualité|calidad|validity|status ?code)")
_UNIT = re.compile(r"(?:eng\w*[ _.]?)?units?|uom|einheit|unidad|unité")
_VALUE_SUFFIX = re.compile(r" ValueY$")
"""WinCC's heading for the values of a trend."""


@dataclass(frozen=True)
class Column:
    """One tag's rows, and the positions of its cells in them."""

    name: str
    unit: str
    rows: list[FileRow]
    when: tuple[int, ...]
    """A time stamp, or a date and a time."""
    value: int
    quality: int | None


@dataclass(frozen=True)
class Layout:
    columns: list[Column]
    about_time: str
    """The text that may name the time zone."""


def layout(table: Table) -> Layout | None:
    """None for a table with no dated readings."""
    first = next((k for k, row in enumerate(table.rows[:_PREAMBLE]) if _begins_readings(table.rows[k : k + 2])), None)
    if first is None:
        return None
    head, body = table.rows[:first], table.rows[first:]
    sample = body[:: len(body) // _SAMPLE + 1]
    width = max(len(row.cells) for row in (*sample, *head[-1:]))
    cells = [[cell for row in sample if not is_missing(cell := row.cell(k))] for k in range(width)]
    header, units = _header(head, width)
    titles = [header.cell(k).lower() for k in range(width)]
    times = _time_columns(cells)
    if not times:
        return None
    rest = [k for k in range(width) if not any(k in when for when in times)]
    qualities = [k for k in rest if _QUALITY.fullmatch(titles[k]) or _mostly(cells[k], is_quality, share=1)]
    rest = [k for k in rest if k not in qualities]
    columns = list(_long(body, times[0], rest, qualities, titles, cells, header))
    if not columns:
        columns = list(_wide(body, times, rest, qualities, header, units, cells))
        _check_names(columns, table.place, header.line or body[0].line)
    above = [cell for row in head if row is not header for cell in row.cells]
    return Layout(columns, " ".join([*(header.cell(k) for k in times[0]), *above]))


def _begins_readings(rows: Sequence[FileRow]) -> bool:
    """Whether the first of two rows holds readings. "Exported;2025-03-01;08:00" above the headings does not."""

    def dated(row: FileRow) -> bool:
        return any((found := moment(cell)) and found.date for cell in row.cells)

    return (dated(rows[0]) and any(is_value(cell) and not moment(cell) for cell in rows[0].cells)) or (
        all(map(dated, rows)) and moment(rows[0].cells[0]) is not None
    )


def _mostly(cells: Sequence[str], test: Callable[[str], object], share: float = 0.5) -> bool:
    return bool(cells) and sum(bool(test(cell)) for cell in cells) >= share * len(cells)


def _header(head: Sequence[FileRow], width: int) -> tuple[FileRow, FileRow]:
    """The row of names, and a row of units under it."""
    none = FileRow(0, [])
    last = head[-1].cells[1:] if len(head) > 1 else []
    is_units = _mostly(last, lambda cell: known_unit(cell) or is_missing(cell.strip("()[]")))
    units = head[-1] if is_units and len(head[-2].cells) >= len(head[-1].cells) else none
    above = [row for row in head if row is not units and len(row.cells) > 1 and 2 * len(row.cells) >= width]
    return above[-1] if above else none, units


def _time_columns(cells: Sequence[Sequence[str]]) -> list[tuple[int, ...]]:
    def holds(column: int, date: bool, clock: bool) -> bool:
        def fits(cell: str) -> bool:
            found = moment(cell)
            return found is not None and (found.date is not None, found.clock is not None) == (date, clock)

        # After the first column of times, a bare number is a reading, however much it looks like a time.
        return _mostly(cells[column], fits) and not (times and _mostly(cells[column], amount))

    times: list[tuple[int, ...]] = []
    for k in range(len(cells)):
        if holds(k, True, True):
            times.append((k,))
        elif holds(k, True, False):
            clocks = [other for other in (k + 1, k - 1) if 0 <= other < len(cells) and holds(other, False, True)]
            times.append((k, *clocks[:1]))
    return times


def _long(
    body: list[FileRow],
    when: tuple[int, ...],
    rest: list[int],
    qualities: list[int],
    titles: list[str],
    cells: list[list[str]],
    header: FileRow,
) -> Iterator[Column]:
    numeric = [k for k in rest if _mostly(cells[k], is_value, share=0.2)]
    unit = next((k for k in rest if _UNIT.fullmatch(titles[k]) or _mostly(cells[k], known_unit)), None)
    texts = [k for k in rest if cells[k] and k not in numeric and k != unit]
    titled = [k for k in rest if _VALUE.fullmatch(titles[k])]
    named = [k for k in rest if _TAG.fullmatch(titles[k]) and k not in titled]
    values = titled[:1] or [k for k in numeric if k not in named]
    texts = [k for k in texts if k < max(values, default=0) or k in named]
    key = ([k for k in named if k in texts] or texts or named)[:1]
    # A site's name or a remark beside each row of a wide table names no tag.
    if not (values and key):
        return
    times_repeat = _distinct(body, list(when)) <= _DISTINCT_TIMES * len(body)
    plainly_long = len(values) == 1 and key[0] in texts and (titled or named or _distinct(body, key) > 1)
    if not (times_repeat or plainly_long or (titled and named)):
        return
    # A site and a signal may name a tag together. A description beside its name tells no more tags apart.
    for k in texts:
        if k < values[0] and _distinct(body, [*when, *key, k]) > _distinct(body, [*when, *key]):
            key = sorted([*key, k])
    tags: defaultdict[str, list[FileRow]] = defaultdict(list)
    for row in body:
        tags[" ".join([row.cell(k) for k in key]).strip()].append(row)
    tags.pop("", None)
    for (tag, rows), k in product(tags.items(), values):
        stated = rows[-1].cell(unit) if unit is not None else unit_in(tag) or unit_in(header.cell(k))
        name = f"{tag} {header.cell(k)}" if values[1:] else tag
        quality = next((q for q in qualities if q > k), next(iter(qualities), None))
        yield Column(name, stated or _unit_beside(rows, k), rows, when, k, quality)


def _distinct(body: list[FileRow], columns: list[int]) -> int:
    return len({tuple([row.cell(k) for k in columns]) for row in body})


def _wide(
    body: list[FileRow],
    times: list[tuple[int, ...]],
    rest: list[int],
    qualities: list[int],
    header: FileRow,
    units: FileRow,
    cells: list[list[str]],
) -> Iterator[Column]:
    for k in rest:
        if any(map(is_value, cells[k])) or (header.cell(k) and not cells[k]):
            # Some historians give each tag a column of times of its own. A start and an end side by side are one.
            own = [when for when in times[1:] if when[0] < k and when[0] - 1 in (*rest, *qualities)]
            name = _VALUE_SUFFIX.sub("", header.cell(k))
            unit = units.cell(k).strip("()[]-") or unit_in(name) or _unit_beside(body, k)
            of_row = next((q for q in qualities if len(qualities) == 1 and header.cell(q).isalpha()), None)
            quality = k + 1 if k + 1 in qualities else of_row
            yield Column(name, unit, body, own[-1] if own else times[0], k, quality)


def _unit_beside(rows: list[FileRow], column: int) -> str:
    number = amount(rows[-1].cell(column))
    return number.unit if number else ""


def _check_names(columns: list[Column], place: str, line: int) -> None:
    """A column is known by its heading alone, as the next export may have them in another order."""
    names = [column.name for column in columns]
    if names and not any(names):
        raise PumpPlanError(
            worded(
                "{place}, line {line}: the columns have no headings. Give each its tag's name.", place=place, line=line
            )
        )
    for name in filter(None, names):
        if names.count(name) > 1:
            raise PumpPlanError(
                worded(
                    "{place}, line {line}: two columns are headed {name}.", place=place, line=line, name=quoted(name)
                )
            )
    columns[:] = [column for column in columns if column.name]
