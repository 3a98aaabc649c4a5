import numpy as np
import pytest

from pumpcore.search.pareto import ParetoArchive, crowding, front_rows, least_crowded_rows
from pumpcore.search.published.problem import FrontProblem
from pumpcore.search.published.ranking import Fitness, ranks, survivors

FRONT = [(0, 10), (1, 6), (2, 5), (10, 0)]


def test_crowding_sums_the_gaps_between_neighbours():
    assert crowding(np.array(FRONT, dtype=float)) == pytest.approx([np.inf, 0.2 + 0.5, 0.9 + 0.6, np.inf])


def test_fronts_come_first_and_then_the_least_shortfall():
    outcomes = [Fitness(shortfall=5), Fitness((3, 3)), Fitness((1, 2)), Fitness(shortfall=1), Fitness((2, 1))]
    assert ranks(outcomes).tolist() == [3, 1, 0, 2, 0]


def test_one_objective_ranks_by_its_value():
    assert ranks([Fitness((7,)), Fitness((2,)), Fitness((7,))]).tolist() == [1, 0, 1]


def test_the_most_crowded_point_of_a_front_that_does_not_fit_is_left_out():
    assert sorted(survivors([Fitness(point) for point in [(11, 11), *FRONT]], 3)) == [1, 3, 4]


def test_a_repeat_survives_only_if_there_is_room():
    outcomes = [Fitness((1, 1)), Fitness((1, 1)), Fitness(shortfall=1), Fitness((2, 2))]
    assert survivors(outcomes, 3).tolist() == [0, 3, 2]
    assert survivors(outcomes, 4).tolist() == [0, 3, 2, 1]


@pytest.mark.parametrize("thin", [least_crowded_rows, front_rows])
def test_the_archive_keeps_what_is_not_dominated_and_says_what_each_point_displaced(thin):
    archive = ParetoArchive(9, thin)
    offers = {"a": (3, 3), "again": (3, 3), "worse": (4, 3), "b": (1, 5), "c": (3, 2)}
    assert [archive.offer(values, name) for name, values in offers.items()] == [[], None, None, [], ["a"]]
    assert (archive.items, archive.values.tolist()) == (["b", "c"], [[1, 5], [3, 2]])


@pytest.mark.parametrize("order", [(0, 1, 2, 3), (0, 2, 3, 1)])
def test_a_full_archive_drops_its_most_crowded_point(order):
    archive = ParetoArchive(3)
    for k in order:
        archive.offer(FRONT[k], k)
    assert archive.values.tolist() == [[0, 10], [2, 5], [10, 0]]


def test_a_position_that_breaks_a_limit_stays_out_of_the_archive():
    problem = FrontProblem(lambda x: Fitness((x[0], x[0]), shortfall=x[1]), None, 2, ParetoArchive(9))
    for position in ([0, 1], [5, 0]):
        problem(np.array(position))
    assert problem.archive.values.tolist() == [[5, 5]]
