import platform
import re
import sys

import pytest

from pumpcore import ModelError, load
from pumpcore.epanet import trial
from pumpcore.epanet.reader import read_network
from tests import stock
from tests.networks import tiny


def problems(text):
    """{the line's text: what is wrong with it}, having checked each line's number."""
    with pytest.raises(ModelError) as raised:
        read_network(text.encode(), "town")
    found = re.findall(r"^Line (\d+): (.*)\.\n    (.*)$", str(raised.value), re.MULTILINE)
    assert str(raised.value).startswith(f"town cannot be opened. It has {len(found)} problem")
    for number, _, line in found:
        assert " ".join(text.split("\n")[int(number) - 1].split()).startswith(
            line.removesuffix("...").replace("?", "\0")
        )
    return {line: words for _, words, line in found}


def test_one_report_has_every_problem_and_none_that_only_follows_from_another():
    text = tiny(
        junctions="J1 1,5 0 ;a decimal comma\nJ2 12 20 use\nLonely 3\nJ3 4",
        tanks="T1 50 9 0.5 6 20 0",
        pipes_plus="L3 J3 Nowhere 10 100 100",
        pumps_plus="P2 R1 J1 SPEED 1",
        controls_plus="LINK L3 CLOSED AT TIME 1",
        rules="RULE a\nIF TANK T9 LEVEL > 3\nTHEN PUMP P1 STATUS IS OPEN",
        times_plus="Start ClockTime 18 PM",
    ).replace("[ENERGY]", "[ENERGIE]")
    assert problems(text) == {
        "J1 1,5 0 ;a decimal comma": "illegal numeric value 1,5",
        "Lonely 3": "unconnected node Lonely",
        "T1 50 9 0.5 6 20 0": "invalid lower/upper levels for tank node T1",
        "L3 J3 Nowhere 10 100 100": "undefined node Nowhere",
        "P2 R1 J1 SPEED 1": "no head curve or power rating for pump P2",
        "[ENERGIE]": "EPANET knows no such section; it knows [ENERGY]",
        "Start ClockTime 18 PM": "invalid option value 18",
        "IF TANK T9 LEVEL > 3": "undefined node",
    }


def test_the_report_goes_on_past_the_ten_errors_at_which_epanet_stops():
    lines = [f"X{k} J1 J2 10 wide 100" for k in range(25)]
    assert list(problems(tiny(pipes_plus="\n".join(lines)))) == lines


def test_a_model_with_no_end_of_problems_gets_the_first_hundred():
    with pytest.raises(ModelError, match=r"(?s)It has at least .*These are the first 100\.$"):
        read_network(tiny(status="L9 Open\n" * 500).encode(), "town")


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        ({"junctions_plus": "J1 5"}, "duplicate ID label J1"),
        ({"curves_plus": "C1 60 50"}, "invalid head curve for pump P1"),
        ({"curves": "C1 50 4x6"}, "illegal numeric value 4x6"),
        ({"patterns_plus": "use 1 nan"}, "nan is not a usable number"),
        ({"reservoirs": "R1 1e999"}, "1e999 is not a usable number"),
        ({"patterns_plus": "use" + " 1.000000000000000000000000000" * 39}, "longer than the 1,020 bytes"),
        ({"times_plus": "Pattern Start 1e20"}, "longer than EPANET can count"),
        ({"status": "P1\xa0Open"}, "no-break space"),
        ({"status": "P1 " + "x" * 600}, "far too long"),
        ({"status": "P1 \0Open"}, "control character"),
        ({"notes": "anything at all"}, "no such section"),
        pytest.param({"leakage": "L1 5 0", "tanks": "T1 50 9 0.5 6 20 0"}, "tank node T1", marks=stock.needs_2_3),
    ],
)
def test_a_single_fault_is_one_problem(sections, words):
    (found,) = problems(tiny(**sections)).values()
    assert words in found


def test_ids_that_look_like_absurd_numbers_are_fine():
    network = read_network(tiny().replace("J2", "NaN").replace("use", "1E99").encode(), "town")
    assert "NaN" in network.node_index


def test_a_problem_of_the_whole_model_has_no_line():
    with pytest.raises(ModelError, match=r"1 problem:\nNo tanks or reservoirs in network\.$"):
        read_network(b"[JUNCTIONS]\nA 0\nB 0\n[PIPES]\nL A B 1 1 1\n", "town")


@pytest.mark.skipif(platform.machine() not in ("x86_64", "AMD64"), reason="ARM divides by zero without a trap")
def test_a_model_that_crashes_epanet_as_soon_as_it_runs_is_a_problem_in_the_report():
    rule = "RULE a\nIF SYSTEM TIME > 3\nTHEN PUMP P1 STATUS IS OPEN"
    assert list(problems(tiny(rules=rule, times_plus="Hydraulic Timestep 5 SEC")).values()) == [
        "EPANET crashes on this line"
    ]


def test_an_engine_that_crashes_on_a_line_takes_only_a_child_process_down(monkeypatch):
    real = trial.command
    crash = "import os, runpy, sys; b'L2 ' in open('model.inp', 'rb').read() and (os.write(1, b'ready'), os._exit(139))"
    run = "; del sys.argv[0]; runpy.run_path(sys.argv[0], run_name='__main__')"
    monkeypatch.setattr(
        trial, "command", lambda library: [sys.executable, "-S", "-c", crash + run, *real(library)[-2:]]
    )
    assert problems(tiny()) == {"L2 J2 T1 500 300 120 0 Open": "EPANET crashes on this line"}


WINDOWS_CRASH = """
import ctypes, os, runpy, sys
def crash(*_):
    raise OSError("exception: access violation reading 0x0")
if b"L2 " in open("model.inp", "rb").read():
    ctypes.CDLL.EN_open = crash
sys.excepthook = lambda *_: os._exit(0)  # stands for the windowed program's box, and would pass the model
del sys.argv[0]
runpy.run_path(sys.argv[0], run_name="__main__")
"""


def test_a_crash_that_windows_turns_into_an_error_does_not_escape_the_child_process(monkeypatch):
    real = trial.command
    monkeypatch.setattr(trial, "command", lambda path: [sys.executable, "-S", "-c", WINDOWS_CRASH, *real(path)[-2:]])
    assert problems(tiny()) == {"L2 J2 T1 500 300 120 0 Open": "EPANET crashes on this line"}


@pytest.mark.parametrize("data", [b"", b"time,price\n0:00,1\n", b"\x89PNG\r\n\x1a\n\0\0", b"[section]\nkey=1\n"])
def test_a_file_that_is_no_model_says_so(data, tmp_path):
    (tmp_path / "a.inp").write_bytes(data)
    with pytest.raises(ModelError, match=r"a\.inp is not an EPANET model"):
        load(tmp_path / "a.inp")


def test_a_missing_file_or_a_folder_says_so(tmp_path):
    with pytest.raises(ModelError, match=r"a\.inp does not exist"):
        load(tmp_path / "a.inp")
    with pytest.raises(ModelError, match="cannot be read"):
        load(tmp_path)
