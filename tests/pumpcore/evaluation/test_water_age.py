import math
from ctypes import byref, c_long

import pytest

import pumpcore
from pumpcore import Interrupted, Run, Schedule
from pumpcore.clock import DAY, HOUR
from pumpcore.epanet import codes
from pumpcore.epanet.project import Engine
from pumpcore.evaluation.water_age import ages_by_day
from tests.networks import tiny, tiny_network


def water_age(inp, days=7, **options):
    return list(ages_by_day(inp, days=days, **options))[-1]


def long_main(travel_hours, extra=""):
    """10 L/s through a pipe of 1 m bore."""
    length = 0.010 * travel_hours * HOUR / (math.pi / 4)
    sections = f"[JUNCTIONS]\nJ 0 10\n[RESERVOIRS]\nR 50\n[PIPES]\nL R J {length} 1000 120\n[OPTIONS]\nUnits LPS\n"
    return (sections + extra).encode()


def test_water_that_travels_for_more_than_a_day_gets_its_full_age():
    age = water_age(long_main(30))
    assert age.settled
    assert age.hours[:, 0] == pytest.approx(30, abs=0.1)
    assert (age.demand_mean, age.highest) == pytest.approx((30, 30), abs=0.1)


def test_ages_that_still_rise_are_not_called_settled():
    days = list(ages_by_day(long_main(100), days=2))
    assert [(age.days, age.settled) for age in days] == [(1, False), (2, False)]
    assert days[1].hours[:, 0] == pytest.approx(24 + days[1].times / HOUR, abs=0.1)


def test_a_chlorine_models_concentrations_are_not_taken_for_ages():
    chlorine = "Quality Chlorine mg/L\n[QUALITY]\nR 4\nJ 2\n[SOURCES]\nR CONCEN 3\n"
    assert water_age(long_main(5, chlorine)).demand_mean == pytest.approx(5, abs=0.1)


def test_ages_in_a_tank_are_those_of_one_long_run_in_epanet():
    plan = pumpcore.evaluate(tiny_network(), None, Schedule({"P1": (Run(0, 9 * HOUR),)}))
    with Engine.open(plan.inp) as project:
        project.call("setqualtype", codes.AGE, b"", b"", b"")
        project.set_time(codes.DURATION, 5 * DAY)
        project.set_time(codes.QUALITY_STEP, 300)
        for call in (("openH",), ("openQ",), ("initH", 0), ("initQ", 0)):
            project.call(*call)
        now, unused = c_long(), c_long()
        while now.value < 3 * DAY + 20 * HOUR:
            project.call("runH", byref(now))
            project.call("runQ", byref(unused))
            expected = project.reader("node", codes.QUALITY, range(4))()
            project.call("nextH", byref(unused))
            project.call("nextQ", byref(unused))
        project.call("closeQ")
    assert expected.max() > 24
    assert water_age(plan.inp, days=4).hours[20] == pytest.approx(expected, rel=0.002)


def test_every_hour_is_given_whatever_the_models_steps():
    text = tiny(times="Duration 0\nHydraulic Timestep 4:00\nPattern Timestep 4:00\nReport Timestep 8:00")
    assert water_age(text.encode(), days=1).hours.shape == (24, 4)


def test_the_simulation_can_be_cancelled():
    with pytest.raises(Interrupted):
        water_age(long_main(30), cancelled=lambda: True)
