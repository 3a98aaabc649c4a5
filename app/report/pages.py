"""The whole printed plan, page by page, on any paged device."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QPagedPaintDevice, QPainter, QPen

from pumpcore.errors import PumpPlanError
from pumpcore.reporting import problems_of

from ..charts.plan import figures
from ..widgets import formatting
from ..widgets.marks import CENTER, RIGHT, write
from ..widgets.text import tr
from ..widgets.theme import PAPER
from .details import detail_sections, tank_charts
from .flow import Section, font, paginate, paginate_evenly, wrap
from .printout import Printout
from .wall_sheet import SIGN_OFF_HEIGHT, day_text, paint_sign_off, wall_sections

_DOTS_AN_INCH = 96
_FOOTER = 22
_SCALES = (1.0, 0.93, 0.86)
_BANNER_TITLE, _BANNER_LINE = 22, 14


class Pages:
    def __init__(self, printout: Printout, size: QSizeF) -> None:
        plan = printout.plan
        self._plan, self._stamp, self._size = plan, printout.stamp, size
        worst = tr("Worst: {}").format(formatting.message(problems_of(plan)[0].message)) if plan.violations else ""
        self._worst = wrap(worst, size.width() - 12, 10)[:2]
        self._top = _BANNER_TITLE + _BANNER_LINE * len(self._worst) + 8 if plan.violations else 0
        height = size.height() - self._top - _FOOTER
        first = height - SIGN_OFF_HEIGHT
        sheets: list[list[Section]] = []
        wall: list[Section] = []
        self._signed: list[int] = []
        """The pages that begin a day, each with its notes and signatures."""
        for day in range(len(plan.horizon.days())):
            sheets += paginate(wall, height, height) if wall else []
            begun, following = wall_sections(replace(printout, day=day), size.width(), first)
            one, *more = paginate(begun, first, height)
            wall = [part for part in (*(section for page in more for section in page), *following) if part.items]
            self._signed.append(len(sheets))
            sheets.append(one)
        charts = tank_charts(plan, size.width())
        on_the_wall = not (wall or sheets[1:]) and sum(section.height for section in (*one, charts)) <= first
        one += [charts] if on_the_wall and charts.items else []

        def later_pages(scale: float) -> list[list[Section]]:
            return paginate_evenly(
                [*wall, *detail_sections(plan, size.width() / scale, not on_the_wall)], height / scale
            )

        # Instructions keep their size. Details alone are made a little smaller, if that saves a page.
        layouts = {scale: later_pages(scale) for scale in (_SCALES[:1] if wall else _SCALES)}
        self._scale = min(layouts, key=lambda scale: len(layouts[scale]))
        self.pages = [*sheets, *layouts[self._scale]]
        instructions = {section.paint for section in wall}
        later = layouts[self._scale]
        self.wall_count = len(sheets) + sum(any(section.paint in instructions for section in page) for page in later)

    def paint(self, painter: QPainter, index: int) -> None:
        width, top = self._size.width(), float(self._top)
        if self._plan.violations:
            self._paint_banner(painter)
        scale = self._scale if index > self._signed[-1] else 1.0
        painter.save()
        painter.scale(scale, scale)
        for section in self.pages[index]:
            section.draw(painter, QRectF(0, top / scale, width / scale, section.height))
            top += section.height * scale
        painter.restore()
        bottom = self._size.height() - _FOOTER
        if index in self._signed:
            paint_sign_off(painter, QRectF(0, bottom - SIGN_OFF_HEIGHT, width, SIGN_OFF_HEIGHT), self._plan)
        self._paint_footer(painter, QRectF(0, bottom + 8, width, _FOOTER - 8), index)

    def _paint_banner(self, painter: QPainter) -> None:
        box = QRectF(1, 1, self._size.width() - 2, self._top - 5)
        title = QRectF(box.left(), box.top(), box.width(), _BANNER_TITLE)
        painter.fillRect(title, PAPER.text)
        painter.setPen(QPen(PAPER.text, 1.5))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(box)
        painter.setFont(font(13, bold=True))
        words = tr("THIS PLAN BREAKS LIMITS: {}").format(figures.status_line(self._plan))
        write(painter, title, words, PAPER.surface, CENTER)
        painter.setFont(font(10))
        for row, text in enumerate(self._worst):
            line = QRectF(box.left(), title.bottom() + 1 + row * _BANNER_LINE, box.width(), _BANNER_LINE)
            write(painter, line, text, PAPER.text, CENTER)

    def _paint_footer(self, painter: QPainter, line: QRectF, index: int) -> None:
        place = tr("Page {} of {}").format(index + 1, len(self.pages))
        goes_on = index + 1 < self.wall_count
        if goes_on:
            place = tr("Instructions go on to page {} · {}").format(self.wall_count, place)
        elif index >= self.wall_count:
            place = tr("Details · {}").format(place)
        painter.setFont(font(9, bold=goes_on))
        write(painter, line, place, PAPER.text, RIGHT)
        line = line.adjusted(0, 0, -painter.fontMetrics().horizontalAdvance(place) - 12, 0)
        painter.setFont(font(9))
        write(painter, line, f"{self._plan.network.name} · {day_text(self._plan.horizon)} · {self._stamp}", PAPER.muted)


def paint_pages(printout: Printout, device: QPagedPaintDevice, wanted: Callable[[int], bool] | None = None) -> None:
    """`wanted` picks pages by their numbers from 1. The layout fills the area within the device's margins."""
    pages = Pages(printout, page_size(device))
    with painting_on(device) as painter:
        indices = [index for index in range(len(pages.pages)) if wanted is None or wanted(index + 1)]
        for index in indices:
            if index != indices[0]:
                device.newPage()
            pages.paint(painter, index)


def page_size(device: QPagedPaintDevice) -> QSizeF:
    """Within the margins, in 96ths of an inch."""
    return QSizeF(device.pageLayout().paintRectPoints().size()) * (_DOTS_AN_INCH / 72)


@contextmanager
def painting_on(device: QPagedPaintDevice) -> Iterator[QPainter]:
    """A painter that measures in 96ths of an inch."""
    painter = QPainter()
    if not painter.begin(device):
        raise PumpPlanError(tr("The printer cannot be used. Check that it is on, or save the plan as a PDF."))
    try:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(device.logicalDpiX() / _DOTS_AN_INCH, device.logicalDpiY() / _DOTS_AN_INCH)
        yield painter
    finally:
        painter.end()
