"""The base of every chart: themed axes, a placeholder and a picture; and, over a day, the clock axis and its cursor."""

import html
from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QFocusEvent, QHelpEvent, QImage, QKeyEvent, QMouseEvent, QPainter, QPen, QResizeEvent
from PySide6.QtWidgets import QApplication, QToolTip, QWidget

from pumpcore.clock import MINUTE
from pumpcore.scenario import Horizon

from ..widgets import formatting, theme
from ..widgets.marks import paint_focus
from ..widgets.text import tooltip
from .clock_axis import paint_hours, time_of, x_of

CURSOR_STEP = 5 * MINUTE
_PICTURE_SCALE = 2


def picture_of(widget: QWidget) -> QImage:
    """The widget at twice its size on screen, sharp enough for a document."""
    image = QImage(widget.size() * _PICTURE_SCALE, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(_PICTURE_SCALE)
    image.fill(theme.colors().surface)
    QWidget.render(widget, image)  # a QGraphicsView has another `render`, which takes a painter
    image.setDevicePixelRatio(1)
    return image


class NumberAxis(pg.AxisItem):  # type: ignore[misc]
    def __init__(self, side: str) -> None:
        super().__init__(side)
        self.currency = self.suffix = ""
        self.enableAutoSIPrefix(False)
        self.setStyle(maxTickLevel=0, tickLength=0, tickTextOffset=5)
        self.setTickDensity(1.4 if side in ("left", "right") else 0.9)

    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        decimals = max((len(f"{value:.6f}".rstrip("0").partition(".")[2]) for value in values), default=0)
        return [formatting.money(value, self.currency, decimals) + self.suffix for value in values]


class Plot(pg.PlotWidget):  # type: ignore[misc]
    """Subclasses put their items in `redraw`, which also runs when the theme or the clock format changes."""

    def __init__(self) -> None:
        axes = {"left": NumberAxis("left"), "bottom": NumberAxis("bottom")}
        super().__init__(axisItems=axes, enableMenu=False)
        self._placeholder = ""
        self._titles = {"left": "", "bottom": ""}
        self.setAntialiasing(True)
        self.setCacheMode(self.CacheModeFlag.CacheNone)  # what `paint_under` paints changes
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self.plotItem.hideButtons()
        self.plotItem.setMouseEnabled(False, False)
        self.plotItem.layout.setContentsMargins(6, 8, 12, 6)
        self._style_axes()
        theme.on_change(self._restyle)

    def redraw(self) -> None:
        self.viewport().update()

    def describe(self, point: QPointF) -> Sequence[str]:
        """The lines of the tooltip at a point of the widget."""
        return ()

    def set_titles(self, left: str = "", bottom: str = "") -> None:
        self._titles = {"left": left, "bottom": bottom}
        self._style_axes()

    def set_placeholder(self, text: str) -> None:
        """Show this in place of the chart; "" shows the chart again."""
        self._placeholder = text
        self.viewport().update()

    def picture(self) -> QImage:
        return picture_of(self)

    def close(self) -> bool:
        """As any widget. pyqtgraph's own takes the plot apart, while signals and events can still reach it."""
        return QWidget.close(self)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.viewport().update()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.viewport().update()

    def lay_out(self, width: int, height: int) -> None:
        """Take a size at once, even while hidden, when Qt would put off the layout."""
        before = self.size()
        self.resize(width, height)
        QApplication.sendEvent(self, QResizeEvent(self.size(), before))
        self.resizeEvent(None)
        self.plotItem.layout.activate()

    def plot_area(self) -> QRectF:
        area: QRectF = self.plotItem.vb.mapRectToScene(self.plotItem.vb.rect())
        return area

    def _restyle(self) -> None:
        self._style_axes()
        self.redraw()

    def _style_axes(self) -> None:
        look = theme.colors()
        self.setBackground(look.surface)
        for side, title in self._titles.items():
            axis = self.plotItem.getAxis(side)
            axis.setPen(look.border)
            axis.setTextPen(look.muted)
            axis.setLabel(html.escape(title) or None, color=look.muted.name())
            axis.showLabel(bool(title))

    def drawBackground(self, painter: QPainter, rect: QRectF) -> None:
        painter.fillRect(rect, theme.colors().surface)
        if not self._placeholder:
            painter.save()
            painter.setFont(self.font())
            self.paint_under(painter, self.plot_area())
            painter.restore()

    def drawForeground(self, painter: QPainter, rect: QRectF) -> None:
        painter.save()
        painter.setFont(self.font())
        if self._placeholder:
            whole = QRectF(self.viewport().rect())
            painter.fillRect(whole, theme.colors().surface)
            painter.setPen(theme.colors().muted)
            flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
            painter.drawText(whole.adjusted(16, 0, -16, 0), flags, self._placeholder)
        else:
            self.paint_over(painter, self.plot_area())
        paint_focus(painter, self, theme.colors())
        painter.restore()

    def paint_under(self, painter: QPainter, area: QRectF) -> None:
        """Paint, in pixels, beneath the plot's items: a grid line for each value on the left axis."""
        axis = self.plotItem.getAxis("left")
        low, high = axis.range
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(theme.colors().grid)
        for _, values in axis.tickValues(low, high, area.height())[:1]:
            for value in values:
                y = area.bottom() - area.height() * (value - low) / (high - low)
                painter.drawLine(QPointF(area.left(), y), QPointF(area.right(), y))

    def paint_over(self, painter: QPainter, area: QRectF) -> None:
        """Paint, in pixels, above the plot's items."""

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and not self._placeholder and (lines := self.describe(QPointF(event.pos()))):
            QToolTip.showText(event.globalPos(), tooltip(*lines), self)
            return True
        return bool(super().viewportEvent(event))


class ClockPlot(Plot):
    """x is seconds after the start of `horizon`. With `cursor`, a click, a drag or an arrow key moves the time."""

    time_changed = Signal(int)

    def __init__(self, cursor: bool = True) -> None:
        super().__init__()
        self.horizon = Horizon()
        self.time: int | None = None
        self._has_cursor = cursor
        self._scrubbing = False
        self.plotItem.layout.setContentsMargins(4, 8, 26, 2)
        # pyqtgraph drops the labels at both ends of an axis, so the axis only keeps room for those of `paint_under`.
        self.plotItem.getAxis("bottom").setStyle(showValues=False)
        self.plotItem.getAxis("bottom").setHeight(self.fontMetrics().height() + 6)
        self.plotItem.setXRange(0, self.horizon.length, padding=0)

    def set_horizon(self, horizon: Horizon) -> None:
        self.horizon = horizon
        self.time = self.time and min(self.time, horizon.length)
        self.plotItem.setXRange(0, horizon.length, padding=0)
        self.viewport().update()

    def x_at(self, time: float) -> float:
        return x_of(self.plot_area(), time, self.horizon.length)

    def time_at(self, point: QPointF) -> float:
        return time_of(self.plot_area(), point.x(), self.horizon.length)

    def paint_under(self, painter: QPainter, area: QRectF) -> None:
        super().paint_under(painter, area)
        paint_hours(painter, area, self.horizon, theme.colors(), self.time)

    def set_time(self, time: int | None) -> None:
        self.time = time
        self.viewport().update()

    def move_cursor(self, time: float) -> None:
        self.set_time(min(max(round(time / CURSOR_STEP) * CURSOR_STEP, 0), self.horizon.length))
        self.time_changed.emit(self.time)

    def picture(self) -> QImage:
        time, self.time = self.time, None
        image = super().picture()
        self.time = time
        return image

    def paint_over(self, painter: QPainter, area: QRectF) -> None:
        if self.time is None:
            return
        look, x = theme.colors(), self.x_at(self.time)
        painter.setPen(QPen(look.text, 1.2))
        painter.drawLine(QPointF(x, area.top()), QPointF(x, area.bottom() + 4))
        text = formatting.when(self.horizon, self.time)
        flag = QRectF(0, area.bottom() + 3, painter.fontMetrics().horizontalAdvance(text) + 12, 0)
        flag.setHeight(painter.fontMetrics().height() + 2)
        flag.moveLeft(min(x - flag.width() / 2, self.viewport().width() - flag.width()))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(look.text)
        painter.drawRoundedRect(flag, 3, 3)
        painter.setPen(look.surface)
        painter.drawText(flag, Qt.AlignmentFlag.AlignCenter, text)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if not self._has_cursor:
            super().mousePressEvent(event)
        elif event.button() == Qt.MouseButton.LeftButton and event.position().x() >= self.plot_area().left():
            self._scrubbing = True
            self.move_cursor(self.time_at(event.position()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not self._has_cursor:
            super().mouseMoveEvent(event)
        elif self._scrubbing:
            self.move_cursor(self.time_at(event.position()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._scrubbing = False
        if not self._has_cursor:
            super().mouseReleaseEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        now = self.time or 0
        moves: dict[int, int] = {
            Qt.Key.Key_Left: now - 3 * CURSOR_STEP,
            Qt.Key.Key_Right: now + 3 * CURSOR_STEP,
            Qt.Key.Key_Home: 0,
            Qt.Key.Key_End: self.horizon.length,
        }
        if self._has_cursor and event.key() in moves:
            self.move_cursor(moves[event.key()])
        else:
            event.ignore()
