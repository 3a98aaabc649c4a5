"""Choosing the pumps that are billed on a meter of their own."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QWidget,
)

from pumpcore.epanet import Network
from pumpcore.scenario import DemandCharge, Meter, Scenario

from ...widgets import formatting
from ...widgets.controls import answer_buttons, button, note
from ...widgets.text import tr
from .charges_dialog import charges_in_force
from .sheets import free_name, with_meter


class MeterDialog(QDialog):
    def __init__(self, network: Network, scenario: Scenario, meter: Meter | None, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Meter"))
        pumps, self._network = network.pump_ids, network
        self._pumps, self._scenario, self._meter, self._removed = pumps, scenario, meter, False
        self._others = [other for other in scenario.meters if other != meter]
        self.name = QLineEdit(meter.name if meter else free_name(scenario), maxLength=60)
        self.pumps = QListWidget()
        for pump in pumps:
            elsewhere = next((other.name for other in self._others if pump in other.pumps), None)
            item = QListWidgetItem(tr("{} (now on {})").format(pump, elsewhere) if elsewhere else pump, self.pumps)
            item.setCheckState(Qt.CheckState.Checked if meter and pump in meter.pumps else Qt.CheckState.Unchecked)
        self.advice = note()
        self.charged = QCheckBox()
        self.charged.setChecked(True)
        buttons, self.ok = answer_buttons(self)
        if meter:
            self.remove_button = button(tr("&Remove meter"), self._remove)
            buttons.addButton(self.remove_button, QDialogButtonBox.ButtonRole.ResetRole)
        form = QFormLayout(self)
        form.addRow(tr("&Name"), self.name)
        form.addRow(tr("&Pumps"), self.pumps)
        form.addRow(self.charged)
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
        """A new meter begins with the prices that its first pump had, and with no peak and no kWh so far."""
        if self._removed:
            return with_meter(self._scenario, self._meter, None)
        tariff = self._meter.tariff if self._meter else self._scenario.tariff_of(self.ticked()[0])
        if not self._meter:
            charges = self._charges() if self.charged.isChecked() else ()
            charges = tuple(replace(charge, peak_so_far=0.0) for charge in charges)
            tariff = replace(tariff, demand_charges=charges, kwh_so_far=0.0)
        return with_meter(self._scenario, self._meter, Meter(self.name.text().strip(), self.ticked(), tariff))

    def _charges(self) -> tuple[DemandCharge, ...]:
        """Those that a new meter could take over."""
        if self._meter or not self.ticked():
            return ()
        return charges_in_force(self._network, self._scenario.tariff_of(self.ticked()[0]))

    def _check(self) -> None:
        rates = " + ".join(formatting.money(charge.rate, self._scenario.currency) for charge in self._charges())
        self.charged.setText(tr("Demand &charge of {} a kW, on this meter's own peak").format(rates))
        self.charged.setVisible(bool(rates))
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
