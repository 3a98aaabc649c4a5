"""The study of a demand response, against a hand calculation.

Two like pumps each lift 50 L/s for LIFT_KW, whatever the level in a very wide tank. The town draws 60 L/s, so together
they must run for 28.8 hours. Power is cheapest in the 12 hours of the shed.
"""

import pytest

from pumpcore import Band, EvaluationLimit, Limits, Scenario, ScenarioError, Shed, Tariff, Window, study_shed
from pumpcore.clock import HOUR
from tests.networks import LIFT_KW, two_lifts

TARIFF = Tariff((Band(0, 0.2), Band(6 * HOUR, 0.1), Band(18 * HOUR, 0.2)))
NOON = Window(6 * HOUR, 18 * HOUR)


def studied(kw, **settings):
    scenario = Scenario(TARIFF, limits=Limits("physical", check_step=0, shed=Shed(NOON, kw)))
    return study_shed(two_lifts(), scenario, stop=EvaluationLimit(60), workers=1, **settings)


def test_the_cost_of_a_shed_and_the_most_that_can_be_shed():
    study = studied(45)
    assert study.usual.cost.total / LIFT_KW == pytest.approx(24 * 0.1 + 4.8 * 0.2, rel=0.01)
    assert study.extra_cost(study.asked) / LIFT_KW == pytest.approx(12 * 0.1, rel=0.02)
    # The other 12 hours have room for 24 of the 28.8, so one pump must run.
    assert study.relief(study.deepest) == pytest.approx(LIFT_KW, rel=0.01)
    assert study.deepest.holds and study.deepest.scenario.limits.shed.max_power == 31
    assert study.complete and study.as_json()["asked"]["plan"]["shed"]["peak_kw"] <= 45


def test_a_stop_keeps_what_there_is():
    updates = []
    study = studied(45, on_update=updates.append, cancel=lambda _: bool(updates))
    assert study.usual.holds and study.asked is None and not study.complete and len(study.rows) == 1


def test_ctrl_c_ends_the_whole_study_and_not_only_one_of_its_plans():
    pressed = []

    def press_once(progress):
        if progress.baseline and not pressed:
            pressed.append(True)
            raise KeyboardInterrupt

    study = studied(45, on_progress=press_once)
    assert study.asked is None and not study.complete


def test_there_must_be_a_shed():
    with pytest.raises(ScenarioError, match="no demand response"):
        study_shed(two_lifts(), Scenario())
