"""One picture of the network."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from pyqtgraph.Qt.internals import PrimitiveArray
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from pumpcore.arrays import Flags, Floats
from pumpcore.evaluation import Violation
from pumpcore.reporting import problems_of

from ...widgets.marks import CENTER, paint_problem
from ...widgets.theme import Colors, faded
from . import symbols
from .geometry import Asset, Geometry, asset_of
from .moment import Moment

# Smooth, wide lines cost about ten times as much as thin ones, so detail comes with zooming in.
_SMOOTH_SEGMENTS = 1000
_MOST_DOTS = 1200
_MOST_VALVES = 150
_MOST_WARNINGS = 150
_MOST_LABELS = 60
_NAMED_JUNCTIONS = 25


@dataclass(frozen=True)
class Viewport:
    """A point of the geometry is drawn at `point * scale + offset`."""

    scale: float
    offset: Floats
    width: int
    height: int

    def pixels(self, points: Floats) -> Floats:
        return points * self.scale + self.offset

    def shows(self, pixels: Floats, margin: float = 12) -> Flags:
        x, y = pixels[..., 0], pixels[..., 1]
        return (x > -margin) & (x < self.width + margin) & (y > -margin) & (y < self.height + margin)


def symbol_size(geometry: Geometry, scale: float) -> float:
    """Symbols shrink where there are many on little room."""
    count = len(geometry.network.pumps) + len(geometry.network.tanks) + len(geometry.reservoirs)
    return min(max(scale / (75 * math.sqrt(count or 1)), 0.62), 1.0)


def symbol_places(geometry: Geometry, view: Viewport) -> dict[Asset, QPointF]:
    """Where the pumps, tanks and reservoirs are drawn."""
    offset = QPointF(*view.offset.tolist())
    return {asset: at + offset for asset, at in _spread_symbols(geometry, view.scale).items()}


@lru_cache(maxsize=2)
def _spread_symbols(geometry: Geometry, scale: float) -> dict[Asset, QPointF]:
    """Pumps that would hide each other stand side by side."""
    network, gap = geometry.network, 2 * symbols.RADIUS * symbol_size(geometry, scale)
    stores = [*geometry.reservoirs, *(tank.index for tank in network.tanks)]
    taken = (geometry.nodes[stores] * scale).tolist()
    places = {geometry.node_asset(node): QPointF(*at) for node, at in zip(stores, taken, strict=True)}
    cells = {(round(x / gap), round(y / gap)): (x, y) for x, y in taken}
    for pump in network.pumps:
        x, y = (geometry.middles[pump.index] * scale).tolist()
        for across, down in ((0, 0), (1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1), (0, 0)):
            at = x + across * gap, y + down * gap
            column, row = round(at[0] / gap), round(at[1] / gap)
            near = (cells.get((column + i, row + j)) for i in (-1, 0, 1) for j in (-1, 0, 1))
            if all(other is None or math.dist(at, other) >= 0.8 * gap for other in near):
                break
        cells[column, row] = at
        places["pump", pump.id] = QPointF(*at)
    return places


class MapPainter:
    def __init__(self, painter: QPainter, geometry: Geometry, view: Viewport, moment: Moment, look: Colors) -> None:
        self._painter, self._geometry, self._view, self._moment, self._look = painter, geometry, view, moment, look
        self._places, self._size = symbol_places(geometry, view), symbol_size(geometry, view.scale)
        self._segments, self._nodes = view.pixels(geometry.segments), view.pixels(geometry.nodes)
        self._frame = QRectF(0, 0, view.width, view.height)

    def paint(self, selection: Asset) -> None:
        moment, look = self._moment, self._look
        node_classes, link_classes = moment.classes(self._geometry)
        styles = [(look.baseline, 0.25)]
        if moment.colouring and link_classes is not None:
            styles = list(zip(moment.colouring.colours(look), moment.colouring.weights(), strict=True))
        order = sorted(range(len(styles)), key=lambda k: styles[k][1])
        one, two = self._segments[:, 0], self._segments[:, 1]
        low, high = np.minimum(one, two), np.maximum(one, two)
        seen = (high[:, 0] > 0) & (high[:, 1] > 0) & (low[:, 0] < self._view.width) & (low[:, 1] < self._view.height)
        smooth = bool(seen.sum() <= _SMOOTH_SEGMENTS / self._painter.device().devicePixelRatioF())
        self._painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for k in order:
            color, weight = styles[k]
            chosen = seen if link_classes is None else seen & (link_classes[self._geometry.owner] == k)
            self._lines(self._segments[chosen], color, 1.2 + 1.6 * weight if smooth else 0)
        shown = self._view.shows(self._nodes)
        # Dots are left out while they would run together.
        if shown.sum() <= min(_MOST_DOTS, self._view.scale**2 / 350):
            for k in order if node_classes is not None else order[:1]:
                color, weight = styles[k] if node_classes is not None else (look.baseline, 0.0)
                chosen = shown if node_classes is None else shown & (node_classes == k)
                self._dots(self._nodes[chosen], color, 3.6 + 3 * weight)
        self._paint_selection(selection)
        self._paint_symbols()
        self._paint_labels(selection, shown)
        self._paint_warnings()

    def _lines(self, segments: Floats, color: QColor, width: float) -> None:
        """A width of 0 is one pixel of the screen."""
        if len(segments):
            lines = PrimitiveArray(QLineF, 4)
            lines.resize(len(segments))
            lines.ndarray()[:] = segments.reshape(-1, 4)
            self._painter.setPen(QPen(color, width, c=Qt.PenCapStyle.FlatCap))
            self._painter.drawLines(*lines.drawargs())

    def _dots(self, points: Floats, color: QColor, size: float) -> None:
        if len(points):
            self._painter.setPen(QPen(color, size, c=Qt.PenCapStyle.RoundCap))
            self._painter.drawPointsNp(*np.ascontiguousarray(points.T))

    def _pixel_of(self, asset: Asset) -> QPointF | None:
        if asset in self._places:
            return self._places[asset]
        place = self._geometry.place(asset)
        return None if place is None else QPointF(*self._view.pixels(place).tolist())

    @contextmanager
    def _at(self, point: QPointF) -> Iterator[QPainter]:
        self._painter.save()
        self._painter.translate(point)
        self._painter.scale(self._size, self._size)
        yield self._painter
        self._painter.restore()

    def _paint_selection(self, selection: Asset) -> None:
        if (at := self._pixel_of(selection)) is None:
            return
        accent = self._look.accent
        if selection[0] in ("link", "pump"):
            own = self._geometry.owner == self._geometry.network.link_index[selection[1]]
            self._lines(self._segments[own], faded(accent, 0.5), 8)
        self._painter.setPen(QPen(accent, 2))
        self._painter.setBrush(faded(accent, 0.2))
        radius = 5 + 10 * self._size if selection in self._places else 8
        self._painter.drawEllipse(at, radius, radius)

    def _paint_symbols(self) -> None:
        geometry, network, moment, look = self._geometry, self._geometry.network, self._moment, self._look
        valves = np.array(geometry.valves, dtype=int)
        valves = valves[self._view.shows(self._view.pixels(geometry.middles[valves]))]
        for valve in valves.tolist() if len(valves) <= _MOST_VALVES else ():
            with self._at(QPointF(*self._view.pixels(geometry.middles[valve]).tolist())) as painter:
                symbols.paint_valve(painter, look, geometry.headings[valve])
        for node in geometry.reservoirs:
            with self._at(self._places[geometry.node_asset(node)]) as painter:
                symbols.paint_reservoir(painter, look)
        for k, tank in enumerate(network.tanks):
            with self._at(self._places["tank", tank.id]) as painter:
                share = (moment.level(network, k) - tank.min_level) / (tank.span or 1.0)
                symbols.paint_tank(painter, look, share, moment.trend(k))
        for k, pump in enumerate(network.pumps):
            with self._at(self._places["pump", pump.id]) as painter:
                symbols.paint_pump(painter, look, moment.running(k), geometry.headings[pump.index])

    def _paint_labels(self, selection: Asset, shown: Flags) -> None:
        """Each name takes the first free side of its symbol, or is left out."""
        painter, metrics, reach = self._painter, self._painter.fontMetrics(), 10 * self._size
        places = {asset: at for asset, at in self._places.items() if self._frame.contains(at)}
        taken = [
            QRectF(at.x() - reach, at.y() - reach, 2 * reach, 2 * reach).adjusted(2, 2, -2, -2)
            for at in places.values()
        ]
        named = [selection, *(reversed(places) if len(places) <= _MOST_LABELS else ())]
        if shown.sum() <= _NAMED_JUNCTIONS:
            named += [self._geometry.node_asset(node) for node in np.flatnonzero(shown).tolist()]
        for asset in dict.fromkeys(named):
            if (at := self._pixel_of(asset)) is None:
                continue
            width, height = metrics.horizontalAdvance(asset[1]) + 4, metrics.height()
            gap = reach + 6 if asset == selection else reach if asset in places else 4
            sides = (gap, -height / 2), (-gap - width, -height / 2), (-width / 2, -gap - height), (-width / 2, gap)
            boxes = [QRectF(at.x() + x, at.y() + y, width, height) for x, y in sides]
            free = (box for box in boxes if self._frame.contains(box) and not any(map(box.intersects, taken)))
            if box := next(free, boxes[0] if asset == selection else None):
                taken.append(box)
                painter.fillRect(box, faded(self._look.surface, 0.75))
                painter.setPen(self._look.text if asset in places or asset == selection else self._look.muted)
                painter.drawText(box, CENTER, asset[1])

    def _paint_warnings(self) -> None:
        """One sign for each problem, and a dot on each other asset that it affects."""
        problems, painter = problems_of(self._moment.plan) if self._moment.plan else (), self._painter
        painter.setPen(Qt.PenStyle.NoPen)
        for problem in problems:
            painter.setBrush(self._look.bad if problem.grade == "serious" else self._look.warning)
            for at in self._spots(problem.violations[1:], 5).values():
                painter.drawEllipse(at, 2, 2)
        for problem in reversed(problems[:_MOST_WARNINGS]):
            for at in self._spots(problem.violations[:1], 1).values():
                paint_problem(painter, at, self._look, problem.grade, 2 + 5 * self._size)

    def _spots(self, faults: Sequence[Violation], apart: int) -> dict[tuple[int, int], QPointF]:
        """Where they are in view, with one to a square of `apart` pixels."""
        spots: dict[tuple[int, int], QPointF] = {}
        for asset in dict.fromkeys(filter(None, map(asset_of, faults))):
            if (at := self._pixel_of(asset)) is not None and self._frame.contains(at):
                at = at + QPointF(-9, -11) * self._size if asset in self._places else at
                spots.setdefault((round(at.x() / apart), round(at.y() / apart)), at)
                if len(spots) >= _MOST_WARNINGS:
                    break
        return spots
