"""How soon the window appears, the longest that it freezes with a large model, and how soon it plans after an edit.

    python benchmarks/window.py [MODEL] [--seconds 60] [--only start,freezes,replan]

MODEL is wntr's Net6 unless given. Without a screen, run it under xvfb-run. A freeze is the time between two ticks of a
timer that asks to be called every 5 ms. `busy` is the most processor time that the window's own thread used between two
ticks, which tells its own work from waiting for a core.

A re-plan is on the demo town, with a plan in hand: one tank's level is changed and Optimize is pressed. It is timed
until the window shows a plan within limits that costs at most 1 % more than the one that the search ends with,
and misses no more end targets.
"""

from __future__ import annotations

import argparse
import compileall
import importlib.util
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pumpplan.window.main_window import MainWindow

START_TARGET = 2.0
FREEZE_TARGET = 0.1
STARTS = 5
REPLAN_TARGET = 1.0
NEAR_ENOUGH = 0.01
LEVEL_CHANGES = (-0.1, 0.1, -0.2)
"""One for each re-plan, as a share of a tank's range, for one tank after another."""
PARTS = ("start", "freezes", "replan")

# The application's own entry point, with a report at the first paint.
_FIRST_PAINT = """
import os, sys, time
from pumpplan.window.start_page import StartPage
StartPage.paintEvent = lambda *_: (print(time.process_time(), flush=True), os._exit(0))
from pumpplan.main import main
sys.exit(main())
"""


def seconds_to_first_paint() -> tuple[float, float]:
    """On the clock, and on the processor."""
    began = time.perf_counter()
    with subprocess.Popen([sys.executable, "-c", _FIRST_PAINT], stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        if not (busy := process.stdout.readline().strip()):
            sys.exit("The window did not appear.")
        return time.perf_counter() - began, float(busy)


def new_window() -> MainWindow:
    """With settings of its own."""
    from pumpplan.window.launch import start_application
    from pumpplan.window.main_window import MainWindow
    from PySide6.QtWidgets import QApplication

    if not QApplication.instance():
        start_application()
    window = MainWindow(Path(tempfile.mkdtemp(dir=os.environ["PUMPPLAN_HOME"])))
    window.showNormal()
    window.resize(1366, 768)
    return window


def freezes(model: Path, seconds: int) -> dict[str, list[tuple[float, float]]]:
    """For each stage, the (wall, processor) seconds between the timer's ticks."""
    from PySide6.QtCore import QEventLoop, Qt, QTimer
    from PySide6.QtWidgets import QApplication

    from pumpcore.clock import HOUR
    from pumpcore.scenario.tariff import Band, Tariff

    window = new_window()
    planning = window.planning

    def watch(action: Callable[[], object]) -> list[tuple[float, float]]:
        """From the action until the window has had nothing to do for a second."""
        gaps, loop, timer = [], QEventLoop(), QTimer(interval=5, timerType=Qt.TimerType.PreciseTimer)
        last, quiet_since = (time.perf_counter(), time.thread_time()), time.perf_counter()

        def tick() -> None:
            nonlocal last, quiet_since
            now = time.perf_counter(), time.thread_time()
            gaps.append((now[0] - last[0], now[1] - last[1]))
            last = now
            if window.documents.busy or planning.previewing or planning.searching:
                quiet_since = now[0]
            elif now[0] - quiet_since > 1:
                loop.quit()

        timer.timeout.connect(tick)
        timer.start()
        QTimer.singleShot(0, action)
        loop.exec()
        timer.stop()
        return gaps

    def set_prices() -> None:
        bands = tuple(Band(hour * HOUR, price) for hour, price in ((0, 0.06), (7, 0.12), (16, 0.24), (20, 0.12)))
        window.store.edit("Tariff", replace(window.store.current.scenario, tariff=Tariff(bands)))

    watch(QApplication.processEvents)
    window.workspace.advanced.automatic.setChecked(False)
    window.workspace.advanced.seconds.setValue(seconds)
    stages = {
        "loading": watch(lambda: window.open(str(model))),
        "own controls": watch(set_prices),
        "planning": watch(window.commands.optimize.trigger),
    }
    if window.store.current.plan is None:
        sys.exit("No plan was made.")
    window.store.show(None)
    window.close()
    return stages


def replans() -> list[tuple[float, float]]:
    """For each edit, the seconds until any plan within limits is shown, and until one near enough to the last is."""
    from PySide6.QtCore import QEventLoop, QTimer

    window, found = new_window(), []
    planning, store = window.planning, window.store
    shown: list[tuple[float, float, int]] = []

    def note() -> None:
        plan = planning.shown
        if plan and plan.holds and not plan.keeps_controls and plan.scenario == store.current.scenario:
            shown.append((time.perf_counter(), plan.cost.total, len(plan.missed_targets)))

    def finish(action: Callable[[], object]) -> None:
        action()
        while window.documents.busy or planning.previewing or planning.searching:
            loop = QEventLoop()
            QTimer.singleShot(20, loop.quit)
            loop.exec()

    finish(lambda: window.open("demo"))
    finish(window.commands.optimize.trigger)
    planning.changed.connect(note)
    for tank, change in zip(store.current.network.tanks, LEVEL_CHANGES, strict=False):
        scenario, began = store.current.scenario, time.perf_counter()
        shown.clear()
        store.edit("Level", replace(scenario, levels={**scenario.levels, tank.id: tank.level + change * tank.span}))
        finish(window.commands.optimize.trigger)
        near = [at for at, cost, missed in shown if cost <= shown[-1][1] * (1 + NEAR_ENOUGH) and missed <= shown[-1][2]]
        found.append((shown[0][0] - began, near[0] - began) if shown else (math.inf, math.inf))
    store.show(None)
    window.close()
    return found


def net6() -> Path:
    spec = importlib.util.find_spec("wntr")
    assert spec is not None and spec.submodule_search_locations
    return Path(spec.submodule_search_locations[0], "library", "networks", "Net6.inp")


def report_start() -> bool:
    start, busy = map(statistics.median, zip(*(seconds_to_first_paint() for _ in range(STARTS)), strict=True))
    print(f"first paint, median of {STARTS}: {start:.2f} s, busy {busy:.2f} s (target {START_TARGET:g} s)")
    return start <= START_TARGET


def report_replans() -> bool:
    first, near = zip(*replans(), strict=True)
    for what, times in (("within limits", first), (f"within {NEAR_ENOUGH:.0%} of the last", near)):
        print(f"demo after an edit, a plan {what}: {', '.join(f'{seconds:.2f}' for seconds in times)} s")
    print(f"median: {statistics.median(near):.2f} s (target {REPLAN_TARGET:g} s)")
    return statistics.median(near) <= REPLAN_TARGET


def report_freezes(model: Path, seconds: int) -> bool:
    stages = freezes(model, seconds)
    print(f"{model.name}, freezes in ms (target {1000 * FREEZE_TARGET:g})")
    print(f"{'stage':<14}{'longest':>8}{'busy':>8}{'99 %':>8}{'over target':>13}")
    for stage, gaps in stages.items():
        walls, busy = [wall for wall, _ in gaps], max(used for _, used in gaps)
        usual = statistics.quantiles(walls, n=100, method="inclusive")[-1]
        over = f"{sum(wall > FREEZE_TARGET for wall in walls)} of {len(gaps)}"
        print(f"{stage:<14}{1000 * max(walls):>8.0f}{1000 * busy:>8.0f}{1000 * usual:>8.0f}{over:>13}")
    return all(max(gaps)[0] <= FREEZE_TARGET for gaps in stages.values())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("model", nargs="?", type=Path, default=net6())
    parser.add_argument("--seconds", type=int, default=60, help="the search's time limit")
    parser.add_argument("--only", type=lambda text: text.split(","), default=PARTS, help=", ".join(PARTS))
    args = parser.parse_args()
    if not set(args.only) <= set(PARTS):
        parser.error(f"--only takes {', '.join(PARTS)}")
    for package in ("pumpcore", "app"):
        compileall.compile_dir(Path(__file__).parents[1] / package, quiet=2)  # as in an installed package
    reports = (report_start, lambda: report_freezes(args.model, args.seconds), report_replans)
    with tempfile.TemporaryDirectory() as home:
        os.environ["PUMPPLAN_HOME"] = home
        met = [report() for part, report in zip(PARTS, reports, strict=True) if part in args.only]
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
