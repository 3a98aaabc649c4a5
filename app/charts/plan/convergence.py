"""The best cost so far, against the model's own controls."""

from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from pumpcore.evaluation import Plan
from pumpcore.reporting import halted
from pumpcore.search import Progress

from ...widgets import formatting, theme
from ...widgets.marks import Key, paint_legend, scaled
from ...widgets.text import tr
from ..clock_plot import Plot


class ConvergencePlot(Plot):
    """Plans that break a limit are only dotted, as a cheaper one is no progress.

    The own controls are costed as if they left the same water as the best plan, so that the gap is the saving.
    """

    def __init__(self) -> None:
        super().__init__()
        self.points: list[tuple[float, float]] = []
        """(seconds, cost) of each better plan."""
        self.tried: list[tuple[float, float]] = []
        """The same for the closest plans, before one was within limits."""
        self._seconds = self._stored = 0.0
        self._baseline: Plan | None = None
        self._currency = ""
        self._best = self.plot(antialias=True)
        self._closest = self.plot(antialias=True)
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

    def clear_search(self, baseline: Plan | None = None) -> None:
        self.points, self.tried, self._seconds = [], [], 0.0
        self._compare(None, baseline)

    def add_progress(self, progress: Progress) -> None:
        best = progress.best
        if best and not halted(best):
            marks = self.points if best.sound else self.tried
            if not marks or best.cost.total != marks[-1][1]:
                marks.append((progress.seconds, best.cost.total))
        self._seconds = progress.seconds
        self._compare(best, progress.baseline or self._baseline)

    def show_history(self, plan: Plan) -> None:
        self.points, self.tried = [(seconds, cost) for seconds, _, cost in plan.history], []
        self._seconds = plan.seconds
        self._compare(plan, plan.baseline)

    def _compare(self, best: Plan | None, baseline: Plan | None) -> None:
        saving, known = best.saving if best else None, best or baseline
        self._baseline, self._stored = baseline, saving.stored_value if saving else 0.0
        self._currency = known.scenario.currency if known else ""
        self.redraw()

    def own_cost(self) -> list[float]:
        base = self._baseline
        return [base.cost.total + self._stored] if base and base.energy_kwh > 0 and not halted(base) else []

    def _keys(self) -> list[Key]:
        look = theme.colors()
        return [
            Key("line", look.accent, tr("Best cost")),
            Key("dots", look.warning, tr("Breaks limits")),
            Key("dashes", look.baseline, tr("Own controls")),
        ]

    def redraw(self) -> None:
        own = self.own_cost()
        costs = [cost for _, cost in (*self.tried, *self.points)] + own
        waiting = (
            tr("Simulating the model's own controls…") if self._seconds else tr("The cost shows here while planning.")
        )
        self.set_placeholder("" if costs else waiting)
        if not costs:
            return
        end = max(self._seconds, *(time for time, _ in self.points[-1:]), 1.0)
        best_pen, closest_pen, own_pen = pens = [key.pen() for key in self._keys()]
        for pen in pens:
            pen.setCosmetic(True)
        first = self.points[0][0] if self.points else end
        for curve, marks, last, pen in (
            (self._best, self.points, end, best_pen),
            (self._closest, self.tried, first, closest_pen),
        ):
            curve.setVisible(bool(marks))
            if marks:
                curve.setData(
                    [*(time for time, _ in marks), last], [cost for _, cost in marks], stepMode="center", pen=pen
                )
        self._dots.setData(pos=self.points[-1:], brush=theme.colors().accent)
        self._own.setVisible(bool(own))
        self._own.setPen(own_pen)
        self._own.setValue(own[0] if own else 0.0)
        low, high = min(costs), max(costs)
        margin = 0.1 * (high - low or abs(high) or 1.0)
        self.plotItem.getAxis("left").currency = self._currency
        self.plotItem.setRange(xRange=(0, end), yRange=(low - margin, high + margin), padding=0)

    def paint_over(self, painter: QPainter, area: QRectF) -> None:
        painter.setFont(scaled(self.font(), 0.92))
        box, shown = (
            QRectF(10, 2, self.width() - 12, area.top() - 4),
            (self.points, self.tried and not self.points, self.own_cost()),
        )
        paint_legend(
            painter, box, [key for key, drawn in zip(self._keys(), shown, strict=True) if drawn], theme.colors()
        )

    def describe(self, point: QPointF) -> Sequence[str]:
        seconds = self.plotItem.vb.mapSceneToView(point).x()
        return [
            tr("{} after {}").format(formatting.money(cost, self._currency), formatting.measure(time, "s", 1))
            for time, cost in self.points
            if time <= seconds
        ][-1:]
