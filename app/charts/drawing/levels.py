"""A tank's level through the day, within its limits."""

import math

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPolygonF

from pumpcore.arrays import Floats, Ints
from pumpcore.evaluation import Day, Plan
from pumpcore.operations import level_at
from pumpcore.reporting import problems_of

from ...widgets import formatting
from ...widgets.marks import RIGHT, Key, paint_hatch, paint_problem, paint_target, write
from ...widgets.text import tr
from ...widgets.theme import Colors, faded
from ..clock_axis import x_of

_BAND_SHADE = 0.22


def _band(plan: Plan) -> tuple[Floats, Floats] | None:
    """The lowest and the highest levels in the cases of the demand margin."""
    margin = plan.margin
    return (
        (margin.lowest, margin.highest) if margin and margin.lowest is not None and margin.highest is not None else None
    )


def level_keys(plan: Plan, look: Colors) -> list[Key]:
    held = plan.margin.held if plan.margin else 0.0
    return [
        Key("line", look.accent, tr("Level")),
        *([Key("shade", look.accent, tr("Demand ±{}").format(formatting.share(held)))] if _band(plan) else []),
        *([Key("dashes", look.baseline, tr("Own controls"))] if compared(plan) else []),
        Key("hatch", look.bad, tr("Outside the limits")),
        Key("target", look.text, tr("End target")),
    ]


def measured_key(look: Colors) -> Key:
    return Key("beads", look.text, tr("Measured"))


def _paint_measured(painter: QPainter, points: list[QPointF], look: Colors) -> None:
    """Each reading is a dot, so a gap shows as one."""
    painter.setPen(measured_key(look).pen())
    painter.drawPoints(QPolygonF([point for point in points if math.isfinite(point.y())]))


def compared(plan: Plan) -> Plan | None:
    """The baseline, where it is something other than the plan."""
    return None if plan.keeps_controls else plan.baseline


def paint_levels(
    painter: QPainter, box: QRectF, plan: Plan, index: int, look: Colors, measured: tuple[Ints, Floats] | None = None
) -> None:
    """The box spans the tank's range, whose ends are written to the left of it. `measured` is (times, levels)."""
    tank, bounds, length = plan.network.tanks[index], plan.bounds, plan.network.units.length

    def heights(levels: Floats) -> Floats:
        return box.bottom() - box.height() * np.clip((levels - tank.min_level) / (tank.span or 1.0), 0.0, 1.0)

    def y_of(level: float) -> float:
        return float(heights(np.array(level)))

    def trace(day: Day) -> list[QPointF]:
        across = box.left() + box.width() * day.times / plan.schedule.length
        return list(map(QPointF, across.tolist(), heights(day.levels[:, index]).tolist()))

    line = trace(plan.day)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(faded(look.water, 0.12 if _band(plan) else 0.25))
    painter.drawPolygon(QPolygonF([box.bottomLeft(), *line, QPointF(line[-1].x(), box.bottom())]))
    if plan.margin and (band := _band(plan)):
        across = (box.left() + box.width() * plan.margin.times / plan.schedule.length).tolist()
        low, high = (list(map(QPointF, across, heights(levels[:, index]).tolist())) for levels in band)
        painter.setBrush(faded(look.accent, _BAND_SHADE))
        painter.drawPolygon(QPolygonF([*low, *reversed(high)]))
    for limit, edge in ((bounds.floor[index], box.bottom()), (bounds.ceiling[index], box.top())):
        y = y_of(limit)
        if abs(y - edge) > 0.3:
            paint_hatch(painter, QRectF(box.left(), min(y, edge), box.width(), abs(y - edge)), faded(look.bad, 0.6))
            painter.setPen(faded(look.bad, 0.8))
            painter.drawLine(QLineF(box.left(), y, box.right(), y))
    painter.setPen(look.border)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(box)
    if baseline := compared(plan):
        painter.setPen(Key("dashes", look.baseline, "").pen())
        painter.drawPolyline(QPolygonF(trace(baseline.day)))
    painter.setPen(Key("line", look.accent, "").pen())
    painter.drawPolyline(QPolygonF(line))
    if measured is not None:
        across = (box.left() + box.width() * measured[0] / plan.horizon.length).tolist()
        _paint_measured(painter, list(map(QPointF, across, heights(measured[1]).tolist())), look)
    if math.isfinite(bounds.end_level[index]):
        paint_target(painter, QPointF(box.right() + 1, y_of(bounds.end_level[index])), look.text)
    for problem in problems_of(plan):
        fault = problem.violations[0]
        if (fault.asset_kind, fault.asset) == ("tank", tank.id):
            y = y_of(level_at(plan.day, index, min(fault.time, plan.day.times[-1])))
            at = QPointF(
                min(x_of(box, fault.time, plan.schedule.length), box.right() - 8),
                min(max(y, box.top() + 8), box.bottom() - 7),
            )
            paint_problem(painter, at, look, problem.grade)
    height = painter.fontMetrics().height()
    for level, top in ((tank.max_level, box.top() - 2), (tank.min_level, box.bottom() - height + 2)):
        write(
            painter, QRectF(box.left() - 64, top, 60, height), formatting.quantity(level, length, 1), look.muted, RIGHT
        )
