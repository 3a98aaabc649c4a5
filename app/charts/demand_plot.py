"""A zone's demand: the last week as measured, and the forecast with its range, beside the model's pattern."""

import datetime

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLocale, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from pumpcore.arrays import Floats
from pumpcore.clock import HOUR
from pumpcore.epanet import Network
from pumpcore.readings import AreaForecast

from ..widgets import formatting, theme
from ..widgets.marks import Key, paint_legend
from ..widgets.text import tr
from .clock_plot import Plot

_HOURS = 24
_PAST_HOURS = 7 * _HOURS
_LEGEND_HEIGHT = 24
_RANGE_OPACITY = 0.22


class DemandPlot(Plot):
    """x is in hours after the forecast's first, and a value stands at the middle of its hour."""

    def __init__(self) -> None:
        super().__init__()
        self.curves: dict[str, Floats] = {}
        """In the model's unit, for every hour that is shown, with NaN where there is nothing."""
        self._first, self._unit, self._ahead = datetime.datetime.now(), "", _HOURS
        self.setAccessibleName(tr("Demand chart"))
        self.plotItem.layout.setContentsMargins(4, _LEGEND_HEIGHT + 4, 12, 2)
        self.plotItem.getAxis("bottom").setStyle(showValues=False)
        self.plotItem.getAxis("bottom").setHeight(self.fontMetrics().height() + 8)

    def show_area(self, network: Network, found: AreaForecast, first: datetime.datetime, hours: int) -> None:
        """`hours` of the forecast that begins at `first`."""
        unit, before, after = network.units.flow, np.full(_PAST_HOURS, np.nan), np.full(hours, np.nan)
        model = found.area.modelled(network, first.hour * HOUR, max(hours, _HOURS))
        curves = {
            "measured": np.append(np.append(before, found.past)[-_PAST_HOURS:], after),
            "model": np.append(np.resize(model[:_HOURS], _PAST_HOURS), model[:hours]),
        }
        for name, values in (("forecast", found.values), ("low", found.low), ("high", found.high)):
            if values is not None and not np.isnan(values).all():
                curves[name] = np.append(before, values[:hours])
        self.curves = {name: values / unit.si for name, values in curves.items()}
        self._first, self._unit, self._ahead = first, unit.name, hours
        self.set_titles(tr("Demand ({})").format(unit.name))
        self.set_placeholder("")
        self.redraw()

    def redraw(self) -> None:
        self.plotItem.clear()
        if self.curves:
            hours, keys = np.arange(-_PAST_HOURS, self._ahead) + 0.5, self._keys()
            if "low" in self.curves:
                edges = (pg.PlotCurveItem(hours[_PAST_HOURS:], self.curves[s][_PAST_HOURS:]) for s in ("low", "high"))
                self.plotItem.addItem(pg.FillBetweenItem(*edges, brush=keys["low"].color))
            for name in ("model", "measured", "forecast"):
                if name in self.curves:
                    pen = keys[name].pen()
                    pen.setCosmetic(True)
                    self.plotItem.plot(hours, self.curves[name], pen=pen, connect="finite", antialias=True)
            known = np.nan_to_num(np.concatenate(list(self.curves.values())))
            self.plotItem.setXRange(-_PAST_HOURS, self._ahead, padding=0)
            self.plotItem.setYRange(min(known.min(), 0), 1.08 * known.max() or 1, padding=0)
        super().redraw()

    def paint_under(self, painter: QPainter, area: QRectF) -> None:
        """A line at each midnight, and under each day its name."""
        super().paint_under(painter, area)
        look = theme.colors()
        for midnight in range(-_PAST_HOURS - self._first.hour, self._ahead, _HOURS):
            left, right = (self._x(area, min(max(h, -_PAST_HOURS), self._ahead)) for h in (midnight, midnight + _HOURS))
            painter.setPen(look.grid)
            painter.drawLine(QPointF(left, area.top()), QPointF(left, area.bottom() + 4))
            day = self._time(midnight).date()
            name = f"{QLocale().dayName(day.isoweekday(), QLocale.FormatType.ShortFormat)} {day.day}"
            if painter.fontMetrics().horizontalAdvance(name) <= right - left:
                painter.setPen(look.muted)
                box = QRectF(left, area.bottom() + 4, right - left, painter.fontMetrics().height())
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, name)

    def paint_over(self, painter: QPainter, area: QRectF) -> None:
        look, start = theme.colors(), self._x(area, 0)
        painter.setPen(QPen(look.muted, 1))
        painter.drawLine(QPointF(start, area.top()), QPointF(start, area.bottom()))
        keys = [key for name, key in self._keys().items() if name in self.curves]
        paint_legend(painter, QRectF(area.left(), 2, area.width(), _LEGEND_HEIGHT), keys, look)

    def describe(self, point: QPointF) -> list[str]:
        area = self.plot_area()
        place = int((point.x() - area.left()) / area.width() * (_PAST_HOURS + self._ahead))
        if not area.contains(point) or place >= _PAST_HOURS + self._ahead:
            return []
        values = {name: curve[place] for name, curve in self.curves.items() if not np.isnan(curve[place])}
        shown = {name: formatting.measure(value, self._unit, 1) for name, value in values.items()}
        if "low" in shown:
            shown["low"] = f"{formatting.number(values['low'], 1)}–{shown['high']}"
        lines = [f"{key.text}: {shown[name]}" for name, key in self._keys().items() if name in shown]
        return [formatting.moment(self._time(place - _PAST_HOURS)), *lines]

    def _keys(self) -> dict[str, Key]:
        look = theme.colors()
        return {
            "measured": Key("line", look.text, tr("Measured")),
            "model": Key("dashes", look.baseline, tr("Model's pattern")),
            "forecast": Key("line", look.accent, tr("Forecast")),
            "low": Key("bar", theme.faded(look.accent, _RANGE_OPACITY), tr("Nine hours in ten")),
        }

    def _time(self, hour: int) -> datetime.datetime:
        return self._first + datetime.timedelta(hours=hour)

    def _x(self, area: QRectF, hour: float) -> float:
        return area.left() + area.width() * (hour + _PAST_HOURS) / (_PAST_HOURS + self._ahead)
