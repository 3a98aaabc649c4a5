import math

import pytest

import pumpcore
from pumpcore import Limits, NodeLimits, Run, Scenario, Schedule, TankLimits
from pumpcore.clock import HOUR
from pumpcore.evaluation.stress import Case, run_case, stress_cases
from tests.networks import tiny_network

AREA = math.pi * 10**2
STEADY = "J1 10 0\nJ2 12 20"
LATE = Schedule({"P1": (Run(12 * HOUR, 24 * HOUR),)})


def plan_with(schedule=LATE, floor=1.0, ceiling=None, nodes=NodeLimits(), levels=None, **sections):  # noqa: B008
    limits = Limits(tanks={"T1": TankLimits(floor, ceiling)}, all_nodes=nodes)
    scenario = Scenario(limits=limits, levels=levels or {})
    return pumpcore.evaluate(tiny_network(junctions=STEADY, **sections), scenario, schedule)


@pytest.mark.parametrize("schedule", [LATE, None], ids=["timetable", "own controls"])
def test_without_its_pump_a_tank_lasts_its_usable_volume_over_the_demand(schedule):
    outcome = run_case(plan_with(schedule), Case(failed_pump="P1"))
    assert outcome.floor.asset == "T1"
    assert outcome.floor.time == pytest.approx((3 - 1) * AREA / 0.020, abs=10)


@pytest.mark.parametrize("change", [0.1, -0.1])
def test_a_change_of_demand_changes_that_time_in_proportion(change):
    assert run_case(plan_with(), Case(change)).floor.time == pytest.approx(2 * AREA / 0.020 / (1 + change), abs=10)


def test_own_controls_go_on_reacting():
    outcome = run_case(plan_with(None), Case(0.1))
    assert (outcome.floor, outcome.pressure, outcome.top, outcome.halted) == (None, None, None, None)


def test_a_floor_at_the_very_bottom_is_reached_when_the_tank_runs_dry():
    outcome = run_case(plan_with(floor=0.5), Case(failed_pump="P1"))
    assert outcome.floor.time == pytest.approx(2.5 * AREA / 0.020, abs=10)


def test_a_tank_that_starts_under_its_floor_and_fills_has_not_fallen_to_it():
    plan = plan_with(Schedule({"P1": (Run(0, 14 * HOUR),)}), levels={"T1": 0.8})
    assert run_case(plan, Case(-0.1)).floor is None
    assert run_case(plan, Case(failed_pump="P1")).floor.time < 600


def test_low_pressure_is_reported_even_if_it_comes_before_any_floor():
    # J2 lies 38 m under the tank's bottom, and the pipe loses 0.2 m: 40 m is lost at a level of 2.2 m.
    outcome = run_case(plan_with(nodes=NodeLimits(40)), Case(failed_pump="P1"))
    assert outcome.pressure.asset == "J2"
    assert outcome.pressure.time == pytest.approx(0.8 * AREA / 0.020, abs=600)


def test_less_demand_takes_a_tank_over_a_ceiling_that_the_plan_keeps():
    early = Schedule({"P1": (Run(0, 4 * HOUR),)})
    plan = plan_with(early, ceiling=float(plan_with(early).day.levels.max()) + 0.01)
    assert 3 * HOUR < run_case(plan, Case(-0.1)).top.time < 4 * HOUR
    assert run_case(plan, Case(0.1)).top is None


def test_only_pumps_that_run_can_fail():
    plan = plan_with(Schedule({**LATE.runs, "P2": ()}), pumps_plus="P2 R1 J1 HEAD C1")
    assert stress_cases(plan) == (Case(0.1), Case(-0.1), Case(failed_pump="P1"))
