import numpy as np
import pytest

from pumpcore.search.published.pareto import Archive, Outcome, crowding, ranks, survivors

FRONT = [(0, 10), (1, 6), (2, 5), (10, 0)]


def test_crowding_sums_the_gaps_between_neighbours():
    assert crowding(np.array(FRONT, dtype=float)) == pytest.approx([np.inf, 0.2 + 0.5, 0.9 + 0.6, np.inf])


def test_fronts_come_first_and_then_the_least_shortfall():
    outcomes = [Outcome(shortfall=5), Outcome((3, 3)), Outcome((1, 2)), Outcome(shortfall=1), Outcome((2, 1))]
    assert ranks(outcomes).tolist() == [3, 1, 0, 2, 0]


def test_one_objective_ranks_by_its_value():
    assert ranks([Outcome((7,)), Outcome((2,)), Outcome((7,))]).tolist() == [1, 0, 1]


def test_the_most_crowded_point_of_a_front_that_does_not_fit_is_left_out():
    assert sorted(survivors([Outcome(point) for point in [(11, 11), *FRONT]], 3)) == [1, 3, 4]


def test_a_repeat_survives_only_if_there_is_room():
    outcomes = [Outcome((1, 1)), Outcome((1, 1)), Outcome(shortfall=1), Outcome((2, 2))]
    assert survivors(outcomes, 3).tolist() == [0, 3, 2]
    assert survivors(outcomes, 4).tolist() == [0, 3, 2, 1]


def test_the_archive_keeps_what_holds_and_is_not_dominated_and_tells_of_each_change():
    seen = []
    archive = Archive(9, lambda outcomes: seen.append([outcome.objectives for outcome in outcomes]))
    offers = [Outcome((0, 0), 1), Outcome((3, 3)), Outcome((3, 3)), Outcome((4, 3)), Outcome((1, 5)), Outcome((3, 2))]
    for k, outcome in enumerate(offers):
        archive.offer(np.array([k]), outcome)
    assert seen == [[(3, 3)], [(3, 3), (1, 5)], [(1, 5), (3, 2)]]
    assert np.ravel(archive.positions).tolist() == [4, 5]


@pytest.mark.parametrize("order", [(0, 1, 2, 3), (0, 2, 3, 1)])
def test_a_full_archive_drops_its_most_crowded_point(order):
    archive = Archive(3)
    for k in order:
        archive.offer(np.array([k]), Outcome(FRONT[k]))
    assert archive.points.tolist() == [[0, 10], [2, 5], [10, 0]]
