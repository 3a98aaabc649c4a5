"""What one worker's search does, from beginning to end. docs/planner.md tells the same with measurements.

1. Get some plan within limits quickly, from the plan before or the model's own controls.
2. Take a seed: a rough timetable, usually from a linear program that ignores starts and the time grid. On a small
   network with a coarse grid, beam searches through the day's slots come first.
3. Settle it: descend to the cheapest timetable near it, put that on the time grid, and replay its export.
4. Change the result at random and settle it again, for as long as that gains. Then take the next seed.
5. Between attempts, give up aims that are out of reach. Late in the search, calm the best plan: trade a little cost
   for fewer switchings.

A `Candidate` is a timetable. A `Trial` is one that has been simulated, and its merit is its cost plus a price for each
broken limit. Only a replay of the exported model makes a `Plan`, which is sound if it keeps the limits. Aims are the
levels that are wanted but not required, such as default end targets. Limits are checked at the model's own hydraulic
step and at a finer check step.

The search ends when `Search.count` raises `Finished`, in any stage, or when it has no limit and stalls.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import closing
from itertools import cycle, islice

from ..runtime.context import Search
from .budget import Budget, Deadline, Stall
from .descent import stages as descent
from .grid.plans import make_plan, secure_first_plan
from .improve.calming import Calming
from .improve.concessions import Concessions, needs_more_starts
from .parameters import Parameters
from .problem.merit import Candidate, Trial
from .problem.problem import Problem
from .seeds import timetables
from .seeds.beam.search import widening_beams
from .stage import AnyStage, chain
from .strategy import Strategy, parameters_for, strategy_for


def plan(search: Search, parameters: Parameters | None = None) -> None:
    """Each plan that it finds is offered to `search`."""
    with closing(Problem(search, parameters or parameters_for(search))) as problem:
        Pipeline(problem, strategy_for(problem)).run()


class Pipeline:
    def __init__(self, problem: Problem, strategy: Strategy) -> None:
        self._problem, self._strategy = problem, strategy
        self._budget = Budget(Deadline(problem.search, strategy.parameters), strategy.parameters.steps)
        check = chain(descent.descend_at_check_step, descent.insist)
        self._descent = chain(
            descent.prepare,
            descent.descend,
            descent.make_runs_whole,
            secure_first_plan(chain(check, strategy.onto_grid)),
            descent.insist_on_whole_runs,  # to insist is to raise the price of what is still broken
            descent.drop_if_beaten,
            check,
        )
        self._make_plan = make_plan(strategy.onto_grid)
        self._calming = Calming(problem, check, self._make_plan)

    def run(self) -> None:
        problem, strategy, budget = self._problem, self._strategy, self._budget
        for first_plan in strategy.first_plans:
            chain(first_plan, self._make_plan)(problem, None, budget)
        stall, concessions = Stall(problem.search, strategy.parameters), Concessions()
        for _ in self._attempts():
            if concessions.lower_aims(problem, budget):
                self._settle(problem.found.best)
            stalled = stall.after_attempt()
            if stalled or self._calming.is_due(budget):
                self._calming.run(budget)  # near the end of the search, this goes on until then
            if stalled and problem.search.spent() is None:
                return
            if strategy.estimates:
                timetables.estimate(problem, problem.found.best, budget)

    def _attempts(self) -> Iterator[None]:
        """Searches on for ever, and yields after each attempt."""
        problem, strategy, budget = self._problem, self._strategy, self._budget
        if strategy.from_previous:
            yield from self._improve(self._begin(timetables.previous_timetable))
        if strategy.beam_width:
            self._seed_until_a_plan()  # that takes dozens of simulations, and a beam search hundreds
            for beam_search in widening_beams(problem, strategy.beam_width):
                beam_search(problem, None, budget)
                yield
        for count, seed in enumerate(cycle(strategy.seeds), 1):
            trial = self._begin(timetables.rival_or(seed) if count > 1 else seed)
            attempts = self._improve(trial)
            yield from islice(attempts, 2)  # the seed, and its second descent
            if trial and needs_more_starts(problem):
                with problem.rules.eased(count):  # so many more starts for each pump
                    self._descend(timetables.under_eased_rules(problem, trial, budget), self._descent, budget)
            yield from attempts

    def _seed_until_a_plan(self) -> None:
        for seed in self._strategy.seeds:
            self._begin(seed)
            if self._problem.found.has_sound_plan:
                return

    def _begin(self, seed: AnyStage) -> Trial | None:
        candidate = seed(self._problem, self._problem.found.best, self._budget)
        if self._strategy.quick_start and not self._problem.found.has_sound_plan:
            candidate = self._descend(candidate, descent.descend_quickly, self._budget) or candidate
        return self._settle(candidate)

    def _improve(self, current: Trial | None) -> Iterator[None]:
        """Move on to each change that settles at a better merit, until many in a row have failed to."""
        problem, parameters, changes, in_vain = self._problem, self._strategy.parameters, self._strategy.changes, 0
        yield
        while current and in_vain < parameters.patience * (2 if current is problem.found.best else 1):
            outdated = problem.outdated(current.targets)  # the aims have changed since it was judged
            changed = current  # a second descent often finishes what the first one left
            if in_vain and not outdated:
                changed = changes[(in_vain - 1) % len(changes)](problem, current, self._budget)
            trial = self._settle(changed, math.inf if outdated else current.merit)
            gained = trial and trial.merit < current.merit - parameters.small_gain * problem.weights.scale
            current, in_vain = trial or current, 0 if gained else in_vain + 1
            yield

    def _settle(self, candidate: Candidate | None, to_beat: float = math.inf) -> Trial | None:
        """The best timetable near a candidate, off the grid. None if its merit is no better than `to_beat`.

        `to_beat` no longer counts once a replay has changed the aims.
        """
        if trial := self._descend(candidate, self._descent, self._budget.beating(to_beat)):
            self._problem.found.consider(trial)
        return trial

    def _descend(self, candidate: Candidate | None, stages: AnyStage, budget: Budget) -> Trial | None:
        """Descend, and make a plan. Do both again if the replay showed a fault that the descent did not know of."""
        trial: Trial | None = stages(self._problem, candidate, budget) if candidate else None
        if trial is None:
            return None
        self._make_plan(self._problem, trial, budget)
        if self._problem.outdated(trial.targets):
            return self._descend(trial, stages, budget.beating(math.inf).of_steps(budget.steps // 2))
        return trial if trial.merit < budget.to_beat else None
