"""Each operator of the published methods against values worked by hand from its paper's equations."""

import math
from itertools import islice

import numpy as np
import pytest

from pumpcore.search.pareto import ParetoArchive
from pumpcore.search.published import aefa, bda, gjpso, hba, hsmo, jpso, monchba, nchba
from pumpcore.search.published.nchba import MAPS, orbit
from pumpcore.search.published.ranking import Fitness
from pumpcore.search.published.spaces import Durations, WholeNumbers
from pumpcore.search.published.task import Penalty
from pumpcore.search.published.transfer import TRANSFERS


class Draws:
    """Stands in for a generator, and hands out the given values in turn."""

    def __init__(self, random=(), integers=()):
        self._random, self._integers = iter(random), iter(integers)

    def random(self, *_):
        return np.array(next(self._random))

    def integers(self, *_, **__):
        return np.array(next(self._integers))


def floats(*values):
    return np.array(values, dtype=float)


@pytest.mark.parametrize(
    ("name", "at_one", "at_minus_one"),
    [
        ("TF1", 0.880797, 0.119203),
        ("TF2", 0.731059, 0.268941),
        ("TF3", 0.622459, 0.377541),
        ("TF4", 0.582570, 0.417430),
        ("TF5", 0.462117, 0.462117),
        ("TF6", 0.761594, 0.761594),
        ("TF7", 0.707107, 0.707107),
        ("TF8", 0.639093, 0.639093),
    ],
)
def test_transfer_functions_follow_table_1(name, at_one, at_minus_one):
    assert TRANSFERS[name].chance(floats(1, -1)) == pytest.approx([at_one, at_minus_one], abs=1e-6)


def test_a_v_shaped_function_flips_bits_and_an_s_shaped_one_sets_them():
    bits, step, draws = np.array([True, False, True, False]), floats(1, 1, 1, 1), floats(0.7, 0.7, 0.8, 0.8)
    assert TRANSFERS["TF6"].move(bits, step, draws).tolist() == [False, True, True, False]
    assert TRANSFERS["TF2"].move(bits, step, draws).tolist() == [True, True, False, False]


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        ("separation", [-1, 2]),
        ("alignment", [2, -1]),
        ("cohesion", [-0.5, 1]),
        ("food", [-1, 1]),
        ("enemy", [2, 1]),
        ("inertia", [0.5, 0.25]),
    ],
)
def test_each_term_of_a_dragonflys_step(term, expected):
    x, steps = floats([1, 0], [0, 1], [1, 1]), floats([0.5, 0.25], [1, 0], [3, -2])
    weights = bda.SwarmFactors(0, 0, 0, 0, 0, 0)._replace(**{term: 1})
    assert bda.next_steps(x, steps, floats(0, 1), floats(1, 1), weights)[0] == pytest.approx(expected)


def test_a_dragonflys_step_is_capped():
    x = floats([1, 0], [0, 1])
    assert bda.next_steps(x, x, x[1], x[0], bda.SwarmFactors(0, 0, 0, 9, 0, 0))[0].tolist() == [-6, 6]


def test_dragonflies_stop_swarming_half_way():
    draws = floats(0.5, 0.25, 1, 0.75)
    assert bda.weights(0.25, draws) == pytest.approx((0.05, 0.025, 0.1, 1.5, 0.05, 0.775))
    assert bda.weights(0.8, draws) == pytest.approx((0, 0, 0, 1.5, 0, 0.5))


def test_a_jump_copies_variables_until_a_draw_reaches_its_chance():
    position = np.array([1, 2, 3, 4])
    moved = jpso.jump(position, np.array([5, 6, 7, 8]), 0.55, Draws(random=[0.5, 0.6], integers=[3, 1]))
    assert (moved.tolist(), position.tolist()) == ([1, 6, 3, 8], [1, 2, 3, 4])


def test_a_graph_jump_takes_a_path_through_the_jumped_particle_and_a_random_attractor():
    attractors, draws = np.array([[0, 0, 0, 0], [5, 6, 7, 8], [9, 9, 9, 9]]), Draws(integers=[1, [1, 0, 1, 0]])
    assert gjpso.land(np.array([1, 2, 3, 4]), attractors, draws).tolist() == [5, 2, 7, 4]


def test_a_particles_neighbours_lie_beside_it_on_a_ring():
    assert [jpso.best_neighbour(floats(5, 7, 6, 9, 1), i) for i in range(5)] == [4, 0, 2, 4, 4]


def test_smell_falls_with_the_square_of_the_distance():
    # S = 3² + 4² and d² = 2², so I = 0.8 × 25 / (16 π).
    assert hba.intensity(floats(0, 0), floats(3, 4), floats(0, 2), 0.8) == pytest.approx(0.397887, abs=1e-6)


def test_the_density_factor_and_the_nonlinear_weight_decay():
    assert hba.density_factor(2, 0.5) == pytest.approx(1.213061)
    assert [nchba.nonlinear_weight(t) for t in (0, 1 / 8, 1 / 4)] == pytest.approx([2, 0.735759, 0.036631], abs=1e-6)
    assert nchba.moves_at(6, 2, "nonlinear", 0) == hba.BadgerMoves(6, 2, 2)
    assert nchba.moves_at(6, 2, "constant", 0) == hba.BadgerMoves(6, 2, 1)


@pytest.mark.parametrize(("weight", "dug", "led"), [(1, -0.7, 2.5), (0.5, -1.7, 1.5)])
def test_a_badger_digs_or_follows_the_honeyguide(weight, dug, led):
    # Digging: 2w − (6 × 0.1 × 2 + 0.75 × 2 × 1 × |cos 60° (1 − cos 180°)|). Following: 2w + 0.25 × 2 × 1.
    moves, numbers = hba.BadgerMoves(beta=6, alpha=2, weight=weight), floats([0.75], [1 / 6], [0.5], [0.25])
    assert moves.dig(floats(1), floats(2), -1, 0.1, numbers) == pytest.approx([dug])
    assert moves.follow_honeyguide(floats(1), floats(2), 1, numbers) == pytest.approx([led])


def test_draws_pick_a_badgers_side_and_move():
    moves, badgers, numbers = hba.BadgerMoves(6, 2, 1), floats([3], [1]), floats([0], [0], [0], [0.25])
    assert moves.of(badgers, 1, floats(2), numbers, Draws([[0.9, 0.9, 0]])) == pytest.approx([1.5])
    # The last badger's follower is the first: I = 0.5 × 4 / (4 π).
    assert moves.of(badgers, 1, floats(2), numbers, Draws([[0.1, 0.1, 0.5]])) == pytest.approx([2 + 6 / math.pi])


@pytest.mark.parametrize(
    ("name", "x", "expected"),
    [
        ("chebyshev", 0.7, -0.9992),
        ("circle", 0.75, 0.029577),
        ("gauss", 0.7, 3 / 7),
        ("iterative", 0.6, -0.5),
        ("logistic", 0.7, 0.84),
        ("sine", 0.7, 0.809017),
        ("singer", 0.5, 0.925358),
        ("sinusoidal", 0.7, 0.911762),
        ("tent", 0.35, 0.5),
        ("tent", 0.85, 0.5),
    ],
)
def test_one_step_of_each_chaotic_map(name, x, expected):
    assert MAPS[name](x) == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("name", MAPS)
def test_no_orbit_leaves_the_unit_interval_or_comes_to_rest(name):
    values = list(islice(orbit(name, np.random.default_rng(0)), 4000))
    assert 0 < min(values) < max(values) < 1
    assert np.std(values[-200:]) > 0.05


def test_chaotic_numbers_follow_the_orbit_from_0_7():
    numbers = nchba.chaotic_numbers("logistic", np.random.default_rng(0))(2, 3)
    assert numbers.shape == (2, 4, 3)
    assert numbers.ravel()[:4] == pytest.approx([0.84, 0.5376, 0.994345, 0.022492], abs=1e-6)


def test_a_mutant_crosses_over_at_its_rate_and_in_one_variable_for_certain():
    badgers = floats([1, 1, 1], [2, 2, 2], [8, 6, 4], [0, 0, 0])
    draws = Draws(random=[[[0.2, 0.95, 0.95]] * 4], integers=[[2] * 4])
    assert monchba.mutate(badgers, np.array([[1, 2, 3]] * 4), 0.5, 0.9, draws)[0].tolist() == [6, 1, 4]


def test_donors_are_three_different_badgers_of_the_first_three_fronts():
    donors = monchba.choose_donors(np.array([3, 0, 5, 2, 1, 4]), np.random.default_rng(0))
    assert [sorted(row) for row in donors.tolist()] == [[1, 3, 4]] * 6


def test_the_prey_is_the_less_crowded_of_two():
    archive = ParetoArchive(9)
    assert monchba.choose_prey(archive, floats(7), 2, Draws()).tolist() == [[7], [7]]
    for k, point in enumerate([(0, 4), (1, 3), (2, 2), (4, 0)]):
        archive.offer(point, floats(k))
    assert monchba.choose_prey(archive, floats(7), 2, Draws(integers=[[[1, 0], [2, 2]]])).tolist() == [[2], [0]]


def test_a_harmony_is_recalled_adjusted_or_random():
    chances = [[0.1, 0.1, 0.1, 0.99], [0.9, 0.0, 0.0, 0.0], [0.0, 0.0, 0.9, 0.0]]
    draws = Draws(random=[chances], integers=[[0, 1, 0, 1], [20, 21, 22, 23]])
    memory = np.array([[1, 2, 3, 4], [5, 6, 7, 8]])
    assert hsmo.improvise(memory, WholeNumbers(4, 0, 24), 0.95, 0.3, draws).tolist() == [1, 7, 2, 23]


@pytest.mark.parametrize(
    ("new", "place"),
    [(Fitness((2, 2)), 1), (Fitness((9, 9)), None), (Fitness((1, 4)), None), (Fitness(shortfall=0.01), None)],
)
def test_a_new_harmony_replaces_the_worst_unless_it_is_worse_known_or_infeasible(new, place):
    assert hsmo.displaced([Fitness((1, 4)), Fitness((5, 5)), Fitness((4, 1))], new) == place


def test_infeasible_harmonies_leave_the_memory_first():
    memory = [Fitness(shortfall=2), Fitness((5, 5)), Fitness(shortfall=3)]
    assert hsmo.displaced(memory, Fitness((9, 9))) == hsmo.displaced(memory, Fitness(shortfall=1)) == 2


def test_charges_run_from_e_for_the_best_to_one_for_the_worst():
    # e, √e and 1, over their sum of 5.367003.
    assert aefa.charges(floats(10, 20, 30)) == pytest.approx([0.506480, 0.307196, 0.186324], abs=1e-6)
    assert aefa.charges(floats(4, 4)).tolist() == [0.5, 0.5]


def test_a_particle_is_pulled_to_the_best_position_of_each_other_one():
    # R = 5. The first: 10 × 0.5 × 0.75 × (1, 2) / 5. The second: 10 × 1 × 0.25 × (−1, −4) / 5.
    x, best, draws = floats([0, 0], [3, 4]), floats([2, 0], [1, 2]), floats([1, 0.5], [1, 1])
    assert aefa.accelerations(x, best, floats(0.25, 0.75), 10, draws) == pytest.approx(floats([0.75, 1.5], [-0.5, -2]))


def test_the_coulomb_constant_decays():
    assert aefa.coulomb_constant(500, 30, 0.1) == pytest.approx(24.893534)


@pytest.mark.parametrize(("end", "excess"), [(100, 0), (91, 0), (111, 0), (80, 0.15), (125, 0.1)])
def test_the_end_volume_may_differ_by_a_tenth_of_itself(end, excess):
    assert aefa.volume_excess(100, end, 0.1) == pytest.approx(excess)


def test_a_weighted_penalty_is_priced_by_the_first_bill_that_held():
    penalty = Penalty(2)
    assert penalty(1, 0.2) > penalty(500, 0.1) > 1e12
    assert [penalty(400, 0), penalty(300, 0), penalty(250, 0.1)] == [400, 300, 250 + 2 * 400 * 0.1]


def test_without_a_weight_whatever_holds_ranks_first():
    penalty = Penalty()
    assert penalty(1e9, 0) < penalty(1, 1e-6)


def test_a_move_about_another_origin_is_drawn_there_as_the_weight_falls():
    moves, badgers, numbers = hba.BadgerMoves(6, 2, 0), floats([3], [1]), floats([0], [0], [0], [0.25])
    moved = moves.about(floats(7), badgers, 0, floats(5), numbers, Draws(random=[[0.2, 0.9, 0.5]]))
    assert moved.tolist() == [7 + 0.25 * 2 * (5 - 3)]


def test_an_adapted_jump_takes_a_whole_pump_or_moves_one_switch():
    space, position = Durations([3, 3], 24), np.array([1, 2, 3, 4, 5, 6])
    taken = jpso.adapted_jump(space, position, np.full(6, 7), 0.15, Draws(integers=[4], random=[0.9]))
    assert taken.tolist() == [1, 2, 3, 7, 7, 7]
    nudged = jpso.adapted_jump(space, position, None, 0.55, Draws(integers=[0, 5, 2, 1], random=[0, 0, 0, 0.9]))
    assert nudged.tolist() == [3, 0, 2, 4, 5, 6]  # the first pump's last length takes nothing from the second's first


def test_only_the_best_pull_in_the_adapted_field_and_a_bit_at_a_switch_strays_most():
    values = np.arange(8.0)[::-1]
    assert aefa.leading(np.full(8, 1 / 8), values, 0).tolist() == [0] * 6 + [0.5, 0.5]
    assert aefa.leading(np.full(8, 1 / 8), values, 1).tolist() == [0] * 7 + [1]
    assert aefa.chances(np.repeat([[0.0, 1.0]], 50, axis=1))[0, 48:52] == pytest.approx([0.01, 0.05, 0.95, 0.99])
