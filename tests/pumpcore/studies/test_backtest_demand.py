import datetime
from dataclasses import replace

import numpy as np
import pytest

import pumpcore
from pumpcore import EvaluationLimit, PumpPlanError, Scenario
from pumpcore.readings import parse_history
from pumpcore.studies import PastDemand, remarks_on, warnings_of
from pumpcore.studies.backtest.demand import RealDemand
from tests.networks import tiny_network

FIRST, DAY = datetime.datetime(2022, 1, 3), datetime.date(2022, 1, 31)
HOURS = 29 * 24
"""Four weeks, and then `DAY`."""
MODEL = 20 * np.resize(np.repeat([0.5, 0.5, 1.4, 1.1, 1.5, 1.0], 4), HOURS) + np.resize([0.0, 0.001], HOURS)
"""L/s in the tiny town, with a flicker, as a meter that never moves is taken to be stuck."""


def past(network, **series):
    rows = [
        ",".join([str(FIRST + datetime.timedelta(hours=k)), *("" if np.isnan(v) else f"{v:.4f}" for v in values)])
        for k, values in enumerate(zip(*series.values(), strict=True))
    ]
    return PastDemand.of(
        network, parse_history("\n".join([",".join(["time", *series]), *rows]), "past.csv"), "past.csv"
    )


def on_the_day(values, factor):
    return np.concatenate([values[:-24], values[-24:] * factor])


def real(network, **series):
    return RealDemand(network, Scenario(), past(network, **series), [DAY], forecast=True)


def test_another_networks_series_lends_how_it_strays_and_not_its_size():
    wavy = 30 + 10 * np.sin(np.arange(HOURS) * 2 * np.pi / 168)
    demand = real(tiny_network(), **{"North (L/s)": 10 * wavy, "South (L/s)": on_the_day(wavy, 1.25)})
    assert (demand.source.kind, demand.source.zones) == ("departures", {"T1": "South (L/s)"})
    assert demand.came(DAY).factors["T1"] == pytest.approx([1.25] * 24, abs=1e-4)


def test_factors_are_taken_as_they_are(demo):
    demand = real(demo, a=np.full(HOURS, 1.1), b=np.full(HOURS, 0.9))
    assert (demand.source.kind, demand.source.zones) == ("factors", {"Town": "a", "Hill": "b", "Ridge": "a"})
    assert demand.came(DAY).factors["Hill"] == (0.9,) * 24


def test_a_zones_own_meter_gives_its_demand():
    demand = real(tiny_network(), **{"T1 zone demand (L/s)": 1.5 * MODEL})
    assert demand.source.kind == "readings"
    assert demand.came(DAY).factors["T1"] == pytest.approx([1.5] * 24, abs=1e-3)


def test_a_meter_of_quite_another_size_is_not_the_zones_own_whatever_its_name():
    assert real(tiny_network(), **{"T1 zone demand (L/s)": 10 * MODEL}).source.kind == "departures"


@pytest.mark.parametrize("name", ["T1 zone demand (L/s)", "Elsewhere (L/s)"])
def test_the_forecast_follows_the_past_and_never_sees_its_own_day(name):
    rising = MODEL * np.linspace(1.0, 1.3, HOURS)
    usual, burst = (real(tiny_network(), **{name: on_the_day(rising, factor)}) for factor in (1, 2))
    assert usual.expected(DAY) == burst.expected(DAY)
    assert usual.came(DAY) != burst.came(DAY)
    assert usual.expected(DAY).demand.factors["T1"][:24] == pytest.approx(usual.came(DAY).factors["T1"], rel=0.08)


def test_a_file_without_the_days_is_refused():
    network = tiny_network()
    with pytest.raises(
        PumpPlanError, match=r"no demand from 2022-03-01 to 2022-03-01\. It covers 2022-01-03 to 2022-01-31"
    ):
        RealDemand(network, Scenario(), past(network, a=MODEL), [datetime.date(2022, 3, 1)], forecast=True)


def test_guards_meet_a_demand_that_no_forecast_saw_and_a_gap_is_reported():
    network, flows = tiny_network(), on_the_day(MODEL, 1.7)
    flows[-3:-1] = np.nan
    settings = {"first": DAY, "last": DAY, "stop": EvaluationLimit(40), "demand": past(network, **{"Far (L/s)": flows})}
    scenario = Scenario(levels={"T1": 1.5}, normal_levels={"T1": 1.5})
    guarded = pumpcore.backtest(network, scenario, **settings)
    bare = pumpcore.backtest(network, replace(scenario, limits=pumpcore.Limits(guards=False)), **settings)
    assert (guarded.planned.days_with_trouble, bare.planned.days_with_trouble, bare.sound) == (0, 1, False)
    assert guarded.planned.cost.total > 1.2 * guarded.days[0].expected_cost
    assert warnings_of(guarded) == [
        "Where a zone's demand is not known, the model's was used. Hours with such a gap: 2, on 2022-01-31."
    ]
    assert "T1 as Far (L/s)" in remarks_on(guarded)[0]
