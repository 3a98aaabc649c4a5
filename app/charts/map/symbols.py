"""The map's symbols, each drawn around the origin, about 16 pixels wide. They differ in shape, not only in colour."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen, QPolygonF

from ...widgets.theme import Colors

RADIUS = 8.0


def _polygon(*points: tuple[float, float]) -> QPolygonF:
    return QPolygonF([QPointF(*point) for point in points])


def paint_pump(painter: QPainter, look: Colors, running: bool, heading: float = 0.0) -> None:
    """A circle with an arrowhead in the direction of flow: filled while it runs, hollow while it does not."""
    painter.setPen(QPen(look.surface if running else look.text, 1.2))
    painter.setBrush(look.good if running else look.surface)
    painter.drawEllipse(QPointF(), RADIUS - (not running), RADIUS - (not running))
    painter.rotate(heading)
    painter.setPen(QPen(look.surface if running else look.text, 1))
    painter.setBrush(look.surface)
    painter.drawPolygon(_polygon((4.6, 0), (-2.6, -3.8), (-2.6, 3.8)))


def paint_tank(painter: QPainter, look: Colors, share: float, trend: int = 0) -> None:
    """A vessel with its water, and an arrowhead while it fills or drains."""
    body = QRectF(-7, -9, 14, 18)
    painter.fillRect(body, look.surface)
    if math.isfinite(share):
        painter.fillRect(body.adjusted(0, body.height() * (1 - min(max(share, 0), 1)), 0, 0), look.water)
    painter.setPen(QPen(look.text, 1.3))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRoundedRect(body, 1.5, 1.5)
    if trend:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(look.text)
        painter.drawPolygon(_polygon((0, -3 * trend), (3.8, 2.5 * trend), (-3.8, 2.5 * trend)))


def paint_reservoir(painter: QPainter, look: Colors) -> None:
    painter.setPen(QPen(look.text, 1.3))
    painter.setBrush(look.water)
    painter.drawPolygon(_polygon((-9.5, -5), (9.5, -5), (5, 6), (-5, 6)))


def paint_valve(painter: QPainter, look: Colors, heading: float = 0.0) -> None:
    painter.rotate(heading)
    painter.setPen(QPen(look.text, 1.1))
    painter.setBrush(look.surface)
    painter.drawPolygon(_polygon((-6, -4), (6, 4), (6, -4), (-6, 4)))
