"""Each method on test functions, against random search with the same budget."""

import moocore
import numpy as np
import pytest

from pumpcore.search.pareto import ParetoArchive
from pumpcore.search.published import aefa, bda, gjpso, hba, hsmo, jpso, monchba, nchba
from pumpcore.search.published.problem import FrontProblem, ScalarProblem
from pumpcore.search.published.ranking import Fitness
from pumpcore.search.published.spaces import Box, Durations, WholeNumbers

SEEDS = range(3)
BUDGET = 2000
BADGER = {"population": 20, "beta": 6, "density": 2}
CHAOS = {"chaos": "sinusoidal", "weight": "nonlinear"}

BITS = np.random.default_rng(99).random(48) < 0.5
LENGTHS = np.array([3, 1, 6, 2, 0, 4, 7, 5])
DURATIONS = Durations([4, 4], 24)
CENTRE = np.linspace(-2, 3, 8)  # away from the origin, towards which NCHBA's weight draws every move
BOX = Box(np.full(8, -5.0), np.full(8, 5.0))

FUNCTIONS = {
    "bits": (48, lambda x: float((x != BITS).sum()), lambda rng: rng.random(48) < 0.5),
    "durations": (DURATIONS, lambda x: float(((x - LENGTHS) ** 2).sum()), DURATIONS.sample),
    "reals": (BOX, lambda x: float(((x - CENTRE) ** 2).sum()), lambda rng: BOX.sample(rng, 1)[0]),
}


def at_random(problem, sample):
    while True:
        problem(sample(problem.rng))


def zdt1(x):
    g = 1 + 9 * x[1:].mean()
    return Fitness((x[0], g * (1 - np.sqrt(x[0] / g))))


def igd_on_zdt1(problem):
    first = np.linspace(0, 1, 1000)
    return moocore.igd(problem.archive.values, np.column_stack([first, 1 - np.sqrt(first)]))


@pytest.mark.parametrize(
    ("method", "kind", "settings"),
    [
        (bda, "bits", {"population": 20, "transfer": "TF6"}),
        (bda, "bits", {"population": 20, "transfer": "TF2"}),
        (aefa, "bits", {"population": 30, "coulomb": 500, "alpha": 30}),
        (jpso, "durations", {"population": 15, "random": 0.55}),
        (gjpso, "durations", {"population": 20, "random": 0.55}),
        (hba, "reals", BADGER),
        (nchba, "reals", BADGER | CHAOS),
    ],
    ids=["bda", "bda-s-shaped", "aefa", "jpso", "gjpso", "hba", "nchba"],
)
def test_a_method_beats_random_search_on_an_equal_budget(method, kind, settings):
    settings = settings | ({"form": "printed"} if method in (aefa, jpso, nchba) else {})
    space, function, sample = FUNCTIONS[kind]
    ours, random = ([ScalarProblem(function, np.random.default_rng(seed), BUDGET) for seed in SEEDS] for _ in range(2))
    found = np.mean([problem.solve(method.minimize, space, **settings).lowest for problem in ours])
    assert found < 0.8 * np.mean([problem.solve(at_random, sample).lowest for problem in random])
    assert {problem.evaluations for problem in ours + random} == {BUDGET}


@pytest.mark.parametrize(
    ("method", "kind", "settings"),
    [
        (aefa, "bits", {"population": 20, "coulomb": 500, "alpha": 30}),
        (jpso, "durations", {"population": 15, "random": 0.55}),
        (nchba, "reals", BADGER | CHAOS),
    ],
    ids=["aefa", "jpso", "nchba"],
)
def test_the_adapted_form_does_better_than_the_printed_one(method, kind, settings):
    space, function, _ = FUNCTIONS[kind]

    def found(form):
        problems = (ScalarProblem(function, np.random.default_rng(seed), BUDGET) for seed in range(2))
        return sum(problem.solve(method.minimize, space, form=form, **settings).lowest for problem in problems)

    assert found("adapted") < 0.5 * found("printed")


def test_the_graph_makes_a_large_swarm_converge_in_ten_iterations_where_plain_jumps_do_not():
    space, function, _ = FUNCTIONS["durations"]

    def found(method, **form):
        problems = (ScalarProblem(function, np.random.default_rng(seed), 2000) for seed in range(6))
        return np.mean([p.solve(method.minimize, space, population=200, random=0.7, **form).lowest for p in problems])

    assert found(gjpso) < 0.3 * found(jpso, form="printed")


@pytest.mark.parametrize("seed", SEEDS)
def test_hsmo_gets_closer_to_the_front_than_random_search(seed):
    space = WholeNumbers(10, 0, 24)
    ours, random = (
        FrontProblem(lambda x: zdt1(x / 24), np.random.default_rng(seed), BUDGET, ParetoArchive(100)) for _ in "ab"
    )
    ours.solve(hsmo.minimize, space, memory=30, recall=0.95, adjust=0.1)
    assert igd_on_zdt1(ours) < 0.2 * igd_on_zdt1(random.solve(at_random, space.sample))


@pytest.mark.parametrize(("seed", "form"), [(0, "printed"), (1, "adapted"), (2, "adapted")])
def test_monchba_reaches_the_front_of_zdt1_and_random_search_does_not(seed, form):
    box = Box(np.zeros(30), np.ones(30))
    ours, random = (FrontProblem(zdt1, np.random.default_rng(seed), 6000, ParetoArchive(100)) for _ in "ab")
    ours.solve(monchba.minimize, box, **BADGER | CHAOS | {"population": 100}, scale=0.5, crossover=0.9, form=form)
    assert igd_on_zdt1(ours) <= 0.02 < igd_on_zdt1(random.solve(at_random, lambda rng: box.sample(rng, 1)[0]))
