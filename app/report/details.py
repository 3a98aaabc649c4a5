"""The pages after the wall sheet: the figures and charts behind the plan, and what it assumes."""

import math
from collections.abc import Mapping

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QPolygonF

from pumpcore import reporting
from pumpcore.evaluation import Day, Plan
from pumpcore.reporting import Table, demand_basis, problems_of

from ..charts.clock_axis import paint_hours, x_of
from ..charts.drawing.levels import compared, level_keys, paint_levels
from ..charts.drawing.prices import paint_price_shade, paint_price_strip, price_spans, strip_lines, usual_pump
from ..charts.plan import figures, sheets
from ..state.asset_order import by_name
from ..widgets import formatting
from ..widgets.marks import RIGHT, Key, paint_legend, write
from ..widgets.text import tr
from ..widgets.theme import PAPER
from .flow import Section, font, name_width, table_section, text_section
from .wall_sheet import AXIS_HEIGHT, NOTE_LINES, RIGHT_MARGIN, note_lines

_MOST_PROBLEMS = 100
_JUNCTIONS = 8
_LEGEND = 16


def _gutter(plan: Plan, width: float) -> float:
    return min(max(name_width(plan.network.tank_ids), 20), width / 3) + 46


def detail_sections(plan: Plan, width: float, with_tank_charts: bool) -> list[Section]:
    problems = [formatting.message(problem.message) for problem in problems_of(plan)[:_MOST_PROBLEMS]]
    if (unlisted := len(problems_of(plan)) - len(problems)) > 0:
        problems.append(tr("… and {} more, less severe.").format(unlisted))
    long_notes = [plan.scenario.notes] if len(note_lines(plan, width)) > NOTE_LINES else []
    rows_each = 2 if compared(plan) else 1

    def table(figures: Table, rows_together: int = 1, names: Mapping[str, str] | None = None) -> Section:
        sheet = sheets.sheet_of(figures, plan, names)
        return table_section(formatting.message(figures.title), sheet, width, rows_together)

    return [
        text_section(tr("Limits that are broken"), problems, width, "•"),
        text_section(tr("Notes"), long_notes, width),
        table_section(tr("Cost and energy"), sheets.totals(plan), width),
        table(reporting.meter_table(plan)),
        table_section(tr("Pumps"), sheets.pumps(plan), width, rows_each),
        table(reporting.valve_table(plan)),
        table(reporting.source_table(plan), rows_each),
        _power(plan, _gutter(plan, width)),
        *([tank_charts(plan, width)] if with_tank_charts else []),
        table(reporting.tank_table(plan), names={tank: tank for tank in by_name(plan.network, "tank")}),
        table(reporting.turnover_table(plan)),
        table(reporting.source_limit_table(plan)),
        table(reporting.pipe_limit_table(plan)),
        table_section(tr("Lowest pressures"), sheets.lowest_pressures(plan, _JUNCTIONS), width),
        text_section(
            tr("Assumptions and notices"), [*_basis(plan), *map(formatting.message, plan.notices)], width, "•", 10
        ),
    ]


def _power(plan: Plan, gutter: float) -> Section:
    curves = [(plan.day, Key("line", PAPER.text, tr("All pumps")))]
    if base := compared(plan):
        curves.append((base.day, Key("dashes", PAPER.baseline, tr("Own controls"))))
    top = max(float(day.power.sum(axis=1).max(initial=1.0)) for day, _ in curves)
    unit = 10 ** math.floor(math.log10(top)) / 2
    top = math.ceil(1.02 * top / unit) * unit

    band, length = 14 * strip_lines(plan.day), plan.horizon.length

    def steps(area: QRectF, day: Day) -> QPolygonF:
        heights = area.bottom() - area.height() * day.power.sum(axis=1) / top
        return QPolygonF(
            [QPointF(x_of(area, day.times[k + end], length), y) for k, y in enumerate(heights) for end in (0, 1)]
        )

    def paint(painter: QPainter, box: QRectF, items: range) -> None:
        area = box.adjusted(gutter, _LEGEND + band + 1, -RIGHT_MARGIN, -AXIS_HEIGHT)
        spans = price_spans(plan.day, usual_pump(plan.day)[0])
        painter.setFont(font(9))
        paint_legend(painter, QRectF(area.left(), box.top(), area.width(), _LEGEND), [key for _, key in curves], PAPER)
        strip = QRectF(area.left(), area.top() - band - 1, area.width(), band)
        paint_price_strip(painter, strip, spans, length, plan.scenario.currency, PAPER)
        paint_price_shade(painter, area, spans, length, PAPER)
        paint_hours(painter, area, plan.horizon, PAPER)
        for share in (0, 0.5, 1):
            y = area.bottom() - share * area.height()
            painter.setPen(PAPER.grid)
            painter.drawLine(QPointF(area.left(), y), QPointF(area.right(), y))
            text = f"{formatting.compact(share * top)} kW"
            write(painter, QRectF(box.left(), max(y - 8, area.top()), gutter - 4, 12), text, PAPER.muted, RIGHT)
        for day, key in reversed(curves):
            painter.setPen(key.pen())
            painter.drawPolyline(steps(area, day))

    return Section(tr("Power over prices"), range(1), 110, paint, head=_LEGEND + band + 1, foot=AXIS_HEIGHT)


def tank_charts(plan: Plan, width: float) -> Section:
    height, gutter = 56, _gutter(plan, width)
    order = [plan.network.tank_ids.index(tank) for tank in by_name(plan.network, "tank")]

    def paint(painter: QPainter, box: QRectF, items: range) -> None:
        area = box.adjusted(gutter, _LEGEND, -RIGHT_MARGIN, -AXIS_HEIGHT)
        painter.setFont(font(9))
        paint_legend(painter, QRectF(area.left(), box.top(), area.width(), _LEGEND), level_keys(plan, PAPER), PAPER)
        paint_hours(painter, area, plan.horizon, PAPER)
        for row, tank in enumerate(order[item] for item in items):
            lane = QRectF(area.left(), area.top() + row * height + 3, area.width(), height - 6)
            painter.setFont(font(10, bold=True))
            name = QRectF(box.left(), lane.top(), gutter - 8, lane.height())
            write(painter, name, plan.network.tank_ids[tank], PAPER.text)
            painter.setFont(font(9))
            paint_levels(painter, lane, plan, tank, PAPER)

    return Section(
        tr("Tanks through the plan") if plan.horizon.several_days else tr("Tanks through the day"),
        range(len(plan.network.tanks)),
        height,
        paint,
        head=_LEGEND,
        foot=AXIS_HEIGHT,
    )


def _basis(plan: Plan) -> list[str]:
    scenario, network = plan.scenario, plan.network
    title = " ".join(network.title.split())[:200]
    lines = [tr("Model: {}").format(f"{network.name} ({title})" if title else network.name)]
    lines += filter(None, [figures.calm_line(plan), *figures.background_lines(plan)])
    lines.append(formatting.message(demand_basis(network, scenario)))
    if unmeasured := [tank for tank in by_name(network, "tank") if tank not in scenario.levels]:
        lines.append(tr("These tanks start at the model's level, not a measured one: {}").format(", ".join(unmeasured)))
    own, check = network.times.hydraulic_step, scenario.limits.check_step
    lines.append(tr("Every figure comes from simulating the exported model in EPANET."))
    if 0 < check < own:
        lines.append(tr("The limits were also checked at a step of {}.").format(formatting.duration(check)))
    return lines
