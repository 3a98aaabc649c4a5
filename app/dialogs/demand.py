"""Each zone's measured demand beside the model's, its forecast, and what a plan takes from it."""

from __future__ import annotations

import math
from dataclasses import replace

from PySide6.QtCore import QLocale, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QHBoxLayout, QVBoxLayout, QWidget

from pumpcore.epanet import Network
from pumpcore.readings import (
    AreaForecast,
    DemandForecast,
    History,
    Telemetry,
    forecast_for,
    holiday_countries,
    holiday_regions,
    with_forecast,
)
from pumpcore.scenario import Forecasting, Scenario, without_forecast

from ..charts.demand_plot import DemandPlot
from ..widgets import formatting
from ..widgets.controls import answer_buttons, control, quietly
from ..widgets.problem_list import ProblemList
from ..widgets.table import ReadOnlyTable, Sheet, TableRow
from ..widgets.tasks import Lane
from ..widgets.text import label, tr

_LETTERS = 16
_TABLE_ROWS = 5
_NOTICE_LINES = 7


class DemandDialog(QDialog):
    def __init__(
        self, network: Network, scenario: Scenario, history: History, telemetry: Telemetry, parent: QWidget | None
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Demand"))
        self._network, self._given, self._history, self._tags = network, scenario, history, telemetry.tags
        self.made: DemandForecast | None = None
        self.table, self.plot, self.notices = ReadOnlyTable(tr("Zones")), DemandPlot(), ProblemList()
        self.notices.setFixedHeight(_NOTICE_LINES * self.fontMetrics().height())
        self.holidays = HolidayPicker(scenario.forecasting.holidays)
        hint = tr("Each time that you take the latest readings, the plan's demand becomes their forecast.")
        self.used = control(QCheckBox(tr("&Plan for the forecast")), tr("Plan for the forecast"), hint)
        hint = tr("The margin under Limits then follows how far a day's total strays from its forecast.")
        self.sets_margin = control(QCheckBox(), tr("Set the demand margin from its range"), hint)
        self.used.setChecked(scenario.forecasting.used)
        self.sets_margin.setChecked(scenario.forecasting.sets_margin)
        self.sets_margin.setEnabled(self.used.isChecked())
        buttons, self.ok = answer_buttons(self)
        self._lay_out(buttons)
        self._lane = Lane(self)
        self.finished.connect(self._lane.shutdown)
        self.used.toggled.connect(self.sets_margin.setEnabled)
        self.table.row_chosen.connect(self._show_area)
        self.holidays.changed.connect(self._forecast)
        self._show(None, tr("Forecasting…"))
        self._forecast()

    def scenario(self) -> Scenario:
        """With what is chosen here. The old forecast goes first, so that a margin that it had set goes with it."""
        made = self.made
        kept = self.used.isChecked() and (made is None or made.demand is None)
        scenario = replace(self._given if kept else without_forecast(self._given), forecasting=self._chosen())
        return with_forecast(scenario, self._network, made) if made else scenario

    def _chosen(self) -> Forecasting:
        return Forecasting(self.used.isChecked(), self.holidays.place(), self.sets_margin.isChecked())

    def _lay_out(self, buttons: QWidget) -> None:
        choices, last = QHBoxLayout(), QHBoxLayout()
        choices.addWidget(self.used)
        choices.addSpacing(16)
        choices.addWidget(self.sets_margin, 1)
        last.addWidget(label(tr("Public holidays")))
        last.addWidget(self.holidays)
        last.addWidget(buttons, 1)
        layout = QVBoxLayout(self)
        layout.addWidget(self.table)
        layout.addWidget(self.plot, 1)
        layout.addWidget(self.notices)
        layout.addLayout(choices)
        layout.addLayout(last)
        self.resize(900, 600)

    def _forecast(self) -> None:
        network, history, tags = self._network, self._history, self._tags
        scenario = replace(self._given, forecasting=self._chosen())
        self.ok.setEnabled(False)
        self._lane.start(
            lambda _: forecast_for(scenario, network, history, tags),
            lambda made: self._finish(made, tr("The readings give the demand of no zone.")),
            lambda problem: self._finish(None, formatting.message(problem)),
        )

    def _finish(self, made: DemandForecast | None, instead: str) -> None:
        self.ok.setEnabled(True)
        self._show(made, instead)

    def _show(self, made: DemandForecast | None, instead: str) -> None:
        """`instead` stands in the chart's place if there is no zone to show."""
        self.made, areas, chosen = made, made.areas if made else (), max(self.table.currentIndex().row(), 0)
        headings = (
            tr("Zone"),
            tr("Taken from"),
            tr("Last week"),
            tr("Model"),
            tr("Difference"),
            tr("Forecast"),
            tr("Range"),
        )
        self.table.show_sheet(Sheet(headings, [self._row(each) for each in areas], words=(0, 1)))
        self.table.setVisible(bool(areas))
        hidden = max(len(areas) - _TABLE_ROWS, 0) * self.table.verticalHeader().defaultSectionSize()
        self.table.setFixedHeight(self.table.whole_height() - hidden)
        self.plot.set_placeholder(instead)
        if areas:
            self.table.selectRow(chosen)
            self._show_area(chosen)
        self.notices.clear()
        for said, grade in ((made.warnings, "warning"), (made.remarks, "")) if made else ():
            for notice in said:
                self.notices.add(formatting.message(notice), grade)
        self.notices.setVisible(self.notices.count() > 0)
        margin = f" (±{formatting.percent(made.margin)})" if made and made.margin else ""
        self.sets_margin.setText(tr("Set the demand &margin from its range") + margin)

    def _row(self, found: AreaForecast) -> TableRow:
        def flow(value: float) -> str:
            return formatting.MISSING if math.isnan(value) else formatting.quantity(value, self._network.units.flow, 1)

        change = found.measured / found.modelled - 1 if found.modelled > 0 else math.nan
        cells = (
            found.area.name,
            tr("Meters") if found.area.source == "meters" else tr("Balance"),
            flow(found.measured),
            flow(found.modelled),
            formatting.MISSING if math.isnan(change) else formatting.percent(change, signed=True),
            flow(math.nan if found.values is None else float(found.values[: self._given.hours].mean())),
            formatting.MISSING if math.isnan(found.spread) else f"±{formatting.percent(found.spread)}",
        )
        return TableRow(cells, "bad" if found.disagrees else "plain")

    def _show_area(self, row: int) -> None:
        if self.made:
            self.plot.show_area(self._network, self.made.areas[row], self.made.first, self._given.hours)


class HolidayPicker(QWidget):
    """A country, and a region where it has any."""

    changed = Signal()

    def __init__(self, place: str) -> None:
        super().__init__()
        hint = tr("On a public holiday, water is used as on a Sunday.")
        self.country, self.region = control(QComboBox(), tr("Country"), hint), control(QComboBox(), tr("Region"), hint)
        self.setFocusProxy(self.country)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for box in (self.country, self.region):
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            box.setMinimumContentsLength(_LETTERS)
            row.addWidget(box)
        territories = {code: QLocale.codeToTerritory(code) for code in holiday_countries()}
        names = {code: QLocale.territoryToString(each) if each.value else code for code, each in territories.items()}
        country, _, region = place.upper().partition("-")
        _fill(self.country, tr("None"), names, country)
        self._show_regions(region)
        self.country.currentIndexChanged.connect(self._take_country)
        self.region.currentIndexChanged.connect(self.changed)

    def place(self) -> str:
        return "-".join(filter(None, (self.country.currentData(), self.region.currentData())))

    def _take_country(self) -> None:
        self._show_regions("")
        self.changed.emit()

    def _show_regions(self, chosen: str) -> None:
        regions = holiday_regions(country) if (country := self.country.currentData()) else {}
        with quietly(self.region):
            _fill(self.region, tr("Whole country"), {code.upper(): name for code, name in regions.items()}, chosen)
        self.region.setEnabled(bool(regions))


def _fill(box: QComboBox, nothing: str, names: dict[str, str], chosen: str) -> None:
    box.clear()
    box.addItem(nothing, "")
    for code in sorted(names, key=names.__getitem__):
        box.addItem(names[code], code)
    box.setCurrentIndex(max(box.findData(chosen), 0))
