"""The headline: whether the day is safe, what it costs, and what that saves."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QLabel, QListWidgetItem, QPushButton, QToolButton, QVBoxLayout, QWidget

from pumpcore.evaluation import Plan, is_background
from pumpcore.messages import Message
from pumpcore.reporting import Problem, accepted_faults, problems_of, todays_limits
from pumpcore.search import Progress

from ...charts.map.geometry import asset_of
from ...charts.plan import figures
from ...charts.plan.convergence import ConvergencePlot
from ...widgets import formatting, theme
from ...widgets.marks import scaled
from ...widgets.problem_list import ProblemList
from ...widgets.text import label, tooltip, tr, unbroken

_MOST_PROBLEMS = 50


def _tint(widget: QLabel, color: QColor) -> None:
    palette = QPalette()
    palette.setColor(QPalette.ColorRole.WindowText, color)
    widget.setPalette(palette)


def _badge(widget: QLabel, color: QColor) -> None:
    fill = theme.faded(color, 0.14).name(QColor.NameFormat.HexArgb)
    style = (
        f"QLabel {{ color: {color.name()}; background: {fill}; border-radius: 4px; padding: 4px; font-weight: bold }}"
    )
    if widget.styleSheet() != style:
        widget.setStyleSheet(style)


class SummaryPanel(QWidget):
    selected = Signal(str, str)
    time_changed = Signal(int)
    relaxation_accepted = Signal(object)
    faults_accepted = Signal()

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._plan: Plan | None = None
        self._searching = self._stale = False
        self._faults: tuple[Problem, ...] = ()
        self.cost, self.saving, self.basis, self.status = label(), label(wrap=True), label(wrap=True), label()
        self.cost.setFont(scaled(self.font(), 1.65, bold=True))
        self.saving.setFont(scaled(self.font(), 1.1, bold=True))
        self.basis.setFont(scaled(self.font(), 0.92))
        self.margin = label(wrap=True)
        self.problems = ProblemList()
        self.problems.itemClicked.connect(self._show_problem)
        self.problems.itemActivated.connect(self._show_problem)
        self.relax = QPushButton(tr("Ease the limits as suggested"))
        self.relax.clicked.connect(self._accept_relaxation)
        self.accept = QPushButton(tr("Accept the model's faults"))
        self.accept.setToolTip(
            tooltip(
                tr("Plan around them, at these assets and to this extent only. Reset, under Limits, takes it back.")
            )
        )
        self.accept.clicked.connect(self.faults_accepted)
        self.convergence = ConvergencePlot()
        self.details = ProblemList()
        self.details.setAccessibleName(tr("Details"))
        self.details_button = QToolButton(autoRaise=True)
        self.details_button.setCheckable(True)
        self.details_button.toggled.connect(self._share_room)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(10, 6, 8, 4)
        layout.setSpacing(4)
        for widget in (self.status, self.margin, self.cost, self.saving, self.basis):
            layout.addWidget(widget)
        layout.addWidget(self.problems, 1)
        layout.addWidget(self.accept)
        layout.addWidget(self.relax)
        layout.addWidget(self.convergence, 1)
        layout.addWidget(self.details, 2)
        layout.addStretch()
        layout.addWidget(self.details_button)
        self.setMinimumWidth(280)
        theme.on_change(self._refresh)
        self._refresh()

    def set_plan(self, plan: Plan | None) -> None:
        self._plan = plan
        if not self._searching:
            if plan and plan.history:
                self.convergence.show_history(plan)
            else:
                self.convergence.clear_search()
        self._refresh()

    def set_stale(self, stale: bool) -> None:
        """The inputs have changed since the plan was made, so nothing is known to hold."""
        if stale != self._stale:
            self._stale = stale
            self._refresh()

    def begin_search(self, baseline: Plan | None = None) -> None:
        self._searching = True
        self.convergence.clear_search(baseline)
        self._refresh()

    def set_progress(self, progress: Progress | None) -> None:
        searched, self._searching = self._searching, progress is not None
        if progress:
            self.convergence.add_progress(progress)
        if searched != self._searching:
            self._refresh()

    def select(self, kind: str, name: str) -> None:
        rows = [row for row, fault in enumerate(self._faults) if (kind, name) in map(asset_of, fault.violations)]
        if self.problems.currentRow() not in rows:
            self.problems.setCurrentRow(rows[0] if rows else -1)

    def _refresh(self) -> None:
        plan, look = self._plan, theme.colors()
        self.cost.setText(figures.cost_line(plan) if plan else tr("No plan yet"))
        self.saving.setText(figures.saving_line(plan) if plan else "")
        basis = [figures.saving_basis(plan), figures.calm_line(plan)] if plan else []
        self.basis.setText(unbroken("\n".join(filter(None, basis))))
        self.status.setText(("✓ " if plan.holds else "✗ ") + figures.status_line(plan) if plan else "")
        if plan and self._stale:
            self.status.setText(tr("Out of date"))
        known = plan and not self._stale and not self._searching
        self.margin.setText(unbroken(figures.margin_line(plan)) if plan and known else "")
        _tint(self.margin, look.text if plan and plan.margin and not plan.margin.loss else look.warning)
        for widget in (self.saving, self.basis, self.status, self.margin):
            widget.setVisible(bool(widget.text()))
        saves = plan and plan.holds and not plan.keeps_controls and plan.saving and plan.saving.total > 0
        _tint(self.cost, look.muted if self._stale else look.text)
        _tint(self.saving, look.good if saves and not self._stale else look.muted)
        _tint(self.basis, look.muted)
        _badge(
            self.status,
            look.warning
            if self._stale or (plan and figures.only_slight(plan))
            else look.good
            if plan and plan.holds
            else look.bad,
        )
        self._list_problems(plan)
        self._share_room()

    def _list_problems(self, plan: Plan | None) -> None:
        self.problems.clear()
        self.details.clear()
        self._faults = problems_of(plan)[:_MOST_PROBLEMS] if plan else ()
        self.relax.setVisible(bool(plan and plan.relaxation))
        self.accept.setVisible(bool(plan and any(fault.of_model for fault in plan.violations)))
        self.accept.setEnabled(not (self._stale or self._searching))
        if plan is None:
            return
        for fault in self._faults:
            self.problems.add(formatting.message(fault.message), fault.grade)
        unlisted = len(problems_of(plan)) - len(self._faults)
        changes = [formatting.message(change) for change in plan.relaxation.changes] if plan.relaxation else []
        self.relax.setToolTip(tooltip(*changes))
        notes = [tr("… and {} more, less severe.").format(unlisted)] if unlisted else []
        notes += [tr("Suggested: {}").format(change) for change in changes]
        notes += map(formatting.message, accepted_faults(plan))
        for note in (*notes, *map(formatting.message, todays_limits(plan.network, plan.scenario))):
            self.problems.add(note)
        for line in figures.background_lines(plan):
            self.details.add(line)
        for notice in plan.notices[:_MOST_PROBLEMS]:
            listed_above = plan.keeps_controls and isinstance(notice, Message) and notice.kind == "own_controls_break"
            if not listed_above:
                (self.details if is_background(plan, notice) else self.problems).add(formatting.message(notice))

    def _share_room(self) -> None:
        """After a search, what is listed gets the plot's room. A timetable that no search made has no plot."""
        listed, count = self.problems.count() > 0, self.details.count()
        opened = self.details_button.isChecked() and count > 0
        self.problems.setVisible(listed and (not opened or bool(self._faults)))
        self.details.setVisible(opened)
        self.details_button.setVisible(count > 0)
        self.details_button.setText(("▾ " if opened else "▸ ") + tr("Details ({})").format(count))
        unsearched = self._plan is not None and not self._plan.keeps_controls and not self._plan.history
        self.convergence.setVisible(not opened and (self._searching or not (listed or unsearched)))

    def _show_problem(self, item: QListWidgetItem) -> None:
        row = self.problems.row(item)
        if row < len(self._faults):
            fault = self._faults[row].violations[0]
            if asset := asset_of(fault):
                self.selected.emit(*asset)
            self.time_changed.emit(fault.time)

    def _accept_relaxation(self) -> None:
        if self._plan and self._plan.relaxation:
            self.relaxation_accepted.emit(self._plan.relaxation.scenario)
