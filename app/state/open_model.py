"""The work in hand and its history. Every edit makes a new value, so undo is a step back in a list."""

from __future__ import annotations

from collections import deque
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import final

from pumpcore.epanet import Network
from pumpcore.errors import ScenarioError
from pumpcore.evaluation import Plan
from pumpcore.exchange import Project, SavedPlan, Telemetry
from pumpcore.messages import message_of, placed
from pumpcore.operations import WallCopy
from pumpcore.scenario import (
    FieldPath,
    Scenario,
    conflicts,
    with_clock_change,
    with_remarks_of,
    with_value,
    without_locks,
)

UNDO_STEPS = 200
KEPT_PLANS = 30


@dataclass(frozen=True)
class Refusal:
    """Something typed that the scenario cannot take. It stays on screen, and blocks planning, until it is put right."""

    text: str
    message: str
    value: object = None
    """What the text means, if it could be read. It is tried again after each edit, as the other side may give way."""


@dataclass(frozen=True)
class Work:
    network: Network
    scenario: Scenario
    plan: Plan | None = None
    kept: tuple[SavedPlan, ...] = ()
    """Earlier plans, oldest first."""
    refusals: Mapping[FieldPath, Refusal] = field(default_factory=dict)
    telemetry: Telemetry = field(default_factory=Telemetry)


@final
class OpenModel:
    """One open model with its inputs and its plan."""

    def __init__(self, work: Work, path: Path | None = None) -> None:
        self.work = work
        self.path = path
        self.wall_copy: WallCopy | None = None
        """What was last printed. Like `ticked`, it has happened, so undo does not take it back."""
        self.ticked: set[str] = set()
        """The lines of the switching list that have been carried out."""
        self._saved: Work | None = work
        self._past: deque[tuple[str, Work]] = deque(maxlen=UNDO_STEPS)
        self._future: list[tuple[str, Work]] = []

    @property
    def network(self) -> Network:
        return self.work.network

    @property
    def scenario(self) -> Scenario:
        return self.work.scenario

    @property
    def plan(self) -> Plan | None:
        return self.work.plan

    @property
    def telemetry(self) -> Telemetry:
        return self.work.telemetry

    @property
    def modified(self) -> bool:
        return self.work is not self._saved

    @property
    def out_of_date(self) -> bool:
        """Whether the plan was worked out for other inputs than those on screen."""
        if self.plan is None:
            return False
        same = self.plan.network is self.network and same_day(self.plan.scenario, self.scenario)
        return not same or bool(self.work.refusals)

    @property
    def current_plan(self) -> Plan | None:
        """The plan in hand, if it is for the inputs on screen."""
        return None if self.out_of_date else self.plan

    def problems(self) -> list[ScenarioError]:
        """What must be put right before a plan can be made."""
        typed = [ScenarioError(refusal.message, path) for path, refusal in self.work.refusals.items()]
        return typed + conflicts(self.network, self.scenario)

    def objection(self, path: FieldPath, value: object) -> str | None:
        """Why the scenario cannot take this value, or None if it can."""
        return _objection(self.network, self.scenario, path, value)

    def enter(self, label: str, values: Mapping[FieldPath, tuple[str, object] | Refusal]) -> None:
        """Take what was typed into one or more fields, each as (text, value), in one undo step."""
        scenario, refusals = self.scenario, dict(self.work.refusals)
        for path, typed in values.items():
            if isinstance(typed, Refusal):
                refusals[path] = typed
            elif message := _objection(self.network, scenario, path, typed[1]):
                refusals[path] = Refusal(typed[0], message, typed[1])
            else:
                scenario = with_value(scenario, path, typed[1])
                refusals.pop(path, None)
        self._take(label, scenario, refusals)

    def edit(self, label: str, scenario: Scenario, replaces: Sequence[FieldPath] = ()) -> None:
        """Take a whole new scenario. Refused entries under the paths `replaces` are forgotten."""
        held = self.work.refusals.items()
        self._take(label, scenario, {p: r for p, r in held if not any(p[: len(gone)] == gone for gone in replaces)})

    def adopt(self, label: str, plan: Plan, keep_as: str | None = None, scenario: Scenario | None = None) -> None:
        """Make this the plan in hand. With `keep_as` it also joins the earlier plans, under that name."""
        kept = self.work.kept if keep_as is None else (*self.work.kept, SavedPlan.of(plan, keep_as))[-KEPT_PLANS:]
        self._push(label, replace(self.work, plan=plan, kept=kept, scenario=scenario or self.scenario))

    def change_model(self, label: str, network: Network, scenario: Scenario) -> None:
        self._push(label, Work(network, scenario, kept=self.work.kept, telemetry=self.telemetry))

    def set_telemetry(self, label: str, telemetry: Telemetry) -> None:
        if telemetry != self.telemetry:
            self._push(label, replace(self.work, telemetry=telemetry))

    @property
    def undo_label(self) -> str | None:
        return self._past[-1][0] if self._past else None

    @property
    def redo_label(self) -> str | None:
        return self._future[-1][0] if self._future else None

    def undo(self) -> None:
        if self._past:
            label, work = self._past.pop()
            self._future.append((label, self.work))
            self.work = work

    def redo(self) -> None:
        if self._future:
            label, work = self._future.pop()
            self._past.append((label, self.work))
            self.work = work

    def project(self) -> Project:
        """What a project file stores. The plan in hand comes last."""
        plans = self.work.kept
        if self.plan is not None:
            current = SavedPlan.of(self.plan)
            twins = [plan for plan in plans if (plan.schedule, plan.scenario) == (current.schedule, current.scenario)]
            plans = (*(plan for plan in plans if plan not in twins), twins[-1] if twins else current)
        return Project(self.network, self.scenario, plans, self.wall_copy, tuple(sorted(self.ticked)), self.telemetry)

    def mark_saved(self, path: Path) -> None:
        self.path, self._saved = path, self.work

    def mark_unsaved(self) -> None:
        self._saved = None

    def _take(self, label: str, scenario: Scenario, refusals: dict[FieldPath, Refusal]) -> None:
        if scenario.date != self.scenario.date:
            scenario = with_clock_change(scenario)
        for path, refusal in list(refusals.items()):
            if refusal.value is None:
                continue
            if message := _objection(self.network, scenario, path, refusal.value):
                refusals[path] = replace(refusal, message=message)
            else:
                scenario = with_value(scenario, path, refusals.pop(path).value)
        if (scenario, refusals) != (self.scenario, self.work.refusals):
            self._push(label, replace(self.work, scenario=scenario, refusals=refusals))

    def _push(self, label: str, work: Work) -> None:
        self._past.append((label, self.work))
        self._future.clear()
        self.work = work


def same_day(first: Scenario, second: Scenario) -> bool:
    """Whether a timetable fares alike under both. Remarks are only shown, and locks only bind the planner."""
    return first is second or _essentials(first) == _essentials(second)


def _essentials(scenario: Scenario) -> Scenario:
    return with_remarks_of(without_locks(scenario), Scenario())


def _objection(network: Network, scenario: Scenario, path: FieldPath, value: object) -> str | None:
    try:
        changed = with_value(scenario, path, value)
    except ScenarioError as error:
        owner = path[-2] if len(path) > 2 and not path[-2].startswith("all_") else None
        return placed(owner, message_of(error)) if owner else message_of(error)
    known = {str(conflict) for conflict in conflicts(network, scenario)}
    return next((message_of(conflict) for conflict in conflicts(network, changed) if str(conflict) not in known), None)
