import pytest

import pumpcore as pc
from pumpcore import EvaluationLimit, Limits, PumpSetup, Scenario, Window
from tests.networks import timetable, tiny_network
from tests.stock import audit

HOUR = 3600
PHYSICAL = Scenario(limits=Limits(preset="physical"))
BOOSTER = {"pumps_plus": "P2 J2 J3 HEAD C2", "curves_plus": "C2 25 20"}
FILLS = [(0, 8), (10, 16), (20, 24)]


def hill(required=25, **sections):
    """Without its booster, the hill gets about 17 m through a bypass."""
    return tiny_network(
        junctions_plus="J3 35 0\nJ4 35 20 use",
        pipes_plus="L4 J3 J4 300 200 120\nBY J2 J3 10 200 120 0 CV",
        options_plus=f"Demand Model PDA\nRequired Pressure {required}",
        **BOOSTER | sections,
    )


def leaky_hill():
    return tiny_network(
        junctions_plus="J3 35 0\nJ4 30 3 use\nHILL 65 0",
        pipes_plus="L4 J3 J4 300 200 120\nL5 J3 HILL 300 150 120",
        emitters="HILL 1.2",
        **BOOSTER | {"curves_plus": "C2 8 25"},
    )


def ridge(elevation=70):
    """A main over a ridge, with a booster and a bypass before it."""
    return tiny_network(
        junctions_plus=f"J3 12 0\nTOP {elevation} 0\nJ4 20 5 use",
        pipes_plus="L4 J3 TOP 300 200 120\nL5 TOP J4 300 200 120\nBY J2 J3 10 200 120 0 CV",
        **BOOSTER | {"curves_plus": "C2 8 20"},
    )


def faults(plan):
    return {fault.kind: fault for fault in plan.violations}


def optimized(network, scenario=None):
    plan = pc.optimize(network, scenario, stop=EvaluationLimit(150), workers=1)
    assert plan.holds and not plan.keeps_controls
    return plan


def test_undelivered_demand_breaks_a_limit_by_its_volume():
    network = hill()
    plan = pc.evaluate(network, Scenario(limits=Limits(preset="physical", check_step=0)), timetable(P1=FILLS, P2=[]))
    fault = faults(plan)["undelivered_demand"]
    assert (fault.asset, fault.limit) == ("J4", 0)
    assert fault.value == pytest.approx(audit(network.data).delivered - audit(plan.inp).delivered, abs=0.1)


def test_the_default_minimum_pressure_follows_the_required_pressure():
    assert pc.evaluate(hill()).bounds.min_pressure.tolist() == [25, 25]


def test_the_planner_serves_every_customer():
    assert audit(optimized(hill(), PHYSICAL).inp).delivered == pytest.approx(2 * 1728, abs=0.01)


def test_what_the_own_controls_leave_undelivered_is_told_and_is_the_most_that_a_plan_may_leave():
    network = hill(required=39)
    plan = optimized(network, PHYSICAL)
    assert any("leave" in notice and "undelivered, at J4" in notice for notice in plan.notices)
    assert audit(network.data).delivered - 0.01 <= audit(plan.inp).delivered < 2 * 1728 - 1


def test_pumps_that_are_out_of_service_excuse_no_undelivered_demand():
    out = Scenario(pumps={"P2": PumpSetup(unavailable=(Window(0, 24 * HOUR),))})
    assert "undelivered_demand" in faults(pc.evaluate(hill(), out))


def test_a_model_that_is_shipped_with_every_pump_off_excuses_none():
    assert "undelivered_demand" in faults(
        pc.evaluate(hill(status="P1 0\nP2 0", controls=None, tanks="T1 50 3 0 6 90 0"))
    )


def test_an_emitter_may_not_feed_its_zone():
    network = leaky_hill()
    fault = faults(pc.evaluate(network, PHYSICAL, timetable(P1=FILLS, P2=[])))["emitter_inflow"]
    assert (fault.asset, fault.value) == ("HILL", pytest.approx(259.2, abs=0.1))
    assert audit(optimized(network, PHYSICAL).inp).sucked_in == 0


def test_a_zone_of_emitters_alone_gets_a_notice_and_is_kept_up_by_a_minimum_pressure():
    network = tiny_network(junctions_plus="J3 35 0", emitters="J3 2", **BOOSTER)
    assert any(notice.startswith("Only emitters") and "J3" in notice for notice in pc.evaluate(network).notices)
    kept = Scenario(limits=Limits(preset="physical", nodes={"J3": pc.NodeLimits(min_pressure=25)}))
    plan = pc.evaluate(network, kept, timetable(P1=FILLS, P2=[]))
    assert faults(plan)["min_pressure"].asset == "J3"
    assert not any(notice.startswith("Only emitters") for notice in plan.notices)


def test_an_inflow_may_not_pass_a_stopped_pump():
    network = tiny_network(junctions_plus="W 10 -5", pumps_plus="P2 W J2 HEAD C2", curves_plus="C2 5 40")
    fault = faults(pc.evaluate(network, PHYSICAL, timetable(P1=[(0, 8)], P2=[(2, 24)])))["trapped_inflow"]
    assert (fault.asset, fault.value) == ("W", pytest.approx(36, abs=0.1))


def test_a_bulk_supply_is_kept_up():
    network = tiny_network(
        junctions_plus="J3 30 0\nJ4 30 0",
        reservoirs_plus="NEXT 60",
        pipes_plus="L4 J4 NEXT 100 200 120",
        valves="V J3 J4 200 FCV 5",
        **BOOSTER,
    )
    fault = faults(pc.evaluate(network, PHYSICAL, timetable(P1=FILLS, P2=[(2, 24)])))["bulk_supply"]
    assert (fault.asset, fault.value) == ("V", pytest.approx(36, abs=0.1))


def test_any_other_reservoir_that_takes_water_gets_a_notice():
    network = tiny_network(reservoirs_plus="LOW 45", pipes_plus="L4 J2 LOW 2000 100 120")
    assert any(notice.startswith("Reservoir LOW takes in") for notice in pc.evaluate(network).notices)


def test_customers_with_a_negative_demand_and_pattern_are_missed_by_no_warning_that_hides_another():
    network = tiny_network(
        junctions_plus="J3 30 -6 minus\nJ4 12 0\nJ5 12 4",
        patterns_plus="minus -1",
        pipes_plus="L4 J2 J4 100 200 120",
        valves="V J4 J5 200 PSV 60",
        **BOOSTER,
    )
    assert faults(pc.evaluate(network, PHYSICAL, timetable(P1=FILLS, P2=[])))["min_pressure"].asset == "J3"


def test_water_is_not_sucked_over_a_ridge():
    network = ridge()
    fault = faults(pc.evaluate(network, schedule=timetable(P1=[(0, 8), (12, 16)], P2=[])))["siphon"]
    assert (fault.asset, fault.limit) == ("TOP", -10)
    assert optimized(network).pumps["P2"].hours == 24


def test_a_summit_that_the_own_controls_pass_in_a_vacuum_is_no_fault_of_theirs():
    assert pc.evaluate(ridge(elevation=120)).holds
