"""A back-test on paper, for a manager: the result and what qualifies it come first, then the months and the method."""

from collections.abc import Callable

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPagedPaintDevice, QPainter

from pumpcore.files import StrPath
from pumpcore.studies import Backtest, remarks_on, warnings_of

from .. import __version__
from ..charts.backtest import figures
from ..charts.backtest.drawing import bills_title, paint_bills, paint_saving
from ..widgets import formatting
from ..widgets.marks import RIGHT, write
from ..widgets.text import tr
from ..widgets.theme import LIGHT, PAPER, Colors
from .flow import Section, font, paginate, table_section, text_section
from .pages import page_size, painting_on
from .pdf import write_pages

_FOOTER = 22
_MOST_TROUBLED_DAYS = 40
"""Listed on paper. The workbook has them all."""


def write_backtest_pdf(result: Backtest, path: StrPath, paper: str = "A4") -> None:
    write_pages(path, paper, _title(result), lambda device: _paint(result, device))


def _title(result: Backtest) -> str:
    return tr("Back-test: {}").format(result.network.name)


def _paint(result: Backtest, device: QPagedPaintDevice) -> None:
    size = page_size(device)
    height = size.height() - _FOOTER
    pages = paginate(_sections(result, size.width()), height, height)
    with painting_on(device) as painter:
        for index, page in enumerate(pages):
            if index:
                device.newPage()
            top = 0.0
            for section in page:
                section.draw(painter, QRectF(0, top, size.width(), section.height))
                top += section.height
            _paint_footer(painter, size, result, tr("Page {} of {}").format(index + 1, len(pages)))


def _sections(result: Backtest, width: float) -> list[Section]:
    troubled = figures.troubled_days(result)
    if troubled[_MOST_TROUBLED_DAYS + 1 :]:
        troubled[_MOST_TROUBLED_DAYS:] = [tr("… and {} more.").format(len(troubled) - _MOST_TROUBLED_DAYS)]
    return [
        _heading(result),
        text_section(tr("Bear in mind"), [formatting.message(text) for text in warnings_of(result)], width, "•"),
        table_section(tr("In all"), figures.totals_sheet(result), width),
        _chart(bills_title(result), paint_bills, result, 190),
        _chart(tr("Saving so far"), paint_saving, result, 130),
        table_section(tr("By month"), figures.month_sheet(result), width),
        text_section("", [figures.pair_note()], width, size=9),
        text_section(tr("Days with trouble"), troubled, width, "•", size=10),
        text_section(tr("How it was tested"), [formatting.message(t) for t in remarks_on(result)], width, "•", size=10),
    ]


def _heading(result: Backtest) -> Section:
    lines = (
        (f"{_title(result)} · {figures.dates_text(result)}", 13, False, 26),
        (figures.headline(result), 22, True, 34),
        (figures.trouble_line(result), 13, False, 24),
    )

    def paint(painter: QPainter, box: QRectF, items: range) -> None:
        top = box.top()
        for text, size, bold, height in lines:
            painter.setFont(font(size, bold))
            write(painter, QRectF(box.left(), top, box.width(), height), text, PAPER.text)
            top += height

    return Section("", range(1), sum(height for *_, height in lines), paint)


def _chart(
    title: str, draw: Callable[[QPainter, QRectF, Backtest, Colors], None], result: Backtest, height: float
) -> Section:
    def paint(painter: QPainter, box: QRectF, items: range) -> None:
        painter.setFont(font(10))
        draw(painter, box.adjusted(0, 4, 0, 0), result, LIGHT)

    return Section(title, range(1), height, paint)


def _paint_footer(painter: QPainter, size: QSizeF, result: Backtest, place: str) -> None:
    line = QRectF(0, size.height() - _FOOTER + 8, size.width(), _FOOTER - 8)
    painter.setFont(font(9))
    write(painter, line, place, PAPER.text, RIGHT)
    line.setRight(line.right() - painter.fontMetrics().horizontalAdvance(place) - 12)
    write(painter, line, f"{result.network.name} · {figures.dates_text(result)} · PumpPlan {__version__}", PAPER.muted)
