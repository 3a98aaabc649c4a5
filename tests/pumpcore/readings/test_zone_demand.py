"""Each zone's demand from readings, what is said of it, and its forecast for a plan."""

import datetime
from dataclasses import replace

import numpy as np
import pytest

from pumpcore import Scenario, evaluate
from pumpcore.epanet.demand import model_demand
from pumpcore.epanet.reader import read_network
from pumpcore.readings import History, Measured, Series
from pumpcore.readings.forecast.demand_forecast import forecast_demand
from pumpcore.readings.forecast.pump_flows import model_flows, pump_flow_notices
from pumpcore.readings.forecast.zone_demand import demand_record, factors_for
from tests.networks import tiny_network
from tests.pumpcore.evaluation.test_hourly_demand import HILL, OWN, drawn

HOUR = 3600
MONDAY = datetime.date(2024, 3, 4)
MIDNIGHT = int(datetime.datetime(2024, 3, 4, tzinfo=datetime.UTC).timestamp())
AREA = np.pi * 10**2
OTHER_SHAPE = 22 + 8 * np.sin(np.arange(24) * np.pi / 12)


@pytest.fixture(scope="module")
def town():
    return tiny_network()


@pytest.fixture(scope="module")
def hilly():
    return tiny_network(**HILL)


def readings(levels=None, states=None, flows=None, demands=None):
    """Hourly values from Monday's midnight. Flows are in L/s."""

    def series(given, unit):
        return {
            k: Series(MIDNIGHT + HOUR * np.arange(len(v)), unit * np.array(v, float)) for k, v in (given or {}).items()
        }

    kinds = series(levels, 1), series(states, 1), series(flows, 0.001), series(demands, 0.001)
    every = {f"{place} {name}": own for place, kind in enumerate(kinds) for name, own in kind.items()}
    return Measured(History(every, datetime.UTC), *kinds)


def litres(record):
    return {area.name: 1000 * area.flows[:2] for area in record.areas}


def forecast_after(network, demands, days, clock=0, hours=24):
    record = demand_record(network, readings(demands=demands))
    return forecast_demand(network, record, MONDAY + datetime.timedelta(days), clock, hours)


def kinds(notices):
    return [notice.kind for notice in notices]


def test_the_models_demand_is_what_epanet_draws_also_from_an_export():
    network = tiny_network(demands="J2 10 price\nJ2 5", options_plus="Pattern use\nDemand Multiplier 2")
    wanted = drawn(network, Scenario(start=5 * HOUR))
    exported = read_network(evaluate(network, Scenario(start=2 * HOUR, demand_factor=0.5)).inp, "export")
    for model in (network, exported):
        assert model_demand(model, 5 * HOUR, 24)["T1"] / network.units.flow.si == pytest.approx(wanted)


def test_a_balance_is_what_is_pumped_in_less_what_goes_on_and_what_the_tank_gains(hilly):
    known = readings({"T1": [3, 3.1, 3], "T2": [3, 3, 3]}, flows={"P1": [50, 20, 0], "P2": [4, 2, 0]})
    gained = 1000 * 0.1 * AREA / HOUR
    found = litres(demand_record(hilly, known))
    assert found["T1"] == pytest.approx([50 - 4 - gained, 20 - 2 + gained], rel=1e-4)
    assert found["T2"] == pytest.approx([4, 2])


def test_zones_with_no_meter_between_them_share_a_balance_less_what_is_metered(hilly):
    known = {"levels": {"T1": [3, 3, 3], "T2": [3, 3, 3]}, "flows": {"P1": [50, 20, 0]}}
    assert litres(demand_record(hilly, readings(**known))) == {"T1 + T2": pytest.approx([50, 20])}
    metered = demand_record(hilly, readings(**known, demands={"T2": [4, 2, 1]}))
    assert litres(metered) == {"T1": pytest.approx([46, 18]), "T2": pytest.approx([4, 2])}
    assert [area.source for area in metered.areas] == ["balance", "meters"]


def test_a_meter_at_a_tank_stands_in_for_its_level_and_the_models_inflows_count():
    network = tiny_network(junctions="J1 10 -3\nJ2 12 20 use")
    record = demand_record(network, readings(flows={"P1": [50, 0], "L2": [30, -15]}))
    assert litres(record) == {"T1": pytest.approx([23, 18], rel=1e-4)}


def test_a_pump_without_a_meter_delivers_the_models_flow_and_that_is_said(town):
    record = demand_record(town, readings({"T1": [3, 3, 3]}, states={"P1": [1, 0, 0]}))
    assert litres(record)["T1"] == pytest.approx([1000 * model_flows(town)["P1"].usual, 0])
    assert kinds(record.notices) == ["flow_assumed"]


def test_a_tank_that_goes_on_filling_from_nowhere_gives_a_gap(town):
    (area,) = demand_record(town, readings({"T1": [3, 3.1, 3.2, 3.3, 3.2]}, flows={"P1": [0] * 5})).areas
    assert np.isnan(area.flows[:4]).tolist() == [False, True, True, False]


def test_what_a_balance_lacks_is_named(hilly):
    record = demand_record(hilly, readings({"T2": [3, 3, 3]}, flows={"P2": [4, 2, 0]}))
    assert list(litres(record)) == ["T2"]
    assert record.notices[0].fields == {"zones": "T1", "assets": "T1, P1"}


def test_a_few_days_scale_the_models_pattern(town):
    found = forecast_after(town, {"T1": np.tile(OTHER_SHAPE, 3)}, 3, clock=6 * HOUR)
    assert found.demand.factors == {"T1": (1.1,) * 48}
    assert (found.demand.scaled, found.margin, kinds(found.notices)) == (("T1",), None, ["demand_scaled"])


def test_weeks_give_the_zones_own_shape_and_epanet_draws_it(town):
    start, day = 6 * HOUR + 1200, MONDAY + datetime.timedelta(14)
    found = forecast_after(town, {"T1": np.tile(OTHER_SHAPE, 15)}, 14, start)
    scenario = Scenario(demand=found.demand, date=day, start=start)
    assert drawn(town, scenario) == pytest.approx(np.roll(OTHER_SHAPE, -6), rel=0.01)
    assert found.demand.measured_until == datetime.datetime(2024, 3, 18, 6)
    assert (found.demand.scaled, found.margin, found.notices) == ((), 0.05, ())


@pytest.mark.parametrize("days", [3, 20])
def test_no_forecast_sees_its_own_hours(town, days):
    flows = np.tile(OTHER_SHAPE, 25) + np.random.default_rng(0).normal(0, 1, 600)
    start = 24 * days + 6

    def made(changed_from):
        changed = np.where(np.arange(600) >= changed_from, 1.3 * flows, flows)
        return forecast_after(town, {"T1": changed}, days, 6 * HOUR).demand

    assert made(start) == made(600) == forecast_after(town, {"T1": flows[:start]}, days, 6 * HOUR).demand
    assert made(start - 1) != made(600)


def test_the_margin_holds_the_widest_range_and_stays_usual_beside_an_unread_zone(town, hilly):
    daily = np.repeat(np.random.default_rng(0).normal(1, 0.12, 28), 24)
    assert 0.15 < forecast_after(town, {"T1": daily * np.tile(OWN, 28)}, 28).margin < 0.4
    assert forecast_after(hilly, {"T1": np.tile(OWN, 14)}, 14).margin == 0.1


@pytest.mark.parametrize(
    ("scale", "days", "said", "used"),
    [
        (1.1, 8, [], True),
        (1.4, 8, ["zone_disagrees"], True),
        (3.6, 8, ["zone_not_believed"], False),
        (0.0, 8, ["zone_not_believed"], False),
        (1.0, 12, ["demand_stale"], True),
        (1.0, 40, ["demand_too_few"], False),
        (1.0, -2, ["demand_too_few"], False),
    ],
)
def test_readings_that_disagree_or_are_old_are_flagged(town, scale, days, said, used):
    found = forecast_after(town, {"T1": scale * np.tile(OWN, 8)}, days)
    assert (kinds(found.notices), found.demand is not None) == (said, used)


def test_a_meter_that_falls_to_zero_does_not_empty_the_forecast(town):
    found = forecast_after(town, {"T1": np.append(np.tile(OWN, 12), np.zeros(48))}, 14)
    assert found.demand.factors["T1"] == pytest.approx([1] * 48, abs=0.01)


def test_water_in_an_hour_in_which_the_model_draws_none_is_not_lost():
    assert factors_for(np.array([2, 4, 4, np.nan]), np.array([0, 2, 2, 5.0]))[1:] == (2.5, 2.5, 1.0)


def test_what_really_came_is_the_models_in_a_gap(town):
    record = demand_record(town, readings(demands={"T1": [12, np.nan, 15]}))
    assert record.as_demand(town, MONDAY, 0, 4).factors == {"T1": (1.2, 1.0, 1.5, 1.0)}


@pytest.mark.parametrize(("share", "said"), [(1.0, []), (0.6, ["pump_flow_disagrees"]), (0.0, [])])
def test_a_pump_is_compared_with_the_model_while_it_runs(town, share, said):
    flow = 1000 * model_flows(town)["P1"].usual * share
    known = readings(flows={"P1": flow * np.tile([0, 0, 0, 0.3, 1, 1, 1, 0.4], 6)})
    assert kinds(pump_flow_notices(town, known)) == said
    assert not list(pump_flow_notices(town, replace(known, flows={})))
