"""Plans that are not 24 hours long, against figures that can be worked out by hand."""

import datetime
from dataclasses import replace

import numpy as np
import pytest

import pumpcore
from pumpcore import Band, DemandCharge, FileChoices, Limits, PumpLimits, PumpSetup, Scenario, Tariff, Window
from pumpcore.clock import HOUR
from pumpcore.epanet import read_network
from pumpcore.exchange import read_schedule
from pumpcore.scenario import ClockChange, Run, horizon_of
from tests.networks import LIFT_KW, lift_network, timetable, tiny_network

FRIDAY, SATURDAY, SUNDAY, MONDAY = (datetime.date(2022, 7, day) for day in (8, 9, 10, 11))
SPRING, AUTUMN = datetime.date(2022, 3, 27), datetime.date(2022, 10, 30)
FORWARD, BACK = ClockChange(SPRING, 2 * HOUR, HOUR), ClockChange(AUTUMN, 3 * HOUR, -HOUR)
PHYSICAL = Limits("physical", check_step=0)
WEEK = Tariff((Band(0, 0.1), Band(7 * HOUR, 0.3)), weekend=(Band(0, 0.05),))


def replay(network, hours_on=None, **asked):
    """P1 runs in these hours after the start or, with none given, as the model says."""
    scenario = Scenario(**{"limits": PHYSICAL} | asked)
    runs = {"P1": tuple(Run(round(a * HOUR), round(b * HOUR)) for a, b in hours_on or ())}
    schedule = None if hours_on is None else horizon_of(network, scenario).schedule(runs)
    return pumpcore.evaluate(network, scenario, schedule)


def hours_on(plan):
    return [(run.start / HOUR, run.stop / HOUR) for run in plan.observed.runs["P1"]]


def drawn(plan):
    """What the town takes, in hours at its base demand."""
    stored = plan.end_volume - plan.network.tanks[0].volume(plan.day.levels[0, 0])
    return (plan.day.supplied - stored) / (0.020 * HOUR)


def price_file(tmp_path, days):
    """`days` has each date's (hour, price) rows."""
    rows = [f"{date} {hour:02d}:00,{price}" for date, own in days.items() for hour, price in own]
    (tmp_path / "prices.csv").write_text("\n".join(["time,price per kWh", *rows]))
    return tmp_path / "prices.csv"


@pytest.mark.parametrize(
    ("start", "hours", "priced"),
    [(0, 72, 7 * 0.1 + 17 * 0.3 + 48 * 0.05), (18, 168, 5 * (7 * 0.1 + 17 * 0.3) + 48 * 0.05), (5, 3, 2 * 0.1 + 0.3)],
)
def test_weekend_prices_go_by_date(start, hours, priced):
    plan = replay(lift_network(), [(0, hours)], tariff=WEEK, date=FRIDAY, start=start * HOUR, hours=hours)
    assert plan.cost.total == pytest.approx(LIFT_KW * priced, rel=1e-3)
    assert read_network(plan.inp, "export").times.duration == hours * HOUR


def test_a_short_plan_ends_on_time_whatever_the_models_steps():
    network = tiny_network(times="Duration 24\nHydraulic Timestep 2:00\nPattern Timestep 4:00\nReport Timestep 2:00")
    assert drawn(replay(network, [], hours=3)) == pytest.approx(3 * 0.5, rel=1e-3)


def test_a_file_of_several_days_prices_each_and_says_which_it_lacks(tmp_path):
    days = {
        date: [(hour, price) for hour in range(24)] for date, price in ((FRIDAY, 0.1), (SATURDAY, 0.2), (SUNDAY, 0.4))
    }
    prices = pumpcore.read_prices(price_file(tmp_path, days), FileChoices(FRIDAY))
    scenario = prices.applied_to(Scenario(limits=PHYSICAL, hours=96))
    plan = pumpcore.evaluate(lift_network(), scenario)
    assert plan.cost.total == pytest.approx(LIFT_KW * 24 * (0.1 + 0.2 + 0.4 + 0.1), rel=1e-3)
    assert "There are no prices for 2022-07-11. The first day's are used again." in plan.notices
    assert pumpcore.next_day(plan, days=2).tariff.bands == (Band(0, 0.4),)
    edited = replace(scenario, tariff=replace(scenario.tariff, bands=(Band(0, 1.0),)))
    assert pumpcore.evaluate(lift_network(), edited).cost.total == pytest.approx(LIFT_KW * 96, rel=1e-3)


@pytest.mark.parametrize(("date", "shown"), [(SPRING, [0, 1, *range(3, 24)]), (AUTUMN, [0, 1, 2, *range(2, 24)])])
def test_a_price_file_gives_the_day_its_23_or_25_hours_each_at_its_own_price(tmp_path, date, shown):
    rows = [(hour, round(0.1 + place / 100, 2)) for place, hour in enumerate(shown)]
    scenario = pumpcore.read_prices(price_file(tmp_path, {date: rows})).applied_to(Scenario(limits=PHYSICAL))
    plan = pumpcore.evaluate(lift_network(), scenario)
    assert plan.horizon.length == len(shown) * HOUR
    assert plan.day.price[:, 0].tolist() == pytest.approx([price for _, price in rows])
    assert (pumpcore.next_day(plan).start, pumpcore.next_day(plan).date.day) == (0, date.day + 1)


@pytest.mark.parametrize(("change", "more"), [(FORWARD, -1), (BACK, 1)])
def test_the_models_own_demand_and_prices_follow_the_clock(change, more):
    day = {"date": change.date, "clock_change": change}
    plan = replay(tiny_network(), **day)
    assert drawn(plan) == pytest.approx(24 + more * 0.5, rel=1e-3)
    assert replay(lift_network(), **day).cost.total == pytest.approx(LIFT_KW * (4.8 + more * 0.1), rel=1e-3)
    again = replay(read_network(plan.inp, "export"), **day)
    assert drawn(again) == pytest.approx(drawn(plan)) and again.cost.total == pytest.approx(plan.cost.total)


BY_RULE = "RULE 1\nIF SYSTEM {0} >= 6\nAND SYSTEM {0} < 9\nTHEN PUMP P1 STATUS IS OPEN\nELSE PUMP P1 STATUS IS CLOSED"


@pytest.mark.parametrize("dial", ["TIME", "CLOCKTIME"])
@pytest.mark.parametrize("section", ["controls", "rules"])
def test_timed_controls_repeat_daily_and_follow_the_clock(dial, section):
    own = f"LINK P1 OPEN AT {dial} 6\nLINK P1 CLOSED AT {dial} 9" if section == "controls" else BY_RULE.format(dial)
    network = lift_network(status="P1 CLOSED", **{section: own})
    plan = replay(network, hours=72, start=7 * HOUR, date=datetime.date(2022, 3, 25), clock_change=FORWARD)
    assert hours_on(plan) == [(0, 2), (23, 26), (46, 49), (70, 71)]


def test_demand_goes_by_date_and_by_the_models_week():
    assert drawn(replay(tiny_network(), hours=48, date=FRIDAY, demand_by_date={SATURDAY: 0.5})) == pytest.approx(
        36, 1e-3
    )
    weekly = tiny_network(patterns="use 1 1 1 1 1 0.8 0.6\nprice 1", times="Duration 168\nPattern Timestep 24:00")
    assert drawn(replay(weekly, hours=72, date=FRIDAY, model_weekday=0)) == pytest.approx(24 * 2.4, rel=1e-3)


def test_the_limit_on_starts_is_for_each_day():
    limits = replace(PHYSICAL, all_pumps=PumpLimits(max_starts=2))
    asked = {"hours": 72, "date": FRIDAY, "limits": limits}
    assert replay(lift_network(), [(hour, hour + 1) for hour in (1, 5, 25, 29, 49, 53)], **asked).holds
    (fault,) = replay(lift_network(), [(1, 2), (25, 26), (29, 30), (40, 41), (50, 51)], **asked).violations
    assert fault.message == "Pump P1 starts 3 times, the last at 16:00 on 2022-07-09; its limit is 2."


def test_an_outage_on_one_date_binds_on_that_date_alone():
    pumps = {"P1": PumpSetup(unavailable=(Window(8 * HOUR, 12 * HOUR, SATURDAY),))}
    asked = {"hours": 72, "date": FRIDAY, "pumps": pumps}
    plan = replay(lift_network(), [(8, 12), (56, 60)], **asked)
    assert plan.holds and not pumpcore.next_day(plan, days=2).setup("P1").unavailable
    assert [fault.time / HOUR for fault in replay(lift_network(), [(30, 34)], **asked).violations] == [32]
    with pytest.raises(pumpcore.ScenarioError, match="needs a date"):
        replay(lift_network(), pumps=pumps)


def test_a_guard_waits_out_a_dated_outage_only():
    pumps = {"P1": PumpSetup(unavailable=(Window(8 * HOUR, 12 * HOUR, SATURDAY),))}
    plan = replay(tiny_network(), [(0, 7), (20, 31), (44, 48)], hours=48, date=FRIDAY, pumps=pumps, limits=Limits())
    text = plan.inp.decode()
    assert plan.guards and "SYSTEM TIME < 32:00" in text and "SYSTEM TIME >= 36:00" in text and "CLOCKTIME" not in text


def test_a_daily_demand_charge_is_paid_on_each_day_that_pumps():
    tariff = Tariff(demand_charges=(DemandCharge(2.0, daily=True), DemandCharge(5.0)))
    plan = replay(lift_network(), [(1, 2), (49, 50)], hours=72, tariff=tariff)
    assert plan.cost.demand == pytest.approx(LIFT_KW * (2 * 2.0 + 5.0), rel=1e-3)


def test_a_long_plan_goes_through_its_export_its_json_and_a_project(tmp_path):
    plan = replay(
        tiny_network(), [(0, 9), (24, 40), (60, 64)], hours=72, date=FRIDAY, tariff=WEEK, demand_by_date={SUNDAY: 0.9}
    )
    stock = replay(read_network(plan.inp, "export"), hours=72)
    assert hours_on(stock) == hours_on(plan) and stock.cost.total == pytest.approx(plan.cost.total)
    pumpcore.export(plan, tmp_path / "plan.json")
    assert read_schedule(tmp_path / "plan.json") == plan.schedule
    pumpcore.save_project(pumpcore.Project(plan.network, plan.scenario, (pumpcore.SavedPlan.of(plan),)), tmp_path / "p")
    (saved,) = pumpcore.load_project(tmp_path / "p").plans
    assert (saved.scenario, saved.schedule) == (plan.scenario, plan.schedule)


def test_a_replan_on_a_later_day_begins_from_that_days_state():
    plan = replay(tiny_network(), [(0, 9), (24, 26), (30, 40)], hours=72, date=FRIDAY)
    scenario = pumpcore.replan_from(plan, 10 * HOUR, date=SATURDAY)
    assert (scenario.date, scenario.setup("P1").starts_used, scenario.setup("P1").time_in_state) == (
        SATURDAY,
        2,
        4 * HOUR,
    )
    assert scenario.levels["T1"] == pytest.approx(np.interp(34 * HOUR, plan.day.times, plan.day.levels[:, 0]))
    assert pumpcore.next_day(plan, days=3).date == MONDAY


def test_a_daily_timetable_is_repeated_for_a_longer_plan():
    plan = pumpcore.evaluate(lift_network(), Scenario(hours=48, limits=PHYSICAL), timetable(P1=[(2, 5)]))
    assert hours_on(plan) == [(2, 5), (26, 29)]


def test_trade_offs_refuse_another_length():
    with pytest.raises(pumpcore.ScenarioError, match="Set the length to 24 hours"):
        pumpcore.tradeoff(tiny_network(), Scenario(hours=48))
