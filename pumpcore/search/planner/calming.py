"""From the cheapest plan to one that asks less of the operator for hardly more: section 6 of docs/planner-maths.md."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...scenario.schedule import Schedule
from ..timetables.random_changes import changed_at_random
from ..timetables.repair import rounded, without_nudges
from ..timetables.simpler import simpler
from ..timetables.workload import Workload
from .descent.finish import Finisher
from .merit import Trial
from .mode import Mode
from .parameters import CALM
from .tools import Tools


class Calming:
    def __init__(self, tools: Tools, finisher: Finisher) -> None:
        self._tools, self._search, self._finisher = tools, tools.search, finisher
        self._shortlist = shortlist = tools.search.shortlist
        if (previous := shortlist.workload.previous) is not None and previous.runs.keys() >= set(tools.search.pumps):
            previous = rounded(previous, tools.rules)
        self._workload = Workload(tools.search.scenario, previous)
        self._mode = Mode(tools.filling.all, pinned=previous)
        self._seen: list[Schedule] = []
        """The timetables that have been calmed as far as they would go."""
        self._offered: Trial | None = None
        self._offered_at = 0
        self._taken: list[Schedule] = []

    def run(self, again: bool) -> None:
        """Unless asked `again`, it only works on a plan that it has not met."""
        self._take_rivals()
        chosen = self._shortlist.chosen
        if chosen is None or np.isinf(self._finisher.record) or (chosen.schedule in self._seen and not again):
            return
        self._offered_at = self._search.evaluations
        self._change_at_random(self._simplify(self._from_previous() or self._descend(chosen.schedule, np.inf)))
        self._seen += [plan.schedule for plan in (chosen, self._shortlist.chosen) if plan]

    def _take_rivals(self) -> None:
        own = [plan.schedule for plan in (self._shortlist.cheapest, self._shortlist.chosen) if plan]
        for schedule in self._search.rivals:
            if schedule not in own and schedule not in self._taken:
                self._taken.append(schedule)
                self._finisher.offer(schedule)

    def _from_previous(self) -> Trial | None:
        """In a re-plan's first round: the optimum with the runs of the timetable before, if that is cheap enough."""
        previous = self._workload.previous
        if self._seen or previous is None or not previous.runs.keys() >= set(self._search.pumps):
            return None
        trial = self._finisher.with_same_runs(previous, replace(self._mode, pinned=None), self._most, CALM.steps)
        return trial if trial.merit < self._most else None

    def _simplify(self, current: Trial) -> Trial:
        """Take every simplification that costs less than a price, for ever higher prices."""
        losses: dict[object, float] = {}
        for share in CALM.prices:
            price, tried = share * self._allowance, set()
            while options := [
                option
                for option in simpler(current.schedule, self._tools.rules, self._workload)
                if option.name not in tried and losses.get(option.name, 0.0) < price
            ]:
                option = options[0]
                tried.add(option.name)
                fewer = self._fewer(current, option.schedule)
                trial = self._descend(option.schedule, min(self._most, current.merit + fewer * price))
                if self._better(trial, current, price):
                    current = trial
                elif not self._finisher.hurried():
                    losses[option.name] = (trial.merit - current.merit) / fewer
                if self._finisher.hurried() or self._search.evaluations > self._offered_at + CALM.offer_every:
                    self._offer(current)
            self._offer(current)
        return current

    def _change_at_random(self, current: Trial) -> None:
        """A cheaper timetable with no more switchings leaves room to simplify again."""
        rules, price, idle = self._tools.rules, CALM.lasting_price * self._allowance, 0
        while idle < CALM.attempts + CALM.attempts_a_pump * len(rules.pumps):
            idle += 1
            schedule = changed_at_random(current.schedule, rules, self._search.rng)
            if self._search.rng.random() < CALM.with_simpler and (options := simpler(schedule, rules, self._workload)):
                schedule = options[self._search.rng.integers(len(options))].schedule
            fewer = self._fewer(current, schedule)
            trial = self._descend(schedule, self._most if fewer > 0 else current.merit)
            if self._better(trial, current, self._allowance if fewer > 0 else price):
                idle = 0 if fewer > 0 or trial.merit < current.merit - price else idle
                self._offer(current := trial)

    def _better(self, trial: Trial, current: Trial, price: float) -> bool:
        fewer = self._fewer(current, trial.schedule)
        return trial.merit < min(current.merit + price * fewer, max(self._most, current.merit))

    def _fewer(self, current: Trial, schedule: Schedule) -> int:
        return self._workload(without_nudges(current.schedule)) - self._workload(without_nudges(schedule))

    def _descend(self, schedule: Schedule, to_beat: float) -> Trial:
        return self._finisher.with_same_runs(schedule, self._mode, to_beat, CALM.steps)

    def _offer(self, trial: Trial) -> None:
        finisher = self._finisher
        if trial is not self._offered and trial.merit < self._shortlist.to_beat(without_nudges(trial.schedule)):
            self._offered, self._offered_at = trial, self._search.evaluations
            while finisher.round_and_offer(finisher.refined(trial, np.inf, CALM.fine_steps)):
                trial = self._descend(trial.schedule, np.inf)

    @property
    def _allowance(self) -> float:
        cheapest = self._shortlist.cheapest
        return self._shortlist.most_cost - cheapest.cost.total if cheapest else 0.0

    @property
    def _most(self) -> float:
        """The highest merit that may well be within the allowance after rounding."""
        return self._shortlist.most_cost - CALM.rounding_share * self._finisher.rounding_loss
