"""Writing rows as CSV or as a workbook, so that text stays text in a spreadsheet."""

import csv
import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

Cell = str | float | None
Rows = Sequence[Sequence[Cell]]

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_CELL = 32767
_WIDEST_COLUMN = 70


def csv_bytes(rows: Iterable[Sequence[Cell]]) -> bytes:
    """UTF-8 with commas. Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    buffer = io.StringIO()
    csv.writer(buffer).writerows([_defused(_finite(cell)) for cell in row] for row in rows)
    text = buffer.getvalue()
    # Excel takes a file for UTF-8 only by its byte-order mark, which other programs would rather not meet.
    return text.encode("ascii" if text.isascii() else "utf-8-sig", errors="replace")


def xlsx_bytes(sheets: Mapping[str, Rows]) -> bytes:
    """A workbook with one sheet for each entry. The first row of each is its header."""
    from openpyxl import Workbook  # slow to import, and most commands write no workbook

    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        _fill(book.create_sheet(title), rows)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def _finite(cell: Cell) -> Cell:
    return None if isinstance(cell, float) and not math.isfinite(cell) else cell


def _defused(cell: Cell) -> Cell:
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def _fill(sheet: Any, rows: Rows) -> None:
    from openpyxl.styles import Alignment, Font, PatternFill
    from openpyxl.utils import get_column_letter

    wrapped = Alignment(wrap_text=True, vertical="top")
    widths: dict[int, int] = {}
    for r, row in enumerate(rows, 1):
        for c, value in enumerate(map(_finite, row), 1):
            cell = sheet.cell(r, c)
            if isinstance(value, str):
                cell.value = _NOT_IN_XML.sub("\ufffd", value)[:_LONGEST_CELL]
                # openpyxl takes "=..." for a formula; the format keeps it text when the cell is edited, too.
                cell.data_type, cell.number_format, cell.alignment = "s", "@", wrapped
            elif value is not None:
                cell.value = value
                cell.number_format = "#,##0" if isinstance(value, int) else "#,##0.00##"
            widths[c] = max(widths.get(c, 8), len(value) if isinstance(value, str) else 10)
    for cell in sheet[1]:
        cell.font, cell.fill = Font(bold=True, color="FFFFFF"), PatternFill("solid", fgColor="1F4E79")
    for c, width in widths.items():
        sheet.column_dimensions[get_column_letter(c)].width = min(width + 3, _WIDEST_COLUMN)
    sheet.freeze_panes = "A2"
    sheet.print_title_rows = "1:1"
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToHeight = 0
