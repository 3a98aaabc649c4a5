import pytest

from pumpcore import Band, Limits, PumpSetup, Scenario, Tariff, evaluate, export, load
from pumpcore.clock import DAY, HOUR, MINUTE
from pumpcore.epanet.inp.document import Document
from pumpcore.epanet.inp.times import hours
from pumpcore.epanet.reader import read_network
from tests import stock
from tests.networks import lift_network, timetable, tiny_network

RUNS = timetable(P1=[(1 + 5 / 60, 2 + 10 / 60), (8, 18)])
SWITCHES = [(0, False), (3900, True), (7800, False), (8 * HOUR, True), (18 * HOUR, False)]
SIDE_PIPE = {"pipes_plus": "L3 J1 J2 900 100 120 0 Open"}


def data_of(plan, section):
    return [" ".join(row.tokens) for row in Document.read(plan.inp).rows(section)]


@pytest.mark.parametrize("version", stock.VERSIONS)
def test_an_export_replays_in_stock_epanet_to_the_second_and_to_the_same_cost_and_levels(version):
    scenario = Scenario(Tariff((Band(0, 0.07), Band(7 * HOUR + 30 * MINUTE, 0.31))), levels={"T1": 3.4})
    plan = evaluate(tiny_network(), scenario, RUNS)
    replay = stock.replay(plan.inp, version, links=["P1"], tanks=["T1"])
    assert replay.switches("P1") == SWITCHES
    assert replay.cost == pytest.approx(plan.cost.total, rel=1e-4)
    assert replay.levels["T1"] == pytest.approx(plan.day.levels[:, 0].tolist(), abs=1e-3)


def test_every_minute_of_the_day_is_written_so_that_epanet_reads_it_exactly():
    minutes = range(MINUTE, DAY, MINUTE)
    controls = [f"LINK P1 {'CLOSED' if t // MINUTE % 2 else 'OPEN'} AT CLOCKTIME {hours(t)}" for t in minutes]
    replay = stock.replay(lift_network(controls="\n".join(controls)).data, links=["P1"])
    assert [time for time, _ in replay.switches("P1")] == [0, *minutes]


@pytest.mark.parametrize("runs", [[(0, 5)], [(20, 24)], [(0, 2), (22, 24)]])
def test_the_timetable_repeats_on_the_second_day(runs):
    plan = evaluate(lift_network(times_plus="Start ClockTime 7 AM"), schedule=timetable(7, P1=runs))
    assert stock.replay(plan.inp, duration=2 * DAY).cost == pytest.approx(2 * plan.cost.total)


@pytest.mark.parametrize("version", stock.VERSIONS)
@pytest.mark.parametrize(
    "sections",
    [
        {"pumps": "P1 R1 J1 PATTERN n HEAD C1 ;the well", "patterns_plus": "n 1 0 1"},
        {"status": "P1 Closed"},
        {"pumps": "P1 R1 J1 HEAD C1 SPEED 0.9"},
        {"pumps": "P1 R1 J1 POWER 20"},
        {"rules": "rule a\nif tank T1 level above 1\nthen pump P1 status is closed\npriority 2"},
        {"controls_plus": "LINK P1 CLOSED IF NODE J1 ABOVE 1 DISABLED"},
        {"controls": None, "energy": "Global Price 1"},
    ],
    ids=["pattern", "status", "speed", "constant power", "rule", "disabled control", "no controls"],
)
def test_whatever_drove_the_pump_before_the_timetable_alone_drives_it_now(sections, version):
    plan = evaluate(tiny_network(**sections), Scenario(limits=Limits(guards=False)), RUNS)
    assert stock.replay(plan.inp, version, links=["P1"]).switches("P1") == SWITCHES
    assert set(plan.day.speed[:, 0]) == {0, 1}


@pytest.mark.parametrize(
    ("actions", "kept"),
    [
        ("THEN PUMP P1 STATUS IS OPEN\nAND PIPE L3 STATUS IS CLOSED", ["THEN PIPE L3 STATUS IS CLOSED"]),
        (
            "THEN PIPE L3 STATUS IS CLOSED\nAND PUMP P1 STATUS IS OPEN\nELSE PUMP P1 STATUS IS CLOSED",
            ["THEN PIPE L3 STATUS IS CLOSED"],
        ),
        (
            "THEN PUMP P1 STATUS IS OPEN\nELSE PIPE L3 STATUS IS CLOSED",
            ["THEN PIPE L1 STATUS IS OPEN", "ELSE PIPE L3 STATUS IS CLOSED"],
        ),
    ],
)
def test_a_rule_keeps_its_actions_on_other_links(actions, kept):
    network = tiny_network(**SIDE_PIPE, rules=f"RULE a\nIF SYSTEM CLOCKTIME > 5 AM\n{actions}\nPRIORITY 3")
    plan = evaluate(network, schedule=RUNS)
    assert data_of(plan, "RULES") == ["RULE a", "IF SYSTEM CLOCKTIME > 5 AM", *kept, "PRIORITY 3"]
    before, after = (stock.replay(data, links=["L3"]).switches("L3") for data in (network.data, plan.inp))
    assert [on for _, on in after] == [on for _, on in before] == [True, False]


@pytest.mark.parametrize(
    "sections",
    [
        {"controls_plus": "Link L3 Closed If Node T1 Below 3.10\nLink L3 Open If Node T1 Above 4.5"},
        {"controls": "LINK P1 OPEN AT TIME 2\nLINK L3 0 AT TIME 2:00\nLINK P1 0 AT TIME 9\nLINK L3 1 AT TIME 9"},
        {
            "controls": None,
            "rules": "RULE a\nIF TANK T1 LEVEL < 3\nTHEN PUMP P1 STATUS IS OPEN\nAND PIPE L3 STATUS IS CLOSED\n"
            "ELSE PUMP P1 STATUS IS CLOSED\nAND PIPE L3 STATUS IS OPEN",
        },
    ],
    ids=["level", "time", "rule"],
)
def test_a_link_that_is_switched_with_a_pump_follows_it_in_the_timetable(sections):
    plan = evaluate(tiny_network(**SIDE_PIPE, **sections), schedule=RUNS)
    assert stock.replay(plan.inp, links=["L3"]).switches("L3") == [(time, not on) for time, on in SWITCHES]


def test_a_link_with_triggers_of_its_own_keeps_them():
    own = ["LINK L3 CLOSED IF NODE T1 BELOW 3.1", "LINK L3 OPEN IF NODE T1 ABOVE 4"]
    plan = evaluate(tiny_network(**SIDE_PIPE, controls_plus="\n".join(own)), schedule=RUNS)
    assert [line for line in data_of(plan, "CONTROLS") if "L3" in line] == own


def test_a_pump_that_is_not_planned_keeps_its_controls():
    network = tiny_network(pumps_plus="P2 R1 J1 HEAD C1", controls_plus="LINK P2 CLOSED AT TIME 1")
    plan = evaluate(network, Scenario(pumps={"P2": PumpSetup(planned=False)}), RUNS)
    assert plan.pumps["P2"].hours == 1


def test_the_models_own_controls_are_exported_as_the_same_bytes():
    network = tiny_network()
    assert evaluate(network).inp == network.data


def test_exporting_an_export_replaces_the_earlier_plan(tmp_path):
    network = tiny_network(
        **SIDE_PIPE, controls_plus="LINK L3 CLOSED IF NODE T1 BELOW 3.1\nLINK L3 OPEN IF NODE T1 ABOVE 4.5"
    )
    yesterday = Scenario(Tariff((Band(0, 0.5), Band(4 * HOUR, 0.1))), levels={"T1": 2.0}, demand_factor=1.2)
    today = Scenario(Tariff((Band(0, 0.2), Band(8 * HOUR, 0.3))), levels={"T1": 4.0}, demand_factor=0.9)
    export(evaluate(network, yesterday, timetable(P1=[(0, 12)])), tmp_path / "plan.inp")
    assert evaluate(load(tmp_path / "plan.inp"), today, RUNS).inp == evaluate(network, today, RUNS).inp


def test_an_export_opened_again_has_the_plan_as_its_own_controls():
    plan = evaluate(tiny_network(), Scenario(Tariff((Band(0, 0.5), Band(90 * MINUTE, 0.1)))), RUNS)
    again = evaluate(read_network(plan.inp, "plan"))
    assert (again.schedule, again.cost) == (plan.schedule, plan.cost)


@pytest.mark.parametrize("version", stock.VERSIONS)
def test_a_quoted_pump_is_exported_so_that_stock_epanet_reads_it(version):
    """EPANET 2.2 reads on into the comment after a quoted ID, so the model's own lines end in blanks too."""
    pad = " ;" + " " * 30
    network = tiny_network(pumps=f'"Old well pump 1" R1 J1 HEAD C1{pad}', controls=None)
    schedule = timetable(**{"Old well pump 1": [(1 + 5 / 60, 2 + 10 / 60), (8, 18)]})
    plan = evaluate(network, Scenario(Tariff((Band(0, 0.2),))), schedule)
    replay = stock.replay(plan.inp, version, links=["Old well pump 1"])
    assert (replay.switches("Old well pump 1"), replay.cost) == (SWITCHES, pytest.approx(plan.cost.total, rel=1e-4))


def test_a_line_near_epanets_length_limit_is_retired_in_pieces():
    control = "LINK P1 OPEN AT TIME 3 ;" + "x [PIPES] " * 99
    plan = evaluate(tiny_network(controls=control), schedule=RUNS)
    assert stock.replay(plan.inp, links=["P1"]).switches("P1") == SWITCHES
    assert control in Document.read(plan.inp).original().lines


def test_names_notes_and_old_comments_cannot_begin_a_line_or_a_section():
    attack = "\n[CONTROLS]\nLINK P1 CLOSED AT TIME 9"
    network = tiny_network(controls="LINK P1 OPEN AT TIME 3 ;a\x0c[END]\u2028[END]\x85[END]\r[END]")
    plan = evaluate(network, Scenario(Tariff((Band(0, 0.2),), name=attack), notes=attack, currency=attack), RUNS)
    assert stock.replay(plan.inp, links=["P1"]).switches("P1") == SWITCHES
    assert Document.read(plan.inp).headers[-1][0] == "COORDINATES"
