"""Defaults that do not move with today's levels, a day with two ends, and a saving that pumping cannot raise."""

import numpy as np
import pytest

import pumpcore as pc
from tests.networks import timetable, tiny_network

HOUR = 3600
USUAL = timetable(P1=[(0, 5), (11, 13), (22, 24)])


def kinds(plan):
    return {violation.kind for violation in plan.violations}


@pytest.mark.parametrize("level", [0.7, 2.0, 5.0])
def test_default_limits_are_the_same_whatever_todays_level(level):
    usual, today = (pc.evaluate(tiny_network(), pc.Scenario(levels=own)).bounds for own in ({}, {"T1": level}))
    assert today.end_level == pytest.approx([3.0]) and today.floor == pytest.approx([0.5 + 0.1 * 5.5])
    assert today.ceiling == pytest.approx([0.5 + 0.97 * 5.5])
    assert today.min_pressure == pytest.approx(usual.min_pressure)


def test_the_normal_level_is_the_end_target_and_missing_it_is_no_fault():
    plan = pc.evaluate(tiny_network(), pc.Scenario(normal_levels={"T1": 4.5}), USUAL)
    assert plan.bounds.end_level == pytest.approx([4.5]) and plan.day.levels[-1, 0] < 4.4
    assert plan.holds and [miss.asset for miss in plan.missed_targets] == ["T1"]
    typed = pc.Limits(tanks={"T1": pc.TankLimits(end_level=4.5)})
    assert kinds(pc.evaluate(tiny_network(), pc.Scenario(limits=typed), USUAL)) == {"tank_end"}


def test_the_own_controls_are_not_faulted_for_their_end_level():
    own = pc.evaluate(tiny_network(tanks="T1 50 5.5 0.5 6 20 0"))
    assert own.day.levels[-1, 0] < 5 and own.holds


def test_a_tank_under_its_floor_must_be_brought_back_first():
    low = pc.Scenario(levels={"T1": 0.9})
    assert pc.evaluate(tiny_network(), low, timetable(P1=[(0, 10), (21, 24)])).holds
    assert kinds(pc.evaluate(tiny_network(), low, timetable(P1=[(2, 12), (21, 24)]))) == {"tank_floor"}


def test_the_first_and_last_runs_are_two_runs():
    schedule = timetable(P1=[(0, 1 / 6), (2, 8), (21, 24)])
    assert kinds(pc.evaluate(tiny_network(), schedule=schedule)) == {"min_run"}
    round_the_clock = pc.Limits("physical", all_pumps=pc.PumpLimits(min_run=HOUR))
    assert "min_run" not in kinds(pc.evaluate(tiny_network(), pc.Scenario(limits=round_the_clock), schedule))


@pytest.mark.parametrize(
    ("running", "minutes", "runs", "broken"),
    [
        (True, 55, [(0, 1 / 6), (3, 9), (20, 24)], set()),
        (True, 20, [(0, 1 / 6), (3, 9), (20, 24)], {"min_run"}),
        (False, 20, [(0, 5), (11, 13), (22, 24)], {"min_rest"}),
        (False, 90, [(0, 5), (11, 15), (23.75, 24)], set()),
        (True, 90, [(0, 3), (4, 7), (12, 13), (22, 24)], set()),
        (False, 90, [(0, 3), (4, 7), (12, 13), (22, 24)], {"max_starts"}),
    ],
)
def test_runs_rests_and_starts_count_from_the_real_state(running, minutes, runs, broken):
    scenario = pc.Scenario(pumps={"P1": pc.PumpSetup(running=running, time_in_state=60 * minutes)})
    assert kinds(pc.evaluate(tiny_network(), scenario, timetable(P1=runs))) == broken


def test_next_day_carries_the_time_in_state():
    setup = pc.next_day(pc.evaluate(tiny_network(), schedule=USUAL)).setup("P1")
    assert (setup.running, setup.time_in_state) == (True, 2 * HOUR)


@pytest.mark.parametrize("seed", range(4))
def test_pumping_more_never_raises_the_saving(seed):
    rng, network = np.random.default_rng(seed), tiny_network()
    scenario = pc.Scenario(limits=pc.Limits(guards=False, demand_margin=0))
    start, stop = rng.integers(4, 8) / 4, rng.integers(55, 59) / 4
    plans = [pc.evaluate(network, scenario, timetable(P1=[(start, 5), (11, stop + k / 4), (22, 24)])) for k in range(4)]
    assert (np.diff([plan.end_volume for plan in plans]) > 0).all()
    assert (np.diff([plan.saving.total for plan in plans]) < 0).all()


def test_a_plan_that_breaks_limits_states_no_saving():
    plan = pc.evaluate(tiny_network(), schedule=timetable(P1=[]))
    assert plan.cost.total < plan.baseline.cost.total and plan.saving is None
