"""Each tank's level within its limits."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from pumpcore.evaluation import Plan
from pumpcore.operations import level_at

from ...widgets import formatting, theme
from ...widgets.marks import Key, scaled, write
from ...widgets.text import tr
from ..drawing.levels import compared, level_keys, measured_key, paint_levels
from .plan_chart import LaneChart

if TYPE_CHECKING:
    from pumpcore.readings import Track


class TankChart(LaneChart):
    def __init__(self) -> None:
        self.tracks: Mapping[str, Track] = {}
        """The measured levels, by tank."""
        super().__init__(tr("Tank levels"), "tank", heights=(46, 400), prices=False)

    def set_tracks(self, tracks: Mapping[str, Track]) -> None:
        self.tracks = tracks
        self.viewport().update()

    def why_empty(self, plan: Plan) -> str:
        return "" if plan.network.tanks else tr("This model has no tanks.")

    def keys(self, plan: Plan) -> Sequence[Key]:
        first, *rest = level_keys(plan, theme.colors())
        return [first, measured_key(theme.colors()), *rest] if self.tracks else [first, *rest]

    def paint_lane(self, painter: QPainter, lane: QRectF, plan: Plan, index: int) -> None:
        look, line = theme.colors(), painter.fontMetrics().height()
        name = QRectF(8, lane.center().y() - line, lane.left() - 60, line)
        self.paint_title(painter, name, index)
        painter.setFont(scaled(self.font(), 0.85))
        if self.time is not None:
            level = formatting.quantity(level_at(plan.day, index, self.time), plan.network.units.length)
            write(painter, name.translated(0, line), level, look.accent)
        track = self.tracks.get(self.names[index])
        measured = (track.times, track.levels) if track else None
        paint_levels(painter, lane.adjusted(0, 3, 0, -3), plan, index, look, measured)

    def describe(self, point: QPointF) -> Sequence[str]:
        index, plan, time = self.lane_at(point), self.plan, max(self.time_at(point), 0)
        if index is None or plan is None:
            return ()
        length, bounds = plan.network.units.length, plan.bounds
        values = [(tr("Level"), level_at(plan.day, index, time))]
        if track := self.tracks.get(self.names[index]):
            values.append((tr("Measured"), track.at(time)))
        if baseline := compared(plan):
            values.append((tr("Own controls"), level_at(baseline.day, index, time)))
        values += [(tr("Floor"), bounds.floor[index]), (tr("Ceiling"), bounds.ceiling[index])]
        values.append((tr("End target"), bounds.end_level[index]))
        return [
            tr("Tank {} at {}").format(self.title(index), self.clock(time)),
            *(f"{name}: {formatting.quantity(value, length)}" for name, value in values if math.isfinite(value)),
            *(
                formatting.message(v.message)
                for v in plan.violations
                if (v.asset_kind, v.asset) == ("tank", self.names[index])
            ),
        ]
