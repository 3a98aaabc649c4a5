import math
from dataclasses import replace

import pytest

import pumpcore as pc
from pumpcore import Band, EvaluationLimit, Limits, PipeLimits, PumpSetup, Scenario, ScenarioError, Tariff
from pumpcore.evaluation.diagnosis.easing import relaxation
from pumpcore.exchange.plan_json import plan_json
from tests.networks import lift_network, timetable, tiny_network

HOUR = 3600
LIFT_VELOCITY = 0.050 / (math.pi * 0.25**2 / 4)
"""50 L/s in a pipe of 250 mm: 1.019 m/s."""


def limited(velocity, **more):
    return Scenario(limits=Limits(all_pipes=PipeLimits(velocity), **more))


@pytest.mark.parametrize("ends", ["J1 R2", "R2 J1"])
def test_the_velocity_is_the_flow_over_the_bore_in_either_direction(ends):
    network, on = lift_network(pipes=f"L1 {ends} 0.01 250 140"), timetable(P1=[(3, 4)])
    assert pc.evaluate(network, limited(1.02), on).holds
    plan = pc.evaluate(network, limited(1.0), on)
    (fault,) = plan.violations
    assert (fault.kind, fault.asset_kind, fault.asset, fault.time) == ("max_velocity", "pipe", "L1", 3 * HOUR)
    assert fault.value == pytest.approx(LIFT_VELOCITY, rel=1e-3)
    assert fault.message == "Pipe L1 flows at 1.02 m/s at 03:00, above its 1.00 m/s limit."
    eased = relaxation(plan)
    assert eased.changes == ("Raise the maximum velocity in L1 from 1.00 m/s to 1.02 m/s.",)
    assert pc.evaluate(network, eased.scenario, on).holds


def test_a_pipe_s_own_limit_comes_before_that_of_all():
    network, on = lift_network(pipes="L1 J1 R2 0.01 250 140"), timetable(P1=[(3, 5)])
    assert pc.evaluate(network, limited(0.5, pipes={"L1": PipeLimits(2.0)}), on).holds
    assert not pc.evaluate(network, limited(2.0, pipes={"L1": PipeLimits(0.5)}), on).holds


def test_a_us_model_reports_feet_a_second():
    network = lift_network(pipes="L1 J1 R2 0.01 2 140", options="Units GPM")
    (fault,) = plan_json(pc.evaluate(network, limited(0.3048), timetable(P1=[(3, 5)])))["violations"]
    assert (fault["unit"], fault["limit"]) == ("ft/s", pytest.approx(1.0))
    assert fault["value"] == pytest.approx(50 / 448.831 / (math.pi / 144), rel=1e-3)


def test_a_limit_for_what_is_no_pipe_is_refused():
    with pytest.raises(ScenarioError, match="no pipe 'P1'") as error:
        pc.evaluate(tiny_network(), Scenario(limits=Limits(pipes={"P1": PipeLimits(1.0)})))
    assert error.value.field == ("limits", "pipes", "P1")


@pytest.mark.parametrize("step", [300, HOUR])
def test_the_planner_keeps_two_pumps_from_overloading_their_main(step):
    network = tiny_network(tanks="T1 50 3 0.5 9 25 0", pumps_plus="P2 R1 J1 HEAD C1")
    free = Scenario(tariff=Tariff((Band(0, 0.1), Band(5 * HOUR, 1.0))), step=step)
    careful = replace(free, limits=limited(1.0).limits)
    fast, slow = (pc.optimize(network, each, stop=EvaluationLimit(300), workers=1) for each in (free, careful))
    assert [fault.kind for fault in pc.evaluate(network, careful, fast.schedule).violations][:1] == ["max_velocity"]
    assert slow.holds and not slow.keeps_controls
    assert (slow.day.speed > 0).sum(axis=1).max() == 1


def test_the_planner_slows_a_pump_to_the_limit():
    scenario = replace(
        limited(0.6), tariff=Tariff((Band(0, 0.1), Band(5 * HOUR, 1.0))), pumps={"P1": PumpSetup(speeds=(0.8, 1.0))}
    )
    plan = pc.optimize(tiny_network(tanks="T1 50 3 0.5 9 25 0"), scenario, stop=EvaluationLimit(200), workers=1)
    assert plan.holds
    assert 0.55 < plan.day.flow.max() / (math.pi * 0.3**2 / 4) <= 0.6001
