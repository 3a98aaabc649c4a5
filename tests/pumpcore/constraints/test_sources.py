"""The limits on a source. `lift_network` pumps exactly 50 L/s, which is 180 m³ an hour."""

from dataclasses import replace
from itertools import combinations

import pytest

import pumpcore as pc
from pumpcore import Band, Limits, PumpSetup, Scenario, ScenarioError, SourceLimits, Tariff
from pumpcore.evaluation.diagnosis.easing import relaxation
from tests.networks import LIFT_KW, lift_network, timetable, tiny_network
from tests.planning import planned

HOUR = 3600
TWO_PUMPS = {"pumps_plus": "P2 R1 J1 HEAD C1"}
CHEAP_SPELLS = Tariff(tuple(Band(h * HOUR, price) for h, price in ((0, 1), (2, 0.1), (5, 1), (12, 0.2), (16, 1))))


def limited(preset="physical", source="R1", tariff=CHEAP_SPELLS, **limits):
    return Scenario(tariff=tariff, limits=Limits(preset, sources={source: SourceLimits(**limits)}))


@pytest.mark.parametrize(
    ("limit", "kept", "broken", "message", "easing"),
    [
        ("max_volume", 541, 500, "gives 540 m³ in the 24 h from 00:00, above its 500 m³ limit", "Raise the maximum"),
        ("min_volume", 539, 600, "gives 540 m³ in the 24 h from 00:00, below its 600 m³ minimum", "Lower the minimum"),
        ("max_flow", 0.0501, 0.04, "gives 50.00 L/s at 03:00, above its 40.00 L/s limit", "Raise the maximum flow"),
        ("max_changes", 4, 3, "changes 4 times, the last at 10:00; its limit is 3", "Raise the changes"),
        ("max_ramp", 0.0501, 0.04, "changes by 50.00 L/s within an hour at ", "Raise the largest change"),
    ],
)
def test_each_limit_is_checked_and_eased(limit, kept, broken, message, easing):
    network, on = lift_network(), timetable(P1=[(3, 5), (9, 10)])
    assert pc.evaluate(network, limited(**{limit: kept}), on).holds
    plan = pc.evaluate(network, limited(**{limit: broken}), on)
    (fault,) = plan.violations
    assert (fault.asset_kind, fault.asset) == ("source", "R1") and message in fault.message
    eased = relaxation(plan)
    assert eased.changes[0].startswith(easing) and pc.evaluate(network, eased.scenario, on).holds


def test_changes_within_an_hour_add_up_and_switches_together_are_one():
    network, ramp = lift_network(**TWO_PUMPS), limited(max_ramp=0.06)
    assert pc.evaluate(network, ramp, timetable(P1=[(3, 8)], P2=[(4, 7)])).holds
    (fault,) = pc.evaluate(network, ramp, timetable(P1=[(3, 8)], P2=[(3.75, 7)])).violations
    assert (fault.time, fault.value) == (3.75 * HOUR, pytest.approx(0.1, rel=1e-3))
    assert not pc.evaluate(network, ramp, timetable(P1=[(0, 8), (23.5, 24)], P2=[(0.25, 7)])).holds
    assert pc.evaluate(network, limited(max_changes=2), timetable(P1=[(3, 8)], P2=[(3, 8)])).holds
    assert pc.evaluate(network, limited(max_changes=0), timetable(P1=[(0, 8)], P2=[(8, 24)])).holds


def test_a_switch_at_the_start_is_a_change_from_the_known_state():
    network, all_day = lift_network(), timetable(P1=[(0, 24)])
    for running in (True, False):
        scenario = replace(limited(max_changes=0), pumps={"P1": PumpSetup(running=running)})
        assert pc.evaluate(network, scenario, all_day).holds == running


def test_a_volume_holds_on_each_day_and_in_proportion_on_a_part_of_one():
    network, scenario = lift_network(), replace(limited(max_volume=730), hours=60)
    runs = (pc.Run(0, 4 * HOUR), pc.Run(24 * HOUR, 28 * HOUR), pc.Run(48 * HOUR, 50 * HOUR))
    assert pc.evaluate(network, scenario, pc.Schedule({"P1": runs}, 0, 60 * HOUR)).holds
    longer = pc.Schedule({"P1": (*runs[1:], pc.Run(52 * HOUR, 53 * HOUR))}, 0, 60 * HOUR)
    (fault,) = pc.evaluate(network, scenario, longer).violations
    assert "540 m³ in the 12 h from 00:00 on day 3, above its 365 m³ limit" in fault.message


def test_bad_limits_are_refused():
    with pytest.raises(ScenarioError, match="no reservoir 'T1'"):
        pc.evaluate(tiny_network(), limited(source="T1", max_volume=1))
    crossed = Limits(all_sources=SourceLimits(max_volume=5), sources={"R1": SourceLimits(min_volume=6)})
    with pytest.raises(ScenarioError, match="Source R1: The minimum volume is above the maximum"):
        pc.evaluate(tiny_network(), Scenario(limits=crossed))


def test_a_contract_is_met_in_the_cheapest_hours():
    """Five hours: the three at 0.1, and two at 0.2."""
    plan = planned(lift_network(), limited(min_volume=899), 30)
    assert plan.cost.total == pytest.approx(LIFT_KW * (3 * 0.1 + 2 * 0.2), rel=1e-3)


def test_a_licence_sends_the_rest_to_the_dearer_source():
    network = tiny_network(reservoirs_plus="R2 10", pumps_plus="P2 R2 J1 HEAD C1", tanks="T1 50 3 0.5 9 25 0")
    free = replace(limited(), source_costs={"R2": 0.5})
    assert planned(network, free, 30).day.sources["R2"] < 1
    plan = planned(network, replace(free, limits=limited(max_volume=1000).limits), 50)
    one_step = 0.06 * 300
    assert 1000 - one_step < plan.day.sources["R1"] <= 1000.01
    assert plan.day.supplied == pytest.approx(20 * 86.4, abs=2 * one_step)


def test_a_licence_comes_before_a_default_end_target():
    plan = planned(tiny_network(), limited("operating", tariff=Tariff(), max_volume=1500), 40)
    assert plan.day.supplied > 1470 and [miss.kind for miss in plan.missed_targets] == ["tank_end"]


def cheapest_by_brute_force(hours, allowed):
    """Two like pumps, each with one run of whole hours or none, and so many hours together."""
    prices = [1] * 2 + [0.1] * 3 + [1] * 7 + [0.2] * 4 + [1] * 8
    runs = [(0, 0), *combinations(range(25), 2)]
    return LIFT_KW * min(
        sum(prices[a:b]) + sum(prices[c:d])
        for (a, b), (c, d) in combinations(runs * 2, 2)
        if b - a + d - c == hours and allowed([(a <= h < b) + (c <= h < d) for h in range(24)])
    )


@pytest.mark.parametrize(
    ("limit", "evaluations", "allowed"),
    [
        ({"max_flow": 0.06}, 60, lambda on: max(on) <= 1),
        ({"max_changes": 2}, 200, lambda on: sum(on[h] != on[h - 1] for h in range(24)) <= 2),
        ({"max_ramp": 0.06}, 60, lambda on: all(abs(on[h] - on[h - 1]) <= 1 for h in range(24))),
    ],
    ids=["flow", "changes", "ramp"],
)
def test_the_planner_is_as_cheap_as_brute_force(limit, evaluations, allowed):
    best, free = cheapest_by_brute_force(8, allowed), LIFT_KW * (6 * 0.1 + 2 * 0.2)
    plan = planned(lift_network(**TWO_PUMPS), limited(min_volume=8 * 179.5, **limit), evaluations)
    assert free * 1.01 < plan.cost.total <= best * 1.001
