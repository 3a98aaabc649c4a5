"""Block rates: how the price changes with the month's kWh, and how many the month has used."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QVBoxLayout, QWidget

from pumpcore.errors import ScenarioError
from pumpcore.scenario import LAST_BILLING_DAY, Block, Scenario

from ...widgets import formatting
from ...widgets.controls import ProblemLabel, answer_buttons, control, note
from ...widgets.number_boxes import WholeBox
from ...widgets.text import tr
from ...widgets.time_ranges import TimeRangesEditor
from .charges_dialog import Figure
from .page_tabs import FormPage, PageTabs
from .sheets import BandSheet


class BlockPage(FormPage):
    def __init__(self, block: Block | None) -> None:
        super().__init__()
        self.above = Figure(tr("From"), block.above if block else 0.0)
        self.extra = Figure(tr("A kWh costs"), block.extra if block else 0.0)
        self.days = control(QComboBox(), tr("Days"))
        for title, days in ((tr("Every day"), "all"), (tr("Weekdays"), "weekdays"), (tr("Weekend"), "weekend")):
            self.days.addItem(title, days)
        self.days.setCurrentIndex(self.days.findData(block.days if block else "all"))
        self.days.setMaximumWidth(130)
        self.when = TimeRangesEditor(tr("When it applies"), tr("All day."), block.windows if block else ())
        form = QFormLayout(self)
        self.above.add_to(form, tr("kWh in the month"))
        self.extra.add_to(form, tr("more than its band (negative for less)"))
        form.addRow(tr("Days"), self.days)
        form.addRow(self.when)
        for edited in (
            self.above.textChanged,
            self.extra.textChanged,
            self.days.currentIndexChanged,
            self.when.changed,
        ):
            edited.connect(self.changed)
        self.when.setMinimumHeight(2 * self.days.sizeHint().height() + 2 * form.spacing())  # room for one row of hours

    def block(self) -> Block | None:
        """None while the page is blank."""
        if not (self.above.value() or self.extra.value()):
            return None
        return Block(self.above.value(), self.extra.value(), self.when.windows(), self.days.currentData())


class BlocksDialog(QDialog):
    def __init__(self, scenario: Scenario, sheet: BandSheet, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Block rates"))
        self._scenario, self._sheet = scenario, sheet
        tariff = sheet.tariff(scenario)
        self.so_far = Figure(tr("Used so far this month"), tariff.kwh_so_far)
        self.billing_day = WholeBox(minimum=1, maximum=LAST_BILLING_DAY)
        self.billing_day.setValue(tariff.billing_day)
        self.billing_day.setMaximumWidth(130)
        self.tabs = PageTabs(tr("Block {}"), [BlockPage(block) for block in tariff.blocks], lambda: BlockPage(None))
        self.problem = ProblemLabel()
        buttons, self.ok = answer_buttons(self)

        form = QFormLayout()
        self.so_far.add_to(form, "kWh")
        form.addRow(tr("The billing &month begins on day"), self.billing_day)
        counting = tr("Next day adds each plan's kWh. Put it right from the meter now and then.")
        undated = tr("To begin a new month by itself, the plan needs a date. Set it under Today.")
        column = QVBoxLayout(self)
        column.addStrut(520)
        column.addLayout(form)
        column.addWidget(note(counting if scenario.date else f"{counting} {undated}"))
        column.addSpacing(8)
        column.addLayout(self.tabs.bar(tr("Blocks")))
        column.addWidget(note(tr("{}. The highest block that the month has reached counts.").format(sheet.title)))
        column.addWidget(self.tabs, 1)
        column.addWidget(self.problem)
        column.addWidget(buttons)
        self.tabs.changed.connect(self._check)
        self.so_far.textChanged.connect(self._check)
        self._check()

    def scenario(self) -> Scenario:
        """Blocks add to bands, so the model's own prices become the tariff's."""
        tariff = self._sheet.tariff(self._scenario)
        blocks = tuple(block for page in self.tabs.pages if (block := page.block()))
        bands = self._sheet.bands(self._scenario) if blocks else tariff.bands
        tariff = replace(tariff, kwh_so_far=self.so_far.value(), billing_day=self.billing_day.value())
        return self._sheet.with_tariff(self._scenario, replace(tariff, bands=bands, blocks=blocks))

    def _check(self) -> None:
        try:
            self.scenario()
        except ScenarioError as error:
            self.problem.say(formatting.message(error))
        else:
            self.problem.say()
        self.ok.setEnabled(not self.problem.text())
