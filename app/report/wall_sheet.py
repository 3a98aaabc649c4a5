"""The part of the printed plan that hangs on the control room's wall."""

import math

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from pumpcore.clock import DAY, HOUR
from pumpcore.evaluation import CALL_MARGIN, Plan, accepted_faults, call_level, cautions, level_at, switching_list

from ..charts.clock_axis import hour_ticks, paint_hours
from ..charts.drawing import runs
from ..charts.drawing.prices import paint_price_shade, paint_price_strip, price_spans, strip_lines, usual_pump
from ..charts.plan import figures
from ..state.run_edits import bars
from ..widgets import formatting
from ..widgets.marks import RIGHT, Key, paint_legend, write
from ..widgets.text import tr
from ..widgets.theme import PAPER
from .flow import LINE, Section, font, name_width, rule, text_section, wrap
from .guards import guard_sections

SIGN_OFF_HEIGHT = 92
NOTE_LINES = 3
AXIS_HEIGHT = 18
RIGHT_MARGIN = 18
_SIZES = (13, 12, 11, 10, 9, 8)
_EASY = 10
"""A size of type that is easy to read, and wastes no paper."""


def wall_sections(plan: Plan, width: float, room: float) -> list[Section]:
    """In the largest type with which they fit the room.

    If none does, the levels go on to the next page. If that is not enough, so does the switching list: the guards
    are always the first to be entered.
    """
    layouts = [
        (
            [_headline(plan, width), *_timetable(plan, width, size)],
            [_switching(plan, width, size)],
            guard_sections(plan, width, min(size, _EASY)),
            [_levels(plan, width, min(size, _EASY))],
        )
        for size in _SIZES
    ]
    for count in (4, 3):
        for parts in layouts:
            if sum(section.height for part in parts[:count] for section in part if section.items) <= room:
                return [section for part in parts for section in part]
    (headline, *timetable), switching, guards, levels = layouts[_SIZES.index(_EASY)]
    return [headline, *guards, *timetable, *switching, *levels]


def day_text(plan: Plan) -> str:
    start = formatting.clock(plan.observed.start)
    date = formatting.date(plan.scenario.date) if plan.scenario.date else tr("Date: ______________")
    return tr("{} · 24 hours from {}").format(date, start)


def _headline(plan: Plan, width: float) -> Section:
    titles = wrap(tr("Pump plan: {}").format(plan.network.name), width, 22, bold=True)[:2]
    lines = [(title, 22, True, 28) for title in titles]
    lines.append((day_text(plan), 13, False, 22))
    result = " · ".join(filter(None, [figures.status_line(plan), figures.cost_line(plan), figures.saving_line(plan)]))
    lines += [(line, 14, True, 20) for line in wrap(result, width, 14, bold=True)]
    lines += [(line, 12, False, 17) for line in wrap(figures.margin_line(plan), width, 12)]
    unusual = " ".join(map(formatting.message, cautions(plan.network, plan.scenario)))
    lines += [(line, 11, True, 15) for line in wrap(unusual, width, 11, bold=True)]
    for fault in accepted_faults(plan):
        lines += [(line, 10, True, 14) for line in wrap(formatting.message(fault), width, 10, bold=True)]
    basis = " ".join(filter(None, [figures.saving_basis(plan), *figures.tariff_lines(plan)]))
    lines += [(line, 9, False, 13) for line in wrap(basis, width, 9)]

    def paint(painter: QPainter, box: QRectF, items: range) -> None:
        top = box.top()
        for text, size, bold, height in lines:
            painter.setFont(font(size, bold))
            write(painter, QRectF(box.left(), top, box.width() + 20, height), text, PAPER.text)
            top += height

    return Section("", range(1), sum(height for *_, height in lines), paint)


def _timetable(plan: Plan, width: float, size: int) -> list[Section]:
    names, origin, currency = plan.network.pump_ids, plan.observed.start, plan.scenario.currency
    idle = [name for name in names if not runs.runs_of(plan, name) and not plan.scenario.setup(name).unavailable]
    idle = idle if size <= 10 and 2 < len(idle) < len(names) else []
    shown = [k for k, name in enumerate(names) if name not in idle]
    text, height = min(size, 11), 2 * size - 3
    band, (usual, alike) = 14 * strip_lines(plan.day), usual_pump(plan.day)
    gutter = min(max(name_width(names, text), 48 if band == 14 else 80), width / 3)
    hollow, joined = [runs.on_own_controls(plan, name) for name in names], not plan.scenario.limits.operating
    keys = [
        (not all(hollow), Key("bar", PAPER.text, tr("Planned run"))),
        (any(hollow), Key("hollow", PAPER.text, tr("Left to its controls"))),
        (any(s.unavailable for s in plan.scenario.pumps.values()), Key("hatch", PAPER.muted, tr("Out of service"))),
        (True, Key("shade", PAPER.price, tr("Darker is more expensive"))),
    ]

    def paint(painter: QPainter, box: QRectF, items: range) -> None:
        area = QRectF(
            box.left() + gutter, box.top() + band + 3, box.width() - gutter - RIGHT_MARGIN, len(items) * height
        )
        painter.setFont(font(9))
        strip = QRectF(area.left(), box.top() + 2, area.width(), band)
        paint_price_strip(painter, strip, price_spans(plan.day, usual), currency, PAPER)
        title = tr("Price") if alike else tr("Price*")
        write(painter, QRectF(box.left(), strip.top(), gutter, band), title, PAPER.muted)
        paint_hours(painter, area, origin, PAPER)
        legend = QRectF(area.left(), area.bottom() + AXIS_HEIGHT, area.width(), 12)
        legend.setLeft(paint_legend(painter, legend, [key for wanted, key in keys if wanted], PAPER))
        write(painter, legend, "" if alike else tr("* of pump {}").format(names[usual]), PAPER.muted, RIGHT)
        for row, item in enumerate(items):
            index, lane = shown[item], QRectF(area.left(), area.top() + row * height, area.width(), height)
            paint_price_shade(painter, lane, price_spans(plan.day, index), PAPER)
            runs.paint_outages(painter, lane, plan.scenario.setup(names[index]).unavailable, origin, PAPER)
            rule(painter, lane.adjusted(-gutter, 0, 0, 0))
            painter.setFont(font(text, bold=True))
            write(painter, QRectF(box.left(), lane.top(), gutter - 4, height), names[index], PAPER.text)
            painter.setFont(font(min(size - 1, 10)))
            track = lane.adjusted(0, height / 7, 0, -height / 7)
            for bar in bars(runs.runs_of(plan, names[index]), (), origin, joined):
                runs.paint_run(painter, track, bar.run, origin, PAPER, joined=joined, hollow=hollow[index])

    chart = Section(tr("Timetable"), range(len(shown)), height, paint, head=band + 3, foot=AXIS_HEIGHT + 12)
    return [chart, text_section("", [tr("Off all day: {}").format(", ".join(idle))] if idle else [], width, size=9)]


def _switching(plan: Plan, width: float, size: int) -> Section:
    switches, origin = switching_list(plan), plan.observed.start
    if not switches:
        return text_section(tr("Switching list"), [tr("Nothing to switch: every pump is left to its controls.")], width)
    times = [formatting.clock(origin + s.time) + "⁺" * (origin + s.time >= DAY) for s in switches]
    actions = [formatting.message(switch.action) for switch in switches]
    widths = [size + 7, *(name_width(texts, size) for texts in (times, [s.asset for s in switches]))]
    needed = sum(widths) + name_width(actions, size)
    columns, height = min(max(int(width // (needed + 4)), 1), 4, math.ceil(len(switches) / 5)), 1.5 * size + 1

    def paint(painter: QPainter, box: QRectF, items: range) -> None:
        rows, column_width = math.ceil(len(items) / columns), box.width() / max(columns, 2 if needed < width / 2 else 1)
        for k, item in enumerate(items):
            switch, (column, row) = switches[item], divmod(k, rows)
            line = QRectF(box.left() + column * column_width, box.top() + row * height, column_width - 8, height)
            painter.setPen(QPen(PAPER.text, 0.9))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(QRectF(line.left() + 0.5, line.center().y() - (size - 1) / 2, size - 1, size - 1))
            cells = (times[item], True), (switch.asset, False), (actions[item], bool(switch.speed))
            for cell, (text, bold) in enumerate(cells):
                painter.setFont(font(size, bold))
                write(painter, line.adjusted(sum(widths[: cell + 1]), 0, 8, 0), text, PAPER.text)
            rule(painter, line)

    title = tr("Expected switching") if plan.keeps_controls else tr("Switching list")
    remarks = [tr("The model's own controls do this") if plan.keeps_controls else tr("Read down each column")]
    remarks += [tr("⁺ after midnight")] if times[-1].endswith("⁺") else []
    return Section(title, range(len(switches)), height, paint, columns=columns, remark=" · ".join(remarks))


def _levels(plan: Plan, width: float, size: int) -> Section:
    unit, origin, line = plan.network.units.length, plan.observed.start, size + 3.5
    words = tr("expected"), tr("call if below")
    name, gutter = min(name_width(plan.network.tank_ids, size), width / 3), name_width(list(words), size - 1)
    for hours in (2, 3, 4, 6):
        times = [0, *(time for time in hour_ticks(origin, hours) if HOUR // 2 < time < DAY - HOUR // 2), DAY]
        labels = [formatting.clock(origin + time, short=True) for time in times]
        cell = (width - name - gutter) / len(times)
        if cell >= name_width(labels, size - 1) - 2:
            break

    def paint_values(painter: QPainter, row: QRectF, texts: list[str]) -> None:
        for k, text in enumerate(texts):
            write(
                painter, QRectF(row.left() + name + gutter + k * cell, row.top(), cell, line), text, PAPER.text, RIGHT
            )

    def paint(painter: QPainter, box: QRectF, items: range) -> None:
        row = QRectF(box.left(), box.top(), box.width(), line)
        painter.setFont(font(size - 1, bold=True))
        paint_values(painter, row, labels)
        for tank in items:
            rule(painter, row)
            painter.setFont(font(size, bold=True))
            write(painter, QRectF(row.left(), row.bottom(), name, 2 * line), plan.network.tank_ids[tank], PAPER.text)
            expected = [level_at(plan.day, tank, time) for time in times]
            calls = [call_level(plan, plan.network.tank_ids[tank], time) for time in times]
            for word, levels, bold in ((words[0], expected, False), (words[1], calls, True)):
                row = row.translated(0, line)
                painter.setFont(font(size - 1, bold))
                write(painter, row.adjusted(name, 0, 0, 0), word, PAPER.text)
                painter.setFont(font(size, bold))
                paint_values(painter, row, [formatting.number(unit.from_si(level)) for level in levels])

    remark = tr("Call level: {} of the range under the expected level, or half way to the floor")
    title, remark = tr("Tank levels ({})").format(unit.name), remark.format(formatting.percent(CALL_MARGIN))
    if plan.margin and plan.margin.held:
        remark = tr("Call levels: what the tank reaches with demand up to {} higher or lower")
        remark = remark.format(formatting.share(plan.margin.held))
    return Section(title, range(len(plan.network.tanks)), 2 * line, paint, head=line, remark=remark)


def note_lines(plan: Plan, width: float) -> list[str]:
    return wrap(plan.scenario.notes.strip(), width - 56)


def paint_sign_off(painter: QPainter, box: QRectF, plan: Plan) -> None:
    """The notes, with lines left for more, and the signatures."""
    notes = note_lines(plan, box.width())
    if len(notes) > NOTE_LINES:
        notes[NOTE_LINES - 1 :] = [tr("… The notes are given in full under Details.")]
    line = QRectF(box.left() + 56, box.top() + 10, box.width() - 56, LINE + 1)
    painter.setFont(font(13, bold=True))
    write(painter, QRectF(box.left(), line.top(), 54, line.height()), tr("Notes"), PAPER.text)
    painter.setFont(font())
    for row in range(NOTE_LINES):
        write(painter, line.adjusted(0, 0, 20, 0), notes[row] if row < len(notes) else "", PAPER.text)
        rule(painter, line)
        line = line.translated(0, line.height())
    for k, word in enumerate((tr("Prepared by"), tr("Approved by"), tr("Date and time"))):
        cell = QRectF(box.left() + k * (box.width() + 12) / 3, box.bottom() - LINE - 2, (box.width() - 24) / 3, LINE)
        write(painter, cell, word, PAPER.text)
        rule(painter, cell.adjusted(painter.fontMetrics().horizontalAdvance(word) + 5, 0, 0, 0), 0.8)
