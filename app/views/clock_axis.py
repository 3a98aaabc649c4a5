"""The 24-hour axis that every chart shares, on screen and on paper."""

from PySide6.QtCore import QRectF

from pumpcore.clock import DAY, HOUR

from . import formatting


def hour_ticks(origin: int, hours: int) -> list[int]:
    """Seconds after the clock time `origin` at which the clock shows a multiple of `hours`."""
    return list(range(-origin % (hours * HOUR), DAY + 1, hours * HOUR))


def tick_hours(width: float, label_width: float) -> int:
    """The fewest hours between labels that keep them apart."""
    return next((hours for hours in (1, 2, 3, 4, 6) if width * hours / 24 >= 1.5 * label_width), 12)


def tick_label(origin: int, time: float) -> str:
    return formatting.clock(origin + round(time), short=True)


def x_of(rect: QRectF, time: float) -> float:
    return rect.left() + rect.width() * time / DAY


def time_of(rect: QRectF, x: float) -> float:
    return (x - rect.left()) / max(rect.width(), 1.0) * DAY


def span_rect(rect: QRectF, start: float, stop: float) -> QRectF:
    """The part of a day's rectangle between two times."""
    return QRectF(x_of(rect, start), rect.top(), rect.width() * (stop - start) / DAY, rect.height())
