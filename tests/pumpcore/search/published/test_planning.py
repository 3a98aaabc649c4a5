"""The methods on networks, through the real engine."""

import json
import subprocess
import sys

import pytest

import pumpcore
from pumpcore.clock import DAY, HOUR, MINUTE
from pumpcore.scenario.limits import Limits, PumpLimits
from pumpcore.scenario.scenario import LockedRun, PumpSetup, Scenario
from pumpcore.scenario.schedule import Run, Schedule, Window
from pumpcore.search.published import FRONT_METHODS, METHODS
from pumpcore.search.published.task import Task
from pumpcore.search.runtime.context import Search
from pumpcore.search.runtime.stop import EvaluationLimit
from pumpcore.search.runtime.supervisor import run_search
from tests.networks import tiny_network

ALL = {**METHODS, **FRONT_METHODS}


def small(name):
    return {"memory" if name == "hsmo" else "population": 10}


def plan_by(name, network, scenario, budget=150, start=None, **options):
    stop, options = EvaluationLimit(budget), small(name) | options
    return run_search(network, scenario, ALL[name].run, stop=stop, start=start, workers=1, options=options)


@pytest.fixture(scope="module")
def town():
    """Its pump never runs of itself, so any timetable within limits beats its own controls."""
    return tiny_network(controls=None, status="P1 Closed")


@pytest.mark.parametrize("name", ALL)
def test_a_method_keeps_the_grid_the_starts_the_speeds_and_an_outage(name, town):
    setup = PumpSetup(speeds=(0.5, 1.1), unavailable=(Window(16 * HOUR, 20 * HOUR),))
    limits = Limits(all_pumps=PumpLimits(max_starts=2))
    plan = plan_by(name, town, Scenario(step=40 * MINUTE, limits=limits, pumps={"P1": setup}), 300)
    assert plan.holds, plan.violations
    assert plan.evaluations == 300
    assert 1 <= plan.schedule.starts("P1") <= 2
    for run in plan.schedule.runs["P1"]:
        assert run.start % (40 * MINUTE) == run.stop % (40 * MINUTE) == 0
        assert 0.5 <= run.speed <= 1.1
        assert run.stop <= 16 * HOUR or run.start >= 20 * HOUR


@pytest.mark.parametrize("name", ALL)
def test_the_same_seed_gives_the_same_plan(name, town):
    first, second = (plan_by(name, town, Scenario(), 40) for _ in range(2))
    assert first.schedule == second.schedule


@pytest.mark.parametrize("name", ["jpso", "gjpso"])
def test_a_swarm_can_be_held_to_exactly_so_many_starts(name, town):
    assert plan_by(name, town, Scenario(), starts=3, count="exactly").schedule.starts("P1") == 3


@pytest.mark.parametrize("name", ALL)
def test_with_every_pump_out_of_service_the_plan_is_all_off_and_does_not_hold(name, town):
    plan = plan_by(name, town, Scenario(pumps={"P1": PumpSetup(unavailable=(Window(),))}))
    assert (plan.schedule.runs, plan.holds, plan.evaluations) == ({"P1": ()}, False, 1)


def test_a_timetable_to_begin_from_is_kept_until_it_is_beaten(town):
    start = plan_by("hsmo", town, Scenario(), 300).schedule
    assert plan_by("bda", town, Scenario(), 5, start).schedule == start


def test_a_pump_too_slow_to_lift_water_is_switched_off(town):
    # At half speed its shut-off head is 46 × 4/3 / 4 = 15 m, and the tank is 43 m above the well.
    with Search(town, Scenario(pumps={"P1": PumpSetup(speeds=(0.5, 1))})) as search:
        score = Task(search, 60, 10).score(Schedule({"P1": (Run(0, 12 * HOUR), Run(12 * HOUR, DAY, 0.5))}))
    assert score.schedule.runs == {"P1": (Run(0, 12 * HOUR),)}
    assert search.evaluations == 2


@pytest.mark.parametrize("name", FRONT_METHODS)
def test_a_front_is_made_of_plans_within_limits_that_keep_a_locked_run(name, town):
    scenario = Scenario(pumps={"P1": PumpSetup(locked=(LockedRun(Window(HOUR, 2 * HOUR)),))})
    objectives, stop = ("cost", "pressure"), EvaluationLimit(300)
    front = pumpcore.tradeoff(town, scenario, objectives=objectives, method=name, stop=stop, options=small(name))
    assert len(front.plans) > 1
    for plan in front.plans:
        assert plan.holds
        assert any(run.start <= HOUR and run.stop >= 2 * HOUR for run in plan.schedule.runs["P1"])
    assert front.values[:, 0].tolist() == sorted({plan.cost.total for plan in front.plans})
    assert front.values[:, 1].tolist() == sorted(set(front.values[:, 1]), reverse=True)


def test_optimize_runs_the_method_that_is_named(town):
    scenario = Scenario(limits=Limits("physical"))
    plan = pumpcore.optimize(town, scenario, method="hsmo", stop=EvaluationLimit(150), options=small("hsmo"))
    assert (plan.method, plan.schedule) == ("hsmo", plan_by("hsmo", town, scenario).schedule)


@pytest.mark.parametrize("name", ALL)
def test_the_referee_accepts_each_methods_plan_for_van_zyl(name, shared, tmp_path):
    network = pumpcore.load(shared / "networks/bench/van_zyl.inp")
    # AEFA's field dies away after a fifth of any budget, so ten particles would barely move.
    size = {"budget": 1500, "population": 50} if name == "aefa" else {"budget": 400}
    plan = plan_by(name, network, Scenario(limits=Limits("physical", 0)), **size)
    pumpcore.export(plan, tmp_path / "plan.inp")
    command = [sys.executable, shared / "tools/referee.py", tmp_path / "plan.inp"]
    verdict = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
    assert plan.holds
    assert verdict["faults"] == []
    assert verdict["energy_cost"] == pytest.approx(plan.cost.energy, abs=0.01)
