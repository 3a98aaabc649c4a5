"""Everything about one pump's day."""

from __future__ import annotations

import datetime
import math
from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QFormLayout,
    QHBoxLayout,
    QLayout,
    QVBoxLayout,
    QWidget,
)

from pumpcore.clock import MINUTE
from pumpcore.epanet import Pump
from pumpcore.errors import ScenarioError
from pumpcore.scenario import MAX_SPEED, PumpSetup, speed_in_percent

from ..widgets import formatting
from ..widgets.controls import ProblemLabel, answer_buttons, control, heading
from ..widgets.number_boxes import NumberBox, WholeBox
from ..widgets.text import label, tr
from ..widgets.time_ranges import TimeRangesEditor
from .codecs import windows_text

_STATES = (None, True, False)
_NOT_KNOWN = -1
_MOST_MINUTES = 999_999


class PumpDialog(QDialog):
    def __init__(self, pump: Pump, setup: PumpSetup, parent: QWidget, dates: Sequence[datetime.date] = ()) -> None:
        """`dates` are those of a plan of several days."""
        super().__init__(parent)
        self._pump, self._setup = pump, setup
        self.setWindowTitle(tr("Pump {}").format(pump.id))
        self.planned = QCheckBox(tr("&Plan this pump (otherwise it keeps the model's own controls)"))
        self.planned.setChecked(setup.planned)
        self.out = TimeRangesEditor(tr("Out of service"), tr("It can be used all day."), setup.unavailable, dates)
        self.must = TimeRangesEditor(tr("Must run"), tr("It runs only when the plan needs it."), setup.must_run, dates)
        locks = windows_text(tuple(lock.window for lock in setup.locked))
        self.keep_locks = QCheckBox(tr("Keep its &locked runs: {}").format(locks))
        self.keep_locks.setChecked(True)

        low, high = setup.speeds or pump.speeds
        self.drive = control(QComboBox(), tr("Drive"))
        self.drive.addItems([tr("Fixed speed"), tr("Variable speed")])
        self.drive.setCurrentIndex(int(low < high))
        self.lowest, self.highest = _speed_box(tr("Lowest speed"), low), _speed_box(tr("Highest speed"), high)
        self._to = label(tr("to"))
        speeds = QHBoxLayout()
        for part in (self.drive, self.lowest, self._to, self.highest):
            speeds.addWidget(part)
        speeds.addStretch()

        hint = tr("If it is stopped, switching it on at once counts as a start.")
        self.state = control(QComboBox(), tr("State at the start"), hint)
        self.state.addItems([tr("Not known"), tr("Running"), tr("Stopped")])
        self.state.setCurrentIndex(_STATES.index(setup.running))
        hint = tr("It counts towards the minimum run time, or the minimum off time.")
        self.since = control(
            WholeBox(minimum=_NOT_KNOWN, maximum=_MOST_MINUTES, suffix=" min"), tr("For how long"), hint
        )
        self.since.setSpecialValueText(tr("Not known"))
        self.since.setValue(_NOT_KNOWN if setup.time_in_state is None else setup.time_in_state // MINUTE)
        self.state.currentIndexChanged.connect(lambda: self.since.setValue(_NOT_KNOWN))
        self.used = control(WholeBox(maximum=999), tr("Starts already used"), tr("They count against its limit."))
        self.used.setValue(setup.starts_used)
        form = QFormLayout()
        form.addRow(tr("&State"), self.state)
        form.addRow(tr("For &how long"), self.since)
        form.addRow(tr("Starts already &used"), self.used)

        self.problem = ProblemLabel()
        buttons, self.ok = answer_buttons(self)
        column = QVBoxLayout(self)
        column.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        column.addStrut(440)
        for widget in (self.planned, self.out, self.must, self.keep_locks):
            column.addWidget(widget)
        for title, section in ((tr("Speed"), speeds), (tr("When the plan begins"), form)):
            column.addSpacing(6)
            column.addWidget(heading(title))
            column.addLayout(section)
        column.addWidget(self.problem)
        column.addWidget(buttons)
        self.keep_locks.setVisible(bool(locks))
        for signal in (
            self.planned.toggled,
            self.keep_locks.toggled,
            self.state.currentIndexChanged,
            self.out.changed,
            self.must.changed,
            self.drive.currentIndexChanged,
            self.lowest.valueChanged,
            self.highest.valueChanged,
        ):
            signal.connect(self._check)
        self._check()

    def setup(self) -> PumpSetup:
        """Raises ScenarioError while the entries contradict one another."""
        high = self.highest.value() / 100
        speeds = (self.lowest.value() / 100 if self.drive.currentIndex() else high, high)
        before = self._setup.speeds or self._pump.speeds
        untouched = all(math.isclose(new, old) for new, old in zip(speeds, before, strict=True))
        planned = self.planned.isChecked()
        since = None if self.since.value() == _NOT_KNOWN else self.since.value() * MINUTE
        return replace(
            self._setup,
            time_in_state=since,
            planned=planned,
            unavailable=self.out.windows() if planned else (),
            must_run=self.must.windows() if planned else (),
            locked=self._setup.locked if planned and self.keep_locks.isChecked() else (),
            speeds=self._setup.speeds if untouched else speeds,
            running=_STATES[self.state.currentIndex()],
            starts_used=self.used.value(),
        )

    def _check(self) -> None:
        for part in (self.out, self.must, self.keep_locks, self.drive, self.lowest, self.highest):
            part.setEnabled(self.planned.isChecked())
        self.since.setEnabled(_STATES[self.state.currentIndex()] is not None)
        for speed_part in (self.lowest, self._to):
            speed_part.setVisible(bool(self.drive.currentIndex()))
        try:
            self.setup()
        except ScenarioError as error:
            self.problem.say(formatting.message(error))
        else:
            self.problem.say()
        self.ok.setEnabled(not self.problem.text())


def _speed_box(name: str, speed: float) -> NumberBox:
    decimals = speed_in_percent(speed).decimals or 1
    box = control(NumberBox(minimum=1, maximum=100 * MAX_SPEED, decimals=decimals, suffix=" %"), name)
    box.setKeyboardTracking(True)
    box.setValue(100 * speed)
    return box
