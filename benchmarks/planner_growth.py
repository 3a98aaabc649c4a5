"""How the planner's time grows with a network's size.

    python benchmarks/planner_growth.py [1000 2000 5000 10000] [--seconds 120]

The towns are those of models_size.py, with a pump and a tank for every 1,000 junctions, under three price bands and the
default limits. Times are on the clock with two workers, from the call of `optimize`. The first plan is the first that
is within limits and beats the own controls. A full day is the whole network at 5-minute steps, in processor time. A
trial day is a worker's time for each day that the search simulates, with its linear programs and its checks.
"""

import argparse
import compileall
import math
from pathlib import Path

from models_size import town
from planner_cases import THREE_BANDS

import pumpcore
from pumpcore.epanet.reader import read_network

WORKERS = 2
STEPS_A_DAY = 288
TRIAL_DAYS = 60
"""The search goes on for at least so many, to give a fair mean."""


def measure(junctions: int, seconds: float) -> str:
    network = read_network("\n".join(town(junctions)).encode(), "town")
    own = first = math.inf

    def measured(progress: pumpcore.Progress) -> bool:
        nonlocal own, first
        if progress.baseline:
            own = min(own, progress.seconds)
        if progress.best and progress.best.holds and not progress.best.keeps_controls:
            first = min(first, progress.seconds)
        return first < math.inf and progress.evaluations >= TRIAL_DAYS

    stop = [measured, pumpcore.TimeLimit(seconds)]
    plan = pumpcore.optimize(network, pumpcore.Scenario(tariff=THREE_BANDS), stop=stop, workers=WORKERS)
    assert plan.baseline
    trial = WORKERS * (plan.seconds - own) / plan.evaluations if plan.evaluations else math.inf
    times = (own, first, STEPS_A_DAY * plan.baseline.solve_seconds, trial)
    cells = [f"{junctions:,}", str(len(network.pumps)), *(f"{t:.2f}" if t < math.inf else "none" for t in times)]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("junctions", type=int, nargs="*", default=[1000, 2000, 5000, 10000])
    parser.add_argument("--seconds", type=float, default=120, help="the most for one town")
    args = parser.parse_args()
    compileall.compile_dir(Path(pumpcore.__file__).parent, quiet=2)  # as in an installed package
    print("| Junctions | Pumps | Own controls, s | First plan, s | A full day, s | A trial day, s |")
    print(f"|{'---|' * 6}")
    for junctions in args.junctions:
        print(measure(junctions, args.seconds), flush=True)


if __name__ == "__main__":
    main()
