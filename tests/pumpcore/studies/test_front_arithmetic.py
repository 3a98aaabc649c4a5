import numpy as np
import pytest

from pumpcore.search.pareto import front_rows
from pumpcore.studies.tradeoff.front import fuzzy_membership, topsis_closeness

# Scaled to their ranges these are (0, 1), (0.1, 0.6), (0.36, 0.36) and (1, 0).
VALUES = np.array([[100, 50], [110, 30], [136, 18], [200, 0]], dtype=float)


def test_fuzzy_membership_follows_equations_29_and_30():
    assert fuzzy_membership(VALUES) == pytest.approx(np.array([1, 1.3, 1.28, 1]) / 4.58)


def test_topsis_prefers_the_balanced_point_where_fuzzy_membership_does_not():
    second = np.hypot(0.9, 0.4) / (np.hypot(0.9, 0.4) + np.hypot(0.1, 0.6))
    assert topsis_closeness(VALUES) == pytest.approx([0.5, second, 0.64, 0.5])


@pytest.mark.parametrize("rule", [fuzzy_membership, topsis_closeness])
def test_a_single_plan_is_its_own_compromise(rule):
    assert rule(VALUES[:1]).tolist() == [1]


def test_the_front_drops_dominated_and_repeated_rows_and_is_sorted():
    values = np.array([[3, 1], [2, 2], [1, 3], [2, 3], [2, 2]], dtype=float)
    assert front_rows(values, 10).tolist() == [2, 1, 0]


def test_thinning_drops_the_crowded_point_and_keeps_the_ends():
    values = np.array([[0, 10], [4, 4], [4.1, 3.99], [10, 0]])
    assert front_rows(values, 3).tolist() == [0, 1, 3]
    assert front_rows(values, 2).tolist() == [0, 3]
