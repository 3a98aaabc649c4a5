"""The Limits panel: what every plan must respect."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QStringListModel, Qt
from PySide6.QtWidgets import QComboBox, QCompleter, QHBoxLayout, QLineEdit

from pumpcore.epanet import Network
from pumpcore.evaluation import Bounds
from pumpcore.scenario import Limits, with_value

from ..widgets import prompts
from ..widgets.controls import Page, button, control, note, quietly
from ..widgets.text import label, tr
from . import limit_rows
from .grid import Grid
from .station_dialog import StationDialog
from .store import Store

_PRESETS = ("operating", "physical")


class LimitsPanel(Page):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self._store = store
        self._network: Network | None = None
        self._bounds: Bounds | None = None
        self._listed: list[str] = []
        """The junctions with a row, which include those just added that have no limit yet."""
        self._add_preset()

        self._tank_bar = self.add_section(tr("Tanks"))
        self.tanks = self._add_grid(tr("Tank limits"), tr("Tank"), "tanks")
        self.volume = self._add_grid(tr("Stored water"), tr("At the end"), "")
        self.add_section(tr("Pumps"))
        self.pumps = self._add_grid(tr("Pump limits"), tr("Pump"), "pumps")

        self.junction = QLineEdit(placeholderText=tr("Junction ID"))
        self.junction.setAccessibleName(tr("Junction to give its own pressure limits"))
        self.junction.setMaximumWidth(130)
        self._junction_ids = QStringListModel(self)
        self.junction.setCompleter(
            QCompleter(self._junction_ids, self, caseSensitivity=Qt.CaseSensitivity.CaseInsensitive)
        )
        self.junction.returnPressed.connect(self.add_junction)
        hint = tr("Give one junction its own limits. Type its ID, or click it on the map.")
        self.add_section(tr("Pressures"), self.junction, button(tr("Add"), self.add_junction, hint))
        self.nodes = self._add_grid(tr("Pressure limits"), tr("Junction"), "nodes")

        hint = tr("Limit how many pumps of a group run at once, or their power together.")
        self.add_section(tr("Stations"), button(tr("Add…"), lambda: self.edit_station(None), hint))
        headers = ((tr("Station"), 24), (tr("At once"), 17), (tr("Power"), 21), (tr("When"), 38))
        self.stations = Grid(store, tr("Station limits"), headers)
        self.column.addWidget(self.stations)
        self.stations.activated.connect(self.edit_station)
        self._station_note = note()
        self.column.addWidget(self._station_note)
        self.column.addStretch(1)
        self.grids = (self.tanks, self.volume, self.pumps, self.nodes, self.stations)

    def refresh(self, bounds: Bounds | None) -> None:
        opened = self._store.current
        network, limits = opened.network, opened.scenario.limits
        self._bounds = bounds
        if network is not self._network:
            self._network, self._listed = network, []
            self._junction_ids.setStringList([node.id for node in network.nodes if node.kind == "junction"])
            self.junction.clear()
        refused = [path[2] for path in opened.work.refusals if path[:2] == ("limits", "nodes")]
        self._listed = [n for n in dict.fromkeys([*self._listed, *limits.nodes, *refused]) if n in network.node_index]
        with quietly(self.preset):
            self.preset.setCurrentIndex(_PRESETS.index(limits.preset))
        self.tanks.show_rows(limit_rows.asset_rows(opened, bounds, "tanks", network.tank_ids))
        self.volume.show_rows(limit_rows.volume_rows(opened))
        self.pumps.show_rows(limit_rows.asset_rows(opened, bounds, "pumps", network.pump_ids))
        self.nodes.show_rows(limit_rows.asset_rows(opened, bounds, "nodes", self._listed))
        self.stations.show_rows(limit_rows.station_rows(limits.stations))
        self.stations.setVisible(bool(limits.stations))
        none, some = tr("No limits on groups of pumps."), tr("Double-click a station to change or remove it.")
        self._station_note.setText(some if limits.stations else none)
        for part in (self._tank_bar, self.tanks, self.volume):
            part.setVisible(bool(network.tanks))

    def offer_junction(self, node: str) -> None:
        """Have a junction that was picked on the map ready to be added."""
        if self._is_junction(node) and node not in self._listed:
            self.junction.setText(node)
            self.junction.selectAll()

    def add_junction(self) -> None:
        node = self.junction.text().strip()
        if not self._is_junction(node):
            blank, unknown = tr("Type a junction's ID, or click it on the map."), tr("The model has no junction “{}”.")
            self.nodes.complain(unknown.format(node) if node else blank)
            return
        self._listed.append(node)
        self.nodes.complain("")
        self.junction.clear()
        self.refresh(self._bounds)
        self.nodes.reveal(("limits", "nodes", node, "min_pressure"))
        self.nodes.setFocus()

    def edit_station(self, row: int | None) -> None:
        opened = self._store.current
        stations = list(opened.scenario.limits.stations)
        place = len(stations) if row is None else row
        others = {station.name for k, station in enumerate(stations) if k != place}
        dialog = StationDialog(opened.network.pump_ids, None if row is None else stations[row], others, self)
        if prompts.run(dialog):
            stations[place : place + 1] = [] if dialog.removed else [dialog.station()]
            self._store.edit(tr("Station limits"), with_value(opened.scenario, ("limits", "stations"), tuple(stations)))

    def reset(self) -> None:
        scenario = self._store.current.scenario
        self._listed = []
        limits = Limits(scenario.limits.preset, scenario.limits.check_step)
        self._store.edit(tr("Reset limits"), replace(scenario, limits=limits), replaces=("limits",))

    def _add_preset(self) -> None:
        hint = tr(
            "Operating keeps a reserve in each tank, pressure for customers, and few starts. Physical only keeps "
            "tanks from running dry and pressures above zero: use it for studies, not for running a network."
        )
        self.preset = control(QComboBox(), tr("Default limits"), hint)
        self.preset.addItems([tr("Operating (safe margins)"), tr("Physical (no margins)")])
        self.preset.currentIndexChanged.connect(self._take_preset)
        row = QHBoxLayout()
        row.addWidget(label(tr("Defaults")))
        row.addWidget(self.preset, 1)
        row.addWidget(button(tr("Reset"), self.reset, tr("Clear every limit that you have set.")))
        self.column.addLayout(row)
        self.column.addWidget(note(tr("Grey italics are defaults. Type to set your own limit; Delete clears it.")))

    def _add_grid(self, name: str, first: str, table: str) -> Grid:
        grid = Grid(self._store, name, [(title, 10) for title in (first, *limit_rows.headings(table))])
        self.column.addWidget(grid)
        return grid

    def _take_preset(self, place: int) -> None:
        scenario = self._store.current.scenario
        self._store.edit(tr("Default limits"), with_value(scenario, ("limits", "preset"), _PRESETS[place]))

    def _is_junction(self, node: str) -> bool:
        network = self._store.current.network
        return node in network.node_index and network.nodes[network.node_index[node]].kind == "junction"
