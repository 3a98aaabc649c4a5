"""A run's times and speed, typed."""

import math

from PySide6.QtCore import Qt, QTime
from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QHBoxLayout, QLabel, QTimeEdit, QWidget

from pumpcore.clock import DAY
from pumpcore.scenario import Horizon, Run, speed_in_percent

from ...widgets import formatting
from ...widgets.controls import ProblemLabel, answer_buttons, control
from ...widgets.number_boxes import NumberBox
from ...widgets.text import tr


class RunDialog(QDialog):
    def __init__(
        self, parent: QWidget, pump: str, run: Run, horizon: Horizon, speeds: tuple[float, float], joined: bool
    ) -> None:
        super().__init__(parent)
        self._horizon, self._speeds, self._given, self._joined = horizon, speeds, run, joined
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Run of pump {}").format(pump))
        clocks = [horizon.clock(time) for time in (run.start, run.stop % horizon.length or horizon.length)]
        self.start, self.stop = map(self._time_edit, clocks)
        self.start_day, self.stop_day = map(self._day_box, clocks)
        self.speed = NumberBox(suffix=" %", decimals=speed_in_percent(run.speed).decimals or 0)
        self.speed.setEnabled(speeds[0] < speeds[1])
        self.speed.setRange(100 * min(speeds[0], run.speed), 100 * max(speeds[1], run.speed))
        self.speed.setValue(100 * run.speed)
        self.problem = ProblemLabel()
        buttons, self.ok = answer_buttons(self)
        self._form = form = QFormLayout(self)
        for title, day, edit in ((tr("&Start"), self.start_day, self.start), (tr("S&top"), self.stop_day, self.stop)):
            row, name = QHBoxLayout(), QLabel(title)
            name.setBuddy(edit)
            row.addWidget(day)
            row.addWidget(edit, 1)
            form.addRow(name, row)
            day.setVisible(horizon.several_days)
            day.currentIndexChanged.connect(self._check)
        form.addRow(tr("S&peed"), self.speed)
        form.addRow(self.problem)
        form.addRow(buttons)
        for edit in (self.start, self.stop):
            edit.timeChanged.connect(self._check)

    def name_for_valve(self, valve: str) -> None:
        self.setWindowTitle(tr("Opening of valve {}").format(valve))
        self._form.setRowVisible(self.speed, self.speed.isEnabled())
        if isinstance(label := self._form.labelForField(self.speed), QLabel):
            label.setText(tr("Share of the highest &flow"))

    def _check(self) -> None:
        horizon, run = self._horizon, self.run()
        beyond = run.stop > horizon.length and not self._joined
        beyond |= not all(0 <= time <= horizon.length for time in self._times()) or run.start == horizon.length
        words = tr("This plan ends at {}. Stop the run by then, and add another at the plan's start if you need one.")
        self.problem.say(words.format(formatting.when(horizon, horizon.length)) if beyond else "")
        self.ok.setEnabled(not beyond)

    @staticmethod
    def _time_edit(clock: int) -> QTimeEdit:
        edit = QTimeEdit(QTime(0, 0).addSecs(clock % DAY))
        edit.setDisplayFormat(formatting.time_format())
        edit.setWrapping(True)
        return edit

    def _day_box(self, clock: int) -> QComboBox:
        horizon, box = self._horizon, control(QComboBox(self), tr("Day"))
        midnights = range(0, horizon.clock(horizon.length) + 1, DAY)
        box.addItems([formatting.day_name(horizon, horizon.elapsed(midnight)) for midnight in midnights])
        box.setCurrentIndex(clock // DAY)
        return box

    def _times(self) -> list[int]:
        """Of the start and the stop. One that is as it was given stays so, though the clock may show it twice."""
        horizon, times = self._horizon, []
        for edit, day, given in (
            (self.start, self.start_day, self._given.start),
            (self.stop, self.stop_day, self._given.stop),
        ):
            clock = QTime(0, 0).secsTo(edit.time())
            clock += DAY * (day.currentIndex() if horizon.several_days else clock < horizon.start)
            times.append(given if clock == horizon.clock(given) and given <= horizon.length else horizon.elapsed(clock))
        return times

    def run(self) -> Run:
        """Equal times mean the whole plan."""
        (start, stop), length = self._times(), self._horizon.length
        speed = self._given.speed
        if not math.isclose(self.speed.value(), 100 * speed):
            typed = round(self.speed.value() / 100, self.speed.decimals() + 2)
            speed = min(max(typed, self._speeds[0]), self._speeds[1])
        return Run(start, start + ((stop - start) % length or length), speed)
