"""The convergence curves of several methods, one over another."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from pumpcore.arrays import Floats
from pumpcore.studies import Comparison

from ..widgets import theme
from ..widgets.text import tr
from .clock_plot import Plot

_LEGEND_HEIGHT = 24
_DASHES: tuple[list[float], ...] = ([], [4, 2], [1, 1.5], [6, 2, 1, 2])


class ComparisonPlot(Plot):
    """A heavy line for each method's median, and a faint one for each of its runs."""

    def __init__(self) -> None:
        super().__init__()
        self.curves: dict[str, tuple[Floats, Floats]] = {}
        self._comparison: Comparison | None = None
        self.current_cost: float | None = None
        """That of the plan in hand."""
        self._by_time = False
        self._currency = ""
        self.setAccessibleName(tr("Convergence chart"))
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self.plotItem.layout.setContentsMargins(4, _LEGEND_HEIGHT + 4, 16, 2)

    def set_comparison(self, comparison: Comparison | None, by_time: bool, currency: str) -> None:
        self._comparison, self._by_time, self._currency = comparison, by_time, currency
        self.redraw()

    def redraw(self) -> None:
        self.plotItem.clear()
        self.curves = {}
        if self._comparison:
            cost = f"{tr('Best cost')} ({self._currency})" if self._currency else tr("Best cost")
            self.set_titles(cost, tr("Seconds") if self._by_time else tr("Days simulated"))
            self._draw(self._comparison)
        super().redraw()

    def paint_over(self, painter: QPainter, area: QRectF) -> None:
        x, y = area.left(), _LEGEND_HEIGHT / 2 + 2
        keys = [(name, _pen(k)) for k, name in enumerate(self._comparison.methods if self._comparison else ())]
        for method, pen in [*keys, *([] if self.current_cost is None else [(tr("Your plan"), _current_pen())])]:
            painter.setPen(pen)
            painter.drawLine(QPointF(x, y), QPointF(x + 28, y))
            painter.setPen(theme.colors().text)
            width = painter.fontMetrics().horizontalAdvance(method)
            painter.drawText(QRectF(x + 33, y - 10, width + 2, 20), Qt.AlignmentFlag.AlignVCenter, method)
            x += width + 47

    def _draw(self, comparison: Comparison) -> None:
        reach = 0.0
        for position, method in enumerate(comparison.methods):
            faint = pg.mkPen(theme.faded(_pen(position).color(), 0.25))
            for trial in comparison.trials_of(method):
                marks = trial.marks(by_time=self._by_time)
                self._steps(marks, trial.costs_at(marks, by_time=self._by_time), faint)
                reach = max(reach, marks.max(initial=0))
        for position, method in enumerate(comparison.methods):
            self.curves[method] = comparison.convergence(method, by_time=self._by_time)
            self._steps(*self.curves[method], _pen(position))
        # The first plans of a blind search can cost many times the last, and would flatten what matters.
        costs = [trial.cost for trial in comparison.trials if trial.cost is not None]
        early = [float(np.interp(reach / 10, *curve)) for curve in self.curves.values() if len(curve[0])]
        if self.current_cost is not None:
            self.plotItem.addItem(pg.InfiniteLine(self.current_cost, angle=0, pen=_current_pen()))
            costs.append(self.current_cost)
        if costs:
            low, high = min(costs), max(costs + early)
            margin = max(0.08 * (high - low), 0.002 * abs(low), 0.01)
            self.plotItem.setRange(xRange=(0, reach), yRange=(low - margin, high + margin), padding=0)

    def _steps(self, marks: Floats, costs: Floats, pen: QPen) -> None:
        held = np.isfinite(costs)
        if held.any():
            self.plotItem.plot(np.repeat(marks[held], 2)[1:], np.repeat(costs[held], 2)[:-1], pen=pen)


def _current_pen() -> QPen:
    pen: QPen = pg.mkPen(theme.colors().text, width=1.2, dash=[8, 4])
    return pen


def _pen(position: int) -> QPen:
    series = theme.colors().series
    pen: QPen = pg.mkPen(series[position % len(series)], width=2.2, dash=_DASHES[position % len(_DASHES)] or None)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    return pen
