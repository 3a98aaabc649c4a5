"""The planner on small towns whose best plans can be worked out by hand or by trying them all."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pumpplan.samples import SAMPLES

import pumpcore
from pumpcore import (
    Band,
    DemandCharge,
    EvaluationLimit,
    Limits,
    LockedRun,
    NodeLimits,
    PumpLimits,
    PumpSetup,
    Run,
    Scenario,
    Schedule,
    StationLimits,
    TankLimits,
    Tariff,
    Window,
)
from pumpcore.search.runtime.context import Search
from pumpcore.search.runtime.supervisor import run_search
from tests.networks import tiny_network
from tests.planning import SEEDS, searched
from tests.search_methods import impatient_planner

HOUR = 3600
CHEAP_NIGHT = Tariff((Band(0, 0.1), Band(12 * HOUR, 1.0)))
SHORT_NIGHT = Tariff((Band(0, 0.1), Band(6 * HOUR, 0.2)))
ROOMY_TANK = "T1 50 3 0.5 9 25 0"


@pytest.fixture(params=SEEDS)
def plan_of(request):
    def plan(network, scenario, budget=150, **more):
        search = searched(network, scenario, budget, seed=request.param, **more)
        return replace(search.best, estimate=search.estimate)

    return plan


def minutes_on(plan, start=0, stop=24):
    runs = [run for runs in plan.schedule.runs.values() for run in runs]
    return sum(max(0, min(run.stop, stop * HOUR) - max(run.start, start * HOUR)) for run in runs) / 60


@pytest.fixture(scope="module")
def town():
    return tiny_network(tanks=ROOMY_TANK)


@pytest.fixture(scope="module")
def two_pumps():
    return tiny_network(tanks=ROOMY_TANK, pumps_plus="P2 R1 J1 HEAD C1")


def test_all_pumping_goes_into_the_cheap_hours_and_no_water_is_left_over(plan_of, town):
    plan = plan_of(town, Scenario(tariff=CHEAP_NIGHT))
    assert plan.holds
    assert minutes_on(plan, 12, 24) == 0
    assert plan.day.levels[-1, 0] >= 3 - 2e-4 and not plan.missed_targets
    start = plan.schedule.runs["P1"][0].start
    one_step_less = plan.schedule.painted("P1", start, start + 300, 0.0)
    assert pumpcore.evaluate(town, plan.scenario, one_step_less).missed_targets
    assert plan.estimate == pytest.approx(plan.cost.total, rel=0.03)


def test_an_hourly_plan_is_as_cheap_as_the_best_of_all_with_one_start(plan_of):
    network = tiny_network()
    scenario = Scenario(step=HOUR, limits=Limits("physical", check_step=0, all_pumps=PumpLimits(max_starts=1)))
    idle = Schedule({"P1": ()})
    with Search(network, scenario) as search:
        for start, length in product(range(24), range(1, 24)):
            search.score(idle.painted("P1", start * HOUR, (start + length) * HOUR, 1.0))
    assert search.best.holds
    assert plan_of(network, scenario, 1500).cost.total == pytest.approx(search.best.cost.total)


def test_an_hourly_plan_holds_before_the_beam_search_could_have_ended(plan_of):
    network = pumpcore.load(SAMPLES["van-zyl"].path)
    plan = plan_of(network, Scenario(step=HOUR, limits=Limits("physical", check_step=0)), 60)
    assert plan.holds
    assert plan.cost.total < 0.9 * plan.baseline.cost.total


def test_a_variable_speed_pump_slows_down_when_the_price_is_flat(plan_of, town):
    flat = Scenario(tariff=Tariff((Band(0, 0.1),)))
    fixed, free = plan_of(town, flat), plan_of(town, replace(flat, pumps={"P1": PumpSetup(speeds=(0.8, 1.0))}))
    assert free.holds
    assert free.cost.total < 0.99 * fixed.cost.total
    assert max(run.speed for run in free.schedule.runs["P1"]) < 0.97
    assert len(free.schedule.runs["P1"]) <= 8


def test_a_demand_charge_keeps_two_pumps_from_running_together(plan_of, two_pumps):
    def most_at_once(plan):
        return (plan.day.speed > 0).sum(axis=1).max()

    charge = DemandCharge(rate=5.0)
    assert most_at_once(plan_of(two_pumps, Scenario(tariff=SHORT_NIGHT))) == 2
    assert most_at_once(plan_of(two_pumps, Scenario(tariff=replace(SHORT_NIGHT, demand_charges=(charge,))), 400)) == 1
    paid = replace(SHORT_NIGHT, demand_charges=(replace(charge, peak_so_far=100),))
    assert most_at_once(plan_of(two_pumps, Scenario(tariff=paid))) == 2


def test_a_dear_start_is_worth_some_dear_energy(plan_of, town):
    comb = Tariff(tuple(Band(h * HOUR, 0.1 if h % 8 else 0.12) for h in range(0, 24, 4)))
    assert plan_of(town, Scenario(tariff=comb)).pumps["P1"].starts == 3
    assert plan_of(town, Scenario(tariff=comb, start_cost=20), 300).pumps["P1"].starts == 1


def test_the_pump_runs_through_every_hour_with_a_negative_price(plan_of, town):
    plan = plan_of(town, Scenario(tariff=Tariff((Band(0, 0.1), Band(8 * HOUR, -0.05), Band(20 * HOUR, 0.1)))))
    assert plan.holds
    assert minutes_on(plan, 8, 20) == 12 * 60
    assert plan.cost.total < 0


@pytest.mark.parametrize("cap", [{"max_power": 40}, {"max_running": 1}])
def test_a_station_limit_holds_in_its_window_and_not_outside_it(plan_of, two_pumps, cap):
    station = StationLimits("Well", windows=(Window(0, 3 * HOUR),), **cap)
    plan = plan_of(two_pumps, Scenario(tariff=SHORT_NIGHT, limits=Limits(stations=(station,))))
    assert plan.holds
    assert minutes_on(plan, 0, 3) == 180
    assert minutes_on(plan, 3, 6) > 330


def test_outages_must_run_windows_and_locked_runs_are_planned_around(plan_of, town):
    setup = PumpSetup(
        unavailable=(Window(2 * HOUR, 3 * HOUR),),
        must_run=(Window(14 * HOUR, 15 * HOUR),),
        locked=(LockedRun(Window(20 * HOUR, 21 * HOUR)),),
    )
    plan = plan_of(town, Scenario(tariff=CHEAP_NIGHT, pumps={"P1": setup}))
    assert plan.holds
    assert (minutes_on(plan, 2, 3), minutes_on(plan, 14, 15), minutes_on(plan, 12, 24)) == (0, 60, 120)


def test_a_least_pressure_keeps_the_tank_up(plan_of, town):
    cheap_evening = Scenario(tariff=Tariff((Band(0, 1.0), Band(12 * HOUR, 0.1))))
    assert plan_of(town, cheap_evening).day.node_lowest[0] < 39.5
    plan = plan_of(town, replace(cheap_evening, limits=Limits(nodes={"J2": NodeLimits(40)})), 300)
    assert plan.holds
    assert 0 < minutes_on(plan, 0, 12) < 180


def test_a_network_with_no_tank_keeps_one_pump_on_all_day(plan_of):
    network = tiny_network(
        tanks=None, pipes="L1 J1 J2 500 300 120 0 Open", controls=None, coordinates=None, pumps_plus="P2 R1 J1 HEAD C1"
    )
    plan = plan_of(network, Scenario())
    assert plan.holds
    one_pump = pumpcore.evaluate(network, Scenario(), Schedule({"P1": (Run(0, 24 * HOUR),), "P2": ()}))
    assert plan.cost.total == pytest.approx(one_pump.cost.total, rel=0.005)


@pytest.mark.parametrize(
    ("limits", "words"),
    [
        (Limits(nodes={"J2": NodeLimits(80)}), "minimum pressure at J2"),
        (
            Limits(tanks={"T1": TankLimits(floor=2.9)}, stations=(StationLimits("Works", max_running=0),)),
            "floor of tank T1|Works",
        ),
        (Limits(all_pumps=PumpLimits(max_starts=0), tanks={"T1": TankLimits(ceiling=4)}), "pump P1|ceiling"),
    ],
)
def test_limits_that_cannot_be_met_come_with_a_relaxation_that_works(town, limits, words):
    plan = pumpcore.optimize(town, Scenario(limits=limits), stop=EvaluationLimit(150), workers=1)
    assert not plan.holds
    assert any(word in " ".join(plan.relaxation.changes) for word in words.split("|"))
    assert pumpcore.evaluate(town, plan.relaxation.scenario, plan.schedule).holds


def test_a_warm_start_is_the_first_plan(plan_of, town):
    yesterday = Schedule({"P1": (Run(0, 10 * HOUR),)})
    plan = plan_of(town, Scenario(tariff=CHEAP_NIGHT), 1, start=yesterday)
    assert plan.holds
    assert plan.schedule == yesterday


def test_the_same_seed_budget_and_workers_give_the_same_plan(two_pumps):
    first, second = (pumpcore.optimize(two_pumps, stop=EvaluationLimit(200), seed=7, workers=2) for _ in range(2))
    assert first.evaluations == 200
    assert first.inp == second.inp


def test_with_no_limit_it_ends_by_itself(town):
    plan = run_search(town, Scenario(), impatient_planner, workers=1)
    assert plan.holds and not plan.keeps_controls


def test_the_demo_town_saves_a_quarter_of_its_bill(plan_of, demo):
    plan = plan_of(demo, Scenario(), 150)
    assert plan.holds
    assert plan.saving.share > 0.25
    assert np.all([run.start % 300 == 0 for runs in plan.schedule.runs.values() for run in runs])


@pytest.mark.parametrize("step", [300, HOUR])
def test_with_free_end_levels_the_tank_is_drawn_down_to_the_least_stored_volume(plan_of, town, step):
    least = town.tanks[0].volume(2.0)
    limits = Limits(all_tanks=TankLimits(end_level="free"), min_end_volume=least)
    plan = plan_of(town, Scenario(tariff=CHEAP_NIGHT, limits=limits, step=step), 60 if step == 300 else 600)
    assert plan.holds
    assert least <= plan.end_volume < least + 0.06 * step
