"""The planner steers by block rates. The best plans are worked out by hand, in hours of one pump.

The two pumps of `two_lifts` must run for 28.8 hours together. A kWh costs 0.10 before noon and 0.12 after.
"""

import pytest

from pumpcore import Band, Block, EvaluationLimit, Limits, Scenario, Tariff, Window, optimize
from pumpcore.clock import HOUR
from tests.networks import LIFT_KW, two_lifts

BANDS = (Band(0, 0.10), Band(12 * HOUR, 0.12))
MORNING, AFTERNOON = (Window(0, 12 * HOUR),), (Window(12 * HOUR, 24 * HOUR),)


@pytest.mark.parametrize(
    ("hours", "extra", "windows", "best"),
    [
        pytest.param(10, 0.1, MORNING, 10 * 0.10 + 18.8 * 0.12, id="the morning is cheap for ten hours only"),
        pytest.param(10, -0.06, AFTERNOON, 10 * 0.10 + 18.8 * 0.06, id="the afternoon is cheapest after ten hours"),
    ],
)
def test_the_plan_is_the_best_one_under_the_block(hours, extra, windows, best):
    tariff = Tariff(BANDS, blocks=(Block(hours * LIFT_KW, extra, windows),))
    scenario = Scenario(tariff, limits=Limits("physical", check_step=0))
    plan = optimize(two_lifts(), scenario, stop=EvaluationLimit(80), workers=1)
    assert plan.holds and plan.cost.total / LIFT_KW == pytest.approx(best, rel=0.01)
