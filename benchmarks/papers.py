"""Repeat the papers' experiments, with pymoo's algorithms and the planner beside the published methods.

    python benchmarks/papers.py DATA [EXPERIMENT ...] [--only NAME ...] [--seeds N] [--evaluations N]

DATA holds networks/bench/ and, for an independent replay of each best plan, tools/referee.py. Runs are seeded and
limited by evaluations, so the figures do not depend on the computer's speed. It prints Markdown rows.
"""

from __future__ import annotations

import argparse
import itertools
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

import moocore
import numpy as np
from pumpplan.samples import SAMPLES
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.algorithms.soo.nonconvex.pso import PSO
from pymoo.core.problem import ElementwiseProblem
from pymoo.operators.crossover.pntx import TwoPointCrossover
from pymoo.operators.mutation.bitflip import BitflipMutation
from pymoo.operators.sampling.rnd import BinaryRandomSampling
from pymoo.optimize import minimize
from pymoo.problems import get_problem

import pumpcore
from pumpcore import EvaluationLimit, Network, Plan, Scenario
from pumpcore.arrays import Floats
from pumpcore.clock import HOUR
from pumpcore.methods import FRONT_METHODS, METHODS, gjpso, jpso, monchba
from pumpcore.methods.pareto import Archive, Outcome
from pumpcore.methods.problem import FrontProblem, Problem
from pumpcore.methods.spaces import Box, Choices
from pumpcore.methods.task import Task
from pumpcore.scenario.limits import Limits, PumpLimits, TankLimits
from pumpcore.scenario.scenario import PumpSetup
from pumpcore.scenario.tariff import Band, Tariff
from pumpcore.search import auto
from pumpcore.search.context import Search

PHYSICAL = Limits("physical", check_step=0)
AUTO_EVALUATIONS = 6000
"""The planner's budget where a paper's is larger, to save time."""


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


def at_random(problem: Problem, space: Choices) -> NoReturn:
    while True:
        problem(space.sample(problem.rng))


def random_triggers(search: Search) -> None:
    task = Task(search, 60, 0)
    triggers = task.triggers(0, jpso.PAPER_STARTS, first_on=True)
    task.cheapest(triggers.decode).solve(at_random, triggers.space)


PUBLISHED = {name: method.run for name, method in {**METHODS, **FRONT_METHODS}.items()}
RUNNERS = {**PUBLISHED, "ga": ga, "pso": pso, "nsga2": nsga2, "random": random_triggers, "auto": auto.run}


def hourly(network: Network, starts: int | None = None, speeds: tuple[float, float] | None = None) -> Scenario:
    """The papers' terms: decisions by the hour, the tanks' whole range, and no second check at a finer step."""
    pumps = dict.fromkeys(network.pump_ids, PumpSetup(speeds=speeds))
    return Scenario(step=HOUR, pumps=pumps, limits=replace(PHYSICAL, all_pumps=PumpLimits(max_starts=starts)))


def richmond(network: Network) -> Scenario:
    """Tanks 95 % full at the start. Tank E fills by gravity, so that no pumping can bring it back."""
    scenario = hourly(network, 3)
    limits = replace(scenario.limits, tanks={"E": TankLimits(end_level="free")})
    return replace(scenario, limits=limits, levels={tank.id: tank.level_at(0.95) for tank in network.tanks})


def volume_band(network: Network, starts: int, start_cost: float, tariff: Tariff) -> Scenario:
    """The AEFA paper's Eq. 8 in place of each tank's end level. A start is two of its switches."""
    scenario, stored = hourly(network, starts), sum(tank.volume(tank.level) for tank in network.tanks)
    capacity = sum(tank.volume(tank.max_level) for tank in network.tanks)
    band = {"min_end_volume": stored / 1.1, "max_end_volume": min(stored / 0.9, capacity)}
    limits = replace(scenario.limits, all_tanks=TankLimits(end_level="free"), **band)  # type: ignore[arg-type]
    return replace(scenario, limits=limits, start_cost=start_cost, tariff=tariff)


@dataclass(frozen=True)
class Experiment:
    """A contender is a name from `RUNNERS`, then perhaps settings: "nchba,weight=constant"."""

    model: str | Path
    scenario: Callable[[Network], Scenario]
    evaluations: int
    contenders: Sequence[str]


TWO_BANDS = Tariff((Band(7 * HOUR, 0.1194), Band(22 * HOUR, 0.0244)))
EXPERIMENTS = {
    "bda": Experiment("van_zyl.inp", hourly, 80_000, ["bda", "ga", "auto"]),
    "jpso": Experiment(
        "van_zyl.inp",
        partial(hourly, starts=3),
        6000,
        ["gjpso", "jpso", "gjpso,count=exactly", "jpso,count=exactly", "random", "ga", "auto"],
    ),
    "richmond": Experiment("Richmond_standard.inp", richmond, 8000, ["gjpso", "jpso", "ga", "auto"]),
    "nchba": Experiment(
        "van_zyl.inp",
        partial(hourly, speeds=(0.5, 1.2)),
        50_000,
        ["nchba", "hba", "nchba,weight=constant", "pso", "auto"],
    ),
    "hsmo": Experiment("van_zyl.inp", partial(hourly, starts=4), 20_000, ["hsmo", "nsga2", "auto"]),
    "aefa-net3": Experiment(
        SAMPLES["net3"].path,
        partial(volume_band, starts=2, start_cost=2.0, tariff=TWO_BANDS),
        10_000,
        ["aefa,coulomb=200", "ga", "pso", "auto"],
    ),
    "aefa-richmond": Experiment(
        "Richmond_skeleton.inp",
        partial(volume_band, starts=3, start_cost=30.0, tariff=Tariff()),  # its prices are in pence
        10_000,
        ["aefa,alpha=28", "ga", "pso", "auto"],
    ),
    "operating": Experiment("van_zyl.inp", lambda _: Scenario(), 6000, [*PUBLISHED, "auto"]),
}


def refereed(plan: Plan, script: Path) -> str:
    if not script.is_file():
        return "not replayed"
    free = [tank for tank, level in zip(plan.network.tank_ids, plan.bounds.end_level, strict=True) if level == -np.inf]
    flags = [f"--free-end={tank}" for tank in free]
    if np.isfinite(starts := plan.bounds.max_starts.max()):
        flags.append(f"--max-starts={starts:.0f}")
    with tempfile.TemporaryDirectory() as folder:
        pumpcore.export(plan, path := Path(folder, "plan.inp"))
        verdict = subprocess.run([sys.executable, script, path, *flags], capture_output=True, check=False)
    return "accepted" if verdict.returncode == 0 else "refused"


def schedules(experiment: Experiment, args: argparse.Namespace) -> Iterator[list[object]]:
    network = pumpcore.load(args.data / "networks/bench" / experiment.model)
    scenario = experiment.scenario(network)
    yield ["method", "evaluations", "runs that hold", "best", "median", "starts", "own controls", "replay"]
    for contender in args.only or experiment.contenders:
        name, *settings = contender.split(",")
        options = dict(setting.split("=") for setting in settings)
        budget = args.evaluations or min(experiment.evaluations, AUTO_EVALUATIONS if name == "auto" else sys.maxsize)
        plans = []
        for seed in range(args.seeds):
            with Search(network, scenario, seed=seed, budget=budget, options=options) as search:
                plans.append(search.run(RUNNERS[name]))
        best, costs = min(plans, key=lambda plan: plan.rank), [plan.cost.total for plan in plans if plan.holds]
        yield [
            contender,
            best.evaluations,
            f"{len(costs)} of {len(plans)}",
            f"{best.cost.total:.2f}" + ("" if best.holds else f" ({best.violations[0].message})"),
            f"{statistics.median(costs):.2f}" if costs else "",
            sum(best.schedule.starts(pump) for pump in best.schedule.runs),
            f"{search.baseline.cost.total:.2f}",
            refereed(best, args.data / "tools/referee.py"),
        ]


def fletcher_powell(args: argparse.Namespace) -> Iterator[list[object]]:
    """Five variables in 11 classes each (Eq. 5). The paper does not give its random coefficients; these are seeded."""
    rng = np.random.default_rng(0)
    (a, b), optimum = rng.integers(-100, 100, (2, 5, 5), endpoint=True), rng.uniform(-np.pi, np.pi, 5)
    target = a @ np.sin(optimum) + b @ np.cos(optimum)
    x = -np.pi + (np.array(list(itertools.product(range(11), repeat=5))) + 0.5) * 2 * np.pi / 11
    table = ((np.sin(x) @ a.T + np.cos(x) @ b.T - target) ** 2).sum(axis=1).reshape((11,) * 5)
    swarm, budget = {"population": 20, "random": 0.55}, args.evaluations or 20_000
    methods: dict[str, Any] = {"gjpso": partial(gjpso.minimize, **swarm), "jpso": partial(jpso.minimize, **swarm)}
    yield ["method", "evaluations", "best", "mean", "worst"]
    yield ["every point of the grid", table.size, f"{table.min():.1f}", "", ""]
    for name, method in {**methods, "random": at_random}.items():
        problems = (Problem(lambda k: table[tuple(k)], np.random.default_rng(s), budget) for s in range(args.seeds))
        found = [problem.solve(method, Choices(5, 0, 10)).lowest for problem in problems]
        yield [name, budget, *(f"{figure(found):.1f}" for figure in (min, statistics.mean, max))]


def monchba_on(function: Any, seed: int, budget: int) -> Floats:
    def outcome(x: Floats) -> Outcome:
        return Outcome(tuple(function.evaluate(x)))

    settings = FRONT_METHODS["monchba"].resolve()
    del settings["slot"]
    problem = FrontProblem(outcome, np.random.default_rng(seed), budget, Archive(settings.pop("archive")))
    return problem.solve(monchba.minimize, Box(function.xl, function.xu), **settings).archive.points


def zdt(args: argparse.Namespace) -> Iterator[list[object]]:
    budget, seeds = args.evaluations or 50_000, range(args.seeds)
    yield ["function", "evaluations", "IGD of monchba, by seed", "of nsga2"]
    for name in args.only or ("zdt1", "zdt2", "zdt3", "zdt4", "zdt6"):
        function = get_problem(name)
        true = function.pareto_front(1000)
        ours = [monchba_on(function, seed, budget) for seed in seeds]
        peers = [minimize(function, NSGA2(100), ("n_eval", budget), seed=seed).F for seed in seeds]
        yield [name, budget, *(", ".join(f"{moocore.igd(f, true):.4f}" for f in fronts) for fronts in (ours, peers))]


def c_town(args: argparse.Namespace) -> Iterator[list[object]]:
    """The paper gives neither its budget nor its speeds here. The ranges are those of each front."""
    network, budget = pumpcore.load(args.data / "networks/bench/c-town.inp"), args.evaluations or 5000
    yield ["method", "speeds", "evaluations", "plans", "cost", "excess pressure, m²", "age risk"]
    for name, speeds in itertools.product(args.only or ("monchba", "auto"), (None, (0.7, 1.0))):
        goals, stop = ("cost", "pressure", "age"), EvaluationLimit(budget)
        scenario = hourly(network, speeds=speeds)
        front = pumpcore.tradeoff(network, scenario, objectives=goals, method=name, stop=stop, workers=1)
        ranges = [f"{column.min():.4g} to {column.max():.4g}" if front.plans else "" for column in front.values.T]
        yield [name, speeds or "fixed", budget, len(front.plans), *ranges]


TABLES: Mapping[str, Callable[[argparse.Namespace], Iterator[list[object]]]] = {
    **{name: partial(schedules, experiment) for name, experiment in EXPERIMENTS.items()},
    "fletcher-powell": fletcher_powell,
    "zdt": zdt,
    "c-town": c_town,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("experiments", nargs="*", metavar="EXPERIMENT", help=", ".join(TABLES))
    parser.add_argument("--only", nargs="+", metavar="NAME", help="these contenders, such as bda,transfer=TF7")
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--evaluations", type=int, help="in place of each paper's budget")
    args = parser.parse_args()
    if unknown := set(args.experiments) - set(TABLES):
        parser.error(f"there is no experiment {', '.join(unknown)}; there are {', '.join(TABLES)}")
    for name in args.experiments or TABLES:
        print(f"\n{name}")
        began = time.process_time()
        for row in TABLES[name](args):
            print("|", " | ".join(map(str, row)), "|", flush=True)
        print(f"{name} took {time.process_time() - began:.0f} s of this process's CPU", file=sys.stderr, flush=True)


if __name__ == "__main__":
    main()
