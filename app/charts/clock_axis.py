"""The 24-hour axis that every chart shares, on screen and on paper."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from pumpcore.clock import DAY, HOUR

from ..widgets import formatting
from ..widgets.theme import Colors


def hour_ticks(origin: int, hours: int) -> list[int]:
    """Seconds after the clock time `origin` at which the clock shows a multiple of `hours`."""
    return list(range(-origin % (hours * HOUR), DAY + 1, hours * HOUR))


def x_of(rect: QRectF, time: float) -> float:
    return rect.left() + rect.width() * time / DAY


def time_of(rect: QRectF, x: float) -> float:
    return (x - rect.left()) / max(rect.width(), 1.0) * DAY


def span_rect(rect: QRectF, start: float, stop: float) -> QRectF:
    """The part of a day's rectangle between two times."""
    return QRectF(x_of(rect, start), rect.top(), rect.width() * (stop - start) / DAY, rect.height())


def paint_hours(painter: QPainter, area: QRectF, origin: int, look: Colors, cursor: int | None = None) -> None:
    """Grid lines through the area and clock times under it. Times that the cursor's own would cover are left out."""
    metrics = painter.fontMetrics()
    width = metrics.horizontalAdvance(formatting.clock(10 * HOUR, short=True))
    hours = next((hours for hours in (1, 2, 3, 4, 6) if area.width() * hours / 24 >= 1.4 * width), 12)
    for time in hour_ticks(origin, hours):
        x = x_of(area, time)
        painter.setPen(look.grid)
        painter.drawLine(QPointF(x, area.top()), QPointF(x, area.bottom() + 3))
        if cursor is None or abs(x - x_of(area, cursor)) > 1.2 * width + 8:
            painter.setPen(look.muted)
            box = QRectF(x - width, area.bottom() + 4, 2 * width, metrics.height())
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, formatting.clock(origin + time, short=True))
