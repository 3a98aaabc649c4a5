"""Plan every model under a folder with its faults accepted, and compare the plan with the model's own controls.

    python benchmarks/flawed_models.py FOLDER REFEREE.py --tariff three_band.csv --time-limit 60

The referee is as for models.py. A plan passes if it is within limits and in time, and the referee finds no fault in
it that the own controls lack, at the file's step or at 5 minutes. End levels are not judged, as by default they are
only aimed at. The tariff is for the models that have no prices.
"""

import argparse
import json
import re
import sys
import tempfile
import time
from pathlib import Path

from models import TARIFF, referee, run

HEADINGS = ("model", "outcome", "model faults", "cost", "own controls", "seconds", "verdict")


def faults_of(script: Path, model: Path) -> set[str]:
    """Without their times and amounts, in which any two days differ."""
    found = [fault for flags in ((), ("--step=300",)) for fault in referee(script, model, *flags)["faults"]]
    return {
        re.sub(r" \(at \d+:\d+\)$| [\d.]+ of volume", "", fault) for fault in found if "below its start" not in fault
    }


def row_of(model: Path, args: argparse.Namespace, folder: Path) -> list[str]:
    inp, result, own = folder / "plan.inp", folder / "plan.json", folder / "own.inp"
    flags = ["--accept-model-faults", "--time-limit", args.time_limit, "--inp", inp, "--json", result]
    flags += ["--workers", args.workers] if args.workers else []
    (folder / "tariff.csv").write_text(TARIFF)
    for prices in ([], ["--tariff", args.tariff or folder / "tariff.csv"]):
        began = time.monotonic()
        done = run("-m", "pumpplan", "optimize", model, *flags, *prices)
        if "no electricity prices" not in done.stderr:
            break
    seconds, said = time.monotonic() - began, " ".join(done.stderr.split()).rpartition("pumpplan: ")[2]
    if not result.exists():
        return ["refused", "", "", "", f"{seconds:.0f}", said.replace(str(model), model.name)[:120]]
    plan = json.loads(result.read_text(encoding="utf-8"))
    cost, own_cost = plan["cost"]["total"], plan["baseline"]["cost"]
    if plan["status"] != "feasible":
        verdict = f"FAIL: {said[:120]}"
    else:
        run("-m", "pumpplan", "evaluate", model, *prices, "--demand-margin", 0, "--inp", own)
        faults = faults_of(args.referee, inp)
        new = sorted(faults and faults - faults_of(args.referee, own))
        verdict = "cheaper" if cost < own_cost else "not cheaper"
        verdict += "" if plan["baseline"]["status"] == "feasible" else "; the own controls break limits"
        verdict = "FAIL: over its time limit" if seconds > args.time_limit + args.grace else verdict
        verdict = f"FAIL: referee: {new[0]}" if new else verdict
    outcome = "own controls" if plan["keeps_controls"] else plan["status"]
    return [outcome, str(len(plan["model_faults"])), f"{cost:.6g}", f"{own_cost:.6g}", f"{seconds:.0f}", verdict]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("referee", type=Path)
    parser.add_argument("--tariff", type=Path, metavar="FILE", help="default: three bands")
    parser.add_argument("--time-limit", type=float, default=60, metavar="S")
    parser.add_argument("--grace", type=float, default=3, metavar="S", help="allowed beyond the limit, for starting up")
    parser.add_argument("--workers", type=int, help="default: one a core")
    parser.add_argument("--only", default="", metavar="REGEX", help="the models whose names match")
    args = parser.parse_args()
    models = [p for p in args.folder.rglob("*") if p.suffix.lower() == ".inp" and re.search(args.only, p.name)]
    if not models:
        parser.error(f"no such .inp file under {args.folder}")
    print("|", " | ".join(HEADINGS), "|\n" + "|---" * len(HEADINGS) + "|")
    failed = False
    for model in sorted(models, key=lambda path: path.stat().st_size):
        with tempfile.TemporaryDirectory() as folder:
            row = row_of(model, args, Path(folder))
        failed |= row[-1].startswith("FAIL")
        print("|", " | ".join([model.name, *row]), "|", flush=True)
    return failed


if __name__ == "__main__":
    sys.exit(main())
