"""Repeat the papers' experiments, with pymoo's algorithms and the planner beside the published methods.

    python benchmarks/papers.py DATA [EXPERIMENT ...] [--only NAME ...] [--seeds N] [--evaluations N]

DATA holds networks/bench/ and, for an independent replay of each best plan, tools/referee.py. Runs are seeded and
limited by evaluations, so the figures do not depend on the computer's speed. It prints Markdown rows.

Any contender takes the setting checks=levels. As under the G-JPSO paper's penalties, a pump may then run against a full
tank or off its curve.
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from papers_cases import EXPERIMENTS, Experiment
from papers_functions import fletcher_powell, zdt
from papers_peers import PEERS

import pumpcore
from pumpcore import Plan
from pumpcore.search.methods import ALL_METHODS
from pumpcore.search.runtime.context import Finished, Search

RUNNERS = {name: method.run for name, method in ALL_METHODS.items()} | PEERS
AUTO_EVALUATIONS = 6000
"""The planner's budget where a paper's is larger, to save time."""
BEYOND_LEVELS = ("pump_no_flow", "pump_curve", "tank_balance")


def check_levels_only(search: Search) -> None:
    checks = search.evaluator.checks
    strict = checks.of
    checks.of = lambda *day: [violation for violation in strict(*day) if violation.kind not in BEYOND_LEVELS]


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
    yield ["method", "evaluations", "runs that hold", "best", "median", "worst", "starts", "own controls", "replay"]
    for contender in args.only or experiment.contenders:
        name, *settings = contender.split(",")
        options = dict(setting.split("=") for setting in settings)
        lenient = options.pop("checks", "ours") == "levels"
        budget = args.evaluations or min(experiment.evaluations, AUTO_EVALUATIONS if name == "auto" else sys.maxsize)
        plans = []
        for seed in range(args.seeds or experiment.contenders.get(contender, 1)):
            with Search(network, scenario, seed=seed, budget=budget, options=options) as search:
                if lenient:
                    check_levels_only(search)
                # Not `optimize`, which gives the model's own controls where they beat the method.
                with suppress(Finished):
                    RUNNERS[name](search)
                assert search.best
                plans.append(replace(search.best, evaluations=search.evaluations))
        best, costs = min(plans, key=lambda plan: plan.rank), [plan.cost.total for plan in plans if plan.holds]
        yield [
            contender,
            best.evaluations,
            f"{len(costs)} of {len(plans)}",
            f"{best.cost.total:.2f}" + "".join(f" {violation.message}" for violation in best.violations[:3]),
            *(f"{figure(costs):.2f}" if costs else "" for figure in (statistics.median, max)),
            sum(best.schedule.starts(pump) for pump in best.schedule.runs),
            f"{search.baseline.cost.total:.2f}" + ("" if search.baseline.holds else ", which break a limit"),
            refereed(best, args.data / "tools/referee.py"),
        ]


TABLES: Mapping[str, Callable[[argparse.Namespace], Iterator[list[object]]]] = {
    **{name: partial(schedules, experiment) for name, experiment in EXPERIMENTS.items()},
    "fletcher-powell": fletcher_powell,
    "zdt": zdt,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("experiments", nargs="*", metavar="EXPERIMENT", help=", ".join(TABLES))
    parser.add_argument("--only", nargs="+", metavar="NAME", help="these contenders, such as bda,transfer=TF7")
    parser.add_argument("--seeds", type=int, help="in place of each contender's own number")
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
