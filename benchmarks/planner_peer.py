"""What an engineer would write instead: pymoo's genetic algorithm on hourly bits, calling wntr's EpanetSimulator."""

import tempfile
import time
import warnings
from dataclasses import replace
from pathlib import Path

import numpy as np
import wntr
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.problem import ElementwiseProblem
from pymoo.operators.crossover.pntx import TwoPointCrossover
from pymoo.operators.mutation.bitflip import BitflipMutation
from pymoo.operators.sampling.rnd import BinaryRandomSampling
from pymoo.optimize import minimize
from wntr.network.controls import Control, ControlAction, SimTimeCondition

import pumpcore
from pumpcore.arrays import Floats
from pumpcore.evaluation.prepare import prepare
from pumpcore.evaluation.settling import SolverOptions

HOUR = 3600
EDGES = np.arange(25) * HOUR
POPULATION = 50


class OutOfTime(Exception):
    pass


class Day(ElementwiseProblem):  # type: ignore[misc]
    def __init__(self, own: pumpcore.Plan, folder: Path, seconds: float) -> None:
        self.network, self.bounds, self.clock = own.network, own.bounds, own.schedule.start
        super().__init__(n_var=24 * len(self.network.pumps), n_ieq_constr=1, xl=0, xu=1, vtype=bool)
        self.deadline, self.prefix = time.monotonic() + seconds, str(folder / "run")
        idle = pumpcore.Schedule(dict.fromkeys(self.network.pump_ids, ()), self.clock)
        (folder / "model.inp").write_bytes(
            prepare(own.network, own.scenario, idle, solver=SolverOptions(extra_trials=True), controls=False).data
        )
        self.model = wntr.network.WaterNetworkModel(str(folder / "model.inp"))
        times = self.model.options.time
        times.duration, times.report_timestep, times.report_start = 24 * HOUR, times.hydraulic_timestep, 0
        self.model.options.quality.parameter = "NONE"
        self.price = own.day.price[np.searchsorted(own.day.times, EDGES[:-1], side="right") - 1]
        self.sound: list[tuple[float, pumpcore.Schedule]] = []
        self.days = 0

    def _evaluate(self, x: Floats, out: dict[str, float]) -> None:
        if time.monotonic() > self.deadline:
            raise OutOfTime
        self.days += 1
        bits = x.reshape(-1, 24).astype(float)
        schedule = pumpcore.Schedule.from_steps(self.network.pump_ids, EDGES, bits, self.clock)
        added = []
        for pump in self.network.pumps:
            for at, speed in schedule.switches(pump.id):
                action = ControlAction(self.model.get_link(pump.id), "status", int(speed))
                added.append(f"plan {pump.id} {at}")
                self.model.add_control(added[-1], Control(SimTimeCondition(self.model, "=", at), action))
        try:
            out["F"], out["G"] = self._figures(wntr.sim.EpanetSimulator(self.model).run_sim(self.prefix), schedule)
        except (wntr.epanet.exceptions.EpanetException, IndexError, ValueError):
            out["F"], out["G"] = 1e12, 1e6
        for name in added:
            self.model.remove_control(name)
        if out["G"] <= 0:
            self.sound.append((out["F"], schedule))

    def _figures(self, results: wntr.sim.SimulationResults, schedule: pumpcore.Schedule) -> tuple[float, float]:
        network, bounds, pressure = self.network, self.bounds, results.node["pressure"]
        times = pressure.index.to_numpy()
        flow, loss = (results.link[what][list(network.pump_ids)].to_numpy()[:-1] for what in ("flowrate", "headloss"))
        efficiency = np.transpose(
            [np.interp(q, *np.transpose(p.efficiency)) for p, q in zip(network.pumps, flow.T, strict=True)]
        )
        power = 9.81 * np.abs(flow * loss) / np.maximum(efficiency, 0.01)
        cost = float((power * self.price[times[:-1] // HOUR]).sum(axis=1) @ np.diff(times)) / HOUR
        levels = pressure[list(network.tank_ids)].to_numpy()
        lowest = pressure[[network.nodes[k].id for k in bounds.nodes]].to_numpy().min(axis=0)
        faults = (
            (bounds.end_level - levels[-1]).clip(0).sum(),
            (bounds.floor + 0.001 - levels[1:]).clip(0, 0.001).sum() * 100,
            (bounds.min_pressure - lowest).clip(0, 10).mean(),
            (np.array([schedule.starts(pump) for pump in network.pump_ids]) - bounds.max_starts).clip(0).sum(),
        )
        return cost, float(sum(faults))


def run_peer(path: Path, scenario: pumpcore.Scenario, seconds: float, seed: int) -> tuple[float | None, int]:
    """The cheapest of its timetables that holds, and how many days it simulated.

    It is spared the check at a second step, and the time that it takes to load and to be judged.
    """
    warnings.simplefilter("ignore")
    network = pumpcore.load(path)
    scenario = replace(scenario, limits=replace(scenario.limits, check_step=0), pumps={})
    own = pumpcore.evaluate(network, scenario)
    with tempfile.TemporaryDirectory() as folder:
        day = Day(own, Path(folder), seconds)
        algorithm = GA(POPULATION, BinaryRandomSampling(), crossover=TwoPointCrossover(), mutation=BitflipMutation())
        try:
            minimize(day, algorithm, ("n_gen", 10**6), seed=seed)
        except OutOfTime:
            candidates = sorted(day.sound, key=lambda found: found[0])[:100]
    plans = (pumpcore.evaluate(network, scenario, schedule, baseline=own) for _, schedule in candidates)
    return min((plan.cost.total for plan in plans if plan.holds), default=None), day.days
