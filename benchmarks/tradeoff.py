"""Trade-off fronts: auto against monchba, hsmo and pymoo's NSGA-II, and the NCHBA paper's C-Town experiment.

    python benchmarks/tradeoff.py DATA van-zyl
    python benchmarks/tradeoff.py DATA town

DATA has networks/bench/{van_zyl,c-town}.inp and tariffs/three_band.csv. Each run uses one core.
"""

import argparse
import os
import statistics
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import moocore
import numpy as np
from papers_cases import PHYSICAL
from papers_peers import Peer, on_bits
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize

import pumpcore
from pumpcore import EvaluationLimit, NodeLimits, PumpSetup, Scenario, Schedule, Service
from pumpcore.arrays import Floats
from pumpcore.clock import DAY, HOUR, MINUTE
from pumpcore.exchange.prices import read_prices
from pumpcore.search.pareto import covered, front_rows
from pumpcore.search.runtime.context import Finished, Search
from pumpcore.studies.tradeoff.objectives import as_shown
from pumpcore.studies.tradeoff.worker_front import WorkerFront

METHODS = ("auto", "monchba", "hsmo", "nsga2")
# All of van Zyl's water comes through its tanks and is older than the paper's 10 h, whatever the pumps do.
VAN_ZYL_AGES = Service(fresh_age=6 * HOUR, stale_age=48 * HOUR)


def cpu_seconds() -> float:
    return sum(os.times()[:4])


def settings(method: str, args: argparse.Namespace) -> dict[str, str]:
    return {"form": args.form} if method == "monchba" else {}


def nsga2(
    network: pumpcore.Network, scenario: Scenario, objectives: tuple[str, ...], evaluations: int, seed: int
) -> Floats:
    """pymoo's NSGA-II on hourly on/off states, with the same checks and the same archive as the other methods."""
    with Search(network, scenario, seed=seed, budget=evaluations) as search:
        front = WorkerFront(search, objectives, VAN_ZYL_AGES)

        def measure(states: Floats) -> dict[str, object]:
            speeds = states.reshape(len(search.pumps), 24).astype(float)
            score = search.score(
                Schedule.from_steps(search.pumps, np.arange(0, DAY + 1, HOUR), speeds, search.horizon.start)
            )
            values = front.consider(score)
            return {"F": list(values or [0.0] * len(objectives)), "G": [0.0 if values else score.shortfall or 1e-9]}

        problem = Peer(measure, n_var=24 * len(search.pumps), n_obj=len(objectives), n_ieq_constr=1)
        algorithm = NSGA2(50, **on_bits())
        with suppress(Finished):
            minimize(problem, algorithm, ("n_gen", evaluations), seed=seed)
    values = front.values
    return values[front_rows(as_shown(objectives, values, network), len(values))]


def van_zyl(args: argparse.Namespace) -> None:
    network = pumpcore.load(args.data / "networks/bench/van_zyl.inp")
    scenario = Scenario(limits=PHYSICAL, step=args.step * MINUTE)
    objectives = tuple(args.objectives.split(","))
    fronts: dict[str, list[Floats]] = {method: [] for method in METHODS}
    seconds = dict.fromkeys(METHODS, 0.0)
    for seed in range(args.seeds):
        for method in METHODS:
            began = cpu_seconds()
            if method == "nsga2":
                values = nsga2(network, scenario, objectives, args.evaluations, seed)
            else:
                stop = EvaluationLimit(args.evaluations)
                values = pumpcore.tradeoff(
                    network,
                    scenario,
                    objectives=objectives,
                    method=method,
                    stop=stop,
                    seed=seed,
                    service=VAN_ZYL_AGES,
                    options=settings(method, args),
                    workers=1,
                ).values
            fronts[method].append(values)
            seconds[method] += (cpu_seconds() - began) / args.seeds

    everything = np.vstack([values for runs in fronts.values() for values in runs])
    low, spread = everything.min(axis=0), np.ptp(everything, axis=0)

    def volume(values: Floats) -> float:
        """Of the box from the best values found by anyone to a tenth beyond the worst."""
        points = (values - low) / np.where(spread > 0, spread, 1) / 1.1
        return float(moocore.hypervolume(points, ref=np.ones(len(objectives)))) if len(values) else 0.0

    print(f"van Zyl: {args.objectives}; {args.step} min grid; {args.seeds} seeds of {args.evaluations:,} evaluations\n")
    print(
        f"| method | hypervolume: median (range) | plans | matched or beaten by auto | lowest {objectives[0]} | CPU s |"
    )
    print("|---|---|---|---|---|---|")
    for method, runs in fronts.items():
        volumes = [volume(values) for values in runs]
        beaten = [
            covered(ours, row + 1e-6) for ours, values in zip(fronts["auto"], runs, strict=True) for row in values
        ]
        cells = [
            method,
            f"{statistics.median(volumes):.3f} ({min(volumes):.3f}–{max(volumes):.3f})",
            f"{statistics.median(map(len, runs)):g}",
            "" if method == "auto" else f"{sum(beaten)} of {len(beaten)}",
            f"{np.vstack(runs)[:, 0].min(initial=np.inf):.2f}",
            f"{seconds[method]:.0f}",
        ]
        print(f"| {' | '.join(cells)} |")


def town(args: argparse.Namespace) -> None:
    """Section 3.4 of Jafari-Asl et al. (2024). The paper names no prices and no speed range."""
    network = pumpcore.load(args.data / "networks/bench" / args.model)
    # The paper asks for 20 m everywhere, which two nodes of C-Town never have.
    own = pumpcore.evaluate(network)
    lowest = {network.nodes[node].id: low for node, low in zip(own.bounds.nodes, own.day.node_lowest, strict=True)}
    eased = {node: NodeLimits(min_pressure=max(0, int(low) - 1)) for node, low in lowest.items() if low < 20}
    limits = replace(PHYSICAL, all_nodes=NodeLimits(min_pressure=20), nodes=eased)
    fixed = read_prices(args.data / "tariffs/three_band.csv").applied_to(Scenario(limits=limits))
    variable = replace(fixed, pumps=dict.fromkeys(network.pump_ids, PumpSetup(speeds=(0.7, 1.0))))
    print(f"{network.name}: 20 m at all but {len(eased)} nodes, one day of age\n")
    print("| speed | method | plans | cost | pressure (10⁶ m²) | age risk (%) | compromise | CPU s |")
    print("|---|---|---|---|---|---|---|---|")
    for speed in args.speeds.split(","):
        scenario = {"fixed": fixed, "variable": variable}[speed]
        for method in args.methods.split(","):
            began = cpu_seconds()
            front = pumpcore.tradeoff(
                network,
                scenario,
                objectives=("cost", "pressure", "age"),
                method=method,
                stop=EvaluationLimit(args.evaluations),
                service=Service(age_days=1),
                options=settings(method, args),
                workers=1,
            )
            figures = [
                "",
                "",
                "",
                f"the closest breaks {len(front.closest.violations)} limits" if front.closest else "",
            ]
            if front.plans:
                values = front.values * [1, 1e-6, 100]
                figures = [f"{column.min():.1f}–{column.max():.1f}" for column in values.T]
                figures.append(", ".join(f"{value:.1f}" for value in values[front.compromise()]))
            cells = [speed, method, str(len(front.plans)), *figures, f"{cpu_seconds() - began:.0f}"]
            print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--form", choices=("adapted", "printed"), default="adapted", help="of monchba")
    experiments = parser.add_subparsers(required=True)
    first = experiments.add_parser("van-zyl")
    first.add_argument("--objectives", default="cost,starts")
    first.add_argument("--evaluations", type=int, default=20_000)
    first.add_argument("--seeds", type=int, default=2)
    first.add_argument("--step", type=int, default=5, help="minutes; the other methods decide by the hour")
    first.set_defaults(run=van_zyl)
    second = experiments.add_parser("town")
    second.add_argument("--model", default="c-town.inp")
    second.add_argument("--methods", default="auto,monchba")
    second.add_argument("--speeds", default="fixed,variable")
    second.add_argument("--evaluations", type=int, default=2000)
    second.set_defaults(run=town)
    args = parser.parse_args()
    args.run(args)


if __name__ == "__main__":
    main()
