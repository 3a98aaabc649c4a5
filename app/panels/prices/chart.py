"""Bands as a step chart. Drag a step up or down for its price, or its edge sideways for its time."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Literal

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPen, QPolygonF

from pumpcore.clock import DAY
from pumpcore.scenario import Band

from ...charts.clock_axis import span_rect
from ...charts.clock_plot import ClockPlot
from ...widgets import formatting, theme
from ...widgets.text import tr
from .band_edits import GRID, index_at, length_of, split_at
from .sheets import Bands

Grip = tuple[Literal["start", "price"], int]
_REACH = 5
_SLACK = 3


class BandChart(ClockPlot):
    edited = Signal(object)
    picked = Signal(int)

    def __init__(self, editable: bool = True) -> None:
        super().__init__(cursor=False)
        self.bands: Bands = ()
        self._editable = editable
        self._scale = 1.0
        self._say: Callable[[float], str] = str
        self._range = (0.0, 1.0)
        self._selected = -1
        self._drag: tuple[Grip, QPointF, Bands] | None = None
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus if editable else Qt.FocusPolicy.NoFocus)
        self.setAccessibleName(tr("Chart of the bands over the day"))

    def set_bands(self, bands: Bands, currency: str = "", carbon: bool = False) -> None:
        """CO2 is kept in kg and shown in grams."""
        self.bands, self._drag, self._scale = bands, None, 1000.0 if carbon else 1.0
        self._say = lambda v: formatting.measure(1000 * v, "g/kWh") if carbon else formatting.price(v, currency)
        axis = self.plotItem.getAxis("left")
        axis.currency, axis.picture = "" if carbon else currency, None
        values = [0.0, *(band.price * self._scale for band in bands)]
        low, high = min(values), max(values)
        room = 0.25 * (high - low) or 1.0  # to drag a price above the highest
        self._range = (low - room / 2 if low < 0 else 0.0, high + room)
        self.plotItem.setYRange(*self._range, padding=0)
        self.redraw()

    def select(self, index: int) -> None:
        self._selected = index
        self.redraw()

    def point_of(self, clock: float, price: float) -> QPointF:
        area, (low, high) = self.plot_area(), self._range
        return QPointF(self.x_at(clock), area.bottom() - area.height() * (price * self._scale - low) / (high - low))

    def describe(self, point: QPointF) -> Sequence[str]:
        if not self.bands or not self.plot_area().contains(point):
            return ()
        hint = [tr("Drag a step or its edge. Double-click to split it.")] if self._editable else []
        return [self._words(index_at(self.bands, self.time_at(point))), *hint]

    def _words(self, index: int) -> str:
        band = self.bands[index]
        stop = formatting.clock(band.start + length_of(self.bands, index))
        return f"{formatting.clock(band.start)}–{stop}  {self._say(band.price)}"

    def paint_over(self, painter: QPainter, area: QRectF) -> None:
        if not self.bands:
            return
        look = theme.colors()
        edges = [0, *(band.start for band in self.bands), DAY]
        outline = []
        for piece, (start, stop) in enumerate(pairwise(edges)):
            if start == stop:
                continue
            index = (piece - 1) % len(self.bands)
            outline += [self.point_of(clock, self.bands[index].price) for clock in (start, stop)]
            if index == self._selected:
                painter.fillRect(span_rect(area, start, stop, DAY), theme.faded(look.accent, 0.13))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.faded(look.price, 0.35))
        painter.drawPolygon(QPolygonF([self.point_of(0, 0), *outline, self.point_of(DAY, 0)]))
        painter.setPen(QPen(look.warning, 2 if len(self.bands) < 60 else 1.2))
        painter.drawPolyline(QPolygonF(outline))
        if self._drag and self._drag[2] != self.bands:
            painter.setPen(look.text)
            painter.drawText(area.adjusted(6, 0, 0, 0), Qt.AlignmentFlag.AlignTop, self._words(self._drag[0][1]))

    def _grip(self, point: QPointF) -> Grip | None:
        area = self.plot_area()
        if not (self._editable and self.bands and area.contains(point)):
            return None
        inside = index_at(self.bands, self.time_at(point))
        nearest = min(range(len(self.bands)), key=lambda k: abs(self.x_at(self.bands[k].start) - point.x()))
        # A narrow band keeps its middle for its price.
        reach = min(_REACH, area.width() * length_of(self.bands, inside) / DAY / 4)
        start = self.bands[nearest].start
        return ("start", nearest) if start and abs(self.x_at(start) - point.x()) <= reach else ("price", inside)

    def _dragged(self, grip: Grip, moved: QPointF, bands: Bands) -> Bands:
        (what, index), area = grip, self.plot_area()
        band = bands[index]
        if what == "start":
            earliest = bands[index - 1].start // GRID * GRID + GRID if index else 0
            latest = ((bands[index + 1].start if index + 1 < len(bands) else DAY) - 1) // GRID * GRID
            wanted = round((band.start + moved.x() / area.width() * DAY) / GRID) * GRID
            band = Band(min(max(wanted, earliest), latest), band.price) if earliest <= latest else band
        else:
            low, high = (edge / self._scale for edge in self._range)
            price = min(max(band.price - moved.y() / area.height() * (high - low), low), high)
            band = Band(band.start, round(price, 2 - math.floor(math.log10(high - low))))
        return (*bands[:index], band, *bands[index + 1 :])

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (grip := self._grip(event.position())):
            self._drag = (grip, event.position(), self.bands)
            self.picked.emit(grip[1])

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._drag:
            grip, origin, before = self._drag
            moved = event.position() - origin
            if self.bands != before or abs(moved.x() if grip[0] == "start" else moved.y()) >= _SLACK:
                self.bands = self._dragged(grip, moved, before)
                self.redraw()
        elif near := self._grip(event.position()):
            sideways = near[0] == "start"
            self.viewport().setCursor(Qt.CursorShape.SizeHorCursor if sideways else Qt.CursorShape.SizeVerCursor)
        else:
            self.viewport().unsetCursor()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        drag, self._drag = self._drag, None
        if drag and drag[2] != self.bands:
            self.edited.emit(self.bands)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self._grip(event.position()):
            clock = round(self.time_at(event.position()) / (3 * GRID)) * 3 * GRID
            self.edited.emit(split_at(self.bands, clock % DAY))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._drag and event.key() == Qt.Key.Key_Escape:
            self.bands, self._drag = self._drag[2], None
            self.redraw()
        else:
            event.ignore()
