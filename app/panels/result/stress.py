"""The stress check: how long the plan lasts if demand is off or a pump fails."""

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from pumpcore.clock import HOUR
from pumpcore.evaluation import Breach, Case, Plan, StressResult, run_case, stress_cases
from pumpcore.messages import first_few
from pumpcore.scenario import Horizon

from ...widgets import formatting, theme
from ...widgets.background import Background
from ...widgets.table import ReadOnlyTable, Sheet, TableRow
from ...widgets.text import label, tr

_ZONES_NAMED = 3
_WIDEST_CASE = 380


def _case_name(case: Case) -> str:
    if case.failed_pump is not None:
        return tr("Pump {} fails").format(case.failed_pump)
    size = formatting.share(abs(case.demand_change))
    change, opposite = (f"+{size}", f"−{size}") if case.demand_change > 0 else (f"−{size}", f"+{size}")
    if case.opposite:
        zones = formatting.message(first_few(case.opposite, _ZONES_NAMED))
        return tr("Demand {}, but {} around {}").format(change, opposite, zones)
    return tr("Demand {}").format(change)


def _row(outcome: StressResult, horizon: Horizon, held: float) -> TableRow:
    """Within the margin that is `held`, supply is kept: a tank under its floor is then using its reserve."""
    covered = 0 < abs(outcome.case.demand_change) <= held

    def when(breach: Breach | None) -> str:
        return (
            tr("{} at {}").format(breach.asset, formatting.when(horizon, breach.time)) if breach else formatting.MISSING
        )

    floor, pressure = outcome.floor, outcome.pressure
    lasts = formatting.duration(floor.time) if floor else tr("over {}").format(formatting.duration(horizon.length))
    if not floor and outcome.halted is not None:
        lasts = tr("unknown: halts at {}").format(formatting.when(horizon, outcome.halted))
    cells = _case_name(outcome.case), lasts, when(floor), when(pressure), when(outcome.top)
    for kind, breach in (("tank", floor), ("node", pressure), ("tank", outcome.top)):
        if breach:
            return TableRow(
                cells, "bad" if (floor or pressure) and not covered else "plain", (kind, breach.asset), breach.time
            )
    return TableRow(cells, "plain" if outcome.halted is None else "bad")


class StressView(QWidget):
    """The cases are simulated one after another, off the window's thread, and listed as they come."""

    def __init__(self) -> None:
        super().__init__()
        self.outcomes: list[StressResult] = []
        self._plan: Plan | None = None
        self._cases: tuple[Case, ...] = ()
        self._available = True
        self._error = ""
        self._work = Background(self)
        self._work.done.connect(self._add_outcome)
        self._work.failed.connect(self._fail)
        self._work.ended.connect(self._refresh)
        self.button, self.status = QPushButton(), label(wrap=True)
        self.button.clicked.connect(self._toggle)
        self.table = ReadOnlyTable(tr("Stress check"), _WIDEST_CASE)
        top = QHBoxLayout()
        top.setContentsMargins(8, 6, 8, 0)
        top.addWidget(self.button)
        top.addWidget(self.status, 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(top)
        layout.addWidget(self.table, 1)
        theme.on_change(self._refresh)
        self._refresh()

    @property
    def running(self) -> bool:
        return self._work.busy

    def set_plan(self, plan: Plan | None) -> None:
        if plan is not self._plan:
            self._work.cancel()
            self._plan, self._cases, self.outcomes, self._error = plan, stress_cases(plan) if plan else (), [], ""
            self._refresh()

    def set_available(self, available: bool) -> None:
        self._available = available
        self._refresh()

    def start(self) -> None:
        """Run the cases that have no outcome yet."""
        self._error = ""
        plan, cases = self._plan, self._cases[len(self.outcomes) :]
        if plan and cases and self._available and not self.running:
            self._work.stream(lambda cancelled: (run_case(plan, case, cancelled) for case in cases))
        self._refresh()

    def shutdown(self) -> None:
        self._work.shutdown()

    def _toggle(self) -> None:
        if self.running:
            self._work.cancel()
            self._refresh()
        else:
            self.start()

    def _add_outcome(self, outcome: StressResult) -> None:
        self.outcomes.append(outcome)
        self._refresh()

    def _fail(self, message: str) -> None:
        self._error = message
        self._refresh()

    def _refresh(self) -> None:
        left = len(self._cases) - len(self.outcomes)
        self.button.setText(
            tr("Stop") if self.running else tr("Go on") if self.outcomes and left else tr("Run the check")
        )
        self.button.setEnabled(self.running or (left > 0 and self._available))
        self.status.setText(self._error or self._verdict(left))
        horizon = self._plan.horizon if self._plan else Horizon()
        held = self._plan.margin.held if self._plan and self._plan.margin else 0.0
        rows = [_row(outcome, horizon, held) for outcome in self.outcomes]
        rows += [
            TableRow((_case_name(case), tr("not checked"), "", "", ""), "muted") for case in self._cases[len(rows) :]
        ]
        headings = (
            tr("What if"),
            tr("Time to floor"),
            tr("First tank at its floor"),
            tr("Pressure too low"),
            tr("Tank too full"),
        )
        self.table.show_sheet(Sheet(headings, rows, words=(0, 1, 2, 3, 4)))

    def _verdict(self, left: int) -> str:
        if left and (self.outcomes or self.running):
            return tr("{} of {} cases checked.").format(len(self.outcomes), len(self._cases))
        if not self.outcomes:
            return tr("How long does the plan last, with its guards, if demand changes or a pump fails at its start?")
        falls = [(outcome.floor, outcome.case) for outcome in self.outcomes if outcome.floor]
        hours = formatting.compact((self._plan.horizon if self._plan else Horizon()).length / HOUR)
        text = tr("No tank reaches its floor within {} hours.").format(hours)
        if falls:
            floor, case = min(falls, key=lambda fall: fall[0].time)
            text = tr("Soonest: tank {} reaches its floor after {} ({}).").format(
                floor.asset, formatting.duration(floor.time), _case_name(case)
            )
        elif any(outcome.halted is not None for outcome in self.outcomes):
            text = tr("EPANET could not simulate every case to its end.")
        if self._plan and not self._plan.holds:
            text = tr("The plan breaks limits even as it is.") + " " + text
        if low := sum(outcome.pressure is not None for outcome in self.outcomes):
            text += " " + tr("Pressure falls too low in {} of {} cases.").format(low, len(self.outcomes))
        if self._plan and self._plan.margin:
            text = f"{formatting.message(self._plan.margin.message)} {text}"
        return text
