"""What holds for any timetable on any of a family of generated models."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pumpcore import Band, DemandCharge, Limits, PumpSetup, Run, Scenario, Schedule, Tariff, evaluate
from pumpcore.clock import DAY, MINUTE
from pumpcore.epanet.inp.document import RETIRED, Document
from pumpcore.epanet.reader import read_network
from tests import stock
from tests.networks import tiny

DRIVES = (
    {},
    {"controls": "LINK {p} OPEN IF NODE T1 BELOW 2\nLINK {p} CLOSED IF NODE T1 ABOVE 5"},
    {"controls": "LINK {p} CLOSED AT TIME 5:10\nLINK {p} 0.95 AT CLOCKTIME 3:20 PM ;afternoons"},
    {"controls": "LINK {p} OPEN AT TIME 1\nLINK B{p} CLOSED AT TIME 1\nLINK {p} 0 AT TIME 7\nLINK B{p} OPEN AT TIME 7"},
    {"rules": "RULE r{p}\nIF SYSTEM TIME > 6\nTHEN PUMP {p} STATUS IS CLOSED\nELSE PIPE B{p} STATUS IS CLOSED"},
    {"rules": "RULE r{p}\nIF TANK T1 LEVEL > 4\nTHEN PUMP {p} STATUS IS CLOSED\nAND PIPE B{p} STATUS IS CLOSED"},
    {"keywords": " PATTERN duty"},
    {"status": "{p} Closed", "energy": "Pump {p} Price 0.3\nPump {p} Pattern use"},
)
TIMES = {
    "Duration": [0, 24, 168],
    "Pattern Timestep": ["0:20", 1, 4, 24],
    "Pattern Start": [0, "0:30", 7],
    "Start ClockTime": [0, "6:15", 19],
}


@st.composite
def models(draw):
    parts = {name: [] for name in ("pumps", "pipes", "junctions", "controls", "rules", "status", "energy")}
    for k in range(draw(st.integers(0, 4))):
        parts["junctions"].append(f"H{k} {draw(st.integers(0, 20))} {draw(st.integers(0, 4))} use")
        parts["pipes"].append(
            f"S{k} {draw(st.sampled_from(['J1', 'J2', f'H{k - 1}' if k else 'T1']))} H{k} 200 150 110"
        )
    for pump in ("P1", "P2", "P3")[: draw(st.integers(1, 3))]:
        drive = {name: text.format(p=pump) for name, text in draw(st.sampled_from(DRIVES)).items()}
        parts["pumps"].append(f" {pump}\tR1 J1 HEAD C1{drive.pop('keywords', '')} ;pompe n°{pump}")
        parts["pipes"].append(f"B{pump} J1 J2 900 100 120")
        for name, text in drive.items():
            parts[name].append(text)
    text = tiny(
        **{f"{name}_plus": "\n".join(parts[name]) for name in ("pipes", "junctions", "energy")},
        **{name: "\n".join(parts[name]) or None for name in ("pumps", "controls", "rules", "status")},
        tanks=f"T1 50 3 0.5 6 {draw(st.integers(25, 60))} 0",
        patterns_plus="duty 1 0 0.9",
        times="\n".join(f"{name} {draw(st.sampled_from(values))}" for name, values in TIMES.items()),
    )
    ending = draw(st.sampled_from(["[END]\n", "", "[END]\nchecked 1998"]))
    text = (text.removesuffix("[END]\n") + ending).replace("\n", draw(st.sampled_from(["\n", "\r\n"])))
    return read_network(text.encode(draw(st.sampled_from(["utf-8", "cp1252"]))), "generated")


@st.composite
def cases(draw):
    network = draw(models())
    runs, setups = {}, {}
    for pump in network.pump_ids:
        setups[pump] = PumpSetup(running=draw(st.none() | st.booleans()))
        if pump == "P1" or draw(st.booleans()):
            edges = sorted(draw(st.sets(st.integers(0, DAY // MINUTE) | st.sampled_from([0, 1440]), max_size=6)))
            speed = draw(st.sampled_from([1.0, 1.0, 0.9123456789]))
            runs[pump] = tuple(
                Run(a * MINUTE, b * MINUTE, speed) for a, b in zip(edges[::2], edges[1::2], strict=False)
            )
    prices = draw(st.dictionaries(st.integers(0, 47), st.floats(-0.1, 0.5), max_size=3))
    charges = draw(st.sampled_from([None, (DemandCharge(0.5),)]))
    scenario = Scenario(
        Tariff(tuple(Band(k * 1800, price) for k, price in prices.items()), demand_charges=charges),
        limits=Limits("physical", check_step=0),
        start=draw(st.none() | st.sampled_from([0, 30 * MINUTE, 14 * 3600])),
        levels=draw(st.sampled_from([{}, {"T1": 0.5}, {"T1": 4.321}])),
        pumps=setups,
        demand_factor=draw(st.sampled_from([1, 1.1])),
    )
    return network, scenario, Schedule(runs, draw(st.sampled_from([0, 7 * 3600])))


@settings(max_examples=40)
@given(cases())
def test_the_export_replays_in_stock_epanet_to_the_same_timetable_cost_and_levels(case):
    plan = evaluate(*case)
    replay = stock.replay(plan.inp, links=list(plan.schedule.runs), tanks=["T1"])
    assert replay.cost == pytest.approx(plan.cost.energy, abs=1e-6)
    assert replay.levels["T1"][: len(plan.day.times)] == pytest.approx(plan.day.levels[:, 0].tolist(), abs=1e-6)
    assert {pump: plan.observed.starts(pump) for pump in case[2].runs} == {p: case[2].starts(p) for p in case[2].runs}
    blocked = {v.asset for v in plan.violations if v.kind == "pump_curve"}
    for pump in plan.schedule.runs.keys() - blocked:
        wanted = [(time, speed > 0) for time, speed in plan.schedule.switches(pump)]
        assert [switch for switch in replay.switches(pump) if switch[0] < DAY] == wanted


@settings(max_examples=40)
@given(cases())
def test_a_second_export_changes_nothing(case):
    network, scenario, schedule = case
    first = evaluate(network, scenario, schedule).inp
    assert evaluate(read_network(first, "export"), scenario, schedule).inp == first


@settings(max_examples=40)
@given(cases())
def test_every_line_of_the_model_is_kept_and_only_those_about_the_plan_are_retired(case):
    network, exported = case[0], evaluate(*case).inp
    before = network.data.splitlines(keepends=True)
    after = [line for line in exported.splitlines(keepends=True) if b"  ;PumpPlan" not in line]
    restored = [line.removeprefix(RETIRED.encode()) for line in after]
    added = len(restored) - len(before)
    end = next((k for k, line in enumerate(before) if line.startswith(b"[END]")), len(before))
    assert restored[:end] + restored[end + added :] == before
    assert {line.strip() for line in restored[end : end + added]} <= {b"", b"[CONTROLS]", b"[STATUS]"}
    old, new = Document.read(network.data), Document.read(exported)
    for section in ("TITLE", "JUNCTIONS", "RESERVOIRS", "PIPES", "CURVES", "COORDINATES"):
        assert [row.text for row in new.rows(section)] == [row.text for row in old.rows(section)]
