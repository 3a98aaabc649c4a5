"""The dialog for a demand response: what it costs, and the most that can be shed safely."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHBoxLayout, QProgressBar, QVBoxLayout, QWidget

from pumpcore import Plan, study_shed
from pumpcore.clock import HOUR
from pumpcore.epanet import Network
from pumpcore.scenario import Scenario, Shed, Window
from pumpcore.studies import ShedStudy

from ...state.effort import Effort
from ...widgets import formatting
from ...widgets.controls import ClockEdit, button, control, note
from ...widgets.number_boxes import NumberBox
from ...widgets.table import ReadOnlyTable, Sheet, TableRow
from ...widgets.text import label, tr
from .live import LiveStudy

_USUAL = Shed(Window(17 * HOUR, 19 * HOUR))
_MOST_KW = 1e6


class ShedDialog(QDialog):
    plan_chosen = Signal(object)
    """Its scenario has the shed that it keeps."""
    shed_removed = Signal()

    def __init__(self, network: Network, scenario: Scenario, effort: Effort, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Demand response"))
        self.study: ShedStudy | None = None
        self._network, self._scenario, self._effort = network, scenario, effort
        self._live = LiveStudy(self)
        self._live.updated.connect(self._show)
        self._live.failed.connect(self._show_failure)
        self._live.running_changed.connect(self._enable)

        shed = scenario.limits.shed or _USUAL
        self._date = shed.window.date
        self.power = control(NumberBox(maximum=_MOST_KW, decimals=1, suffix=" kW"), tr("Power to shed to"))
        self.power.setValue(shed.max_power)
        self.start = ClockEdit(tr("Shed from"), shed.window.start)
        self.stop = ClockEdit(tr("Shed until"), shed.window.stop)
        for changed in (self.power.valueChanged, self.start.timeChanged, self.stop.timeChanged):
            changed.connect(lambda _: self._show(None))
        self.run_button = button("", self._run_or_stop)
        self.run_button.setDefault(True)
        self.progress = QProgressBar(textVisible=False, maximum=0)
        self.table = ReadOnlyTable(tr("Plans with and without the shed"), widest=400)
        self.table.row_chosen.connect(self._enable)
        self.status = note()
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self._buttons.button(QDialogButtonBox.StandardButton.Close).setIcon(QIcon())
        self._buttons.rejected.connect(self.reject)
        self.use_button = button(tr("&Use the selected plan"), self._use)
        self.remove_button = button(tr("&Remove the shed"), self._remove)
        self._buttons.addButton(self.use_button, QDialogButtonBox.ButtonRole.ActionRole)
        self._buttons.addButton(self.remove_button, QDialogButtonBox.ButtonRole.ResetRole)
        self._lay_out()
        self.remove_button.setVisible(scenario.limits.shed is not None)
        self._show(None)
        self.resize(880, 230)

    @property
    def running(self) -> bool:
        return self._live.running

    @property
    def chosen(self) -> Plan | None:
        rows = self.table.selectionModel().selectedRows()
        return self.study.rows[rows[0].row()][1] if self.study and rows else None

    def run(self) -> None:
        shed = Shed(Window(self.start.seconds(), self.stop.seconds(), self._date), self.power.value())
        network, effort = self._network, self._effort
        scenario = replace(self._scenario, limits=replace(self._scenario.limits, shed=shed))
        self._live.start(
            lambda line: study_shed(
                network,
                scenario,
                stop=effort.stop_rules(),
                cancel=line.stop_rule,
                seed=effort.seed,
                workers=effort.workers,
                on_update=line.on_update,
            )
        )
        self._show(None)

    def done(self, result: int) -> None:
        self._live.shutdown()
        super().done(result)

    def _lay_out(self) -> None:
        top = QHBoxLayout()
        for text, field in (
            (tr("&Shed all pumps to"), self.power),
            (tr("&from"), self.start),
            (tr("un&til"), self.stop),
        ):
            caption = label(text)
            caption.setBuddy(field)
            top.addWidget(caption)
            top.addWidget(field)
        top.addSpacing(12)
        top.addWidget(self.progress, 1)
        top.addStretch()
        top.addWidget(self.run_button)
        whole = QVBoxLayout(self)
        whole.addLayout(top)
        whole.addWidget(self.table)
        whole.addWidget(self.status)
        whole.addStretch()
        whole.addWidget(self._buttons)

    def _enable(self) -> None:
        for field in (self.power, self.start, self.stop):
            field.setEnabled(not self.running)
        self.run_button.setText(tr("Stop") if self.running else tr("Work out the cost"))
        self.progress.setVisible(self.running)
        self.use_button.setEnabled(self.chosen is not None and self.chosen.holds)

    def _show(self, study: ShedStudy | None) -> None:
        selected = [index.row() for index in self.table.selectionModel().selectedRows()]
        self.study = study
        headings = tr("Plan"), tr("Result"), tr("Draws"), tr("Sheds"), tr("Cost"), tr("Extra cost")
        rows = [self._row(study, name, plan) for name, plan in study.rows] if study else []
        self.table.show_sheet(Sheet(headings, rows, words=(0, 1)))
        self.table.fit_height()
        self.table.setVisible(study is not None)
        if study and study.asked:
            self.table.selectRow(selected[0] if selected else 1)
        self.status.setText("\n".join(self._remarks(study)))
        self._enable()

    def _row(self, study: ShedStudy, name: str, plan: Plan) -> TableRow:
        currency = self._scenario.currency
        powers = (formatting.measure(kw, "kW", 1) for kw in (study.power(plan), study.relief(plan)))
        extra = formatting.money(study.extra_cost(plan), currency) if plan.holds else formatting.MISSING
        costs = formatting.money(plan.cost.total, currency), extra
        cells = (formatting.message(name), formatting.message(study.verdict(plan)), *powers, *costs)
        return TableRow(cells, "plain" if study.safe(plan) else "bad")

    def _remarks(self, study: ShedStudy | None) -> list[str]:
        if self.running:
            return [tr("Looking for the most that can be shed…") if study and study.asked else tr("Planning the day…")]
        if study is None:
            return [tr("The day is planned without the shed, with it, and with as little power as is safe.")]
        stopped = [] if study.complete else [tr("Stopped early: it may be safe to shed more.")]
        return [*stopped, *map(formatting.message, study.remarks)]

    def _show_failure(self, message: str) -> None:
        self._show(None)
        self.status.setText(formatting.message(message))

    def _run_or_stop(self) -> None:
        if self.running:
            self._live.stop()
        else:
            self.run()

    def _use(self) -> None:
        if plan := self.chosen:
            self.plan_chosen.emit(plan)
            self.accept()

    def _remove(self) -> None:
        self.shed_removed.emit()
        self.accept()
