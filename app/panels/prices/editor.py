"""The tariff editor: a side panel that shows one set of bands at a time, as a chart and as a table."""

from __future__ import annotations

import datetime
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QPushButton,
    QSizePolicy,
    QTabBar,
    QVBoxLayout,
    QWidget,
)

from pumpcore.costs import PRICE_FIELDS
from pumpcore.epanet import Network
from pumpcore.exchange import SavedTariff
from pumpcore.exchange.prices import PriceFile, Prices
from pumpcore.files import StrPath
from pumpcore.scenario import Scenario, start_clock, unpriced_pumps

from ...widgets import formatting, prompts, theme
from ...widgets.controls import ProblemLabel, button, control, note, quietly
from ...widgets.text import tr
from .blocks_dialog import BlocksDialog
from .charges_dialog import ChargesDialog, charges_in_force
from .chart import BandChart
from .import_dialog import ImportDialog
from .meter_dialog import MeterDialog
from .preset_menu import PresetMenu
from .sheets import Bands, BandSheet, few, sheets_of
from .table import PRICE, BandTable

_MOST_FIXED_BANDS = 12
"""Prices that change more often in a day are a market's, and hold for one day even if they come with no date."""


class TariffEditor(QWidget):
    scenario_edited = Signal(object)

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._network: Network | None = None
        self._scenario = Scenario()
        self._sheets: list[BandSheet] = []
        self._folder = Path.home()
        self._build()
        self._lay_out()
        self.setEnabled(False)
        theme.on_change(self._show_sheet)

    def _build(self) -> None:
        self.picker = control(QComboBox(), tr("Prices for"), tr("Whose prices are shown, or the grid's CO₂"))
        self.picker.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.picker.currentIndexChanged.connect(self._show_sheet)
        self.meter_button = button("", self._edit_meter, tr("Give some pumps a tariff of their own"))
        self.import_button = button(tr("Import…"), self._choose_file, tr("Read a price file: CSV, xlsx or OpenEI JSON"))
        self.paste_button = button(tr("Paste…"), self.paste, tr("Read times and prices copied from a spreadsheet"))
        self.presets = PresetMenu(self._as_preset, self)
        self.presets.chosen.connect(self._use_preset)
        self.presets.failed.connect(self._complain)
        self.presets_button = QPushButton(tr("Presets"))
        self.presets_button.setMenu(self.presets)
        hint = tr("Demand charge, the month's peak so far, the cost of a start, prices of water, and the currency")
        self.charges_button = button(tr("Charges…"), self._edit_charges, hint)
        self.days = QTabBar(drawBase=False, expanding=False)
        self.days.setAccessibleName(tr("Days of the week"))
        self.days.addTab(tr("Weekdays"))
        self.days.addTab(tr("Weekend"))
        self.days.currentChanged.connect(self._show_sheet)
        self.weekend = QCheckBox(tr("Weekend differs"))
        self.weekend.clicked.connect(self._set_weekend)
        self.chart, self.table = BandChart(), BandTable()
        self.chart.edited.connect(self._set_bands)
        self.chart.picked.connect(lambda row: self.table.setCurrentCell(row, PRICE))
        self.table.edited.connect(self._set_bands)
        self.table.refused.connect(self._complain)
        self.table.paste_asked.connect(self.paste)
        self.table.currentCellChanged.connect(lambda row, *_: self.chart.select(row))
        self.add_button = button(tr("Add band"), self.table.add_band, tr("Split the selected band in two (Insert)"))
        self.remove_button = button(tr("Remove"), self.table.remove_bands, tr("Remove the selected bands (Delete)"))
        self.blocks_button = button(
            tr("Block rates…"), self._edit_blocks, tr("Prices that change with the month's kWh")
        )
        self.problem, self.source = ProblemLabel(), note()

    def _lay_out(self) -> None:
        column = QVBoxLayout(self)
        column.setContentsMargins(10, 10, 10, 6)
        column.setSpacing(5)
        top, sources, bottom, side = QHBoxLayout(), QHBoxLayout(), QHBoxLayout(), QVBoxLayout()
        top.addWidget(self.picker, 1)
        top.addWidget(self.meter_button)
        for each in (self.import_button, self.paste_button, self.presets_button, self.charges_button):
            sources.addWidget(each)
        for part in (self.add_button, self.remove_button, self.blocks_button, self.weekend):
            side.addWidget(part)
        side.addStretch()
        bottom.addWidget(self.table, 1)
        bottom.addLayout(side)
        for view in (self.chart, self.table):
            view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
            view.setMinimumSize(200, 85)
        column.addLayout(top)
        column.addLayout(sources)
        column.addWidget(self.days)
        column.addWidget(self.chart, 4)
        column.addLayout(bottom, 5)
        column.addWidget(self.problem)
        column.addWidget(self.source)

    def set_inputs(self, network: Network | None, scenario: Scenario | None) -> None:
        scenario = scenario or Scenario()
        same_model, unchanged = network is self._network, _priced_part(scenario) == _priced_part(self._scenario)
        self._network, self._scenario = network, scenario
        self.setEnabled(network is not None)
        if network and not (same_model and unchanged):
            self._list_sheets(network, self.sheet if same_model else None)

    @property
    def sheet(self) -> BandSheet:
        return self._sheets[self.picker.currentIndex()]

    def import_file(self, path: StrPath) -> None:
        self._folder = Path(path).parent
        self._import(partial(PriceFile.open, path), Path(path).name)

    def paste(self) -> None:
        if text := QGuiApplication.clipboard().text().strip("\r\n"):
            self._import(partial(PriceFile, text, tr("The pasted text")), tr("pasted text"))
        else:
            self._complain(tr("There is nothing to paste. Copy the times and the prices in your spreadsheet first."))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        # Here Ctrl+V is for prices, whatever the window's menu has it do.
        overriding = event.type() == QEvent.Type.ShortcutOverride
        if overriding and isinstance(event, QKeyEvent) and event.matches(QKeySequence.StandardKey.Paste):
            event.accept()
            return True
        return super().event(event)

    def _list_sheets(self, network: Network, shown: BandSheet | None) -> None:
        self._sheets = sheets_of(network, self._scenario)
        keys = [sheet.key for sheet in self._sheets]
        with quietly(self.picker):
            self.picker.clear()
            self.picker.addItems([sheet.title for sheet in self._sheets])
            self.picker.setCurrentIndex(keys.index(shown.key) if shown and shown.key in keys else 0)
        self._show_sheet()

    def _show_sheet(self) -> None:
        if self._network is None:
            return
        sheet, scenario = self.sheet, self._scenario
        carbon, has_weekend = sheet.kind == "carbon", bool(sheet.tariff(scenario).weekend)
        bands = sheet.bands(scenario, self._on_weekend())
        self.days.setVisible(has_weekend)
        self.weekend.setChecked(has_weekend)
        self.weekend.setEnabled(bool(bands) and not carbon)
        self.presets_button.setEnabled(not carbon)
        self.blocks_button.setEnabled(bool(bands) and not carbon)
        self.remove_button.setEnabled(bool(bands))
        self.meter_button.setText(tr("Edit meter…") if sheet.kind == "meter" else tr("New meter…"))
        self.table.set_bands(bands, scenario.currency, carbon)
        self.chart.set_bands(bands, scenario.currency, carbon)
        self.chart.select(self.table.currentRow())
        empty = (
            tr("No CO₂ intensity yet. Type it below.") if carbon else tr("No prices yet. Type one below, or import.")
        )
        self.chart.set_placeholder("" if bands else empty)
        self.source.setText(self._about(self._network))
        self.source.setVisible(bool(self.source.text()))
        self._complain("")

    def _about(self, network: Network) -> str:
        sheet, scenario = self.sheet, self._scenario
        tariff = sheet.tariff(scenario)
        if sheet.kind == "carbon":
            return tr("With this, a plan states its CO₂. It does not change the cost.")
        parts = [f"{formatting.message(tariff.name)}."] if tariff.name else []
        if tariff.date and tariff.bands:
            parts.append(tr("Prices of {}.").format(formatting.date(tariff.date)))
        if not tariff.bands and sheet.kind == "main" and any(other.kind == "model" for other in self._sheets):
            parts.append(tr("The model prices its pumps differently: see the list above. An edit here is for all."))
        elif not tariff.bands and sheet.from_model:
            parts.append(tr("The model's own prices."))
        if charges := charges_in_force(network, tariff):
            rates = " + ".join(formatting.money(charge.rate, scenario.currency) for charge in charges)
            parts.append(tr("Demand charge {} a kW.").format(rates))
        if tariff.blocks:
            used = formatting.measure(tariff.kwh_so_far, "kWh")
            parts.append(tr("Block rates change these prices; the month has used {}.").format(used))
        if scenario.start_cost:
            parts.append(tr("{} a start.").format(formatting.money(scenario.start_cost, scenario.currency)))
        for field in PRICE_FIELDS:
            unit, prices = field.per(network.units).inverse, getattr(scenario, field.name).items()
            if listed := [f"{name} {formatting.unit_price(price, unit, scenario.currency)}" for name, price in prices]:
                parts.append(f"{formatting.message(field.label())}: {few(tuple(listed))}.")
        return " ".join(parts)

    def _complain(self, message: str) -> None:
        """Show what is wrong with the last step, or else what is wrong with the prices."""
        network, scenario = self._network, self._scenario
        if message or network is None:
            self.problem.say(message)
            return
        free = unpriced_pumps(network, scenario)
        if free and len(free) == len(network.pumps):
            message = tr("The model has no prices. Enter them before planning.")
        elif free:
            message = tr("No price for {}: it would run for free.").format(few(free))
        elif scenario.date is None and self.sheet.tariff(scenario).weekend:
            message = tr("Weekend prices need the plan's date. Set it under Today.")
        self.problem.say(message)

    def _on_weekend(self) -> bool:
        return bool(self.sheet.tariff(self._scenario).weekend) and self.days.currentIndex() == 1

    def _edit(self, scenario: Scenario) -> None:
        if scenario == self._scenario:
            self._show_sheet()
        else:
            self.set_inputs(self._network, scenario)
            self.scenario_edited.emit(scenario)

    def _set_bands(self, bands: Bands) -> None:
        self._edit(self.sheet.with_bands(self._scenario, bands, self._on_weekend()))

    def _set_weekend(self, differs: bool) -> None:
        self._edit(self.sheet.with_bands(self._scenario, self.sheet.bands(self._scenario) if differs else (), True))
        self.days.setCurrentIndex(int(differs))

    def _as_preset(self) -> SavedTariff | None:
        bands = self.sheet.bands(self._scenario)
        tariff = self.sheet.tariff(self._scenario)
        return (
            SavedTariff(replace(tariff, bands=bands, date=None, days=(), kwh_so_far=0.0), self._scenario.currency)
            if bands
            else None
        )

    def _use_preset(self, saved: SavedTariff | None) -> None:
        if saved:
            self._use(Prices(saved.tariff, currency=saved.currency))
        elif self.sheet.kind != "model":
            self._edit(self.sheet.with_bands(self._scenario, ()))

    def _use(self, prices: Prices, name: str = "") -> None:
        """`name` is that of an imported file."""
        sheet, scenario = self.sheet, self._scenario
        tariff = prices.over(sheet.tariff(scenario))
        if sheet.kind != "carbon":
            if (dated := self._dated(prices.date)) is None:
                return
            change = prices.clock_change or scenario.clock_change
            scenario = replace(dated, currency=prices.currency or scenario.currency, clock_change=change)
            if name and (prices.days or len(tariff.bands) > _MOST_FIXED_BANDS):
                tariff = replace(tariff, date=prices.date or scenario.date)
        self._edit(sheet.with_tariff(scenario, replace(tariff, name=tariff.name or name)))

    def _dated(self, day: datetime.date | None) -> Scenario | None:
        """The scenario for prices of this day, or None if the user would rather not have them."""
        scenario = self._scenario
        if day is None or scenario.date in (None, day):
            return replace(scenario, date=scenario.date or day)
        assert scenario.date
        text = tr("These prices are for {}, but the plan is for {}.")
        answers = (
            (tr("&Keep the plan's date"), prompts.Role.AcceptRole),
            (tr("&Change the plan's date"), prompts.Role.AcceptRole),
        )
        answer = prompts.ask(self, text.format(formatting.date(day), formatting.date(scenario.date)), *answers)
        if answer is None:
            return None
        return replace(scenario, date=day) if answer else replace(scenario, prices_confirmed=scenario.date)

    def _choose_file(self) -> None:
        kinds = tr("Price files") + " (*.csv *.txt *.tsv *.xlsx *.json *.xml)"
        if path := prompts.choose_to_open(self, tr("Import prices"), self._folder, kinds):
            self.import_file(path)

    def _import(self, open_file: Callable[[], PriceFile], name: str) -> None:
        if self._network is None:
            return
        clock = start_clock(self._network, self._scenario)
        dialog = ImportDialog(open_file, name, self, self._scenario.date, clock, self.sheet.kind == "carbon")
        if prompts.run(dialog) and (prices := dialog.prices):
            tariff = self.sheet.tariff(self._scenario)
            # Plain bands replace only the days on show. A dated file's are the prices of that day, whichever it is.
            plain = not prices.days and not prices.tariff.weekend and prices.tariff.demand_charges is None
            if plain and tariff.weekend:
                self._set_bands(prices.tariff.bands)
            else:
                self._use(prices, name)

    def _edit_meter(self) -> None:
        if self._network is None:
            return
        shown = self.sheet
        meter = next((m for m in self._scenario.meters if shown.kind == "meter" and m.pumps == shown.pumps), None)
        dialog = MeterDialog(self._network, self._scenario, meter, self)
        if prompts.run(dialog):
            self._edit(dialog.scenario())
            meters = (k for k, s in enumerate(self._sheets) if s.kind == "meter" and s.pumps == dialog.ticked())
            self.picker.setCurrentIndex(next(meters, 0))

    def _edit_blocks(self) -> None:
        dialog = BlocksDialog(self._scenario, self.sheet, self)
        if prompts.run(dialog):
            self._edit(dialog.scenario())

    def _edit_charges(self) -> None:
        if self._network is None:
            return
        sheet = self.sheet if self.sheet.kind == "meter" else self._sheets[0]
        dialog = ChargesDialog(self._network, self._scenario, sheet, self)
        if prompts.run(dialog):
            self._edit(dialog.scenario())


def _priced_part(scenario: Scenario) -> tuple[object, ...]:
    prices = [scenario.start_cost, *(getattr(scenario, field.name) for field in PRICE_FIELDS)]
    return scenario.tariff, scenario.meters, prices, scenario.currency, scenario.carbon, scenario.date
