"""Rows of text cells from CSV, text, pasted cells or a workbook, whatever the encoding and the separator."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice, pairwise
from typing import NamedTuple

from ...epanet.inp.encoding import decode
from ...errors import PumpPlanError
from ...messages import Measure, Wording, worded
from ..archive import is_archive
from .workbook import workbook_sheets

MAX_BYTES = 30_000_000
MAX_ROWS = 500_000
MAX_CELLS = 5_000_000

_SPACES, _WIDE_SPACES, _ONE_COLUMN = " ", "  ", "\0"
_SEPARATORS = ("\t", ";", "|", ",", "=", _WIDE_SPACES, _SPACES, _ONE_COLUMN)
_SAMPLE_LINES, _SAMPLE_WIDTH = 100, 1_000
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x00\x1a"))
_BLANKS = dict.fromkeys(map(ord, "\xa0\u2007\u2009\u202f\u3000"), " ")
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_PLAIN = _INVISIBLE | _BLANKS | _FULL_WIDTH
_JOINS_BOTH = re.compile(r"[-–—]|to|bis", re.IGNORECASE)
_JOINS_LEFT = re.compile(r"[ap]\.?m\.?|uhr|[(\[].*|[€$£¢%]|p|ct?|m|ft|\D{0,6}/[km]wh", re.IGNORECASE)
_QUOTED_LINE = re.compile(r'^"([^"\n]*(?:""[^"\n]*)*)"[;,\t ]*$', re.MULTILINE)
_OTHER_FORMATS = {b"\xd0\xcf\x11\xe0": worded("an old or password-protected Excel file"), b"%PDF": worded("a PDF")}

Understood = Callable[[str], bool]

_TABLE_TOO_LARGE = Wording("table_too_large", "{name} is larger than the limit of {size} MB.")
_TABLE_TOO_LONG = Wording(
    "table_too_long", "{name} has more than the limit of {rows} rows or {cells} cells. Cut it down."
)


class FileRow(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    """The rows that are not empty. `place` names the file, and the sheet if there are several, for messages."""

    place: str
    rows: list[FileRow]
    sheet: str = ""
    separator: str = ""


def read_tables(data: bytes | str, name: str, understood: Understood) -> list[Table]:
    """One table for text, and one for each sheet of a workbook.

    The separator is the one that yields the most cells that the caller has `understood`.
    """
    if len(data) > MAX_BYTES:
        raise PumpPlanError(_TABLE_TOO_LARGE(name=name, size=Measure(MAX_BYTES / 1000000.0)))
    if isinstance(data, bytes) and is_archive(data):
        budget = Budget(name)
        sheets = [(title, budget.rows(enumerate(rows, 1))) for title, rows in workbook_sheets(data, name)]
        sheets = [(title, rows) for title, rows in sheets if rows]
        tables = [
            Table(worded("{name}, sheet {title}", name=name, title=title) if len(sheets) > 1 else name, rows, title)
            for title, rows in sheets
        ]
        return [_with_lines_split(table, budget, understood) for table in tables]
    text = as_text(data, name)
    if text.count("\n") > MAX_ROWS:
        raise _too_long(name)
    quoted = [_QUOTED_LINE.match(line) for line in _first_lines(text)]
    if _are_whole_lines([match[1] if match else "" for match in quoted], understood):
        text = _QUOTED_LINE.sub(lambda match: match[1].replace('""', '"'), text)
    return [_text_table(text, name, Budget(name), understood)]


def _text_table(text: str, name: str, budget: "Budget", understood: Understood) -> Table:
    separator = _separator(text, understood)
    try:
        return Table(name, budget.rows(_split(text, separator)), separator=separator)
    except csv.Error:
        raise PumpPlanError(
            worded("{name} is not a table: a cell never ends. Look for a stray quotation mark.", name=name)
        ) from None


def _are_whole_lines(cells: list[str], understood: Understood) -> bool:
    """A spreadsheet that expects another separator puts each line of a file into one cell, and saves it so."""
    return 2 * sum(bool(re.search("[,;\t]", cell)) and not understood(_clean(cell)) for cell in cells) > len(cells)


def _with_lines_split(sheet: Table, budget: "Budget", understood: Understood) -> Table:
    alone = [row.cells[0] if len(row.cells) == 1 else "" for row in sheet.rows[:_SAMPLE_LINES]]
    if not _are_whole_lines(alone, understood):
        return sheet
    lines = {row.line: " ".join(row.cells) for row in sheet.rows}
    text = "\n".join(lines.get(number, "") for number in range(1, max(lines) + 1))
    return replace(_text_table(text, sheet.place, budget, understood), sheet=sheet.sheet)


def _first_lines(text: str) -> Iterator[str]:
    return islice((line for line in io.StringIO(text) if line.strip()), _SAMPLE_LINES)


def as_text(data: bytes | str, name: str) -> str:
    if isinstance(data, bytes):
        for start, what in _OTHER_FORMATS.items():
            if data.startswith(start):
                raise PumpPlanError(
                    worded("{name} is {what}. Save the table as .xlsx or CSV, or paste it.", name=name, what=what)
                )
        data = _decoded(data)
    return data.translate(_PLAIN).replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _decoded(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32", errors="replace")
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if 2 * max(even, odd) > len(data[:400:2]):
        return data.decode("utf-16-be" if even > odd else "utf-16-le", errors="replace")
    try:
        return data.decode()
    except UnicodeDecodeError:
        pass
    # A lone € or no-break space is too little for a guess by statistics. Other scripts come as runs of such bytes.
    if not re.search(rb"[\x80-\xff]{3}", data[:100_000]):
        return data.decode("cp1252", errors="replace")
    return decode(data).text


class Budget:
    """Collects rows, and refuses as soon as there are too many. Empty ones count, as they take time too."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._rows = self._cells = 0

    def rows(self, source: Iterable[tuple[int, list[str]]]) -> list[FileRow]:
        rows = []
        for line, cells in source:
            self._rows += 1
            self._cells += len(cells)
            if self._rows > MAX_ROWS or self._cells > MAX_CELLS:
                raise _too_long(self._name)
            cells = [_clean(cell) for cell in cells]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                rows.append(FileRow(line, cells))
        return rows


def _too_long(name: str) -> PumpPlanError:
    return PumpPlanError(_TABLE_TOO_LONG(name=name, rows=MAX_ROWS, cells=MAX_CELLS))


def _clean(cell: str) -> str:
    cell = " ".join((cell if cell.isascii() else cell.translate(_PLAIN)).split())
    if cell.startswith('="') and cell.endswith('"'):  # how exports stop Excel from converting a value
        return cell[2:-1]
    return cell.strip("'") if cell.startswith("'") else cell


def _split(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    if separator in (_SPACES, _WIDE_SPACES, _ONE_COLUMN):
        for number, line in enumerate(io.StringIO(text), 1):
            cells = _words(line) if separator == _SPACES else line.strip().split(separator)
            yield number, [cell.strip().strip('"') for cell in cells if cell.strip()]
        return
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    for cells in reader:
        yield reader.line_num, cells


def _words(line: str) -> list[str]:
    """Split at spaces, but keep "7:00 AM - 10:00 AM" and "9.5 p/kWh" whole."""
    cells: list[list[str]] = []
    open_range = False
    for word in line.split():
        joins = _JOINS_BOTH.fullmatch(word) is not None
        if cells and (open_range or joins or _JOINS_LEFT.fullmatch(word)):
            cells[-1].append(word)
        else:
            cells.append([word])
        open_range = joins or word in ("€", "$", "£")
    return [" ".join(words) for words in cells]


def _separator(text: str, understood: Understood) -> str:
    sample = "".join(line[:_SAMPLE_WIDTH].rstrip("\n") + "\n" for line in _first_lines(text))

    def merit(separator: str) -> float:
        try:
            rows = [[_clean(cell) for cell in cells] for _, cells in _split(sample, separator)]
        except csv.Error:
            return -1.0
        if separator != _ONE_COLUMN and all(len(row) < 2 for row in rows):
            return -1.0
        if separator == "," and _decimal_commas(rows):
            return -1.0
        # Each row counts alike, by the share of its figures that lie in cells that make sense.
        shares = [
            sum(_figures(cell) for cell in row if understood(cell)) / total * (1.0 if len(row) > 1 else 0.99)
            for row in rows
            if (total := sum(map(_figures, row)))
        ]
        return sum(shares) / max(len(shares), 1)

    merits = {separator: merit(separator) for separator in _SEPARATORS}
    # Cutting at spaces always frees a few more numbers, from titles and names; it has to do clearly better.
    merits[_SPACES] -= 0.1
    merits[_WIDE_SPACES] -= 0.1
    if not any(map(str.isdigit, sample)):
        return ","
    return max(_SEPARATORS, key=merits.__getitem__)


def _figures(cell: str) -> int:
    return sum(map(str.isdigit, cell))


def _decimal_commas(rows: list[list[str]]) -> bool:
    """Whether this is one column of numbers such as 0,067, and not hours with whole prices."""
    pairs = [row for row in rows if len(row) > 1]
    if not all(len(row) == 2 and row[0].lstrip("-").isdecimal() and row[1].isdecimal() for row in pairs):
        return False
    firsts = [(len(row[0]), row[0]) for row in pairs]
    return len(pairs) < 24 or not all(a < b for a, b in pairwise(firsts))
