"""The Today panel: when the plan begins, how full the tanks are, and which pumps can be used."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QDate, QLocale, QTimer
from PySide6.QtGui import QAction, QGuiApplication
from PySide6.QtWidgets import (
    QDateEdit,
    QGridLayout,
    QHBoxLayout,
    QPlainTextEdit,
    QPushButton,
    QSizePolicy,
    QWidget,
)

from pumpcore.clock import HOUR
from pumpcore.epanet import Pump, Tank
from pumpcore.errors import PumpPlanError
from pumpcore.evaluation import Bounds
from pumpcore.exchange import Levels, parse_levels, read_levels
from pumpcore.reporting import demand_basis, old_demand
from pumpcore.scenario import (
    FieldPath,
    PumpSetup,
    horizon_of,
    on_date,
    predicted_tanks,
    start_clock,
    starting_at,
    with_value,
)

from ..state.asset_order import by_name
from ..widgets import formatting, prompts
from ..widgets.controls import ClockEdit, Page, ProblemLabel, button, control, note, quietly
from ..widgets.number_boxes import NumberBox
from ..widgets.text import label, tooltip, tr
from .codecs import Level, Speeds, Use, windows_text
from .fields import Field, GridRow, level_entries
from .grid import Grid
from .length_dialog import LengthDialog
from .limit_rows import end_level_field
from .pump_dialog import PumpDialog
from .store import Store

_NO_DATE = QDate(1999, 12, 31)
_PERCENT_COLUMN = 2
_TIMES_COLUMN = 4
_NOTE_LINES = 4
_BUTTON_PADDING = 12
_TYPING_PAUSE_MS = 600


class TodayPanel(Page):
    def __init__(self, store: Store, replan: QAction, next_day: QAction, readings: QAction) -> None:
        super().__init__()
        self._store = store
        self._taken: tuple[object, str, Sequence[str]] = (None, "", ())
        """The levels after the last paste or the last readings, what was said of them, and the warnings."""
        self._add_day(replan, next_day)
        self._add_tanks(readings)
        self._add_pumps()
        self._add_notes()
        self.grids = (self.tanks, self.pumps)

    def refresh(self, bounds: Bounds | None) -> None:
        network, scenario = self._store.current.network, self._store.current.scenario
        day = scenario.date
        with quietly(self.date, self.start, self.demand, self.notes):
            if (shown := QDate(day.year, day.month, day.day) if day else _NO_DATE) != self.date.date():
                self.date.setDate(shown)
            self.start.set_seconds(start_clock(network, scenario))
            if abs(self.demand.value() - 100 * scenario.demand_factor) > 0.05:
                self.demand.setValue(100 * scenario.demand_factor)
            if not self._typing.isActive() and self.notes.toPlainText() != scenario.notes:
                self.notes.setPlainText(scenario.notes)
        horizon = horizon_of(network, scenario)
        self.length.setText(f"{formatting.compact(horizon.length / HOUR)} h{' +' * scenario.look_ahead}…")
        ends = datetime.timedelta(seconds=horizon.clock(horizon.length))
        past = day is not None and day <= (datetime.datetime.now() - ends).date()
        over = tr("This day is over. Press Next day, or set the date.") if past else ""
        self.day_problem.say(over, *old_demand(network, scenario))
        self.demand_note.setText(formatting.message(demand_basis(network, scenario)) if scenario.demand else "")
        self.demand_note.setVisible(bool(scenario.demand))
        self.tanks.show_rows([self._tank_row(network.tank(tank), bounds) for tank in by_name(network, "tank")])
        self.pumps.show_rows([self._pump_row(network.pump(pump)) for pump in by_name(network, "pump")])
        self.pumps.table.show_column(_TIMES_COLUMN, any(row.cells[-1] for row in self.pumps.rows))
        self._tank_bar.setVisible(bool(network.tanks))
        self.tanks.setVisible(bool(network.tanks))
        self._show_level_note()
        self._show_times_note()

    def go_to_levels(self) -> None:
        """Put the cursor in the first tank's level, without selecting that tank everywhere."""
        if self.tanks.rows:
            with quietly(self.tanks.table):
                self.tanks.table.setCurrentCell(0, 1)
            self.tanks.setFocus()

    def commit(self) -> None:
        """Take the notes as typed so far."""
        if self._typing.isActive():
            self._typing.stop()
            self._take_notes()

    def paste_levels(self, text: str | None = None) -> None:
        pasted = QGuiApplication.clipboard().text() if text is None else text
        percent = text is not None and self.tanks.table.currentColumn() == _PERCENT_COLUMN
        self._take_levels(lambda: parse_levels(pasted, self._store.current.network, percent=percent))

    def import_levels(self, path: Path) -> None:
        self._take_levels(lambda: read_levels(path, self._store.current.network))

    def explain_levels(self, text: str, warnings: Sequence[str] = ()) -> None:
        """Say where the levels came from, for as long as they stay as they are."""
        if warnings[_NOTE_LINES:]:
            warnings = [*warnings[: _NOTE_LINES - 1], tr("… and {} more.").format(len(warnings) - _NOTE_LINES + 1)]
        self._taken = self._store.current.scenario.levels, text, warnings
        self._show_level_note()

    def edit_pump(self, row: int | None = None) -> None:
        opened = self._store.current
        if not opened.network.pumps:
            return
        pump = opened.network.pump(self.pumps.rows[max(self.pumps.table.currentRow(), 0) if row is None else row].title)
        horizon = horizon_of(opened.network, opened.scenario)
        dialog = PumpDialog(pump, opened.scenario.setup(pump.id), self, horizon.dates if horizon.several_days else ())
        if prompts.run(dialog):
            path = ("pumps", pump.id)
            self._store.edit(tr("Pumps"), with_value(opened.scenario, path, dialog.setup()), replaces=[path])

    def edit_length(self) -> None:
        opened = self._store.current
        dialog = LengthDialog(opened.network, opened.scenario, self)
        if prompts.run(dialog):
            self._store.edit(tr("Length"), dialog.scenario())

    def _add_day(self, replan: QAction, next_day: QAction) -> None:
        self.date = control(QDateEdit(), tr("Date"), tr("It picks weekday or weekend prices."))
        self.date.setCalendarPopup(True)
        short = QLocale().dateFormat(QLocale.FormatType.ShortFormat)
        self.date.setDisplayFormat(short if "yyyy" in short else short.replace("yy", "yyyy"))
        self.date.setMinimumDate(_NO_DATE)
        self.date.setSpecialValueText(tr("No date"))
        self.start = ClockEdit(tr("Start time"))
        self.start.setToolTip(tooltip(tr("The plan begins at this time.")))
        hint = tr("100 % is the forecast, or else the model's demand. Raise it for a hot day, lower it for a holiday.")
        self.demand = control(NumberBox(minimum=1, maximum=1000, decimals=1, suffix=" %"), tr("Demand"), hint)
        self.length = button("", self.edit_length, tr("Plan for a weekend or a week, or look ahead to tomorrow."))
        self.length.setAccessibleName(tr("Length"))
        self.length.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.length.setMinimumWidth(self.fontMetrics().horizontalAdvance("168 h…") + 12)
        grid = QGridLayout()
        grid.setVerticalSpacing(2)
        titled = (
            (tr("Date"), self.date),
            (tr("Starts at"), self.start),
            (tr("Length"), self.length),
            (tr("Demand"), self.demand),
        )
        for column, (title, editor) in enumerate(titled):
            grid.addWidget(label(title), 0, column)
            grid.addWidget(editor, 1, column)
        self.day_problem, self.demand_note = ProblemLabel(), note()
        buttons = QHBoxLayout()
        buttons.addWidget(_button_for(next_day, self))
        buttons.addWidget(_button_for(replan, self))
        self.column.addLayout(grid)
        self.column.addWidget(self.demand_note)
        self.column.addWidget(self.day_problem)
        self.column.addLayout(buttons)
        self.date.dateChanged.connect(self._take_date)
        self.start.timeChanged.connect(self._take_start)
        self.demand.valueChanged.connect(lambda value: self._set(tr("Demand"), ("demand_factor",), value / 100))

    def _add_tanks(self, readings: QAction) -> None:
        hint = tr("Paste levels copied from a spreadsheet or from telemetry: a tank's ID and its level on each line.")
        paste = button(tr("Paste"), self.paste_levels, hint)
        self.confirm = button(tr("Confirm"), self._confirm_levels, tr("The tanks really are at the predicted levels."))
        self.readings = _button_for(readings, self)
        self.readings.setText(tr("Readings"))
        self._tank_bar = self.add_section(tr("Tank levels"), self.confirm, self.readings, paste)
        for each in (self.confirm, self.readings, paste):  # all three fit beside a long heading
            each.setMinimumWidth(each.fontMetrics().horizontalAdvance(each.text()) + _BUTTON_PADDING)
        headers = ((tr("Tank"), 28), (tr("At start"), 25), (tr("Full"), 20), (tr("End target"), 27))
        self.tanks = Grid(self._store, tr("Tank levels"), headers)
        self.tanks.paste_elsewhere = self._paste_in_table
        self.level_note = note()
        self.level_problem = ProblemLabel()
        self.column.addWidget(self.tanks)
        self.column.addWidget(self.level_note)
        self.column.addWidget(self.level_problem)

    def _add_pumps(self) -> None:
        hint = tr("Set when the selected pump is out of service or must run, its speed, and its state at the start.")
        self.add_section(tr("Pumps"), button(tr("Times…"), self.edit_pump, hint))
        headers = ((tr("Pump"), 21), (tr("Use"), 33), (tr("Speed"), 23), (tr("At start"), 23), (tr("Times"), 16))
        self.pumps = Grid(self._store, tr("Pumps"), headers)
        self.pumps.activated.connect(self.edit_pump)
        self.times_note = note()
        self.column.addWidget(self.pumps)
        self.column.addWidget(self.times_note)

    def _add_notes(self) -> None:
        self.add_section(tr("Notes"))
        self.notes = QPlainTextEdit(tabChangesFocus=True, placeholderText=tr("Printed on the plan, for the next shift"))
        self.notes.setAccessibleName(tr("Notes"))
        self.notes.setAcceptDrops(False)  # a dropped file is for the window
        self.notes.setMinimumHeight(2 * self.fontMetrics().height() + 14)
        self.notes.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        self.column.addWidget(self.notes, 1)
        self._typing = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._typing.timeout.connect(self._take_notes)
        self.notes.textChanged.connect(self._typing.start)

    def _tank_row(self, tank: Tank, bounds: Bounds | None) -> GridRow:
        opened = self._store.current
        unit, path = opened.network.units.length, ("levels", tank.id)
        low, high = (formatting.quantity(level, unit) for level in (tank.min_level, tank.max_level))
        hint = tr("The measured level. Empty is {}, full is {}. Grey is the level in the model.").format(low, high)
        predicted = tank.id in predicted_tanks(opened.scenario)
        cells = (
            Field(path, Level(tank, unit), tank.level, hint, unconfirmed=predicted),
            Field(path, Level(tank, unit, as_percent=True), tank.level, hint, unconfirmed=predicted),
            end_level_field(opened, tank.id, bounds),
        )
        return GridRow(tank.id, cells, ("tank", tank.id))

    def _pump_row(self, pump: Pump) -> GridRow:
        setup = self._store.current.scenario.setup(pump.id)
        use = tr("Planned: PumpPlan chooses when it runs. Own controls: it runs as the model says.")
        speed = tr("One figure for a fixed speed, or a range such as 80–100 for a variable-speed drive.")
        cells = (
            Field(("pumps", pump.id), Use(setup), hint=use, choices=Use.choices()),
            Field(("pumps", pump.id, "speeds"), Speeds(), pump.speeds, speed),
            _state(setup),
            ", ".join(word for word, _ in _times(setup)),
        )
        return GridRow(pump.id, cells, ("pump", pump.id))

    def _set(self, name: str, path: FieldPath, value: object) -> None:
        self._store.edit(name, with_value(self._store.current.scenario, path, value))

    def _confirm_levels(self) -> None:
        self._set(tr("Confirm levels"), ("predicted_levels",), {})

    def _take_start(self) -> None:
        self._store.edit(tr("Start time"), starting_at(self._store.current.scenario, self.start.seconds()))

    def _take_date(self, date: QDate) -> None:
        opened = self._store.current
        day = None if date == _NO_DATE else datetime.date(date.year(), date.month(), date.day())
        self._store.edit(tr("Date"), on_date(opened.scenario, day, start_clock(opened.network, opened.scenario)))

    def _take_notes(self) -> None:
        if self._store.opened:
            self._set(tr("Notes"), ("notes",), self.notes.toPlainText())

    def _paste_in_table(self, text: str) -> bool:
        """Bare numbers fill the cells from the cursor down. Anything with names in it goes to the levels reader."""
        if all(formatting.parse_number(line.rstrip("% ")) is not None for line in text.strip().splitlines()):
            return False
        if self.tanks.table.currentColumn() > _PERCENT_COLUMN:
            return False
        self.paste_levels(text)
        return True

    def _take_levels(self, read: Callable[[], Levels]) -> None:
        try:
            found = read()
        except PumpPlanError as error:
            self.tanks.complain(formatting.message(error))
            return
        with self._store.changing() as opened:
            opened.enter(tr("Tank levels"), level_entries(found.levels, opened.network.units.length))
        said = tr("Took the levels of {} of the {} tanks.").format(len(found.levels), len(opened.network.tanks))
        self.explain_levels(" ".join([said, *map(formatting.message, found.notices)]))

    def _show_times_note(self) -> None:
        opened = self._store.current
        times = {pump: _times(opened.scenario.setup(pump)) for pump in opened.network.pump_ids}
        lines = [f"{pump}: {'; '.join(full for _, full in each)}" for pump, each in times.items() if each]
        if lines[_NOTE_LINES:]:
            lines[_NOTE_LINES - 1 :] = [tr("… and {} more pumps.").format(len(lines) - _NOTE_LINES + 1)]
        used = [f"{pump} ({count})" for pump in times if (count := opened.scenario.setup(pump).starts_used)]
        lines += [tr("Starts already used: {}").format(", ".join(used))] if used else []
        self.times_note.setText("\n".join(lines))
        self.times_note.setVisible(bool(lines))

    def _show_level_note(self) -> None:
        tanks, levels = self._store.current.network.tank_ids, self._store.current.scenario.levels
        unread = [tank for tank in tanks if tank not in levels]
        self.level_problem.say(*(self._taken[2] if levels == self._taken[0] else ()))
        if levels == self._taken[0]:
            text = self._taken[1]
        elif unread and not levels:
            text = tr("Grey levels are the model's. Click one to type yours.")
        else:
            names = ", ".join(unread[:4]) + ("…" if unread[4:] else "")
            text = tr("Still at the model's level: {}").format(names) if unread else ""
        predicted = bool(predicted_tanks(self._store.current.scenario))
        if predicted:
            text = f"{tr('≈ is predicted by the last plan. Type the measured level, or press Confirm.')} {text}".strip()
        self.confirm.setVisible(predicted)
        self.level_note.setText(text)
        self.level_note.setVisible(bool(text))


def _state(setup: PumpSetup) -> str:
    """What the pump is doing when the plan begins, and for how long. From two hours on, minutes no longer matter."""
    if setup.running is None:
        return formatting.MISSING
    word, time = tr("On") if setup.running else tr("Off"), setup.time_in_state
    if time is None:
        return word
    return f"{word} {formatting.duration(time - time % HOUR) if time >= 2 * HOUR else tr('{} min').format(time // 60)}"


def _times(setup: PumpSetup) -> list[tuple[str, str]]:
    """What is fixed for a pump beyond its use, each in a word for the table and in full."""
    out = tuple(window for window in setup.unavailable if not window.always)
    must = tuple(window for window in setup.must_run if not window.always)
    locked = tuple(lock.window for lock in setup.locked)
    return [
        (word, full.format(windows_text(windows)))
        for word, full, windows in (
            (tr("off"), tr("out of service {}"), out),
            (tr("on"), tr("must run {}"), must),
            (tr("locked"), tr("locked {}"), locked),
        )
        if windows
    ]


def _button_for(action: QAction, parent: QWidget) -> QPushButton:
    widget = button(action.text().replace("&", ""), action.trigger)
    widget.setParent(parent)
    widget.setToolTip(action.toolTip())
    widget.setEnabled(action.isEnabled())
    action.enabledChanged.connect(widget.setEnabled)
    return widget
