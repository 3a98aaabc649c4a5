"""The frame around an open model: inputs at the left, the map and the result above, the charts below."""

from __future__ import annotations

import operator
from dataclasses import replace

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QSplitter, QTabWidget, QVBoxLayout, QWidget

from pumpcore import Network, Plan, Scenario, Schedule
from pumpcore.scenario import old_tariffs, unpriced_pumps

from ..charts.map.panel import MapPanel
from ..controllers.planning import Planning
from ..controllers.preferences import Preferences
from ..panels.advanced import AdvancedPanel
from ..panels.limits import LimitsPanel
from ..panels.prices.editor import TariffEditor
from ..panels.result.drag_levels import DragLevels
from ..panels.result.guards import GuardsTab
from ..panels.result.order_bar import OrderBar
from ..panels.result.summary import SummaryPanel
from ..panels.result.switching import SwitchingTab
from ..panels.result.tabs import ResultTabs
from ..panels.store import Store
from ..panels.studies.tradeoff_tab import TradeoffTab
from ..panels.today import TodayPanel
from ..state.asset_order import AssetOrder
from ..state.open_model import OpenModel
from ..state.shift import elapsed
from ..widgets import formatting, theme
from ..widgets.banners import Banners
from ..widgets.controls import Page
from ..widgets.text import tr
from .commands import Commands

TODAY, TARIFF, LIMITS, ADVANCED = range(4)
_CLEAR_OF_LANE = 26
"""Pixels: half of the tallest lane."""


class Workspace(QWidget):
    def __init__(self, store: Store, planning: Planning, commands: Commands) -> None:
        super().__init__()
        self._store, self._planning, self._commands = store, planning, commands
        self._network: Network | None = None
        self._scenario: Scenario | None = None
        self._plan: Plan | None = None
        self._row_sizes: list[int] = []
        self._inputs_shown: tuple[object, ...] = ()
        self.today = TodayPanel(store, commands.replan, commands.next_day, commands.take_readings)
        self.tariff = TariffEditor()
        self.limits = LimitsPanel(store)
        self.advanced = AdvancedPanel(store, planning.effort)
        self.banners = Banners()
        self.map, self.summary, self.results, self.tradeoffs = MapPanel(), SummaryPanel(), ResultTabs(), TradeoffTab()
        self.guards = GuardsTab(store)
        self.switching, self.order_bar, self.drag_levels = SwitchingTab(), OrderBar(commands.fill), DragLevels(self)
        self.results.insertTab(1, self.switching, tr("Switching"))
        self.results.setCornerWidget(self.order_bar)
        self._grids = (*self.today.grids, *self.limits.grids, self.guards.grid)
        self.results.insertTab(self.results.indexOf(self.results.stress), self.guards, tr("Guards"))
        self.results.addTab(self.tradeoffs, tr("Trade-offs"))
        self._lay_out()
        self._connect()
        self.banners.define("input", "problem", (tr("Show me"), self.reveal_problem))
        self.banners.define("prices", "warning", (tr("Enter prices"), lambda: self.show_page(TARIFF)))
        self.banners.define("model", "problem")
        remedies = (tr("Optimize again"), commands.optimize.trigger), (tr("Check timetable"), commands.recheck.trigger)
        self.banners.define("out of date", "warning", *remedies)
        remedies = (tr("Continue search"), commands.optimize.trigger), (tr("What can I do?"), commands.no_plan.trigger)
        self.banners.define("no plan", "problem", *remedies)
        remedies = (tr("Use this plan"), planning.use_candidate), (tr("Back"), lambda: planning.look_at(None))
        self.banners.define("candidate", "note", *remedies)
        remedies = (tr("Import prices"), commands.import_prices.trigger), (tr("They still hold"), self._confirm_prices)
        self.banners.define("old prices", "warning", *remedies)
        show = (tr("Show me"), lambda: self.results.setCurrentWidget(self.switching))
        self.banners.define("wall", "note", show, (tr("Print"), commands.print.trigger))

    def show_page(self, page: int) -> None:
        self._commands.fill.setChecked(False)
        self.inputs.setCurrentIndex(page)
        self.inputs.setFocus()

    def start_afresh(self) -> None:
        """Leave nothing of where the user was in the last model."""
        self.inputs.setCurrentIndex(TODAY)
        self.results.setCurrentIndex(0)
        self.map.set_time(0)
        self.results.set_time(None)
        self._commands.fill.setChecked(False)
        if self._store.opened:
            self.today.go_to_levels()

    def show_next_result(self) -> None:
        self.results.setCurrentIndex((self.results.currentIndex() + 1) % self.results.count())
        self.results.setFocus()

    def pictures(self) -> dict[str, QImage]:
        return {"map": self.map.picture(), **self.results.pictures()}

    def commit(self) -> None:
        """Take what is still being typed, before a command acts on the inputs."""
        editor = QApplication.focusWidget()
        if editor is not None and self.inputs.isAncestorOf(editor):
            editor.clearFocus()
            if editor.isVisible():
                editor.setFocus()
        for grid in self._grids:
            grid.commit()
        self.today.commit()

    def reveal_problem(self) -> None:
        path = next((problem.field for problem in self._store.current.problems()), ())
        for page, panel in ((TODAY, self.today), (LIMITS, self.limits)):
            for grid in panel.grids:
                if grid.reveal(path):
                    self.show_page(page)
                    panel.ensureWidgetVisible(grid)
                    grid.setFocus()
                    return
        if self.guards.grid.reveal(path):
            self.results.setCurrentWidget(self.guards)
            self.guards.grid.setFocus()

    def select(self, kind: str, name: str) -> None:
        """Select an asset in every panel."""
        for view in (self.map, self.summary, self.results):
            if view is not self.sender():
                view.select(kind, name)
        for grid in self._grids:
            if grid is not self.sender():
                grid.select((kind, name))
        self.limits.offer(kind, name)

    def save_layout(self, preferences: Preferences) -> None:
        self._commands.fill.setChecked(False)
        for name, splitter in self._splitters.items():
            preferences.set(f"layout/{name}", splitter.saveState())

    def restore_layout(self, preferences: Preferences) -> None:
        for name, splitter in self._splitters.items():
            splitter.restoreState(preferences.layout(name))

    def reset_layout(self) -> None:
        self._commands.fill.setChecked(False)
        for name, sizes in (("columns", [400, 950]), ("rows", [370, 290]), ("top", [630, 320])):
            self._splitters[name].setSizes(sizes)

    def shutdown(self) -> None:
        for view in (self.map, self.results, self.tradeoffs, self.drag_levels):
            view.shutdown()

    def _lay_out(self) -> None:
        tariff_page = Page()
        tariff_page.column.setContentsMargins(0, 0, 0, 0)
        tariff_page.column.addWidget(self.tariff)
        self.inputs = QTabWidget()
        self.inputs.setAccessibleName(tr("Inputs"))
        self.inputs.setMinimumWidth(340)
        titles = tr("Today"), tr("Tariff"), tr("Limits"), tr("Advanced")
        for page, title in zip((self.today, tariff_page, self.limits, self.advanced), titles, strict=True):
            self.inputs.addTab(page, title)
        top = _splitter(Qt.Orientation.Horizontal, self.map, self.summary, (1, 0))
        above = QWidget()
        column = QVBoxLayout(above)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.banners)
        column.addWidget(top, 1)
        rows = _splitter(Qt.Orientation.Vertical, above, self.results, (1, 1))
        columns = _splitter(Qt.Orientation.Horizontal, self.inputs, rows, (0, 1))
        self._splitters = {"columns": columns, "rows": rows, "top": top}
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 6, 6, 0)
        layout.addWidget(columns)
        self.reset_layout()

    def _connect(self) -> None:
        planning = self._planning
        for view in (self.map, self.summary, self.results):
            view.selected.connect(self.select)
            view.time_changed.connect(self.map.set_time)
            view.time_changed.connect(self.results.set_time)
        for grid in self._grids:
            grid.selected.connect(self.select)
        self.tariff.scenario_edited.connect(lambda scenario: self._store.edit(tr("Tariff"), scenario))
        self.results.scenario_edited.connect(lambda scenario: self._store.edit(tr("Lock run"), scenario))
        self.guards.edited.connect(self._check_guards)
        self.results.schedule_edited.connect(self._take_timetable)
        self.tradeoffs.plan_chosen.connect(planning.look_at)
        self.results.timetable.drafted.connect(self._follow_drag)
        self.order_bar.changed.connect(self._take_order)
        self.switching.clock_moved.connect(self._follow_clock)
        self.switching.ticked.connect(self._keep_ticks)
        self._commands.fill.toggled.connect(self._fill_with_results)
        planning.began.connect(lambda: self.summary.begin_search(planning.baseline))
        planning.progressed.connect(self.summary.set_progress)
        planning.changed.connect(self._refresh)
        planning.failed.connect(self.show_plan_anew)
        theme.on_change(self._restyle)

    def _take_timetable(self, schedule: Schedule) -> None:
        self._planning.simulate(schedule, tr("Edit timetable"))

    def _follow_drag(self, draft: Schedule | None) -> None:
        """The levels cover the map or, if that is hidden, the half of the results that the pointer is not in."""
        plan, timetable = self._plan, self.results.timetable
        if draft is None or plan is None or not plan.network.tanks:
            self.drag_levels.end()
            return
        place = QRect(timetable.mapTo(self, QPoint()), timetable.size())
        top = self._splitters["top"]
        if top.isVisible():
            place.moveTop(top.mapTo(self, QPoint()).y())
            place.setHeight(top.height())
        elif timetable.current is not None and timetable.lane(timetable.current).center().y() < place.height() / 2:
            place.setTop(place.center().y() + _CLEAR_OF_LANE)
        else:
            place.setBottom(place.center().y() - _CLEAR_OF_LANE)
        self.drag_levels.setGeometry(place)
        self.drag_levels.follow(plan, self._store.current.scenario, draft)

    def _take_order(self, order: AssetOrder) -> None:
        self.results.set_order(order)
        self.guards.order = order
        if self._store.opened:
            self.guards.refresh(self._plan)

    def _keep_ticks(self) -> None:
        with self._store.changing() as opened:
            opened.mark_unsaved()

    def _follow_clock(self) -> None:
        self._commands.next_action.setText(self.switching.next_action())
        self.results.set_now(elapsed(self._plan, self.switching.clock()) if self._plan else None)

    def _fill_with_results(self, fill: bool) -> None:
        """The banners stay, as they may say that what is shown is out of date."""
        rows = self._splitters["rows"]
        if fill:
            self._row_sizes = rows.sizes()
        self.inputs.setVisible(not fill)
        self._splitters["top"].setVisible(not fill)
        rows.setSizes([1, sum(rows.sizes())] if fill else self._row_sizes)

    def _check_guards(self) -> None:
        opened = self._store.current
        if opened.out_of_date and not opened.problems() and not self._planning.searching:
            self._planning.recheck()

    def _confirm_prices(self) -> None:
        scenario = self._store.current.scenario
        self._store.edit(tr("Confirm prices"), replace(scenario, prices_confirmed=scenario.date))

    def show_plan_anew(self) -> None:
        """Take back a dragged run that did not become a plan."""
        self.results.set_plan(self._plan)

    def _restyle(self) -> None:
        self._inputs_shown = ()
        self._refresh()

    def _refresh(self) -> None:
        opened, planning = self._store.opened, self._planning
        network, scenario, plan = opened and opened.network, opened and opened.scenario, planning.shown
        new_model = network is not self._network
        if new_model:
            self._show_plan(None)
            self.map.set_network(network)
            self.order_bar.set_network(network)
            self.summary.begin_search()
            self.summary.set_progress(None)
        if new_model or scenario is not self._scenario:
            self._network, self._scenario = network, scenario
            self.results.set_scenario(scenario)
            self.tariff.set_inputs(network, scenario)
            self.tradeoffs.set_inputs(network, scenario)
        self.map.set_live(planning.searching)
        self.results.set_editable(not planning.searching and not planning.candidate)
        self.guards.setEnabled(not planning.candidate)
        self.tradeoffs.set_current(opened.current_plan if opened else None, planning.candidate)
        self._show_plan(plan)
        self.switching.refresh(opened)
        self._follow_clock()
        if opened:
            self._show_inputs(opened)
            self.guards.refresh(plan)
            self._show_banners(opened)

    def _show_plan(self, plan: Plan | None) -> None:
        if plan is not self._plan:
            self._plan = plan
            for view in (self.map, self.summary, self.results):
                view.set_plan(plan)

    def _show_inputs(self, opened: OpenModel) -> None:
        # The plan's own limits come first: only the planner finds out that a tank cannot be brought back.
        source = opened.current_plan or self._planning.baseline
        shown = (opened.work, source)
        if len(shown) == len(self._inputs_shown) and all(map(operator.is_, shown, self._inputs_shown)):
            return
        self._inputs_shown = shown
        bounds = source.bounds if source else None
        self.today.refresh(bounds)
        self.limits.refresh(bounds)
        self.advanced.refresh()

    def _show_banners(self, opened: OpenModel) -> None:
        planning, problems = self._planning, opened.problems()
        unpriced = unpriced_pumps(opened.network, opened.scenario)
        no_prices = bool(unpriced) and len(unpriced) == len(opened.network.pumps)
        stale = opened.out_of_date and planning.shown is opened.plan
        self.summary.set_stale(stale)
        self.banners.say("input", formatting.message(problems[0]) if problems else "")
        text = tr("This model has no electricity prices. Enter or import yours to get a plan.")
        self.banners.say("prices", text if no_prices else "")
        self.banners.say("model", "" if problems or no_prices else planning.baseline_error)
        at_rest = not (problems or planning.checking or planning.searching or planning.candidate)
        closest = opened.plan is not None and bool(opened.plan.method) and not opened.plan.holds
        text = _why_unfit(opened.plan) if opened.plan else ""
        self.banners.say("no plan", text if closest and at_rest and not stale else "")
        text = tr("The inputs have changed since this plan was made.")
        self.banners.say("out of date", text if stale and at_rest else "")
        self.banners.say("candidate", _against(planning.candidate, opened.current_plan) if planning.candidate else "")
        text = tr("This plan differs from the sheet on the wall.")
        self.banners.say("wall", text if self.switching.changes and at_rest and not stale and not closest else "")
        dates = [formatting.date(tariff.date) for tariff in old_tariffs(opened.scenario) if tariff.date]
        self.banners.say("old prices", tr("The prices are those of {}.").format(dates[0]) if dates else "")


def _why_unfit(plan: Plan) -> str:
    if plan.sound:
        return tr("The model has faults that no timetable removes. Correct them in the model, or accept them.")
    if plan.emergency:
        return tr("No timetable was found that keeps the supply. This one keeps it longest.")
    return tr("No plan within limits was found. This is the closest.")


def _against(candidate: Plan, current: Plan | None) -> str:
    if current is None:
        return tr("This is a preview.")
    more = round(candidate.cost.total, 2) - round(current.cost.total, 2)
    if not more:
        return tr("This is a preview. It costs the same as your plan.")
    words = (
        tr("This is a preview. It costs {} more than your plan.")
        if more > 0
        else tr("This is a preview. It costs {} less than your plan.")
    )
    return words.format(formatting.money(abs(more), candidate.scenario.currency))


def _splitter(direction: Qt.Orientation, first: QWidget, second: QWidget, stretch: tuple[int, int]) -> QSplitter:
    splitter = QSplitter(direction, childrenCollapsible=False, handleWidth=6)
    for place, widget in enumerate((first, second)):
        splitter.addWidget(widget)
        splitter.setStretchFactor(place, stretch[place])
    return splitter
