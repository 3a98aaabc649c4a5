"""What is paid besides energy: demand charges, starts and water; and the currency."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QFormLayout,
    QFrame,
    QHBoxLayout,
    QLineEdit,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from pumpcore.costs import PRICE_FIELDS, PriceField
from pumpcore.epanet import Network
from pumpcore.errors import ScenarioError
from pumpcore.scenario import DemandCharge, Scenario, Tariff, asset_kind_at, value_at, with_value

from ...widgets import formatting
from ...widgets.controls import ProblemLabel, answer_buttons, heading, note
from ...widgets.text import label, tr
from ...widgets.time_ranges import TimeRangesEditor
from .page_tabs import FormPage, PageTabs
from .sheets import BandSheet

_CURRENCIES = ("", "£", "€", "$", "AUD", "CAD", "CHF", "kr", "zł", "R$", "₹", "¥")
_PRICES_IN_SIGHT = 4.5  # half a row shows that there is more to scroll to


def charges_in_force(network: Network, tariff: Tariff) -> tuple[DemandCharge, ...]:
    if tariff.demand_charges is not None:
        return tariff.demand_charges
    return (DemandCharge(network.demand_charge),) if network.demand_charge > 0 else ()


class Figure(QLineEdit):
    """A number that is left exactly as it was unless it is typed over. Blank is 0."""

    def __init__(self, name: str, value: float, factor: float = 1.0) -> None:
        """`factor` turns what is typed into the value."""
        super().__init__(formatting.in_full(value / factor) if value else "")
        self._first, self._factor = (self.text(), value), factor
        self.setAccessibleName(name)
        self.setPlaceholderText("0")
        self.setMaximumWidth(130)

    def value(self) -> float:
        if self.text() == self._first[0]:
            return self._first[1]
        value = formatting.parse_number(self.text().strip() or "0")
        if value is None:
            raise ScenarioError(tr("{}: '{}' is not a number.").format(self.accessibleName(), self.text()[:40]))
        return value * self._factor

    def add_to(self, form: QFormLayout, unit: str) -> None:
        row = QHBoxLayout()
        row.addWidget(self)
        row.addWidget(label(unit), 1)
        form.addRow(label(self.accessibleName()), row)


class ChargePage(FormPage):
    def __init__(self, charge: DemandCharge) -> None:
        super().__init__()
        self.rate = Figure(tr("Charge"), charge.rate)
        self.peak = Figure(tr("Month's peak so far"), charge.peak_so_far)
        self.per_pump = QCheckBox(tr("Each pump has a peak of its own"))
        self.per_pump.setChecked(charge.per_pump)
        self.daily = QCheckBox(tr("Each day pays for its own peak"))
        self.daily.toggled.connect(self.peak.setDisabled)
        self.daily.setChecked(charge.daily)
        self.when = TimeRangesEditor(tr("When the peak is measured"), tr("All day."), charge.windows)
        form = QFormLayout(self)
        self.rate.add_to(form, tr("for each kW above that peak"))
        self.peak.add_to(form, "kW")
        form.addRow(self.daily)
        form.addRow(self.per_pump)
        form.addRow(self.when)
        for edited in (self.rate.textChanged, self.peak.textChanged, self.daily.toggled):
            edited.connect(self.changed)

    def charge(self) -> DemandCharge:
        daily = self.daily.isChecked()
        peak = 0.0 if daily else self.peak.value()
        return DemandCharge(self.rate.value(), peak, self.when.windows(), self.per_pump.isChecked(), daily)


class AssetPrices(QScrollArea):
    """A price for each asset of a kind, such as that of the water from each source."""

    def __init__(self, field: PriceField, network: Network, scenario: Scenario) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.field = field
        self.figures: dict[str, Figure] = {}
        form = QFormLayout(body := QWidget())
        form.setContentsMargins(0, 0, 0, 0)
        for asset in network.ids_of(asset_kind_at((field.name,))):
            price = value_at(scenario, (field.name, asset)) or 0.0
            self.figures[asset] = figure = Figure(asset, price, field.per(network.units).inverse.si)
            figure.add_to(form, tr("for each {}").format(field.per(network.units).name))
        self.setWidget(body)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setFixedHeight(round(body.sizeHint().height() * min(1, _PRICES_IN_SIGHT / max(len(self.figures), 1))))

    def applied_to(self, scenario: Scenario) -> Scenario:
        for asset, figure in self.figures.items():
            path = (self.field.name, asset)
            if figure.value() != (value_at(scenario, path) or 0.0):
                scenario = with_value(scenario, path, figure.value() or None)
        return scenario


class ChargesDialog(QDialog):
    def __init__(self, network: Network, scenario: Scenario, sheet: BandSheet, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Charges and currency"))
        self._scenario, self._sheet = scenario, sheet
        self._before = charges_in_force(network, sheet.tariff(scenario))
        self.currency = QComboBox(editable=True)
        self.currency.setMaximumWidth(130)
        self.currency.addItems(_CURRENCIES)
        self.currency.setCurrentText(scenario.currency)
        self.start_cost = Figure(tr("Cost of a start"), scenario.start_cost)
        self.asset_prices = [AssetPrices(field, network, scenario) for field in PRICE_FIELDS]
        pages = [ChargePage(charge) for charge in self._before]
        self.tabs = PageTabs(tr("Charge {}"), pages, lambda: ChargePage(DemandCharge(0.0)))
        self.problem = ProblemLabel()
        buttons, self.ok = answer_buttons(self)

        form = QFormLayout()
        form.addRow(tr("&Currency"), self.currency)
        self.start_cost.add_to(form, tr("each time that any pump starts"))
        column = QVBoxLayout(self)
        column.addStrut(470)
        column.addLayout(form)
        column.addSpacing(8)
        for prices in (prices for prices in self.asset_prices if prices.figures):
            column.addWidget(heading(formatting.message(prices.field.label())))
            column.addWidget(note(formatting.message(prices.field.meaning())))
            column.addWidget(prices)
            column.addSpacing(8)
            for figure in prices.figures.values():
                figure.textChanged.connect(self._check)
        column.addLayout(self.tabs.bar(tr("Demand charge")))
        column.addWidget(note(tr("{}. Only power above the month's peak so far adds to the bill.").format(sheet.title)))
        column.addWidget(self.tabs, 1)
        column.addWidget(self.problem)
        column.addWidget(buttons)
        self.tabs.changed.connect(self._check)
        self.start_cost.textChanged.connect(self._check)
        self._check()

    def scenario(self) -> Scenario:
        currency = self.currency.currentText().strip()[:12]
        scenario = replace(self._scenario, currency=currency, start_cost=self.start_cost.value())
        for prices in self.asset_prices:
            scenario = prices.applied_to(scenario)
        charges = tuple(charge for page in self.tabs.pages if (charge := page.charge()).rate or charge.peak_so_far)
        if charges == self._before:
            return scenario
        return self._sheet.with_tariff(scenario, replace(self._sheet.tariff(scenario), demand_charges=charges))

    def _check(self) -> None:
        try:
            self.scenario()
        except ScenarioError as error:
            self.problem.say(formatting.message(error))
        else:
            self.problem.say()
        self.ok.setEnabled(not self.problem.text())
