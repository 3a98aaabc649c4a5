"""The planner's table: cost within a time limit over several seeds, with a genetic algorithm beside each row.

    python benchmarks/planner.py NETWORKS [--referee REFEREE.py] [--seeds 5] [--only van-zyl,c-town] [--no-peer]

The referee is a script that replays an .inp in stock EPANET, and prints JSON with `holds` and `energy_cost`. With one,
a plan counts only if the referee accepts the exported file, at each step that is checked, at our cost. The whole
table takes 40 minutes, on a machine that does nothing else.
"""

import argparse
import json
import math
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from planner_cases import CASES, Case
from planner_peer import run_peer

import pumpcore

WORKERS = 2


def accepted(plan: pumpcore.Plan, referee: Path) -> bool:
    limits, network = plan.scenario.limits, plan.network
    flags = [f"--min-pressure={node}={own.min_pressure}" for node, own in limits.nodes.items()]
    # The referee knows only the start level as a target. A lower one, typed or by default, is checked by us alone.
    lower = plan.bounds.end_level < plan.day.levels[0] - 1e-6
    flags += [f"--free-end={tank}" for tank, free in zip(network.tank_ids, lower, strict=True) if free]
    flags += [f"--max-starts={plan.bounds.max_starts.max():.0f}"]
    with tempfile.TemporaryDirectory() as folder:
        pumpcore.export(plan, path := Path(folder, "plan.inp"))
        verdicts = []
        for step in [[], [f"--step={limits.check_step}"]][: 1 + bool(limits.check_step)]:
            done = subprocess.run([sys.executable, referee, path, *flags, *step], capture_output=True, text=True)
            verdicts.append(json.loads(done.stdout))
    if faults := [fault for verdict in verdicts for fault in verdict["faults"]]:
        print(f"The referee rejects a plan for {network.name}: {faults}", file=sys.stderr)
    return not faults and math.isclose(verdicts[0]["energy_cost"], plan.cost.energy, rel_tol=1e-3)


def planned(case: Case, path: Path, seed: int) -> pumpcore.Plan:
    began = time.monotonic()
    network = pumpcore.load(path)
    limit = pumpcore.TimeLimit(case.seconds - (time.monotonic() - began))
    return pumpcore.optimize(network, case.scenario, stop=limit, seed=seed, workers=WORKERS)


def row(case: Case, args: argparse.Namespace) -> list[str]:
    path = case.path(args.networks)
    plans = [planned(case, path, seed + 1) for seed in range(min(args.seeds, case.most_seeds))]
    counts = [plan.holds and (not args.referee or accepted(plan, args.referee)) for plan in plans]
    costs = [plan.cost.total / case.money if good else math.inf for plan, good in zip(plans, counts, strict=True)]
    first = max(plan.history[0][0] if plan.history else math.inf for plan in plans)
    cells = [case.name, f"{case.seconds:g}", f"{case.target:,.1f}"]
    cells += [f"{value:,.2f}" for value in (statistics.median(costs), min(costs), max(costs))]
    cells += [f"{100 * (max(costs) / min(costs) - 1):.1f} %", f"{first:.1f}"]
    if args.no_peer:
        return cells
    with ProcessPoolExecutor(WORKERS, get_context("spawn")) as pool:
        runs = [pool.submit(run_peer, path, case.scenario, case.seconds, seed + 1) for seed in range(WORKERS)]
        found, days = zip(*(run.result() for run in runs), strict=True)
    peer = min((cost for cost in found if cost is not None), default=None)
    if peer is None:
        return [*cells, f"none holds ({sum(days):,} days)", "–"]
    reached = [min((at for at, _, cost in plan.history if cost <= peer), default=math.inf) for plan in plans]
    return [
        *cells,
        f"{peer / case.money:,.1f} ({sum(days):,} days)",
        f"{case.seconds / statistics.median(reached):.0f}×",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("networks", type=Path)
    parser.add_argument("--referee", type=Path)
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--only", type=lambda text: text.split(","), default=[case.name for case in CASES])
    parser.add_argument("--no-peer", action="store_true")
    args = parser.parse_args()
    head = ["Case", "Seconds", "Target", "Median", "Best", "Worst", "Spread", "First plan, s", "Peer", "Sooner"]
    head = head[:-2] if args.no_peer else head
    print(f"| {' | '.join(head)} |\n|{'---|' * len(head)}", flush=True)
    for case in CASES:
        if case.name in args.only:
            print(f"| {' | '.join(row(case, args))} |", flush=True)


if __name__ == "__main__":
    main()
