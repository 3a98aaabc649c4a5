"""The search for the freshest water."""

from pumpcore import Limits, PumpSetup, Scenario, Service
from pumpcore.search.runtime.context import Search
from pumpcore.search.timetables.rules import pump_rules
from pumpcore.studies.tradeoff.fresh_end import FreshEnd, steady
from pumpcore.studies.tradeoff.worker_front import WorkerFront
from tests.networks import timetable, tiny_network
from tests.pump_rules import pump


def test_as_few_pumps_as_can_do_a_stations_hours_run_all_day():
    pumps = [pump(name) for name in "ABC"]
    found = steady(timetable(A=[(0, 2)], B=[(0, 20)], C=[(5, 10)]), pumps)
    assert found == timetable(A=[], B=[(0, 24)], C=[(0, 24)])


def test_the_climb_finds_far_fresher_water_within_limits():
    """A pump that turns slowly all day supplies the town directly, and little is drawn from the tank."""
    scenario = Scenario(limits=Limits("physical", check_step=0), pumps={"P1": PumpSetup(speeds=(0.85, 1.0))})
    with Search(tiny_network(), scenario, budget=400) as search:
        front, start = WorkerFront(search, ("cost", "age"), Service(age_days=1)), timetable(P1=[(0, 4), (17, 24)])
        _, before = front.consider(search.score(start))
        FreshEnd(front, pump_rules(search)).climb(start)
    assert front.values[:, 1].min() < before / 2 and all(point.plan.holds for point in front.points)
