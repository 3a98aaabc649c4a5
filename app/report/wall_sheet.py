"""The part of the printed plan that hangs on the control room's wall."""

from functools import cache

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from pumpcore.clock import HOUR
from pumpcore.evaluation import Plan
from pumpcore.reporting import accepted_faults, cautions, demand_basis
from pumpcore.scenario import Horizon, Run

from ..charts.clock_axis import paint_hours
from ..charts.drawing import runs
from ..charts.drawing.prices import paint_price_shade, paint_price_strip, price_spans, strip_lines, usual_pump
from ..charts.plan import figures
from ..state.asset_order import AssetOrder, by_name
from ..state.run_edits import bars
from ..widgets import formatting
from ..widgets.marks import RIGHT, Key, paint_legend, write
from ..widgets.text import tr
from ..widgets.theme import PAPER
from .flow import LINE, Section, font, name_width, rule, text_section, wrap
from .guards import guard_sections
from .printout import Printout
from .switching import changes_section, switching_sections
from .watch import cover_section, levels_section

SIGN_OFF_HEIGHT = 92
NOTE_LINES = 3
AXIS_HEIGHT = 18
RIGHT_MARGIN = 18
_SIZES = (13, 12, 11, 10, 9, 8)
_EASY = 10
"""A size of type that is easy to read, and wastes no paper."""


def wall_sections(printout: Printout, width: float, room: float) -> tuple[list[Section], list[Section]]:
    """What begins on page one, in the largest type with which it fits the room, and what begins on the next page.

    The levels are the first to make way. If that is not enough, the guards come first, to stay on page one.
    """
    plan, headline = printout.plan, _headline(printout, width)

    @cache
    def parts(size: int) -> tuple[list[Section], ...]:
        small = max(min(size, _EASY), size - 2)
        return (
            [*_timetable(printout, width, size), changes_section(printout, width, small)],
            switching_sections(printout, width, size),
            guard_sections(plan, width, small),
            [cover_section(printout, width, small), levels_section(printout, width, small)],
        )

    for count in (4, 3):
        for size in _SIZES:
            first = [headline, *(section for part in parts(size)[:count] for section in part)]
            if sum(section.height for section in first if section.items) <= room:
                return first, [section for part in parts(_EASY)[count:] for section in part]
    timetable, switching, guards, watch = parts(_EASY)
    return [headline, *guards, *timetable, *switching, *watch], []


def day_text(horizon: Horizon) -> str:
    date = formatting.date(horizon.date) if horizon.date else tr("Date: ______________")
    hours = formatting.compact(horizon.length / HOUR)
    return tr("{} · {} hours from {}").format(date, hours, formatting.clock(horizon.start))


def _headline(printout: Printout, width: float) -> Section:
    plan, stamp = printout.plan, name_width([printout.stamp], 11)
    titles = wrap(tr("Pump plan: {}").format(plan.network.name), width - stamp, 22, bold=True)[:2]
    lines = [(title, 22, True, 28) for title in titles]
    days, part = len(plan.horizon.days()), printout.part
    place = f" · {tr('day {} of {}').format(printout.day + 1, days)}" * (days > 1)
    lines.append((day_text(part) + place, 13, days > 1, 22))
    if part.jump:
        before, after = (formatting.clock(part.start + part.jump_at + shift) for shift in (0, part.jump))
        lines.append(
            (tr("The clocks go from {} to {}. All times are true clock times.").format(before, after), 12, True, 17)
        )
    result = " · ".join(filter(None, [figures.status_line(plan), figures.cost_line(plan), figures.saving_line(plan)]))
    lines += [(line, 14, True, 20) for line in wrap(result, width, 14, bold=True)]
    lines += [(line, 12, False, 17) for line in wrap(figures.margin_line(plan), width, 12)]
    unusual = " ".join(map(formatting.message, cautions(plan.network, plan.scenario)))
    lines += [(line, 11, True, 15) for line in wrap(unusual, width, 11, bold=True)]
    for fault in accepted_faults(plan):
        lines += [(line, 10, True, 14) for line in wrap(formatting.message(fault), width, 10, bold=True)]
    basis = " · ".join(filter(None, [figures.saving_basis(plan), *figures.tariff_lines(plan)]))
    for text in (basis, formatting.message(demand_basis(plan.network, plan.scenario))):
        lines += [(line, 9, False, 13) for line in wrap(text, width, 9)]

    def paint(painter: QPainter, box: QRectF, items: range) -> None:
        top = box.top()
        painter.setFont(font(11, bold=True))
        write(painter, QRectF(box.left(), top, box.width(), 28), printout.stamp, PAPER.text, RIGHT)
        for text, size, bold, height in lines:
            painter.setFont(font(size, bold))
            write(painter, QRectF(box.left(), top, box.width() + 20, height), text, PAPER.text)
            top += height

    return Section("", range(1), sum(height for *_, height in lines), paint)


def _timetable(printout: Printout, width: float, size: int) -> list[Section]:
    plan, part, (start, stop) = printout.plan, printout.part, printout.span
    names, currency = list(plan.actuators), plan.scenario.currency

    def runs_on_the_day(name: str) -> list[Run]:
        within = (run for run in runs.runs_of(plan, name) if run.start < stop and run.stop > start)
        return [Run(max(run.start, start) - start, min(run.stop, stop) - start, run.speed) for run in within]

    idle = [
        name
        for name in by_name(plan.network, "pump")
        if not runs_on_the_day(name) and not plan.scenario.setup(name).unavailable
    ]
    idle = idle if size <= 10 and 2 < len(idle) < len(names) else []
    shown = [names.index(name) for name in AssetOrder().timetabled(plan) if name not in idle]
    text, height = min(size, 11), 2 * size - 3
    band, (usual, alike) = 14 * strip_lines(plan.day), usual_pump(plan.day)
    gutter = min(max(name_width(names, text), 48 if band == 14 else 80), width / 3)
    hollow, joined = (
        [runs.on_own_controls(plan, name) for name in names],
        not (plan.scenario.limits.operating or plan.horizon.several_days),
    )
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
        paint_price_strip(painter, strip, price_spans(plan.day, usual, start, stop), part.length, currency, PAPER)
        title = tr("Price") if alike else tr("Price*")
        write(painter, QRectF(box.left(), strip.top(), gutter, band), title, PAPER.muted)
        paint_hours(painter, area, part, PAPER)
        legend = QRectF(area.left(), area.bottom() + AXIS_HEIGHT, area.width(), 12)
        legend.setLeft(paint_legend(painter, legend, [key for wanted, key in keys if wanted], PAPER))
        write(painter, legend, "" if alike else tr("* of pump {}").format(names[usual]), PAPER.muted, RIGHT)
        for row, item in enumerate(items):
            index, lane = shown[item], QRectF(area.left(), area.top() + row * height, area.width(), height)
            prices = price_spans(plan.day, runs.price_column(plan, names[index]), start, stop)
            paint_price_shade(painter, lane, prices, part.length, PAPER)
            runs.paint_outages(painter, lane, plan.scenario.setup(names[index]).unavailable, part, PAPER)
            rule(painter, lane.adjusted(-gutter, 0, 0, 0))
            painter.setFont(font(text, bold=True))
            write(painter, QRectF(box.left(), lane.top(), gutter - 4, height), names[index], PAPER.text)
            painter.setFont(font(min(size - 1, 10)))
            track = lane.adjusted(0, height / 7, 0, -height / 7)
            for bar in bars(runs_on_the_day(names[index]), (), part, joined):
                setting = runs.setting_of(plan, names[index], bar.run.speed)
                runs.paint_run(
                    painter, track, bar.run, part, PAPER, joined=joined, setting=setting, hollow=hollow[index]
                )

    chart = Section(tr("Timetable"), range(len(shown)), height, paint, head=band + 3, foot=AXIS_HEIGHT + 12)
    return [chart, text_section("", [tr("Off all day: {}").format(", ".join(idle))] if idle else [], width, size=9)]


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
