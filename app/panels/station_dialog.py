"""Limits on a group of pumps together."""

from __future__ import annotations

from collections.abc import Collection

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QVBoxLayout,
    QWidget,
)

from pumpcore.scenario import StationLimits

from ..widgets.controls import answer_buttons, button, control, note
from ..widgets.number_boxes import NumberBox, WholeBox
from ..widgets.text import tr
from ..widgets.time_ranges import TimeRangesEditor

_NO_LIMIT = -1


class StationDialog(QDialog):
    def __init__(
        self, pumps: tuple[str, ...], station: StationLimits | None, taken: Collection[str], parent: QWidget
    ) -> None:
        """`taken` has the names of the other stations."""
        super().__init__(parent)
        self.setWindowTitle(tr("Station limits"))
        self.removed = False
        self._taken = taken
        shown = station or StationLimits(tr("Station {}").format(len(taken) + 1))
        self.name = QLineEdit(shown.name, maxLength=60)
        self.pumps = QListWidget()
        for pump in pumps:
            ticked = station is not None and (pump in station.pumps or not station.pumps)
            QListWidgetItem(pump, self.pumps).setCheckState(
                Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked
            )
        self.running = control(WholeBox(minimum=_NO_LIMIT, maximum=max(len(pumps), shown.max_running or 0)), "")
        self.running.setValue(_NO_LIMIT if shown.max_running is None else shown.max_running)
        self.power = control(NumberBox(minimum=_NO_LIMIT, maximum=1e7, decimals=1, suffix=" kW"), "")
        self.power.setValue(_NO_LIMIT if shown.max_power is None else shown.max_power)
        self.when = TimeRangesEditor(tr("When the limits apply"), tr("All day."), shown.windows)
        self.missing = note()

        form = QFormLayout()
        form.addRow(tr("&Name"), self.name)
        form.addRow(tr("&Pumps"), self.pumps)
        form.addRow(tr("&Maximum pumps running"), self.running)
        form.addRow(tr("Power &cap"), self.power)
        buttons, self.ok = answer_buttons(self)
        if station:
            buttons.addButton(button(tr("&Remove station"), self._remove), QDialogButtonBox.ButtonRole.ResetRole)
        column = QVBoxLayout(self)
        column.addStrut(440)
        column.addLayout(form)
        for part in (self.when, self.missing, buttons):
            column.addWidget(part)
        for box in (self.running, self.power):
            box.setSpecialValueText(tr("No limit"))
            box.setKeyboardTracking(True)
            box.valueChanged.connect(self._check)
        self.name.textChanged.connect(self._check)
        self.pumps.itemChanged.connect(self._check)
        self._check()

    def station(self) -> StationLimits:
        items = (self.pumps.item(row) for row in range(self.pumps.count()))
        return StationLimits(
            name=self.name.text().strip(),
            pumps=tuple(item.text() for item in items if item.checkState() == Qt.CheckState.Checked),
            max_running=self.running.value() if self.running.value() >= 0 else None,
            max_power=self.power.value() if self.power.value() >= 0 else None,
            windows=self.when.windows(),
        )

    def _check(self) -> None:
        station = self.station()
        if not station.name or station.name in self._taken:
            self.missing.setText(tr("Give the station a name of its own."))
        elif not station.pumps:
            self.missing.setText(tr("Tick the pumps that belong to the station."))
        elif station.max_running is None and station.max_power is None:
            self.missing.setText(tr("Set the maximum number of pumps running, a power cap, or both."))
        else:
            self.missing.clear()
        self.ok.setEnabled(not self.missing.text())

    def _remove(self) -> None:
        self.removed = True
        self.accept()
