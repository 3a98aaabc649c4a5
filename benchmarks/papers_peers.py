"""What the papers compare their methods with, as searches under PumpPlan's checks."""

from collections.abc import Callable, Mapping
from typing import Any, NoReturn

from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.algorithms.soo.nonconvex.pso import PSO
from pymoo.core.problem import ElementwiseProblem
from pymoo.operators.crossover.pntx import TwoPointCrossover
from pymoo.operators.mutation.bitflip import BitflipMutation
from pymoo.operators.sampling.rnd import BinaryRandomSampling
from pymoo.optimize import minimize

from pumpcore.search.published import jpso
from pumpcore.search.published.problem import ScalarProblem
from pumpcore.search.published.spaces import WholeNumbers
from pumpcore.search.published.task import Task
from pumpcore.search.runtime.context import Search


class Peer(ElementwiseProblem):  # type: ignore[misc]
    def __init__(self, function: Callable[[Any], Mapping[str, Any]], **shape: Any) -> None:
        super().__init__(**shape)
        self.function = function

    def _evaluate(self, x: Any, out: dict[str, Any], *_: Any, **__: Any) -> None:
        out.update(self.function(x))


def run_peer(search: Search, problem: Peer, algorithm: Any) -> None:
    minimize(problem, algorithm, ("n_eval", search.budget), seed=search.seed)


def on_bits() -> dict[str, Any]:
    return {"sampling": BinaryRandomSampling(), "crossover": TwoPointCrossover(), "mutation": BitflipMutation()}


def ga(search: Search) -> None:
    task = Task(search, 60, 0)
    value = task.cheapest(task.timetable.from_bits, 1.0)
    run_peer(search, Peer(lambda x: {"F": value(x)}, n_var=task.timetable.size), GA(100, **on_bits()))


def pso(search: Search) -> None:
    task = Task(search, 60, 0)
    value, box = task.cheapest(task.timetable.from_reals, 1.0), task.timetable.box
    run_peer(search, Peer(lambda x: {"F": value(x)}, n_var=len(box.low), xl=box.low, xu=box.high), PSO(100))


def nsga2(search: Search) -> None:
    timetable = Task(search, 60, 0).timetable

    def measure(bits: Any) -> dict[str, Any]:
        score = search.score(timetable.from_bits(bits))
        return {"F": [score.cost.total, score.starts], "G": [score.shortfall]}

    run_peer(search, Peer(measure, n_var=timetable.size, n_obj=2, n_ieq_constr=1), NSGA2(100, **on_bits()))


def at_random(problem: ScalarProblem, space: WholeNumbers) -> NoReturn:
    while True:
        problem(space.sample(problem.rng))


def random_triggers(search: Search) -> None:
    task = Task(search, 60, 0)
    triggers = task.triggers(0, jpso.PAPER_STARTS, first_on=True)
    task.cheapest(triggers.decode).solve(at_random, triggers.space)


PEERS = {"ga": ga, "pso": pso, "nsga2": nsga2, "random": random_triggers}
