"""Valves as decisions. A bulk supply fills a tank by gravity through V1, and a pump could do the same."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

import pumpcore as pc
from pumpcore import Band, EvaluationLimit, Limits, Scenario, ScenarioError, Tariff, ValveLimits, ValveSetup
from pumpcore.evaluation.cases import Case
from pumpcore.evaluation.stress import simulate_case
from pumpcore.exchange.plan_json import plan_json
from pumpcore.scenario import refitted, with_value
from tests.networks import BULK_SUPPLY, timetable, tiny_network
from tests.planning import planned

HOUR = 3600
PLANNED = Scenario(valves={"V1": ValveSetup()})
PHYSICAL = replace(PLANNED, limits=Limits("physical"))


def supplied(**sections):
    return tiny_network(**BULK_SUPPLY | sections)


def kinds(plan):
    return [fault.kind for fault in plan.violations]


def test_an_open_valve_keeps_its_setting_and_the_export_has_its_timetable():
    plan = pc.evaluate(supplied(), PHYSICAL, timetable(P1=[], V1=[(0, 6), (12, 18)]))
    assert plan.holds and plan.day.sources["R2"] == pytest.approx(12 * 3.6 * 40, rel=1e-3)
    text = plan.inp.decode()
    assert (
        "LINK V1 40 AT TIME 0" in text and "LINK V1 CLOSED AT CLOCKTIME 6" in text and "retired:LINK V1 40 IF" in text
    )
    assert [(step.time, str(step.action)) for step in pc.switching_list(plan) if step.asset == "V1"] == [
        (0, "Valve open"),
        (6 * HOUR, "Shut valve"),
        (12 * HOUR, "Open valve"),
        (18 * HOUR, "Shut valve"),
    ]


@pytest.mark.parametrize(
    ("valve", "status", "setting"),
    [("PRV 44", None, "44"), ("PRV 44", "V1 CLOSED", "44"), ("PRV 44", "V1 OPEN", "OPEN"), ("TCV 0", None, "OPEN")],
)
def test_opening_a_valve_does_not_take_its_regulation_away(valve, status, setting):
    network = supplied(pumps_plus=f"[VALVES]\nV1 J3 J2 300 {valve}", controls=None, status=status)
    assert f"LINK V1 {setting} AT TIME 0" in pc.evaluate(network, PHYSICAL, timetable(V1=[(0, 6)])).inp.decode()


def test_the_own_controls_show_what_the_valve_did():
    own = pc.evaluate(supplied(), PLANNED)
    hours = sum(run.stop - run.start for run in own.schedule.runs["V1"]) / HOUR
    assert 0 < hours < 24 and own.day.sources["R2"] == pytest.approx(hours * 3.6 * 40, rel=1e-3)


def test_a_valve_is_set_within_its_range_and_operated_only_so_often():
    scenario = Scenario(valves={"V1": ValveSetup((0.010, 0.050))}, limits=Limits("physical", all_valves=ValveLimits(2)))
    plan = pc.evaluate(supplied(), scenario, timetable(P1=[], V1=[(0, 12, 0.6), (12, 24, 0.21)]))
    assert plan.holds and plan.day.sources["R2"] == pytest.approx(12 * 3.6 * (30 + 10.5), rel=1e-3)
    assert [run["flow"] for run in plan_json(plan)["schedule"]["V1"]] == [30, 10.5]
    shut = pc.evaluate(supplied(), scenario, timetable(P1=[], V1=[(0, 6, 0.9), (6, 18, 0.4)]))
    assert sorted(str(fault.message) for fault in shut.violations) == [
        "Valve V1 is operated 3 times, the last at 18:00; its limit is 2.",
        "Valve V1 is set to 0.00 L/s at 18:00, outside its range of 10.00 L/s to 50.00 L/s.",
    ]


@pytest.mark.parametrize(
    ("scenario", "message"),
    [
        (Scenario(valves={"P1": ValveSetup()}), "no valve or pipe 'P1'"),
        (Scenario(valves={"L3": ValveSetup()}), "L3 has a check valve"),
        (Scenario(valves={"L1": ValveSetup((0, 1))}), "L1 is not a flow control valve"),
        (Scenario(limits=Limits(valves={"V1": ValveLimits(2)})), "V1 has a limit on operations, but it is not planned"),
        (Scenario(), "switches V1, which is not a planned valve"),
    ],
)
def test_what_cannot_be_planned_is_refused(scenario, message):
    with pytest.raises(ScenarioError, match=message):
        pc.evaluate(supplied(pipes_plus="L3 R2 J3 100 300 120 0 CV"), scenario, timetable(V1=[]))


def test_the_tank_has_guards_on_its_valve():
    plan = pc.evaluate(supplied(), PLANNED, timetable(P1=[], V1=[(0, 6), (12, 18.25)]))
    opens, shuts = (guard for guard in plan.guards if guard.pump == "V1")
    assert opens.message(plan.network).startswith("Open V1 when tank T1 falls to")
    assert opens.value < plan.day.levels.min() and plan.day.levels.max() < shuts.value < 6
    assert plan.margin.held == 0.1
    for change, extreme, guard in ((0.6, np.min, opens), (-0.8, np.max, shuts)):
        day = simulate_case(plan, Case(change, failed_pump="P1"), None)
        assert extreme(day.levels) == pytest.approx(guard.value, abs=0.25)
        assert day.levels.min() > 0.6 and day.levels.max() < 5.99


def test_no_guard_shuts_a_pipe_that_customers_depend_on():
    plan = pc.evaluate(
        tiny_network(), Scenario(valves={"L2": ValveSetup()}), timetable(P1=[(0, 5), (12, 17)], L2=[(0, 24)])
    )
    assert {guard.action for guard in plan.guards if guard.pump == "L2"} == {"start"}


def test_the_next_day_knows_the_valve_until_it_is_no_longer_planned(tmp_path):
    network = supplied()
    plan = pc.evaluate(network, PLANNED, timetable(P1=[], V1=[(0, 4), (16, 24)]))
    tomorrow = pc.next_day(plan)
    assert tomorrow.setup("V1").running
    assert pc.evaluate(network, tomorrow).observed.runs["V1"][0].start == 0
    pc.save_project(pc.Project(network, tomorrow, (pc.SavedPlan.of(plan),)), tmp_path / "valve.pumpplan")
    project = pc.load_project(tmp_path / "valve.pumpplan")
    assert project.scenario == tomorrow and project.plans[0].replay(project.network).inp == plan.inp
    dropped = with_value(tomorrow, ("valves", "V1"), None)
    assert "V1" not in dropped.pumps and "V1" not in pc.replan_from(plan, HOUR, dropped).pumps
    assert refitted(tomorrow, tiny_network()) == (dropped, ["V1"])


def test_the_planner_is_as_cheap_as_brute_force():
    """Bought water is cheaper than pumping by day. The valve has one opening, and the pump one run."""
    network, tariff = supplied(), Tariff((Band(0, 0.1), Band(4 * HOUR, 1.0)))
    limits = Limits("physical", 0, all_valves=ValveLimits(2), all_pumps=pc.PumpLimits(1))
    scenario = replace(PLANNED, tariff=tariff, source_costs={"R2": 0.05}, limits=limits, step=HOUR)
    spans = [(a, b) for a, b in combinations(range(25), 2) if 6 <= b - a <= 9 and a % 4 == 0]
    tried = (pc.evaluate(network, scenario, timetable(P1=[(0, run)], V1=[span])) for span in spans for run in (3, 4))
    best = min(plan.cost.total for plan in tried if plan.holds)
    plan = planned(network, scenario, 80)
    assert plan.cost.total <= best * 1.0001 and plan.schedule.runs["V1"]


def steady_works():
    scenario = Scenario(valves={"V1": ValveSetup((0.005, 0.050))}, limits=Limits(all_valves=ValveLimits(0)))
    return with_value(replace(scenario, source_costs={"R2": 0.001}), ("pumps", "P1", "unavailable"), (pc.Window(),))


def test_a_works_that_may_not_change_gives_the_mean_demand():
    (run,) = planned(supplied(), steady_works(), 100).schedule.runs["V1"]
    assert (run.start, run.stop, 50 * run.speed) == (0, 24 * HOUR, pytest.approx(20, abs=0.51))


def test_a_published_method_plans_a_valve_too():
    plan = pc.optimize(supplied(), steady_works(), method="bda", stop=EvaluationLimit(30), workers=1)
    assert [(run.start, run.stop) for run in plan.schedule.runs["V1"]] == [(0, 24 * HOUR)]
