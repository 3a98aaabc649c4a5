"""The set points under a timetable, judged by what stock EPANET does with the exported text."""

from dataclasses import replace

import numpy as np
import pytest

import pumpcore as pc
from pumpcore.epanet.readings import PRESSURE
from pumpcore.evaluation.cases import Case, ExportedModel
from tests.networks import timetable, tiny_network

HOUR = 3600
USUAL = timetable(P1=[(0, 5), (11, 13), (22, 24)])
UNGUARDED = pc.Limits(guards=False)


def replayed(plan, change):
    with ExportedModel(plan.network, plan.inp, [(PRESSURE, np.arange(2))], length=plan.horizon.length) as model:
        return model.run(Case(change, step=300))


def guards_of(plan):
    return {(guard.pump, guard.action, guard.asset): guard for guard in plan.guards}


def twin_pumps(**sections):
    return tiny_network(pumps_plus="P2 R1 J1 HEAD C1", controls=None, **sections)


def test_guards_are_found_without_controls_and_leave_the_planned_day_alone():
    network = tiny_network(controls=None)
    plan, bare = (pc.evaluate(network, pc.Scenario(limits=limits), USUAL) for limits in (pc.Limits(), UNGUARDED))
    guards = guards_of(plan)
    assert plan.holds and set(guards) == {("P1", "start", "T1"), ("P1", "stop", "T1")} and not bare.guards
    assert 0.5 < guards["P1", "start", "T1"].value < plan.day.levels.min()
    assert plan.day.levels.max() < guards["P1", "stop", "T1"].value < 6
    assert plan.cost.total == pytest.approx(bare.cost.total, rel=1e-9)


def test_a_guard_keeps_the_tank_from_running_dry_without_chatter():
    network = tiny_network()
    plan, bare = (pc.evaluate(network, pc.Scenario(limits=limits), USUAL) for limits in (pc.Limits(), UNGUARDED))
    assert replayed(bare, 0.8).levels.min() == pytest.approx(0.5, abs=1e-3)
    day = replayed(plan, 0.8)
    assert day.levels.min() > 1.0
    assert np.count_nonzero(np.diff(day.speeds[:, 0]) > 0) <= 2


def test_a_guard_stops_the_pump_before_the_tank_is_full():
    assert replayed(pc.evaluate(tiny_network(), schedule=USUAL), -0.9).levels.max() < 5.99


def test_the_pump_that_the_timetable_uses_is_called_before_the_standby():
    guards = guards_of(pc.evaluate(twin_pumps(), schedule=timetable(P1=[], P2=[(0, 5), (11, 13), (22, 24)])))
    assert guards["P1", "start", "T1"].value < guards["P2", "start", "T1"].value


def test_no_guard_runs_a_pump_during_its_outage():
    scenario = pc.Scenario(pumps={"P2": pc.PumpSetup(unavailable=(pc.Window(14 * HOUR, 20 * HOUR),))})
    day = replayed(pc.evaluate(twin_pumps(), scenario, timetable(P1=[(0, 5), (11, 13), (22, 24)], P2=[])), 2.5)
    times, running = day.times[:-1], day.speeds[:, 1] > 0
    assert running[times < 14 * HOUR].any() and not running[(times >= 14 * HOUR) & (times < 20 * HOUR)].any()


def test_guards_keep_to_a_stations_limit():
    schedule = timetable(P1=[(0, 8)], P2=[(22, 24)])
    limits = pc.Limits(stations=(pc.StationLimits("Works", ("P1", "P2"), max_running=1),))
    free, limited = (pc.evaluate(twin_pumps(), pc.Scenario(limits=own), schedule) for own in (pc.Limits(), limits))
    assert (replayed(free, 2.0).speeds > 0).sum(axis=1).max() == 2
    assert (replayed(limited, 2.0).speeds > 0).sum(axis=1).max() == 1


def test_a_guard_starts_a_pump_no_faster_than_it_may_run():
    scenario = pc.Scenario(pumps={"P1": pc.PumpSetup(speeds=(0.8, 0.97))})
    plan = pc.evaluate(tiny_network(), scenario, timetable(P1=[(0, 10, 0.95), (21, 24, 0.95)]))
    assert replayed(plan, 0.8).speeds.max() == pytest.approx(0.97)


def test_a_booster_stops_before_its_suction_tank_is_empty():
    network = tiny_network(
        junctions_plus="J3 45 0\nJ4 50 5",
        tanks_plus="T2 92 2 0.5 5 30 0",
        pipes_plus="L3 J3 J4 100 300 120\nL4 J4 T2 100 300 120",
        pumps_plus="P2 T1 J3 HEAD C2",
        curves_plus="C2 15 42",
    )
    scenario = pc.Scenario(pumps={"P1": pc.PumpSetup(unavailable=(pc.Window(12 * HOUR, 0),))})
    plan = pc.evaluate(network, scenario, timetable(P1=[(0, 12)], P2=[(2, 10), (14, 20)]))
    stop, day = guards_of(plan)["P2", "stop", "T1"], replayed(plan, 0.6)
    assert not stop.above and day.levels[:, 0].min() < stop.value
    assert not day.speeds[day.levels[:-1, 0] < stop.value - 0.01, 1].any()


def test_a_pump_with_no_tank_is_started_by_pressure():
    network = tiny_network(
        tanks=None,
        controls=None,
        coordinates=None,
        reservoirs="R1 10\nR2 45",
        pipes="L1 J1 J2 100 300 120\nL2 R2 J2 2500 200 120 0 CV",
    )
    plan, bare = (pc.evaluate(network, pc.Scenario(limits=own), timetable(P1=[])) for own in (pc.Limits(), UNGUARDED))
    assert guards_of(plan)["P1", "start", "J2"].asset_kind == "node"
    assert replayed(bare, 1.0).read(PRESSURE, np.array([1])).min() < 0
    assert replayed(plan, 1.0).read(PRESSURE, np.array([1])).min() > 0


@pytest.mark.parametrize(("typed", "used"), [(1.5, True), (4.0, False)])
def test_a_typed_set_point_is_used_unless_it_would_act_on_the_planned_day(typed, used):
    scenario = pc.Scenario(pumps={"P1": pc.PumpSetup(set_points=(pc.SetPoint("start", "T1", typed),))})
    plan = pc.evaluate(tiny_network(), scenario, USUAL)
    assert (guards_of(plan)["P1", "start", "T1"].value == typed) == used
    assert any("would act on the planned day" in notice for notice in plan.notices) != used


def test_planning_on_an_export_replaces_its_guards(tmp_path):
    scenario = pc.Scenario(pumps={"P1": pc.PumpSetup(unavailable=(pc.Window(14 * HOUR, 16 * HOUR),))})
    plan = pc.evaluate(tiny_network(), scenario, USUAL)
    assert b"RULE PumpPlanGuard1" in plan.inp
    pc.export(plan, tmp_path / "plan.inp")
    again = pc.evaluate(pc.load(tmp_path / "plan.inp"), replace(scenario, limits=UNGUARDED), USUAL)
    assert b"uard" not in again.inp and again.cost.total == pytest.approx(plan.cost.total)


def test_physical_limits_have_no_guards_and_no_margin():
    plan = pc.evaluate(tiny_network(), pc.Scenario(limits=pc.Limits("physical")), USUAL)
    assert (plan.guards, plan.margin) == ((), None)


def test_the_margin_is_replayed_and_stated():
    assert pc.evaluate(tiny_network(), schedule=USUAL).margin.message == "Supply is kept from 90 to 110 % of demand."
    bare = pc.evaluate(tiny_network(), pc.Scenario(limits=replace(UNGUARDED, demand_margin=0.8)), USUAL)
    held = bare.margin.held
    assert replayed(bare, held).levels.min() > 0.51 > replayed(bare, held + 0.2).levels.min()
    assert "tank T1 runs dry" in bare.margin.message


@pytest.mark.parametrize(("trials", "continues"), [(40, False), (24, True)])
def test_an_export_whose_solver_nearly_halts_is_told_to_go_on(trials, continues):
    plan = pc.evaluate(tiny_network(options_plus=f"Trials {trials}"), schedule=USUAL)
    assert plan.holds and (b"Unbalanced Continue" in plan.inp) == continues
