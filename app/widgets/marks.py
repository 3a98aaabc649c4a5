"""Small signs, so that no meaning rests on colour alone, and the legend that explains a chart."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from .theme import Colors, faded

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
CENTER = Qt.AlignmentFlag.AlignCenter
_SWATCH = 18
_BEAD = 3.6


def scaled(font: QFont, factor: float, bold: bool = False) -> QFont:
    result = QFont(font)
    if font.pixelSize() > 0:
        result.setPixelSize(round(font.pixelSize() * factor))
    else:
        result.setPointSizeF(font.pointSizeF() * factor)
    result.setBold(bold)
    return result


def write(painter: QPainter, box: QRectF, text: str, color: QColor, align: Qt.AlignmentFlag = LEFT) -> None:
    """One line. Too long, it loses its middle: IDs tend to differ at their ends."""
    painter.setPen(color)
    shown = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, int(box.width()) + 1)
    painter.drawText(box, align | Qt.TextFlag.TextSingleLine | Qt.TextFlag.TextDontClip, shown)


def first_that_fits(painter: QPainter, width: float, *texts: str) -> str:
    return next((text for text in texts if painter.fontMetrics().horizontalAdvance(text) <= width), "")


def paint_focus(painter: QPainter, widget: QWidget, look: Colors) -> None:
    """A frame around a chart or the map while it takes the keys, once the user has moved the focus with them."""
    if widget.hasFocus() and widget.window().testAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange):
        painter.setPen(QPen(look.accent, 2))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(widget.rect().adjusted(1, 1, -1, -1))


def paint_warning(painter: QPainter, at: QPointF, look: Colors, size: float = 7.0) -> None:
    """A triangle with an exclamation mark."""
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.translate(at)
    painter.scale(size / 7, size / 7)
    painter.setPen(QPen(look.surface, 1.2))
    painter.setBrush(look.bad)
    painter.drawPolygon(QPolygonF([QPointF(0, -8), QPointF(8, 6), QPointF(-8, 6)]))
    painter.setPen(QPen(look.surface, 1.7))
    painter.drawLine(QLineF(0, -2.5, 0, 0.5))
    painter.drawPoint(QPointF(0, 3.4))
    painter.restore()


def paint_slight(painter: QPainter, at: QPointF, look: Colors, size: float = 7.0) -> None:
    """A ring, for a limit that is only just broken."""
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(look.warning, 2))
    painter.setBrush(look.surface)
    painter.drawEllipse(at, 0.6 * size, 0.6 * size)
    painter.restore()


def paint_problem(painter: QPainter, at: QPointF, look: Colors, grade: str, size: float = 7.0) -> None:
    """Red for what is serious, amber for any other broken limit, and a ring for a slight one."""
    if grade == "slight":
        paint_slight(painter, at, look, size)
    else:
        paint_warning(painter, at, look if grade == "serious" else replace(look, bad=look.warning), size)


def paint_padlock(painter: QPainter, at: QPointF, color: QColor) -> None:
    painter.setPen(QPen(color, 1.3))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRoundedRect(QRectF(at.x() - 2.3, at.y() - 5, 4.6, 7), 2.3, 2.3)
    painter.fillRect(QRectF(at.x() - 4, at.y() - 1, 8, 6), color)


def paint_hatch(painter: QPainter, box: QRectF, color: QColor) -> None:
    """Real lines: Qt's pattern brushes become coarse bitmaps on paper."""
    painter.save()
    painter.setClipRect(box, Qt.ClipOperation.IntersectClip)
    painter.setPen(QPen(color, 0.8))
    rise = box.height()
    starts = range(int(box.left() - rise), int(box.right()), 7)
    painter.drawLines([QLineF(x, box.bottom(), x + rise, box.top()) for x in starts])
    painter.restore()


def paint_target(painter: QPainter, at: QPointF, color: QColor) -> None:
    """An arrowhead that points left at a level."""
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(color)
    painter.drawPolygon(QPolygonF([at, at + QPointF(7, -4), at + QPointF(7, 4)]))


@dataclass(frozen=True)
class Key:
    """One entry of a legend."""

    shape: Literal["bar", "hollow", "line", "dashes", "dots", "beads", "hatch", "shade", "target"]
    color: QColor
    text: str

    def pen(self) -> QPen:
        if self.shape == "beads":
            return QPen(self.color, _BEAD, Qt.PenStyle.DotLine, Qt.PenCapStyle.RoundCap)
        styles = {"dashes": Qt.PenStyle.DashLine, "dots": Qt.PenStyle.DotLine}
        return QPen(self.color, 1.8 if self.shape == "line" else 1.3, styles.get(self.shape, Qt.PenStyle.SolidLine))


def paint_legend(painter: QPainter, box: QRectF, keys: Sequence[Key], look: Colors) -> float:
    """As many keys as fit in one line. Returns where they end."""
    x, y = box.left(), box.center().y()
    for key in keys:
        width = painter.fontMetrics().horizontalAdvance(key.text)
        if x + _SWATCH + 5 + width > box.right():
            break
        _paint_swatch(painter, QRectF(x, y - 4.5, _SWATCH, 9), key)
        write(painter, QRectF(x + _SWATCH + 5, box.top(), width + 2, box.height()), key.text, look.muted)
        x += _SWATCH + width + 19
    return x


def _paint_swatch(painter: QPainter, box: QRectF, key: Key) -> None:
    painter.setPen(key.pen())
    painter.setBrush(Qt.BrushStyle.NoBrush)
    if key.shape in ("bar", "shade"):
        painter.fillRect(box, key.color if key.shape == "bar" else faded(key.color, 0.35))
    elif key.shape == "hollow":
        painter.drawRect(box)
    elif key.shape == "hatch":
        paint_hatch(painter, box, key.color)
    elif key.shape == "target":
        paint_target(painter, box.center(), key.color)
    else:
        painter.drawLine(QLineF(box.left(), box.center().y(), box.right(), box.center().y()))
