import datetime

import pytest

from pumpcore import Band, DemandCharge, Meter, PumpSetup, Scenario, ScenarioError, Tariff, Window, evaluate
from pumpcore.clock import HOUR, MINUTE
from pumpcore.costs.energy import model_bands
from tests import stock
from tests.networks import LIFT_KW, lift_network, timetable, tiny_network

NIGHT_AND_DAY = Tariff((Band(7 * HOUR, 0.3), Band(23 * HOUR, 0.1)))
PUMP_AND_TWIN = {"pumps_plus": "P2 R1 J1 HEAD C1"}


def close(value):
    return pytest.approx(value, rel=2e-4)


def test_a_day_at_the_design_point_costs_power_times_the_prices():
    plan = evaluate(lift_network())
    assert plan.cost.total == close(LIFT_KW * 4 * 0.1 * (1 + 1 + 2 + 2 + 4 + 2))
    assert plan.energy_kwh == close(LIFT_KW * 24)
    pump = plan.pumps["P1"]
    assert (pump.hours, pump.starts, pump.volume, pump.efficiency) == (24, 0, close(4320), close(0.75))


def test_a_run_is_billed_to_the_second_across_a_change_of_price():
    plan = evaluate(lift_network(), schedule=timetable(P1=[(7 + 20 / 60, 8 + 5 / 60)]))
    assert plan.cost.total == close(LIFT_KW * (40 * 0.1 + 5 * 0.2) / 60)


@pytest.mark.parametrize("version", stock.VERSIONS)
@pytest.mark.parametrize(
    "sections",
    [
        {},
        {"energy_plus": "Pump P1 Efficiency E1\nPump P1 Price 0.23", "curves_plus": "E1 20 50\nE1 50 80\nE1 90 55"},
        {"times_plus": "Pattern Start 7:00\nStart ClockTime 7 AM"},
        {"options": "Units GPM", "curves": "C1 60 46", "pipes": "L1 J1 J2 500 8 120\nL2 J2 T1 500 8 120"},
    ],
    ids=["plain", "efficiency curve", "pattern start", "US units"],
)
def test_the_cost_is_the_one_in_epanets_own_energy_report(sections, version):
    network = tiny_network(**sections)
    for schedule in (None, timetable(network.times.start_clock / HOUR, P1=[(0, 3.25), (9 + 5 / 60, 15)])):
        plan = evaluate(network, schedule=schedule)
        assert plan.cost.total > 0.5
        assert plan.cost.total == pytest.approx(stock.reported_cost(plan.inp, version), abs=0.006)


@pytest.mark.parametrize(
    ("unit", "per_litre"),
    [
        ("CFS", 0.0353147),
        ("GPM", 15.8503),
        ("MGD", 0.0228245),
        ("IMGD", 0.0190053),
        ("AFD", 0.0700456),
        ("LPS", 1),
        ("LPM", 60),
        ("MLD", 0.0864),
        ("CMH", 3.6),
        ("CMD", 86.4),
    ],
)
def test_every_flow_unit_gives_the_same_water_and_energy(unit, per_litre):
    metre = 1 if unit in ("LPS", "LPM", "MLD", "CMH", "CMD") else 1 / 0.3048
    network = lift_network(
        options=f"Units {unit}",
        reservoirs=f"R1 0\nR2 {46 * metre}",
        curves=f"C1 {50 * per_litre} {46 * metre}",
        pipes=f"L1 J1 R2 1 {2000 if metre == 1 else 80} 140",
    )
    pump = evaluate(network).pumps["P1"]
    assert (pump.volume, pump.energy_kwh) == (close(4320), close(LIFT_KW * 24))


def test_an_efficiency_curve_is_read_at_the_pumps_flow():
    network = lift_network(energy_plus="Pump P1 Efficiency E1", curves_plus="E1 0 40\nE1 100 80")
    assert evaluate(network).energy_kwh == close(LIFT_KW * 24 * 75 / 60)


def test_a_pumps_own_price_and_pattern_come_before_the_global_ones():
    network = lift_network(**PUMP_AND_TWIN, energy_plus="Pump P2 Price 0.5\nPump P2 Pattern use")
    pumps = evaluate(network).pumps
    assert pumps["P1"].energy_cost == close(LIFT_KW * 4 * 0.1 * 12)
    assert pumps["P2"].energy_cost == close(LIFT_KW * 4 * 0.5 * 6)


@pytest.mark.parametrize(
    "times",
    [
        "Duration 0",
        "Duration 168:00\nPattern Timestep 24:00",
        "Pattern Timestep 0:05",
        "Pattern Timestep 7:00\nHydraulic Timestep 7:00\nReport Timestep 7:00",
        "Start ClockTime 6:30 PM",
        "Pattern Start 0:20",
        "Pattern Start 5:10\nStart ClockTime 7 AM\nPattern Timestep 2:00",
    ],
)
def test_a_tariff_follows_the_clock_whatever_the_models_times(times):
    network = lift_network(times=times)
    plan = evaluate(network, Scenario(NIGHT_AND_DAY), timetable(P1=[(5, 9), (22, 23.5)]))
    assert plan.cost.total == close(LIFT_KW * (2.5 * 0.1 + 3 * 0.3))
    assert stock.replay(plan.inp).cost == pytest.approx(plan.cost.total)


@pytest.mark.parametrize(("times", "start"), [("Pattern Start 0:20:07", None), ("Duration 24", 9 * HOUR + 7)])
def test_a_start_at_an_odd_second_moves_a_price_by_a_minute_at_most(times, start):
    plan = evaluate(lift_network(times=times), Scenario(NIGHT_AND_DAY, start=start))
    assert plan.holds
    assert plan.cost.total == pytest.approx(LIFT_KW * (8 * 0.1 + 16 * 0.3), abs=LIFT_KW * 0.2 / 60)


def test_the_models_prices_are_shifted_by_pattern_start_and_shown_by_the_clock():
    network = lift_network(times_plus="Pattern Start 4:00\nStart ClockTime 6 AM")
    # The run begins at 06:00 in the pattern's second period, so its first one begins at 02:00.
    assert model_bands(network, "P1") == tuple(
        Band(hour * HOUR, price) for hour, price in ((0, 0.2), (2, 0.1), (10, 0.2), (18, 0.4), (22, 0.2))
    )
    assert evaluate(network, schedule=timetable(P1=[(17, 19)])).cost.total == close(LIFT_KW * (0.2 + 0.4))


def test_prices_that_change_within_a_pattern_step_leave_the_demands_as_they_were():
    tariff = Tariff((Band(0, 0.1), Band(7 * HOUR + 30 * MINUTE, -0.2)))
    plan = evaluate(tiny_network(tanks="T1 50 5 0.5 6 40 0"), Scenario(tariff), timetable(P1=[]))
    assert plan.end_volume == close(5 * 1256.637 - 0.020 * 4 * HOUR * 6)
    assert "The pattern step is shortened to 30 min, so that it can hold the prices." in plan.notices
    assert evaluate(lift_network(), Scenario(tariff)).cost.total == close(LIFT_KW * (7.5 * 0.1 - 16.5 * 0.2))


@pytest.mark.parametrize(
    ("day", "start", "price_hours"),
    [(1, 0, 24 * 0.3), (2, 0, 24 * 0.1), (1, 18, 6 * 0.3 + 18 * 0.1), (3, 18, 6 * 0.1 + 18 * 0.3)],
)
def test_weekend_prices_begin_and_end_at_midnight(day, start, price_hours):
    tariff = Tariff((Band(0, 0.3),), weekend=(Band(0, 0.1),))
    friday_to_sunday = datetime.date(2024, 3, day)
    plan = evaluate(lift_network(), Scenario(tariff, date=friday_to_sunday, start=start * HOUR))
    assert plan.cost.total == close(LIFT_KW * price_hours)


def test_the_models_demand_charge_is_its_rate_times_the_peak_of_all_pumps():
    network = lift_network(**PUMP_AND_TWIN, energy_plus="Demand Charge 3")
    assert evaluate(network, schedule=timetable(P1=[(0, 2)], P2=[(1, 3)])).cost.demand == close(3 * 2 * LIFT_KW)
    assert evaluate(network, schedule=timetable(P1=[(0, 2)], P2=[(2, 3)])).cost.demand == close(3 * LIFT_KW)


@pytest.mark.parametrize(
    ("charge", "expected", "fits_the_file"),
    [
        (DemandCharge(2), 2 * LIFT_KW, True),
        (DemandCharge(2, per_pump=True), 2 * 2 * LIFT_KW, False),
        (DemandCharge(2, peak_so_far=25), 2 * (LIFT_KW - 25), False),
        (DemandCharge(2, peak_so_far=40), 0, False),
        (DemandCharge(2, windows=(Window(3 * HOUR, 20 * HOUR),)), 0, False),
        (DemandCharge(2, windows=(Window(22 * HOUR, 10 * MINUTE),)), 2 * LIFT_KW, False),
    ],
)
def test_a_tariffs_demand_charge_replaces_the_models(charge, expected, fits_the_file):
    network = lift_network(**PUMP_AND_TWIN, energy_plus="Demand Charge 99")
    plan = evaluate(network, Scenario(Tariff(demand_charges=(charge,))), timetable(P1=[(0, 2)], P2=[(2, 3)]))
    assert plan.cost.demand == pytest.approx(expected, abs=0.02)
    assert any("cannot hold this kind of demand charge" in notice for notice in plan.notices) != fits_the_file


def test_each_meter_has_its_own_prices_and_its_own_peak():
    meter = Meter("Hill", ("P2",), Tariff((Band(0, 1.0),), demand_charges=(DemandCharge(5),)))
    scenario = Scenario(Tariff((Band(0, 0.2),), demand_charges=(DemandCharge(1),)), meters=(meter,))
    cost = evaluate(lift_network(**PUMP_AND_TWIN), scenario, timetable(P1=[(0, 2)], P2=[(0, 3)])).cost
    assert (cost.energy, cost.demand) == (close(LIFT_KW * (2 * 0.2 + 3)), close(LIFT_KW * (1 + 5)))


@pytest.mark.parametrize(("running", "starts"), [(None, 2), (True, 2), (False, 3)])
def test_starts_are_charged_round_the_clock_or_from_the_pumps_known_state(running, starts):
    scenario = Scenario(start_cost=7, pumps={"P1": PumpSetup(running=running)})
    cost = evaluate(lift_network(), scenario, timetable(P1=[(0, 2), (8, 9), (22, 24)])).cost
    assert (cost.switching, cost.total) == (7 * starts, pytest.approx(cost.energy + 7 * starts))


def test_carbon_follows_its_own_bands_even_within_a_hydraulic_step():
    scenario = Scenario(carbon=(Band(0, 0.5), Band(90 * MINUTE, 0.1)))
    plan = evaluate(lift_network(), scenario, timetable(P1=[(1, 3)]))
    assert plan.co2_kg == close(LIFT_KW * (0.5 * 0.5 + 1.5 * 0.1))


def test_a_pump_left_to_its_controls_is_still_priced():
    plan = evaluate(lift_network(**PUMP_AND_TWIN), Scenario(Tariff((Band(0, 1),))), timetable(P1=[(0, 1)]))
    assert plan.cost.total == close(LIFT_KW * 25)


def test_a_saving_prices_the_difference_in_stored_water():
    plan = evaluate(tiny_network(), schedule=timetable(P1=[(0, 5), (12, 14)]))
    base, saving = plan.baseline, plan.saving
    stored = (plan.day.levels[-1, 0] - base.day.levels[-1, 0]) * 314.159
    assert stored < -100
    assert saving.stored_volume == close(stored)
    lift = 50 + (plan.day.levels[-1, 0] + base.day.levels[-1, 0]) / 2 - 10
    cheapest_m3 = 9.8023 * lift / 0.75 / HOUR * 0.1
    assert saving.total == close(base.cost.total - plan.cost.total + stored * cheapest_m3)


def test_a_model_without_prices_asks_for_a_tariff():
    with pytest.raises(ScenarioError, match="no electricity prices") as raised:
        evaluate(tiny_network(energy=None))
    assert raised.value.field == ("tariff",)
