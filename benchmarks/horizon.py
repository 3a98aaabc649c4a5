"""Plans longer than a day: the tables of docs/longer-plans.md.

    python benchmarks/horizon.py weekend [--seeds 3]
    python benchmarks/horizon.py month DATA [--model van-zyl] [--first 2022-06-01] [--days 30] [--evaluations 200]

`weekend` plans the demo town for 72 hours, and for three single days that each begin where the last ended, with the
time limits that a user gets. `month` plans morning after morning on real day-ahead prices, with and without looking
ahead. It goes by evaluations, so it repeats. DATA holds tariffs/day_ahead_AT_2022.csv.
"""

import argparse
import datetime
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path

import pumpcore
from pumpcore import EvaluationLimit, FileChoices, Plan, Scenario
from pumpcore.exchange.prices import PriceFile
from pumpcore.search import AutoTimeLimit, WorkerPool

SAMPLES = Path(__file__).parents[1] / "resources" / "samples"


def weekend(seeds: int) -> None:
    network = pumpcore.load(SAMPLES / "demo.inp")

    def planned(scenario: Scenario, seed: int) -> tuple[Plan, float]:
        began = time.monotonic()
        return pumpcore.optimize(network, scenario, stop=AutoTimeLimit(), seed=seed), time.monotonic() - began

    print("| Seed | Three single days | 72 hours | Seconds, one day | Seconds, 72 hours | All within limits |")
    print("|---|---|---|---|---|---|")
    for seed in range(seeds):
        days = [planned(Scenario(), seed)]
        for _ in range(2):
            days.append(planned(pumpcore.next_day(days[-1][0]), seed))
        whole, seconds = planned(Scenario(hours=72), seed)
        cost, holds = sum(plan.cost.total for plan, _ in days), whole.holds and all(plan.holds for plan, _ in days)
        print(f"| {seed} | {cost:.2f} | {whole.cost.total:.2f} | {days[0][1]:.1f} | {seconds:.1f} | {holds} |")


def mornings(args: argparse.Namespace, look_ahead: bool) -> tuple[float, float, int, int]:
    """The bill, the m³ stored at the end, the days outside limits and the days short of the demand margin.

    The last day does not look ahead, so that both runs end at the same targets.
    """
    network, scenario = pumpcore.load(SAMPLES / f"{args.model}.inp"), Scenario()
    prices, plans = PriceFile.open(args.data / "tariffs" / "day_ahead_AT_2022.csv"), list[Plan]()
    with WorkerPool() as pool:
        for day in range(args.days):
            choices = FileChoices(args.first + datetime.timedelta(days=day), start=network.times.start_clock)
            today = replace(prices.prices(choices).applied_to(scenario), look_ahead=look_ahead and day + 1 < args.days)
            plans.append(
                pumpcore.optimize(network, today, stop=EvaluationLimit(args.evaluations), workers=1, pool=pool)
            )
            scenario = pumpcore.next_day(plans[-1])
    short = sum(not plan.margin or plan.margin.held < plan.margin.asked for plan in plans)
    return sum(plan.cost.total for plan in plans), plans[-1].end_volume, sum(not plan.holds for plan in plans), short


def month(args: argparse.Namespace) -> None:
    with ProcessPoolExecutor(2) as pool:
        results = list(pool.map(partial(mornings, args), (False, True)))
    print("| | Bill | Stored at the end (m³) | Days outside limits | Days short of the margin |")
    print("|---|---|---|---|---|")
    for name, (bill, stored, broken, short) in zip(("Day by day", "Looking ahead"), results, strict=True):
        print(f"| {name} | {bill:.2f} | {stored:.0f} | {broken} | {short} |")
    print(f"Looking ahead saves {1 - results[1][0] / results[0][0]:.1%}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("weekend").add_argument("--seeds", type=int, default=3)
    add = commands.add_parser("month").add_argument
    add("data", type=Path)
    add("--model", choices=("van-zyl", "demo"), default="van-zyl")
    add("--first", type=datetime.date.fromisoformat, default=datetime.date(2022, 6, 1))
    add("--days", type=int, default=30)
    add("--evaluations", type=int, default=200)
    args = parser.parse_args()
    if args.command == "weekend":
        weekend(args.seeds)
    else:
        month(args)


if __name__ == "__main__":
    main()
