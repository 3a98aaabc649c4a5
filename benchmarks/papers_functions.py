"""The papers' experiments on mathematical test functions."""

import argparse
import itertools
import statistics
from collections.abc import Iterator
from functools import partial
from typing import Any

import moocore
import numpy as np
from papers_peers import at_random
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize
from pymoo.problems import get_problem

from pumpcore.arrays import Floats
from pumpcore.search.pareto import ParetoArchive
from pumpcore.search.published import FRONT_METHODS, gjpso, jpso, monchba
from pumpcore.search.published.problem import FrontProblem, ScalarProblem
from pumpcore.search.published.ranking import Fitness
from pumpcore.search.published.spaces import Box, WholeNumbers

REACHED = 0.02
"""The IGD up to which a run counts as having found the front."""


def fletcher_powell(args: argparse.Namespace) -> Iterator[list[object]]:
    """Five variables in 11 classes each (Eq. 5). The paper does not give its random coefficients; these are seeded."""
    rng = np.random.default_rng(0)
    (a, b), optimum = rng.integers(-100, 100, (2, 5, 5), endpoint=True), rng.uniform(-np.pi, np.pi, 5)
    target = a @ np.sin(optimum) + b @ np.cos(optimum)
    x = -np.pi + (np.array(list(itertools.product(range(11), repeat=5))) + 0.5) * 2 * np.pi / 11
    table = ((np.sin(x) @ a.T + np.cos(x) @ b.T - target) ** 2).sum(axis=1).reshape((11,) * 5)
    swarm, budget = {"population": 20, "random": 0.55}, args.evaluations or 20_000
    methods: dict[str, Any] = {"gjpso": partial(gjpso.minimize, **swarm)}
    methods["jpso,form=printed"] = partial(jpso.minimize, **swarm, form="printed")
    seeds = range(args.seeds or 15)
    yield ["method", "evaluations", "best", "mean", "worst"]
    yield ["every point of the grid", table.size, f"{table.min():.1f}", "", ""]
    for name, method in {**methods, "random": at_random}.items():
        problems = (ScalarProblem(lambda k: table[tuple(k)], np.random.default_rng(s), budget) for s in seeds)
        found = [problem.solve(method, WholeNumbers(5, 0, 10)).lowest for problem in problems]
        yield [name, budget, *(f"{figure(found):.1f}" for figure in (min, statistics.mean, max))]


def monchba_on(function: Any, seed: int, budget: int, form: str) -> Floats:
    def outcome(x: Floats) -> Fitness:
        return Fitness(tuple(function.evaluate(x)))

    settings = FRONT_METHODS["monchba"].resolve({"form": form})
    del settings["slot"]
    problem = FrontProblem(outcome, np.random.default_rng(seed), budget, ParetoArchive(settings.pop("archive")))
    return problem.solve(monchba.minimize, Box(function.xl, function.xu), **settings).archive.values


def zdt(args: argparse.Namespace) -> Iterator[list[object]]:
    budget, seeds = args.evaluations or 50_000, range(args.seeds or 10)
    yield ["function", "method", "evaluations", "runs that reach the front", "median IGD", "mean", "worst"]
    for name in args.only or ("zdt1", "zdt2", "zdt3", "zdt4", "zdt6"):
        function = get_problem(name)
        true = function.pareto_front(1000)
        ours = {
            f"monchba,form={form}": [monchba_on(function, seed, budget, form) for seed in seeds]
            for form in ("adapted", "printed")
        }
        peers = [minimize(function, NSGA2(100), ("n_eval", budget), seed=seed).F for seed in seeds]
        for method, fronts in {**ours, "nsga2": peers}.items():
            igd = [moocore.igd(front, true) for front in fronts]
            figures = (f"{figure(igd):.4f}" for figure in (statistics.median, statistics.mean, max))
            yield [name, method, budget, f"{sum(value <= REACHED for value in igd)} of {len(igd)}", *figures]
