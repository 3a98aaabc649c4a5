"""Importing a price file or pasted cells: a preview, and the reader's questions as lists to choose from."""

from __future__ import annotations

import datetime
import statistics
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from PySide6.QtCore import QDate, QTimeZone
from PySide6.QtWidgets import QCheckBox, QComboBox, QDateEdit, QDialog, QFormLayout, QVBoxLayout, QWidget

from pumpcore.errors import PumpPlanError
from pumpcore.exchange import Topic
from pumpcore.exchange.prices import UNITS, FileChoices, PriceFile, Prices, Question
from pumpcore.scenario import Band, Tariff

from ...widgets import formatting
from ...widgets.background import Background
from ...widgets.controls import ProblemLabel, answer_buttons, note, quietly
from ...widgets.text import label, tr
from ..codecs import windows_text
from .chart import BandChart

_Outcome = tuple[FileChoices, Prices | Question]


class ImportDialog(QDialog):
    """`open_file` is called once, off the window's thread. `day` is the plan's date, and `start` its clock time.

    With `carbon`, the numbers are grams of CO2 for a kWh.
    """

    def __init__(
        self,
        open_file: Callable[[], PriceFile],
        name: str,
        parent: QWidget,
        day: datetime.date | None = None,
        start: int = 0,
        carbon: bool = False,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Import: {}").format(name))
        self.prices: Prices | None = None
        self._file, self._day, self._start, self._carbon = cache(open_file), day, start, carbon
        self._choices = FileChoices(start=start, unit="kWh" if carbon else None)
        self._form = QFormLayout()
        self._form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        titles: dict[Topic, str] = {
            "column": tr("&Series"),
            "date_order": tr("Date &order"),
            "stamps": tr("A &time"),
            "timezone": tr("Your time &zone"),
            "date": tr("&Day"),
            "decimal": tr("Decimal si&gn"),
            "unit": tr("The file's &unit"),
            "fill_gaps": tr("&Gaps"),
        }
        self.answers = {topic: self._add_list(topic, title) for topic, title in titles.items()}
        self.any_day = QDateEdit()
        self.any_day.setCalendarPopup(True)
        self.any_day.setKeyboardTracking(False)
        self.any_day.setDisplayFormat("dddd d MMMM yyyy")
        self.any_day.dateChanged.connect(lambda date: self._answer("date", date.toPython()))
        self.next_day = QCheckBox(tr("After midnight, take the next day's prices"))
        self.next_day.setChecked(True)
        self.next_day.toggled.connect(lambda on: self._answer("start", start if on else 0))
        for title, field in ((tr("&Day"), self.any_day), ("", self.next_day)):
            self._form.addRow(title, field)
            self._form.setRowVisible(field, False)
        self.problem, self.question = ProblemLabel(), label(wrap=True)
        self.question.hide()
        self.chart = BandChart(editable=False)
        self.chart.setMinimumHeight(170)
        self.chart.set_placeholder(tr("Reading…"))
        self.figures, self.notices = label(wrap=True), note()
        buttons, self.ok = answer_buttons(self, tr("Use these values") if carbon else tr("Use these prices"))
        column = QVBoxLayout(self)
        column.addWidget(self.problem)
        column.addWidget(self.question)
        column.addLayout(self._form)
        column.addWidget(self.chart, 1)
        for part in (self.figures, self.notices, buttons):
            column.addWidget(part)
        self.resize(600, 470)
        self.reading = Background(self)
        self.reading.done.connect(self._show)
        self.reading.failed.connect(lambda message: self._refuse(message, tr("No prices to show")))
        self.finished.connect(self.reading.shutdown)
        self._read()

    def _add_list(self, topic: Topic, title: str) -> QComboBox:
        box = QComboBox(placeholderText=tr("Choose…"), maxVisibleItems=20)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.currentIndexChanged.connect(lambda: self._answer(topic, box.currentData()))
        self._form.addRow(title, box)
        self._form.setRowVisible(box, False)
        return box

    def _answer(self, topic: str, value: Any) -> None:
        if topic == "date" and isinstance(value, str):
            value = datetime.date.fromisoformat(value)
        changes: dict[str, Any] = {topic: value}
        self._choices = replace(self._choices, **changes)
        self._read()

    def _read(self) -> None:
        self.prices = None
        self.ok.setEnabled(False)
        open_file, choices, day, carbon = self._file, self._choices, self._day, self._carbon
        self.reading.start(lambda cancelled: _attempt(open_file(), choices, day, carbon))

    def _show(self, outcome: _Outcome) -> None:
        self._choices, result = outcome
        if isinstance(result, Question):
            self._offer(result.topic, result.options, None)
            self.answers[result.topic].setFocus()
            # The list shows the series, so the message need not.
            message = tr("Which series has your prices?") if result.topic == "column" else formatting.message(result)
            self._refuse("", tr("Answer the question above to see the prices"))
            self.question.setText(message)
            self.question.show()
            return
        self.prices = result
        if len(result.columns) > 1:
            self._offer("column", {name: name for name in result.columns}, result.column)
        if result.days:
            self._offer("date", {str(day): "" for day in result.days}, str(result.date))
        elif self._choices.date:
            self._offer("date", {}, None)
        if result.unit and not self._carbon:
            self._offer("unit", UNITS, result.unit)
        if result.in_utc:
            zones = sorted(bytes(zone.data()).decode() for zone in QTimeZone.availableTimeZoneIds())
            self._offer("timezone", {"": tr("Automatic")} | {z: z for z in zones}, self._choices.timezone or "")
        self._form.setRowVisible(self.next_day, bool(self._start) and len(result.days) > 1)
        self._preview(self.prices)

    def _offer(self, topic: Topic, options: Mapping[str, str], current: str | None) -> None:
        box = self.answers[topic]
        if topic == "date" and not options:
            day = self._choices.date or datetime.date.today()
            with quietly(self.any_day):
                self.any_day.setDate(QDate(day.year, day.month, day.day))
            self._form.setRowVisible(self.any_day, True)
            return
        with quietly(box):
            if [box.itemData(k) for k in range(box.count())] != list(options):
                box.clear()
                for value, text in options.items():
                    shown = (
                        formatting.date(datetime.date.fromisoformat(value))
                        if topic == "date"
                        else formatting.message(text)
                    )
                    box.addItem(shown, value)
            box.setCurrentIndex(-1 if current is None else box.findData(current))
        self._form.setRowVisible(box, True)

    def _refuse(self, message: str, placeholder: str) -> None:
        self.problem.say(message)
        self.question.hide()
        self.chart.set_placeholder(placeholder)
        self.figures.clear()
        self.notices.clear()

    def _preview(self, prices: Prices) -> None:
        def say(value: float) -> str:
            return formatting.measure(1000 * value, "g/kWh") if self._carbon else formatting.price(value, money)

        values, money = prices.values, prices.currency
        self.problem.say()
        self.question.hide()
        self.chart.set_placeholder("")
        self.chart.set_bands(prices.tariff.bands_on(prices.date), money, self._carbon)
        figures = (say(min(values)), say(statistics.fmean(values)), say(max(values)))
        lines = [tr("Lowest {}, mean {}, highest {}").format(*figures)]
        if prices.tariff.weekend:
            lines.append(tr("Weekdays and weekends have prices of their own."))
        for charge in prices.tariff.demand_charges or ():
            when = windows_text(charge.windows) or tr("all day")
            lines.append(tr("Demand charge of {} a kW, {}").format(formatting.money(charge.rate, money), when))
        lines += [formatting.message(block.message) for block in prices.tariff.blocks]
        self.figures.setText("\n".join(lines))
        self.notices.setText("\n".join(f"• {formatting.message(notice)}" for notice in prices.notices))
        self.ok.setEnabled(True)


def _attempt(file: PriceFile, choices: FileChoices, day: datetime.date | None, carbon: bool) -> _Outcome:
    """Read the file. The plan's own date, or today's, is the first answer to a question about the day."""
    try:
        prices = file.prices(choices)
        return choices, _in_kilograms(prices) if carbon else prices
    except Question as question:
        day = day or datetime.date.today()
        if question.topic == "date" and choices.date is None and (not question.options or str(day) in question.options):
            return _attempt(file, replace(choices, date=day), day, carbon)
        return choices, question


def _in_kilograms(grams: Prices) -> Prices:
    if min(grams.values) < 0:
        raise PumpPlanError(tr("CO₂ intensity cannot be negative."))
    return replace(grams, tariff=Tariff(tuple(Band(band.start, band.price / 1000) for band in grams.tariff.bands)))
