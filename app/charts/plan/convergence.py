"""The best cost so far, against the model's own controls."""

from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from pumpcore.evaluation import Plan
from pumpcore.search import Progress

from ...widgets import formatting, theme
from ...widgets.marks import Key, paint_legend, scaled
from ...widgets.text import tr
from ..clock_plot import Plot
from .figures import halted


class ConvergencePlot(Plot):
    """Only plans that hold are drawn: a cheaper one that breaks a limit is no progress."""

    def __init__(self) -> None:
        super().__init__()
        self.points: list[tuple[float, float]] = []
        """(seconds, cost) of each better plan."""
        self._seconds = 0.0
        self._baseline: Plan | None = None
        self._currency = ""
        self._best = self.plot(antialias=True)
        self._dots = pg.ScatterPlotItem(size=5, pen=None)
        self._own = pg.InfiniteLine(angle=0)
        self.addItem(self._dots)
        self.addItem(self._own)
        self.setAccessibleName(tr("Best cost so far"))
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumHeight(110)
        self.plotItem.layout.setContentsMargins(2, self.fontMetrics().height() + 8, 12, 0)
        self.plotItem.getAxis("bottom").suffix = " s"
        self.plotItem.getAxis("left").setWidth(52)
        self.clear_search()

    def clear_search(self) -> None:
        self.points, self._seconds, self._baseline = [], 0.0, None
        self.redraw()

    def add_progress(self, progress: Progress) -> None:
        best = progress.best
        if best and best.holds and (not self.points or best.cost.total != self.points[-1][1]):
            self.points.append((progress.seconds, best.cost.total))
        self._seconds, self._baseline = progress.seconds, progress.baseline
        self._currency = best.scenario.currency if best else self._currency
        self.redraw()

    def show_history(self, plan: Plan) -> None:
        self.points = [(seconds, cost) for seconds, _, cost in plan.history]
        self._seconds, self._baseline, self._currency = plan.seconds, plan.baseline, plan.scenario.currency
        self.redraw()

    def _own_cost(self) -> list[float]:
        base = self._baseline
        return [base.cost.total] if base and base.energy_kwh > 0 and not halted(base) else []

    def _keys(self) -> list[Key]:
        look = theme.colors()
        return [Key("line", look.accent, tr("Best cost")), Key("dashes", look.baseline, tr("Own controls"))]

    def redraw(self) -> None:
        waiting = (
            tr("No plan within limits has been found yet.")
            if self._seconds
            else tr("The cost shows here while planning.")
        )
        self.set_placeholder("" if self.points else waiting)
        if not self.points:
            return
        times, costs = (list(values) for values in zip(*self.points, strict=True))
        end, own = max(self._seconds, times[-1], 1.0), self._own_cost()
        best_pen, own_pen = (key.pen() for key in self._keys())
        best_pen.setCosmetic(True)
        own_pen.setCosmetic(True)
        self._best.setData([*times, end], costs, stepMode="center", pen=best_pen)
        self._dots.setData(times[-1:], costs[-1:], brush=theme.colors().accent)
        self._own.setVisible(bool(own))
        self._own.setPen(own_pen)
        self._own.setValue(own[0] if own else 0.0)
        low, high = min(costs + own), max(costs + own)
        margin = 0.1 * (high - low or abs(high) or 1.0)
        self.plotItem.getAxis("left").currency = self._currency
        self.plotItem.setRange(xRange=(0, end), yRange=(low - margin, high + margin), padding=0)

    def paint_over(self, painter: QPainter, area: QRectF) -> None:
        painter.setFont(scaled(self.font(), 0.92))
        box = QRectF(10, 2, self.width() - 12, area.top() - 4)
        paint_legend(painter, box, self._keys()[: 1 + len(self._own_cost())], theme.colors())

    def describe(self, point: QPointF) -> Sequence[str]:
        seconds = self.plotItem.vb.mapSceneToView(point).x()
        return [
            tr("{} after {}").format(formatting.money(cost, self._currency), formatting.measure(time, "s", 1))
            for time, cost in self.points
            if time <= seconds
        ][-1:]
