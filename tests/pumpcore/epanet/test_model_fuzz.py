"""Damaged models end in a plan or in our own error. PUMPPLAN_FUZZ sets the number of examples."""

import contextlib
import os

from hypothesis import given, settings
from hypothesis import strategies as st

from pumpcore import Band, PumpPlanError, PumpSetup, Scenario, Tariff, TimeLimit, evaluate
from pumpcore.epanet.inp.encoding import decode
from pumpcore.epanet.reader import read_network
from tests.networks import timetable, tiny

LINES = tiny(
    junctions_plus="J3 0 2",
    tanks_plus="T2 50 3 0.5 6 20 0 V YES",
    pipes_plus="L3 J1 J2 900 100 120 0 Open\nL4 J2 T2 900 100 120 0 CV",
    pumps_plus="P2 R1 J1 POWER 5 SPEED 0.9 PATTERN use",
    curves_plus="V 0 0\nV 6 1000\nE 10 50\nE 60 80",
    energy_plus="Pump P1 Efficiency E\nPump P2 Price 0.2\nDemand Charge 1",
    controls_plus="LINK L3 CLOSED IF NODE T1 BELOW 3.1\nLINK L3 OPEN IF NODE T1 ABOVE 4.5\n"
    "LINK P2 0.8 AT CLOCKTIME 6 PM",
    times_plus="Pattern Start 1:00\nStart ClockTime 2 AM\nReport Timestep 1:00\nRule Timestep 0:10",
    options_plus="Demand Multiplier 1\nSpecific Gravity 1\nTrials 40\nQuality Age",
).split("\n")[:-2] + tiny(
    **dict.fromkeys(["title", "junctions", "reservoirs", "tanks", "pipes", "pumps", "curves", "patterns"]),
    **dict.fromkeys(["energy", "times", "options", "coordinates"]),
    controls="",
    valves="V1 J2 J3 100 PRV 20 0",
    demands="J3 1 use",
    emitters="J3 0.1",
    status="V1 25",
    vertices="L1 1 1",
    rules="RULE a\nIF SYSTEM TIME > 5\nOR TANK T1 LEVEL < 1\nTHEN PUMP P1 STATUS IS OPEN\nELSE VALVE V1 SETTING IS 9",
).split("\n")
WORDS = st.sampled_from(sorted({word for line in LINES for word in line.split()})) | st.sampled_from(
    [
        "",
        "0",
        "-1",
        "1e29",
        "-1e29",
        "1e-30",
        "99999",
        "nan",
        "0x1",
        ":",
        "25:61",
        '"',
        '""',
        '"a b"',
        "[",
        ";",
        "*",
        "é",
        "%s%n",
        "DISABLED",
        "x" * 32,
        "x" * 99,
    ]
)
EDITS = st.lists(
    st.tuples(st.integers(0, len(LINES) - 1), st.integers(0, 8), st.sampled_from("rrrricdm"), WORDS),
    max_size=3,
    min_size=1,
)


def damaged(edits):
    lines = [line.split() for line in LINES]
    for number, position, action, word in edits:
        line = lines[number]
        position %= len(line) or 1
        if action == "r":
            line[position : position + 1] = [word]
        elif action == "i":
            line.insert(position, word)
        elif action == "c":
            del line[position:]
        elif action == "d":
            lines.insert(number, list(line))
        else:
            lines.insert(position * 9, lines.pop(number))
    return "\n".join(" ".join(line) for line in lines).encode()


def plan_or_refuse(data):
    with contextlib.suppress(PumpPlanError):
        network = read_network(data, "damaged")
        scenario = Scenario(
            Tariff((Band(0, 0.1), Band(5400, 0.2))),
            start=9 * 3600,
            levels={tank.id: tank.level_at(0.5) for tank in network.tanks},
            pumps=dict.fromkeys(network.pump_ids, PumpSetup(running=True)),
            demand_factor=1.1,
        )
        schedule = timetable(**{pump: [(1, 5)] for pump in network.pump_ids})
        return evaluate(network, scenario, schedule, stop=TimeLimit(2))


def test_the_model_that_gets_damaged_is_sound():
    assert plan_or_refuse(damaged([])).cost.total > 0


@settings(max_examples=int(os.environ.get("PUMPPLAN_FUZZ", 60)))
@given(EDITS)
def test_a_damaged_model_raises_only_our_own_error(edits):
    plan = plan_or_refuse(damaged(edits))
    assert plan is None or plan.cost.total == plan.cost.total, "the cost is not a number"


@given(st.sampled_from([b"", b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff", b"\xff\xfe\0\0"]), st.binary())
def test_any_bytes_decode_to_text_that_encodes_to_the_same_bytes(mark, data):
    decoded = decode(mark + data)
    assert decoded.encode(decoded.text) == mark + data


@settings(max_examples=25)
@given(st.integers(0, len(tiny())), st.binary(max_size=30))
def test_stray_bytes_in_a_model_raise_only_our_own_error(position, junk):
    data = tiny().encode()
    plan = plan_or_refuse(data[:position] + junk + data[position:])
    assert plan is None or junk in plan.network.data
