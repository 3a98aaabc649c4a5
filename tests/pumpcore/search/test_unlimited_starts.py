import pytest

import pumpcore
from pumpcore import Band, EvaluationLimit, Limits, Scenario, Tariff
from pumpcore.clock import MINUTE
from tests.networks import tiny_network


@pytest.mark.parametrize("step", [15 * MINUTE, 30 * MINUTE], ids=["descent", "beam"])
def test_with_no_limit_a_pump_starts_as_often_as_pays(step):
    """Power is cheap in sixteen half hours. The town needs fifteen of them, and a start costs nothing."""
    tariff = Tariff(tuple(Band(k * 30 * MINUTE, 1.0 if k % 3 else 0.01) for k in range(48)))
    town = tiny_network(junctions="J1 10 0\nJ2 12 17", controls=None)
    scenario = Scenario(tariff=tariff, limits=Limits("physical", 0), step=step)
    plan = pumpcore.optimize(town, scenario, stop=EvaluationLimit(300), workers=1)
    assert plan.holds
    assert plan.schedule.starts("P1") > 12
    assert plan.cost.total == pytest.approx(0.01 * plan.pumps["P1"].energy_kwh)
