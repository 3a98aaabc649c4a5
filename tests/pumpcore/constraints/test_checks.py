"""The town draws 10 L/s until 08:00 and 1,728 m³ in all; its tank is 314.16 m² in area."""

import pytest

from pumpcore import (
    Limits,
    LockedRun,
    NodeLimits,
    PumpLimits,
    PumpSetup,
    Scenario,
    StationLimits,
    TankLimits,
    Window,
    evaluate,
)
from pumpcore.clock import HOUR, MINUTE
from pumpcore.evaluation.diagnosis.easing import relaxation
from tests import stock
from tests.networks import LIFT_KW, lift_network, timetable, tiny_network

SOUND = timetable(P1=[(8, 20)])
LOWEST = 3 - 288 / 314.159


@pytest.fixture(scope="module")
def town():
    return tiny_network()


@pytest.fixture(scope="module")
def twins():
    return lift_network(pumps_plus="P2 R1 J1 HEAD C1")


def only(plan):
    (violation,) = (each for each in plan.violations if not each.of_model)
    assert plan.status == "infeasible"
    return violation


def kinds(plan):
    return {violation.kind for violation in plan.violations}


def test_a_sound_timetable_holds(town):
    plan = evaluate(town, schedule=SOUND)
    assert (plan.status, plan.violations) == ("feasible", ())
    assert plan.day.levels.min() == pytest.approx(LOWEST, abs=1e-4)


def test_a_tank_under_its_floor_is_named_with_time_level_and_limit():
    network = tiny_network(times_plus="Start ClockTime 6 AM")
    scenario = Scenario(limits=Limits(tanks={"T1": TankLimits(floor=2.5)}))
    violation = only(evaluate(network, scenario, timetable(6, P1=[(8, 20)])))
    assert (violation.kind, violation.asset, violation.time) == ("tank_floor", "T1", 8 * HOUR)
    assert (violation.value, violation.limit) == (pytest.approx(LOWEST, abs=1e-4), 2.5)
    assert violation.message == "Tank T1 falls to 2.08 m at 14:00, below its 2.50 m limit."


def test_messages_are_in_the_models_own_units():
    network = tiny_network(options="Units GPM", tanks="T1 50 3 0.5 6 100 0", pipes="L1 J1 J2 9 8 99\nL2 J2 T1 9 8 99")
    limits = Limits(tanks={"T1": TankLimits(floor=4 * 0.3048)}, nodes={"J2": NodeLimits(20 * 0.3048 / 0.4333)})
    messages = " ".join(v.message for v in evaluate(network, Scenario(limits=limits)).violations)
    assert "below its 4.00 ft limit" in messages
    assert "below its 20.00 psi limit" in messages


LIMITS = {
    "tank_floor": Limits(all_tanks=TankLimits(floor=0.4)),
    "tank_ceiling": Limits(tanks={"T1": TankLimits(ceiling=3.5)}),
    "tank_end": Limits(tanks={"T1": TankLimits(end_level=5.0)}),
    "min_end_volume": Limits(min_end_volume=1600),
    "max_end_volume": Limits(max_end_volume=900),
    "min_pressure": Limits(all_nodes=NodeLimits(min_pressure=41)),
    "max_pressure": Limits(nodes={"J1": NodeLimits(max_pressure=44)}),
    "max_starts": Limits(all_pumps=PumpLimits(max_starts=0)),
    "min_run": Limits(pumps={"P1": PumpLimits(min_run=13 * HOUR)}),
    "min_rest": Limits(pumps={"P1": PumpLimits(min_rest=13 * HOUR)}),
    "max_running": Limits(stations=(StationLimits("Works", max_running=0),)),
    "max_power": Limits(stations=(StationLimits("Works", ("P1",), max_power=20),)),
}


@pytest.mark.parametrize("kind", LIMITS)
def test_each_limit_is_checked_and_its_relaxation_just_lets_the_plan_hold(town, kind):
    scenario = Scenario(limits=LIMITS[kind], pumps={"P1": PumpSetup(running=False, time_in_state=4 * HOUR)})
    plan = evaluate(town, scenario, SOUND)
    assert only(plan).kind == kind
    eased = relaxation(plan)
    assert len(eased.changes) == 1
    assert evaluate(town, eased.scenario, SOUND).holds


def test_a_relaxation_says_what_to_change(town):
    plan = evaluate(town, Scenario(limits=Limits(tanks={"T1": TankLimits(floor=2.5)})), SOUND)
    assert relaxation(plan).changes == ("Lower the floor of tank T1 from 2.50 m to 2.08 m.",)


def test_a_relaxation_of_many_junctions_names_a_few_and_eases_all():
    network = tiny_network(
        junctions_plus="\n".join(f"H{k} 12 0.01" for k in range(19)),
        pipes_plus="\n".join(f"S{k} J2 H{k} 10 100 120" for k in range(19)),
    )
    eased = relaxation(evaluate(network, Scenario(limits=LIMITS["min_pressure"]), SOUND))
    assert eased.changes[5:] == ("Ease the minimum pressure at 15 more junctions likewise.",)
    assert evaluate(network, eased.scenario, SOUND).holds


def test_no_relaxation_excuses_a_dry_tank(town):
    plan = evaluate(town, schedule=timetable(P1=[]))
    (dry,) = (violation for violation in plan.violations if violation.kind == "tank_dry")
    # 785.4 m³ above the minimum: 288 by 08:00, 403.2 more by 12:00, and the rest at 22 L/s.
    assert dry.time == pytest.approx(12 * HOUR + (785.398 - 288 - 403.2) / 0.022, abs=2)
    assert any(v.message.startswith("Junction J2 is cut off from all supply") for v in plan.violations)
    assert relaxation(plan) is None


def test_an_end_level_can_be_set_free(town):
    short = timetable(P1=[(8, 16)])
    assert only(evaluate(town, Scenario(limits=Limits("physical")), short)).kind == "tank_end"
    assert evaluate(town, Scenario(limits=Limits("physical", all_tanks=TankLimits(end_level="free"))), short).holds


def test_a_negative_pressure_is_a_fault_even_under_physical_limits():
    network = tiny_network(junctions="J1 10 0\nJ2 52.5 20 use")
    violation = only(evaluate(network, Scenario(limits=Limits("physical")), SOUND))
    assert (violation.kind, violation.limit) == ("min_pressure", 0)


def test_a_negative_pressure_is_seen_where_a_negative_pattern_makes_an_inflow_a_demand():
    network = tiny_network(junctions_plus="J3 70 -1 back", pipes_plus="L3 J2 J3 9 99 99", patterns_plus="back -1")
    assert only(evaluate(network, schedule=SOUND)).message.startswith("Junction J3 falls to -18.06 m")


def test_a_pressure_that_dips_between_the_models_steps_is_found_at_the_check_step():
    network = tiny_network(times="Duration 24\nHydraulic Timestep 4\nPattern Timestep 4\nReport Timestep 4")
    # J2 gets 40.5 m at 04:00 and is next looked at with the pump on; at 07:55 it gets 40.05 m.
    limits = {"nodes": {"J2": NodeLimits(min_pressure=40.2)}}
    assert evaluate(network, Scenario(limits=Limits(check_step=0, **limits)), SOUND).holds
    violation = only(evaluate(network, Scenario(limits=Limits(**limits)), SOUND))
    assert violation.time == 8 * HOUR - 5 * MINUTE
    assert violation.message.endswith("(at a 5 min step).")


@pytest.mark.parametrize(
    ("sections", "kind", "words"),
    [
        ({"reservoirs": "R1 10\nR2 80"}, "pump_curve", "lacks the head"),
        ({"reservoirs": "R1 10\nR2 5"}, "pump_curve", "beyond its curve's 100.00 L/s"),
        ({"status": "L1 Closed"}, "pump_no_flow", "passes no water"),
    ],
)
def test_a_pump_must_not_be_on_outside_its_curve_or_without_flow(sections, kind, words):
    violation = only(evaluate(lift_network(**sections), schedule=timetable(P1=[(2, 3)])))
    assert (violation.kind, violation.time) == (kind, 2 * HOUR)
    assert words in violation.message


def test_round_the_clock_a_run_over_the_end_of_the_day_is_one_start_and_one_run(twins):
    scenario = Scenario(limits=Limits("physical", all_pumps=PumpLimits(max_starts=1, min_run=HOUR)))
    assert evaluate(twins, scenario, timetable(P1=[(0, 0.5), (23.5, 24)])).holds
    assert kinds(evaluate(twins, scenario, timetable(P1=[(0, 0.5), (23, 23.5)]))) == {"max_starts", "min_run"}


def test_a_change_of_speed_is_no_start_but_must_stay_in_range(twins):
    schedule = timetable(P1=[(1, 2, 0.9), (2, 3, 1.0)])
    limits = Limits(all_pumps=PumpLimits(max_starts=1))
    assert evaluate(twins, Scenario(limits=limits, pumps={"P1": PumpSetup(speeds=(0.9, 1))}), schedule).holds
    assert only(evaluate(twins, Scenario(limits=limits), schedule)).kind == "pump_speed"


@pytest.mark.parametrize(
    ("setup", "kind", "hour"),
    [
        (PumpSetup(unavailable=(Window(23 * HOUR, 2 * HOUR),)), "unavailable", 1),
        (PumpSetup(must_run=(Window(2 * HOUR, 4 * HOUR),)), "must_run", 3),
        (PumpSetup(locked=(LockedRun(Window(5 * HOUR, 6 * HOUR)),)), "must_run", 5),
    ],
)
def test_outages_and_required_runs_are_checked(twins, setup, kind, hour):
    violation = only(evaluate(twins, Scenario(pumps={"P1": setup}), timetable(P1=[(1, 3)])))
    assert (violation.kind, violation.time) == (kind, hour * HOUR)


def test_a_pump_out_of_service_is_off_in_the_baseline_too(twins):
    plan = evaluate(twins, Scenario(pumps={"P2": PumpSetup(unavailable=(Window(),))}))
    assert (plan.holds, plan.pumps["P1"].hours, plan.pumps["P2"].hours) == (True, 24, 0)


def test_a_power_cap_applies_only_within_its_window(twins):
    station = StationLimits("Works", max_power=40, windows=(Window(16 * HOUR, 19 * HOUR),))
    scenario = Scenario(limits=Limits(stations=(station,)))
    assert evaluate(twins, scenario, timetable(P1=[(0, 24)], P2=[(0, 16)])).holds
    violation = only(evaluate(twins, scenario, timetable(P1=[(0, 24)], P2=[(0, 16.5)])))
    assert violation.value == pytest.approx(2 * LIFT_KW, rel=1e-3)


def test_water_drawn_from_an_empty_tank_is_never_accepted():
    """Two seconds of pumping each hour lift the tank off its floor, and EPANET then lets it supply the whole hour."""
    network = tiny_network(
        tanks="T1 50 0.5 0.5 6 5 0",
        curves="C1 4 46",
        junctions="J1 10 0\nJ2 12 20",
        pipes="L1 J1 T1 10 300 120\nL2 T1 J2 10 300 120",
    )
    blips = timetable(P1=[(hour, hour + 2 / HOUR) for hour in range(24)])
    plan = evaluate(network, Scenario(limits=Limits("physical", check_step=0)), blips)
    (made,) = (each for each in plan.violations if each.kind == "tank_balance" and not each.of_model)
    assert made.value == pytest.approx(1728, rel=0.01)
    assert "that it does not hold" in made.message


@pytest.mark.parametrize(
    "sections",
    [
        {"pumps": "P1 R1 T1 HEAD C1", "pipes_plus": "L3 R1 J1 9 99 99 0 Closed"},
        {"tanks": "T1 50 3 0.5 6 20 0 * YES"},
    ],
    ids=["straight from the reservoir", "overflow"],
)
def test_water_pumped_into_a_full_tank_is_never_accepted(sections):
    plan = evaluate(tiny_network(**sections), Scenario(limits=Limits("physical")), timetable(P1=[(0, 24)]))
    violation = only(plan)
    assert (violation.kind, "overflows" in violation.message) == ("tank_balance", True)
    lost = plan.pumps["P1"].volume - 1728 - (plan.end_volume - 3 * 314.159)
    assert violation.value == pytest.approx(lost, rel=0.02)


def test_a_pump_against_a_full_tanks_closed_pipe_is_never_accepted():
    network = tiny_network(pipes="L1 J1 T1 500 300 120\nL2 T1 J2 500 300 120")
    assert "pump_no_flow" in kinds(evaluate(network, Scenario(limits=Limits("physical")), timetable(P1=[(0, 24)])))


def test_solver_options_that_halt_a_sound_plan_are_changed_in_the_export_and_said():
    network = tiny_network(tanks="T1 50 3 0.5 6 60 0", options_plus="Trials 2\nUnbalanced Stop")
    assert stock.replay(network.data).times[-1] < 24 * HOUR
    plan = evaluate(network, schedule=timetable(P1=[(0, 12)]))
    assert plan.holds
    assert any("Unbalanced Continue 10" in notice for notice in plan.notices)
    assert stock.replay(plan.inp).cost == pytest.approx(plan.cost.total)


def test_a_solver_that_runs_out_of_trials_is_given_more_in_the_export():
    options = "Trials 1\nUnbalanced Continue 10"
    plan = evaluate(tiny_network(tanks="T1 50 3 0.5 6 60 0", options_plus=options), schedule=timetable(P1=[(0, 12)]))
    ample = evaluate(tiny_network(tanks="T1 50 3 0.5 6 60 0"), schedule=timetable(P1=[(0, 12)]))
    assert plan.holds
    assert any("'Trials 200' and 'CHECKFREQ 5'" in notice for notice in plan.notices)
    assert b"Trials 200" in plan.inp
    assert b"Trials" not in ample.inp
    assert stock.replay(plan.inp).cost == pytest.approx(ample.cost.total, rel=1e-4)


def test_a_run_that_stays_unbalanced_is_never_accepted():
    network = tiny_network(options_plus="Trials 1\nUnbalanced Stop\nFlowChange 1e-30\nHeadError 1e-30")
    assert "unbalanced" in kinds(evaluate(network, schedule=SOUND))


def test_a_run_that_halts_is_never_accepted_and_claims_no_saving():
    network = tiny_network(junctions_plus="X 0 1\nY 0 0", pipes_plus="LX X Y 10 100 100")
    plan = evaluate(network, schedule=SOUND)
    assert plan.violations[0].kind == "halted"
    assert plan.saving is None
