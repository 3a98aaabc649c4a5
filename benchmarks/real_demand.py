"""Default plans on real demand, beside the model's own controls: the tables of docs/guards.md.

    python benchmarks/real_demand.py DATA days [--only demo,c-town] [--days 52]
    python benchmarks/real_demand.py DATA months [--only demo]

DATA holds networks/, tariffs/, and in tools/ the independent judges real_days.py and real_month.py. They replay an
exported model in stock EPANET, with demand that strays as that of measured districts did.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from planner_cases import find_network

PROGRAM = Path(sys.executable).with_name("pumpplan")
FACTORS = (0.9, 1.0, 1.1)


@dataclass(frozen=True)
class Case:
    name: str
    file: str | None
    seconds: int
    has_prices: bool = True
    mornings: int = 0
    seconds_a_morning: int = 0

    def model(self, data: Path) -> list[str]:
        model = str(find_network(data, self.file)) if self.file else "demo"
        return [model] if self.has_prices else [model, "--tariff", str(data / "tariffs" / "three_band.csv")]


CASES = (
    Case("demo", None, 20, mornings=28, seconds_a_morning=5),
    Case("net3", "Net3.inp", 20, has_prices=False),
    Case("van-zyl", "van_zyl.inp", 20),
    Case("c-town", "c-town.inp", 60, has_prices=False, mornings=14, seconds_a_morning=20),
    Case("richmond-skeleton", "Richmond_skeleton.inp", 20),
    Case("richmond", "Richmond_standard.inp", 60),
)


def run(*command: object) -> str:
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True)
    if done.returncode > 1 or not done.stdout:
        sys.exit(done.stderr)
    return done.stdout


def troubled(data: Path, model: Path, days: int) -> str:
    def judge(factor: float) -> int:
        verdict = run(sys.executable, data / "tools" / "real_days.py", model, "--days", days, "--factor", factor)
        return json.loads(verdict)["days_with_trouble"]

    with ThreadPoolExecutor(len(FACTORS)) as pool:
        return " / ".join(map(str, pool.map(judge, FACTORS)))


def days_row(case: Case, data: Path, days: int) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        own, planned, result = (Path(folder, name) for name in ("own.inp", "plan.inp", "plan.json"))
        run(PROGRAM, "evaluate", *case.model(data), "--inp", own)
        run(PROGRAM, "optimize", *case.model(data), "--time-limit", case.seconds, "--inp", planned, "--json", result)
        plan = json.loads(result.read_text(encoding="utf-8"))
        starts = sum(pump["starts"] for pump in plan["pumps"].values())
        margin = f"±{plan['margin']['held']:g} %" if plan["margin"] else "none"
        figures = [str(case.seconds), f"{plan['cost']['total']:,.1f}", str(starts), margin]
        return [case.name, *figures, troubled(data, planned, days), troubled(data, own, days)]


def month_row(case: Case, data: Path) -> list[str]:
    judge = [sys.executable, data / "tools" / "real_month.py", *case.model(data), "--days", case.mornings]
    found = json.loads(run(*judge, "--", "--time-limit", case.seconds_a_morning))
    plans, own = found["plans"], found["own_controls"]
    counts = [plans["mornings_that_did_not_hold"], plans["days_with_trouble"], own["days_with_trouble"]]
    figures = [case.mornings, case.seconds_a_morning, *counts, plans["starts_a_day"], f"{100 * found['saving']:.1f} %"]
    return [case.name, *map(str, figures)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("table", choices=("days", "months"))
    parser.add_argument("--only", type=lambda text: text.split(","), default=[case.name for case in CASES])
    parser.add_argument("--days", type=int, default=52)
    args = parser.parse_args()
    cases = [case for case in CASES if case.name in args.only]
    if args.table == "days":
        head = ["Network", "Seconds", "Cost", "Starts", "Margin", "Troubled days: plan", "Own controls"]
        rows = (days_row(case, args.data, args.days) for case in cases)
    else:
        head = ["Network", "Mornings", "Seconds", "Without a plan", "Troubled days", "Own controls", "Starts", "Saving"]
        rows = (month_row(case, args.data) for case in cases if case.mornings)
    print(f"| {' | '.join(head)} |\n|{'---|' * len(head)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
