"""The pumps' power over the prices."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from pumpcore.evaluation import Plan
from pumpcore.scenario import Window

from ...widgets import formatting, theme
from ...widgets.marks import Key
from ...widgets.text import tr
from ..drawing.levels import compared
from ..drawing.prices import paint_price_shade, price_spans
from .plan_chart import PlanChart, step_at


class PowerChart(PlanChart):
    def __init__(self) -> None:
        super().__init__(tr("Power over prices"), prices=True)
        self._keys: list[Key] = []
        self.quantity = tr("Power (kW)")

    def keys(self, plan: Plan) -> Sequence[Key]:
        return self._keys

    def redraw(self) -> None:
        self.plotItem.clear()
        plan, look = self.plan, theme.colors()
        if plan is None:
            return
        day, (kind, name) = plan.day, self.selection
        curves = [(day.times, day.power.sum(axis=1), Key("line", look.accent, tr("All pumps")), 0.28)]
        if kind == "pump" and name in plan.network.pump_ids:
            power = day.power[:, plan.network.pump_ids.index(name)]
            curves.append((day.times, power, Key("bar", look.series[2], tr("Pump {}").format(name)), 0.7))
        if base := compared(plan):
            key = Key("dashes", look.baseline, tr("Own controls"))
            curves.append((base.day.times, base.day.power.sum(axis=1), key, 0.0))
        for station in plan.scenario.limits.stations:
            if station.max_power is not None and set(station.pumps) in (set(), set(plan.network.pump_ids)):
                spans = [span for window in station.windows or [Window()] for span in self.horizon.spans(window)]
                key = Key("dots", look.bad, tr("Power cap"))
                curves += [(np.array(span), np.array([station.max_power]), key, 0.0) for span in spans]
        if (shed := plan.scenario.limits.shed) and (during := shed.span(plan.horizon)):
            curves.append((np.array(during), np.array([shed.max_power]), Key("dots", look.bad, tr("Shed")), 0.0))
        for curve in curves:
            self.add_steps(*curve)
        self._keys = list({key.text: key for _, _, key, _ in curves}.values())
        self.plotItem.setYRange(0, 1.06 * max(values.max(initial=1.0) for _, values, _, _ in curves), padding=0)
        super().redraw()

    def remarks(self, plan: Plan) -> Sequence[str]:
        peak = tr("Peak {}").format(formatting.measure(plan.peak_kw, "kW", 1))
        step = None if self.time is None else step_at(plan.day, self.time)
        if step is None or self.time is None:
            return (peak,)
        now = formatting.measure(plan.day.power[step].sum(), "kW", 1)
        return tr("{} at {}").format(now, self.clock(self.time)) + " · " + peak, peak

    def paint_under(self, painter: QPainter, area: QRectF) -> None:
        if self.plan and self.plan.network.pumps:
            spans = price_spans(self.plan.day, self.priced_pump(self.plan))
            paint_price_shade(painter, area, spans, self.horizon.length, theme.colors())
        super().paint_under(painter, area)

    def describe(self, point: QPointF) -> Sequence[str]:
        plan, time = self.plan, self.time_at(point)
        if plan is None or time < 0 or (step := step_at(plan.day, time)) is None:
            return ()
        power, price = plan.day.power[step], plan.day.price[step, self.priced_pump(plan)]
        largest = [pump for pump in np.argsort(-power)[:8] if power[pump] > 0]
        return [
            f"{self.clock(time)} · {formatting.price(price, plan.scenario.currency)}",
            tr("All pumps: {}").format(formatting.measure(power.sum(), "kW", 1)),
            *(f"{plan.network.pump_ids[pump]}: {formatting.measure(power[pump], 'kW', 1)}" for pump in largest),
        ]
