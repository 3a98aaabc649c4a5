import math

import numpy as np
import pytest

from pumpcore import ScenarioError, Service
from pumpcore.clock import HOUR
from pumpcore.epanet.reader import read_network
from pumpcore.evaluation.water_age import ages_by_day
from pumpcore.studies.tradeoff.delivery import delivery


def measured(service=None, *, head=60, travel_hours=0.01, age=True, extra="", units="LPS"):
    """A reservoir feeds 10 L/s to a node at 10 m, through a pipe too wide to lose any head."""
    length = travel_hours * HOUR * 0.010 / (math.pi / 4)
    text = (
        f"[JUNCTIONS]\nJ 10 10\n[RESERVOIRS]\nR {head}\n[PIPES]\nL R J {length} 1000 140\n"
        f"[TIMES]\nDuration 24:00\nHydraulic Timestep 1:00\n[OPTIONS]\nUnits {units}\n{extra}\n"
    ).encode()
    return delivery(read_network(text, "pipe"), text, service or Service(), age=age)


@pytest.mark.parametrize("age", [False, True])
def test_excess_pressure_is_squared_and_summed_over_the_hours(age):
    assert measured(age=age).pressure == pytest.approx(24 * (50 - 20) ** 2, rel=1e-4)


def test_excess_pressure_is_in_metres_whatever_the_models_units():
    assert measured(head=110, units="GPM").pressure == pytest.approx(24 * (30.48 - 20) ** 2, rel=1e-4)


def test_a_shorter_hydraulic_step_does_not_add_excess_pressure():
    assert measured(extra="[TIMES]\nHydraulic Timestep 0:10").pressure == pytest.approx(24 * 30**2, rel=1e-4)


def test_demand_that_low_pressure_cannot_deliver_is_a_risk_and_no_excess():
    result = measured(head=15)  # Wagner: sqrt(5 / 20) of the demand arrives
    assert (result.age_risk, result.pressure) == (pytest.approx(0.5, abs=1e-3), 0)


@pytest.mark.parametrize(("hours", "risk"), [(5, 0), (7, 0.25), (8, 0.5), (12, 1)])
def test_risk_rises_evenly_between_the_two_ages(hours, risk):
    result = measured(travel_hours=hours)
    assert result.settled
    assert result.age_risk == pytest.approx(risk, abs=0.025)  # one quality step is 5 min of the 4 h between the ages


def test_one_day_from_new_water_understates_the_risk_and_is_not_settled():
    result = measured(Service(age_days=1), travel_hours=12)
    # At hours 0 to 6 there is no risk, at 7, 8 and 9 it is 0.25, 0.5 and 0.75, and for 14 hours it is 1.
    assert (result.age_risk, result.days, result.settled) == (pytest.approx(15.5 / 24, abs=0.005), 1, False)


def test_days_go_on_while_ages_rise_below_the_thresholds():
    result = measured(Service(fresh_age=60 * HOUR, stale_age=100 * HOUR), travel_hours=80)
    assert (result.age_risk, result.days, result.settled) == (pytest.approx(0.5, abs=0.01), 6, True)


def test_a_chlorine_models_concentrations_are_not_taken_for_ages():
    chlorine = "Quality Chlorine mg/L\n[QUALITY]\nR 20\nJ 20\n[REACTIONS]\nGlobal Bulk -1"
    assert measured(extra=chlorine).age_risk == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(
    "wrong", [{"stale_age": HOUR}, {"required_pressure": 0}, {"age_days": 0}, {"fresh_age": math.nan}]
)
def test_impossible_thresholds_are_refused_by_name(wrong):
    with pytest.raises(ScenarioError) as error:
        Service(**wrong)
    assert error.value.field == tuple(wrong)


def tank_model(volume, inflow):
    """A mixed tank of 100 m², with this volume in it, gets this flow of new water and feeds 10 L/s to a node."""
    return (
        f"[JUNCTIONS]\nJ 0 10\nIn 0 {-inflow}\n[TANKS]\nT 50 {volume / 100} 0 50 {math.sqrt(400 / math.pi)} 0\n"
        "[PIPES]\nA In T 1 200 140\nB T J 1 200 140\n[TIMES]\nHydraulic Timestep 0:05\n[OPTIONS]\nUnits LPS\n"
    ).encode()


def test_a_tank_that_one_day_drains_is_not_full_again_on_the_next():
    text = tank_model(36 * 36, 0)  # 36 hours of demand, so nothing is delivered for half of the second day
    service = Service(fresh_age=100 * HOUR, stale_age=200 * HOUR, age_days=2)
    assert delivery(read_network(text, "tank"), text, service, age=True).age_risk == pytest.approx(0.5, abs=0.005)


def test_the_map_and_the_risk_both_give_a_filling_tanks_age_as_worked_out_by_hand():
    # With inflow Q, net inflow k and volume V = V0 + k t, the age a obeys V a' = V - Q a. In m³ and hours:
    start, inflow, net = 500, 54, 18
    volume = start + net * np.linspace(48, 72, 1000)
    third_day = np.mean(volume / (inflow + net) * (1 - (start / volume) ** (1 + inflow / net)))
    text, service = tank_model(start, 15), Service(fresh_age=0, stale_age=100 * HOUR, age_days=3)
    assert list(ages_by_day(text, days=3))[-1].demand_mean == pytest.approx(third_day, rel=0.01)
    assert delivery(read_network(text, "tank"), text, service, age=True).age_risk == pytest.approx(
        third_day / 100, rel=0.01
    )
