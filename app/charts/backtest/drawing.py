"""A back-test's two charts, on any painter: the bills side by side, and the saving as it adds up."""

import math
from collections.abc import Callable, Sequence
from itertools import accumulate

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen, QPolygonF

from pumpcore.studies import Backtest, Period

from ...widgets import formatting
from ...widgets.marks import CENTER, RIGHT, Key, paint_legend, paint_warning, write
from ...widgets.text import tr
from ...widgets.theme import Colors, faded
from .figures import short_date

_MOST_DAILY_BARS = 31
"""A longer range has a pair of bars for each month."""
_GRID_LINES = 4
_WIDEST_BAR = 26
_SIGN = 5.5


def by_day(result: Backtest) -> bool:
    return (result.last - result.first).days < _MOST_DAILY_BARS


def bills_title(result: Backtest) -> str:
    return tr("Cost of each day") if by_day(result) else tr("Cost of each month")


def paint_bills(painter: QPainter, box: QRectF, result: Backtest, look: Colors) -> None:
    """A warning sign stands on each bar that has a troubled day."""
    daily = by_day(result)
    periods = [Period(result.network, (day,)) for day in result.days] if daily else result.months
    line = painter.fontMetrics().height() + 4
    costs = [side.cost.total for period in periods for side in (period.planned, period.own)]
    area, y_of = _axes(painter, box.adjusted(0, line + 2 * _SIGN, 0, 0), costs, result, look)
    _paint_keys(painter, QRectF(area.left(), box.top(), area.width(), line), result, look)
    slot = area.width() / len(periods)
    width = min(0.36 * slot, _WIDEST_BAR)
    for k, period in enumerate(periods):
        middle = area.left() + (k + 0.5) * slot
        for side, left in ((period.planned, middle - width), (period.own, middle + 1)):
            bar = QRectF(QPointF(left, y_of(0)), QPointF(left + width - 1, y_of(side.cost.total))).normalized()
            painter.setPen(QPen(look.accent if side is period.planned else look.baseline, 1))
            painter.setBrush(look.accent if side is period.planned else look.surface)
            painter.drawRect(bar)
            if side.days_with_trouble:
                paint_warning(painter, QPointF(bar.center().x(), bar.top() - _SIGN - 1), look, _SIGN)
    form = "d MMM" if daily else "MMM" if result.first.year == result.last.year else "MMM yy"
    dates = [period.days[0].date if daily else period.days[0].month for period in periods]
    labels = [(area.left() + (k + 0.5) * slot, short_date(date, form)) for k, date in enumerate(dates)]
    _paint_labels(painter, box, area, labels, look)


def paint_saving(painter: QPainter, box: QRectF, result: Backtest, look: Colors) -> None:
    saved = list(accumulate((day.own.cost.total - day.planned.cost.total for day in result.days), initial=0.0))
    area, y_of = _axes(painter, box.adjusted(0, painter.fontMetrics().height() / 2, 0, 0), saved, result, look)
    step = area.width() / len(result.days)
    points = [QPointF(area.left() + k * step, y_of(value)) for k, value in enumerate(saved)]
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(faded(look.water, 0.3))
    painter.drawPolygon(QPolygonF([*points, QPointF(area.right(), y_of(0))]))
    painter.setPen(QPen(look.accent, 1.8))
    painter.drawPolyline(QPolygonF(points))
    daily = by_day(result)
    labels = [
        (area.left() + (k + daily / 2) * step, short_date(day.date, "d MMM"))
        for k, day in enumerate(result.days)
        if daily or not k or day.month != result.days[k - 1].month
    ]
    _paint_labels(painter, box, area, labels, look)


def _paint_keys(painter: QPainter, line: QRectF, result: Backtest, look: Colors) -> None:
    keys = [Key("bar", look.accent, tr("With the plans")), Key("hollow", look.baseline, tr("Own controls"))]
    end = paint_legend(painter, line, keys, look)
    if result.planned.days_with_trouble or result.own.days_with_trouble:
        paint_warning(painter, QPointF(end + _SIGN, line.center().y()), look, _SIGN)
        write(painter, line.adjusted(end - line.left() + 3 * _SIGN, 0, 0, 0), tr("Trouble"), look.muted)


def _axes(
    painter: QPainter, box: QRectF, values: Sequence[float], result: Backtest, look: Colors
) -> tuple[QRectF, Callable[[float], float]]:
    """Paints a scale of money that takes in zero. Returns the area left to draw in, and where a value lies in it."""
    low, high = min(0.0, *values), max(0.0, *values)
    step = _round_step((high - low) / _GRID_LINES or 1.0)
    ticks = [k * step for k in range(math.floor(low / step), max(math.ceil(high / step), 1) + 1)]
    texts = [formatting.money(tick, result.scenario.currency, formatting.significant(step, 1)) for tick in ticks]
    metrics = painter.fontMetrics()
    area = box.adjusted(max(map(metrics.horizontalAdvance, texts)) + 8, 0, -4, -metrics.height() - 4)

    def y_of(value: float) -> float:
        return area.bottom() - area.height() * (value - ticks[0]) / (ticks[-1] - ticks[0])

    for tick, text in zip(ticks, texts, strict=True):
        y = y_of(tick)
        painter.setPen(QPen(look.grid if tick else look.border, 0.8))
        painter.drawLine(QLineF(area.left(), y, area.right(), y))
        write(painter, QRectF(box.left(), y - 8, area.left() - box.left() - 5, 16), text, look.muted, RIGHT)
    return area, y_of


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(size * power for size in (1, 2, 5, 10) if size * power >= least)


def _paint_labels(
    painter: QPainter, box: QRectF, area: QRectF, labels: Sequence[tuple[float, str]], look: Colors
) -> None:
    """Under the area, each centred on its place. One that would touch the one before, or the edge, is left out."""
    free = box.left()
    for x, text in labels:
        width = painter.fontMetrics().horizontalAdvance(text) + 8
        place = QRectF(x - width / 2, area.bottom() + 2, width, box.bottom() - area.bottom() - 2)
        if place.left() >= free and place.right() <= box.right() + 4:
            write(painter, place, text, look.muted, CENTER)
            free = place.right()
