"""What the planner does so that its plans can be used morning after morning."""

import pytest

import pumpcore as pc
from pumpcore.scenario import Horizon
from pumpcore.search.timetables.workload import Workload
from tests.networks import tiny_network

HOUR = 3600
RAGGED = pc.Tariff(tuple(pc.Band(h * HOUR, (0.1 if h < 16 else 0.3) + 0.0004 * (h % 4)) for h in range(24)))
"""Cheap until 16:00, with ripples that pay a little for many starts."""


def planned(network, scenario, evaluations=150, **more):
    return pc.optimize(network, scenario, stop=pc.EvaluationLimit(evaluations), seed=1, workers=1, **more)


@pytest.mark.parametrize("level", [0.8, 5.95])
def test_a_tank_is_steered_back_to_its_normal_level(level):
    plan = planned(tiny_network(), pc.Scenario(levels={"T1": level}), 80)
    assert plan.holds and plan.day.levels[-1, 0] == pytest.approx(3.0, abs=0.15) and not plan.missed_targets
    assert plan.margin.held == 0.1


def test_a_normal_level_that_is_out_of_reach_does_not_cost_the_plan():
    scenario = pc.Scenario(
        normal_levels={"T1": 5.5}, pumps={"P1": pc.PumpSetup(unavailable=(pc.Window(16 * HOUR, 0),))}
    )
    plan = planned(tiny_network(), scenario)
    assert plan.holds and 3.0 < plan.day.levels[-1, 0] < 5.0
    assert any("T1" in notice and "short of its 5.50 m target" in notice for notice in plan.notices)


def test_a_calm_plan_has_fewer_starts_for_at_most_one_per_cent():
    network = tiny_network()
    calm, cheapest = (planned(network, pc.Scenario(RAGGED, limits=pc.Limits(calm=own))) for own in (None, 0.0))
    assert calm.pumps["P1"].starts < cheapest.pumps["P1"].starts
    assert cheapest.cost.total < calm.cost.total < 1.011 * cheapest.cost.total
    from_cheapest = planned(network, pc.Scenario(RAGGED), start=cheapest.schedule)
    assert 0 < from_cheapest.calm.cost <= 0.01 * from_cheapest.cost.total
    assert from_cheapest.calm.cheapest_starts > from_cheapest.pumps["P1"].starts


def test_speeds_are_whole_per_cents():
    plan = planned(tiny_network(), pc.Scenario(pumps={"P1": pc.PumpSetup(speeds=(0.8, 1.1))}))
    speeds = [100 * run.speed for run in plan.schedule.runs["P1"]]
    assert plan.holds and set(speeds) != {100} and speeds == pytest.approx([round(speed) for speed in speeds])


def test_a_pump_that_has_just_stopped_gets_its_rest():
    plan = planned(tiny_network(), pc.Scenario(pumps={"P1": pc.PumpSetup(running=False, time_in_state=600)}), 80)
    assert plan.holds and plan.schedule.runs["P1"][0].start >= 50 * 60


def test_a_replan_changes_little():
    network = tiny_network(pumps_plus="P2 R1 J1 HEAD C1")
    morning = planned(network, pc.Scenario(RAGGED))
    scenario = pc.replan_from(morning, 2 * HOUR)
    again = planned(network, scenario, start=morning.schedule)
    assert again.holds and Workload.of(scenario, morning.schedule, Horizon(2 * HOUR))(again.schedule) <= 4


def test_the_planner_keeps_clear_of_a_typed_set_point():
    plan = planned(
        tiny_network(), pc.Scenario(pumps={"P1": pc.PumpSetup(set_points=(pc.SetPoint("start", "T1", 2.6),))})
    )
    assert [guard.value for guard in plan.guards if guard.typed] == [2.6] and plan.day.levels.min() > 2.6


def test_without_guards_the_margin_is_kept_as_a_reserve():
    network = tiny_network(tanks="T1 50 3 0.5 6 15 0")
    without, wanted = (pc.Scenario(limits=pc.Limits(guards=False, demand_margin=own)) for own in (0.0, 0.1))
    riding = planned(network, without)
    assert pc.evaluate(network, wanted, riding.schedule).margin.held < 0.1
    assert planned(network, wanted, 300).margin.held == 0.1


def test_only_the_default_allowance_for_calm_grows_with_the_pumps():
    assert [pc.Limits().calm_for(pumps) for pumps in (1, 5, 7, 60)] == pytest.approx([0.01, 0.01, 0.014, 0.02])
    assert (pc.Limits(calm=0.01).calm_for(60), pc.Limits("physical").calm_for(60)) == (0.01, 0)
