"""The Trade-offs tab: choose objectives, watch the front grow, and click a plan to look at it."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QGridLayout,
    QHBoxLayout,
    QPushButton,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from pumpcore import tradeoff
from pumpcore.epanet import Network
from pumpcore.evaluation import Plan
from pumpcore.scenario import Scenario, Schedule, with_remarks_of
from pumpcore.search import Progress, TimeLimit
from pumpcore.studies import OBJECTIVES, Front

from ...charts.front_plot import FrontPlot, figures, headings
from ...widgets import formatting
from ...widgets.table import ReadOnlyTable, Sheet, TableRow
from ...widgets.text import label, tooltip, tr
from . import saving
from .live import LiveStudy
from .tradeoff_settings import SettingsDialog, TradeoffSettings


class TradeoffTab(QWidget):
    plan_chosen = Signal(object)
    running_changed = Signal(bool)

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.front: Front | None = None
        self.settings = TradeoffSettings()
        self._network: Network | None = None
        self._scenario = Scenario()
        self._chosen: Plan | None = None
        self._current: Plan | None = None
        self._start: Schedule | None = None

        self._study = LiveStudy(self)
        self._study.updated.connect(self._show_front)
        self._study.progressed.connect(self._show_progress)
        self._study.failed.connect(self._show_failure)
        self._study.running_changed.connect(self._enable)
        self._study.running_changed.connect(self.running_changed)

        self.boxes = {name: QCheckBox(formatting.message(title)) for name, title in OBJECTIVES.items()}
        for name, box in self.boxes.items():
            box.setChecked(name in ("cost", "starts"))
            box.toggled.connect(self._enable)
        self.find_button = QPushButton()
        self.find_button.clicked.connect(self._find_or_stop)
        self.settings_button = QPushButton(tr("Settings…"))
        self.settings_button.clicked.connect(self._edit_settings)
        self.export_button = QPushButton(tr("Export…"))
        self.export_button.clicked.connect(self._export)
        self.rule = QComboBox()
        self.rule.setAccessibleName(tr("How the best compromise is chosen"))
        self.rule.addItem(tr("★ Best compromise by fuzzy membership"), "fuzzy")
        self.rule.addItem(tr("★ Best compromise by TOPSIS"), "topsis")
        self.rule.currentIndexChanged.connect(self._draw)
        self.plot = FrontPlot()
        self.plot.clicked.connect(self.choose)
        self.table = ReadOnlyTable(tr("Plans on the front"))
        self.table.row_chosen.connect(self.choose)
        self._plans = QWidget()
        self.status = label(wrap=True)
        self._lay_out()
        self._clear()

    @property
    def running(self) -> bool:
        return self._study.running

    @property
    def objectives(self) -> tuple[str, ...]:
        return tuple(name for name, box in self.boxes.items() if box.isChecked())

    def set_inputs(self, network: Network | None, scenario: Scenario | None) -> None:
        """A front is true of one model and one day, so a change to either removes it."""
        scenario = scenario or Scenario()
        same_model = network is self._network
        same_day = with_remarks_of(self._scenario, scenario) == scenario
        self._network, self._scenario = network, scenario
        if same_model and same_day:
            return
        lost = same_model and (self.running or self.front is not None)
        self._study.cancel()
        if not scenario.carbon:
            self.boxes["co2"].setChecked(False)
        self._clear(tr("The levels, prices or limits have changed. Press Find to search again.") if lost else "")

    def set_current(self, plan: Plan | None, previewed: Plan | None) -> None:
        """The plan in hand, which a search begins from, and the one that the window shows in its place."""
        if plan is not self._current or (self._chosen and not previewed):
            self._current, self._chosen = plan, self._chosen if previewed else None
            self._mark()

    def find_front(self) -> None:
        network, scenario, objectives, settings = self._network, self._scenario, self.objectives, self.settings
        if network is None:
            return
        self._clear(tr("Looking for the first plan within limits…"))
        start = self._start = self._current.schedule if self._current and not self._current.keeps_controls else None
        self._study.start(
            lambda line: tradeoff(
                network,
                scenario,
                objectives=objectives,
                method=settings.method,
                stop=(TimeLimit(settings.seconds), line.stop_rule),
                start=start,
                service=settings.service,
                on_progress=line.on_progress,
                on_update=line.on_update,
            )
        )

    def choose(self, index: int) -> None:
        """Mark a plan of the front, and ask the window to show it."""
        if self.front:
            plan = self._chosen = self.front.plans[index]
            self._mark()
            self.plan_chosen.emit(replace(plan, scenario=self._scenario))

    def export_to(self, path: Path) -> None:
        if self.front:
            self._say(saving.save(self.front, self.plot, path))

    def stop(self) -> None:
        self._study.stop()

    def shutdown(self) -> None:
        self._study.shutdown()

    def _lay_out(self) -> None:
        buttons = QGridLayout()
        buttons.addWidget(self.find_button, 0, 0, 1, 2)
        buttons.addWidget(self.settings_button, 1, 0)
        buttons.addWidget(self.export_button, 1, 1)
        choices = QVBoxLayout()
        choices.setSpacing(2)
        for widget in (label(tr("Choose two or three:")), *self.boxes.values()):
            choices.addWidget(widget)
        choices.addStretch()
        choices.addLayout(buttons)
        chart = QVBoxLayout()
        chart.addWidget(self.plot, 1)
        chart.addWidget(self.status)
        # A long notice must not push the tab, and with it the window, to a larger size.
        self.status.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.status.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.plot.setMinimumSize(280, 100)
        plans = QVBoxLayout(self._plans)
        plans.setContentsMargins(0, 0, 0, 0)
        plans.addWidget(self.table, 1)
        plans.addWidget(self.rule)
        whole = QHBoxLayout(self)
        whole.setContentsMargins(8, 6, 8, 6)
        whole.setSpacing(8)
        whole.addLayout(choices)
        whole.addLayout(chart, 2)
        whole.addWidget(self._plans, 1)

    def _enable(self) -> None:
        idle, count = not self.running, len(self.objectives)
        for name, box in self.boxes.items():
            possible = name != "co2" or bool(self._scenario.carbon)
            box.setEnabled(idle and possible and (count < 3 or box.isChecked()))
            box.setToolTip("" if possible else tr("First enter the CO₂ of a kWh under Tariff."))
        self.find_button.setText(tr("Find trade-offs") if idle else tr("Stop"))
        self.find_button.setEnabled(not idle or (self._network is not None and count >= 2))
        self.settings_button.setEnabled(idle and self._network is not None)
        self.export_button.setEnabled(idle and bool(self.front and self.front.plans))
        if idle:
            self._say(*(self.front.notices if self.front else ()))

    def _clear(self, message: str = "") -> None:
        self.front = self._chosen = None
        invitation = tr("What would fewer starts, lower pressure, fresher water or less CO₂ cost? Press Find to see.")
        self.plot.set_placeholder(message or (invitation if self._network else tr("Open a model first.")))
        self._draw()
        self._enable()

    def _show_front(self, front: Front) -> None:
        self.front = front
        if front.plans:
            self.plot.set_placeholder("")
        elif not self.running:
            worst = front.closest.violations[:1] if front.closest else ()
            lines = [tr("No plan within limits was found."), *(formatting.message(fault.message) for fault in worst)]
            self.plot.set_placeholder("\n".join(lines))
        self._draw()
        self._enable()

    def _show_progress(self, progress: Progress) -> None:
        left = max(0, round(self.settings.seconds - progress.seconds))
        count = len(self.front.plans) if self.front else 0
        self._say(tr("Searching, {} s left. Plans so far: {}.").format(left, count))

    def _show_failure(self, message: str) -> None:
        self._clear(formatting.message(message))

    def _say(self, *sentences: str) -> None:
        text = " ".join(map(formatting.message, sentences))
        self.status.setText(text)
        self.status.setToolTip(tooltip(*map(formatting.message, sentences)))
        self.status.setVisible(bool(text))
        needed = self.status.fontMetrics().boundingRect(self.plot.rect(), Qt.TextFlag.TextWordWrap, text).height()
        self.status.setFixedHeight(min(needed, 3 * self.status.fontMetrics().lineSpacing()))

    def _draw(self) -> None:
        front = self.front if self.front and self.front.plans else None
        self._plans.setVisible(front is not None)
        if front is None:
            self.table.show_sheet(Sheet())
        else:
            best = front.compromise(self.rule.currentData())
            names = [f"{index + 1} ★" if index == best else str(index + 1) for index in range(len(front.plans))]
            rows = [TableRow((name, *figures(front, values))) for name, values in zip(names, front.values, strict=True)]
            self.table.show_sheet(Sheet((tr("Plan"), *map(_two_lines, headings(front))), rows))
            self.table.fit_width()
        self._mark()

    def _mark(self) -> None:
        plans = self.front.plans if self.front else ()
        chosen = self._chosen.schedule if self._chosen else None
        index = next((index for index, plan in enumerate(plans) if plan.schedule == chosen), None)
        best = self.front.compromise(self.rule.currentData()) if self.front and plans else 0
        self.plot.set_front(self.front, best, index, self._current_values())
        if index is None:
            self.table.clearSelection()
        else:
            self.table.selectRow(index)

    def _current_values(self) -> tuple[float, ...] | None:
        front, current = self.front, self._current
        if front is None or current is None:
            return None
        known = [
            (self._start, front.start),
            *((p.schedule, tuple(v)) for p, v in zip(front.plans, front.values, strict=True)),
        ]
        return next((values for schedule, values in known if schedule == current.schedule), None)

    def _find_or_stop(self) -> None:
        if self.running:
            self.stop()
        else:
            self.find_front()

    def _edit_settings(self) -> None:
        if self._network:
            dialog = SettingsDialog(self.settings, self._network.units.pressure, self)
            if dialog.exec():
                self.settings = dialog.settings
            dialog.deleteLater()

    def _export(self) -> None:
        if path := saving.ask_path(self, "trade-offs"):
            self.export_to(path)


def _two_lines(title: str) -> str:
    """Broken at the space that is nearest its middle, so that the column is narrow."""
    spaces = [k for k, letter in enumerate(title) if letter == " "]
    if len(title) < 12 or not spaces:
        return title
    cut = min(spaces, key=lambda k: abs(k - len(title) / 2))
    return f"{title[:cut]}\n{title[cut + 1 :]}"
