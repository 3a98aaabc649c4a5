import math

import pytest

from pumpcore import Limits, NodeLimits, PumpLimits, PumpSetup, Scenario, TankLimits, evaluate
from tests.networks import timetable, tiny_network

LOW_BAND = "LINK P1 OPEN IF NODE T1 BELOW 0.9\nLINK P1 CLOSED IF NODE T1 ABOVE 4.5"
NARROW_BAND = "LINK P1 OPEN IF NODE T1 BELOW 3.1\nLINK P1 CLOSED IF NODE T1 ABOVE 3.4"
WEAK_PUMP = {"curves": "C1 12 46"}


def bounds(scenario=None, **sections):
    return evaluate(tiny_network(**sections), scenario).bounds


def test_the_operating_defaults():
    found = bounds()
    assert found.floor[0] == pytest.approx(0.5 + 0.1 * 5.5)
    assert (found.end_level[0], found.ceiling[0], found.min_pressure.tolist()) == (3, 0.5 + 0.97 * 5.5, [14])
    assert (found.max_starts[0], found.min_run[0], found.min_rest[0]) == (3, 3600, 3600)


def test_the_physical_defaults():
    found = bounds(Scenario(limits=Limits("physical")))
    assert (found.floor[0], found.end_level[0], found.min_pressure[0]) == (0.5, 3, 0)
    assert (found.max_starts[0], found.min_run[0], found.min_rest[0]) == (math.inf, 0, 0)


def test_a_tank_that_is_normally_low_has_its_floor_half_way_down():
    found = bounds(Scenario(normal_levels={"T1": 0.9}))
    assert (found.floor[0], found.end_level[0]) == pytest.approx((0.7, 0.9))


def test_the_floor_is_a_little_under_what_the_models_own_controls_reach():
    assert bounds(controls=LOW_BAND).floor[0] == pytest.approx(0.9 - 0.02 * 5.5, abs=1e-3)


def test_own_controls_that_empty_the_tank_do_not_lower_the_floor():
    assert bounds(controls="LINK P1 CLOSED AT TIME 0").floor[0] == pytest.approx(1.05)


@pytest.mark.parametrize(("elevation", "expected"), [(43, 9), (52.5, 0)])
def test_a_junction_with_poor_pressure_is_held_to_a_metre_less_than_it_gets_but_not_under_zero(elevation, expected):
    found = bounds(junctions=f"J1 10 0\nJ2 {elevation} 20 use")
    assert found.min_pressure[0] == pytest.approx(expected, abs=0.3 if expected else 0)


def test_a_pump_may_start_as_often_as_under_its_own_controls():
    plan = evaluate(tiny_network(controls=NARROW_BAND))
    assert plan.bounds.max_starts[0] >= plan.pumps["P1"].starts > 3
    assert plan.holds


def test_an_assets_own_limit_comes_before_the_one_for_all():
    limits = Limits(
        all_tanks=TankLimits(floor=0.2, ceiling=0.8),
        tanks={"T1": TankLimits(floor=2.0)},
        all_pumps=PumpLimits(max_starts=5, min_run=60),
        pumps={"P1": PumpLimits(max_starts=1)},
        all_nodes=NodeLimits(min_pressure=20),
        nodes={"J1": NodeLimits(max_pressure=90)},
    )
    found = bounds(Scenario(limits=limits))
    assert (found.floor[0], found.ceiling[0]) == pytest.approx((2.0, 0.5 + 0.8 * 5.5))
    assert (found.max_starts[0], found.min_run[0], found.min_rest[0]) == (1, 60, 3600)
    assert (found.min_pressure.tolist(), found.max_pressure.tolist()) == ([-math.inf, 20], [90, math.inf])


def test_a_tank_that_no_pumping_brings_back_gets_the_level_it_can_reach_and_a_notice():
    plan = evaluate(tiny_network(**WEAK_PUMP), schedule=timetable(P1=[(0, 24)]))
    assert plan.holds
    assert plan.bounds.floor[0] <= plan.bounds.end_level[0] <= plan.day.levels[-1, 0] < 2
    assert any(
        notice.startswith("No pumping brings tank T1 back to its normal level of 3.00 m") for notice in plan.notices
    )


@pytest.mark.parametrize("limits", [Limits(tanks={"T1": TankLimits(end_level=3.0)}), Limits("physical")])
def test_a_typed_or_physical_end_level_is_never_relaxed(limits):
    assert bounds(Scenario(limits=limits), **WEAK_PUMP).end_level[0] == 3


def test_a_tank_on_its_own_float_valve_need_only_end_where_that_valve_opens():
    network = tiny_network(
        junctions_plus="J3 0 2",
        tanks_plus="T2 20 2.9 0.5 5.5 10 0",
        pipes_plus="In J2 T2 300 80 120\nOut T2 J3 100 100 120",
        controls_plus="LINK In CLOSED IF NODE T2 ABOVE 3\nLINK In OPEN IF NODE T2 BELOW 1.5",
    )
    plan = evaluate(network)
    assert plan.bounds.end_level.tolist() == pytest.approx([3, 1.5 - 0.02 * 5])
    assert any(notice.startswith("Tank T2 fills under its own level controls") for notice in plan.notices)


def test_a_tank_that_fills_only_once_a_lower_one_is_full_keeps_its_end_level():
    found = bounds(
        controls="LINK P1 CLOSED AT TIME 0",
        tanks_plus="T2 10 3 0.5 6 20 0",
        pipes_plus="L3 J1 T2 3000 300 120 0 Open",
        reservoirs="R1 5",
        curves="C1 60 50",
    )
    assert found.end_level.tolist() == [3, 3]


@pytest.mark.parametrize(
    ("sections", "speeds"),
    [
        ({}, (1, 1)),
        ({"pumps": "P1 R1 J1 HEAD C1 SPEED 0.95", "controls": None}, (0.95, 0.95)),
        ({"pumps": "P1 R1 J1 HEAD C1 SPEED 0.95"}, (0.95, 1)),
        ({"controls_plus": "LINK P1 1.1 AT TIME 5"}, (1, 1.1)),
        ({"pumps": "P1 R1 J1 HEAD C1 PATTERN n", "patterns_plus": "n 0 0.9 1.2", "controls": None}, (0.9, 1.2)),
    ],
)
def test_a_pumps_speeds_are_those_that_the_model_uses(sections, speeds):
    found = bounds(**sections)
    assert (found.min_speed[0], found.max_speed[0]) == speeds
    assert bounds(Scenario(pumps={"P1": PumpSetup(speeds=(0.5, 0.6))}), **sections).max_speed[0] == 0.6


def test_a_tank_that_is_normally_full_need_only_end_nearly_full():
    plan = evaluate(
        tiny_network(), Scenario(normal_levels={"T1": 6.0}, limits=Limits(all_tanks=TankLimits(ceiling=1.0)))
    )
    assert plan.bounds.end_level[0] == pytest.approx(0.5 + 0.96 * 5.5)
    assert any(notice.startswith("Tank T1 is normally full") for notice in plan.notices)
    typed = Scenario(levels={"T1": 6.0}, limits=Limits(tanks={"T1": TankLimits(end_level=6.0)}))
    assert evaluate(tiny_network(), typed).bounds.end_level[0] == 6.0
