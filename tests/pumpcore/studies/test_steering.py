from dataclasses import replace

import numpy as np
import pytest

from pumpcore import Band, Block, DemandCharge, Run, Scenario, Schedule, Tariff, evaluate
from pumpcore.clock import DAY, HOUR, MINUTE
from pumpcore.search.timetables.small_changes import SmallChanges
from pumpcore.studies.tradeoff.variants import price_table, repriced
from tests.networks import tiny_network
from tests.pump_rules import pump


@pytest.mark.parametrize("step", [5 * MINUTE, 7 * MINUTE, HOUR])
def test_changes_stay_on_the_grid_and_within_each_pumps_speeds(step):
    speeds = {"A": (1.0, 1.0), "B": (0.8, 0.95)}
    changes = SmallChanges(np.random.default_rng(0), step, [pump(name, *own) for name, own in speeds.items()], DAY)
    schedule = other = Schedule({"A": (), "B": (Run(0, DAY, 0.9),)})
    seen = set()
    for count in range(1000):
        schedule, other = changes.neighbour(schedule) if count % 10 else changes.crossed(schedule, other), schedule
        seen.add(tuple(schedule.runs.items()))
        for name, (low, high) in speeds.items():
            for run in schedule.runs[name]:
                assert run.start % step == 0 and (run.stop % step == 0 or run.stop == DAY)
                assert low <= run.speed <= high
    assert len(seen) > 500


@pytest.mark.parametrize(
    "tariff",
    [
        Tariff(),
        Tariff((Band(0, 0.1), Band(7 * HOUR, 0.3)), (), (DemandCharge(2),)),
        Tariff((Band(0, 0.1),), blocks=(Block(10, 0.05),), kwh_so_far=20),
    ],
)
def test_doubling_every_price_and_charge_doubles_the_bill(tariff):
    network = tiny_network(energy_plus="Demand Charge 1.5")
    scenario = replace(Scenario(), tariff=tariff, start_cost=3)
    doubled = repriced(network, scenario, 2 * price_table(network, scenario), 2)
    assert evaluate(network, doubled).cost.total == pytest.approx(2 * evaluate(network, scenario).cost.total)
