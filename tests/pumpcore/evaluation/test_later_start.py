"""Planning again from another clock time, with the model's own times staying on the clock."""

import pytest

from pumpcore import Limits, PumpLimits, PumpSetup, Scenario, evaluate
from pumpcore.clock import HOUR
from pumpcore.epanet.reader import read_network
from tests import stock
from tests.networks import LIFT_KW, lift_network, timetable, tiny_network

ON_OFF = "THEN PUMP P1 STATUS IS OPEN\nELSE PUMP P1 STATUS IS CLOSED"


def hours_on(plan):
    """The clock hours in the middle of which the pump runs."""
    runs = plan.observed.starting_at(0).runs["P1"]
    return [hour for hour in range(24) if any(run.start <= (hour + 0.5) * HOUR < run.stop for run in runs)]


@pytest.mark.parametrize("start", [1, 8, 10, 14.25, 21])
@pytest.mark.parametrize(
    ("sections", "expected"),
    [
        ({"controls": "LINK P1 OPEN AT TIME 2\nLINK P1 CLOSED AT TIME 360 MIN", "status": "P1 Closed"}, [8, 9, 10, 11]),
        ({"controls": "LINK P1 OPEN AT CLOCKTIME 10 PM\nLINK P1 CLOSED AT CLOCKTIME 2 AM"}, [0, 1, 22, 23]),
        ({"pumps": "P1 R1 J1 HEAD C1 PATTERN n", "patterns_plus": "n 0 1 0 0 0 0"}, [10, 11, 12, 13]),
        ({"rules": f"RULE a\nIF SYSTEM TIME >= 2\nAND SYSTEM TIME < 6\n{ON_OFF}"}, [8, 9, 10, 11]),
        ({"rules": f"RULE a\nIF SYSTEM TIME < 1\nOR SYSTEM TIME > 22:00\n{ON_OFF}"}, [4, 5, 6]),
        ({"rules": f"RULE a\nIF SYSTEM CLOCKTIME >= 1 PM\nAND SYSTEM CLOCKTIME < 3 PM\n{ON_OFF}"}, [13, 14]),
    ],
    ids=["time", "clock time", "pattern", "rule on time", "rule with or", "rule on the clock"],
)
def test_own_controls_stay_on_the_clock(sections, expected, start):
    network = lift_network(times_plus="Start ClockTime 6 AM", **sections)
    assert hours_on(evaluate(network, Scenario(start=round(start * HOUR)))) == expected


def test_a_week_long_model_goes_on_into_its_second_day():
    controls = "LINK P1 CLOSED AT TIME 3\nLINK P1 OPEN AT TIME 29\nLINK P1 CLOSED AT TIME 31"
    network = lift_network(times="Duration 168", controls=controls)
    assert hours_on(evaluate(network, Scenario(start=12 * HOUR))) == [5, 6]


def test_demands_and_prices_stay_on_the_clock():
    plan = evaluate(tiny_network(), Scenario(start=8 * HOUR + 1800, levels={"T1": 5.0}), timetable(P1=[]))
    at_noon = plan.day.levels[plan.day.times.tolist().index(3.5 * HOUR), 0]
    assert at_noon == pytest.approx(5 - 0.028 * 3.5 * HOUR / 314.159, abs=1e-4)
    plan = evaluate(lift_network(), Scenario(start=8 * HOUR + 1800), timetable(P1=[(15, 17)]))
    assert plan.cost.total == pytest.approx(LIFT_KW * (0.2 + 0.4), rel=2e-4)
    assert stock.replay(plan.inp, links=["P1"]).switches("P1") == [(0, False), (23400, True), (30600, False)]


@pytest.mark.parametrize("running", [True, False])
def test_a_pump_between_its_trigger_levels_begins_as_the_operator_says(running):
    scenario = Scenario(start=9 * HOUR, levels={"T1": 4.0}, pumps={"P1": PumpSetup(running=running)})
    assert (evaluate(tiny_network(), scenario).day.speed[0, 0] > 0) == running


@pytest.mark.parametrize(
    ("runs", "running", "holds"),
    [
        ([(15, 16)], False, True),
        ([(15, 16), (20, 21)], False, False),
        ([(15, 16), (1, 2), (4, 5)], False, True),
        ([(14, 16), (20, 21)], True, True),
        ([(14, 16), (20, 21)], False, False),
    ],
)
def test_starts_already_used_count_until_the_models_day_ends(runs, running, holds):
    scenario = Scenario(
        start=14 * HOUR,
        pumps={"P1": PumpSetup(running=running, starts_used=2)},
        limits=Limits(all_pumps=PumpLimits(max_starts=3)),
    )
    assert evaluate(lift_network(), scenario, timetable(P1=runs)).holds == holds


@pytest.mark.parametrize("start", [3, 10, 23])
def test_an_export_opened_at_another_time_carries_on_with_its_timetable(start):
    exported = evaluate(lift_network(), schedule=timetable(P1=[(0, 4), (9, 11), (22, 24)])).inp
    plan = evaluate(read_network(exported, "plan"), Scenario(start=start * HOUR))
    assert hours_on(plan) == [0, 1, 2, 3, 9, 10, 22, 23]


def test_the_demand_factor_scales_the_models_own_multiplier():
    network = tiny_network(options_plus="Demand Multiplier 0.2")
    plan = evaluate(network, Scenario(demand_factor=1.5), timetable(P1=[]))
    assert plan.end_volume == pytest.approx(3 * 314.159 - 0.3 * 1728, abs=0.05)


MAIN = {"reservoirs_plus": "R2 58", "pipes_plus": "L3 R2 J2 1000 150 120"}
SHUT, OPEN = "PIPE L3 STATUS IS CLOSED", "PIPE L3 STATUS IS OPEN"


def shut_and_reopened(shut, reopened):
    return {"rules": f"RULE a\nIF SYSTEM {shut}\nTHEN {SHUT}\nRULE b\nIF SYSTEM {reopened}\nTHEN {OPEN}"}


@pytest.mark.parametrize(
    "sections",
    [
        {"controls_plus": "LINK L3 0 AT CLOCKTIME 6 AM\nLINK L3 1 AT CLOCKTIME 10 PM"},
        {"controls_plus": "LINK L3 0 AT TIME 6\nLINK L3 0.5 AT TIME 22"},
        shut_and_reopened("CLOCKTIME = 6 AM", "CLOCKTIME = 10 PM"),
        shut_and_reopened("TIME = 6", "TIME = 22:00"),
        shut_and_reopened("CLOCKTIME >= 6 AM\nAND SYSTEM CLOCKTIME < 7 AM", "CLOCKTIME >= 10 PM"),
        shut_and_reopened("TIME >= 6\nAND SYSTEM TIME <= 7", "TIME >= 22"),
        shut_and_reopened("CLOCKTIME = 6 AM\nOR TANK T1 LEVEL > 9", "CLOCKTIME = 10 PM"),
        {"rules": f"RULE a\nIF SYSTEM CLOCKTIME < 6 AM\nOR SYSTEM CLOCKTIME >= 10 PM\nTHEN {OPEN}\nELSE {SHUT}"},
        {
            "rules": f"RULE a\nIF SYSTEM TIME >= 6\nTHEN {SHUT}\nPRIORITY 1\n"
            f"RULE b\nIF SYSTEM TIME >= 22\nOR SYSTEM TIME < 6\nTHEN {OPEN}\nPRIORITY 2"
        },
    ],
)
def test_a_main_begins_as_the_clock_has_left_it(sections):
    network = tiny_network(**MAIN, **sections)
    for start, is_open in ((3, True), (6, False), (6.5, False), (12, False), (22, True), (23, True)):
        inp = evaluate(network, Scenario(start=round(start * HOUR))).inp
        assert stock.replay(inp, links=["L3"]).running["L3"][0] == is_open, start


def test_a_rule_that_needs_a_level_too_is_not_taken_to_have_acted():
    network = tiny_network(**MAIN, rules=f"RULE a\nIF SYSTEM CLOCKTIME = 6 AM\nAND TANK T1 LEVEL > 9\nTHEN {SHUT}")
    assert stock.replay(evaluate(network, Scenario(start=12 * HOUR)).inp, links=["L3"]).running["L3"][0]


def test_a_rule_that_opens_a_running_pump_leaves_its_speed():
    rule = "RULE a\nIF SYSTEM CLOCKTIME = 6 AM\nTHEN PUMP P1 STATUS IS OPEN"
    network = tiny_network(pumps="P1 R1 J1 HEAD C1 SPEED 0.95", controls=None, rules=rule)
    assert evaluate(network, Scenario(start=12 * HOUR)).day.speed[0, 0] == 0.95


@pytest.mark.parametrize("minutes", [30, 65, 130, 12 * 60, 12 * 60 + 30, 14 * 60 + 20, 23 * 60 + 59])
def test_epanet_and_wntr_both_read_the_exports_start(minutes, tmp_path):
    from wntr.network import WaterNetworkModel

    start = 60 * minutes
    (tmp_path / "a.inp").write_bytes(inp := evaluate(tiny_network(), Scenario(start=start), timetable(P1=[(1, 9)])).inp)
    ours, theirs = read_network(inp, "a").times, WaterNetworkModel(str(tmp_path / "a.inp")).options.time
    assert (ours.start_clock, ours.pattern_start) == (theirs.start_clocktime, theirs.pattern_start) == (start, start)
    assert ours.report_step == theirs.report_timestep
