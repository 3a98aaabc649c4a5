"""From the cheapest plan to one that asks less of the operator for hardly more: section 6 of docs/planner-maths.md."""

from __future__ import annotations

from ....scenario.schedule import Schedule
from ...shortlist import beats_own_controls
from ...timetables.random_changes import changed_at_random
from ...timetables.repair import rounded, without_nudges
from ...timetables.simpler import simpler
from ...timetables.workload import Workload
from ..budget import Budget
from ..descent.stages import retime
from ..problem.merit import Candidate, Trial
from ..problem.mode import Held, Mode
from ..problem.problem import Problem
from ..stage import AnyStage, Stage

_ROUNDING_SHARE = 0.7
"""Of what rounding usually loses, kept free within the allowance. A lucky rounding loses less, and is tried for."""


class Calming:
    def __init__(self, problem: Problem, check: AnyStage, make_plan: AnyStage) -> None:
        """`check` descends at the check step, and `make_plan` takes its result onto the grid and replays it."""
        self._problem, self._search, self._parameters = problem, problem.search, problem.parameters
        self._check, self._make_plan = check, make_plan
        self._shortlist = shortlist = problem.search.shortlist
        if (previous := shortlist.workload.previous) is not None and previous.runs.keys() >= set(problem.search.pumps):
            previous = rounded(previous, problem.rules)
        self._workload = Workload(problem.search.scenario, previous)
        self._mode = Mode(problem.filling.all, held=Held(as_in=previous))
        self._seen: list[Schedule] = []
        """The timetables that have been calmed as far as they would go."""
        self._offered: Trial | None = None
        self._offered_at = 0
        self._taken: list[Schedule] = []

    def is_due(self, budget: Budget) -> bool:
        """It waits longer while a much cheaper timetable than the best plan is still being put right."""
        found, parameters = self._problem.found, self._parameters
        settled = found.best and found.cost < found.best.cost + 2 * parameters.large_gain * self._problem.weights.scale
        return budget.deadline.spent > (parameters.calm_from if settled else parameters.only_calm_from)

    def run(self, budget: Budget) -> None:
        """Calm the best plan, if it is a new one. Near the end of the search, go on with that and nothing else."""
        search = self._search
        if search.baseline.sound and not (search.best and beats_own_controls(search.best, search.baseline)):
            search.own_margin()  # the advice may be to keep the own controls, and they must then show their margin
        if search.scenario.limits.calm_in_force:
            Stage("calm", self._calm)(self._problem, None, budget)

    def _calm(self, problem: Problem, _: None, budget: Budget) -> None:
        self._once(budget, again=False)
        while budget.deadline.spent > self._parameters.only_calm_from and problem.found.has_plan:
            self._once(budget, again=True)

    def _once(self, budget: Budget, again: bool) -> None:
        self._take_rivals()
        chosen = self._shortlist.chosen
        if chosen is None or not self._problem.found.has_plan or (chosen.schedule in self._seen and not again):
            return
        self._offered_at = self._search.evaluations
        first = self._from_previous(budget) or self._retimed(chosen.schedule, budget)
        self._change_at_random(self._simplify(first, budget), budget)
        self._seen += [plan.schedule for plan in (chosen, self._shortlist.chosen) if plan]

    def _take_rivals(self) -> None:
        own = [plan.schedule for plan in (self._shortlist.cheapest, self._shortlist.chosen) if plan]
        for schedule in self._search.rivals:
            if schedule not in own and schedule not in self._taken:
                self._taken.append(schedule)
                self._problem.replay(schedule)

    def _from_previous(self, budget: Budget) -> Trial | None:
        """In a re-plan's first round: the optimum with the runs of the timetable before, if that is cheap enough."""
        previous = self._workload.previous
        if self._seen or previous is None or not previous.runs.keys() >= set(self._search.pumps):
            return None
        trial = retime(self._problem, Candidate(previous, Mode(self._mode.filling)), budget.beating(self._most))
        return trial if trial.merit < self._most else None

    def _simplify(self, current: Trial, budget: Budget) -> Trial:
        """Take every simplification that costs less than a price, for ever higher prices."""
        losses: dict[object, float] = {}
        for share in self._parameters.calm_prices:
            price, tried = share * self._allowance, set()
            while options := [
                option
                for option in simpler(current.schedule, self._problem.rules, self._workload)
                if option.name not in tried and losses.get(option.name, 0.0) < price
            ]:
                option = options[0]
                tried.add(option.name)
                fewer = self._fewer(current, option.schedule)
                trial = self._retimed(option.schedule, budget.beating(min(self._most, current.merit + fewer * price)))
                if self._better(trial, current, price):
                    current = trial
                elif not budget.hurried:
                    losses[option.name] = (trial.merit - current.merit) / fewer
                if budget.hurried or self._search.evaluations > self._offered_at + self._parameters.offer_every:
                    self._offer(current, budget)
            self._offer(current, budget)
        return current

    def _change_at_random(self, current: Trial, budget: Budget) -> None:
        """A cheaper timetable with no more switchings leaves room to simplify again."""
        price, in_vain = self._parameters.calm_prices[0] * self._allowance, 0
        while in_vain < self._parameters.patience:
            in_vain += 1
            schedule = changed_at_random(current.schedule, self._problem.rules, self._search.rng)
            fewer = self._fewer(current, schedule)
            trial = self._retimed(schedule, budget.beating(self._most if fewer > 0 else current.merit))
            if self._better(trial, current, self._allowance if fewer > 0 else price):
                in_vain = 0 if fewer > 0 or trial.merit < current.merit - price else in_vain
                self._offer(current := trial, budget)

    def _better(self, trial: Trial, current: Trial, price: float) -> bool:
        fewer = self._fewer(current, trial.schedule)
        return trial.merit < min(current.merit + price * fewer, max(self._most, current.merit))

    def _fewer(self, current: Trial, schedule: Schedule) -> int:
        return self._workload(without_nudges(current.schedule)) - self._workload(without_nudges(schedule))

    def _retimed(self, schedule: Schedule, budget: Budget) -> Trial:
        return retime(self._problem, Candidate(schedule, self._mode), budget)

    def _offer(self, trial: Trial, budget: Budget) -> None:
        problem, brief = self._problem, budget.of_steps(self._parameters.correcting_steps)
        if trial is self._offered or trial.merit >= self._shortlist.to_beat(without_nudges(trial.schedule)):
            return
        self._offered, self._offered_at = trial, self._search.evaluations
        while self._make_plan(problem, checked := self._check(problem, trial, brief), brief):
            if not problem.outdated(checked.targets):
                return
            trial = self._retimed(trial.schedule, budget)

    @property
    def _allowance(self) -> float:
        cheapest = self._shortlist.cheapest
        return self._shortlist.most_cost - cheapest.cost.total if cheapest else 0.0

    @property
    def _most(self) -> float:
        """The highest merit that may well be within the allowance after rounding."""
        return self._shortlist.most_cost - _ROUNDING_SHARE * self._problem.found.rounding_loss
