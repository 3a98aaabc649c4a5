import datetime
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

import pumpcore
from pumpcore import Band, EvaluationLimit, Limits, PumpLimits, PumpSetup, Scenario, Schedule, Tariff, Window
from pumpcore.clock import DAY, HOUR
from pumpcore.search.look_ahead import looking_ahead
from pumpcore.search.runtime.context import Search
from tests.networks import tiny_network

FRIDAY, SATURDAY, SUNDAY = (datetime.date(2022, 7, day) for day in (8, 9, 10))
CHEAP_WEEKEND = Tariff((Band(0, 0.2), Band(8 * HOUR, 0.3)), weekend=(Band(0, 0.05), Band(12 * HOUR, 0.08)))
ONE_START = Limits("physical", check_step=0, all_pumps=PumpLimits(max_starts=1))


def planned(scenario, evaluations=60, **more):
    return pumpcore.optimize(tiny_network(), scenario, stop=EvaluationLimit(evaluations), workers=1, **more)


def test_two_days_cost_no_more_than_the_best_of_all_coarse_timetables():
    scenario, edges = Scenario(CHEAP_WEEKEND, limits=ONE_START, date=FRIDAY, hours=48), np.arange(0, 49, 6) * HOUR
    with Search(tiny_network(), scenario) as search:
        tables = (
            Schedule.from_steps(["P1"], edges, np.array([on]), 0, 2 * DAY) for on in product((0.0, 1.0), repeat=8)
        )
        best = min(score.cost.total for score in map(search.score, tables) if score.holds)
    plan = planned(scenario)
    assert plan.holds and plan.cost.total <= best


@pytest.mark.parametrize("method", ["auto", "bda"])
def test_starts_and_outages_are_kept_day_by_day(method):
    outage = PumpSetup(unavailable=(Window(0, 6 * HOUR, SATURDAY),))
    scenario = Scenario(CHEAP_WEEKEND, limits=ONE_START, date=FRIDAY, hours=72, pumps={"P1": outage})
    runs = planned(scenario, method=method).schedule.runs["P1"]
    days = [run.start // DAY for run in runs if run.start]
    assert len(days) == len(set(days)) > 1
    assert not any(run.start < 30 * HOUR and run.stop > DAY for run in runs)


@pytest.mark.parametrize(("date", "hours", "sign"), [(FRIDAY, 24, -1), (SUNDAY, 25, 1)])
def test_looking_ahead_ends_low_before_a_cheap_day_and_full_before_an_expensive_one(date, hours, sign):
    back = pumpcore.ClockChange(SUNDAY, 3 * HOUR, -HOUR)
    plan = planned(Scenario(CHEAP_WEEKEND, date=date, look_ahead=True, clock_change=back))
    assert plan.day.levels[-1, 0] == pytest.approx(plan.bounds.end_level[0], abs=0.15)
    assert plan.holds and plan.schedule.length == hours * HOUR and plan.margin.held == 0.1 and not plan.missed_targets
    assert sign * (plan.day.levels[-1, 0] - 3) > 1
    assert not pumpcore.next_day(plan).ahead_levels


def test_time_owed_today_is_no_clash_with_an_outage_on_another_date():
    setup = PumpSetup(running=True, time_in_state=60, unavailable=(Window(date=SUNDAY),))
    with Search(tiny_network(), Scenario(date=FRIDAY, pumps={"P1": setup})) as search:
        assert search.obey(Schedule({"P1": ()})).runs["P1"][0].start == 0


def test_looking_ahead_needs_tomorrows_prices():
    today_only = replace(CHEAP_WEEKEND, weekend=(), date=FRIDAY)
    plan = planned(Scenario(today_only, date=FRIDAY, look_ahead=True, ahead_levels={"T1": 1.5}), 30)
    assert plan.bounds.end_level[0] == 3 and "prices are not known" in plan.notices[0]


def never_within_limits():
    """No plan can keep this pressure, so looking ahead gives nothing to go by."""
    limits = Limits(all_nodes=pumpcore.NodeLimits(min_pressure=500))
    return Scenario(CHEAP_WEEKEND, limits=limits, date=FRIDAY, look_ahead=True)


def test_ctrl_c_while_looking_ahead_starts_no_second_search():
    seen = []

    def interrupt(progress):
        seen.append(progress.evaluations)
        if progress.evaluations > 20 and not any(count > 20 for count in seen[:-1]):
            raise KeyboardInterrupt

    plan = planned(never_within_limits(), 100_000, on_progress=interrupt)
    assert seen == sorted(seen) and plan.schedule.length == DAY


def test_both_searches_of_looking_ahead_share_one_time_limit():
    limits = {}
    pumpcore.optimize(
        tiny_network(),
        never_within_limits(),
        stop=[pumpcore.TimeLimit(400), EvaluationLimit(20)],
        workers=1,
        on_progress=lambda progress: limits.setdefault(progress.time_limit),
    )
    first, second = limits
    assert first == pytest.approx(300, abs=1) and 300 < second < 400


def test_a_second_search_with_no_time_left_falls_back_on_the_longer_plans_first_part():
    def search(scenario, until):
        if scenario.hours == 24:
            raise pumpcore.Interrupted("Too soon.")
        return planned(replace(scenario, look_ahead=False), 20)

    plan = looking_ahead(tiny_network(), never_within_limits(), search, lambda: False)
    assert plan.schedule.length == DAY and "nothing to go by" in plan.notices[0]
