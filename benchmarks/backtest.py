"""The back-test's figures in docs/backtest.md and the README.

    python benchmarks/backtest.py DATA market [--last 2022-01-31] [--keep FOLDER]
    python benchmarks/backtest.py DATA year [--last 2022-01-31] [--keep FOLDER]
    python benchmarks/backtest.py DATA agreement [--days 14] [--evaluations 400] [--searches]

DATA holds tariffs/, demand/, and in tools/ the independent judge real_month.py.

`market` and `year` run the demo town through 2022 with default settings, on the measured demand of Italian districts.
`market` has Austria's day-ahead prices, whose file is blank after 25 July. `year` has the town's own tariff, and so all
365 days. Run them on idle cores.

`agreement` runs the back-test and real_month.py on equal terms: one tariff, the judge's own demand factors, no
forecast, and mornings that know only the levels. The judge is handed the back-test's timetables, and with `--searches`
also calls `pumpplan optimize` itself. It fails if bills or troubled days differ.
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
from pumpcore.exchange import result_bytes
from pumpcore.studies import Backtest

FIRST = datetime.date(2022, 7, 10)
HEAVY = 2.0
"""Times the model's demand: so much that the own controls have troubled days."""
SAME, OTHER_SEARCH = 0.001, 0.02
"""Shares of the bill. The judge hands on levels rounded to 0.1 mm, from which a search may find another plan."""
REPLAY = """#!{python}
import os, pathlib, sys
command, *rest = sys.argv[1:]
if command == "optimize":
    day = min(pathlib.Path(__file__).parent.glob("*.day"))
    used = day.rename(day.with_suffix(".json"))
    rest += ["--timetable", str(used)] if used.stat().st_size else []
os.execv({pumpplan!r}, [{pumpplan!r}, "evaluate", *rest])
"""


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


def agreement(data: Path, days: int, evaluations: int, searches: bool) -> bool:
    print(
        "| Demand | Days | Pumps run by | Cost: back-test | judge | Troubled days: back-test | judge |\n|" + "---|" * 7
    )
    agreed = True
    for factor, count in ((1.0, days), (HEAVY, min(days, 4))):
        with tempfile.TemporaryDirectory() as scratch:
            model = with_demand(Path(scratch), factor)
            ours = backtested(data, model, count, evaluations)
            judge = [sys.executable, data / "tools" / "real_month.py", model, "--days", count, "--first", day_of(FIRST)]
            same = json.loads(run(*judge, "--program", replaying(ours, Path(scratch))))
            rows = [
                ("Own controls", "own", same["own_controls"], SAME),
                ("The same plans", "planned", same["plans"], SAME),
            ]
            if searches:
                found = json.loads(run(*judge, "--", "--evaluations", evaluations, "--workers", 1))
                rows.append(("Each its own plans", "planned", found["plans"], OTHER_SEARCH))
        for name, side, theirs, tolerance in rows:
            cost = getattr(ours, side).cost.energy
            troubled = [day_of(day.date) for day in ours.days if getattr(day, side).trouble]
            agreed &= abs(cost / theirs["energy_cost"] - 1) <= tolerance
            agreed &= troubled == sorted(map(int, theirs["trouble"]))
            cells = [f"{100 * factor:.0f} %", count, name, f"{cost:,.2f}", f"{theirs['energy_cost']:,.2f}"]
            print(f"| {' | '.join(map(str, cells))} | {len(troubled)} | {theirs['days_with_trouble']} |", flush=True)
    return agreed


def day_of(date: datetime.date) -> int:
    """In the year, from 0."""
    return date.timetuple().tm_yday - 1


def with_demand(folder: Path, factor: float) -> Path:
    """The demo town's model with its demand multiplied, as the judge takes no flag for the own controls."""
    network, _ = open_model("demo")
    path = folder / "demo.inp"
    path.write_bytes(network.data.replace(b"[OPTIONS]", f"[OPTIONS]\nDemand Multiplier {factor}".encode()))
    return path


def backtested(data: Path, model: Path, days: int, evaluations: int) -> Backtest:
    return pumpcore.backtest(
        pumpcore.load(model),
        first=FIRST,
        last=FIRST + datetime.timedelta(days - 1),
        demand=data / "demand" / "deviations.csv",
        stop=pumpcore.EvaluationLimit(evaluations),
        forecast=False,
        levels_only=True,
    )


def replaying(result: Backtest, folder: Path) -> Path:
    """A program for the judge to call, which answers each `optimize` with the back-test's next timetable."""
    for day in result.days:
        path = folder / f"{day.date}.day"
        path.write_bytes(
            result_bytes(pumpcore.evaluate(result.network, None, day.schedule), ".json") if day.schedule else b""
        )
    program = folder / "replay"
    program.write_text(REPLAY.format(python=sys.executable, pumpplan=str(PROGRAM)), encoding="utf-8")
    program.chmod(0o755)
    return program


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("table", choices=("market", "year", "agreement"))
    parser.add_argument("--last", default="2022-12-31", help="the last day of `market` or `year`")
    parser.add_argument("--keep", type=Path, help="a folder for the JSON, workbook and PDF")
    parser.add_argument("--days", type=int, choices=range(1, 23), default=14, metavar="N", help="within July, up to 22")
    parser.add_argument("--evaluations", type=int, default=400, help="for each morning of `agreement`")
    parser.add_argument("--searches", action="store_true", help="also let the judge search for its own plans")
    args = parser.parse_args()
    if args.table != "agreement":
        year(args.data, args.table, args.last, args.keep)
        return 0
    return 0 if agreement(args.data, args.days, args.evaluations, args.searches) else 1


if __name__ == "__main__":
    sys.exit(main())
