"""A pump's curve, with the points at which it works during the day."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from pumpcore.arrays import Floats
from pumpcore.epanet import Network

from ...widgets import theme
from ...widgets.marks import RIGHT, scaled, write
from ...widgets.text import tr
from ..clock_plot import Plot
from .moment import Moment

_MOST_SPEEDS = 4


class PumpCurvePlot(Plot):
    def __init__(self) -> None:
        super().__init__()
        self.points: Floats = np.zeros((0, 2))
        """(flow, head) of each step in which the pump runs, in the model's own units."""
        self._shown: tuple[Network, int] | None = None
        self._moment = Moment()
        self._now = pg.ScatterPlotItem(size=12, symbol="d")
        self.setAccessibleName(tr("Pump curve"))
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumHeight(110)

    def show_pump(self, network: Network, pump: int, moment: Moment) -> None:
        same = self._shown == (network, pump) and moment.plan is self._moment.plan
        self._shown, self._moment = (network, pump), moment
        if same:
            self._mark_now()
        else:
            self.redraw()

    def redraw(self) -> None:
        if self._shown is None:
            return
        (network, index), plan, look = self._shown, self._moment.plan, theme.colors()
        units = np.array([network.units.flow.si, network.units.length.si])
        curve = np.array(network.pumps[index].curve).reshape(-1, 2) / units
        self.points, speeds = np.zeros((0, 2)), []
        if plan:
            on = plan.day.speed[:, index] > 0
            self.points = np.column_stack([plan.day.flow[on, index], plan.day.head[on, index]]) / units
            speeds = sorted(set(plan.day.speed[on, index].tolist()) - {1.0})
        self.plotItem.clear()
        for speed in speeds if len(speeds) <= _MOST_SPEEDS else (speeds[0], speeds[-1]):  # by the affinity laws
            self.plot(*(curve * (speed, speed**2)).T, pen=pg.mkPen(look.muted, dash=[4, 3]), antialias=True)
        self.plot(*curve.T, pen=pg.mkPen(look.text, width=1.5), antialias=True)
        self.addItem(pg.ScatterPlotItem(*self.points.T, size=6, pen=None, brush=theme.faded(look.accent, 0.6)))
        self.addItem(self._now)
        most = np.vstack([curve, self.points]).max(axis=0, initial=1e-6) * 1.1
        self.plotItem.setRange(xRange=(0, most[0]), yRange=(0, most[1]), padding=0)
        self.set_titles(
            tr("Head ({})").format(network.units.length.name), tr("Flow ({})").format(network.units.flow.name)
        )
        self.set_placeholder("" if len(curve) or len(self.points) else tr("A constant-power pump: it has no curve."))
        self._mark_now()

    def _mark_now(self) -> None:
        plan, step, look = self._moment.plan, self._moment.step, theme.colors()
        self._now.clear()
        if self._shown and plan and step is not None and self._moment.running(index := self._shown[1]):
            units = plan.network.units
            flow, head = plan.day.flow[step, index] / units.flow.si, plan.day.head[step, index] / units.length.si
            self._now.setData([flow], [head], pen=pg.mkPen(look.surface), brush=look.good)

    def paint_over(self, painter: QPainter, area: QRectF) -> None:
        painter.setFont(scaled(self.font(), 0.88))
        line = QRectF(area.left(), area.top() - 6, area.width(), painter.fontMetrics().height())
        if len(self.points):
            write(painter, line, tr("● today  ◆ now"), theme.colors().muted, RIGHT)
