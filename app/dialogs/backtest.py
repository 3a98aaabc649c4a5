"""The dialog that plans morning after morning through past days, beside the model's own controls."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QMenu,
    QPlainTextEdit,
    QProgressBar,
    QPushButton,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from pumpcore import backtest
from pumpcore.epanet import Network
from pumpcore.errors import Interrupted, PumpPlanError
from pumpcore.scenario import Scenario
from pumpcore.search import Progress
from pumpcore.studies import Backtest, OtherInputs, discard_journal, remarks_on, warnings_of, write_study

from ..charts.backtest import figures
from ..charts.backtest.chart import BacktestChart
from ..panels.studies.backtest_inputs import BacktestInputs
from ..panels.studies.live import Line, LiveStudy
from ..report.backtest import write_backtest_pdf
from ..widgets import formatting, prompts
from ..widgets.controls import WARNING_SIGN, heading, note
from ..widgets.prompts import Role
from ..widgets.table import ReadOnlyTable, Sheet
from ..widgets.text import label, tr

_PROGRESS_STEPS = 1000
_WARNINGS_SHOWN = 2
"""Above the charts. The Notes have them all."""


class BacktestDialog(QDialog):
    """A stopped back-test is kept in the file `journal`, and goes on when it is run again."""

    def __init__(
        self,
        network: Network,
        scenario: Scenario,
        inputs: BacktestInputs,
        journal: Path,
        folder: Path,
        paper: str,
        parent: QWidget | None = None,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Back-test"))
        self.backtest: Backtest | None = None
        self._network, self._scenario, self._journal = network, scenario, journal
        self._folder, self._paper = folder, paper
        self._study = LiveStudy(self)
        self._study.updated.connect(self._take)
        self._study.progressed.connect(self._show_progress)
        self._study.failed.connect(self._show_failure)
        self._study.running_changed.connect(self._enable)
        self.inputs = inputs
        inputs.changed.connect(self._enable)
        inputs.failed.connect(self._show_failure)

        self.run_button = QPushButton()
        self.run_button.setDefault(True)
        self.run_button.clicked.connect(self._run_or_stop)
        self.progress = QProgressBar(textVisible=False, maximum=_PROGRESS_STEPS)
        self.headline, self.trouble, self.warnings, self.status = heading("", 1.3), label(), label(wrap=True), note()
        self.chart = BacktestChart()
        self.totals, self.months = ReadOnlyTable(tr("In all"), widest=300), ReadOnlyTable(tr("By month"))
        self.months.setToolTip(figures.pair_note())
        self.troubled, self.notes = QPlainTextEdit(readOnly=True), QPlainTextEdit(readOnly=True)
        self.tabs = QTabWidget()
        pages = (self.totals, self.months, self.troubled, self.notes)
        for page, title in zip(
            pages, (tr("In all"), tr("By month"), tr("Days with trouble"), tr("Notes")), strict=True
        ):
            page.setAccessibleName(title)
            self.tabs.addTab(page, title)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self._buttons.button(QDialogButtonBox.StandardButton.Close).setIcon(QIcon())
        self._buttons.button(QDialogButtonBox.StandardButton.Close).setAutoDefault(False)
        self._buttons.rejected.connect(self.reject)
        self.export_button = self._buttons.addButton(tr("&Export"), QDialogButtonBox.ButtonRole.ActionRole)
        self.export_button.setAutoDefault(False)
        self.export_button.setMenu(self._export_menu())
        self._lay_out()
        self._show(None)
        self.resize(900, 660)

    @property
    def running(self) -> bool:
        return self._study.running

    def run(self) -> None:
        network, scenario, journal = self._network, self._scenario, self._journal
        (first, last), prices, demand = self.inputs.days, self.inputs.prices, self.inputs.demand

        def study(line: Line) -> Backtest | OtherInputs | None:
            try:
                return backtest(
                    network,
                    scenario,
                    first=first,
                    last=last,
                    prices=prices.file if prices else None,
                    choices=prices.choices if prices else None,
                    demand=demand,
                    stop=line.stop_rule,
                    on_progress=line.on_progress,
                    on_update=line.on_update,
                    journal=journal,
                )
            except OtherInputs as refusal:
                return refusal
            except Interrupted:
                return None

        self.progress.setValue(0)
        self._study.start(study)
        self._show(None)

    def export_to(self, path: Path) -> None:
        if self.backtest is None:
            return
        try:
            if path.suffix.lower() == ".pdf":
                write_backtest_pdf(self.backtest, path, self._paper)
            else:
                write_study(self.backtest, path)
        except PumpPlanError as error:
            prompts.complain(self, tr("The back-test could not be exported."), formatting.message(error))
        else:
            self.status.setText(tr("Exported to {}").format(path))

    def shutdown(self) -> None:
        self._study.shutdown()
        self.inputs.shutdown()

    def done(self, result: int) -> None:
        self.shutdown()
        super().done(result)

    def _lay_out(self) -> None:
        top, bottom, whole = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(self.inputs, 1)
        top.addSpacing(12)
        top.addWidget(self.run_button, alignment=Qt.AlignmentFlag.AlignBottom)
        bottom.addWidget(self.progress, 1)
        bottom.addWidget(self.status, 2)
        bottom.addWidget(self._buttons)
        whole.addLayout(top)
        for line in (self.headline, self.trouble, self.warnings):
            whole.addWidget(line)
        whole.addWidget(self.chart, 3)
        whole.addWidget(self.tabs, 2)
        whole.addLayout(bottom)

    def _export_menu(self) -> QMenu:
        def asking(kind: str, suffix: str) -> Callable[[], None]:
            def ask() -> None:
                suggestion = self._folder / f"{prompts.file_stem(self._network.name)}-backtest{suffix}"
                if path := prompts.choose_to_write(self, tr("Export"), suggestion, kind):
                    self.export_to(path)

            return ask

        menu = QMenu(self)
        for kind, suffix in ((tr("Report"), ".pdf"), (tr("Workbook"), ".xlsx"), ("JSON", ".json")):
            menu.addAction(f"{kind} ({suffix})…", asking(kind, suffix))
        return menu

    def _enable(self) -> None:
        idle = not self.running
        self.inputs.setEnabled(idle and not self.inputs.busy)
        self.run_button.setText(tr("&Run") if idle else tr("Stop"))
        self.run_button.setEnabled(not self.inputs.busy)
        self.progress.setVisible(not idle)
        self.export_button.setEnabled(idle and self.backtest is not None)
        if self.inputs.busy:
            self.status.setText(tr("Reading…"))
        elif self.status.text() == tr("Reading…"):
            self.status.clear()
            self.run_button.setDefault(True)
            self.run_button.setFocus()

    def _take(self, found: Backtest | OtherInputs | None) -> None:
        if not isinstance(found, OtherInputs):
            self._show(found)
            if found and found.complete and not self.running:
                discard_journal(self._journal)
            return
        self._show(None)
        text = tr("A stopped back-test with other inputs is kept ({}). Discard it, and begin this one?")
        question = text.format(formatting.message(found.changed))
        if prompts.ask(self, question, (tr("&Discard and run"), Role.DestructiveRole), safe=None) is not None:
            discard_journal(self._journal)
            self.run()

    def _show(self, result: Backtest | None) -> None:
        self.backtest = result
        self.chart.show_result(result, self._placeholder())
        warnings = [] if result is None or self.running else [formatting.message(text) for text in warnings_of(result)]
        for widget in (self.headline, self.trouble, self.tabs):
            widget.setVisible(result is not None)
        self.warnings.setVisible(bool(warnings))
        self.status.setText(tr("Press Run to go on.") if result and not (result.complete or self.running) else "")
        if result:
            self.headline.setText(figures.headline(result))
            self.trouble.setText(figures.trouble_line(result))
            shown = warnings[:_WARNINGS_SHOWN] + [tr("See the Notes for more.")] * bool(warnings[_WARNINGS_SHOWN:])
            self.warnings.setText("\n".join(f"{WARNING_SIGN} {text}" for text in shown))
            self.troubled.setPlainText("\n".join(figures.troubled_days(result)) or tr("No day had trouble."))
            remarks = map(formatting.message, remarks_on(result))
            self.notes.setPlainText("\n".join(f"• {text}" for text in (*warnings, *remarks, figures.pair_note())))
        self.totals.show_sheet(figures.totals_sheet(result) if result else Sheet())
        self.months.show_sheet(figures.month_sheet(result) if result else Sheet())
        self._enable()

    def _placeholder(self) -> str:
        if self.running:
            return tr("The first morning is being planned…")
        return tr(
            "What would planning have saved? Press Run to plan each of these mornings, run the day on the demand "
            "that came, and run the model's own controls beside it."
        )

    def _show_progress(self, progress: Progress) -> None:
        self.progress.setValue(round((progress.share or 0.0) * _PROGRESS_STEPS))
        if result := self.backtest:
            text = tr("{} of {} days after {} s.")
            self.status.setText(text.format(len(result.days), result.days_asked, round(progress.seconds)))

    def _show_failure(self, message: str) -> None:
        self._show(None)
        self.chart.show_result(None, formatting.message(message))

    def _run_or_stop(self) -> None:
        if self.running:
            self._study.stop()
        else:
            self.run()
