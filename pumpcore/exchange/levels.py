"""Measured tank levels, pasted from a spreadsheet or a telemetry screen, or read from a file."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ..epanet.network import Network
from ..epanet.tanks import Tank
from ..epanet.units import FOOT
from ..errors import PumpPlanError
from ..files import StrPath, read_file
from ..messages import Measure, Wording, worded
from .archive import is_archive
from .questions import listed, quoted
from .tables.amounts import amount, is_missing
from .tables.reader import MAX_BYTES, FileRow, as_text, read_tables
from .tables.stamps import stamp

_PASTED = worded("The pasted text")
_LENGTHS = {"m": 1.0, "metres": 1.0, "meters": 1.0, "cm": 0.01, "mm": 0.001, "ft": FOOT, "feet": FOOT}
_UNIT = re.compile(rf"%|per ?cent|(?<![^\W_])(?:{'|'.join(_LENGTHS)})(?![^\W_])")
_LEVEL_WORD = re.compile(r"level|depth|nive|stand|pegel")
_BRACKETS = re.compile(r" ?[(\[].*|:$")
_TAG_WORD = (
    r"(?:l|lt|li|lit|lv|lvl|lev|levels?|depth|niveau|n[ií]vel|livello|(?:füll|wasser)?stand|pegel|water|tanks?"
    rf"|pv|value|in|%|pct|{'|'.join(_LENGTHS)})"
)
"""What telemetry puts around a tank's name to mean its level. F_T1 and T1_SP are other things."""
_TAG_HEAD, _TAG_TAIL = re.compile(rf"^{_TAG_WORD}[ _.:/-]+"), re.compile(rf"[ _.:/-]+{_TAG_WORD}$")
_ROUNDING = 0.005

_SECOND_LEVEL = Wording("second_level", "{name}, line {line}: tank {tank} has a second, different level.")
_LEVELS_LEFT_OUT = Wording("levels_left_out", "No level was given for {tanks}.")
_LATEST_LEVELS = Wording("latest_levels", "Of {count} rows, the levels are those on line {line}.")
_SEVERAL_LEVELS = Wording(
    "several_levels", "{name}, line {line} has several numbers for one tank. Give only the names and the levels."
)
_NOT_A_LEVEL = Wording("not_a_level", "{place}: {cell} is not a level for tank {tank}.")
_PASTED_LEVEL_OUT_OF_RANGE = Wording(
    "pasted_level_out_of_range", "{place}: {value} {unit} is outside the range of tank {tank}, {low} to {high}."
)
_UNKNOWN_HEADINGS = Wording(
    "unknown_headings",
    "{name}, line {line}: which tanks are meant by {headings}? Give each level its tank's name: {tanks}.",
)
_IN_MODEL_ORDER = Wording("in_model_order", "The levels have no names, and were taken in the model's order: {tanks}.")
_FILE_LINE = Wording("file_line", "{name}, line {line}")


@dataclass(frozen=True)
class Levels:
    levels: Mapping[str, float]
    """Metres above the bottom, for the tanks that were given."""
    notices: tuple[str, ...] = ()


class _Reading(NamedTuple):
    tank: Tank
    line: int
    cell: str
    heading: str


def read_levels(path: StrPath, network: Network, *, percent: bool = False) -> Levels:
    return parse_levels(
        read_file(path, MAX_BYTES, worded("file of levels")), network, percent=percent, name=Path(path).name
    )


def parse_levels(text: str | bytes, network: Network, *, percent: bool = False, name: str = _PASTED) -> Levels:
    """Levels by tank name down the rows or across the columns, or bare numbers in the model's order of tanks.

    A number with no unit on it or over it is in the model's unit of length, or with `percent` a share of the range.
    """
    tanks = _Names(network.tanks)
    notices: list[str] = []
    if isinstance(text, str) or not is_archive(text):
        text = _pairs_apart(as_text(text, name), tanks, notices)
    tables = read_tables(text, name, lambda cell: bool(tanks.find(cell) or _is_level(cell) or stamp(cell)))
    rows = tables[0].rows if tables else []
    readings = list(
        _across(rows, tanks, notices) or _down(rows, tanks, name, notices) or _in_order(rows, network, name, notices)
    )
    levels: dict[str, float] = {}
    for reading in readings:
        level = _level(reading, network, "%" if percent else network.units.length.name, name)
        if levels.setdefault(reading.tank.id, level) != level:
            raise PumpPlanError(_SECOND_LEVEL(name=name, line=str(reading.line), tank=reading.tank.id))
    if left := [tank for tank in network.tank_ids if tank not in levels]:
        notices.append(_LEVELS_LEFT_OUT(tanks=listed(left, 8)))
    return Levels(levels, tuple(notices))


class _Names:
    """Finds a tank by its ID, also in another case or as in "Tank T1 (m)" or "L_T1", where that fits only one."""

    def __init__(self, tanks: Sequence[Tank]) -> None:
        self._exact = {tank.id: tank for tank in tanks}
        self._loose: dict[str, Tank | None] = {}
        for tank in tanks:
            self._loose[tank.id.casefold()] = None if tank.id.casefold() in self._loose else tank

    def find(self, cell: str) -> Tank | None:
        folded = cell[:100].casefold()
        spellings = (
            bare
            for text in (folded, _BRACKETS.sub("", folded))
            for shorter in _peeled(text, _TAG_TAIL)
            for bare in _peeled(shorter, _TAG_HEAD)
        )
        return self._exact.get(cell) or next((self._loose[text] for text in spellings if text in self._loose), None)


def _peeled(text: str, layer: re.Pattern[str]) -> Iterator[str]:
    """The text, and what is left of it as one layer after another comes off."""
    yield text
    if (inner := layer.sub("", text, count=1)) != text:
        yield from _peeled(inner, layer)


def _pairs_apart(text: str, tanks: _Names, notices: list[str]) -> str:
    """Where tanks are named by numbers, 1,13 is tank 1 at 13, and not a bare level with a decimal comma."""
    pairs = re.findall(r"^([0-9]+),[0-9]+$", text, re.MULTILINE)
    if pairs and len(pairs) == len(set(pairs)) == text.count(",") and all(map(tanks.find, pairs)):
        notices.append(worded("Each row was read as a tank's name, a comma and its level."))
        return text.replace(",", "\t")
    return text


def _is_level(cell: str) -> bool:
    number = amount(cell)
    return number is not None and (not number.unit or _UNIT.fullmatch(number.unit.lower()) is not None)


def _across(rows: list[FileRow], tanks: _Names, notices: list[str]) -> list[_Reading]:
    """Tanks as headings. Of a logger's many rows, the latest counts."""
    for position, header in enumerate(rows[:20]):
        columns = {index: tank for index, cell in enumerate(header.cells) if (tank := tanks.find(cell))}
        if not columns or any(_is_level(cell) and not tanks.find(cell) for cell in header.cells):
            continue
        body = [row for row in rows[position + 1 :] if any(_is_level(row.cell(index)) for index in columns)]
        if not body or (len(columns) < 3 and any(tanks.find(row.cell(min(columns))) for row in body)):
            continue
        body = [row for row in body if any(map(stamp, row.cells))] or body  # a log may end with its totals or means
        last = _latest(body)
        if len(body) > 1:
            notices.append(_LATEST_LEVELS(count=len(body), line=str(last.line)))
        above = " ".join(cell for row in rows[:position] for cell in row.cells)
        return [
            _Reading(tank, last.line, last.cell(index), f"{header.cells[index].replace(tank.id, '', 1)} {above}")
            for index, tank in columns.items()
            if not is_missing(last.cell(index))
        ]
    return []


def _latest(body: list[FileRow]) -> FileRow:
    """The last row, unless the dates show that the newest comes first."""

    def moment(row: FileRow) -> tuple[int, int]:
        found = stamp(" ".join(cell for cell in row.cells[:2] if stamp(cell)))
        day = found.date.dmy or found.date.mdy if found and found.date else None
        return (day.toordinal(), found.clock or 0) if found and day else (0, 0)

    falling = len(body) > 1 and moment(body[0]) > moment(body[1]) and moment(body[-2]) > moment(body[-1])
    return body[0] if falling else body[-1]


def _down(rows: list[FileRow], tanks: _Names, name: str, notices: list[str]) -> list[_Reading]:
    """A tank on each row."""
    counts = [sum(tanks.find(row.cell(index)) is not None for row in rows if len(row.cells) > 1) for index in range(4)]
    if not any(counts):
        return []
    names = counts.index(max(counts))
    first = next(k for k, row in enumerate(rows) if tanks.find(row.cell(names)))
    head = [row for row in rows[:first] if not any(map(_is_level, row.cells))]
    header = head[-1] if head else FileRow(0, [])
    body = [row for row in rows if tanks.find(row.cell(names))]
    numeric = sorted({i for row in body for i, cell in enumerate(row.cells) if i != names and _is_level(cell)})
    numeric = [index for index in numeric if index > names] or numeric
    if len(numeric) > 1:
        named = [i for i in numeric if _LEVEL_WORD.search(header.cell(i).lower())]
        numeric = [i for i in named if not re.search("min|max", header.cell(i).lower())]
        if len(numeric) != 1:
            raise PumpPlanError(_SEVERAL_LEVELS(name=name, line=str(body[0].line)))
    column = numeric[0] if numeric else names + 1
    if strangers := [
        row.cell(names) for row in rows if _is_level(row.cell(column)) and not tanks.find(row.cell(names))
    ]:
        notices.append(worded("The model has no tank {strangers}.", strangers=listed(strangers, 8)))
    heading = " ".join([header.cell(column), *(" ".join(row.cells) for row in head[:-1])])
    return [
        _Reading(tank, row.line, row.cell(column), f"{row.cell(column + 1) if _is_unit(row, column + 1) else heading}")
        for row in body
        if (tank := tanks.find(row.cell(names))) and not is_missing(row.cell(column))
    ]


def _is_unit(row: FileRow, column: int) -> bool:
    return _UNIT.fullmatch(row.cell(column).lower()) is not None


def _in_order(rows: list[FileRow], network: Network, name: str, notices: list[str]) -> Iterator[_Reading]:
    """Bare numbers. A heading that says more than "level" may name the tanks in another order, so it is refused."""
    heading = " ".join(rows[0].cells) if rows and not any(map(_is_level, rows[0].cells)) else ""
    tanks = listed(list(network.tank_ids), 8)
    says_more = not all(re.fullmatch(_TAG_WORD, word) for word in re.findall(r"[^\W_]+", heading.lower()))
    if says_more and tanks and any(map(_is_level, rows[-1].cells)):
        headings = listed(rows[0].cells, 8)
        raise PumpPlanError(_UNKNOWN_HEADINGS(name=name, line=str(rows[0].line), headings=headings, tanks=tanks))
    cells = [(row.line, cell) for row in rows[bool(heading) :] for cell in row.cells]
    if not cells or len(cells) != len(network.tanks) or not all(_is_level(cell) for _, cell in cells):
        raise PumpPlanError(
            worded(
                "{name} has no levels for this model's tanks ({tanks}). Give a name and a level on each row, or one "
                "number for each tank in that order.",
                name=name,
                tanks=tanks or worded("it has none"),
            )
        )
    if len(cells) > 1:
        notices.append(_IN_MODEL_ORDER(tanks=tanks))
    for tank, (line, cell) in zip(network.tanks, cells, strict=True):
        yield _Reading(tank, line, cell, heading)


def _level(reading: _Reading, network: Network, default_unit: str, name: str) -> float:
    tank, place = reading.tank, _FILE_LINE(name=name, line=str(reading.line))
    number = amount(reading.cell) if _is_level(reading.cell) else None
    # No tank is a thousand metres or feet deep, so the mark in 3,125 is its decimal sign.
    value = number.value("comma" if "," in number.digits else "point") if number else None
    if number is None or value is None:
        raise PumpPlanError(_NOT_A_LEVEL(place=place, cell=quoted(reading.cell), tank=tank.id))
    stated = _UNIT.search(f"{number.unit} {reading.heading}".lower())
    unit = stated[0] if stated else default_unit
    level = value * _LENGTHS[unit] if unit in _LENGTHS else tank.level_at(value / 100)
    if not tank.min_level - _ROUNDING <= level <= tank.max_level + _ROUNDING:
        show = network.units.length.measure
        raise PumpPlanError(
            _PASTED_LEVEL_OUT_OF_RANGE(
                place=place,
                value=Measure(value),
                unit=unit,
                tank=tank.id,
                low=show(tank.min_level),
                high=show(tank.max_level),
            )
        )
    return min(max(level, tank.min_level), tank.max_level)
