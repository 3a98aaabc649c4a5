"""The planner in the test's own process, which spares the second that a worker takes to start."""

from contextlib import closing, contextmanager, suppress

from pumpcore.search.planner import pipeline
from pumpcore.search.planner.budget import Budget, Deadline
from pumpcore.search.planner.problem.problem import Problem
from pumpcore.search.planner.strategy import parameters_for
from pumpcore.search.runtime.context import Finished, Search

SEEDS = (1, 2, 3)
"""A test of a plan's quality passes on all of them, so that it does not rest on luck."""


def searched(network, scenario, evaluations, **settings):
    with Search(network, scenario, budget=evaluations, **settings) as search, suppress(Finished):
        pipeline.plan(search)
    return search


def planned(network, scenario, evaluations, **settings):
    """The best timetable that `auto` finds, which must be within limits."""
    best = searched(network, scenario, evaluations, **settings).best
    assert best.holds, best.violations
    return best


@contextmanager
def problem_of(network, scenario, **settings):
    with Search(network, scenario, **settings) as search, closing(Problem(search, parameters_for(search))) as problem:
        yield problem


def budget_of(problem, steps=12):
    return Budget(Deadline(problem.search, problem.parameters), steps)
