"""An hourly demand, as EPANET itself draws it from the exported text."""

import datetime
from dataclasses import replace

import numpy as np
import pytest

from pumpcore import Scenario, ScenarioError, Schedule, evaluate
from pumpcore.epanet.reader import read_network
from pumpcore.epanet.readings import DEMAND
from pumpcore.evaluation.cases import Case, ExportedModel
from pumpcore.exporting.prepare import prepare
from pumpcore.reporting import cautions, demand_basis
from pumpcore.scenario import ALL_ZONES, HourlyDemand, horizon_of, refitted
from tests.networks import tiny_network

HOUR = 3600
OWN = 20 * np.repeat([0.5, 0.5, 1.4, 1.1, 1.5, 1.0], 4)
RISING = tuple(0.5 + k / 100 for k in range(48))
MONDAY = datetime.date(2024, 3, 4)
HILL = {
    "junctions_plus": "H1 60 2",
    "tanks_plus": "T2 80 3 0 6 20 0",
    "pipes_plus": "L3 H1 T2 100 200 120 0 Open",
    "pumps_plus": "P2 J2 H1 HEAD C1",
}


def exported(network, scenario):
    return prepare(network, scenario, Schedule({}, scenario.start or 0)).data


def drawn(network, scenario, junction="J2"):
    """L/s, a minute into each hour of the plan."""
    at = np.array([network.node_index[junction]])
    with ExportedModel(
        network, exported(network, scenario), [(DEMAND, at)], length=horizon_of(network, scenario).length
    ) as model:
        trace = model.run(Case())
    steps = np.searchsorted(trace.times, np.arange(24) * HOUR + 60, side="right") - 1
    return trace.read(DEMAND, at)[steps, 0] / network.units.flow.si


def test_each_hour_has_its_factor_times_the_demand_factor():
    scenario = Scenario(demand=HourlyDemand({ALL_ZONES: RISING}), demand_factor=1.1)
    assert drawn(tiny_network(), scenario) == pytest.approx(1.1 * OWN * RISING[:24])


@pytest.mark.parametrize("start", [6 * HOUR, 6 * HOUR + 1200])
def test_factors_stay_on_the_clock_when_the_plan_starts_later(start):
    scenario = Scenario(demand=HourlyDemand({"T1": RISING}, 2 * HOUR), start=start)
    assert drawn(tiny_network(), scenario) == pytest.approx(np.roll(OWN, -6) * RISING[4:28])


@pytest.mark.parametrize(("days", "first"), [(-3, 0), (0, 0), (1, 24), (5, 24)])
def test_a_day_that_is_not_covered_takes_the_nearest_that_is(days, first):
    scenario = Scenario(demand=HourlyDemand({"T1": RISING}, 0, MONDAY), date=MONDAY + datetime.timedelta(days))
    assert drawn(tiny_network(), scenario) == pytest.approx(OWN * RISING[first : first + 24])


def test_a_forecast_keeps_its_flows_on_the_next_day_under_a_pattern_of_several_days():
    network = tiny_network(patterns="use 1 1 1 1 1 1 2 2 2 2 2 2\nprice 1")
    scenario = Scenario(demand=HourlyDemand({"T1": RISING}, 0, MONDAY), date=MONDAY + datetime.timedelta(1))
    assert drawn(network, scenario) == pytest.approx(40 * np.array(RISING[24:]))


def test_the_reader_is_told_which_demand_a_plan_is_for():
    network, evening = tiny_network(**HILL), (1.0,) * 16 + (2.0,) * 4 + (1.0,) * 4
    forecast = HourlyDemand({"T1": evening}, 0, MONDAY, datetime.datetime(2024, 3, 3, 23), ("T1",))
    scenario = Scenario(demand=forecast, date=MONDAY)
    assert demand_basis(network, Scenario()) == "Demand is the model's pattern."
    # The model draws 20 and 2 L/s on average. Four hours of 30 L/s more are 5 L/s more.
    assert demand_basis(network, replace(scenario, demand_factor=1.1)) == (
        "Demand is forecast from readings up to 23:00 on 2024-03-03: 135 % of the model's. That includes a factor of "
        "110 %. The model's pattern is scaled in T1. It is the model's in T2."
    )
    assert cautions(network, scenario) == []
    assert [said.kind for said in cautions(network, replace(scenario, start=HOUR))] == ["old_demand"]


def test_a_zone_without_factors_keeps_the_models_demand():
    network, scenario = tiny_network(**HILL), Scenario(demand=HourlyDemand({"T2": (2.0,) * 24}))
    assert drawn(network, scenario) == pytest.approx(OWN)
    assert drawn(network, scenario, "H1") == pytest.approx(4)


def test_categories_and_the_default_pattern_are_scaled_and_inflows_are_not():
    network = tiny_network(demands="J2 10 price ;works\nJ2 5\nJ2 -3 use", options_plus="Pattern use")
    customers = 10 * np.repeat([1, 1, 2, 2, 4, 2], 4) + OWN / 4
    scenario = Scenario(demand=HourlyDemand({"T1": (0.5,) * 24}))
    assert drawn(network, scenario) == pytest.approx(0.5 * customers - OWN * 3 / 20)


def test_an_export_costs_the_same_and_is_not_scaled_twice():
    network = tiny_network(**HILL)
    first = Scenario(demand=HourlyDemand({ALL_ZONES: RISING}), demand_factor=1.2, start=5 * HOUR)
    plan = evaluate(network, first)
    again = read_network(plan.inp, "export")
    assert evaluate(again, Scenario()).cost.total == pytest.approx(plan.cost.total)
    assert drawn(again, first) == pytest.approx(drawn(network, first))
    second = replace(first, demand=HourlyDemand({"T2": (2.0,) * 24}), demand_factor=1.0, start=7 * HOUR)
    assert drawn(again, second) == pytest.approx(np.roll(OWN, -7))
    assert drawn(again, second, "H1") == pytest.approx(4)


def test_an_unknown_zone_is_named_and_goes_when_the_model_is_refitted():
    network, scenario = tiny_network(), Scenario(demand=HourlyDemand({"T2": (1.0,)}))
    with pytest.raises(ScenarioError, match=r"no zone 'T2'\. It has T1"):
        evaluate(network, scenario)
    assert refitted(scenario, network) == (Scenario(), ["T2"])


@pytest.mark.parametrize("factors", [(), (-0.1,), (float("nan"),)])
def test_impossible_factors_are_refused(factors):
    with pytest.raises(ScenarioError, match="demand"):
        HourlyDemand({ALL_ZONES: factors})
