"""The map's small buttons. Their signs are drawn, so they follow the theme and need no font or icon set."""

from PySide6.QtCore import QPointF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QToolButton

_STROKES: dict[str, list[list[tuple[float, float]]]] = {
    "in": [[(-5, 0), (5, 0)], [(0, -5), (0, 5)]],
    "out": [[(-5, 0), (5, 0)]],
    "fit": [[(6 * x, 2.5 * y), (6 * x, 6 * y), (2.5 * x, 6 * y)] for x in (-1, 1) for y in (-1, 1)],
    "legend": [[(x, y), (x + width, y)] for y in (-4, 0, 4) for x, width in ((-6, 0.5), (-2, 8))],
    "close": [[(-3.5, -3.5), (3.5, 3.5)], [(-3.5, 3.5), (3.5, -3.5)]],
    "play": [[(-3, -5), (5, 0), (-3, 5), (-3, -5)]],
    "pause": [[(x, -5), (x + 1.5, -5), (x + 1.5, 5), (x, 5), (x, -5)] for x in (-3.5, 2)],
}


class GlyphButton(QToolButton):
    def __init__(self, glyph: str, name: str) -> None:
        super().__init__()
        self.setAutoRaise(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.set_glyph(glyph, name)

    def set_glyph(self, glyph: str, name: str) -> None:
        self._strokes = _STROKES[glyph]
        self.setToolTip(name)
        self.setAccessibleName(name)
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(24, 24)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        ink = self.palette().buttonText().color()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(self.width() / 2, self.height() / 2)
            painter.setPen(QPen(ink, 1.6, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin))
            painter.setBrush(ink)
            for stroke in self._strokes:
                shape = QPolygonF([QPointF(*point) for point in stroke])
                (painter.drawPolygon if stroke[0] == stroke[-1] else painter.drawPolyline)(shape)
