import numpy as np
import pytest

import pumpcore as pc
from pumpcore import Band, EvaluationLimit, PipeLimits, Scenario, ScenarioError, Tariff
from pumpcore.costs import billing
from pumpcore.costs.energy import Energy
from pumpcore.exchange.plan_json import plan_json
from tests.networks import LIFT_KW, lift_network, timetable, tiny_network

HOUR = 3600
FLAT = Tariff((Band(0, 0.1),))


def test_water_is_billed_by_the_volume_drawn_and_none_is_refunded():
    scenario = Scenario(tariff=FLAT, source_costs={"R1": 0.5, "R2": 9.0})
    plan = pc.evaluate(lift_network(), scenario, timetable(P1=[(3, 5)]))
    assert plan.cost.water == pytest.approx(0.5 * 360, rel=1e-3)
    assert plan.cost.total == pytest.approx(180 + 2 * 0.1 * LIFT_KW, rel=1e-3)
    written = plan_json(plan)
    assert written["cost"]["water"] == plan.cost.water
    assert {source: round(own["volume"]) for source, own in written["sources"].items()} == {"R1": 360, "R2": 0}


@pytest.mark.parametrize(("costs", "words"), [({"T1": 1.0}, "no reservoir 'T1'"), ({"R1": -1.0}, "from R1 must be")])
def test_an_impossible_price_is_refused(costs, words):
    with pytest.raises(ScenarioError, match=words):
        pc.evaluate(tiny_network(), Scenario(source_costs=costs))


@pytest.mark.parametrize("step", [300, HOUR])
@pytest.mark.parametrize(("price", "cheaper"), [(0.003, "R2"), (0.02, "R1")])
def test_the_planner_trades_the_price_of_water_against_energy(step, price, cheaper):
    """R2 lies 20 m higher, which saves 20 × 9.8 / 0.75 / 3600 = 0.073 kWh, or 0.0073 in money, for each m³."""
    network = tiny_network(
        tanks="T1 50 3 0.5 9 25 0",
        reservoirs_plus="R2 30",
        pumps_plus="P2 R2 J1 HEAD C2",
        curves_plus="C2 50 26",
        status="P2 Closed",
    )
    scenario = Scenario(tariff=FLAT, source_costs={"R2": price}, step=step)
    plan = pc.optimize(network, scenario, stop=EvaluationLimit(300), workers=1)
    assert plan.holds
    assert plan.day.sources[cheaper] > 0.85 * plan.day.supplied


def test_prices_of_water_and_velocity_limits_are_kept_in_the_project(tmp_path):
    limits = pc.Limits(all_pipes=PipeLimits(2.0), pipes={"L1": PipeLimits(1.5)})
    scenario = Scenario(source_costs={"R1": 0.25}, limits=limits)
    pc.save_project(pc.Project(tiny_network(), scenario), tmp_path / "town.pumpplan")
    assert pc.load_project(tmp_path / "town.pumpplan").scenario == scenario


def test_a_source_keeps_its_meter_when_another_term_of_the_bill_follows(monkeypatch):
    class Chemicals(Energy):
        name = "blocks"

    monkeypatch.setattr(billing, "COST_TERMS", (*billing.COST_TERMS, Chemicals))
    bill = billing.Billing(lift_network(), Scenario(tariff=FLAT, source_costs={"R1": 0.5, "R2": 9.0}))
    prices = bill.prices(np.full((1, 1), 0.1))[0]
    assert len(prices) == bill.meters == 4
    assert [prices[bill.meter_of(source)] for source in ("R1", "R2")] == [0.5, 9.0]
