import datetime

import numpy as np
import pytest

import pumpcore
from pumpcore import LockedRun, PumpSetup, Run, Scenario, ScenarioError, Schedule, Window, next_day, replan_from
from pumpcore.clock import HOUR
from tests.networks import tiny_network

MONDAY = datetime.date(2026, 3, 2)


@pytest.fixture(scope="module")
def plan():
    setup = PumpSetup(locked=(LockedRun(Window(HOUR, 7 * HOUR)),), unavailable=(Window(20 * HOUR, 21 * HOUR),))
    runs = (Run(1 * HOUR, 7 * HOUR), Run(14 * HOUR, 19 * HOUR))
    return pumpcore.evaluate(tiny_network(), Scenario(date=MONDAY, pumps={"P1": setup}), Schedule({"P1": runs}))


def test_the_next_day_begins_where_the_plan_ends_and_keeps_outages_but_not_locks(plan):
    tomorrow = next_day(plan)
    assert (tomorrow.date, tomorrow.start) == (datetime.date(2026, 3, 3), 0)
    assert tomorrow.levels == {"T1": pytest.approx(plan.day.levels[-1, 0])}
    assert tomorrow.pumps == {
        "P1": PumpSetup(unavailable=(Window(20 * HOUR, 21 * HOUR),), running=False, time_in_state=5 * HOUR)
    }


def test_a_replan_takes_what_was_measured_and_otherwise_what_the_plan_expects(plan):
    expected = replan_from(plan, 15 * HOUR)
    assert expected.levels["T1"] == pytest.approx(np.interp(15 * HOUR, plan.day.times, plan.day.levels[:, 0]))
    assert (expected.start, expected.setup("P1").running, expected.setup("P1").starts_used) == (15 * HOUR, True, 2)
    measured = replan_from(plan, 15 * HOUR, levels={"T1": 2.0}, running={"P1": False})
    assert (measured.levels, measured.setup("P1").running, measured.setup("P1").starts_used) == ({"T1": 2.0}, False, 2)


def test_after_a_replan_the_next_day_still_begins_at_the_usual_hour(plan):
    later = pumpcore.evaluate(plan.network, replan_from(plan, 15 * HOUR), plan.schedule.starting_at(15 * HOUR))
    tomorrow = next_day(later)
    assert (tomorrow.date, tomorrow.start, tomorrow.setup("P1").starts_used) == (datetime.date(2026, 3, 3), 0, 0)


@pytest.mark.parametrize(
    ("measured", "words"),
    [
        ({"levels": {"T9": 2.0}}, "no tank 'T9'"),
        ({"levels": {"T1": 99.0}}, "outside its range"),
        ({"starts_used": {"P9": 1}}, "no pump 'P9'"),
    ],
)
def test_a_replan_refuses_readings_that_do_not_fit_the_model(plan, measured, words):
    with pytest.raises(ScenarioError, match=words):
        replan_from(plan, HOUR, **measured)
