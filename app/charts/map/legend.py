"""The map's legend: a column at its left edge."""

from collections.abc import Callable

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QFontMetrics, QPainter, QPen

from ...widgets.marks import paint_warning, write
from ...widgets.text import tr
from ...widgets.theme import Colors, faded
from . import symbols
from .colouring import Colouring
from .geometry import Geometry

_INDENT = 30
_Entry = tuple[str, Callable[[QPainter], None] | None]


def _symbol_entries(geometry: Geometry, look: Colors, faults: bool) -> list[_Entry]:
    network = geometry.network
    entries: list[tuple[object, _Entry]] = [
        (network.pumps, (tr("Pump on"), lambda painter: symbols.paint_pump(painter, look, True))),
        (network.pumps, (tr("Pump off"), lambda painter: symbols.paint_pump(painter, look, False))),
        (network.tanks, (tr("Tank, filling"), lambda painter: symbols.paint_tank(painter, look, 0.6, 1))),
        (geometry.reservoirs, (tr("Reservoir"), lambda painter: symbols.paint_reservoir(painter, look))),
        (geometry.valves, (tr("Valve"), lambda painter: symbols.paint_valve(painter, look))),
        (faults, (tr("Limit broken"), lambda painter: paint_warning(painter, QPointF(), look, 8))),
    ]
    return [entry for present, entry in entries if present]


def _class_entries(colouring: Colouring, look: Colors) -> list[_Entry]:
    def stroke(pen: QPen) -> Callable[[QPainter], None]:
        def paint(painter: QPainter) -> None:
            painter.setPen(pen)
            painter.drawLine(QLineF(-9, 0, 9, 0))

        return paint

    classes = zip(colouring.labels(), colouring.colours(look), colouring.weights(), strict=True)
    return [
        (colouring.title, None),
        *((text, stroke(QPen(color, 2.5 + 3 * weight))) for text, color, weight in classes),
    ]


def legend_width(metrics: QFontMetrics) -> int:
    """The same whatever the legend lists, so that the map does not jump."""
    return _INDENT + max(metrics.horizontalAdvance(text) for text in (tr("Limit broken"), tr("Tank, filling"))) + 14


def paint_map_legend(
    painter: QPainter, height: int, geometry: Geometry, colouring: Colouring | None, faults: bool, look: Colors
) -> None:
    entries = [*(_class_entries(colouring, look) if colouring else ()), *_symbol_entries(geometry, look, faults)]
    metrics = painter.fontMetrics()
    line = min(max((height - 16) / max(len(entries), 1), metrics.height() - 1), metrics.height() + 4)
    entries = entries[: int((height - 14) / line + 0.01)]
    box = QRectF(4.5, 4.5, legend_width(metrics) - 6, line * len(entries) + 6)
    painter.setPen(look.grid)
    painter.setBrush(faded(look.surface, 0.92))
    painter.drawRoundedRect(box, 4, 4)
    for row, (text, paint) in enumerate(entries):
        cell = QRectF(box.left(), box.top() + 3 + row * line, box.width() - 2, line)
        write(painter, cell.adjusted(_INDENT if paint else 6, 0, 0, 0), text, look.muted if paint else look.text)
        if paint:
            painter.save()
            painter.translate(cell.left() + _INDENT / 2, cell.center().y())
            painter.scale(0.75, 0.75)
            paint(painter)
            painter.restore()
