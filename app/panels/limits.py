"""The Limits panel: what every plan must respect."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QComboBox, QHBoxLayout

from pumpcore.constraints import fields_of
from pumpcore.evaluation import Bounds
from pumpcore.reporting import todays_limits
from pumpcore.scenario import Limits, ValveSetup, with_value

from ..state.asset_order import by_name
from ..widgets import formatting, prompts
from ..widgets.controls import Page, button, control, note, quietly
from ..widgets.text import label, tr
from . import limit_rows
from .asset_picker import AssetPicker
from .grid import Grid
from .station_dialog import StationDialog
from .store import Store
from .valve_rows import valve_rows

_PRESETS = ("operating", "physical")
_SOURCE_COLUMNS = (limit_rows.AMOUNTS, limit_rows.CHANGES)


class LimitsPanel(Page):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self._store = store
        self._bounds: Bounds | None = None
        self._add_preset()
        self.for_today = label(wrap=True)
        self.column.addWidget(self.for_today)

        self._tank_bar = self.add_section(tr("Tanks"))
        self.tanks = self._add_grid(
            tr("Tank limits"), tr("Tank"), [*limit_rows.headings("tanks")[limit_rows.LEVELS], tr("Normal")]
        )
        self.volume = self._add_grid(tr("Stored water"), tr("At the end"), limit_rows.headings(""))
        self.add_section(tr("Pumps"))
        self.pumps = self._add_grid(tr("Pump limits"), tr("Pump"), limit_rows.headings("pumps"))

        self.add_section(tr("Margin and calm"))
        self.allowances = Grid(store, tr("Margin and calm"), ((tr("Setting"), 3), (tr("Value"), 1)))
        self.column.addWidget(self.allowances)

        hint = tr("To give one junction its own limits, type its ID or click it on the map.")
        self.junction = AssetPicker("nodes", tr("Junction ID"), hint, tr("The model has no junction “{}”."))
        self.nodes = self._add_picked(tr("Pressures"), tr("Pressure limits"), tr("Junction"), self.junction)
        hint = tr("To give one pipe its own limit, type its ID or click it on the map.")
        self.pipe = AssetPicker("pipes", tr("Pipe ID"), hint, tr("The model has no pipe “{}”."))
        self.pipes = self._add_picked(tr("Pipes"), tr("Pipe limits"), tr("Pipe"), self.pipe)

        self._add_sources()
        self._add_valves()

        hint = tr("Limit how many pumps of a group run at once, or their power together.")
        self.add_section(tr("Stations"), button(tr("Add…"), lambda: self.edit_station(None), hint))
        headers = ((tr("Station"), 24), (tr("At once"), 17), (tr("Power"), 21), (tr("When"), 38))
        self.stations = Grid(store, tr("Station limits"), headers)
        self.column.addWidget(self.stations)
        self.stations.activated.connect(self.edit_station)
        self._station_note = note()
        self.column.addWidget(self._station_note)
        self._turnover_bar = self.add_section(tr("Fresh water"))
        self.turnover = self._add_grid(tr("Turnover"), tr("Tank"), limit_rows.headings("tanks")[limit_rows.TURNOVER])
        self.column.addStretch(1)
        self.grids = (
            self.tanks,
            self.volume,
            self.pumps,
            self.allowances,
            self.nodes,
            self.pipes,
            self.sources,
            self.works,
            self.valves,
            self.stations,
            self.turnover,
        )

    def refresh(self, bounds: Bounds | None) -> None:
        opened = self._store.current
        network, limits = opened.network, opened.scenario.limits
        self._bounds = bounds
        self.for_today.setText("\n".join(map(formatting.message, todays_limits(network, opened.scenario))))
        self.for_today.setVisible(bool(self.for_today.text()))
        with quietly(self.preset):
            self.preset.setCurrentIndex(_PRESETS.index(limits.preset))
        self.tanks.show_rows(limit_rows.tank_rows(opened, bounds))
        planned = sum(opened.scenario.setup(pump).planned for pump in opened.network.pump_ids)
        self.allowances.show_rows(limit_rows.allowance_rows(limits, planned))
        self.volume.show_rows(limit_rows.volume_rows(opened))
        self.pumps.show_rows(limit_rows.asset_rows(opened, bounds, "pumps", by_name(network, "pump")))
        for picker, grid in ((self.junction, self.nodes), (self.pipe, self.pipes)):
            picker.refresh(opened)
            grid.show_rows(limit_rows.asset_rows(opened, bounds, picker.table, picker.listed))
        self.source.refresh(opened)
        rows = limit_rows.asset_rows(opened, bounds, "sources", self.source.listed)
        for grid, columns in zip((self.sources, self.works), _SOURCE_COLUMNS, strict=True):
            grid.show_rows(limit_rows.only(rows, columns))
        self.valve.refresh(opened)
        self.valve.listed = list(opened.scenario.valves)
        self.valves.show_rows(valve_rows(opened, bounds))
        self.valves.table.setVisible(bool(self.valves.rows))
        self._valve_note.setVisible(not self.valves.rows)
        self.stations.show_rows(limit_rows.station_rows(limits.stations))
        self.stations.setVisible(bool(limits.stations))
        none, some = tr("No limits on groups of pumps."), tr("Double-click a station to change or remove it.")
        self._station_note.setText(some if limits.stations else none)
        rows = limit_rows.asset_rows(opened, bounds, "tanks", by_name(network, "tank"))
        self.turnover.show_rows(limit_rows.only(rows, limit_rows.TURNOVER))
        for part in (self._tank_bar, self.tanks, self.volume, self._turnover_bar, self.turnover):
            part.setVisible(bool(network.tanks))

    def offer(self, kind: str, name: str) -> None:
        """Have a node or a link that was picked on the map ready to be added."""
        for picker in {"node": (self.junction, self.source), "link": (self.pipe, self.valve)}.get(kind, ()):
            picker.offer(name)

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
        self.junction.listed, self.pipe.listed, self.source.listed = [], [], []
        limits = Limits(scenario.limits.preset, scenario.limits.check_step, shed=scenario.limits.shed)
        cleared = replace(scenario, limits=limits, normal_levels={})
        self._store.edit(tr("Reset limits"), cleared, replaces=[("limits",), ("normal_levels",)])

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
        row.addWidget(button(tr("Reset"), self.reset, tr("Clear your limits, normal levels and accepted faults.")))
        self.column.addLayout(row)
        self.column.addWidget(note(tr("Grey italics are defaults. Type to set your own limit; Delete clears it.")))

    def _add_sources(self) -> None:
        hint = tr("To give one source its own limits, type its ID or click it on the map.")
        self.source = AssetPicker("sources", tr("Reservoir ID"), hint, tr("The model has no reservoir “{}”."))
        self.add_section(tr("Sources"), self.source, self.source.add_button)
        headings = limit_rows.headings("sources")
        self.sources, self.works = (
            self._add_grid(name, tr("Source"), headings[part])
            for name, part in zip((tr("Source limits"), tr("Changes of output")), _SOURCE_COLUMNS, strict=True)
        )
        self.source.refused.connect(self.sources.complain)
        self.source.added.connect(partial(self._show_added, self.sources, "sources"))

    def _add_valves(self) -> None:
        hint = tr("To have the plan open and shut a valve or a pipe, type its ID or click it on the map.")
        self.valve = AssetPicker("valves", tr("Valve or pipe ID"), hint, tr("The model has no valve or pipe “{}”."))
        self.add_section(tr("Planned valves"), self.valve, self.valve.add_button)
        headers = (tr("Valve"), 21), (tr("Use"), 22), (tr("Flow"), 26), (limit_rows.headings("valves")[0], 31)
        self.valves = Grid(self._store, tr("Planned valves"), headers)
        self._valve_note = note(tr("Every valve is left to the model's own controls."))
        self.column.addWidget(self._valve_note)
        self.column.addWidget(self.valves)
        self.valve.refused.connect(self.valves.complain)
        self.valve.added.connect(self._plan_valve)
        self.valves.entered.connect(self._forget_unplanned)

    def _forget_unplanned(self) -> None:
        """An entry that was refused goes with its valve's row, where nobody could put it right any more."""
        opened = self._store.current
        tables = (("valves",), ("limits", "valves"), ("pumps",))
        known = {*opened.scenario.valves, *opened.network.pump_ids}
        left = [p for p in opened.work.refusals for t in tables if p[: len(t)] == t and p[len(t)] not in known]
        if left:
            self._store.edit(tr("Planned valves"), opened.scenario, replaces=left)

    def _plan_valve(self, valve: str) -> None:
        opened, path = self._store.current, ("valves", valve)
        setup = opened.scenario.valves.get(valve, ValveSetup())
        if objection := opened.objection(path, setup):
            self.valve.listed.remove(valve)
            self.valves.complain(formatting.message(objection))
        else:
            self._store.edit(tr("Planned valves"), with_value(opened.scenario, path, setup))
            self._show_added(self.valves, "valves", valve)

    def _add_grid(self, name: str, first: str, headings: list[str]) -> Grid:
        grid = Grid(self._store, name, [(title, 10) for title in (first, *headings)])
        self.column.addWidget(grid)
        return grid

    def _add_picked(self, section: str, name: str, first: str, picker: AssetPicker) -> Grid:
        self.add_section(section, picker, picker.add_button)
        grid = self._add_grid(name, first, limit_rows.headings(picker.table))
        picker.refused.connect(grid.complain)
        picker.added.connect(partial(self._show_added, grid, picker.table))
        return grid

    def _show_added(self, grid: Grid, table: str, asset: str) -> None:
        grid.complain("")
        self.refresh(self._bounds)
        grid.reveal(next(iter(fields_of(table).values())).path(asset))
        grid.setFocus()
        QTimer.singleShot(0, self, lambda: self.ensureWidgetVisible(grid))  # once the grid has grown by the row

    def _take_preset(self, place: int) -> None:
        scenario = self._store.current.scenario
        self._store.edit(tr("Default limits"), with_value(scenario, ("limits", "preset"), _PRESETS[place]))
