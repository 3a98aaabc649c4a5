"""The price bands behind a chart: the higher the price, the darker."""

import math
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QPen, QPolygonF

from pumpcore.evaluation import Day

from ...widgets import formatting
from ...widgets.marks import CENTER, RIGHT, first_that_fits, write
from ...widgets.theme import Colors, faded
from ..clock_axis import span_rect, x_of

_DARKEST = 0.3
_MOST_LABELLED = 8
"""More bands than this leave no room for their prices, and are drawn as a curve with a scale."""
_SCALE_WIDTH = 60


@dataclass(frozen=True)
class PriceSpan:
    start: int
    stop: int
    price: float
    darkness: float
    """0 at the day's lowest price and 1 at its highest."""


def price_spans(day: Day, pump: int, start: int = 0, stop: float = math.inf) -> list[PriceSpan]:
    """Those between two times, counted from the first. They are as dark as in the whole plan."""
    prices = day.price[:, pump]
    if not len(prices):
        return []
    firsts = np.flatnonzero(np.diff(prices, prepend=np.nan) != 0)
    edges, values = day.times[[*firsts, len(prices)]].tolist(), prices[firsts].tolist()
    low, spread = min(values), max(values) - min(values) or 1.0
    return [
        PriceSpan(max(a, start) - start, int(min(b, stop)) - start, price, (price - low) / spread)
        for (a, b), price in zip(pairwise(edges), values, strict=True)
        if a < stop and b > start
    ]


def usual_pump(day: Day) -> tuple[int, bool]:
    """A pump on the prices that most pumps pay, and whether all of them pay those."""
    columns = [column.tobytes() for column in day.price.T]
    prices, count = Counter(columns).most_common(1)[0]
    return columns.index(prices), count == len(columns)


def paint_price_shade(painter: QPainter, box: QRectF, spans: list[PriceSpan], length: int, look: Colors) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)  # or seams show between the bands
    for span in spans:
        if span.darkness:
            painter.fillRect(span_rect(box, span.start, span.stop, length), faded(look.price, _DARKEST * span.darkness))
    painter.restore()


def strip_lines(day: Day) -> float:
    """How many lines of text the strip of prices should be high."""
    return 2.4 if (np.diff(day.price, axis=0) != 0).sum(axis=0).max(initial=0) >= _MOST_LABELLED else 1.0


def _paint_price_curve(
    painter: QPainter, box: QRectF, spans: list[PriceSpan], length: int, currency: str, look: Colors
) -> None:
    """The highest and the lowest price are written to the left of the box."""
    line = painter.fontMetrics().height()
    inner, prices = box.adjusted(0, line / 2 - 2, 0, 2 - line / 2), [span.price for span in spans]
    decimals = max(formatting.significant(max(map(abs, prices))), 2)
    for price, y in ((max(prices), inner.top()), (min(prices), inner.bottom())):
        painter.setPen(QPen(look.border, 0.5))
        painter.drawLine(QPointF(box.left() - 2, y), QPointF(box.right(), y))
        texts = formatting.money(price, currency, decimals), formatting.number(price, decimals)
        room = QRectF(box.left() - _SCALE_WIDTH - 4, y - line / 2, _SCALE_WIDTH, line)
        write(painter, room, first_that_fits(painter, _SCALE_WIDTH, *texts), look.muted, RIGHT)
    low, spread = min(prices), max(prices) - min(prices) or 1.0
    steps = [(time, (span.price - low) / spread) for span in spans for time in (span.start, span.stop)]
    painter.setPen(QPen(look.warning, 1.3))
    painter.drawPolyline(
        QPolygonF([QPointF(x_of(box, time, length), inner.bottom() - up * inner.height()) for time, up in steps])
    )


def paint_price_strip(
    painter: QPainter, box: QRectF, spans: list[PriceSpan], length: int, currency: str, look: Colors
) -> None:
    """The bands with their prices, as far as there is room for them."""
    if len(spans) > _MOST_LABELLED:
        paint_price_shade(painter, box, spans, length, look)
        _paint_price_curve(painter, box, spans, length, currency, look)
        return
    painter.fillRect(box, look.window)
    for _ in range(2):
        paint_price_shade(painter, box, spans, length, look)
    for span in spans:
        cell, text = span_rect(box, span.start, span.stop, length), formatting.price(span.price, currency)
        texts = text, text.removesuffix("/kWh"), formatting.number(span.price, formatting.significant(span.price, 2))
        write(painter, cell, first_that_fits(painter, cell.width() - 4, *texts), look.text, CENTER)
        if span.start:
            painter.setPen(look.surface)
            painter.drawLine(cell.topLeft(), cell.bottomLeft())
