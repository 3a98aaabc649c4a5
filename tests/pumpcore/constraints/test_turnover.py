"""The tank of these tests holds 314.16 m³ to a metre, and its town draws a steady 20 L/s."""

import math
from dataclasses import replace

import pytest

import pumpcore as pc
from pumpcore import Band, Limits, Scenario, ScenarioError, TankLimits, Tariff
from pumpcore.evaluation.diagnosis.easing import relaxation
from tests.networks import timetable, tiny_network
from tests.planning import planned

HOUR = 3600
FALL_AN_HOUR = 0.020 * HOUR / (math.pi * 10**2)


def steady_town():
    return tiny_network(junctions="J1 10 0\nJ2 12 20")


def turning(turnover, **more):
    return Scenario(limits=Limits("physical", tanks={"T1": TankLimits(turnover=turnover, **more)}))


def test_the_turnover_is_the_highest_level_less_the_lowest():
    """The tank is highest when the pump stops for the last time, and then falls for ten hours."""
    network, on = steady_town(), timetable(P1=[(4, 6), (8, 10), (12, 14)])
    assert pc.evaluate(network, turning(2.2, end_level="free"), on).holds
    plan = pc.evaluate(network, turning(2.5, end_level="free"), on)
    (fault,) = plan.violations
    assert (fault.kind, fault.asset, fault.value) == ("tank_turnover", "T1", pytest.approx(10 * FALL_AN_HOUR, abs=1e-3))
    assert pc.evaluate(network, relaxation(plan).scenario, on).holds


def test_a_share_is_of_the_range_and_must_fit_between_the_limits():
    half = Scenario(limits=Limits(all_tanks=TankLimits(turnover=0.5)))
    (fault,) = (v for v in pc.evaluate(steady_town(), half).violations if v.kind == "tank_turnover")
    assert fault.limit == pytest.approx(2.75)
    with pytest.raises(ScenarioError, match=r"turnover of 3\.00 m is more than the 2\.50 m") as error:
        pc.evaluate(steady_town(), turning(3.0, floor=2.0, ceiling=4.5))
    assert error.value.field == ("limits", "tanks", "T1", "turnover")


@pytest.mark.parametrize("hours", [24, 48])
def test_the_planner_turns_the_tank_over_and_no_more(hours):
    """Power is cheap in every other two hours, so the cheapest plan hardly moves the tank."""
    tariff = Tariff(tuple(Band(h * HOUR, 1.0 if h % 4 else 0.1) for h in range(0, 24, 2)))
    free = replace(turning(None), tariff=tariff, hours=hours)
    asked = replace(free, limits=turning(2.5).limits)
    still, fresh = (planned(steady_town(), each, 40) for each in (free, asked))
    assert [fault.kind for fault in pc.evaluate(steady_town(), asked, still.schedule).violations] == ["tank_turnover"]
    first_day = fresh.day.levels[fresh.day.times <= 24 * HOUR]
    assert 2.5 - 2e-4 <= first_day.max() - first_day.min() < 2.65
