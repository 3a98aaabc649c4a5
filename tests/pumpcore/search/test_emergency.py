"""When supply cannot be kept, its first loss is put off for as long as possible."""

import math

import pytest

import pumpcore
from pumpcore import EvaluationLimit, PumpSetup, Scenario, Window
from pumpcore.clock import HOUR
from pumpcore.exchange.plan_json import plan_json
from pumpcore.reporting import problems_of
from tests.networks import tiny_network

LONGEST = math.pi * 10**2 * (2.5 + 0.3) / 0.030
"""Seconds: all the water in both tanks, over all the demand."""


def two_zones():
    """The town takes 20 L/s from 785 m³ in T1. A booster lifts water from there to T2, where 10 L/s take 94 m³."""
    houses = range(5)
    return tiny_network(
        junctions="J1 10 0\nJ2 12 0\nJ3 50 0\nJ4 60 10\n" + "\n".join(f"H{k} 12 4" for k in houses),
        tanks_plus="T2 80 0.8 0.5 6 20 0",
        pipes_plus="L3 J3 T2 50 300 120\nL4 T2 J4 50 300 120\n" + "\n".join(f"M{k} J2 H{k} 9 200 120" for k in houses),
        pumps_plus="P2 T1 J3 HEAD C2",
        curves_plus="C2 20 30",
        controls_plus="LINK P2 OPEN IF NODE T2 BELOW 1\nLINK P2 CLOSED IF NODE T2 ABOVE 3",
    )


def optimize(outage, evaluations):
    scenario = Scenario(pumps={"P1": PumpSetup(unavailable=(outage,))})
    return pumpcore.optimize(two_zones(), scenario, stop=EvaluationLimit(evaluations), workers=1)


def test_the_water_that_is_left_is_shared_so_that_both_zones_last_longest():
    plan = optimize(Window(), 400)
    assert plan.emergency.time == pytest.approx(LONGEST, rel=0.02)
    assert plan.baseline.emergency.time < 0.8 * LONGEST
    assert (plan.status, plan.model_faults) == ("infeasible", ())
    first = plan.emergency.message
    assert f"Tank {plan.emergency.tank} is the first to empty, at 08:0" in first
    assert first.endswith("Likely cause: pump P1 is out of service.")
    lead, *rest = problems_of(plan)
    assert lead.message == f"{first} Junctions affected: 6."
    assert not any("unction" in problem.message for problem in rest)
    assert sum(len(problem.violations) for problem in (lead, *rest)) == len(plan.violations)
    assert plan_json(plan)["emergency"]["message"] == first


def test_an_outage_of_half_a_day_is_an_emergency_although_the_own_controls_ignore_it():
    plan = optimize(Window(0, 12 * HOUR), 300)
    assert not plan.keeps_controls
    assert plan.emergency.time == pytest.approx(LONGEST, rel=0.03)
    assert plan.schedule.runs["P1"][0].start == 12 * HOUR


def test_an_outage_that_can_be_bridged_is_no_emergency():
    assert optimize(Window(0, 7 * HOUR), 100).emergency is None
