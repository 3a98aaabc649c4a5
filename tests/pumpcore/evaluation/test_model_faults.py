"""A fault that the model has whatever its pumps do is told from one of the plan, or of today."""

from dataclasses import replace

import pytest

import pumpcore
from pumpcore import EvaluationLimit, Limits, NodeLimits, PumpSetup, Scenario, TankLimits, Window
from pumpcore.clock import HOUR
from pumpcore.evaluation import Case, accept_model_faults, run_case
from pumpcore.exchange import Project, SavedPlan, load_project, save_project
from pumpcore.exchange.plan_json import plan_json
from pumpcore.operations import next_day
from pumpcore.reporting import problems_of
from tests.networks import timetable, tiny_network


def hilltop(elevation=62, **sections):
    """The small town, with a house at this elevation. The tank's water stands at 50.5 to 56 m."""
    house = {"junctions_plus": f"High {elevation} 0.1", "pipes_plus": "L3 T1 High 100 100 120 0 Open"}
    return tiny_network(**house | sections)


def stranded():
    """The small town, with a second tank far above the pump's reach. It drains through a thin pipe in 5 hours."""
    return tiny_network(tanks_plus="T2 90 1 0 3 5 0", pipes_plus="L3 T2 J2 1000 40 120 0 Open")


def faults(plan):
    return [(fault.kind, fault.asset) for fault in plan.model_faults]


def broken(plan):
    return [(fault.kind, fault.asset) for fault in plan.violations if not fault.of_model]


def accepted(network, **today):
    return replace(accept_model_faults(pumpcore.evaluate(network)).scenario, **today)


def optimize(network, scenario=None):
    return pumpcore.optimize(network, scenario, stop=EvaluationLimit(80), workers=1)


@pytest.mark.parametrize(
    ("network", "fault", "cause"),
    [(hilltop(), ("min_pressure", "High"), "wrong elevation"), (stranded(), ("tank_dry", "T2"), "No pumping brings")],
    ids=["junction", "tank"],
)
def test_the_same_saving_is_found_before_and_after_acceptance(network, fault, cause):
    before = optimize(network)
    assert (before.status, faults(before), broken(before)) == ("infeasible", [fault], [])
    assert before.violations == before.model_faults
    assert [cause in problem.message for problem in problems_of(before)] == [True]
    after = optimize(network, accept_model_faults(before).scenario)
    assert (after.status, after.inp, faults(after)) == ("feasible", before.inp, [fault])
    assert after.cost.total < 0.9 * after.baseline.cost.total
    assert after.margin.held == 0.1
    assert "Apart from the model's faults" in after.margin.message
    assert {(guard.action, guard.asset) for guard in after.guards} == {("start", "T1"), ("stop", "T1")}
    stressed = run_case(after, Case(0.1))
    assert fault[1] not in [breach.asset for breach in (stressed.floor, stressed.pressure) if breach]
    assert [each["accepted"] for plan in (before, after) for each in plan_json(plan)["model_faults"]] == [False, True]


def test_a_timetable_may_not_deepen_an_accepted_fault():
    network, scenario = hilltop(), accepted(hilltop())
    own = pumpcore.evaluate(network, scenario)
    assert own.holds
    assert own.model_faults[0].value == pytest.approx(50 + own.day.levels.min() - 62 - 0.1, abs=0.01)
    lower = pumpcore.evaluate(network, scenario, timetable(P1=[(6, 16)]))
    assert broken(lower) == [("min_pressure", "High")]
    assert lower.violations[0].limit == own.model_faults[0].value


def test_a_fault_of_the_peak_is_not_excused_at_night():
    """The house loses its pressure in the evening, through friction, and would at night if the tank were low."""
    network = tiny_network(
        junctions_plus="High 52.5 3 evening",
        pipes_plus="L3 T1 High 500 60 120",
        patterns_plus="evening 0.1 0.1 0.1 0.1 1 0.1",
    )
    plan = pumpcore.evaluate(network, accepted(network), timetable(P1=[(6, 16)]))
    assert broken(plan) == [("min_pressure", "High")]
    assert plan.model_faults[0].value < plan.violations[0].value < 0
    assert plan.violations[0].time < 12 * HOUR


@pytest.mark.parametrize(
    "network",
    [
        tiny_network(controls="LINK P1 CLOSED AT TIME 0", tanks="T1 50 3 0.5 6 10 0"),
        hilltop(52.99, controls="LINK P1 CLOSED AT TIME 0\nLINK P1 OPEN AT TIME 3"),
    ],
    ids=["tank", "junction"],
)
def test_what_a_timetable_can_remove_is_no_model_fault(network):
    own = pumpcore.evaluate(network)
    assert {"tank_dry", "min_pressure"} & {kind for kind, _ in broken(own)}
    assert not own.model_faults
    assert not accept_model_faults(own).holds


def test_a_tank_that_only_a_booster_empties_is_no_model_fault():
    network = tiny_network(
        junctions_plus="J3 50 0",
        reservoirs_plus="R2 70",
        pumps_plus="P2 T1 J3 HEAD C2",
        curves_plus="C2 150 20",
        pipes_plus="L3 J3 R2 10 400 120",
    )
    own = pumpcore.evaluate(network)
    assert ("tank_dry", "T1") in broken(own)
    assert not own.model_faults


OUT = {"P1": PumpSetup(unavailable=(Window(),))}


@pytest.mark.parametrize(
    "today", [{"pumps": OUT}, {"demand_factor": 8.0}, {"levels": {"T1": 0.5}, "demand_factor": 4.0}], ids=str
)
def test_today_causes_no_model_fault(today):
    own = pumpcore.evaluate(tiny_network(), Scenario(**today))
    assert ("tank_dry", "T1") in broken(own)
    assert not own.model_faults


@pytest.mark.parametrize("today", [{"pumps": OUT}, {"demand_factor": 4.0}, {"levels": {"T1": 1.0}}], ids=str)
def test_today_does_not_widen_a_model_fault(today):
    network = hilltop()
    own = accept_model_faults(pumpcore.evaluate(network, accepted(network, **today)))
    assert own.model_faults == pumpcore.evaluate(network).model_faults
    assert ("min_pressure", "High") in broken(own)


def test_a_fault_that_a_fuller_tank_removes_is_not_excused_that_day():
    network = hilltop(53.2)
    assert faults(pumpcore.evaluate(network)) == [("min_pressure", "High")]
    fuller = pumpcore.evaluate(network, accepted(network, levels={"T1": 4.0}))
    assert (faults(fuller), broken(fuller)) == ([], [("min_pressure", "High")])


def test_a_limit_typed_for_the_asset_stands_and_one_for_all_is_for_the_others():
    own = pumpcore.evaluate(hilltop(), Scenario(limits=Limits(nodes={"High": NodeLimits(5.0)})))
    assert (faults(own), broken(own)) == ([], [("min_pressure", "High")])
    own = pumpcore.evaluate(hilltop(), Scenario(limits=Limits(all_nodes=NodeLimits(60.0))))
    assert (faults(own), broken(own)) == ([("min_pressure", "High")], [("min_pressure", "J2")])
    own = pumpcore.evaluate(stranded(), Scenario(limits=Limits(tanks={"T2": TankLimits(floor=0.5)})))
    assert (faults(own), broken(own)) == ([], [("tank_dry", "T2")])


def test_acceptance_ends_when_an_edit_worsens_the_fault_or_moves_it():
    scenario = accepted(hilltop())
    assert pumpcore.evaluate(hilltop(61), scenario).holds
    assert not pumpcore.evaluate(hilltop(63), scenario).holds
    assert not pumpcore.evaluate(stranded(), scenario).holds


def test_a_tank_that_never_fills_stays_accepted_on_the_next_day():
    network = stranded()
    tomorrow = next_day(pumpcore.evaluate(network, accepted(network)))
    assert tomorrow.levels["T2"] == pytest.approx(0, abs=1e-3)
    assert pumpcore.evaluate(network, tomorrow).holds


def test_a_junction_behind_a_closed_pipe_is_grouped_with_its_neighbours():
    network = tiny_network(
        junctions_plus="A 5 0.001\nB 5 0.001", pipes_plus="L3 J2 A 9 99 120 0 Closed\nL4 A B 9 99 120"
    )
    own = pumpcore.evaluate(network, Scenario(limits=Limits("physical")))
    assert faults(own) == [("min_pressure", "A"), ("min_pressure", "B")]
    (problem,) = problems_of(own)
    assert problem.message.startswith("Model fault: Junctions A, B are cut off from all supply, for up to 24 h")
    assert not broken(own)


def test_the_project_keeps_the_acceptance(tmp_path):
    network = hilltop()
    plan = accept_model_faults(pumpcore.evaluate(network))
    save_project(Project(network, plan.scenario, (SavedPlan.of(plan),)), tmp_path / "a.pumpplan")
    project = load_project(tmp_path / "a.pumpplan")
    assert project.scenario == plan.scenario
    assert project.plans[0].replay(project.network).holds


def test_the_reserve_of_a_tank_that_the_own_controls_empty_is_only_aimed_at():
    """The floor is 1.05 m. By 15:30 the town has taken 968 m³, or 3.08 m of the tank, and by 16:15 it is 3.30 m."""
    network = tiny_network(tanks="T1 50 3.87 0.5 6 20 0", controls="LINK P1 CLOSED AT TIME 0.1")
    dipping = pumpcore.evaluate(network, schedule=timetable(P1=[(15.5, 24)]))
    assert dipping.holds
    assert any("short of its 1.05 m reserve" in notice for notice in dipping.notices)
    assert broken(pumpcore.evaluate(network, schedule=timetable(P1=[(16.25, 24)]))) == [("tank_floor", "T1")]
    typed = Scenario(limits=Limits(all_tanks=TankLimits(floor=0.1)))
    assert broken(pumpcore.evaluate(network, typed, timetable(P1=[(15.5, 24)]))) == [("tank_floor", "T1")]
    assert optimize(network).day.levels.min() >= 1.05


def test_a_plan_may_not_live_on_water_that_faulty_tanks_make_up():
    """Two thimbles swing from empty to full at every step. EPANET makes up or loses whatever flows meanwhile."""
    network = tiny_network(
        tanks="T1 50 3 0.5 6 0.05 0\nT2 50 1 0.5 6 0.05 0", pipes_plus="L3 J2 T2 500 300 120", controls=None
    )
    scenario = accepted(network)
    assert {("tank_balance", "T1"), ("tank_dry", "T1")} <= set(faults(pumpcore.evaluate(network)))
    assert pumpcore.evaluate(network, scenario, timetable(P1=[(0, 24)])).holds
    resting = pumpcore.evaluate(network, scenario, timetable(P1=[(0, 4)]))
    assert "tank_balance" in {kind for kind, _ in broken(resting)}


@pytest.mark.parametrize(("elevation", "is_fault"), [(49.5, False), (49.9, True)])
def test_a_pressure_that_the_pumps_keep_only_at_the_start_of_a_step_is_the_models_fault(elevation, is_fault):
    """In the day's last hours the town draws more than the pump gives, and the tank falls to its lowest at midnight."""
    network = hilltop(elevation, tanks="T1 46 5.9 0.5 6 20 0", patterns="use 1 1 1 1 1 5.5\nprice 1")
    flat_out = pumpcore.evaluate(network, Scenario(), timetable(P1=[(0, 24)]))
    assert 46 + flat_out.day.levels[:-1].min() > elevation
    assert (("min_pressure", "High") in faults(flat_out)) == is_fault
