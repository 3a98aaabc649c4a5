"""The cells of an .xlsx workbook as text."""

import datetime
import io
import warnings
from collections.abc import Iterator
from typing import Any

from ...errors import PumpPlanError
from ...messages import worded
from ..archive import open_archive

MAX_UNPACKED = 100_000_000
_HALF_SECOND = datetime.timedelta(milliseconds=500)


def workbook_sheets(data: bytes, name: str) -> Iterator[tuple[str, Iterator[list[str]]]]:
    """Each visible sheet's title and rows. A formula gives the value that was saved with it."""
    from openpyxl import load_workbook  # slow to import, and most files are text

    try:
        with open_archive(data, name, MAX_UNPACKED) as archive, warnings.catch_warnings():
            for member in archive.infolist():  # openpyxl reads some parts whole, so their sizes have to be true
                with archive.open(member) as part:
                    while part.read(1 << 20):
                        pass
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    except PumpPlanError:
        raise
    except Exception:  # openpyxl has no error of its own for a damaged file
        raise _damaged(name) from None
    for sheet in sheets:
        yield sheet.title, _rows(sheet, name)


def _rows(sheet: Any, name: str) -> Iterator[list[str]]:
    try:
        sheet.reset_dimensions()  # some programs state them wrongly, and rows would be cut off
        for row in sheet.iter_rows():
            yield [_text(cell) for cell in row]
    except Exception:
        raise _damaged(name) from None


def _damaged(name: str) -> PumpPlanError:
    return PumpPlanError(
        worded("{name} is not an .xlsx workbook, or it is damaged. Save the table as .xlsx or CSV.", name=name)
    )


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime.datetime):
        value += _HALF_SECOND  # Excel keeps times as fractions, so a filled-down 01:00 can be 00:59:59.999
        shown = cell.number_format.lower()
        if value.year <= 1900:  # 24:00 in a column of times
            return "24:00" if value.hour == value.minute == 0 else f"{value:%H:%M:%S}"
        date_only = "h" not in shown and value.hour == value.minute == 0
        return f"{value:%Y-%m-%d}" if date_only else f"{value:%Y-%m-%d %H:%M:%S}"
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02d}:{minutes % 60:02d}:{seconds:02d}"
    if isinstance(value, int | float) and not isinstance(value, bool):
        percent = "%" in cell.number_format
        digits = f"{value * (100 if percent else 1):.15g}"
        # With an exponent, 9.702 can never be taken for nine thousand.
        return digits + ("e0" if "." in digits and "e" not in digits else "") + ("%" if percent else "")
    return "" if value is None else str(value)
