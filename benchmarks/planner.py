"""The planner's table: cost within a time limit over several seeds, with genetic algorithms beside each row.

    python benchmarks/planner.py NETWORKS [--only 'van-zyl*,c-town'] [--seeds 3] [--peers triggers,slots]

A plan counts only if its exported file holds in stock EPANET, replayed through wntr, at our cost. A row takes its
seconds once for each seed and each peer, and needs a machine that does nothing else. `--list` gives the rows and the
time without running them.
"""

import argparse
import compileall
import math
import statistics
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from fnmatch import fnmatchcase
from multiprocessing import get_context
from pathlib import Path

import planner_peer_slots
import planner_peer_triggers
from planner_cases import CASES, Case
from planner_peer import PeerResult, run_peer
from planner_replay import referee_faults, replay_faults

import pumpcore
from pumpcore.search import WorkerPool

WORKERS = 2
PEERS = {"triggers": planner_peer_triggers.search, "slots": planner_peer_slots.search}


def planned(case: Case, path: Path, seed: int) -> pumpcore.Plan:
    """As the command line does it. The plan's history counts from before the workers start and the model is loaded."""
    began = time.monotonic()
    with WorkerPool(keeps=False) as pool:
        pool.prepare(WORKERS)
        network, loading = pumpcore.load(path), time.monotonic() - began
        limit = pumpcore.TimeLimit(case.seconds - loading)
        plan = pumpcore.optimize(network, case.scenario, stop=limit, seed=seed, workers=WORKERS, pool=pool)
    return replace(plan, history=tuple((loading + at, days, cost) for at, days, cost in plan.history))


def counted_cost(plan: pumpcore.Plan, referee: Path | None) -> float:
    if not plan.holds:
        return math.inf
    if faults := replay_faults(plan) + (referee_faults(plan, referee) if referee else []):
        print(f"A plan for {plan.network.name} is rejected: {'; '.join(faults)}", file=sys.stderr)
    return math.inf if faults else plan.cost.total


def peer_cells(case: Case, runs: list[PeerResult], plans: list[pumpcore.Plan]) -> list[str]:
    """Its best run of one a core, and how much sooner than that run the planner was as cheap."""
    best, days = min(runs, key=lambda run: run.cost), f"({sum(run.days for run in runs):,} days)"
    if math.isinf(best.cost):
        return [f"no plan {days}", "–"]
    ours = statistics.median(
        min((at for at, _, cost in plan.history if cost <= best.cost * (1 + 1e-9)), default=math.inf) for plan in plans
    )
    return [f"{best.cost / case.money:,.2f} {days}", f"{best.seconds / ours:.1f}×" if ours < math.inf else "never"]


def row(case: Case, args: argparse.Namespace, medians: dict[str, float]) -> list[str]:
    path, plans, costs = case.path(args.networks), [], []
    for seed in range(min(args.seeds, case.most_seeds)):
        try:
            plans.append(planned(case, path, seed + 1))
        except pumpcore.Interrupted:
            return [case.name, f"{case.seconds:g}", "too short to simulate a day"]
        costs.append(counted_cost(plans[-1], args.referee) / case.money)
    medians[case.name] = statistics.median(costs)
    target = case.target * medians.get(case.times_row, math.nan) if case.times_row else case.target
    first = max(plan.history[0][0] if plan.history else math.inf for plan in plans)
    figures = [(target, 2), (medians[case.name], 2), (min(costs), 2), (max(costs), 2)]
    cells = [case.name, f"{case.seconds:g}", *(shown(*figure) for figure in figures)]
    cells += [shown(100 * (max(costs) / min(costs) - 1), 1, " %"), shown(first, 1), ends_short(plans)]
    for peer in args.peers:
        with ProcessPoolExecutor(WORKERS, get_context("spawn")) as pool:
            runs = [
                pool.submit(run_peer, PEERS[peer], path, case.scenario, case.seconds, k + 1) for k in range(WORKERS)
            ]
        cells += peer_cells(case, [run.result() for run in runs], plans)
    return cells


def ends_short(plans: list[pumpcore.Plan]) -> str:
    """The most by which any seed's plan misses a default end target, as a share of that tank's range."""
    misses = [(plan.network.tank(miss.asset), miss) for plan in plans for miss in plan.missed_targets]
    return shown(100 * max(((miss.limit - miss.value) / tank.span for tank, miss in misses), default=math.inf), 1, " %")


def shown(value: float, decimals: int, unit: str = "") -> str:
    return f"{value:,.{decimals}f}{unit}" if math.isfinite(value) else "–"


def arguments() -> argparse.Namespace:
    def names(text: str) -> list[str]:
        return [name for name in text.split(",") if name != "none"]

    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("networks", type=Path, help="a folder that holds the benchmark networks")
    add("--only", type=names, help="rows, with * for any letters (default: all but the slow extras)")
    add("--seeds", type=int, default=3)
    add("--peers", type=names, default=list(PEERS), help=f"{', '.join(PEERS)} or none (default: both)")
    add("--referee", type=Path, help="a script for a second replay, which prints JSON with faults and energy_cost")
    add("--at-most", type=float, default=math.inf, metavar="S", help="cut each row's seconds, for a trial")
    add("--list", action="store_true")
    args = parser.parse_args()
    unknown = [name for name in args.only or () if not any(fnmatchcase(case.name, name) for case in CASES)]
    if unknown := unknown + [name for name in args.peers if name not in PEERS]:
        parser.error(f"there is no such row or peer: {', '.join(unknown)}")
    return args


def main() -> None:
    args, medians = arguments(), dict[str, float]()
    cases = [
        replace(case, seconds=min(case.seconds, args.at_most))
        for case in CASES
        if (any(fnmatchcase(case.name, name) for name in args.only) if args.only else not case.extra)
    ]
    seconds = sum(case.seconds * (min(args.seeds, case.most_seeds) + len(args.peers)) for case in cases)
    print(f"{', '.join(case.name for case in cases)}: {seconds / 60:.1f} minutes, and the replays", file=sys.stderr)
    if args.list:
        return
    # As in an installed package. Where Python may not write its bytecode, every worker would compile it anew.
    compileall.compile_dir(Path(pumpcore.__file__).parent, quiet=2)
    head = ["Case", "Seconds", "Target", "Median", "Best", "Worst", "Spread", "First plan, s", "Ends short"]
    head += [title for peer in args.peers for title in (f"GA on {peer}", "Sooner")]
    print(f"| {' | '.join(head)} |\n|{'---|' * len(head)}", flush=True)
    for case in cases:
        print(f"| {' | '.join(row(case, args, medians))} |", flush=True)


if __name__ == "__main__":
    main()
