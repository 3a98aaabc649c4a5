"""The strongest peer: pymoo's genetic algorithm on time triggers, with EPANET's toolkit called directly.

A pump's genes are the times at which it is switched, so every timetable keeps the limit on starts. The model is opened
once, no timetable is simulated twice, and the own controls are in the first population.
"""

import math

import numpy as np
from planner_peer import Race
from planner_replay import checked_steps, terms_of
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.problem import Problem
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from stock_epanet import DAY, StockModel

import pumpcore
from pumpcore.arrays import Floats

POPULATION, OFFSPRING = 24, 16
CROSSOVER_INDEX, MUTATION_INDEX = 5, 10
"""Lower than pymoo's own, so that a switch can move by hours."""
GENES_MUTATED = 2
EXTRA_STEPS = 40
"""Beyond the regular steps and one for each gene. More mean that full tanks chatter, and the day is given up."""
CHECK_PATIENCE = 20
"""So many times more at the second step, where only its best timetables come."""
Switches = tuple[tuple[int, float], ...]


class Triggers(Problem):  # type: ignore[misc]
    """For each pump, genes from 0 to 1: whether it is on at first, two times for each start, and each run's speed."""

    def __init__(self, race: Race, model: StockModel) -> None:
        self.race, self.model, self.best = race, model, math.inf
        self.sizes = [1 + 2 * pump.starts + (pump.starts + 1) * (pump.low < pump.high) for pump in race.pumps]
        super().__init__(n_var=sum(self.sizes), n_ieq_constr=1, xl=0.0, xu=1.0)
        self.extra_steps = EXTRA_STEPS + self.n_var
        self.known: dict[tuple[Switches, ...], tuple[float, float]] = {}

    def own_controls(self) -> Floats:
        """Their longest runs, as far as there are starts for them."""
        genes, observed = [], self.race.own.observed
        for pump, size in zip(self.race.pumps, self.sizes, strict=True):
            runs = sorted(observed.periods(pump.id, joined=False), key=lambda run: run[0] - run[1])[: pump.starts]
            genes += [0.0, *(time / DAY for run in sorted(runs) for time in run)]
            genes += [1.0] * (size - 1 - 2 * len(runs))
        return np.array(genes)

    def _evaluate(self, x: Floats, out: dict[str, Floats]) -> None:
        out["F"], out["G"] = np.transpose([self._figures(self._decoded(genes)) for genes in x.tolist()])

    def _decoded(self, genes: list[float]) -> tuple[Switches, ...]:
        step, timetable = self.race.own.scenario.step, []
        for pump, size in zip(self.race.pumps, self.sizes, strict=True):
            own, genes = genes[:size], genes[size:]
            times = [0, *sorted(step * round(gene * DAY / step) for gene in own[1 : 1 + 2 * pump.starts])]
            speeds = [round(pump.low + gene * (pump.high - pump.low), 3) for gene in own[1 + 2 * pump.starts :]]
            switches: list[tuple[int, float]] = []
            for k, (start, stop) in enumerate(zip(times, [*times[1:], DAY], strict=True)):
                speed = (speeds[k // 2] if speeds else pump.high) * ((k % 2 == 0) == (own[0] > 0.5))
                long_enough = stop - start >= max(1, pump.min_run if speed else pump.min_rest)
                if long_enough and not (switches and switches[-1][1] == speed):
                    switches.append((start if switches else 0, speed))
            timetable.append(tuple(switches or [(0, 0.0)]))
        return tuple(timetable)

    def _figures(self, timetable: tuple[Switches, ...]) -> tuple[float, float]:
        """Like the planner, it checks at the second step only what would be its best so far."""
        self.race.check_time()
        if timetable not in self.known:
            switches = {pump.id: own for pump, own in zip(self.race.pumps, timetable, strict=True)}
            self.model.set_timetable(switches)
            cost, faults = -math.inf, 0.0
            for step in checked_steps(self.race.own.scenario):
                if not faults and cost < self.best:
                    day = self.model.day(step, self.extra_steps * (CHECK_PATIENCE if step else 1))
                    self.race.days += 1
                    cost, faults = cost if step else day.cost, sum(day.faults.values())
            self.known[timetable] = cost, faults
            if not faults and cost < self.best:
                self.best = cost
                self.race.found(cost, self._schedule(switches))
        return self.known[timetable]

    def _schedule(self, switches: dict[str, Switches]) -> pumpcore.Schedule:
        runs = {}
        for pump, own in switches.items():
            stops = [*(at for at, _ in own[1:]), DAY]
            runs[pump] = tuple(pumpcore.Run(at, stop, on) for (at, on), stop in zip(own, stops, strict=True) if on)
        return pumpcore.Schedule(runs, self.race.own.schedule.start)


def search(race: Race) -> None:
    with StockModel(race.bare_model(), terms_of(race.own)) as model:
        problem = Triggers(race, model)
        first = np.random.default_rng(race.seed).random((POPULATION, problem.n_var))
        first[0] = problem.own_controls()
        algorithm = GA(
            POPULATION,
            first,
            crossover=SBX(eta=CROSSOVER_INDEX),
            mutation=PM(prob=1.0, prob_var=GENES_MUTATED / problem.n_var, eta=MUTATION_INDEX),
            n_offsprings=OFFSPRING,
            eliminate_duplicates=False,
        )
        race.run(problem, algorithm)
