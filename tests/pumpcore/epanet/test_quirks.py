"""Ways of writing a model that EPANET takes otherwise than one would think."""

import pytest

from pumpcore import ModelError, PumpSetup, Scenario, evaluate
from pumpcore.epanet.reader import read_network
from tests import stock
from tests.networks import timetable, tiny, tiny_network

ON_PRESSURE = "LINK P1 OPEN IF NODE J2 BELOW 40\nLINK P1 CLOSED IF NODE J2 ABOVE 44"


def test_an_inch_mark_is_part_of_an_id():
    network = read_network(tiny().replace("T1", 'T30"').replace("P1", 'P8"').encode(), "inches")
    plan = evaluate(network, Scenario(levels={'T30"': 1.5}), timetable(**{'P8"': [(2, 4)]}))
    assert plan.day.levels[0, 0] == pytest.approx(1.5)
    assert stock.replay(plan.inp, links=['P8"']).switches('P8"') == [(0, False), (7200, True), (14400, False)]


@pytest.mark.parametrize(
    ("text", "own"),
    [
        (tiny(demands="MULTIPLY 0.3"), 0.3),
        (tiny(demands="MULTIPLY 0.3", options_plus="Demand Multiplier 0.2"), 0.3),
        (tiny(demands="Multiply 0.3").replace("[END]", "[OPTIONS]\nDemand Multiplier 0.2"), 0.2),
    ],
    ids=["alone", "last", "first"],
)
def test_multiply_in_demands_is_the_demand_multiplier(text, own):
    data = text.encode()
    for _ in range(2):  # on the model, and on its export
        data = evaluate(read_network(data, "a"), Scenario(demand_factor=1.1), timetable(P1=[])).inp
        assert stock.audit(data).delivered == pytest.approx(1728 * own * 1.1)


@pytest.mark.parametrize(
    ("sections", "speeds"),
    [
        ({}, (0.85, 1)),
        ({"status": "P1 CLOSED"}, (1, 1)),
        ({"status": "P1 OPEN"}, (1, 1)),
        ({"status": "P0 P2 CLOSED"}, (1, 1)),
        ({"status": "P1 0.9"}, (0.9, 1)),
        ({"status": "P1 CLOSED", "controls": None}, (0.85, 0.85)),
        ({"controls_plus": "LINK P1 CLOSED AT TIME 0"}, (1, 1)),
        ({"pumps": "P1 R1 J1 HEAD C1 SPEED 0.85 PATTERN n", "patterns_plus": "n 0 1", "controls": None}, (1, 1)),
    ],
)
def test_a_speed_counts_only_if_the_pump_can_run_at_it(sections, speeds):
    assert tiny_network(**{"pumps": "P1 R1 J1 HEAD C1 SPEED 0.85"} | sections).pumps[0].speeds == speeds


def test_a_closed_pump_starts_on_its_pressure_control():
    plan = evaluate(tiny_network(controls=ON_PRESSURE, status="P1 Closed"))
    assert plan.cost == evaluate(tiny_network(controls=ON_PRESSURE, status="P1 0")).cost
    assert stock.replay(plan.inp).cost == pytest.approx(plan.cost.total) and plan.cost.total > 0
    assert any("By a fault of its own, EPANET" in notice for notice in plan.notices)
    assert evaluate(read_network(plan.inp, "again")).inp == plan.inp


@pytest.mark.parametrize(
    ("scenario", "timed"),
    [
        (Scenario(pumps={"P1": PumpSetup(planned=False, running=False)}), ""),
        (Scenario(start=3600), "LINK P1 CLOSED AT TIME 0:30"),
    ],
)
def test_a_pump_that_the_export_stops_starts_on_its_pressure_control(scenario, timed):
    speeds = evaluate(tiny_network(controls=f"{ON_PRESSURE}\n{timed}"), scenario).day.speed[:12, 0]
    assert speeds[0] == 0 and speeds.any()


def week(values):
    return tiny(patterns="price 1\nuse " + " ".join(f"{0.5 + k % 7 / 10:.4f}" for k in range(values))).encode()


@pytest.mark.parametrize("values", [168, 672])
def test_a_pattern_on_one_very_long_line_opens_as_in_epanet(values):
    plan = evaluate(read_network(week(values), "week"))
    assert plan.cost.total == pytest.approx(stock.replay(week(values)).cost)
    assert any(f"{values} values, but EPANET reads only the first 39" in notice for notice in plan.notices)


def test_a_long_pattern_line_that_epanet_refuses_is_refused():
    with pytest.raises(AssertionError, match="error 200"):
        stock.replay(week(146))
    with pytest.raises(ModelError, match="the line is longer than"):
        read_network(week(146), "week")
