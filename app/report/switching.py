"""The switching list on the wall sheet, and what has changed from the sheet before."""

import math
from dataclasses import replace

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPen

from pumpcore.clock import DAY

from ..state.shift import Moment, moments
from ..widgets import formatting
from ..widgets.marks import write
from ..widgets.text import tr
from ..widgets.theme import PAPER
from .flow import Section, font, name_width, rule, text_section
from .printout import Printout

_Piece = tuple[str, bool]
"""Text, and whether it is bold."""
_GAP = 8
_MOST_COLUMNS = 4
_MOST_CHANGES = 24


def changes_section(printout: Printout, width: float, size: int) -> Section:
    start, stop = printout.span
    changes = [change for change in (printout.copy.changes if printout.copy else ()) if start <= change.time < stop]
    words = [formatting.message(change.message(printout.plan.horizon)) for change in changes[:_MOST_CHANGES]]
    if changes[_MOST_CHANGES:]:
        words.append(tr("… and {} more.").format(len(changes) - _MOST_CHANGES))
    return text_section(tr("Changed from the last sheet"), [" · ".join(words)] if words else [], width, size=size)


def switching_sections(printout: Printout, width: float, size: int) -> list[Section]:
    """The states at the plan's start get the page's width, and the later times as many columns as save room."""
    plan = printout.plan
    if not (found := moments(plan, *printout.span)):
        nothing = tr("Nothing to switch: every pump is left to its controls.")
        return [text_section(tr("Switching list"), [nothing], width)]
    title = tr("Expected switching") if plan.keeps_controls else tr("Switching list")
    remarks = [tr("The model's own controls do this") if plan.keeps_controls else tr("Read down each column")]
    remarks += [tr("⁺ after midnight")] if _after_midnight(printout, found[-1]) else []
    indent = size + 7 + name_width([_time(printout, moment) for moment in found], size)
    advance = QFontMetricsF(font(size, bold=True)).horizontalAdvance
    texts = (
        f"{asset} {formatting.message(action)}"
        for m in found[1:]
        for assets, action, _ in m.actions
        for asset in assets
    )
    most = int(width // (indent + max(map(advance, texts), default=0.0) + _GAP))
    counts = range(1, max(min(most, _MOST_COLUMNS), 1) + 1)
    later = [_section(printout, found[1:], "", "", width, size, indent, columns) for columns in counts]
    # A time that needs two lines is harder to tick off, which counts as much as a row that is saved.
    best = min(later, key=lambda each: math.ceil(len(each.items) / each.columns) + len(each.items) - len(found))
    return [
        _section(printout, found[:1], title, " · ".join(remarks), width, size, indent, 1),
        replace(best, sequel=tr("{}, continued").format(title)),
    ]


def _after_midnight(printout: Printout, moment: Moment) -> bool:
    return printout.part.clock(moment.time - printout.span[0]) >= DAY


def _time(printout: Printout, moment: Moment) -> str:
    return formatting.clock_in(printout.plan.horizon, moment.time) + "⁺" * _after_midnight(printout, moment)


def _width(pieces: list[_Piece], size: int) -> float:
    return sum(QFontMetricsF(font(size, bold)).horizontalAdvance(text) for text, bold in pieces)


def _lines(moment: Moment, room: float, size: int) -> list[list[_Piece]]:
    """Each line has the action of every asset that it names, so it can be read alone."""
    lines: list[list[_Piece]] = [[]]
    for assets, action, runs in moment.actions:
        words: _Piece = (f" {formatting.message(action)}", runs)
        for place, asset in enumerate(assets):
            line = lines[-1]
            longer = [*line[:-1], (f", {asset}", False), words] if place else [*line, (f"; {asset}", False), words]
            if line and _width(longer, size) <= room:
                lines[-1] = longer
            else:
                lines.append([(asset, False), words])
    return lines[1:]


def _section(
    printout: Printout,
    found: list[Moment],
    title: str,
    remark: str,
    width: float,
    size: int,
    indent: float,
    columns: int,
) -> Section:
    room, height = width / columns - _GAP, 1.5 * size + 1
    lines = [(_time(printout, moment), line) for moment in found for line in _lines(moment, room - indent, size)]

    def paint(painter: QPainter, box: QRectF, items: range) -> None:
        rows = math.ceil(len(items) / columns)
        for k, item in enumerate(items):
            (time, pieces), (column, row) = lines[item], divmod(k, rows)
            line = QRectF(box.left() + column * width / columns, box.top() + row * height, room, height)
            painter.setPen(QPen(PAPER.text, 0.9))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(QRectF(line.left() + 0.5, line.center().y() - (size - 1) / 2, size - 1, size - 1))
            painter.setFont(font(size, bold=True))
            write(painter, line.adjusted(size + 7, 0, 0, 0), time, PAPER.text)
            for place, (text, bold) in enumerate(pieces):
                painter.setFont(font(size, bold))
                write(painter, line.adjusted(indent + _width(pieces[:place], size), 0, _GAP, 0), text, PAPER.text)
            rule(painter, line)

    return Section(title, range(len(lines)), height, paint, columns=columns, remark=remark)
