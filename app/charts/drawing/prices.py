"""The price bands behind a chart: the higher the price, the darker."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from pumpcore.evaluation import Day

from ...widgets import formatting
from ...widgets.marks import CENTER, first_that_fits, write
from ...widgets.theme import Colors, faded
from ..clock_axis import span_rect

_DARKEST = 0.3


@dataclass(frozen=True)
class PriceSpan:
    start: int
    stop: int
    price: float
    darkness: float
    """0 at the day's lowest price and 1 at its highest."""


def price_spans(day: Day, pump: int) -> list[PriceSpan]:
    prices = day.price[:, pump]
    if not len(prices):
        return []
    firsts = np.flatnonzero(np.diff(prices, prepend=np.nan) != 0)
    edges, values = day.times[[*firsts, len(prices)]].tolist(), prices[firsts].tolist()
    low, spread = min(values), max(values) - min(values) or 1.0
    return [PriceSpan(edges[k], edges[k + 1], price, (price - low) / spread) for k, price in enumerate(values)]


def usual_pump(day: Day) -> tuple[int, bool]:
    """A pump on the prices that most pumps pay, and whether all of them pay those."""
    columns = [column.tobytes() for column in day.price.T]
    prices, count = Counter(columns).most_common(1)[0]
    return columns.index(prices), count == len(columns)


def paint_price_shade(painter: QPainter, box: QRectF, spans: list[PriceSpan], look: Colors) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)  # or seams show between the bands
    for span in spans:
        if span.darkness:
            painter.fillRect(span_rect(box, span.start, span.stop), faded(look.price, _DARKEST * span.darkness))
    painter.restore()


def paint_price_strip(painter: QPainter, box: QRectF, spans: list[PriceSpan], currency: str, look: Colors) -> None:
    """The bands with their prices, as far as there is room for them."""
    painter.fillRect(box, look.window)
    for _ in range(2):
        paint_price_shade(painter, box, spans, look)
    for span in spans:
        cell, text = span_rect(box, span.start, span.stop), formatting.price(span.price, currency)
        texts = text, text.removesuffix("/kWh"), formatting.number(span.price, formatting.significant(span.price, 2))
        write(painter, cell, first_that_fits(painter, cell.width() - 4, *texts), look.text, CENTER)
        if span.start:
            painter.setPen(look.surface)
            painter.drawLine(cell.topLeft(), cell.bottomLeft())
