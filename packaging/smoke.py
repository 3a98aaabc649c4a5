"""Use a built PumpPlan as an operator's machine would: no Python on the PATH, a new home, a read-only folder.

With --window (Linux; needs an X display, openbox and xdotool) it also works the real window by keyboard.
"""

from __future__ import annotations

import argparse
import contextlib
import json
import os
import platform
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeVar

T = TypeVar("T")
PATIENCE = 180
WINDOW_SECONDS = 20
"""Ample for the window to start and to open the demo."""
CRASHES_EPANET = (
    "[JUNCTIONS]\nJ 0 1\n[RESERVOIRS]\nR 9\n[PIPES]\nL R J 9 99 99\n[TIMES]\nDuration 24\nHydraulic Timestep 5 SEC\n"
    "[RULES]\nRULE a\nIF SYSTEM TIME > 3\nTHEN PIPE L STATUS IS OPEN\n"
)
"""Its rule step comes to zero, and EPANET divides by that."""


def expect(condition: object, what: str) -> None:
    if not condition:
        sys.exit(f"FAILED: {what}")
    print(f"ok: {what}", flush=True)


def wait_for(look: Callable[[], T], what: str) -> T:
    deadline = time.monotonic() + PATIENCE
    while not (found := look()) and time.monotonic() < deadline:
        time.sleep(0.05)
    expect(found, what)
    return found


class Installation:
    def __init__(self, program: Path, home: Path) -> None:
        self.program, self.home = program, home
        self.folder = home / "read-only"
        self.folder.mkdir(mode=0o555)
        kept = ("DISPLAY", "XAUTHORITY", "LANG", "SYSTEMROOT")
        homes = ("HOME", "USERPROFILE", "APPDATA", "LOCALAPPDATA", "TEMP", "XDG_RUNTIME_DIR")
        self.environment = {name: os.environ[name] for name in kept if name in os.environ}
        self.environment |= dict.fromkeys(homes, str(home)) | {"PATH": str(self.folder)}

    def plan(self, *arguments: str | Path) -> Any:
        """Run a command, and return the JSON that it prints."""
        command = [self.program, *arguments, "--json", "-"]
        done = subprocess.run(command, cwd=self.folder, env=self.environment, capture_output=True, timeout=PATIENCE)
        if done.returncode not in (0, 1) or not done.stdout:
            sys.exit(f"FAILED: {command}\n{done.stderr.decode(errors='replace')}")
        return json.loads(done.stdout)

    def workers(self) -> list[int]:
        """The processor seconds that each of the program's worker processes has had."""
        lines = subprocess.check_output(["ps", "-eww", "-o", "times=,args="], text=True, errors="replace").splitlines()
        return [int(line.split()[0]) for line in lines if f" {self.program} --pumpplan-worker" in line]

    def searching(self) -> bool:
        """Whether any worker gets processor time. Between searches they stay, but wait."""
        before = self.workers()
        time.sleep(1.5)  # ps counts whole seconds
        return self.workers() != before


def use_commands(app: Installation) -> None:
    inp, pdf, xlsx = (app.home / f"command.{suffix}" for suffix in ("inp", "pdf", "xlsx"))
    plan = app.plan("optimize", "demo", "--evaluations=200", "--workers=2", "--inp", inp, "--pdf", pdf, "--xlsx", xlsx)
    expect(plan["status"] == "feasible", "two workers find a plan for the demo within limits")
    expect(plan["cost"]["total"] < plan["baseline"]["cost"], "it is cheaper than the demo's own controls")
    expect(abs(app.plan("evaluate", inp)["cost"]["total"] - plan["cost"]["total"]) < 0.01, "its export costs the same")
    expect(pdf.read_bytes().startswith(b"%PDF") and xlsx.read_bytes().startswith(b"PK"), "PDF and workbook are written")
    expect(app.plan("evaluate", "net3")["cost"]["total"] > 0, "Net3 is carried, with prices")
    expect(app.plan("tradeoff", "van-zyl", "--objectives=cost,starts", "--evaluations=100"), "a trade-off is drawn up")
    forecast = app.plan("evaluate", "demo", "--readings=demo", "--holidays=DE-BY")["demand"]
    expect(forecast["measured_until"], "demand is forecast, with a region's holidays")


def use_opc_ua(app: Installation) -> None:
    """A socket of this script's own stands for the server. The greeting shows that the client is carried whole."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(PATIENCE)
        url = f"opc.tcp://127.0.0.1:{server.getsockname()[1]}"
        with running(app.program, "evaluate", "demo", "--readings", url, cwd=app.folder, env=app.environment):
            line, _ = server.accept()
            with line:
                expect(line.recv(3) == b"HEL", "it greets an OPC UA server")


def use_windowed_program(app: Installation, program: Path) -> None:
    """It has no console, and shows an error that escapes in a box that waits. So each step must end by itself."""
    result, crashing, home = app.home / "windowed.json", app.home / "crashing.inp", app.home / "windowed"
    options: dict[str, Any] = {"cwd": app.folder, "env": app.environment | {"PUMPPLAN_HOME": str(home)}}
    subprocess.run([program, "optimize", "demo", "--evaluations=100", "--json", result], timeout=PATIENCE, **options)
    expect(result.exists(), "the windowed program opens a model and plans")
    if platform.machine() != "arm64":  # which divides by zero without a trap
        crashing.write_text(CRASHES_EPANET)
        refusal = subprocess.run([program, "evaluate", crashing], timeout=PATIENCE, **options)
        expect(refusal.returncode == 2, "it refuses a model that crashes EPANET")
    with running(program, "demo", **options) as process:
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(WINDOW_SECONDS)
        expect(
            process.poll() is None and not (home / "pumpplan.log").exists(), "it starts its window, and logs no error"
        )


def xdotool(*arguments: str) -> str:
    return subprocess.run(["xdotool", *arguments], capture_output=True, text=True, timeout=PATIENCE).stdout.strip()


def windows() -> list[str]:
    return xdotool("search", "--onlyvisible", "--class", "PumpPlan").split()


def title() -> str:
    return xdotool("getactivewindow", "getwindowname")


def raised_title() -> str:
    """A window manager that has only just started may not give a new window the focus."""
    for window in windows()[:1]:
        xdotool("windowactivate", window)
    return title()


def press_until(key: str, look: Callable[[], object], what: str) -> None:
    """A command is greyed out while the window is busy, so its key is pressed again each second."""
    next_press = 0.0

    def attempt() -> object:
        nonlocal next_press
        if not (found := look()) and time.monotonic() > next_press:
            xdotool("key", key)
            next_press = time.monotonic() + 1
        return found

    wait_for(attempt, what)


def save_as(path: Path) -> None:
    xdotool("key", "ctrl+a", "type", str(path))
    xdotool("key", "Return")
    wait_for(path.exists, f"{path.name} is written")


@contextlib.contextmanager
def running(*command: str | Path, **options: Any) -> Iterator[subprocess.Popen[bytes]]:
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def use_window(app: Installation) -> None:
    inp = app.home / "window.inp"
    began = time.monotonic()
    with running(app.program, "demo", cwd=app.folder, env=app.environment) as process:
        wait_for(windows, "the window opens")
        print(f"    after {time.monotonic() - began:.1f} s")
        wait_for(lambda: raised_title().startswith("demo"), "it shows the demo")
        cores = len(os.sched_getaffinity(0))
        wait_for(lambda: len(app.workers()) >= cores, "a worker waits on each core")
        press_until("F5", lambda: min(app.workers(), default=0) >= 4, "Optimize keeps them all busy")
        expect(len(windows()) == 1, "the workers open no windows of their own")
        press_until("shift+F5", lambda: not app.searching(), "Stop ends the search")
        press_until("ctrl+e", lambda: not title().startswith("demo"), "Export shows what it will change")
        press_until("Return", lambda: title() == "Export", "Export asks for a file")
        save_as(inp)
        press_until("ctrl+shift+p", lambda: title() == "Export", "the printed plan asks for a file")
        save_as(app.home / "window.pdf")
        press_until("ctrl+s", lambda: title().startswith("Save"), "Save asks for a file")
        save_as(app.home / "window.pumpplan")
        press_until("ctrl+q", lambda: process.poll() is not None, "Quit ends the program")
        expect(process.returncode == 0 and not app.workers(), "it ends cleanly, and leaves no process")
    expect(app.plan("evaluate", inp)["status"] == "feasible", "the window's export is within limits when replayed")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("--window", action="store_true")
    parser.add_argument(
        "--windowed", type=Path, metavar="PROGRAM", help="also start this program, which has no console"
    )
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as home:
        app = Installation(arguments.program.resolve(), Path(home))
        use_commands(app)
        use_opc_ua(app)
        if arguments.windowed:
            use_windowed_program(app, arguments.windowed.resolve())
        if arguments.window:
            with running("openbox", stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL):
                wait_for(lambda: xdotool("get_num_desktops"), "a window manager runs")
                use_window(app)
        expect(not any(app.folder.iterdir()), "nothing is written to the working folder")


if __name__ == "__main__":
    main()
