"""A model with too few trials is simulated as well in the studies as in its plan."""

import pytest

from pumpcore import Scenario, Service, evaluate
from pumpcore.evaluation.stress import Case, run_case
from pumpcore.search.runtime.context import Search
from pumpcore.studies.tradeoff.worker_front import WorkerFront
from tests.networks import timetable, tiny_network

NIGHT = timetable(P1=[(0, 7), (20, 24)])


@pytest.fixture(scope="module")
def models():
    sections = {"reservoirs_plus": "R2 52.5", "pipes_plus": "L3 R2 J2 1000 150 120 0 CV"}
    return [tiny_network(options_plus=options, **sections) for options in ("", "Trials 1\nUnbalanced Continue 10")]


def test_in_the_stress_check(models):
    plans = [evaluate(network, schedule=NIGHT) for network in models]
    assert [plan.solver.steadier for plan in plans] == [False, True]
    assert [run_case(plan, Case(0.1)).pressure for plan in plans] == [None, None]


def test_in_a_trade_off(models):
    fronts = (WorkerFront(Search(network, Scenario()), ("cost", "pressure"), Service()) for network in models)
    ample, few = (front.delivery_of(NIGHT).pressure for front in fronts)
    assert few == pytest.approx(ample, rel=1e-4)
