"""The dialog that runs several methods on an equal budget and sets their results side by side."""

from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QProgressBar,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from pumpcore import Plan, compare
from pumpcore.epanet import Network
from pumpcore.scenario import Scenario
from pumpcore.search import METHODS, EvaluationLimit, Progress, TimeLimit
from pumpcore.studies import COMPARED, DEFAULT_EVALUATIONS, Comparison, Summary

from ...charts.comparison_plot import ComparisonPlot
from ...widgets import formatting
from ...widgets.number_boxes import WholeBox
from ...widgets.table import ReadOnlyTable, Sheet, TableRow
from ...widgets.text import label, tooltip, tr
from . import saving
from .live import LiveStudy

_DEFAULT_SECONDS = 10


class CompareDialog(QDialog):
    plan_chosen = Signal(object)

    def __init__(
        self, network: Network, scenario: Scenario, parent: QWidget | None = None, current: Plan | None = None
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Compare methods"))
        self.comparison: Comparison | None = None
        self._network, self._scenario = network, scenario
        self._study = LiveStudy(self)
        self._study.updated.connect(self._show)
        self._study.progressed.connect(self._show_progress)
        self._study.failed.connect(self._show_failure)
        self._study.running_changed.connect(self._enable)

        self.boxes = {name: QCheckBox(name) for name in COMPARED}
        for name, box in self.boxes.items():
            box.setChecked(True)
            box.setToolTip(tooltip(_title(name)))
            box.toggled.connect(self._enable)
        self.runs = WholeBox(minimum=1, maximum=100)
        self.runs.setValue(3)
        self.budget = WholeBox(minimum=1, maximum=10_000_000)
        self.budget.setValue(_DEFAULT_SECONDS)
        self.unit = QComboBox()
        self.unit.addItems([tr("seconds"), tr("days simulated")])
        self.unit.setAccessibleName(tr("Unit of the budget"))
        self.unit.currentIndexChanged.connect(self._reset_budget)
        self._current = current if current and not current.keeps_controls else None
        self.from_current = QCheckBox(tr("&Start from your plan"))
        self.from_current.setChecked(True)
        self.run_button = QPushButton()
        self.run_button.setDefault(True)
        self.run_button.clicked.connect(self._run_or_stop)
        self.progress = QProgressBar(textVisible=False)
        self.table = ReadOnlyTable(tr("Results by method"), widest=400)
        self.plot = ComparisonPlot()
        self.plot.current_cost = current.cost.total if current and current.holds else None
        self.status = label(wrap=True)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self._buttons.button(QDialogButtonBox.StandardButton.Close).setIcon(QIcon())
        self._buttons.rejected.connect(self.reject)
        self.export_button = self._buttons.addButton(tr("&Export…"), QDialogButtonBox.ButtonRole.ActionRole)
        self.export_button.clicked.connect(self._export)
        self.use_button = self._buttons.addButton(tr("&Look at the best plan"), QDialogButtonBox.ButtonRole.ActionRole)
        self.use_button.clicked.connect(self._use_best)
        self._lay_out()
        self.from_current.setVisible(self._current is not None)
        self._show(None)
        self.resize(860, 620)

    @property
    def running(self) -> bool:
        return self._study.running

    @property
    def methods(self) -> tuple[str, ...]:
        return tuple(name for name, box in self.boxes.items() if box.isChecked())

    def run(self) -> None:
        network, scenario, methods, runs = self._network, self._scenario, self.methods, self.runs.value()
        budget = EvaluationLimit(self.budget.value()) if self.unit.currentIndex() else TimeLimit(self.budget.value())
        self.progress.setRange(0, len(methods) * runs)
        start = self._current.schedule if self._current and self.from_current.isChecked() else None
        self._study.start(
            lambda line: compare(
                network,
                scenario,
                methods=methods,
                runs=runs,
                start=start,
                stop=(budget, line.stop_rule),
                on_progress=line.on_progress,
                on_update=line.on_update,
            )
        )
        self._show(None)

    def export_to(self, path: Path) -> None:
        if self.comparison:
            self.status.setText(saving.save(self.comparison, self.plot, path))

    def shutdown(self) -> None:
        self._study.shutdown()

    def done(self, result: int) -> None:
        self.shutdown()
        super().done(result)

    def _lay_out(self) -> None:
        methods = QHBoxLayout()
        for widget in (label(tr("Methods")), *self.boxes.values()):
            methods.addWidget(widget)
        methods.addStretch()
        budget = QHBoxLayout()
        for text, field in ((tr("&Runs of each"), self.runs), (tr("&Budget of a run"), self.budget)):
            caption = label(text)
            caption.setBuddy(field)
            budget.addWidget(caption)
            budget.addWidget(field)
        budget.addWidget(self.unit)
        budget.addSpacing(12)
        budget.addWidget(self.from_current)
        budget.addWidget(self.progress, 1)
        budget.addStretch()
        budget.addWidget(self.run_button)
        whole = QVBoxLayout(self)
        whole.addLayout(methods)
        whole.addLayout(budget)
        whole.addWidget(self.table)
        whole.addWidget(self.plot, 1)
        whole.addWidget(self.status)
        whole.addWidget(self._buttons)
        self.plot.setMinimumHeight(180)

    def _enable(self) -> None:
        idle = not self.running
        for widget in (*self.boxes.values(), self.runs, self.budget, self.unit, self.from_current):
            widget.setEnabled(idle)
        self.run_button.setText(tr("Compare") if idle else tr("Stop"))
        self.run_button.setEnabled(bool(self.methods))
        self.progress.setVisible(not idle)
        best = self.comparison.best if self.comparison else None
        self.export_button.setEnabled(idle and self.comparison is not None)
        self.use_button.setEnabled(best is not None and best.holds)

    def _show(self, comparison: Comparison | None) -> None:
        self.comparison = comparison
        summaries = comparison.summaries if comparison else {}
        headings = [tr("Method"), tr("Best"), tr("Median"), tr("Worst"), tr("Spread")]
        headings += [tr("Within limits"), tr("Time"), tr("Trial days")]
        methods = comparison.methods if comparison else self.methods
        rows = [TableRow((_title(method), *self._figures(summaries.get(method)))) for method in methods]
        self.table.show_sheet(Sheet(tuple(headings), rows))
        self.table.fit_width()
        self.table.fit_height()
        self.table.setVisible(comparison is not None or self.running)
        by_time = comparison is not None and comparison.evaluation_limit is None
        self.plot.set_comparison(comparison, by_time, self._scenario.currency)
        self.plot.set_placeholder(self._placeholder(comparison))
        self.status.setText(_remarks(comparison, self.running) if comparison else "")
        self.progress.setValue(len(comparison.trials) if comparison else 0)
        self._enable()

    def _placeholder(self, comparison: Comparison | None) -> str:
        if comparison:
            return "" if _any_holds(comparison) else tr("No run has found a timetable within limits.")
        if self.running:
            return tr("The first runs are under way…")
        return tr("Press Compare to plan this day with each method, several times, on the same budget.")

    def _figures(self, summary: Summary | None) -> list[str]:
        if summary is None:
            return [formatting.MISSING] * 7
        costs = (summary.best, summary.median, summary.worst, summary.spread)
        return [
            *(formatting.MISSING if c is None else formatting.money(c, self._scenario.currency, 2) for c in costs),
            tr("{} of {}").format(round(summary.feasible_share * summary.runs), summary.runs),
            formatting.measure(summary.seconds, tr("s"), 1),
            formatting.number(summary.evaluations, 0),
        ]

    def _show_progress(self, progress: Progress) -> None:
        text = tr("{} of {} runs finished after {} s.")
        self.status.setText(text.format(self.progress.value(), self.progress.maximum(), round(progress.seconds)))

    def _show_failure(self, message: str) -> None:
        self._show(None)
        self.plot.set_placeholder(formatting.message(message))

    def _reset_budget(self, unit: int) -> None:
        self.budget.setValue(DEFAULT_EVALUATIONS if unit else _DEFAULT_SECONDS)

    def _run_or_stop(self) -> None:
        if self.running:
            self._study.stop()
        else:
            self.run()

    def _use_best(self) -> None:
        if self.comparison and (best := self.comparison.best):
            self.plan_chosen.emit(best)
            self.accept()

    def _export(self) -> None:
        if path := saving.ask_path(self, "comparison"):
            self.export_to(path)


def _title(method: str) -> str:
    title = formatting.message(METHODS[method].title) if method in METHODS else tr("PumpPlan's planner")
    return f"{method} – {title}"


def _any_holds(comparison: Comparison) -> bool:
    return any(trial.cost is not None for trial in comparison.trials)


def _remarks(comparison: Comparison, running: bool) -> str:
    remarks = []
    if _any_holds(comparison):
        remarks.append(tr("A heavy line is a method's median, and a faint line one run."))
        remarks.append(tr("Costs are of the runs within limits."))
    if not running and not comparison.complete:
        remarks.append(tr("Stopped early: unfinished runs are left out."))
    return "\n".join(filter(None, [" ".join(remarks), *map(formatting.message, comparison.failures[:2])]))
