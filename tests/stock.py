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
