"""The tabs under the map. They share one clock axis, one cursor and one selection."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QHBoxLayout, QTabWidget, QVBoxLayout, QWidget

from pumpcore.evaluation import Plan
from pumpcore.reporting import meter_table, source_table, turnover_table, valve_table
from pumpcore.scenario import Scenario

from ...charts.clock_plot import picture_of
from ...charts.plan import sheets
from ...charts.plan.plan_chart import PlanChart
from ...charts.plan.power import PowerChart
from ...charts.plan.pressures import PressureChart
from ...charts.plan.tanks import TankChart
from ...charts.plan.timetable import TimetableEditor
from ...state.asset_order import AssetOrder
from ...widgets import theme
from ...widgets.table import ReadOnlyTable, Sheet
from ...widgets.text import tr
from .stress import StressView

_JUNCTIONS_LISTED = 50


def _side_by_side(*parts: QWidget, wide: QWidget) -> QWidget:
    page = QWidget()
    layout = QHBoxLayout(page)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(12)
    for widget in parts:
        layout.addWidget(widget, int(widget is wide))
    return page


def _stacked(*parts: QWidget) -> QWidget:
    page = QWidget()
    layout = QVBoxLayout(page)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(4)
    for widget in parts:
        layout.addWidget(widget)
    return page


class ResultTabs(QTabWidget):
    selected = Signal(str, str)
    time_changed = Signal(int)
    schedule_edited = Signal(object)
    scenario_edited = Signal(object)

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._plan: Plan | None = None
        self._selection = ("", "")
        self._order = AssetOrder()
        self._filled: set[ReadOnlyTable] = set()
        self.timetable, self.tanks = TimetableEditor(), TankChart()
        self.power, self.pressures = PowerChart(), PressureChart()
        self.junctions = ReadOnlyTable(tr("Junctions with the lowest pressures"))
        self.totals, self.pumps = (
            ReadOnlyTable(tr("Figures for the whole day")),
            ReadOnlyTable(tr("Figures for each pump")),
        )
        self.sources = ReadOnlyTable(tr("Figures for each source"))
        self.valves = ReadOnlyTable(tr("Figures for each valve"))
        self.turnover = ReadOnlyTable(tr("Turnover of each tank"))
        self.meters = ReadOnlyTable(tr("Figures for each meter"))
        self.stress = StressView()
        self._charts: dict[str, PlanChart] = {
            "timetable": self.timetable,
            "tanks": self.tanks,
            "power": self.power,
            "pressures": self.pressures,
        }
        self.addTab(self.timetable, tr("Timetable"))
        self.addTab(self.tanks, tr("Tanks"))
        self.addTab(self.power, tr("Power"))
        self.addTab(_side_by_side(self.pressures, self.junctions, wide=self.pressures), tr("Pressures"))
        by_asset = _stacked(self.meters, self.pumps, self.valves, self.sources, self.turnover)
        self.addTab(_side_by_side(self.totals, by_asset, wide=by_asset), tr("Costs"))
        self.addTab(self.stress, tr("Stress check"))
        self._views: list[PlanChart | ReadOnlyTable] = [
            *self._charts.values(),
            self.junctions,
            self.pumps,
            self.sources,
            self.valves,
            self.turnover,
            self.stress.table,
        ]
        for view in self._views:
            view.selected.connect(self._pass_selection)
            view.time_changed.connect(self._pass_time)
        self.timetable.schedule_edited.connect(self.schedule_edited)
        self.timetable.scenario_edited.connect(self.scenario_edited)
        self.currentChanged.connect(self._fill_tables)
        self.setAccessibleName(tr("Result"))
        self.setMinimumHeight(200)
        theme.on_change(self._renew_tables)

    def set_plan(self, plan: Plan | None) -> None:
        self._plan = plan
        for chart in self._charts.values():
            chart.set_plan(plan)
        self.stress.set_plan(plan)
        self._renew_tables()

    def set_order(self, order: AssetOrder) -> None:
        self._order = order
        self.timetable.set_order(order)
        self.tanks.set_order(order)
        self._renew_tables()

    def set_now(self, now: int | None) -> None:
        for chart in self._charts.values():
            chart.set_now(now)

    def set_scenario(self, scenario: Scenario | None) -> None:
        self.timetable.set_scenario(scenario)

    def set_editable(self, editable: bool) -> None:
        self.timetable.set_editable(editable)
        self.stress.set_available(editable)

    def set_time(self, time: int | None) -> None:
        for chart in self._charts.values():
            chart.set_time(time)

    def select(self, kind: str, name: str) -> None:
        self._selection = (kind, name)
        for view in self._views:
            view.select(kind, name)

    def show_stress(self) -> None:
        self.setCurrentWidget(self.stress)
        self.stress.start()

    def pictures(self) -> dict[str, QImage]:
        """Every chart that has something to show."""
        plan = self._plan
        return {name: chart.picture() for name, chart in self._charts.items() if plan and not chart.why_empty(plan)}

    def current_picture(self) -> QImage:
        page = self.currentWidget()
        chart = next((chart for chart in self._charts.values() if page in (chart, chart.parentWidget())), None)
        return chart.picture() if chart else picture_of(page)

    def shutdown(self) -> None:
        self.stress.shutdown()

    def _pass_selection(self, kind: str, name: str) -> None:
        self.select(kind, name)
        self.selected.emit(kind, name)

    def _pass_time(self, time: int) -> None:
        self.set_time(time)
        self.time_changed.emit(time)

    def _renew_tables(self) -> None:
        self._filled.clear()
        self._fill_tables()

    def _fill_tables(self) -> None:
        """Only those in sight: a search sends many plans a second."""
        makers: dict[ReadOnlyTable, Callable[[Plan], Sheet]] = {
            self.junctions: lambda plan: sheets.lowest_pressures(plan, _JUNCTIONS_LISTED),
            self.totals: sheets.totals,
            self.pumps: lambda plan: sheets.pumps(plan, self._order),
            self.sources: lambda plan: sheets.sheet_of(source_table(plan), plan),
            self.valves: lambda plan: sheets.sheet_of(valve_table(plan), plan),
            self.turnover: lambda plan: sheets.sheet_of(turnover_table(plan), plan),
            self.meters: lambda plan: sheets.sheet_of(meter_table(plan), plan),
        }
        for table, sheet in makers.items():
            if table not in self._filled and self.currentWidget().isAncestorOf(table):
                table.show_sheet(sheet(self._plan) if self._plan else Sheet())
                table.select(*self._selection)
                self._filled.add(table)
        for table in (self.valves, self.sources, self.turnover, self.meters):
            table.setVisible(bool(table.sheet.rows))
            table.setMaximumHeight(max(table.whole_height(), 0))
