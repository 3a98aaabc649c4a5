"""The front as points to click. A third objective is each point's size and shade."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from pyqtgraph.graphicsItems.ScatterPlotItem import Symbols
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPen, QTransform

from pumpcore.arrays import Floats
from pumpcore.studies import Front, decimals, heading, reading, scaled

from ..widgets import formatting, theme
from ..widgets.text import tr
from .clock_plot import Plot

_REACH = 14
_SIZE = 10.0
_SMALLEST, _LARGEST = 7.0, 17.0
_LEGEND_HEIGHT = 22


def headings(front: Front) -> list[str]:
    return [formatting.message(heading(name, front.network, front.scenario)) for name in front.objectives]


def figures(front: Front, values: Sequence[float] | Floats) -> list[str]:
    pairs = zip(front.objectives, values, strict=True)
    return [formatting.number(reading(name, value, front.network), decimals(name)) for name, value in pairs]


class FrontPlot(Plot):
    """The first objective goes up and the second across."""

    clicked = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self._front: Front | None = None
        self._points: Floats = np.zeros((0, 2))
        self.current: Sequence[float] | None = None
        self._compromise = 0
        self._chosen: int | None = None
        self.setAccessibleName(tr("Trade-off chart"))
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the table beside it is the way by keyboard
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self.plotItem.layout.setContentsMargins(4, _LEGEND_HEIGHT + 4, 12, 2)

    def set_front(
        self,
        front: Front | None,
        compromise: int = 0,
        chosen: int | None = None,
        current: Sequence[float] | None = None,
    ) -> None:
        """`current` has the values of the plan in hand."""
        self.current = current
        self._front, self._compromise, self._chosen = front if front and front.plans else None, compromise, chosen
        self.redraw()

    def redraw(self) -> None:
        self.plotItem.clear()
        front = self._front
        self._points = np.zeros((0, 2))
        if front:
            rows = [
                *front.values,
                *([front.baseline] if front.baseline else []),
                *([self.current] if self.current else []),
            ]
            pairs = [zip(front.objectives, row, strict=True) for row in rows]
            self._points = np.array([[reading(name, value, front.network) for name, value in pair] for pair in pairs])
            self.set_titles(*headings(front)[:2])
            self._frame(front)
            self._draw(front)
        super().redraw()

    def position_of(self, index: int) -> QPointF:
        """Where a plan is, in the widget's pixels."""
        point: QPointF = self.plotItem.vb.mapViewToScene(QPointF(self._points[index, 1], self._points[index, 0]))
        return point

    def describe(self, point: QPointF) -> Sequence[str]:
        front, index = self._front, self._nearest(point, len(self._points))
        if front is None or index is None:
            return ()
        others = [(tr("The model's own controls"), front.baseline), (tr("Your plan"), self.current)]
        named = [(tr("Plan {}: click to look at it").format(k + 1), row) for k, row in enumerate(front.values.tolist())]
        title, values = [*named, *((title, values) for title, values in others if values)][index]
        lines = [f"{name}: {figure}" for name, figure in zip(headings(front), figures(front, values), strict=True)]
        return [title, *lines]

    def mousePressEvent(self, event: QMouseEvent) -> None:
        index = self._plan_at(event.position())
        if index is not None and event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit(index)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        event.accept()  # the scene never saw the press

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        over = self._plan_at(event.position()) is not None
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor if over else Qt.CursorShape.ArrowCursor)

    def paint_over(self, painter: QPainter, area: QRectF) -> None:
        front, look = self._front, theme.colors()
        if front is None:
            return
        entries = []
        if len(front.objectives) == 3:
            least, most = (figures(front, row)[2] for row in (front.values.min(axis=0), front.values.max(axis=0)))
            entries.append(("o", _SMALLEST, _shade(0), f"{headings(front)[2]} {least}"))
            if most != least:
                entries.append(("o", _LARGEST, _shade(1), most))
        if front.baseline:
            entries.append(("d", 13.0, look.baseline, tr("Own controls")))
        if self.current:
            entries.append(("s", 11.0, look.good, tr("Your plan")))
        entries.append(("star", 15.0, look.warning, tr("Best compromise")))
        x, y = 10.0, _LEGEND_HEIGHT / 2 + 2
        for symbol, size, color, text in entries:
            width = painter.fontMetrics().horizontalAdvance(text)
            if x + size + width > area.right():
                break
            painter.setPen(QPen(look.accent) if symbol == "o" else Qt.PenStyle.NoPen)
            painter.setBrush(color)
            painter.drawPath(QTransform(size, 0, 0, size, x + size / 2, y).map(Symbols[symbol]))
            painter.setPen(look.text)
            painter.drawText(QRectF(x + size + 4, y - 10, width + 2, 20), Qt.AlignmentFlag.AlignVCenter, text)
            x += size + width + 16

    def _frame(self, front: Front) -> None:
        for column, side, set_range in ((0, "left", self.plotItem.setYRange), (1, "bottom", self.plotItem.setXRange)):
            name, low, high = front.objectives[column], self._points[:, column].min(), self._points[:, column].max()
            margin = max((high - low) * (0.06 if column else 0.12), 0.5 * 10.0 ** -decimals(name))
            set_range(low - margin, high + margin, padding=0)
            whole = max(1, round((high - low) / (10 if column else 5)))
            self.plotItem.getAxis(side).setTickSpacing(levels=[(whole, 0)] if name == "starts" else None)

    def _draw(self, front: Front) -> None:
        look, points = theme.colors(), self._points[: len(front.plans)]
        third = scaled(points)[:, 2] if points.shape[1] == 3 else None
        sizes = np.full(len(points), _SIZE) if third is None else _SMALLEST + (_LARGEST - _SMALLEST) * third
        if third is None:
            self.plotItem.plot(points[:, 1], points[:, 0], pen=pg.mkPen(theme.faded(look.accent, 0.4), width=1.5))

        def spot(index: int, symbol: str, size: float, brush: QColor | None, pen: QPen) -> dict[str, object]:
            position = (self._points[index, 1], self._points[index, 0])
            return {"pos": position, "symbol": symbol, "size": size, "brush": pg.mkBrush(brush), "pen": pen}

        spots = [spot(len(points), "d", 24, look.baseline, pg.mkPen(None))] if front.baseline else []
        if self.current:
            spots.append(spot(-1, "s", 19, theme.faded(look.good, 0.35), pg.mkPen(look.good, width=2)))
        for index in np.argsort(-sizes, kind="stable").tolist():  # small points on top, where they can be seen
            shade = _shade(0 if third is None else third[index])
            spots.append(spot(index, "o", sizes[index], shade, pg.mkPen(look.accent)))
        spots.append(spot(self._compromise, "star", 23, look.warning, pg.mkPen(look.surface)))
        if self._chosen is not None:
            spots.append(spot(self._chosen, "o", 25, None, pg.mkPen(look.text, width=2)))
        self.plotItem.addItem(pg.ScatterPlotItem(spots))

    def _plan_at(self, point: QPointF) -> int | None:
        return self._nearest(point, len(self._front.plans) if self._front else 0)

    def _nearest(self, point: QPointF, count: int) -> int | None:
        offsets = [self.position_of(index) - point for index in range(count)]
        distances = [float(np.hypot(offset.x(), offset.y())) for offset in offsets]
        return int(np.argmin(distances)) if distances and min(distances) <= _REACH else None


def _shade(share: float) -> QColor:
    return theme.faded(theme.colors().accent, 1 - 0.88 * float(share))
