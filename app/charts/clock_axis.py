"""The time axis that every chart shares, on screen and on paper. `length` is the seconds that a rectangle spans."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from pumpcore.clock import DAY, HOUR
from pumpcore.scenario import Horizon

from ..widgets import formatting
from ..widgets.theme import Colors


def hour_ticks(horizon: Horizon, hours: int) -> list[int]:
    """The times at which the clock shows a multiple of `hours`."""
    times = range(-horizon.start % HOUR, horizon.length + 1, HOUR // 2)
    return [time for time in times if horizon.clock(time) % (hours * HOUR) == 0]


def x_of(rect: QRectF, time: float, length: int) -> float:
    return rect.left() + rect.width() * time / length


def time_of(rect: QRectF, x: float, length: int) -> float:
    return (x - rect.left()) / max(rect.width(), 1.0) * length


def span_rect(rect: QRectF, start: float, stop: float, length: int) -> QRectF:
    """The part of the rectangle between two times."""
    return QRectF(x_of(rect, start, length), rect.top(), rect.width() * (stop - start) / length, rect.height())


def paint_hours(painter: QPainter, area: QRectF, horizon: Horizon, look: Colors, cursor: int | None = None) -> None:
    """Grid lines through the area and clock times under it. Times that the cursor's own would cover are left out.

    In a plan of several days, each midnight has a darker line and the name of the day that begins.
    """
    metrics, length = painter.fontMetrics(), horizon.length
    width = metrics.horizontalAdvance(formatting.clock(10 * HOUR, short=True))
    covered = (metrics.horizontalAdvance(formatting.when(horizon, cursor or 0)) + width) * 0.6 + 8
    hours = next((hours for hours in (1, 2, 3, 4, 6, 12) if area.width() * hours * HOUR / length >= 1.4 * width), 24)
    for time in hour_ticks(horizon, hours):
        x, new_day = x_of(area, time, length), horizon.several_days and horizon.clock(time) % DAY == 0
        painter.setPen(look.muted if new_day else look.grid)
        painter.drawLine(QPointF(x, area.top()), QPointF(x, area.bottom() + 3))
        if cursor is None or abs(x - x_of(area, cursor, length)) > covered:
            painter.setPen(look.text if new_day else look.muted)
            text = formatting.day_name(horizon, time) if new_day else formatting.clock(horizon.clock(time), short=True)
            box = QRectF(x - width, area.bottom() + 4, 2 * width, metrics.height())
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
