"""Whether a plan counts: its exported file must hold in stock EPANET, at each step that is checked, at our cost."""

import json
import math
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

import numpy as np
from stock_epanet import StockModel, Terms

import pumpcore
from pumpcore.arrays import Floats

COST_TOLERANCE = 1e-3


def end_targets(plan: pumpcore.Plan) -> Floats:
    """A default target that a plan says it misses is no fault. The table shows by how much."""
    missed = {miss.asset for miss in plan.missed_targets if not plan.keeps_controls}
    return np.where([tank in missed for tank in plan.network.tank_ids], -np.inf, plan.bounds.end_level)


def terms_of(plan: pumpcore.Plan) -> Terms:
    """The limits in force for a plan or a baseline. Only these numbers pass from PumpPlan to the replay."""
    network, bounds = plan.network, plan.bounds

    def by_tank(levels: Floats) -> dict[str, float]:
        return dict(zip(network.tank_ids, (levels / network.units.length.si).tolist(), strict=True))

    pressures = zip(bounds.nodes.tolist(), (bounds.min_pressure / network.units.pressure.si).tolist(), strict=True)
    start = plan.day.levels[0]
    return Terms(
        # A tank that starts beyond a limit has time to come back, which PumpPlan alone checks.
        floor=by_tank(np.where(start < bounds.floor, -np.inf, bounds.floor)),
        ceiling=by_tank(np.where(start > bounds.ceiling, np.inf, bounds.ceiling)),
        end_level=by_tank(end_targets(plan)),
        min_pressure={network.nodes[k].id: least for k, least in pressures if least > 0},
        max_starts=dict(zip(network.pump_ids, bounds.max_starts.tolist(), strict=True)),
    )


def checked_steps(scenario: pumpcore.Scenario) -> list[int]:
    return sorted({0, scenario.limits.check_step})


def replay_faults(plan: pumpcore.Plan) -> list[str]:
    with StockModel(plan.inp, terms_of(plan)) as model:
        days = [model.day(step) for step in checked_steps(plan.scenario)]
    return _with_cost(plan, days[0].cost, (fault for day in days for fault in day.faults))


def referee_faults(plan: pumpcore.Plan, referee: Path) -> list[str]:
    """A second opinion, from a script that replays an .inp and prints JSON with `faults` and `energy_cost`."""
    limits, network = plan.scenario.limits, plan.network
    flags = [f"--min-pressure={node}={own.min_pressure}" for node, own in limits.nodes.items()]
    # The referee knows only the start level as a target. A lower one, typed or by default, is left to the replay.
    lower = end_targets(plan) < plan.day.levels[0] - 1e-6
    flags += [f"--free-end={tank}" for tank, free in zip(network.tank_ids, lower, strict=True) if free]
    flags += [f"--max-starts={plan.bounds.max_starts.max():.0f}"]
    with tempfile.TemporaryDirectory() as folder:
        pumpcore.export(plan, path := Path(folder, "plan.inp"))
        commands = ([sys.executable, referee, path, *flags, f"--step={step}"] for step in checked_steps(plan.scenario))
        verdicts = [json.loads(subprocess.run(command, capture_output=True).stdout) for command in commands]
    return _with_cost(plan, verdicts[0]["energy_cost"], (fault for each in verdicts for fault in each["faults"]))


def _with_cost(plan: pumpcore.Plan, cost: float, faults: Iterable[str]) -> list[str]:
    agrees = math.isclose(cost, plan.cost.energy, rel_tol=COST_TOLERANCE)
    return [*dict.fromkeys(faults), *([] if agrees else [f"it costs {cost:.2f}, not {plan.cost.energy:.2f}"])]
