from contextlib import closing
from itertools import product

import numpy as np
import pytest

from pumpcore import Limits, PumpLimits, Scenario
from pumpcore.clock import HOUR
from pumpcore.search.planner.seeds.beam.cost_to_go import CostToGo
from pumpcore.search.planner.seeds.beam.slots import Slots
from tests.networks import tiny_network
from tests.planning import problem_of

OFF, ON = 0, 1


@pytest.fixture(scope="module")
def parts():
    scenario = Scenario(step=HOUR, limits=Limits("physical", check_step=0, all_pumps=PumpLimits(max_starts=1)))
    with problem_of(tiny_network(), scenario) as problem, closing(Slots(problem)) as slots:
        yield problem, slots


def test_a_slot_is_simulated_once_from_each_level_and_recalled_as_it_was(parts):
    problem, slots = parts
    levels, before = np.linspace(2, 4, 48)[:, None], problem.search.evaluations
    slots.recalled(levels[::2], 5, ON, 0)
    mixed = np.concatenate([levels[::-1], levels])
    recalled = slots.recalled(mixed, 5, ON, 0)
    assert problem.search.evaluations - before == 2  # 48 slots are two days
    simulated = slots.advance(mixed, 5, ON, 0)
    assert recalled.levels == pytest.approx(simulated.levels, abs=1e-4)
    assert recalled.cost == pytest.approx(simulated.cost, rel=1e-3)


def test_the_cost_to_go_counts_the_start_that_begins_the_day_again(parts):
    """With the one start used and the pump off in the last hour, only a day that began with it off can be closed."""
    problem, slots = parts
    table, cases = CostToGo(problem, slots), np.array(list(product((0, 1), (OFF, ON))))
    rest = table.at(23, np.full((4, 1), 5.0), np.full(4, OFF), cases[:, 0], cases[:, 1])
    assert rest[:3].tolist() == [0, 0, 0]
    assert rest[3] > problem.weights.scale
