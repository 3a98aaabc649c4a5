"""Choosing the pumps that are billed on a meter of their own."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QListWidget, QListWidgetItem, QWidget

from pumpcore.scenario import Meter, Scenario

from ...widgets.controls import answer_buttons, button, note
from ...widgets.text import tr
from .sheets import free_name, with_meter


class MeterDialog(QDialog):
    def __init__(self, pumps: tuple[str, ...], scenario: Scenario, meter: Meter | None, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Meter"))
        self._pumps, self._scenario, self._meter, self._removed = pumps, scenario, meter, False
        self._others = [other for other in scenario.meters if other != meter]
        self.name = QLineEdit(meter.name if meter else free_name(scenario), maxLength=60)
        self.pumps = QListWidget()
        for pump in pumps:
            elsewhere = next((other.name for other in self._others if pump in other.pumps), None)
            item = QListWidgetItem(tr("{} (now on {})").format(pump, elsewhere) if elsewhere else pump, self.pumps)
            item.setCheckState(Qt.CheckState.Checked if meter and pump in meter.pumps else Qt.CheckState.Unchecked)
        self.advice = note()
        buttons, self.ok = answer_buttons(self)
        if meter:
            self.remove_button = button(tr("&Remove meter"), self._remove)
            buttons.addButton(self.remove_button, QDialogButtonBox.ButtonRole.ResetRole)
        form = QFormLayout(self)
        form.addRow(tr("&Name"), self.name)
        form.addRow(tr("&Pumps"), self.pumps)
        form.addRow(self.advice)
        form.addRow(buttons)
        self.setMinimumWidth(400)
        self.name.textChanged.connect(self._check)
        self.pumps.itemChanged.connect(self._check)
        self._check()

    def ticked(self) -> tuple[str, ...]:
        states = (self.pumps.item(row).checkState() for row in range(len(self._pumps)))
        return tuple(pump for pump, state in zip(self._pumps, states, strict=True) if state == Qt.CheckState.Checked)

    def scenario(self) -> Scenario:
        """A new meter begins with the tariff that its first pump had."""
        if self._removed:
            return with_meter(self._scenario, self._meter, None)
        tariff = self._meter.tariff if self._meter else self._scenario.tariff_of(self.ticked()[0])
        return with_meter(self._scenario, self._meter, Meter(self.name.text().strip(), self.ticked(), tariff))

    def _check(self) -> None:
        name, problem = self.name.text().strip(), ""
        if not name or any(other.name == name for other in self._others):
            problem = tr("Give the meter a name of its own.")
        elif not self.ticked():
            problem = tr("Tick the pumps that are billed on this meter.")
        self.advice.setText(problem or tr("These pumps get prices and demand charges of their own."))
        self.ok.setEnabled(not problem)

    def _remove(self) -> None:
        self._removed = True
        self.accept()
