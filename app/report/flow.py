"""Laying sections out over pages. Lengths are in 96ths of an inch, whatever the device."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from PySide6.QtCore import QRectF
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QPen, QTextLayout, QTextOption

from ..widgets.marks import LEFT, RIGHT, write
from ..widgets.table import Sheet
from ..widgets.text import tr
from ..widgets.theme import PAPER

BODY = 11
LINE = 15
_TITLE = 27
_FEWEST_ROWS = 3
_NEARLY_EMPTY = 0.4
"""The share of a page."""


def font(size: int = BODY, bold: bool = False) -> QFont:
    result = QFont()
    result.setPixelSize(size)
    result.setBold(bold)
    result.setHintingPreference(QFont.HintingPreference.PreferNoHinting)  # the same widths at every resolution
    result.setFeature(QFont.Tag("liga"), 0)  # or a search of the PDF for an ID with "ff" in it finds nothing
    return result


def name_width(names: Sequence[str], size: int = 10) -> float:
    return max(map(QFontMetricsF(font(size, bold=True)).horizontalAdvance, names), default=0.0) + 8


def wrap(text: str, width: float, size: int = BODY, bold: bool = False) -> list[str]:
    lines = []
    option = QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    for paragraph in text.expandtabs(4).splitlines():
        layout, units = QTextLayout(paragraph, font(size, bold)), paragraph.encode("utf-16-le", "replace")
        layout.setTextOption(option)
        layout.beginLayout()
        while (line := layout.createLine()).isValid():
            line.setLineWidth(width - 2)
            start, stop = line.textStart(), line.textStart() + line.textLength()  # Qt counts in UTF-16
            lines.append(units[2 * start : 2 * stop].decode("utf-16-le", "replace").rstrip())
        layout.endLayout()
    return lines


def rule(painter: QPainter, box: QRectF, weight: float = 0.4) -> None:
    """A line along the bottom of the box."""
    painter.setPen(QPen(PAPER.text if weight > 0.5 else PAPER.border, weight))
    painter.drawLine(box.bottomLeft(), box.bottomRight())


@dataclass(frozen=True)
class Section:
    """Items of one height, which may go on over pages. Each part has the title, the head and the foot again."""

    title: str
    items: range
    item_height: float
    paint: Callable[[QPainter, QRectF, range], None]
    """Paints some of the items, with the head and the foot, into a box."""
    head: float = 0.0
    foot: float = 0.0
    columns: int = 1
    remark: str = ""
    sequel: str = ""
    """The title of each later part. By default it is made from `title`."""

    @property
    def frame_height(self) -> float:
        return (_TITLE if self.title else 4) + self.head + self.foot

    @property
    def height(self) -> float:
        return self.frame_height + math.ceil(len(self.items) / self.columns) * self.item_height

    def draw(self, painter: QPainter, box: QRectF) -> None:
        if self.title:
            line = QRectF(box.left(), box.top() + 8, box.width(), _TITLE - 11)
            painter.setFont(font(13, bold=True))
            write(painter, line, self.title, PAPER.text)
            taken = painter.fontMetrics().horizontalAdvance(self.title) + 12
            painter.setFont(font(9))
            write(painter, line.adjusted(taken, 2, 0, 0), self.remark, PAPER.muted, RIGHT)
            rule(painter, line.adjusted(0, 0, 0, 1), 0.9)
        painter.save()
        painter.setFont(font())
        self.paint(painter, box.adjusted(0, _TITLE if self.title else 4, 0, 0), self.items)
        painter.restore()


def paginate(sections: Iterable[Section], first_height: float, height: float) -> list[list[Section]]:
    pages: list[list[Section]] = [[]]
    room = first_height
    for whole in sections:
        rest, continued = whole, whole.sequel or (whole.title and tr("{}, continued").format(whole.title))
        while rest.items:
            fitting = int((room - rest.frame_height) / rest.item_height + 1e-6) * rest.columns
            if fitting < min(len(rest.items), _FEWEST_ROWS * rest.columns) and room < height:
                pages.append([])
                room = height
                continue
            fitting = max(fitting, 1)
            pages[-1].append(part := replace(rest, items=rest.items[:fitting]))
            room -= part.height
            rest = replace(rest, items=rest.items[fitting:], title=continued, sequel=continued)
    return pages


def paginate_evenly(sections: Sequence[Section], height: float) -> list[list[Section]]:
    """If the last page would be nearly empty, the pages before it are made shorter, until it is not."""
    pages = paginate(sections, height, height)
    for per_cent in range(97, 50, -3):
        if sum(section.height for section in pages[-1]) >= _NEARLY_EMPTY * height:
            break
        shorter = paginate(sections, height * per_cent / 100, height * per_cent / 100)
        pages = shorter if len(shorter) == len(pages) else pages
    return pages


def text_section(
    title: str, paragraphs: Sequence[str], width: float, bullet: str = "", size: int = BODY, remark: str = ""
) -> Section:
    indent, height = 14 * bool(bullet), size + 4
    lines = [(k == 0, line) for text in paragraphs for k, line in enumerate(wrap(text, width - indent, size))]

    def paint(painter: QPainter, box: QRectF, items: range) -> None:
        painter.setFont(font(size))
        for row, item in enumerate(items):
            (first, text), line = lines[item], QRectF(box.left(), box.top() + row * height, box.width(), height)
            write(painter, line, bullet * first, PAPER.text)
            write(painter, line.adjusted(indent, 0, 20, 0), text, PAPER.text)

    return Section(title, range(len(lines)), height, paint, head=1, remark=remark)


def table_section(title: str, sheet: Sheet, width: float, group: int = 1) -> Section:
    """`group` rows stay together on a page."""
    advance = QFontMetricsF(font(10, bold=True)).horizontalAdvance
    table = [sheet.headings, *(row.cells for row in sheet.rows)]
    widths = [max(map(advance, column)) + 8 for column in zip(*table, strict=True)]
    spare = width - sum(widths)
    widths = [own + spare / len(widths) if spare > 0 else own * width / sum(widths) for own in widths]

    def paint_row(painter: QPainter, line: QRectF, cells: Sequence[str], tone: str) -> None:
        painter.setFont(font(10, bold=tone in ("strong", "bad")))
        left = line.left()
        for column, (text, own) in enumerate(zip(cells, widths, strict=True)):
            align, color = LEFT if column in sheet.words else RIGHT, PAPER.muted if tone == "muted" else PAPER.text
            write(painter, QRectF(left, line.top(), own - 2, line.height()), text, color, align)
            left += own

    def paint(painter: QPainter, box: QRectF, items: range) -> None:
        line = QRectF(box.left(), box.top(), box.width(), LINE)
        paint_row(painter, line, sheet.headings, "strong")
        for k, row in enumerate(sheet.rows[group * items.start : group * items.stop]):
            if k % group == 0:
                rule(painter, line)
            line = line.translated(0, LINE)
            paint_row(painter, line, row.cells, row.tone)

    return Section(title, range(len(sheet.rows) // group), group * LINE, paint, head=LINE)
