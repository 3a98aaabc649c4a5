"""The commands that make or change a plan."""

from __future__ import annotations

import datetime
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QDate, QLocale, QObject, Signal
from PySide6.QtWidgets import QWidget

from pumpcore import Scenario
from pumpcore.clock import HOUR, MINUTE
from pumpcore.evaluation import accept_model_faults
from pumpcore.exchange import SavedPlan
from pumpcore.operations import limits_for_today, next_day
from pumpcore.scenario import Snapshot, unpriced_pumps, with_value, without_locks

from ..controllers.planning import Planning
from ..dialogs.replan import ReplanDialog
from ..panels.store import Store
from ..state.open_model import same_day
from ..widgets import formatting, prompts
from ..widgets.prompts import Role
from ..widgets.text import menu_text, tr
from .commands import Commands
from .workspace import TARIFF, TODAY, Workspace

_CHANGES_SHOWN = 12


class PlanMenu(QObject):
    said = Signal(str)

    def __init__(
        self, store: Store, planning: Planning, workspace: Workspace, commands: Commands, window: QWidget
    ) -> None:
        super().__init__(window)
        self._store, self._planning, self._workspace, self._window = store, planning, workspace, window
        self._earlier = commands.earlier_menu
        self._earlier.aboutToShow.connect(self._list_earlier)
        planning.failed.connect(self._refuse)
        workspace.summary.relaxation_accepted.connect(self._ease)
        workspace.summary.faults_accepted.connect(self._accept_faults)

    def optimize(self) -> None:
        if self._inputs_are_sound():
            self._workspace.tradeoffs.stop()
            self._planning.optimize()

    def stop(self) -> None:
        self._workspace.tradeoffs.stop()
        self._planning.stop()

    def recheck(self) -> None:
        if self._inputs_are_sound():
            self._planning.recheck()

    def next_day(self) -> None:
        opened = self._store.current
        if opened.plan is None:
            return
        # On Monday, the next day after a weekend's plan is Monday.
        horizon = opened.plan.horizon
        since = (self._workspace.switching.clock().date() - horizon.date).days if horizon.date else 1
        days = min(max(since, 1), len(horizon.days()))
        self._store.edit(tr("Next day"), next_day(opened.plan, opened.scenario, days), replaces=[("levels",)])
        self._workspace.show_page(TODAY)
        self._workspace.today.go_to_levels()
        self.said.emit(
            tr("The levels are those that the last plan expects. Enter the measured ones, and check the prices.")
        )

    def replan(self, measured: Snapshot | None = None) -> None:
        opened, plan = self._store.current, self._planning.shown
        if plan is None:
            return
        dialog = ReplanDialog(plan, opened.scenario, self._window)
        if measured:
            dialog.take_readings(measured)
        if prompts.run(dialog):
            self._store.edit(tr("Re-plan from now"), dialog.scenario(), replaces=[("levels",)])
            self.optimize()

    def unlock(self) -> None:
        self._store.edit(tr("Unlock all runs"), without_locks(self._store.current.scenario))

    def compare(self) -> None:
        from ..panels.studies.compare_dialog import CompareDialog

        if self._inputs_are_sound():
            opened = self._store.current
            dialog = CompareDialog(opened.network, opened.scenario, self._window, opened.current_plan)
            dialog.plan_chosen.connect(self._planning.look_at)
            prompts.run(dialog)

    def shed(self) -> None:
        from ..panels.studies.shed_dialog import ShedDialog

        if self._inputs_are_sound():
            opened, label = self._store.current, tr("Demand response")
            unshed = with_value(opened.scenario, ("limits", "shed"), None)
            dialog = ShedDialog(opened.network, opened.scenario, self._planning.effort, self._window)
            dialog.plan_chosen.connect(lambda plan: self._planning.reuse(plan, label, plan.scenario))
            dialog.shed_removed.connect(lambda: self._store.edit(label, unshed))
            prompts.run(dialog)

    def _ease(self, eased: Scenario) -> None:
        opened, plan = self._store.current, self._planning.shown
        if plan is None or plan.relaxation is None or self._planning.searching:
            return
        if opened.work.refusals or not same_day(plan.scenario, opened.scenario):
            self.said.emit(tr("That suggestion was for other inputs. Optimize again for a new one."))
            return
        changes = [f"• {formatting.message(change)}" for change in plan.relaxation.changes]
        if changes[_CHANGES_SHOWN + 1 :]:
            changes[_CHANGES_SHOWN:] = [tr("… and {} more.").format(len(changes) - _CHANGES_SHOWN)]
        lasting = tr("The printed plan names limits that are eased for today, and Next day takes them back.")
        text = "\n".join([tr("Ease these limits?"), "", *changes, "", lasting])
        answers = (tr("Ease for &today"), Role.AcceptRole), (tr("Ease for &good"), Role.DestructiveRole)
        if (answer := prompts.ask(self._window, text, *answers)) is not None:
            today = limits_for_today(opened.scenario, eased.limits)
            self._planning.reuse(
                plan, tr("Ease limits"), replace(opened.scenario, limits=eased.limits) if answer else today
            )

    def _accept_faults(self) -> None:
        """The plan in hand stays as it is, and only its status changes."""
        opened, shown, label = self._store.current, self._planning.shown, tr("Accept the model's faults")
        if shown is None:
            return
        faults = accept_model_faults(shown).scenario.limits.accepted_faults
        scenario = with_value(opened.scenario, ("limits", "accepted_faults"), faults)
        if plan := opened.current_plan:
            with self._store.changing():
                opened.adopt(label, accept_model_faults(plan), scenario=scenario)
        else:
            self._store.edit(label, scenario)

    def _inputs_are_sound(self) -> bool:
        """If they are not, say why and go to the place."""
        opened = self._store.current
        if problems := opened.problems():
            self._workspace.reveal_problem()
            prompts.complain(self._window, tr("Put this right first."), "\n".join(map(formatting.message, problems)))
            return False
        if opened.network.pumps and len(unpriced_pumps(opened.network, opened.scenario)) == len(opened.network.pumps):
            self._workspace.show_page(TARIFF)
            advice = tr("Type them under Tariff, choose a preset, or import a price file.")
            prompts.complain(self._window, tr("This model has no electricity prices."), advice)
            return False
        return True

    def _refuse(self, message: str) -> None:
        prompts.complain(self._window, tr("No plan could be made."), message)

    def _list_earlier(self) -> None:
        self._earlier.clear()
        for saved in reversed(self._store.current.work.kept):
            self._earlier.addAction(menu_text(_title(saved)), partial(self._restore, saved))

    def _restore(self, saved: SavedPlan) -> None:
        if self._inputs_are_sound():
            self._planning.reuse(saved, tr("Use earlier plan"))


def _title(saved: SavedPlan) -> str:
    """A plan is named for the moment when it was made, in ISO form, so that it reads rightly in any locale."""
    try:
        made = datetime.datetime.fromisoformat(saved.name)
    except ValueError:
        name = saved.name or tr("Edited by hand")
    else:
        day = QLocale().toString(QDate(made.year, made.month, made.day), "ddd d MMM")
        name = f"{day}, {formatting.clock(made.hour * HOUR + made.minute * MINUTE)}"
    cost = formatting.money(saved.cost, saved.scenario.currency)
    return f"{name}   {cost}" + ("" if saved.holds else "   " + tr("(breaks limits)"))
