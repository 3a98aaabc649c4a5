"""The guards on the wall sheet, as set points for the control system: a row for each pump."""

from itertools import zip_longest

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from pumpcore.evaluation import Guard, Plan

from ..charts.plan import guard_words
from ..state.asset_order import AssetOrder
from ..widgets import formatting
from ..widgets.marks import write
from ..widgets.text import tr, unbroken
from ..widgets.theme import PAPER
from .flow import Section, font, name_width, rule, text_section, wrap


def guard_sections(plan: Plan, width: float, size: int) -> list[Section]:
    if plan.keeps_controls:
        return []
    if not plan.guards:
        none = tr("This plan has no guards. Nothing overrides the timetable when a tank runs low or is full.")
        return [text_section(tr("Guards"), [none], width, size=size)]
    guarded = {guard.pump for guard in plan.guards}
    pumps, height = [pump for pump in AssetOrder().timetabled(plan) if pump in guarded], size + 3.5
    headings = tr("Pump"), tr("Start when"), tr("Stop when")
    if guarded.intersection(plan.scenario.valves):
        headings = tr("Pump, valve"), tr("Start or open when"), tr("Stop or shut when")
    name = min(name_width([*pumps, headings[0]], size) + 4, width / 4)
    half = (width - name) / 2

    def cell(pump: str, action: str) -> list[str]:
        own = [_words(plan, guard) for guard in plan.guards if (guard.pump, guard.action) == (pump, action)]
        together = wrap(unbroken(tr("; or ").join(own)) or formatting.MISSING, half - 8, size)
        apart = [
            line
            for k, words in enumerate(own)
            for line in wrap(unbroken(tr("or {}").format(words) if k else words), half - 8, size)
        ]
        return apart if own and len(apart) <= len(together) else together

    lines = [
        line for pump in pumps for line in zip_longest([pump], cell(pump, "start"), cell(pump, "stop"), fillvalue="")
    ]

    def paint_line(painter: QPainter, line: QRectF, texts: tuple[str, ...], heading: bool) -> None:
        for text, left, room in zip(texts, (0, name, name + half), (name - 4, half, half), strict=True):
            painter.setFont(font(size, bold=heading or not left))
            write(painter, QRectF(line.left() + left, line.top(), room, height), text, PAPER.text)

    def paint(painter: QPainter, box: QRectF, items: range) -> None:
        line = QRectF(box.left(), box.top(), box.width(), height)
        paint_line(painter, line, headings, heading=True)
        for item in items:
            if lines[item][0]:
                rule(painter, line)
            line = line.translated(0, height)
            paint_line(painter, line, lines[item], heading=False)

    remark = tr("Set points for the control system. None acts on the planned day")
    table = Section(tr("Guards"), range(len(lines)), height, paint, head=height, remark=remark)
    return [table, text_section("", guard_words.interlocks(plan), width, size=size)]


def _words(plan: Plan, guard: Guard) -> str:
    words = f"{guard_words.trigger(guard)} {formatting.quantity(guard.value, guard.unit(plan.network))}"
    speed = tr("run at {}").format(formatting.speed(guard.speed)) if guard.speed not in (0, 1) else ""
    return ", ".join(filter(None, (words, guard_words.conditions(guard, plan.network), speed)))
