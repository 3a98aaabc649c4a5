"""The records of a JSON document as a table, at whatever depth a web service has put them."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

from ...clock import DAY, MINUTE
from ..tables.stamps import Stamp, stamp
from .columns import is_number, numeric_date
from .layout import MAX_COLUMNS

_LABELS = 16
"""So many texts of an object are handed down to the lists inside it."""
_SAMPLE = 50
"""So many records show what columns a list has."""
_FIRST_UNIX_TIME = 1e9
"""In 2001. No price is as large."""


@dataclass(frozen=True)
class _List:
    records: list[Any]
    labels: Mapping[str, str]
    """The keys that lead to it, and the texts that stand beside them, such as an area, a date or a unit."""


def json_rows(document: Any) -> Iterator[list[str]]:
    """What `pumpplan tariff` writes, or else the lists that look most like prices, one below the other."""
    step = document.get("step_minutes") if isinstance(document, dict) else None
    if isinstance(step, int) and step > 0 and isinstance(prices := document.get("prices"), list):
        if step * len(prices) * MINUTE == DAY:
            yield ["time", f"price ({number_cell(document.get('currency'))}/kWh)"]
            yield from ([f"{k * step // 60}:{k * step % 60:02d}", number_cell(item)] for k, item in enumerate(prices))
        return
    # Lists of one shape are days of one series, or several series. The table's reader tells which, by their times.
    by_shape: dict[frozenset[str], list[_List]] = {}
    for found in _lists(document, {}, 0):
        by_shape.setdefault(frozenset(_cells(found.records[0])), []).append(found)
    if by_shape:
        yield from _rows(max(by_shape.values(), key=_promise))


def number_cell(value: object) -> str:
    if isinstance(value, float) and math.isfinite(value):
        # With an exponent, 9.702 can never be taken for nine thousand.
        return f"{value:.0f}" if _FIRST_UNIX_TIME <= value < _FIRST_UNIX_TIME**2 else f"{value:.15e}"
    return str(value) if isinstance(value, str | int) else ""


def _is_flat(value: object) -> bool:
    return not isinstance(value, dict | list)


def _lists(value: Any, labels: Mapping[str, str], depth: int) -> Iterator[_List]:
    """Every list of records. Lists side by side, and an object whose keys are times, are turned into one."""
    if isinstance(value, list) and value:
        yield _List(value, labels)
        for item in value:
            if isinstance(item, dict) and not all(map(_is_flat, item.values())):
                yield from _lists(item, labels, depth + 1)
    elif isinstance(value, dict) and value:
        if all((found := _time_in(key)) and found.clock is not None for key in value):
            items = (item if isinstance(item, dict) else {"value": item} for item in value.values())
            yield _List([{"time": key} | item for key, item in zip(value, items, strict=True)], labels)
        texts = ((key, item) for key, item in value.items() if isinstance(item, str) and not is_number(item))
        labels = {**labels, **dict(islice(texts, _LABELS))}
        columns = {key: item for key, item in value.items() if isinstance(item, list) and all(map(_is_flat, item))}
        longest = max(map(len, columns.values()), default=0)
        columns = {key: item for key, item in columns.items() if len(item) == longest}
        if longest and len(columns) > 1:
            yield _List([dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)], labels)
        for key, item in value.items():
            if not _is_flat(item) and not (len(columns) > 1 and key in columns):
                yield from _lists(item, {**labels, f"series {depth}": key}, depth + 1)


def _cells(record: Any, path: str = "") -> dict[str, str]:
    """A record's values under their keys. Those of an object inside it get both keys."""
    if isinstance(record, list):
        return {} if path else {str(k): number_cell(item) for k, item in enumerate(record[:MAX_COLUMNS])}
    if not isinstance(record, dict):
        return {path: number_cell(record)}
    return {name: cell for key, item in record.items() for name, cell in _cells(item, f"{path} {key}".strip()).items()}


def _time_in(cell: str) -> Stamp | None:
    return numeric_date(cell) if cell.isdecimal() and float(cell) >= _FIRST_UNIX_TIME else stamp(cell)


def _sample(lists: list[_List]) -> list[dict[str, str]]:
    return [_cells(record) for found in lists[:_SAMPLE] for record in found.records[:_SAMPLE]]


def _promise(lists: list[_List]) -> tuple[bool, bool, int]:
    """Numbers count first, then times of day, then the length."""
    cells = {cell for record in _sample(lists) for cell in record.values()}
    clocks = {found.clock for cell in cells if (found := _time_in(cell))} - {None}
    numbers = any(is_number(cell) and not _time_in(cell) for cell in cells)
    return numbers, len(clocks) > 1, sum(len(found.records) for found in lists)


def _rows(lists: list[_List]) -> Iterator[list[str]]:
    sample, first = _sample(lists), lists[0].labels
    keys = list(dict.fromkeys(key for record in sample for key in record))[:MAX_COLUMNS]
    dated = any((time := _time_in(cell)) and time.date for cell in sample[0].values())
    apart = [
        key
        for key, text in first.items()
        if any(found.labels.get(key) != text for found in lists) and not (dated and stamp(text))
    ]
    units = (text for key, text in first.items() if key not in apart and ("unit" in key.lower() or key == "currency"))
    yield [" ".join(units)]
    named = isinstance(lists[0].records[0], dict)
    yield [*(key if named else "" for key in keys), *apart]
    for found in lists:
        beside = [found.labels.get(key, "") for key in apart]
        for cells in map(_cells, found.records):
            yield [*(cells.get(key, "") for key in keys), *beside]
