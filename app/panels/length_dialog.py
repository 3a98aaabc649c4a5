"""How long the plan is, and what goes by date in it."""

from __future__ import annotations

import datetime
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QFormLayout, QHBoxLayout, QLayout, QVBoxLayout, QWidget

from pumpcore.clock import DAY, HOUR, WEEK
from pumpcore.epanet import Network
from pumpcore.scenario import Scenario, horizon_of, next_clock_change

from ..widgets import formatting
from ..widgets.controls import answer_buttons, button, control, heading, note
from ..widgets.number_boxes import NumberBox, WholeBox
from ..widgets.text import tr

_QUICK_DAYS = (1, 2, 3, 7)


class LengthDialog(QDialog):
    def __init__(self, network: Network, scenario: Scenario, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Length of the plan"))
        self._network, self._scenario = network, scenario
        self._change = scenario.clock_change or (next_clock_change(scenario.date) if scenario.date else None)
        self.hours = control(WholeBox(minimum=1, maximum=WEEK // HOUR, suffix=" h"), tr("Length"))
        self.hours.setKeyboardTracking(True)
        self.hours.setValue(scenario.hours)
        lengths = QHBoxLayout()
        lengths.addWidget(self.hours)
        names = tr("1 day"), tr("2 days"), tr("3 days"), tr("A week")
        for days, name in zip(_QUICK_DAYS, names, strict=True):
            lengths.addWidget(button(name, partial(self.hours.setValue, days * DAY // HOUR)))
        self.ends = note()
        self.clocks = QCheckBox(
            tr("The &clocks change on {}").format(formatting.date(self._change.date)) if self._change else ""
        )
        self.clocks.setChecked(scenario.clock_change is not None)
        self.look_ahead = QCheckBox(tr("&Look a day further ahead to choose the end levels"))
        self.look_ahead.setChecked(scenario.look_ahead)
        why = tr(
            "If that day's prices are known, the tanks end fuller before an expensive day, lower before a cheap one."
        )
        self._form = QFormLayout()
        self._add_demands()
        buttons, self.ok = answer_buttons(self)
        column = QVBoxLayout(self)
        column.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        column.addLayout(lengths)
        for part in (self.ends, self.clocks, self.look_ahead, note(why), by_date := heading(tr("Demand by date"))):
            column.addWidget(part)
        column.addLayout(self._form)
        column.addWidget(buttons)
        by_date.setVisible(scenario.date is not None)
        self.hours.valueChanged.connect(self._refresh)
        self.clocks.toggled.connect(self._refresh)
        self._refresh()

    def scenario(self) -> Scenario:
        typed = {date: box.value() / 100 for date, box in self.demands.items()}
        demands = {date: factor for date, factor in {**self._scenario.demand_by_date, **typed}.items() if factor != 1}
        return replace(
            self._scenario,
            hours=self.hours.value(),
            clock_change=self._change if self.clocks.isChecked() else None,
            look_ahead=self.look_ahead.isChecked(),
            demand_by_date=demands,
            model_weekday=self.weekday.currentIndex() - 1 if self.weekday.currentIndex() else None,
        )

    def _add_demands(self) -> None:
        scenario, hint = self._scenario, tr("It multiplies the demand under Today, from midnight to midnight.")
        self.demands: dict[datetime.date, NumberBox] = {}
        for date in horizon_of(self._network, replace(scenario, hours=WEEK // HOUR)).dates:
            box = control(NumberBox(minimum=1, maximum=10000, decimals=1, suffix=" %"), formatting.date(date), hint)
            box.setValue(100 * scenario.demand_by_date.get(date, 1.0))
            self.demands[date] = box
            self._form.addRow(formatting.date(date), box)
        hint = tr("For a model with a week of demand patterns. Each plan then gets the demand of its own weekdays.")
        self.weekday = control(QComboBox(), tr("The model's week begins on"), hint)
        self.weekday.addItems([tr("The plan's first day"), *(QLocale().dayName(day) for day in range(1, 8))])
        self.weekday.setCurrentIndex(0 if scenario.model_weekday is None else scenario.model_weekday + 1)
        self._form.addRow(tr("The model's week begins on"), self.weekday)
        weekly = self._network.times.duration > DAY or scenario.model_weekday is not None
        self._form.setRowVisible(self.weekday, weekly and scenario.date is not None)

    def _refresh(self) -> None:
        horizon = horizon_of(self._network, self.scenario())
        end, date = formatting.clock(horizon.clock(horizon.length)), horizon.date_at(horizon.length)
        self.ends.setText(
            tr("It ends at {} on {}.").format(end, formatting.date(date))
            if date
            else tr("Set a date under Today for weekend prices, and for outages and demands on single days.")
        )
        self.clocks.setVisible(
            bool(horizon_of(self._network, replace(self.scenario(), clock_change=self._change)).jump)
        )
        for day, box in self.demands.items():
            self._form.setRowVisible(box, day in horizon.dates)
