"""Block rates on a pump that always draws LIFT_KW, so that every bill can be worked out by hand."""

import datetime
from dataclasses import replace

import pytest

from pumpcore import Band, Block, Meter, Scenario, ScenarioError, Tariff, Window, evaluate, next_day, replan_from
from pumpcore.clock import HOUR
from pumpcore.epanet.reader import read_network
from pumpcore.reporting import meter_bills
from tests.networks import LIFT_KW, lift_network, timetable

NETWORK = lift_network()
FLAT = (Band(0, 0.1),)
EVENING = (Window(16 * HOUR, 20 * HOUR),)
FRIDAY, LAST_OF_MONTH = datetime.date(2025, 3, 7), datetime.date(2025, 3, 31)


def all_day(*blocks, hours_so_far=0.0, billing_day=1, **today):
    """Blocks are given as (hours of pumping, extra, ...)."""
    blocks = tuple(Block(hours * LIFT_KW, *rest) for hours, *rest in blocks)
    tariff = Tariff(FLAT, blocks=blocks, kwh_so_far=hours_so_far * LIFT_KW, billing_day=billing_day)
    scenario = Scenario(tariff, **today)
    return evaluate(NETWORK, scenario, timetable((scenario.start or 0) / HOUR, P1=[(0, 24)]))


@pytest.mark.parametrize(
    ("blocks", "today", "in_prices", "changes"),
    [
        ([(200, 0.05)], {}, 0, 0),
        ([(50, 0.05)], {}, 24 * 0.05, 0),
        ([(110.5, 0.05)], {}, 0, 13.5 * 0.05),
        ([(50, 0.05), (104, 0.02), (120, -0.03)], {}, 24 * 0.05, 16 * -0.03 + 4 * -0.08),
        ([(118, 0.2, EVENING)], {}, 0, 2 * 0.2),
        ([(50, 0.01), (110, 0.2, EVENING)], {}, 24 * 0.01, 4 * 0.19),
        ([(50, 0.2, EVENING)], {}, 4 * 0.2, 0),
        ([(50, 0.2, (), "weekend")], {"date": FRIDAY, "start": 7 * HOUR}, 7 * 0.2, 0),
        ([(120, 0.2, (), "weekend")], {"date": FRIDAY, "start": 7 * HOUR}, 0, 4 * 0.2),
        ([(5, 0.05)], {"date": LAST_OF_MONTH, "start": 7 * HOUR}, 24 * 0.05, 5 * -0.05),
        ([(5, 0.05)], {"date": LAST_OF_MONTH, "start": 7 * HOUR, "billing_day": 15}, 24 * 0.05, 0),
    ],
)
def test_the_bill_after_a_hundred_hours_of_pumping(blocks, today, in_prices, changes):
    plan = all_day(*blocks, hours_so_far=100, **today)
    assert plan.cost.energy / LIFT_KW == pytest.approx(2.4 + in_prices, abs=2e-3)
    assert plan.cost.blocks / LIFT_KW == pytest.approx(changes, abs=2e-3)
    assert meter_bills(plan)[0].energy_cost == pytest.approx(plan.cost.total)
    assert any("block rate changes" in notice for notice in plan.notices) == bool(changes)


def test_the_export_has_the_prices_of_the_block_that_is_reached():
    plan = all_day((50, 0.2, EVENING), hours_so_far=100)
    assert evaluate(read_network(plan.inp, "export")).cost.total == pytest.approx(plan.cost.total)


def test_the_next_day_and_a_replan_carry_the_months_kwh():
    plan = all_day((500, 0.05), hours_so_far=100)
    assert next_day(plan).tariff.kwh_so_far / LIFT_KW == pytest.approx(124, abs=0.02)
    assert replan_from(plan, 6 * HOUR).tariff.kwh_so_far / LIFT_KW == pytest.approx(106, abs=0.02)
    typed = replace(plan.scenario, tariff=replace(plan.scenario.tariff, kwh_so_far=7.0))
    assert next_day(plan, typed).tariff.kwh_so_far == 7


@pytest.mark.parametrize("start", [0, 7])
def test_a_new_month_counts_from_its_midnight(start):
    plan = all_day((500, 0.05), hours_so_far=100, date=LAST_OF_MONTH, start=start * HOUR)
    assert next_day(plan).tariff.kwh_so_far / LIFT_KW == pytest.approx(start, abs=0.02)


def test_each_meter_counts_its_own_pumps():
    network = lift_network(pumps_plus="P2 R1 J1 HEAD C1")
    tariff = Tariff(FLAT, blocks=(Block(10 * LIFT_KW, 0.05),))
    scenario = Scenario(tariff, meters=(Meter("second", ("P2",), tariff),))
    plan = evaluate(network, scenario, timetable(P1=[(0, 8)], P2=[(8, 20)]))
    assert plan.cost.blocks / LIFT_KW == pytest.approx(2 * 0.05, abs=2e-3)
    assert next_day(plan).meters[0].tariff.kwh_so_far / LIFT_KW == pytest.approx(12, abs=0.02)


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: Block(0, 0.1), "above 0 kWh"),
        (lambda: Block(10, float("nan")), "must be a number"),
        (lambda: Tariff(blocks=(Block(10, 0.1),)), "need prices"),
        (lambda: Tariff(FLAT, blocks=(Block(10, 0.1), Block(10, 0.2, EVENING))), "Two blocks begin at 10 kWh"),
        (lambda: Tariff(FLAT, kwh_so_far=-1), "at least 0"),
        (lambda: Tariff(FLAT, billing_day=31), "at most 28"),
    ],
)
def test_a_bad_entry_is_named(build, words):
    with pytest.raises(ScenarioError, match=words):
        build()


def test_a_long_plan_reaches_a_block_and_loses_it_with_the_month():
    tariff = Tariff(FLAT, blocks=(Block(30 * LIFT_KW, 0.2, EVENING),), kwh_so_far=12 * LIFT_KW)
    scenario = Scenario(tariff, date=datetime.date(2025, 3, 30), hours=72)
    plan = evaluate(NETWORK, scenario, timetable(P1=[(0, 24)]))
    assert plan.cost.blocks / LIFT_KW == pytest.approx((2 + 4 + 0) * 0.2, abs=2e-3)
