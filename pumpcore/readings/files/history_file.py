"""From the contents of a historian's export to its series."""

from collections.abc import Iterator

import numpy as np

from ...arrays import Floats
from ...errors import PumpPlanError
from ...exchange.questions import FileChoices
from ...exchange.tables.reader import FileRow, Table, read_tables
from ...exchange.tables.stamps import Date, Stamp
from ...messages import worded
from ..history import History, Series, merged
from .cells import bad_qualities, is_understood, is_value, moment, values_of
from .instants import calendar, instants, written, zones_of
from .layout import Column, layout

NO_CHOICES = FileChoices()


def parse_history(
    data: bytes | str, name: str, choices: FileChoices = NO_CHOICES, file_zone: str | None = None
) -> History:
    """As `read_history`, from a file's contents. `name` is for messages, and `file_zone` is as in `Telemetry`."""
    tables = read_tables(data, name, is_understood)
    history = merged(history for table in tables for history in _table_history(table, choices, file_zone))
    if not history.series:
        raise PumpPlanError(
            worded(
                "{name} has no readings. It needs a column of dates and times, and either a column for each tag, or "
                "a column of tag names and one of values.",
                name=name,
            )
        )
    return history


def _table_history(table: Table, choices: FileChoices, file_zone: str | None) -> Iterator[History]:
    found = layout(table)
    if found is None:
        return
    stamps = _Stamps()
    # The tags of a wide table share their rows, whose times are worked out once.
    dated = {_key(column): column for column in found.columns}
    rows = {key: stamps.dated(column) for key, column in dated.items()}
    days = calendar(stamps.dates, table.place, choices)
    clocks = {key: written(own, days, found.about_time) for key, (_, own) in rows.items() if own}
    if not clocks:
        return
    zone, written_in, notices = zones_of(list(clocks.values()), found.about_time, choices, file_zone)
    times = {key: instants(clock, written_in) for key, clock in clocks.items()}
    columns = [column for column in found.columns if _key(column) in times]
    cells = {row.cell(column.value) for column in columns for row in rows[_key(column)][0]}
    numbers = values_of(cells, table.place, choices)
    bad = bad_qualities({row.cell(c.quality) for c in columns if c.quality is not None for row in rows[_key(c)][0]})
    series = {}
    for column in columns:
        own, when = rows[_key(column)][0], times[_key(column)]
        values = _values(column, own, numbers, bad)
        order = slice(None, None, 1 if when[0] <= when[-1] else -1)
        series[column.name] = Series.of(when[order], values[order], column.unit)
    if stamps.undated:
        notices.append(
            worded(
                "{place}: rows without a date and time were left out ({count}, the first on line {line}).",
                place=table.place,
                count=len(stamps.undated),
                line=min(stamps.undated),
            )
        )
    yield History(series, zone, tuple(notices))


def _key(column: Column) -> tuple[int, tuple[int, ...]]:
    return id(column.rows), column.when


def _values(column: Column, rows: list[FileRow], numbers: dict[str, float], bad: set[str]) -> Floats:
    values = np.array([numbers[row.cell(column.value)] for row in rows])
    if column.quality is not None:
        values[[row.cell(column.quality) in bad for row in rows]] = np.nan
    return values


class _Stamps:
    """Reads each distinct stamp of a table once, and notes the lines of its dates and of the rows that have none."""

    def __init__(self) -> None:
        self._known: dict[str, Stamp | None] = {}
        self.dates: dict[Date, int] = {}
        self.undated: set[int] = set()

    def dated(self, column: Column) -> tuple[list[FileRow], list[Stamp]]:
        rows, stamps = [], []
        for row in column.rows:
            text = " ".join([row.cell(k) for k in column.when])
            if text not in self._known:
                self._known[text] = moment(text.strip())
            if (found := self._known[text]) and found.date:
                self.dates.setdefault(found.date, row.line)
                rows.append(row)
                stamps.append(found)
            elif is_value(row.cell(column.value)):
                self.undated.add(row.line)
        return rows, stamps
