"""A demand response in one plan: its check, what is said of the guards, and its end."""

from dataclasses import replace

import pytest

from pumpcore import Limits, Scenario, Shed, Window, evaluate, next_day, replan_from
from pumpcore.clock import HOUR
from pumpcore.reporting import cautions
from tests.networks import LIFT_KW, lift_network, timetable, tiny_network

EVENING = Window(17 * HOUR, 19 * HOUR)


def shedding(kw, window=EVENING, **limits):
    return Scenario(limits=Limits(shed=Shed(window, kw), **limits))


@pytest.mark.parametrize(
    ("runs", "kw", "broken_at"),
    [([(0, 17), (19, 24)], 0, None), ([(0, 24)], 31, None), ([(0, 17.5)], 30, 17), ([(18.5, 24)], 0, 18.5)],
)
def test_only_the_power_within_the_window_counts(runs, kw, broken_at):
    plan = evaluate(lift_network(), shedding(kw), timetable(P1=runs))
    found = [(v.time / HOUR, v.value) for v in plan.violations if v.kind == "shed"]
    assert found == ([] if broken_at is None else [(broken_at, pytest.approx(LIFT_KW, rel=1e-3))])


def test_a_shed_is_for_one_occasion():
    plan = evaluate(lift_network(), shedding(0), timetable(P1=[(0, 17)]))
    assert next_day(plan).limits.shed is None and replan_from(plan, 19 * HOUR).limits.shed is None
    assert next_day(plan, shedding(5)).limits.shed == Shed(EVENING, 5)  # entered since, so meant for the new day
    during = replan_from(plan, 18 * HOUR)
    later = evaluate(lift_network(), during, timetable(18, P1=[(1, 24)]))
    assert during.limits.shed and not any(v.kind == "shed" for v in later.violations)


@pytest.mark.parametrize(("hour", "said"), [(5, "The shed was kept"), (23, "the pumps may draw")])
def test_the_guards_are_not_held_back_and_the_plan_says_what_they_did(hour, said):
    """The tank is at its lowest late in the day, so that more demand then has a guard start the pump."""
    network, schedule = tiny_network(), timetable(P1=[(0, 4), (11, 17)])
    scenario = shedding(0, Window(hour * HOUR, (hour + 1) * HOUR))
    plan, usual = evaluate(network, scenario, schedule), evaluate(network, Scenario(), schedule)
    assert plan.holds and plan.guards and plan.guards == usual.guards
    assert said in plan.notices[0] and (plan.margin.shed_power > 0) == ("may draw" in said)
    assert "a guard may start a pump during the shed" in cautions(network, scenario)[1]
    assert len(cautions(network, replace(scenario, limits=replace(scenario.limits, guards=False)))) == 1
