"""What each stage of the planner is worth: the same searches with and without it.

    python benchmarks/planner_stages.py NETWORKS [--only 'beam,walk'] [--seeds 3]

Each search is one worker with a budget of simulated days, so the table is the same on a busy machine. A stage is
measured on the cases in which it runs. The cost has a price for missed end targets, as when plans are compared.
"""

import argparse
import math
import statistics
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing, suppress
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from planner_cases import CASES, HOUR, THREE_BANDS, find_network
from pumpplan.samples import SAMPLES

import pumpcore
from pumpcore import DemandCharge, Limits, PumpLimits, Scenario
from pumpcore.search.planner.grid import rounding, walk
from pumpcore.search.planner.pipeline import Pipeline
from pumpcore.search.planner.problem.problem import Problem
from pumpcore.search.planner.seeds import timetables
from pumpcore.search.planner.stage import chain
from pumpcore.search.planner.strategy import Strategy, parameters_for, strategy_for
from pumpcore.search.runtime.context import Finished, Search
from pumpcore.search.shortlist import weighed_cost

_ROWS = {case.name: (case.file, case.scenario) for case in CASES}
_PRICED = Scenario(THREE_BANDS)
SEARCHES = {
    "van-zyl": (*_ROWS["van-zyl"], 350),
    "anytown-hourly-2": (*_ROWS["anytown-hourly-2"], 2000),
    "richmond": (*_ROWS["richmond"], 130),
    "c-town-step-5": (*_ROWS["c-town-step-5"], 200),
    "c-town-step-60": (*_ROWS["c-town-step-60"], 250),
    "van-zyl-operating": ("van_zyl.inp", Scenario(), 300),
    "demo": ("demo", Scenario(), 200),
    "demo-long-runs": ("demo", Scenario(limits=Limits(all_pumps=PumpLimits(min_run=2 * HOUR, min_rest=HOUR))), 200),
    "net3-step-60": ("Net3.inp", replace(_PRICED, step=HOUR), 200),
    "net3-demand-charge": ("Net3.inp", Scenario(replace(THREE_BANDS, demand_charges=(DemandCharge(1.0),))), 400),
    "d-town": ("d-town.inp", _PRICED, 140),
}
"""A model, a scenario, and a budget of a few seconds. The faults of a model are accepted."""
INSTEAD: dict[str, Callable[[Strategy], Strategy]] = {
    "relaxed program": lambda own: replace(own, seeds=(timetables.own_timetable, timetables.all_pumps_on)),
    "round by station": lambda own: replace(own, onto_grid=chain(rounding.round_switches, walk.walk_the_grid)),
    "lower a peak": lambda own: replace(own, changes=own.changes[-1:]),
}
"""Stages that others must stand in for. The rest are simply skipped."""
STAGES = (
    "own controls", "relaxed program", "beam", "descend", "whole runs", "first plan", "insist", "check step",
    "round by station", "replan stations", "walk", "random change", "lower a peak", "calm",
)  # fmt: skip


class Outcome(NamedTuple):
    cost: float
    """Infinite with no plan within limits."""
    workload: float
    first_plan: float
    """Simulated days until then."""
    seconds: dict[str, float]


@cache
def loaded(networks: Path, name: str) -> tuple[pumpcore.Network, Scenario]:
    file, scenario, _ = SEARCHES[name]
    network = pumpcore.load(SAMPLES[file].path if file in SAMPLES else find_network(networks, file))
    return network, pumpcore.accept_model_faults(pumpcore.evaluate(network, scenario)).scenario


def outcome(networks: Path, without: str, name: str, seed: int) -> Outcome:
    days = []

    class Watched(Search):
        def announce(self, plan: pumpcore.Plan) -> None:
            days.extend([self.evaluations] * (plan.sound and not plan.keeps_controls))

    with Watched(*loaded(networks, name), seed=seed, budget=SEARCHES[name][2]) as search, suppress(Finished):
        parameters = replace(parameters_for(search), skipped=frozenset({without}))
        with closing(Problem(search, parameters)) as problem:
            Pipeline(problem, INSTEAD.get(without, lambda own: own)(strategy_for(problem))).run()
    seconds = {stage: own.seconds for stage, own in search.stages.totals.items() if own.days}
    if not (days and search.best and search.shortlist.cheapest):
        return Outcome(math.inf, math.inf, math.inf, seconds)
    workload = search.shortlist.workload(search.best.schedule)
    return Outcome(weighed_cost(search.shortlist.cheapest), workload, days[0], seconds)


def row(stage: str, pairs: dict[str, tuple[list[Outcome], list[Outcome]]]) -> list[str]:
    """`pairs` has each case's searches with the stage, and without it. Each case counts by its median."""

    def change(figure: str, name: str) -> float:
        usual, without = ([getattr(each, figure) for each in own if each.cost < math.inf] for own in pairs[name])
        return statistics.median(without) - statistics.median(usual) if usual and without else math.nan

    every = [each for usual, _ in pairs.values() for each in usual]
    share = sum(each.seconds.get(stage, 0.0) for each in every) / sum(sum(each.seconds.values()) for each in every)
    lost = sum(
        (after.cost == math.inf) - (before.cost == math.inf)
        for own in pairs.values()
        for before, after in zip(*own, strict=True)
    )
    cells = [stage, str(len(pairs)), f"{100 * share:.0f} %", f"{lost} of {len(every)}"]
    if not (names := [name for name in pairs if not math.isnan(change("cost", name))]):
        return [*cells, "–", "–", "–", "–"]
    dearer = {n: 100 * change("cost", n) / statistics.median(each.cost for each in pairs[n][0]) for n in names}
    worst = max(dearer, key=dearer.__getitem__)
    cells += [f"{statistics.mean(dearer.values()):+.1f} %", f"{dearer[worst]:+.1f} % ({worst})"]
    return cells + [
        f"{statistics.median(change(own, name) for name in names):+.0f}" for own in ("first_plan", "workload")
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("networks", type=Path, help="a folder that holds the benchmark networks")
    parser.add_argument("--only", type=lambda text: text.split(","), default=STAGES, help="stages (default: all)")
    parser.add_argument("--seeds", type=int, default=3)
    args = parser.parse_args()
    if unknown := set(args.only) - set(STAGES):
        parser.error(f"there is no such stage: {', '.join(sorted(unknown))}")
    head = ["Without", "Cases", "Its time", "Plans lost", "Cost", "At most", "Days to a plan", "Workload"]
    print(f"| {' | '.join(head)} |\n|{'---|' * len(head)}", flush=True)
    with ProcessPoolExecutor() as pool:

        def searches(without: str, names: list[str]) -> dict[str, list[Outcome]]:
            run, seeds = partial(outcome, args.networks, without), range(1, args.seeds + 1)
            started = {name: [pool.submit(run, name, seed) for seed in seeds] for name in names}
            return {name: [each.result() for each in own] for name, own in started.items()}

        usual = searches("", list(SEARCHES))
        for stage in args.only:
            runs_in = "prepare" if stage == "random change" else stage  # a change itself simulates nothing
            without = searches(stage, [name for name, own in usual.items() if any(runs_in in o.seconds for o in own)])
            cells = row(stage, {name: (usual[name], own) for name, own in without.items()}) if without else [stage, "0"]
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
