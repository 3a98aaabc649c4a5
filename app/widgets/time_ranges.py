"""A list of stretches of the day, such as the hours when a pump is out of service."""

from __future__ import annotations

import datetime
from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QVBoxLayout, QWidget

from pumpcore.clock import DAY, HOUR
from pumpcore.scenario import Window

from . import formatting
from .controls import ClockEdit, button, control, heading, note
from .text import label, tr


class TimeRangeRow(QWidget):
    def __init__(self, name: str, window: Window, owner: TimeRangesEditor) -> None:
        super().__init__()
        self.start = ClockEdit(tr("{}: from").format(name), window.start)
        self.stop = ClockEdit(tr("{}: until").format(name), window.stop)
        self._dates = [None, *sorted({*owner.dates, *filter(None, [window.date])})]
        self.day = control(QComboBox(self), tr("{}: day").format(name))
        self.day.addItems([formatting.short_date(date) if date else tr("Every day") for date in self._dates])
        self.day.setCurrentIndex(self._dates.index(window.date))
        self.day.setVisible(len(self._dates) > 1)
        self.day.currentIndexChanged.connect(owner.changed)
        self._length = note()
        self._length.setWordWrap(False)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for part in (self.day, label(tr("From")), self.start, label(tr("until")), self.stop):
            row.addWidget(part)
        row.addWidget(self._length, 1)
        self.remove_button = button(tr("Remove"), lambda: owner.remove(self))
        row.addWidget(self.remove_button)
        for edit in (self.start, self.stop):
            edit.setKeyboardTracking(True)
            edit.timeChanged.connect(self._show_length)
            edit.timeChanged.connect(owner.changed)
        self._show_length()

    def value(self) -> Window:
        return Window(self.start.seconds(), self.stop.seconds() or DAY, self._dates[self.day.currentIndex()])

    def _show_length(self) -> None:
        duration = self.value().duration
        self._length.setText(tr("all day") if duration == DAY else formatting.duration(duration))


class TimeRangesEditor(QWidget):
    changed = Signal()

    def __init__(
        self, title: str, empty: str, windows: tuple[Window, ...], dates: Sequence[datetime.date] = ()
    ) -> None:
        """With `dates`, hours can be for one of them alone."""
        super().__init__()
        self._title, self.dates = title, dates
        self.rows: list[TimeRangeRow] = []
        self._empty = note(empty)
        self.add_button = button(tr("Add hours"), lambda: self.add(Window(8 * HOUR, 12 * HOUR)))
        self.add_button.setAccessibleName(tr("{}: add hours").format(title))
        top = QHBoxLayout()
        top.addWidget(heading(title), 1)
        top.addWidget(self.add_button)
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 6, 0, 0)
        self._column.addLayout(top)
        self._column.addWidget(self._empty)
        for window in windows:
            self.add(window)

    def windows(self) -> tuple[Window, ...]:
        return tuple(row.value() for row in self.rows)

    def add(self, window: Window) -> None:
        row = TimeRangeRow(self._title, window, self)
        self.rows.append(row)
        self._column.addWidget(row)
        self._empty.hide()
        before: QWidget = self.rows[-2].remove_button if self.rows[1:] else self.add_button
        for part in (row.day, row.start, row.stop, row.remove_button):
            QWidget.setTabOrder(before, part)
            before = part
        self.changed.emit()

    def remove(self, row: TimeRangeRow) -> None:
        self.rows.remove(row)
        self.add_button.setFocus()
        row.hide()
        row.deleteLater()
        self._empty.setVisible(not self.rows)
        self.changed.emit()
