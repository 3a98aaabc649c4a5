"""Re-planning in the middle of the day, from what the tanks and pumps are really doing."""

from __future__ import annotations

import datetime
from dataclasses import replace

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QComboBox, QDialog, QHBoxLayout, QVBoxLayout, QWidget

from pumpcore import Plan, PumpSetup, Scenario
from pumpcore.epanet import Tank
from pumpcore.errors import PumpPlanError
from pumpcore.exchange import parse_levels
from pumpcore.operations import expected_at, limits_for_today, replan_from
from pumpcore.scenario import Snapshot, conflicts, with_value

from ..panels.codecs import Count, Level, Minutes, Running
from ..panels.fields import Field, GridRow, level_entries
from ..panels.grid import Grid
from ..panels.limit_rows import end_level_field
from ..panels.store import Store
from ..state.asset_order import by_name
from ..state.open_model import OpenModel, Work
from ..widgets import formatting
from ..widgets.controls import ClockEdit, ProblemLabel, answer_buttons, button, control, heading, note
from ..widgets.text import label, tr

_TALLEST = 560


class ReplanDialog(QDialog):
    """Its tables edit a scratch scenario that holds only what the user has typed, over what the plan expects."""

    def __init__(self, plan: Plan, scenario: Scenario, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Re-plan from now"))
        self._plan, self._scenario = plan, scenario
        self._typed = Store(self)
        self._typed.show(OpenModel(Work(plan.network, Scenario())))
        now = datetime.datetime.now()
        self.clock = ClockEdit(tr("Time now"), (now.hour * 60 + now.minute) // 5 * 300)
        self.clock.setKeyboardTracking(True)
        self._dates = plan.horizon.dates if plan.horizon.several_days else []
        self.day = control(QComboBox(self), tr("Day"))
        self.day.addItems([formatting.short_date(date) for date in self._dates])
        self.day.setCurrentIndex(min(sum(date < now.date() for date in self._dates), len(self._dates) - 1))
        self.day.setVisible(bool(self._dates))
        self.tanks = Grid(
            self._typed, tr("Tank levels"), ((tr("Tank"), 1), (tr("Level"), 1), (tr("Full"), 1), (tr("End target"), 1))
        )
        self.pumps = Grid(
            self._typed, tr("Pumps"), ((tr("Pump"), 1), (tr("State"), 1), (tr("For"), 1), (tr("Starts used"), 1))
        )
        self.problem = ProblemLabel()
        buttons, self.ok = answer_buttons(self, tr("&Re-plan"))

        top = QHBoxLayout()
        top.addWidget(label(tr("Plan the next {} hours from").format(scenario.hours)))
        top.addWidget(self.day)
        top.addWidget(self.clock)
        top.addStretch()
        paste = button(tr("Paste"), self._paste)
        sides = QHBoxLayout()
        sides.setSpacing(16)
        for title, grid, extra in ((tr("Tank levels now"), self.tanks, paste), (tr("Pumps now"), self.pumps, None)):
            bar = QHBoxLayout()
            bar.addWidget(heading(title), 1)
            bar.addStrut(paste.sizeHint().height())
            if extra:
                bar.addWidget(extra)
            side = QVBoxLayout()
            side.setSpacing(6)
            side.addLayout(bar)
            side.addWidget(grid)
            side.addStretch()
            sides.addLayout(side, grid.table.columnCount())
        column = QVBoxLayout(self)
        column.addStrut(800)
        column.addLayout(top)
        self.hint = note(tr("Grey italics are what the current plan expects by then. Type what you measure."))
        column.addWidget(self.hint)
        column.addLayout(sides)
        column.addWidget(self.problem)
        column.addWidget(buttons)
        self.clock.timeChanged.connect(self._refresh)
        self.day.currentIndexChanged.connect(self._refresh)
        self._typed.changed.connect(self._refresh)
        self._refresh()
        longest = max(self.tanks.table.maximumHeight(), self.pumps.table.maximumHeight())
        shown = max(self.tanks.table.minimumHeight(), self.pumps.table.minimumHeight())
        self.resize(self.sizeHint().width(), min(self.sizeHint().height() + longest - shown, _TALLEST))

    def take_readings(self, measured: Snapshot) -> None:
        """As if they had been typed."""
        typed = Scenario(levels=measured.levels)
        for pump, running in measured.running.items():
            typed = with_value(
                typed, ("pumps", pump), PumpSetup(running=running, time_in_state=measured.time_in_state.get(pump))
            )
        for pump, used in measured.starts_used.items():
            typed = with_value(typed, ("limits", "pumps", pump, "max_starts"), used)
        if measured.levels or measured.running:
            self.hint.setText(tr("Filled in from the latest readings. Grey italics are what the current plan expects."))
            self.clock.set_seconds(measured.clock)
            if measured.date and measured.date in self._dates:
                self.day.setCurrentIndex(self._dates.index(measured.date))
            self._typed.edit("", typed)

    def scenario(self) -> Scenario:
        typed = self._typed.current.scenario
        running = {pump: setup.running for pump, setup in typed.pumps.items() if setup.running is not None}
        used = {pump: row.max_starts for pump, row in typed.limits.pumps.items() if row.max_starts is not None}
        since = {pump: setup.time_in_state for pump, setup in typed.pumps.items() if setup.time_in_state is not None}
        ending = self._scenario
        for tank, row in typed.limits.tanks.items():
            ending = with_value(ending, ("limits", "tanks", tank, "end_level"), row.end_level)
        if faults := conflicts(self._plan.network, ending):
            raise faults[0]
        return replan_from(
            self._plan,
            self.clock.seconds(),
            limits_for_today(self._scenario, ending.limits),
            levels=typed.levels,
            running=running,
            starts_used=used,
            time_in_state=since,
            date=self._date,
        )

    @property
    def _date(self) -> datetime.date | None:
        return self._dates[self.day.currentIndex()] if self._dates else None

    def _refresh(self) -> None:
        network, horizon, clock = self._plan.network, self._plan.horizon, self.clock.seconds()
        # A time before the plan is refused below. Until it is put right, the tables show the plan's start.
        early = self._dates and self._date == horizon.date and clock < horizon.start
        expected = expected_at(self._plan, horizon.start if early else clock, self._scenario, self._date)
        self.tanks.show_rows([self._tank_row(network.tank(tank), expected) for tank in by_name(network, "tank")])
        self.pumps.show_rows([self._pump_row(pump, expected) for pump in by_name(network, "pump")])
        try:
            self.scenario()
        except PumpPlanError as error:
            self.problem.say(formatting.message(error))
        else:
            self.problem.say()
        self.ok.setEnabled(not self._typed.current.problems() and not self.problem.text())

    def _tank_row(self, tank: Tank, expected: Snapshot) -> GridRow:
        network = self._plan.network
        levels = (
            Field(("levels", tank.id), Level(tank, network.units.length, full), expected.levels[tank.id])
            for full in (False, True)
        )
        target = end_level_field(OpenModel(Work(network, self._scenario)), tank.id, self._plan.bounds)
        hint = tr("The least level when the new plan ends. It is for this plan only: Next day takes it back.")
        return GridRow(tank.id, (*levels, replace(target, hint=hint)), ("tank", tank.id))

    def _pump_row(self, pump: str, expected: Snapshot) -> GridRow:
        since = tr("Starts since {}. They count against the limit.").format(formatting.clock(expected.starts_reset))
        state = Field(("pumps", pump, "running"), Running(), expected.running[pump], choices=Running.choices())
        # `starts_used` cannot be blank, so the scratch scenario keeps a typed count in the pump's own `max_starts`.
        used = Field(("limits", "pumps", pump, "max_starts"), Count(), expected.starts_used[pump], since)
        as_planned = self._typed.current.scenario.setup(pump).running in (None, expected.running[pump])
        hint = tr("How long it has been running, or stopped. Type minutes, or hours as “2 h”.")
        time = expected.time_in_state.get(pump) if as_planned else None
        lasted = Field(("pumps", pump, "time_in_state"), Minutes(is_limit=False), time, hint, unset=tr("not known"))
        return GridRow(pump, (state, lasted, used), ("pump", pump))

    def _paste(self) -> None:
        try:
            found = parse_levels(QGuiApplication.clipboard().text(), self._plan.network)
        except PumpPlanError as error:
            self.tanks.complain(formatting.message(error))
            return
        with self._typed.changing() as opened:
            opened.enter("", level_entries(found.levels, opened.network.units.length))
