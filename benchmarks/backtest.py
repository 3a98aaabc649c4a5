"""The back-test's figures in docs/backtest.md and the README.

    python benchmarks/backtest.py DATA market [--last 2022-01-31] [--keep FOLDER]
    python benchmarks/backtest.py DATA year [--last 2022-01-31] [--keep FOLDER]
    python benchmarks/backtest.py DATA agreement [--days 14]

DATA holds tariffs/, demand/, and in tools/ the independent judge real_month.py.

`market` and `year` run the demo town through 2022 with default settings, on the measured demand of Italian districts.
`market` has Austria's day-ahead prices, whose file is blank after 25 July. `year` has the town's own tariff, and so all
365 days. Run them on idle cores.

`agreement` runs the back-test and real_month.py on equal terms: one tariff, the judge's own demand factors, no
forecast, and mornings that know only the levels. It fails if their bills or their troubled days differ. The second
case has so much demand that days are troubled.
"""

import argparse
import datetime
import json
import os
import sys
import tempfile
import time
from pathlib import Path

from pumpplan.samples import open_model
from real_demand import PROGRAM, run

import pumpcore

FIRST = datetime.date(2022, 7, 10)
EVALUATIONS = 120
TOLERANCE = {"own controls": 0.001, "plans": 0.01}
"""Shares of the bill. The judge hands on levels rounded to 0.1 mm, from which a search may find another plan."""


def year(data: Path, name: str, last: str, keep: Path | None) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        out = (keep or Path(scratch)) / name
        command = [PROGRAM, "backtest", "demo", "--from", "2022-01-01", "--to", last]
        command += ["--tariff", data / "tariffs" / "day_ahead_AT_2022.csv"] if name == "market" else []
        command += ["--demand", data / "demand" / "district_inflows.csv"]
        command += [word for kind in ("json", "xlsx", "pdf") for word in (f"--{kind}", f"{out}.{kind}")]
        began = time.monotonic()
        print(run(*command))
        seconds, used = time.monotonic() - began, os.times()
        found = json.loads(Path(f"{out}.json").read_text(encoding="utf-8"))
    if found["days_resumed"]:
        sys.exit("This run went on from an earlier one, so its time means nothing.")
    print("| | With the plans | Own controls |\n|---|---|---|")
    for title, key in (
        ("Cost", "cost"),
        ("kWh", "energy_kwh"),
        ("Starts", "starts"),
        ("Troubled days", "days_with_trouble"),
    ):
        print(f"| {title} | {found[key]:,.0f} | {found[f'baseline_{key}']:,.0f} |")
    print(f"\n{found['days']} days; saving {found['saving']:,.0f} {found['currency']}, {found['saving_percent']:.1f} %")
    print(f"Mornings without a plan within limits: {found['mornings_without_plan']}")
    print(
        f"{seconds:.0f} s; {(used.children_user + used.children_system) / found['days']:.2f} s of processor time a day"
    )


def agreement(data: Path, days: int) -> bool:
    print("| Demand | Pumps run by | Cost: back-test | judge | Troubled days: back-test | judge |\n|" + "---|" * 6)
    agreed = True
    for factor, count in ((1.0, days), (2.0, min(days, 4))):
        ours, theirs = backtested(data, factor, count), judged(data, factor, count)
        for name, key, side in (("own controls", "own_controls", "own"), ("plans", "plans", "planned")):
            cost, judge = getattr(ours, side).cost.energy, theirs[key]
            troubled = [day_of_year(day.date) for day in ours.days if getattr(day, side).trouble]
            agreed &= abs(cost / judge["energy_cost"] - 1) <= TOLERANCE[name]
            agreed &= troubled == sorted(map(int, judge["trouble"]))
            cells = [f"{factor:.0%}, {count} days", name, f"{cost:,.2f}", f"{judge['energy_cost']:,.2f}"]
            print(f"| {' | '.join(cells)} | {len(troubled)} | {judge['days_with_trouble']} |", flush=True)
    return agreed


def day_of_year(date: datetime.date) -> int:
    return date.timetuple().tm_yday - 1


def with_demand(folder: str, factor: float) -> Path:
    """The demo town's model with its demand multiplied, as the judge takes no flag for the own controls."""
    network, _ = open_model("demo")
    path = Path(folder, "demo.inp")
    path.write_bytes(network.data.replace(b"[OPTIONS]", f"[OPTIONS]\nDemand Multiplier {factor}".encode()))
    return path


def backtested(data: Path, factor: float, days: int):
    with tempfile.TemporaryDirectory() as folder:
        network = pumpcore.load(with_demand(folder, factor))
    return pumpcore.backtest(
        network,
        first=FIRST,
        last=FIRST + datetime.timedelta(days - 1),
        demand=data / "demand" / "deviations.csv",
        stop=pumpcore.EvaluationLimit(EVALUATIONS),
        forecast=False,
        levels_only=True,
    )


def judged(data: Path, factor: float, days: int) -> dict:
    with tempfile.TemporaryDirectory() as folder:
        judge = [sys.executable, data / "tools" / "real_month.py", with_demand(folder, factor), "--days", days]
        return json.loads(
            run(*judge, "--first", day_of_year(FIRST), "--", "--evaluations", EVALUATIONS, "--workers", 1)
        )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("table", choices=("market", "year", "agreement"))
    parser.add_argument("--last", default="2022-12-31", help="the last day of `market` or `year`")
    parser.add_argument("--keep", type=Path, help="a folder for the JSON, workbook and PDF")
    parser.add_argument("--days", type=int, choices=range(1, 23), default=14, metavar="N", help="within July, up to 22")
    args = parser.parse_args()
    if args.table != "agreement":
        year(args.data, args.table, args.last, args.keep)
        return 0
    return 0 if agreement(args.data, args.days) else 1


if __name__ == "__main__":
    sys.exit(main())
