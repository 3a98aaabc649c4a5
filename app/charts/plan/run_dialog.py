"""A run's times and speed, typed."""

import math

from PySide6.QtCore import Qt, QTime
from PySide6.QtWidgets import QDialog, QFormLayout, QTimeEdit, QWidget

from pumpcore.clock import DAY
from pumpcore.scenario import Run, speed_in_percent

from ...widgets import formatting
from ...widgets.controls import ProblemLabel, answer_buttons
from ...widgets.number_boxes import NumberBox
from ...widgets.text import tr


class RunDialog(QDialog):
    def __init__(
        self, parent: QWidget, pump: str, run: Run, origin: int, speeds: tuple[float, float], joined: bool
    ) -> None:
        super().__init__(parent)
        self._origin, self._speeds, self._given, self._joined = origin, speeds, run, joined
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Run of pump {}").format(pump))
        self.start, self.stop = (self._time_edit(origin + time) for time in (run.start, run.stop))
        self.speed = NumberBox(suffix=" %", decimals=speed_in_percent(run.speed).decimals or 0)
        self.speed.setEnabled(speeds[0] < speeds[1])
        self.speed.setRange(100 * min(speeds[0], run.speed), 100 * max(speeds[1], run.speed))
        self.speed.setValue(100 * run.speed)
        self.problem = ProblemLabel()
        buttons, self.ok = answer_buttons(self)
        form = QFormLayout(self)
        form.addRow(tr("&Start"), self.start)
        form.addRow(tr("S&top"), self.stop)
        form.addRow(tr("S&peed"), self.speed)
        form.addRow(self.problem)
        form.addRow(buttons)
        for edit in (self.start, self.stop):
            edit.timeChanged.connect(self._check)

    def _check(self) -> None:
        beyond = not self._joined and self.run().stop > DAY
        words = tr("This plan ends at {}. Stop the run by then, and add another at the plan's start if you need one.")
        self.problem.say(words.format(formatting.clock(self._origin)) if beyond else "")
        self.ok.setEnabled(not beyond)

    @staticmethod
    def _time_edit(clock: int) -> QTimeEdit:
        edit = QTimeEdit(QTime(0, 0).addSecs(clock % DAY))
        edit.setDisplayFormat(formatting.time_format())
        edit.setWrapping(True)
        return edit

    def run(self) -> Run:
        """Equal times mean all day."""
        start, stop = ((QTime(0, 0).secsTo(edit.time()) - self._origin) % DAY for edit in (self.start, self.stop))
        speed = self._given.speed
        if not math.isclose(self.speed.value(), 100 * speed):
            typed = round(self.speed.value() / 100, self.speed.decimals() + 2)
            speed = min(max(typed, self._speeds[0]), self._speeds[1])
        return Run(start, start + ((stop - start) % DAY or DAY), speed)
