"""The map with its controls, and a card for the selected asset."""

from functools import partial

from PySide6.QtCore import QStringListModel, Qt, Signal
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QComboBox, QCompleter, QGridLayout, QHBoxLayout, QLineEdit, QVBoxLayout, QWidget

from pumpcore.epanet import Network
from pumpcore.evaluation import Plan

from ...widgets import theme
from ...widgets.background import Background
from ...widgets.text import tr
from ..clock_plot import picture_of
from .buttons import GlyphButton
from .canvas import ZOOM_STEP, MapCanvas
from .card import AssetCard
from .geometry import Asset, Geometry, build_geometry
from .simulation import Simulation
from .time_bar import TimeBar

_QUICK_LINKS = 500
"""Up to this many links, the map is built at once and not in the background."""


def find_assets(geometry: Geometry, text: str) -> list[Asset]:
    """Those with this ID; else with it in any case; else with it as a part. A node and a link may share an ID."""
    network, folded = geometry.network, text.casefold()
    for matches in (text.__eq__, lambda name: name.casefold() == folded, lambda name: folded in name.casefold()):
        found = [geometry.node_asset(k) for name, k in network.node_index.items() if matches(name)]
        found += [geometry.link_asset(k) for name, k in network.link_index.items() if matches(name)]
        if found:
            return sorted(found, key=lambda asset: asset[0] not in ("pump", "tank"))
    return []


class MapPanel(QWidget):
    selected = Signal(str, str)
    time_changed = Signal(int)

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._network: Network | None = None
        self._plan: Plan | None = None
        self._time = 0
        self._live = False
        self._not_found = ""
        self._builder = Background(self)
        self._builder.done.connect(self._show_geometry)
        self._simulation = Simulation(self)
        self._simulation.changed.connect(self._refresh)
        self.canvas, self.card, self.time_bar = MapCanvas(), AssetCard(), TimeBar()
        self.canvas.selected.connect(self._choose)
        self.card.closed.connect(partial(self._choose, "", ""))
        self.time_bar.time_changed.connect(self._pass_time)
        self.find_box, self.colour_box = QLineEdit(placeholderText=tr("Find by ID")), QComboBox()
        self._middle = QGridLayout()
        self._middle.addWidget(self.canvas, 0, 0)
        self._middle.addWidget(self.card, 0, 1)
        self._middle.setColumnStretch(0, 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(self._controls())
        layout.addLayout(self._middle, 1)
        layout.addWidget(self.time_bar)
        self.setMinimumSize(420, 240)
        theme.on_change(self._refresh)
        self._ask()

    def _controls(self) -> QHBoxLayout:
        self._names = QStringListModel(self)
        completer = QCompleter(self._names, self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.popup().clicked.connect(self._find)  # type: ignore[union-attr]
        self.find_box.setAccessibleName(tr("Find by ID"))
        self.find_box.setCompleter(completer)
        self.find_box.setMaximumWidth(190)
        self.find_box.returnPressed.connect(self._find)
        self.find_box.textEdited.connect(self._forget_miss)
        for text, quantity in (
            (tr("Pressure"), "pressure"),
            (tr("Flow"), "flow"),
            (tr("Water age"), "age"),
            (tr("No colours"), None),
        ):
            self.colour_box.addItem(text, quantity)
        self.colour_box.setAccessibleName(tr("Colour by"))
        self.colour_box.setToolTip(tr("What the colours show"))
        self.colour_box.currentIndexChanged.connect(self._ask)
        row = QHBoxLayout()
        row.setContentsMargins(4, 3, 4, 3)
        row.setSpacing(4)
        row.addWidget(self.find_box, 2)
        row.addWidget(self.colour_box)
        row.addStretch(1)
        for glyph, name, action in (
            ("in", tr("Zoom in"), lambda: self.zoom(ZOOM_STEP)),
            ("out", tr("Zoom out"), lambda: self.zoom(1 / ZOOM_STEP)),
            ("fit", tr("Show the whole network"), self.fit),
            ("legend", tr("Show or hide the legend"), self._toggle_legend),
        ):
            button = GlyphButton(glyph, name)
            button.clicked.connect(action)
            row.addWidget(button)
        return row

    def set_network(self, network: Network | None) -> None:
        if network is self._network:
            return
        self._network, self.canvas.selection = network, ("", "")
        self._plan = self._plan if self._plan and network and self._plan.network.data == network.data else None
        self._builder.cancel()
        self.canvas.placeholder = tr("Drawing the map…") if network else tr("No model is open.")
        if network and len(network.links) > _QUICK_LINKS:
            self._builder.start(lambda cancelled: build_geometry(network))
        self._show_geometry(build_geometry(network) if network and not self._builder.busy else None)

    def set_plan(self, plan: Plan | None) -> None:
        if plan and (self._network is None or plan.network.data != self._network.data):
            self.set_network(plan.network)
        self._plan = plan
        self._ask()

    def set_live(self, live: bool) -> None:
        self._live = live
        self._ask()

    def set_time(self, time: int | None) -> None:
        self._time = time or 0
        self.time_bar.set_time(self._time)
        self._refresh()

    def select(self, kind: str, name: str) -> None:
        self.canvas.selection = (kind, name)
        self._refresh()
        # A pump's curve needs a column. Any other card floats in a corner of the map, away from its asset.
        self._middle.removeWidget(self.card)
        self._middle.addWidget(self.card, 0, int(kind == "pump"))
        if layout := self.layout():
            layout.activate()
        self.canvas.select(kind, name)
        if kind != "pump" and (at := self.canvas.pixel_of((kind, name))) is not None:
            covered = at.x() > self.canvas.width() - self.card.width() - 20 and at.y() < self.canvas.height() / 2
            side = Qt.AlignmentFlag.AlignBottom if covered else Qt.AlignmentFlag.AlignTop
            self._middle.setAlignment(self.card, Qt.AlignmentFlag.AlignRight | side)
            self.card.raise_()

    def fit(self) -> None:
        self.canvas.fit()

    def zoom(self, factor: float) -> None:
        self.canvas.zoom(factor)

    def focus_find(self) -> None:
        self.find_box.setFocus()
        self.find_box.selectAll()

    def toggle_play(self) -> None:
        self.time_bar.play.click()

    def picture(self) -> QImage:
        return picture_of(self.canvas)

    def shutdown(self) -> None:
        self.time_bar.play.setChecked(False)
        self._builder.shutdown()
        self._simulation.shutdown()

    def _show_geometry(self, geometry: Geometry | None) -> None:
        self.canvas.shape = geometry
        self.canvas.fit()
        names = {**geometry.network.node_index, **geometry.network.link_index} if geometry else {}
        self._names.setStringList(list(names))
        self._ask()

    def _ask(self) -> None:
        self._simulation.ask(self._plan, self.canvas.shape, self.colour_box.currentData(), self._live)
        self.time_bar.set_horizon(self._plan.horizon if self._plan else None)
        self._refresh()

    def _refresh(self) -> None:
        canvas, shape = self.canvas, self.canvas.shape
        canvas.moment = self._simulation.moment(self._time)
        layout = tr("The model has no coordinates: laid out automatically") if shape and shape.automatic else ""
        canvas.remark = self._not_found or self._simulation.remark() or layout
        canvas.update()
        known = shape is not None and shape.place(canvas.selection) is not None
        if shape and known:
            self.card.show_asset(shape.network, canvas.selection, canvas.moment)
        self.card.setVisible(known)

    def _toggle_legend(self) -> None:
        self.canvas.shows_legend = not self.canvas.shows_legend
        self.canvas.update()

    def _choose(self, kind: str, name: str) -> None:
        self.select(kind, name)
        self.selected.emit(kind, name)

    def _pass_time(self, time: int) -> None:
        self.set_time(time)
        self.time_changed.emit(time)

    def _find(self) -> None:
        """Again and again, it goes through everything that matches."""
        text, now = self.find_box.text().strip(), self.canvas.selection
        if not text or self.canvas.shape is None:
            return
        found = find_assets(self.canvas.shape, text)
        self._not_found = "" if found else tr("Nothing has the ID “{}”").format(text)
        if found:
            self._choose(*found[(found.index(now) + 1) % len(found) if now in found else 0])
        self._refresh()

    def _forget_miss(self) -> None:
        self._not_found = ""
        self._refresh()
