"""The lowest pressure at any demand node through the day."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from pumpcore.arrays import Floats
from pumpcore.epanet import CUT_OFF_PRESSURE
from pumpcore.evaluation import Plan

from ...widgets import theme
from ...widgets.marks import Key, paint_warning
from ...widgets.text import tr
from ..drawing.levels import compared
from .figures import pressure_text
from .plan_chart import PlanChart, step_at

_MOST_MARKS = 40


def _limits(plan: Plan) -> Floats:
    """At each step, the least pressure allowed at the node that is then lowest."""
    limits = np.full(len(plan.network.nodes), np.nan)
    limits[plan.bounds.nodes] = plan.bounds.min_pressure
    return np.where(np.isfinite(limits), limits, np.nan)[plan.day.lowest_node]


class PressureChart(PlanChart):
    def __init__(self) -> None:
        super().__init__(tr("Lowest pressure"), prices=False)
        self._keys: list[Key] = []

    def why_empty(self, plan: Plan) -> str:
        return "" if len(plan.bounds.nodes) else tr("No junction of this model has a demand or a pressure limit.")

    def keys(self, plan: Plan) -> Sequence[Key]:
        return self._keys

    def redraw(self) -> None:
        self.plotItem.clear()
        plan, look = self.plan, theme.colors()
        if plan is None or self.why_empty(plan):
            return
        unit = plan.network.units.pressure
        curves = [(plan.day.times, plan.day.lowest_pressure, Key("line", look.accent, tr("Lowest junction")))]
        curves.append((plan.day.times, _limits(plan), Key("dots", look.bad, tr("Its limit"))))
        if base := compared(plan):
            curves.append((base.day.times, base.day.lowest_pressure, Key("dashes", look.baseline, tr("Own controls"))))
        values = np.concatenate([values for _, values, _ in curves])
        values = values[values >= CUT_OFF_PRESSURE] / unit.si
        low, high = values.min(initial=0.0), values.max(initial=1.0)
        for times, pressures, key in reversed(curves):
            self.add_steps(times, np.maximum(pressures / unit.si, low - (high - low)), key)
        self._keys = [key for _, _, key in curves]
        self.quantity = tr("Pressure ({})").format(unit.name)
        self.plotItem.setYRange(low, high, padding=0.06)
        super().redraw()

    def _lowest_at(self, plan: Plan, time: float | None) -> list[str]:
        if time is None or time < 0 or (step := step_at(plan.day, time)) is None:
            return []
        node = plan.network.nodes[plan.day.lowest_node[step]].id
        pressure = pressure_text(plan.day.lowest_pressure[step], plan.network.units.pressure)
        return [tr("{}: {} at {}").format(self.clock(time), pressure, node)]

    def remarks(self, plan: Plan) -> Sequence[str]:
        return self._lowest_at(plan, self.time)

    def describe(self, point: QPointF) -> Sequence[str]:
        return self._lowest_at(self.plan, self.time_at(point)) if self.plan else ()

    def paint_over(self, painter: QPainter, area: QRectF) -> None:
        times = {v.time for v in self.plan.violations if v.kind == "min_pressure"} if self.plan else set()
        for time in sorted(times)[:_MOST_MARKS]:
            paint_warning(painter, QPointF(self.x_at(time), area.top() + 9), theme.colors())
        super().paint_over(painter, area)
