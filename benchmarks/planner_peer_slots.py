"""What an engineer would write first: pymoo's genetic algorithm on the time grid's slots, calling EpanetSimulator.

A gene is one pump's speed in one slot, and 0 is off. On a fine grid, random genes would start a pump dozens of times,
so the first population and the mutation work on whole stretches of the day.
"""

import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import wntr
from planner_peer import PumpChoices, Race
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.mutation import Mutation
from pymoo.core.problem import ElementwiseProblem
from pymoo.operators.crossover.pntx import TwoPointCrossover
from wntr.network.controls import Control, ControlAction, SimTimeCondition

import pumpcore
from pumpcore.arrays import Floats
from pumpcore.clock import DAY, HOUR

POPULATION = 50
LONGEST_CHANGE = 2 * HOUR
FAILED = 1e12, 1e6
"""The cost and the faults of a day that EPANET cannot finish."""


def any_speed(pump: PumpChoices, rng: np.random.Generator) -> float:
    return round(rng.uniform(pump.low, pump.high), 3)


class Repaint(Mutation):  # type: ignore[misc]
    """One pump is switched on or off for a stretch, or one of its switches is moved."""

    def __init__(self, race: Race, rng: np.random.Generator) -> None:
        super().__init__()
        self.pumps, self.rng, self.longest = race.pumps, rng, LONGEST_CHANGE // race.own.scenario.step

    def _do(self, _: Any, x: Floats, **__: Any) -> Floats:
        rng, changed = self.rng, x.reshape(len(x), len(self.pumps), -1).copy()
        for genes in changed:
            slots = genes[k := rng.integers(len(self.pumps))]
            length, edges = 1 + rng.integers(self.longest), np.flatnonzero(slots != np.roll(slots, 1))
            first = rng.choice(edges) - length * rng.integers(2) if len(edges) and rng.random() < 0.5 else None
            stretch = ((rng.integers(len(slots)) if first is None else first) + np.arange(length)) % len(slots)
            slots[stretch] = 0.0 if slots[stretch[0]] else any_speed(self.pumps[k], rng)
        return changed.reshape(x.shape)


class Slots(ElementwiseProblem):  # type: ignore[misc]
    def __init__(self, race: Race, folder: Path) -> None:
        self.race, self.network, self.bounds, step = race, race.own.network, race.own.bounds, race.own.scenario.step
        self.edges, self.prefix = np.arange(0, DAY + 1, step), str(folder / "run")
        super().__init__(n_var=DAY // step * len(race.pumps), n_ieq_constr=1, xl=0.0, xu=self.bounds.max_speed.max())
        (folder / "model.inp").write_bytes(race.bare_model())
        self.model = wntr.network.WaterNetworkModel(str(folder / "model.inp"))
        times = self.model.options.time
        times.duration, times.report_timestep, times.report_start = DAY, min(step, times.hydraulic_timestep), 0
        self.model.options.quality.parameter = "NONE"

    def random_genes(self, rng: np.random.Generator) -> Floats:
        genes = np.zeros((len(self.race.pumps), len(self.edges) - 1))
        for slots, pump in zip(genes, self.race.pumps, strict=True):
            for start, stop in np.sort(rng.integers(len(slots) + 1, size=2 * pump.starts)).reshape(-1, 2):
                slots[start:stop] = any_speed(pump, rng)
            slots[:] = np.roll(slots, rng.integers(len(slots)))
        return genes.ravel()

    def _evaluate(self, x: Floats, out: dict[str, float]) -> None:
        self.race.check_time()
        self.race.days += 1
        pumps, added = self.network.pump_ids, []
        schedule = pumpcore.Schedule.from_steps(
            pumps, self.edges, x.reshape(len(pumps), -1), self.race.own.schedule.start
        )
        for pump in pumps:
            for at, speed in schedule.switches(pump):
                action = ControlAction(self.model.get_link(pump), *(("base_speed", speed) if speed else ("status", 0)))
                added.append(f"plan {pump} {at}")
                self.model.add_control(added[-1], Control(SimTimeCondition(self.model, "=", at), action))
        try:
            out["F"], out["G"] = self._figures(wntr.sim.EpanetSimulator(self.model).run_sim(self.prefix), schedule)
        except (wntr.epanet.exceptions.EpanetException, IndexError, ValueError):
            out["F"], out["G"] = FAILED
        for name in added:
            self.model.remove_control(name)
        if out["G"] <= 0:
            self.race.found(out["F"], schedule)

    def _figures(self, results: wntr.sim.SimulationResults, schedule: pumpcore.Schedule) -> tuple[float, float]:
        network, bounds, pressure, own = self.network, self.bounds, results.node["pressure"], self.race.own.day
        times = pressure.index.to_numpy()
        flow, loss = (results.link[what][list(network.pump_ids)].to_numpy()[:-1] for what in ("flowrate", "headloss"))
        efficiency = [
            np.interp(q / schedule.speeds_at(pump.id, times[:-1]).clip(0.01), *np.transpose(pump.efficiency))
            for pump, q in zip(network.pumps, flow.T, strict=True)
        ]
        power = 9.81 * np.abs(flow * loss) / np.maximum(np.transpose(efficiency), 0.01)
        price = own.price[np.searchsorted(own.times, times[:-1], side="right") - 1]
        cost = float((power * price).sum(axis=1) @ np.diff(times)) / HOUR
        levels = pressure[list(network.tank_ids)].to_numpy()
        lowest = pressure[[network.nodes[k].id for k in bounds.nodes]].to_numpy().min(axis=0)
        short_spells = sum(
            stop - start < pump.min_run for pump in self.race.pumps for start, stop in schedule.periods(pump.id)
        )
        faults = (
            (bounds.end_level - levels[-1]).clip(0).sum(),
            (bounds.floor + 0.001 - levels[1:]).clip(0, 0.001).sum() * 100,
            (levels[1:] - bounds.ceiling).clip(0, 0.001).sum() * 100,
            (bounds.min_pressure - lowest).clip(0, 10).mean(),
            (np.array([schedule.starts(pump) for pump in network.pump_ids]) - bounds.max_starts).clip(0).sum(),
            short_spells,
        )
        return cost, float(sum(faults))


def search(race: Race) -> None:
    with tempfile.TemporaryDirectory() as folder:
        problem, rng = Slots(race, Path(folder)), np.random.default_rng(race.seed)
        first = np.array([problem.random_genes(rng) for _ in range(POPULATION)])
        race.run(problem, GA(POPULATION, first, crossover=TwoPointCrossover(), mutation=Repaint(race, rng)))
