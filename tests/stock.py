"""Stock EPANET on a file exactly as it is, as a user would run it. It shares only the library's path with PumpPlan."""

import contextlib
import ctypes
import locale
import os
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

import pytest

from pumpcore.epanet.library import library_path, package_folder

needs_2_3 = pytest.mark.skipif(package_folder("epanet") is None, reason="owa-epanet (EPANET 2.3) is not installed")
VERSIONS = ["2.2", pytest.param("2.3", marks=needs_2_3)]


@dataclass
class Replay:
    times: list
    running: dict
    """For each link asked for, whether it is open at each time."""
    levels: dict
    cost: float

    def switches(self, link):
        states = self.running[link]
        return [
            (time, on)
            for k, (time, on) in enumerate(zip(self.times, states, strict=True))
            if k == 0 or on != states[k - 1]
        ]


@contextlib.contextmanager
def opened(data, version):
    path = library_path() if version == "2.2" else next(package_folder("epanet").glob("*epanet2.*"))
    library, handle = ctypes.CDLL(str(path)), ctypes.c_void_p()
    locale.setlocale(locale.LC_NUMERIC, "C")

    def call(name, *arguments):
        code = getattr(library, "EN_" + name)(handle, *arguments)
        assert code < 100, f"EPANET error {code} in {name}"

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "a.inp").write_bytes(data)
        library.EN_createproject(ctypes.byref(handle))
        try:
            call("open", *(os.fsencode(folder / file) for file in ("a.inp", "a.rpt", "a.out")))
            yield call, folder
        finally:
            library.EN_deleteproject(handle)


def replay(data, version="2.2", links=(), tanks=(), duration=86400):
    with opened(data, version) as (call, _):

        def get(name, *arguments, kind=ctypes.c_double):
            call(name, *arguments, ctypes.byref(value := kind()))
            return value.value

        def price(pump, time):
            base = get("getlinkvalue", pump, 21) or get("getoption", 9)
            pattern = int(get("getlinkvalue", pump, 22) or get("getoption", 10))
            step, start = (get("gettimeparam", code, kind=ctypes.c_long) for code in (3, 4))
            length = get("getpatternlen", pattern, kind=ctypes.c_int) if pattern else 0
            return base * (get("getpatternvalue", pattern, (time + start) // step % length + 1) if pattern else 1)

        every = range(1, get("getcount", 2, kind=ctypes.c_int) + 1)
        pumps = [k for k in every if get("getlinktype", k, kind=ctypes.c_int) == 2]
        link_at = {name: get("getlinkindex", name.encode(), kind=ctypes.c_int) for name in links}
        tank_at = {name: get("getnodeindex", name.encode(), kind=ctypes.c_int) for name in tanks}
        result = Replay([], {name: [] for name in links}, {name: [] for name in tanks}, 0.0)
        call("settimeparam", 0, ctypes.c_long(duration))
        call("openH")
        call("initH", 10)
        span = 1
        while span:
            result.times.append(now := get("runH", kind=ctypes.c_long))
            for name, k in link_at.items():
                result.running[name].append(bool(get("getlinkvalue", k, 11)))
            for name, k in tank_at.items():
                result.levels[name].append(get("getnodevalue", k, 10) - get("getnodevalue", k, 0))
            rate = sum(get("getlinkvalue", k, 13) * price(k, now) for k in pumps)
            span = get("nextH", kind=ctypes.c_long)
            result.cost += rate * max(0, min(span, duration - now)) / 3600
        call("closeH")
        return result


@dataclass
class Audit:
    """A day's water in m³, in a model whose flows are in L/s."""

    delivered: float = 0.0
    """To customers, and through the flow control valves asked for."""
    sucked_in: float = 0.0
    through_closed_links: float = 0.0
    unaccounted: float = 0.0
    """What the tanks gain, less what comes in at reservoirs and junctions, plus what leaves there."""


def audit(data, outlets=()):
    with opened(data, "2.2") as (call, _):

        def get(name, *arguments, kind=ctypes.c_double):
            call(name, *arguments, ctypes.byref(value := kind()))
            return value.value

        def ends(link):
            call("getlinknodes", link, ctypes.byref(start := ctypes.c_int()), ctypes.byref(end := ctypes.c_int()))
            return start.value, end.value

        nodes, links = (range(1, get("getcount", code, kind=ctypes.c_int) + 1) for code in (0, 2))
        junctions, _, tanks = ([k for k in nodes if get("getnodetype", k, kind=ctypes.c_int) == t] for t in range(3))
        emitters = [k for k in junctions if get("getnodevalue", k, 3)]
        valves = [get("getlinkindex", name.encode(), kind=ctypes.c_int) for name in outlets]
        call("settimeparam", 0, ctypes.c_long(86400))
        call("openH")
        call("initH", 10)
        result, span = Audit(unaccounted=-sum(get("getnodevalue", k, 24) for k in tanks)), 1
        while span:
            get("runH", kind=ctypes.c_long)
            drawn = {k: get("getnodevalue", k, 9) for k in nodes}
            surplus = {k: -drawn[k] for k in junctions}
            for link in links:  # a closed link reads as no flow, whatever is forced through it
                for node, sign in zip(ends(link), (-1, 1), strict=True):
                    surplus[node] = surplus.get(node, 0.0) + sign * get("getlinkvalue", link, 8)
            delivered = sum(max(drawn[k], 0) for k in junctions if k not in emitters)
            delivered += sum(get("getlinkvalue", k, 8) for k in valves)
            span = get("nextH", kind=ctypes.c_long)
            result.delivered += delivered * span / 1000
            result.sucked_in += sum(max(-drawn[k], 0) for k in emitters) * span / 1000
            result.through_closed_links += sum(abs(surplus[k]) for k in junctions) * span / 1000
            result.unaccounted += sum(drawn[k] for k in nodes if k not in tanks) * span / 1000
        result.unaccounted += sum(get("getnodevalue", k, 24) for k in tanks)
        call("closeH")
        return result


def reported_cost(data, version="2.2"):
    """The "Total Cost" of the energy table in EPANET's own report."""
    with opened(data, version) as (call, folder), contextlib.chdir(folder):
        call("setreport", b"ENERGY YES")
        for step in ("solveH", "solveQ", "report"):
            call(step)
        call("copyreport", b"copy.rpt")
        return float(re.search(r"Total Cost: +(\S+)", Path("copy.rpt").read_text())[1])


def saved_by_2_3(text):
    with opened(text.encode(), "2.3") as (call, folder):
        call("saveinpfile", os.fsencode(folder / "saved.inp"))
        return (folder / "saved.inp").read_bytes()
