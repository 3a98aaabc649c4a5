"""What the shift watches: the levels to expect and to call at, and how long supply lasts if a station fails."""

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from pumpcore.clock import HOUR
from pumpcore.operations import CALL_MARGIN, Cover, call_level, high_call_level, level_at

from ..charts.clock_axis import hour_ticks
from ..state.asset_order import by_name, natural
from ..widgets import formatting
from ..widgets.marks import RIGHT, write
from ..widgets.text import tr
from ..widgets.theme import PAPER
from .flow import Section, font, name_width, rule, text_section
from .printout import Printout


def levels_section(printout: Printout, width: float, size: int) -> Section:
    plan, part, (start, stop) = printout.plan, printout.part, printout.span
    network, line = plan.network, size + 3
    unit, tanks = network.units.length, by_name(network, "tank")
    words = tr("call if above"), tr("expected"), tr("call if below")
    abouts = [network.descriptions.get(("tank", tank), "") for tank in tanks]
    name = min(max(name_width(tanks, size), min(name_width(abouts, size - 1), width / 8)), width / 3)
    gutter, extremes = (
        name_width(words, size - 1),
        [_extremes(printout, network.tank_ids.index(tank)) for tank in tanks],
    )
    last = name_width([text for own in extremes for text in own], size - 1)
    widest = name_width([formatting.number(unit.from_si(tank.max_level)) for tank in network.tanks], size)
    for hours in (2, 3, 4, 6):
        ticks = (time for time in hour_ticks(part, hours) if HOUR // 2 < time < part.length - HOUR // 2)
        times = [start, *(start + time for time in ticks), stop]
        labels = [formatting.clock(plan.horizon.clock(time), short=True) for time in times]
        cell = (width - name - gutter - last) / len(times)
        if cell >= max(name_width(labels, size - 1), widest) - 2:
            break

    def paint_values(painter: QPainter, row: QRectF, texts: list[str]) -> None:
        for k, text in enumerate(texts):
            box = QRectF(row.left() + name + gutter + k * cell, row.top(), cell, line)
            write(painter, box, text, PAPER.text, RIGHT)

    def paint(painter: QPainter, box: QRectF, items: range) -> None:
        row = QRectF(box.left(), box.top(), box.width(), line)
        painter.setFont(font(size - 1, bold=True))
        paint_values(painter, row, labels)
        for item in items:
            tank, index = tanks[item], network.tank_ids.index(tanks[item])
            rule(painter, row)
            painter.setFont(font(size, bold=True))
            write(painter, QRectF(row.left(), row.bottom() + line, name, line), tank, PAPER.text)
            painter.setFont(font(size - 1))
            write(painter, QRectF(row.left(), row.bottom() + 2 * line, name - 4, line), abouts[item], PAPER.muted)
            levels = (
                [high_call_level(plan, index, time) for time in times],
                [level_at(plan.day, index, time) for time in times],
                [call_level(plan, tank, time) for time in times],
            )
            for word, own, extreme, bold in zip(words, levels, extremes[item], (True, False, True), strict=True):
                row = row.translated(0, line)
                painter.setFont(font(size - 1, bold))
                write(painter, row.adjusted(name, 0, 0, 0), word, PAPER.text)
                painter.setFont(font(size, bold))
                paint_values(painter, row, [formatting.number(unit.from_si(level)) for level in own])
                painter.setFont(font(size - 1))
                write(painter, row, extreme, PAPER.text, RIGHT)

    remark = tr("Call levels: up to {} of the range from the expected level").format(formatting.percent(CALL_MARGIN))
    if plan.margin and plan.margin.held:
        remark = tr("Call levels: what the tank reaches with demand up to {} higher or lower")
        remark = remark.format(formatting.share(plan.margin.held))
    title = tr("Tank levels ({})").format(unit.name)
    return Section(title, range(len(tanks)), 3 * line, paint, head=line, remark=remark)


def _extremes(printout: Printout, tank: int) -> tuple[str, str, str]:
    """For the right of the tank's three rows."""
    plan, (start, stop) = printout.plan, printout.span
    times = plan.day.times.clip(start, stop)
    levels, unit = np.interp(times, plan.day.times, plan.day.levels[:, tank]), plan.network.units.length

    def said(words: str, row: int) -> str:
        time = formatting.clock_in(plan.horizon, times[row])
        return words.format(formatting.number(unit.from_si(levels[row])), time)

    return said(tr("highest {} at {}"), int(levels.argmax())), "", said(tr("lowest {} at {}"), int(levels.argmin()))


def cover_section(printout: Printout, width: float, size: int) -> Section:
    """Shortest first. Stations with the same answer share it."""
    groups: dict[str, list[str]] = {}
    for cover in sorted(
        () if printout.day else printout.cover,
        key=lambda each: (each.end in ("lasts", "unchecked"), each.end == "unchecked", each.time),
    ):
        groups.setdefault(_lasts(cover, printout.plan.horizon.length), []).append(
            " + ".join(sorted(cover.pumps, key=natural))
        )
    text = " · ".join(", ".join(own) + f": {lasts}".replace(" ", "\N{NO-BREAK SPACE}") for lasts, own in groups.items())
    remark = tr("From the plan's start until supply is lost")
    return text_section(
        tr("Hours of cover if a station fails"), [text] if text else [], width, size=size, remark=remark
    )


def _lasts(cover: Cover, length: int) -> str:
    words = {
        "tank_dry": tr("{0} ({1} runs dry)"),
        "no_pressure": tr("{0} (no pressure at {1})"),
        "halted": tr("at least {0}"),
        "lasts": tr("over {}").format(formatting.duration(length)),
        "unchecked": tr("not checked"),
    }
    return words[cover.end].format(formatting.duration(cover.time), cover.asset)
