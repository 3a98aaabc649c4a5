import pytest

import pumpcore
from pumpcore import Limits, Run, Scenario, Schedule, TankLimits, call_level, switching_list
from pumpcore.clock import HOUR
from tests.networks import tiny_network


def plan_of(scenario=None, network=None):
    runs = (Run(1 * HOUR, 7 * HOUR), Run(14 * HOUR, 19 * HOUR))
    return pumpcore.evaluate(network or tiny_network(), scenario, Schedule({"P1": runs}))


def test_the_switching_list_gives_the_first_states_then_stops_before_starts():
    runs = {"P1": (Run(6 * HOUR, 9 * HOUR),), "P2": (Run(0, 2 * HOUR, 0.9), Run(2 * HOUR, 6 * HOUR))}
    plan = pumpcore.evaluate(tiny_network(pumps_plus="P2 R1 J1 HEAD C1"), None, Schedule(runs))
    assert [(switch.time // HOUR, switch.asset, switch.action) for switch in switching_list(plan)] == [
        (0, "P1", "Off"),
        (0, "P2", "On 90 %"),
        (2, "P2", "To 100 %"),
        (6, "P2", "Stop"),
        (6, "P1", "Start"),
        (9, "P1", "Stop"),
    ]


def test_a_bypass_is_switched_with_its_pump():
    bypass = "LINK B CLOSED IF NODE T1 BELOW 3.1\nLINK B OPEN IF NODE T1 ABOVE 4.5"
    plan = plan_of(network=tiny_network(pipes_plus="B J1 J2 900 100 120", controls_plus=bypass))
    assert [(s.asset, s.action) for s in switching_list(plan) if s.time == HOUR] == [
        ("P1", "Start"),
        ("B", "Close link"),
    ]


@pytest.mark.parametrize(
    ("floor", "expected"),
    [
        (1.0, 3 - 0.55),
        (2.6, 2.8),
    ],
)
def test_with_no_margin_the_call_level_leaves_time_to_act(floor, expected):
    plan = plan_of(Scenario(limits=Limits(tanks={"T1": TankLimits(floor)}, demand_margin=0)))
    assert call_level(plan, "T1", 0) == pytest.approx(expected)


def test_the_call_level_is_the_lowest_of_the_margins_days():
    network = tiny_network(tanks="T1 50 3 0.5 6 30 0")
    plan = plan_of(Scenario(limits=Limits(guards=False)), network)
    thirsty = plan_of(Scenario(demand_factor=1.1, limits=Limits(guards=False)), network)
    assert call_level(plan, "T1", 24 * HOUR) == pytest.approx(thirsty.day.levels[-1, 0], abs=0.02)
