import datetime
import json
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace

import openpyxl
import pytest

import pumpcore
from pumpcore import (
    Band,
    DemandCharge,
    EvaluationLimit,
    Limits,
    PumpLimits,
    PumpPlanError,
    Scenario,
    Tariff,
    TimeLimit,
)
from pumpcore.exchange.prices import PriceFile
from pumpcore.scenario import Block, HourlyDemand, Run, Schedule
from pumpcore.studies import OtherInputs, remarks_on, warnings_of
from pumpcore.studies.backtest.morning import month_of
from pumpcore.studies.backtest.peaks import with_peaks
from pumpcore.studies.backtest.real_day import run_day
from pumpcore.studies.backtest.state import State
from tests.networks import HILLTOP, LIFT_KW, lift_network, tiny_network

JAN_30, JAN_31, FEB_1, FEB_2 = (datetime.date(2022, 1, 30) + datetime.timedelta(k) for k in range(4))
BUDGET = EvaluationLimit(12)
CHARGED = Scenario(tariff=Tariff(demand_charges=(DemandCharge(2.0, peak_so_far=10.0),)), carbon=(Band(0, 0.5),))


def price_file(prices):
    """A flat price for each date. In a list, each hour has its own, and None is none."""
    rows = [
        f"{date} {hour:02d}:00,{price}"
        for date, own in prices.items()
        for hour, price in enumerate(own if isinstance(own, list) else [own] * 24)
        if price is not None
    ]
    return PriceFile("\n".join(["time,price (EUR/kWh)", *rows]), "prices.csv")


def study(**changes):
    prices = price_file({JAN_30: 0.1, JAN_31: 0.2, FEB_1: 0.3, FEB_2: 0.4})
    settings = {"first": JAN_30, "last": FEB_2, "prices": prices, "stop": BUDGET, "workers": 1, **changes}
    return pumpcore.backtest(tiny_network(), settings.pop("scenario", CHARGED), **settings)


@pytest.fixture(scope="module")
def result():
    return study()


def test_each_day_has_its_own_prices(result):
    for day, price in zip(result.days, (0.1, 0.2, 0.3, 0.4), strict=True):
        for side in (day.planned, day.own):
            assert side.cost.energy == pytest.approx(price * side.energy_kwh)
            assert side.co2_kg == pytest.approx(0.5 * side.energy_kwh)
    assert (result.complete, result.scenario.currency) == (True, "€")


def test_a_day_begins_where_the_last_ended_and_a_month_from_the_start_levels(result):
    network, (first, second, third, _) = result.network, result.days
    from_there = run_day(network, Scenario(), first.own.left, None)
    assert second.own.left.levels == from_there.left.levels != first.own.left.levels
    assert third.own.left.levels == first.own.left.levels
    assert any("same levels" in text and "T1 at 3.00 m" in text for text in remarks_on(result))


def test_a_month_pays_for_its_peak_once_and_only_the_first_has_a_peak_so_far(result):
    for month, paid in zip(result.months, (10.0, 0.0), strict=True):
        for side in (month.planned, month.own):
            assert side.cost.demand == pytest.approx(2.0 * (side.peak_kw - paid))


def test_the_planner_is_told_the_peak_so_far(result):
    day = result.days[0].planned
    (charge,) = with_peaks(result.network, CHARGED, day.left.peaks).tariff.demand_charges
    assert charge.peak_so_far == day.peak_kw
    assert result.days[1].expected_cost == pytest.approx(result.days[1].planned.cost.total, rel=0.05)


def test_the_models_own_demand_charge_is_monthly_too():
    network = lift_network(energy_plus="Demand Charge 3")
    first = run_day(network, Scenario(), State(), None)
    second = run_day(network, Scenario(), first.left, None)
    assert (first.cost.demand, second.cost.demand) == (pytest.approx(3 * LIFT_KW, rel=1e-3), pytest.approx(0, abs=1e-3))
    assert (first.starts, second.starts, second.left.time_in_state) == (0, 0, {"P1": 2 * 86400})


def test_block_rates_go_by_the_kwh_of_the_days_before():
    scenario = Scenario(tariff=Tariff((Band(0, 0.1),), blocks=(Block(1000, 0.5),)))
    first = run_day(lift_network(), scenario, State(), None)
    second = run_day(lift_network(), scenario, first.left, None)
    kwh = first.energy_kwh + second.energy_kwh
    assert first.energy_kwh < 1000 < kwh
    assert first.cost.total + second.cost.total == pytest.approx(0.1 * kwh + 0.5 * (kwh - 1000))


def test_a_billing_month_begins_on_its_own_day():
    scenario = Scenario(tariff=Tariff(billing_day=15))
    months = [month_of(datetime.date(2022, 1, day), scenario) for day in (14, 15)]
    assert months == [datetime.date(2021, 12, 15), datetime.date(2022, 1, 15)]


def test_the_day_on_which_the_clocks_go_forward_has_23_hours():
    date = datetime.date(2022, 3, 27)
    prices = price_file({date: [0.1, 0.1, None, *[0.1] * 21]}).prices()
    day = run_day(lift_network(), prices.applied_to(Scenario()), State(), None)
    assert day.energy_kwh == pytest.approx(23 * LIFT_KW, rel=1e-3)


def test_of_a_longer_plan_only_the_first_day_is_run():
    network, scenario = lift_network(), Scenario(hours=48)
    plan = pumpcore.evaluate(
        network, scenario, Schedule({"P1": (Run(0, 2 * 3600), Run(30 * 3600, 40 * 3600))}, 0, 48 * 3600)
    )
    assert run_day(network, scenario, State(), plan).energy_kwh == pytest.approx(2 * LIFT_KW, rel=1e-3)


def test_a_pump_goes_on_at_the_speed_at_which_its_controls_left_it():
    network = tiny_network(controls="LINK P1 0.95 IF NODE T1 BELOW 0.7\nLINK P1 1.0 IF NODE T1 BELOW 0.6")
    assert run_day(network, Scenario(), State(speeds={"P1": 0.95}), None).left.speeds == {"P1": 0.95}


def test_trouble_is_named():
    thirsty = Scenario(demand=HourlyDemand({"T1": (6.0,) * 24}))
    kinds = {(each.kind, each.asset) for each in run_day(tiny_network(), thirsty, State(), None).trouble}
    assert {("tank_dry", "T1"), ("no_pressure", "J2")} <= kinds
    (hilltop,) = run_day(tiny_network(**HILLTOP), Scenario(), State(), None).trouble
    assert hilltop.message == "Junction High loses its pressure at 00:00."


def test_days_without_prices_are_left_out_and_named():
    found = study(prices=price_file({JAN_30: [0.1] * 9 + [None] * 4 + [0.1] * 11, JAN_31: 0.2}), last=FEB_1)
    assert ([day.date for day in found.days], list(found.left_out), found.complete) == ([JAN_31], [JAN_30, FEB_1], True)
    gap, lacking, demand = warnings_of(found)
    assert "2022-01-30. On the first: prices.csv lacks some" in gap
    assert "2022-02-01. On the first: prices.csv has no prices" in lacking
    assert "There is no demand file" in demand


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"first": FEB_2, "last": FEB_1}, "2022-02-01, is before the first"),
        ({"prices": price_file({datetime.date(2021, 5, 20): 0.1})}, "It covers 2021-05-20 to 2021-05-20"),
        ({"scenario": Scenario(hours=12)}, "at least 24 hours"),
    ],
)
def test_what_cannot_be_tested_is_refused(changes, message):
    with pytest.raises(PumpPlanError, match=message):
        study(**changes)


def test_a_morning_without_a_plan_within_limits_is_counted():
    never = Scenario(
        limits=Limits(all_pumps=PumpLimits(max_starts=0)),
        levels={"T1": 1.0},
        pumps={"P1": pumpcore.PumpSetup(running=False)},
    )
    found = study(scenario=never, last=JAN_30)
    assert (found.days[0].verdict, found.mornings_without_plan, found.sound) == ("breaks_limits", 1, False)
    assert found.days[0].problem in warnings_of(found)[0]


@pytest.mark.fresh_workers
def test_the_own_controls_run_when_planning_fails():
    (day,) = study(stop=TimeLimit(0.001), last=JAN_30).days
    assert (day.verdict, day.planned) == ("no_plan", day.own)


def test_a_stopped_run_goes_on_to_the_same_result_but_not_with_other_inputs(result, tmp_path):
    journal = tmp_path / "unfinished"
    stopped = study(journal=journal, stop=(BUDGET, lambda progress: bool(progress.share)))
    assert not stopped.complete
    assert f"for {len(stopped.days)} of 4 days" in warnings_of(stopped)[0]
    kept = journal.read_bytes()
    for changes, what in (
        ({"seed": 1}, "the search's settings"),
        ({"prices": price_file({JAN_30: 0.5})}, "the prices"),
        ({"scenario": replace(CHARGED, start_cost=1.0)}, "the limits, levels or charges"),
    ):
        with pytest.raises(OtherInputs, match=f"other inputs: {what}.$"):
            study(journal=journal, **changes)
    assert journal.read_bytes() == kept
    resumed = study(journal=journal)
    assert (resumed.days, resumed.resumed) == (result.days, len(stopped.days))


def test_an_executor_of_processes_gives_the_same_days_and_is_left_open(result):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert study(last=JAN_31, executor=pool, workers=None).days == result.days[:2]
        assert pool.submit(abs, -1).result() == 1


def test_the_files_hold_the_sums_of_the_days(result, tmp_path):
    pumpcore.export(result, tmp_path / "out.json")
    found = json.loads((tmp_path / "out.json").read_text())
    assert (found["version"], found["days"], found["days_with_trouble"], found["baseline_days_with_trouble"]) == (
        1,
        4,
        0,
        0,
    )
    assert [month["month"] for month in found["by_month"]] == ["2022-01", "2022-02"]
    for key in ("cost", "baseline_cost", "starts", "co2_kg"):
        assert found[key] == pytest.approx(sum(day[key] for day in found["by_day"]))
    pumpcore.export(result, tmp_path / "out.xlsx")
    head, *_, total = openpyxl.load_workbook(tmp_path / "out.xlsx")["Months"].values
    assert dict(zip(head, total, strict=True))["saving"] == pytest.approx(found["baseline_cost"] - found["cost"])
