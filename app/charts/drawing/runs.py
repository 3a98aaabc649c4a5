"""A pump's runs as bars."""

from collections.abc import Iterable

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from pumpcore.clock import DAY
from pumpcore.evaluation import Plan
from pumpcore.scenario import Horizon, Run, Window, wrapped

from ...widgets import formatting
from ...widgets.marks import CENTER, first_that_fits, paint_hatch, paint_padlock, write
from ...widgets.text import tr
from ...widgets.theme import Colors, faded
from ..clock_axis import span_rect
from .prices import usual_pump


def runs_of(plan: Plan, pump: str) -> tuple[Run, ...]:
    """The pump's timetable or, if it has none, what its own controls made it do."""
    return plan.schedule.runs.get(pump, plan.observed.runs.get(pump, ()))


def on_own_controls(plan: Plan, pump: str) -> bool:
    return plan.keeps_controls or pump not in plan.schedule.runs


def setting_of(plan: Plan, pump: str, speed: float) -> str:
    """A pump's speed, or the flow that a valve is set to. Nothing for one that is simply on, or open."""
    if pump not in plan.scenario.valves:
        return formatting.speed(speed) if speed != 1 else ""
    flow = None if on_own_controls(plan, pump) else plan.actuators[pump].flow(speed, plan.network.units.flow)
    return formatting.measure(flow.value, flow.unit, flow.decimals or 0) if flow else ""


def price_column(plan: Plan, pump: str) -> int:
    """Whose prices lie behind a lane. A valve pays none, and shows the usual ones."""
    return usual_pump(plan.day)[0] if pump in plan.scenario.valves else plan.network.pump_ids.index(pump)


def run_times(run: Run, horizon: Horizon, joined: bool) -> str:
    """In a day with two ends, the last run has no stop: the next plan says when that is."""
    if run.stop - run.start == horizon.length:
        return tr("all day") if horizon.length + horizon.jump == DAY else tr("throughout")
    start = formatting.clock_in(horizon, run.start)
    if run.stop == horizon.length and not joined:
        return tr("from {}").format(start)
    stop = run.stop % horizon.length or horizon.length
    return f"{start}–{(formatting.when if run.stop - run.start >= DAY else formatting.clock_in)(horizon, stop)}"


def run_boxes(lane: QRectF, run: Run, length: int) -> list[QRectF]:
    """One box, or two for a run that passes the end of the day. None is too thin to see."""
    boxes = [span_rect(lane, start, stop, length) for start, stop in wrapped(run.start, run.stop, length)]
    return [box.adjusted(0, 0, max(1.5 - box.width(), 0), 0) for box in boxes]


def paint_run(
    painter: QPainter,
    lane: QRectF,
    run: Run,
    horizon: Horizon,
    look: Colors,
    *,
    joined: bool,
    setting: str,
    hollow: bool = False,
    locked: bool = False,
) -> None:
    boxes = run_boxes(lane, run, horizon.length)
    painter.setPen(QPen(look.accent, 1.2) if hollow else QPen(look.surface, 0.6))
    painter.setBrush(look.surface if hollow else look.accent)
    for box in boxes:
        painter.drawRoundedRect(box, 2, 2)
    ink, room = look.accent if hollow else look.on_accent, max(boxes, key=QRectF.width)
    if locked:
        wide = room.width() >= 13
        at = QPointF(room.left() + 7 if wide else room.right() + 6, room.center().y())
        paint_padlock(painter, at, ink if wide else look.text)
        room = room.adjusted(12, 0, 0, 0)
    times = run_times(run, horizon, joined)
    texts = (f"{times} · {setting}", setting) if setting else (times,)
    if room.height() >= painter.fontMetrics().ascent():
        write(painter, room, first_that_fits(painter, room.width() - 4, *texts), ink, CENTER)


def paint_outages(painter: QPainter, lane: QRectF, windows: Iterable[Window], horizon: Horizon, look: Colors) -> None:
    for window in windows:
        for start, stop in horizon.spans(window):
            paint_hatch(painter, span_rect(lane, start, stop, horizon.length), faded(look.muted, 0.7))


def paint_must_run(painter: QPainter, lane: QRectF, windows: Iterable[Window], horizon: Horizon, look: Colors) -> None:
    painter.setPen(QPen(look.text, 1.3, Qt.PenStyle.DotLine))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for window in windows:
        for start, stop in horizon.spans(window):
            painter.drawRect(span_rect(lane, start, stop, horizon.length))
