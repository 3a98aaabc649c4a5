"""Plan every model under a folder with `pumpplan optimize`, and have a referee judge each result.

    python benchmarks/models.py FOLDER REFEREE.py --time-limit 30

The referee is a script that replays an .inp in stock EPANET. It takes the file, `--step SECONDS` and `--free-end TANK`,
and prints JSON with `holds`, `energy_cost` and `faults`.

A model passes if it ends in time, and without a traceback, in one of three ways: a plan that the referee accepts at the
file's step and at 5 minutes, at our cost; an "infeasible" that names its reason; or a refusal with a message. Where the
model's own controls are within limits in the referee, only a plan that holds and costs no more passes.
"""

import argparse
import contextlib
import json
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

TARIFF = "time,price\n00:00,0.08\n07:00,0.16\n17:00,0.28\n21:00,0.16\n23:00,0.08\n"
"""For the models that have no prices."""
COST_TOLERANCE = 0.001
PATIENCE = 600
RELAXED = re.compile(r"(?:No pumping brings tank|Tank) (.+?) (?:back to its|fills under|is normally full)")


@dataclass
class Row:
    outcome: str
    seconds: float
    remark: str = ""
    fault: str = ""
    cost: float | None = None
    own_cost: float | None = None


def run(*command: object, patience: float = PATIENCE) -> subprocess.CompletedProcess[str]:
    words = [sys.executable, *map(str, command)]
    return subprocess.run(words, capture_output=True, text=True, errors="replace", timeout=patience)


def referee(script: Path, model: Path, *flags: str, patience: float = PATIENCE) -> dict[str, Any]:
    done = run(script, model, *flags, patience=patience)
    if "{" not in done.stdout:
        return {"holds": False, "faults": [done.stderr.strip()]}
    verdict: dict[str, Any] = json.loads(done.stdout[done.stdout.index("{") : done.stdout.rindex("}") + 1])
    return verdict


def judge(model: Path, args: argparse.Namespace, folder: Path) -> Row:
    inp, result, own = folder / "plan.inp", folder / "plan.json", model
    flags = ["--time-limit", args.time_limit, "--workers", args.workers, "--seed", 0, "--inp", inp, "--json", result]
    began = time.monotonic()
    done = run("-m", "pumpplan", "optimize", model, *flags)
    if unpriced := "no electricity prices" in done.stderr:
        (tariff := folder / "tariff.csv").write_text(TARIFF)
        began = time.monotonic()
        done = run("-m", "pumpplan", "optimize", model, *flags, "--tariff", tariff)
    seconds, said = time.monotonic() - began, " ".join(done.stderr.split())
    if "Traceback" in said or done.returncode not in (0, 1, 2):
        return Row("crash", seconds, fault=said[-200:] or f"exit status {done.returncode}")
    late = "over its time limit" if seconds > args.time_limit + args.grace else ""
    if not result.exists():
        message = said.rpartition("pumpplan: ")[2].replace(str(model), model.name)
        row = Row("refused", seconds, message[:160], late if message else "no message")
        # A day that the referee cannot finish within the limit either is no ground against a refusal.
        with contextlib.suppress(subprocess.TimeoutExpired):
            if referee(args.referee, model, patience=args.time_limit)["holds"]:
                row.fault = "its own controls are within limits in the referee"
        return row
    if unpriced:
        run("-m", "pumpplan", "evaluate", model, "--tariff", tariff, "--inp", own := folder / "own.inp")
    plan, before = json.loads(result.read_text(encoding="utf-8")), referee(args.referee, own)
    row = Row(plan["status"], seconds, cost=plan["cost"]["energy"], own_cost=before.get("energy_cost"))
    if plan["status"] == "feasible":
        free = [match[1] for notice in plan["notices"] if (match := RELAXED.match(notice))]
        row.remark = f"end level relaxed for {', '.join(free)}" if free else ""
        row.fault = rejection(args.referee, inp, plan["cost"]["energy"], [] if before["holds"] else free)
    else:
        row.remark = plan["violations"][0]["message"] if plan["violations"] else ""
        row.fault = "" if row.remark else "no reason given"
    if before["holds"] and not row.fault:
        costlier = plan["cost"]["energy"] > before["energy_cost"] + COST_TOLERANCE * abs(before["energy_cost"])
        if costlier or plan["status"] != "feasible":
            row.fault = "its own controls are within limits in the referee" + (", and cost less" if costlier else "")
    row.fault = row.fault or late
    return row


def rejection(script: Path, inp: Path, cost: float, free: list[str]) -> str:
    flags = [f"--free-end={tank}" for tank in free]
    own_step, fine = referee(script, inp, *flags), referee(script, inp, *flags, "--step=300")
    if faults := own_step["faults"] + fine["faults"]:
        return f"referee: {faults[0]}"
    if abs(own_step["energy_cost"] - cost) > COST_TOLERANCE * abs(cost) + 1e-4:
        return f"the referee's cost is {own_step['energy_cost']}"
    return ""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("referee", type=Path)
    parser.add_argument("--time-limit", type=float, default=30, metavar="S")
    parser.add_argument("--grace", type=float, default=3, metavar="S", help="allowed beyond the limit, for starting up")
    parser.add_argument("--workers", type=int, default=1)
    parser.add_argument("--only", default="", metavar="REGEX", help="the models whose names match")
    args = parser.parse_args()
    models = [p for p in args.folder.rglob("*") if p.suffix.lower() == ".inp" and re.search(args.only, p.name)]
    if not models:
        parser.error(f"no such .inp file under {args.folder}")
    failed = 0
    print("| model | outcome | cost | own controls | seconds | verdict | remark |\n|---|---|---|---|---|---|---|")
    for model in sorted(models, key=lambda path: path.stat().st_size):
        with tempfile.TemporaryDirectory() as folder:
            try:
                row = judge(model, args, Path(folder))
            except subprocess.TimeoutExpired as error:
                row = Row("hang", PATIENCE, fault=f"{' '.join(error.cmd[1:4])} did not end")
        failed += bool(row.fault)
        costs = ("" if cost is None else f"{cost:.6g}" for cost in (row.cost, row.own_cost))
        verdict = f"FAIL: {row.fault}" if row.fault else "pass"
        print(
            "|",
            " | ".join([model.name, row.outcome, *costs, f"{row.seconds:.1f}", verdict, row.remark]),
            "|",
            flush=True,
        )
    print(f"\n{len(models) - failed} of {len(models)} pass.")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
