"""The map itself: pan, zoom, point and select."""

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QSizePolicy, QToolTip, QWidget

from pumpcore.arrays import Floats

from ...widgets import theme
from ...widgets.marks import CENTER, RIGHT, paint_focus, scaled, write
from ...widgets.text import tooltip, tr
from .geometry import Asset, Geometry
from .legend import legend_width, paint_map_legend
from .moment import Moment
from .painting import MapPainter, Viewport, symbol_places

ZOOM_STEP = 1.5
_ZOOMS = (0.5, 2000.0)
_MARGIN = 24
_SYMBOL_REACH, _REACH = 11, 5
_PAN_PIXELS = 60


def _array(point: QPointF) -> Floats:
    return np.array([point.x(), point.y()])


class MapCanvas(QWidget):
    selected = Signal(str, str)

    def __init__(self) -> None:
        super().__init__()
        self.shape: Geometry | None = None
        self.moment = Moment()
        self.selection: Asset = ("", "")
        self.placeholder = tr("No model is open.")
        self.remark = ""
        self.shows_legend = True
        self.magnification = 1.0
        """1 fits the whole network, whatever the widget's size."""
        self._centre: Floats = np.zeros(2)
        self._grabbed: QPointF | None = None
        self._panning = False
        self.setAccessibleName(tr("Network map"))
        self.setAccessibleDescription(
            tr("Arrow keys pan, + and − zoom, 0 fits, N and P go to the next and previous asset.")
        )
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(190, 120)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        theme.on_change(self.update)

    def view(self) -> Viewport:
        left = legend_width(self.fontMetrics()) - 8 if self.shows_legend else 0
        room = np.array([self.width() - left, self.height()], dtype=float)
        size = np.maximum(self.shape.size, 1e-3) if self.shape else np.ones(2)
        scale = float((np.maximum(room - 2 * _MARGIN, 10) / size).min()) * self.magnification
        return Viewport(scale, room / 2 + (left, 0) - self._centre * scale, self.width(), self.height())

    def pixel_of(self, asset: Asset) -> QPointF | None:
        if self.shape is None or (place := self.shape.place(asset)) is None:
            return None
        return symbol_places(self.shape, self.view()).get(asset, QPointF(*self.view().pixels(place).tolist()))

    def fit(self) -> None:
        self.magnification, self._centre = 1.0, np.zeros(2)
        self.update()

    def zoom(self, factor: float, at: QPointF | None = None) -> None:
        """What is under `at` stays there. Without it, that is the selected asset or the middle."""
        if at is None:
            at = self.pixel_of(self.selection)
            at = at if at is not None and QRectF(self.rect()).contains(at) else QRectF(self.rect()).center()
        before = self.view()
        held = (_array(at) - before.offset) / before.scale
        self.magnification = min(max(self.magnification * factor, _ZOOMS[0]), _ZOOMS[1])
        self.pan(_array(at) - self.view().pixels(held))

    def pan(self, pixels: Floats) -> None:
        self._centre = np.clip(self._centre - pixels / self.view().scale, -1.0, 1.0)
        self.update()

    def select(self, kind: str, name: str) -> None:
        """Mark the asset, and bring it into view if it is not."""
        self.selection = (kind, name)
        left = legend_width(self.fontMetrics()) if self.shows_legend else 4
        at, clear = self.pixel_of(self.selection), QRectF(self.rect()).adjusted(left, 4, -4, -4)
        if at is not None and not clear.contains(at):
            self.pan(_array(clear.center() - at))
        self.update()

    def asset_at(self, point: QPointF) -> Asset | None:
        if self.shape is None:
            return None
        view = self.view()
        gaps = {asset: float(np.hypot(*_array(at - point))) for asset, at in symbol_places(self.shape, view).items()}
        for valve in self.shape.valves:
            gap = float(np.hypot(*(view.pixels(self.shape.middles[valve]) - _array(point))))
            gaps[self.shape.link_asset(valve)] = 2 * gap
        if gaps and gaps[nearest := min(gaps, key=gaps.__getitem__)] <= _SYMBOL_REACH:
            return nearest
        return self.shape.nearest((_array(point) - view.offset) / view.scale, _REACH / view.scale)

    def paintEvent(self, event: QPaintEvent) -> None:
        look = theme.colors()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), look.surface)
            if self.shape is None:
                write(painter, QRectF(self.rect()), self.placeholder, look.muted, CENTER)
                return
            painter.setFont(scaled(self.font(), 0.9))
            MapPainter(painter, self.shape, self.view(), self.moment, look).paint(self.selection)
            if self.shows_legend:
                faults = bool(self.moment.plan and self.moment.plan.violations)
                paint_map_legend(painter, self.height(), self.shape, self.moment.colouring, faults, look)
            paint_focus(painter, self, look)
            if self.remark:
                metrics = painter.fontMetrics()
                box = QRectF(0, 0, min(metrics.horizontalAdvance(self.remark) + 8, self.width() - 8), metrics.height())
                box.moveBottomRight(QPointF(self.width() - 6, self.height() - 3))
                painter.fillRect(box, theme.faded(look.surface, 0.85))
                write(painter, box, self.remark, look.muted, RIGHT)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            asset = self.asset_at(QPointF(event.pos()))
            lines = self.moment.describe(self.shape.network, asset) if self.shape and asset else []
            QToolTip.showText(event.globalPos(), tooltip(*lines), self)
            return True
        return super().event(event)

    def _choose(self, asset: Asset) -> None:
        self.select(*asset)
        self.selected.emit(*asset)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(1.25 ** (event.angleDelta().y() / 120), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._grabbed, self._panning = event.position(), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grabbed is None:
            return
        moved = event.position() - self._grabbed
        if self._panning or moved.manhattanLength() >= QApplication.startDragDistance() / 2:
            self._grabbed, self._panning = event.position(), True
            self.setCursor(Qt.CursorShape.ClosedHandCursor)
            self.pan(_array(moved))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._grabbed is not None and not self._panning and event.button() == Qt.MouseButton.LeftButton:
            self._choose(self.asset_at(event.position()) or ("", ""))
        self._grabbed = None
        self.unsetCursor()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.zoom(2.0, event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        keys, key = Qt.Key, event.key()
        pans: dict[int, tuple[int, int]] = {
            keys.Key_Left: (1, 0),
            keys.Key_Right: (-1, 0),
            keys.Key_Up: (0, 1),
            keys.Key_Down: (0, -1),
        }
        if key in pans:
            self.pan(np.array(pans[key], dtype=float) * _PAN_PIXELS)
        elif key in (keys.Key_Plus, keys.Key_Equal, keys.Key_Minus):
            self.zoom(1 / ZOOM_STEP if key == keys.Key_Minus else ZOOM_STEP)
        elif key in (keys.Key_0, keys.Key_Home):
            self.fit()
        elif key in (keys.Key_N, keys.Key_P):
            self._step_selection(1 if key == keys.Key_N else -1)
        elif key == keys.Key_Escape and self.selection != ("", ""):
            self._choose(("", ""))
        else:
            event.ignore()

    def _step_selection(self, direction: int) -> None:
        if self.shape and (assets := list(symbol_places(self.shape, self.view()))):
            here = assets.index(self.selection) + direction if self.selection in assets else min(direction, 0)
            self._choose(assets[here % len(assets)])
