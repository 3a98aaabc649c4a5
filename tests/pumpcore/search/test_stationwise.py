import pytest

from pumpcore import Limits, PumpLimits, PumpSetup, Scenario, Window
from pumpcore.clock import HOUR
from pumpcore.search.planner.problem.merit import judge
from pumpcore.search.planner.problem.mode import Mode
from pumpcore.search.planner.problem.stations import stations_of
from pumpcore.search.planner.strategy import strategy_for
from tests.networks import LIFT_KW, lift_network, timetable
from tests.planning import budget_of, problem_of

AN_HOUR = LIFT_KW * 0.1
"""What a pump costs at the price factor 1."""


def three_stations():
    """P1 and P2 lift from a well, and P3 from P1's tank. Each gives 50 L/s, so they need 8, 6 and 4 whole hours."""
    return lift_network(
        junctions="J1 10 8\nJ2 10 12\nJ3 10 8",
        reservoirs="R1 10",
        tanks="T1 55.5 0.5 0 1 150 0\nT2 55.5 0.5 0 1 150 0\nT3 101.5 0.5 0 1 150 0",
        pipes="L1 J1 T1 1 2000 140\nL2 J2 T2 1 2000 140\nL3 J3 T3 1 2000 140",
        pumps="P1 R1 J1 HEAD C1\nP2 R1 J2 HEAD C1\nP3 J1 J3 HEAD C1",
        patterns="price 1 1 4 4 4 2",
    )


def planned(scenario):
    """From a timetable that is off the grid, and dear."""
    with problem_of(three_stations(), scenario) as problem:
        loose = problem.search.obey(timetable(P1=[(8.2, 15.9)], P2=[(10.3, 16.1)], P3=[(12.4, 16.3)]))
        trial = judge(problem, loose, Mode(problem.filling.usual))
        trial = strategy_for(problem).onto_grid(problem, trial, budget_of(problem))
        assert problem.search.stages.totals.keys() >= {"round by station", "replan stations"}
        return trial


def hourly(limits=None, **pumps):
    return Scenario(step=HOUR, limits=Limits("physical", all_pumps=limits or PumpLimits()), pumps=pumps)


def test_a_booster_comes_before_the_station_that_supplies_it():
    with problem_of(three_stations(), hourly()) as problem:
        booster, *others = stations = stations_of(problem)
    assert [pump.id for pump in booster.pumps] == ["P3"]
    assert [station.pumps[0].id for station in booster.helpers(stations)] == ["P1"]
    assert not any(station.helpers(stations) for station in others)


def test_every_station_moves_into_the_cheap_hours():
    trial = planned(hourly())
    assert trial.penalty == 0
    assert trial.cost == pytest.approx((8 + 6 + 4) * AN_HOUR, rel=0.005)


@pytest.mark.parametrize(
    ("limits", "factors"),
    [
        (PumpLimits(), 5 * 1 + 1 * 2),  # 00:00 to 02:00, 05:00 to 08:00, and an hour of the evening
        (PumpLimits(max_starts=1), 2 * 1 + 4 * 2),  # around the clock, from 20:00 to 02:00
        (PumpLimits(min_run=2 * HOUR), 4 * 1 + 2 * 2),  # the evening's run takes an hour from the night's
    ],
)
def test_an_outage_and_the_rules_on_runs_are_kept(limits, factors):
    trial = planned(hourly(limits, P2=PumpSetup(unavailable=(Window(2 * HOUR, 5 * HOUR),))))
    assert trial.penalty == 0
    assert trial.cost == pytest.approx((8 + factors + 4) * AN_HOUR, rel=0.005)
