"""PumpPlan's own planner."""

from __future__ import annotations

import numpy as np

from ..clock import DAY
from ..evaluation.plan import Plan
from ..scenario.scenario import Scenario
from ..scenario.schedule import Run, Schedule
from .context import Search


def run(search: Search) -> None:
    step = search.scenario.step
    top = {pump: search.bounds.max_speed[search.network.pump_ids.index(pump)] for pump in search.pumps}
    times = np.append(np.arange(0, DAY, step), DAY)
    own = np.array([search.baseline.observed.speeds_at(pump, times[:-1]) for pump in search.pumps])
    seeds = [Schedule.from_steps(search.pumps, times, own, search.clock)]
    seeds.append(Schedule({pump: (Run(0, DAY, top[pump]),) for pump in search.pumps}, search.clock))
    best = min(map(search.score, seeds), key=lambda score: score.rank)
    idle = 0
    while idle < 1000 or search.spent() is not None:
        pump, start = search.pumps[search.rng.integers(len(top))], int(search.rng.choice(times[:-1]))
        stop = start + step * int(search.rng.integers(1, 2 + 7200 // step))
        trial = search.score(best.schedule.painted(pump, start, stop, top[pump] * search.rng.integers(2)))
        best, idle = (trial, 0) if trial.rank < best.rank else (best, idle + 1)


def plan_for(search: Search, scenario: Scenario, start: Schedule | None, evaluations: int) -> Plan:
    """A short run of the planner on a variant of the search's scenario, paid for from the search's budget."""

    class Variant(Search):
        def count(self) -> None:
            super().count()
            search.count()

        def pulse(self) -> None:
            search.pulse()

    search.count()
    with Variant(
        search.network, scenario, seed=int(search.rng.integers(2**31)), budget=evaluations, start=start
    ) as variant:
        return variant.run(run)
