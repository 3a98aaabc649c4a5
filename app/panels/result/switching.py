"""The switching list to tick off, what is due next, and what differs from the sheet on the wall."""

from __future__ import annotations

import datetime
import math

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from pumpcore.clock import MINUTE
from pumpcore.evaluation import Plan
from pumpcore.operations import ChangedAction, changes_since
from pumpcore.scenario import Horizon

from ...state.open_model import OpenModel
from ...state.shift import Moment, elapsed, moments, tick_name
from ...widgets import formatting, theme
from ...widgets.controls import heading, note
from ...widgets.marks import scaled
from ...widgets.problem_list import ProblemList
from ...widgets.text import tr

_TICK_MS = 5000


def words(moment: Moment) -> str:
    return "; ".join(f"{', '.join(assets)} {formatting.message(action)}" for assets, action, _ in moment.actions)


class SwitchingTab(QWidget):
    """It is always of the plan in hand, whatever a search or a study is showing."""

    clock_moved = Signal()
    ticked = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.clock = datetime.datetime.now
        self.changes: tuple[ChangedAction, ...] = ()
        self._opened: OpenModel | None = None
        self._shown: tuple[object, ...] = ()
        self._moments: list[Moment] = []
        self.list = QListWidget()
        self.list.setAlternatingRowColors(True)
        self.list.setAccessibleName(tr("Switching list"))
        self.list.setFrameShape(QFrame.Shape.NoFrame)
        self.list.setWordWrap(True)
        self.list.itemChanged.connect(self._tick_off)
        self._hint, self._changed, self.changed = note(), heading(""), ProblemList()
        self.changed.setAccessibleName(tr("Changed from the last sheet"))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(8, 6, 8, 4)
        for top, below, share in ((self._hint, self.list, 3), (self._changed, self.changed, 0)):
            column = QVBoxLayout()
            column.addWidget(top)
            column.addWidget(below, 1)
            layout.addLayout(column, share)
        self._timer = QTimer(self, interval=_TICK_MS)
        self._timer.timeout.connect(self.follow_clock)
        self._timer.start()
        theme.on_change(self._fill)

    @property
    def plan(self) -> Plan | None:
        plan = self._opened.plan if self._opened else None
        return None if plan is None or plan.keeps_controls else plan

    def refresh(self, opened: OpenModel | None) -> None:
        self._opened, shown = opened, (opened, opened and opened.plan, opened and opened.wall_copy)
        if shown != self._shown:
            self._shown = shown
            self._fill()

    def next_action(self) -> str:
        """Nobody is prompted to carry out a plan that breaks limits."""
        plan = self.plan
        if plan is None or not plan.holds or (now := elapsed(plan, self.clock())) is None:
            return ""
        due = next((each for each in self._moments if each.time >= now and not self._done(each)), None)
        if due is None:
            return ""
        wait = formatting.duration(MINUTE * math.ceil((due.time - now) / MINUTE))
        return tr("Next, in {}: {} {}").format(wait, formatting.when(plan.horizon, due.time), words(due))

    def follow_clock(self) -> None:
        """The next line is bold, and one that is past and not ticked says so."""
        plan, look = self.plan, theme.colors()
        now = elapsed(plan, self.clock()) if plan else None
        due = next((each for each in self._moments if now is not None and each.time >= now), None)
        self.list.blockSignals(True)
        for row, moment in enumerate(self._moments if plan else ()):
            item, done = self.list.item(row), self._done(moment)
            missed = now is not None and moment.time < now and not done
            time = formatting.when(plan.horizon, moment.time) if plan else ""
            item.setText(f"{time}    {words(moment)}" + f"    {tr('(past, not ticked)')}" * missed)
            item.setFont(scaled(self.font(), 1.05, bold=moment is due))
            item.setForeground(look.muted if done or missed else look.text)
        self.list.blockSignals(False)
        self.clock_moved.emit()

    def showEvent(self, event: QShowEvent) -> None:
        due = [item for item in map(self.list.item, range(self.list.count())) if item.font().bold()]
        if due:
            self.list.scrollToItem(due[0], QListWidget.ScrollHint.PositionAtCenter)

    def _done(self, moment: Moment) -> bool:
        return bool(self._opened and self.plan and tick_name(self.plan, moment) in self._opened.ticked)

    def _fill(self) -> None:
        plan, copy = self.plan, self._opened.wall_copy if self._opened else None
        self._moments = moments(plan) if plan else []
        self.changes = changes_since(copy, plan) if plan and copy else ()
        self.list.clear()
        self.changed.clear()
        for moment in self._moments:
            item = QListWidgetItem()
            item.setCheckState(Qt.CheckState.Checked if self._done(moment) else Qt.CheckState.Unchecked)
            self.list.addItem(item)
        self._hint.setText(
            tr("Tick each line when it is done.") if plan else tr("A timetable's switching list shows here.")
        )
        for change in self.changes:
            self.changed.add(formatting.message(change.message(plan.horizon if plan else Horizon())))
        self._changed.setText(tr("Changed from revision {} on the wall").format(copy.revision if copy else 0))
        for part in (self._changed, self.changed):
            part.setVisible(bool(self.changes))
        self.follow_clock()

    def _tick_off(self, item: QListWidgetItem) -> None:
        if self._opened and self.plan:
            ticked, key = self._opened.ticked, tick_name(self.plan, self._moments[self.list.row(item)])
            (ticked.add if item.checkState() == Qt.CheckState.Checked else ticked.discard)(key)
            self.follow_clock()
            self.ticked.emit()
