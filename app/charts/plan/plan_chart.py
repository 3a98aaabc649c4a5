"""What the charts of a plan share: a legend, the price strip, one left margin, and lanes that scroll."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QImage, QKeyEvent, QMouseEvent, QPainter, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QScrollBar

from pumpcore.arrays import Floats, Ints
from pumpcore.evaluation import Day, Plan

from ...state.asset_order import AssetOrder, described
from ...widgets import formatting, theme
from ...widgets.marks import CENTER, RIGHT, Key, first_that_fits, paint_legend, scaled, write
from ...widgets.text import tr
from ..clock_axis import paint_hours
from ..clock_plot import ClockPlot, picture_of
from ..drawing.prices import paint_price_strip, price_spans, strip_lines, usual_pump

_SCALE_WIDTH = 54
_PICTURE_WIDTH, _PICTURE_HEIGHT = 1100, 360


def step_at(day: Day, time: float) -> int | None:
    """The row of the day that holds at a time. None after a halt."""
    if not len(day.power) or time > day.times[-1]:
        return None
    return min(max(int(np.searchsorted(day.times, time, side="right")) - 1, 0), len(day.power) - 1)


class PlanChart(ClockPlot):
    selected = Signal(str, str)

    def __init__(self, name: str = "", prices: bool = False) -> None:
        super().__init__()
        self.plan: Plan | None = None
        self.selection = ("", "")
        self.quantity = ""
        """What the left axis shows, with its unit."""
        self.now: int | None = None
        """The time on the clock, if it lies within the plan."""
        self._prices = prices
        self._line = self.fontMetrics().height() + 4
        self.setAccessibleName(name)
        self._make_room(1.0)
        self.set_placeholder(tr("No plan yet."))

    def _make_room(self, lines: float) -> None:
        self._strip = round(lines * self._line) * self._prices
        self.plotItem.layout.setContentsMargins(0, self._line + self._strip + 5, 26, 2)

    def set_plan(self, plan: Plan | None) -> None:
        self.plan = plan
        self.set_placeholder(self.why_empty(plan) if plan else tr("No plan yet."))
        if plan:
            self._make_room(strip_lines(plan.day))
            self.set_horizon(plan.horizon)
            network = plan.network
            kinds = ("pump", network.pump_ids), ("link", plan.scenario.valves), ("tank", network.tank_ids)
            names = [described(network, kind, name) for kind, ids in kinds for name in ids]
            widest = max(map(self.fontMetrics().horizontalAdvance, names), default=0)
            self.plotItem.getAxis("left").setWidth(min(max(widest, 52), 130) + _SCALE_WIDTH + 12)
        self.redraw()

    def set_now(self, now: int | None) -> None:
        if now != self.now:
            self.now = now
            self.viewport().update()

    def select(self, kind: str, name: str) -> None:
        self.selection = (kind, name)
        self.redraw()

    def picture(self) -> QImage:
        """The chart for a document: of one size whatever the window's, with no cursor and no selection."""
        twin = self.twin()
        twin.lay_out(_PICTURE_WIDTH, _PICTURE_HEIGHT)
        twin.lay_out(_PICTURE_WIDTH, _PICTURE_HEIGHT - int(twin.plot_area().height()) + self.picture_height())
        image = picture_of(twin)
        twin.deleteLater()
        return image

    def twin(self) -> "PlanChart":
        twin = type(self)()
        twin.set_plan(self.plan)
        return twin

    def picture_height(self) -> int:
        return _PICTURE_HEIGHT

    def why_empty(self, plan: Plan) -> str:
        return ""

    def keys(self, plan: Plan) -> Sequence[Key]:
        return ()

    def remarks(self, plan: Plan) -> Sequence[str]:
        """For the top right corner, longest first: the first that fits is shown."""
        return ()

    def clock(self, time: float) -> str:
        return formatting.when(self.horizon, time)

    def priced_pump(self, plan: Plan) -> int:
        """Whose prices the strip shows: the selected pump's, else the most common."""
        kind, name = self.selection
        pumps = plan.network.pump_ids
        return pumps.index(name) if kind == "pump" and name in pumps else usual_pump(plan.day)[0]

    def add_steps(self, times: Ints, values: Floats, key: Key, fill: float = 0.0) -> None:
        if len(values):
            area = {"fillLevel": 0, "brush": theme.faded(key.color, fill)} if fill else {}
            pen = key.pen()
            pen.setCosmetic(True)
            self.addItem(pg.PlotCurveItem(times, values, stepMode="center", pen=pen, connect="finite", **area))

    def paint_over(self, painter: QPainter, area: QRectF) -> None:
        if self.plan is None:
            return
        look, plan = theme.colors(), self.plan
        painter.setFont(scaled(self.font(), 0.92))
        write(painter, QRectF(8, 2, area.left() - 12, self._line), self.quantity, look.text)
        top = QRectF(area.left(), 2, area.width(), self._line)
        top.setLeft(paint_legend(painter, top, self.keys(plan), look))
        write(painter, top, first_that_fits(painter, top.width(), *self.remarks(plan)), look.muted, RIGHT)
        if self._prices and plan.network.pumps:
            pump = self.priced_pump(plan)
            strip = QRectF(area.left(), area.top() - self._strip - 1, area.width(), self._strip)
            paint_price_strip(
                painter, strip, price_spans(plan.day, pump), self.horizon.length, plan.scenario.currency, look
            )
            title = tr("Price") if usual_pump(plan.day)[1] else tr("Price, {}").format(plan.network.pump_ids[pump])
            write(painter, QRectF(8, strip.top(), area.left() - 12, strip.height()), title, look.muted)
        if self.now is not None:
            self._paint_now(painter, area, self.x_at(self.now))
        painter.setFont(self.font())
        super().paint_over(painter, area)

    def _paint_now(self, painter: QPainter, area: QRectF, x: float) -> None:
        look, width = theme.colors(), painter.fontMetrics().horizontalAdvance(tr("now")) + 8
        painter.fillRect(QRectF(x - 1, area.top(), 2, area.height()), look.good)
        flag = QRectF(min(x, area.right() - width), area.bottom() - self._line + 4, width, self._line - 4)
        painter.fillRect(flag, look.good)
        write(painter, flag, tr("now"), look.surface, CENTER)


class LaneChart(PlanChart):
    """One lane for each pump or tank. The lanes share the height; if they cannot, they scroll under a fixed axis."""

    def __init__(self, name: str, kind: str, heights: tuple[int, int], prices: bool) -> None:
        self._scroll: QScrollBar | None = None  # pyqtgraph resizes the view while it builds it
        self.rows: list[int] = []
        """The lanes from the top, as positions in `names`."""
        self._order = AssetOrder()
        super().__init__(name, prices)
        self._kind, self._heights = kind, heights
        self.plotItem.getAxis("left").setStyle(showValues=False)
        self._scroll = QScrollBar(Qt.Orientation.Vertical, self)
        self._scroll.setAccessibleName(tr("Scroll: {}").format(name))
        self._scroll.valueChanged.connect(self.viewport().update)
        self._scroll.hide()
        self.plotItem.vb.sigResized.connect(self._fit_scroll_bar)

    @property
    def names(self) -> tuple[str, ...]:
        if self.plan is None:
            return ()
        network = self.plan.network
        return (*network.pump_ids, *self.plan.scenario.valves) if self._kind == "pump" else network.tank_ids

    def asset(self, index: int) -> tuple[str, str]:
        """A lane's asset, as the map and the selection know it."""
        name = self.names[index]
        valve = self._kind == "pump" and self.plan is not None and name in self.plan.scenario.valves
        return "link" if valve else self._kind, name

    def set_order(self, order: AssetOrder) -> None:
        self._order = order
        self.redraw()

    def listed(self, plan: Plan) -> list[str]:
        return self._order.timetabled(plan) if self._kind == "pump" else self._order.of(plan, self._kind)

    def paint_title(self, painter: QPainter, box: QRectF, index: int) -> None:
        """A description loses its end before the ID loses anything."""
        name, metrics = self.names[index], painter.fontMetrics()
        short = metrics.elidedText(self.title(index), Qt.TextElideMode.ElideRight, int(box.width()))
        write(painter, box, short if short.startswith(name) else name, theme.colors().text)

    def title(self, index: int) -> str:
        return described(self.plan.network, self._kind, self.names[index]) if self.plan else ""

    @property
    def current(self) -> int | None:
        name = self.selection[1]
        index = self.names.index(name) if name in self.names else None
        return index if index in self.rows and self.asset(index) == self.selection else None

    def lane(self, index: int) -> QRectF:
        return self._row(self.rows.index(index))

    def _row(self, row: int) -> QRectF:
        area, (least, most) = self.plot_area(), self._heights
        height = min(max(area.height() / max(len(self.rows), 1), least), most)
        scrolled = self._scroll.value() if self._scroll else 0
        return QRectF(area.left(), area.top() + row * height - scrolled, area.width(), height)

    def lane_at(self, point: QPointF) -> int | None:
        area, first = self.plot_area(), self._row(0)
        row = int((point.y() - first.top()) // first.height())
        return self.rows[row] if area.top() <= point.y() < area.bottom() and 0 <= row < len(self.rows) else None

    def choose(self, index: int) -> None:
        if index != self.current:
            self.select(*self.asset(index))
            self.selected.emit(*self.selection)

    def select(self, kind: str, name: str) -> None:
        super().select(kind, name)
        if self.current is not None and self._scroll:
            lane, area = self.lane(self.current), self.plot_area()
            hidden = min(lane.top() - area.top(), 0) or max(lane.bottom() - area.bottom(), 0)
            self._scroll.setValue(self._scroll.value() + round(hidden))

    def redraw(self) -> None:
        self.rows = [self.names.index(name) for name in self.listed(self.plan)] if self.plan else []
        self._fit_scroll_bar()
        super().redraw()

    def _fit_scroll_bar(self) -> None:
        if self._scroll is None:
            return
        area, height = self.plot_area(), self._row(0).height()
        self._scroll.setRange(0, max(round(len(self.rows) * height - area.height()), 0))
        self._scroll.setSingleStep(self._heights[0])
        self._scroll.setPageStep(int(area.height()))
        self._scroll.setGeometry(self.width() - 15, int(area.top()), 14, int(area.height()))
        self._scroll.setVisible(self._scroll.maximum() > 0)

    def picture_height(self) -> int:
        """Room for every lane."""
        least, most = self._heights
        return max(min(super().picture_height(), len(self.names) * most), len(self.names) * least)

    def paint_lane(self, painter: QPainter, lane: QRectF, plan: Plan, index: int) -> None:
        raise NotImplementedError

    def paint_under(self, painter: QPainter, area: QRectF) -> None:
        look = theme.colors()
        paint_hours(painter, area, self.horizon, look, self.time)
        if self.names and not self.rows:
            write(painter, area, tr("Nothing matches the filter."), look.muted, CENTER)
        painter.setClipRect(QRectF(0, area.top(), self.width(), area.height()))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for index in self.rows:
            lane = self.lane(index)
            if self.plan and lane.intersects(area):
                if index == self.current:
                    painter.fillRect(QRectF(0, lane.top(), lane.left(), lane.height()), theme.faded(look.accent, 0.16))
                    painter.fillRect(QRectF(0, lane.top(), 3, lane.height()), look.accent)
                painter.setFont(self.font())
                self.paint_lane(painter, lane, self.plan, index)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_scroll_bar()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self._scroll:
            pixels = event.pixelDelta().y() or event.angleDelta().y() // 2
            self._scroll.setValue(self._scroll.value() - pixels)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (index := self.lane_at(event.position())) is not None:
            self.choose(index)
        super().mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        steps: dict[int, int] = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1, Qt.Key.Key_PageUp: -8, Qt.Key.Key_PageDown: 8}
        if event.key() in steps and self.rows:
            row = 0 if self.current is None else self.rows.index(self.current) + steps[event.key()]
            self.choose(self.rows[min(max(row, 0), len(self.rows) - 1)])
        else:
            super().keyPressEvent(event)
