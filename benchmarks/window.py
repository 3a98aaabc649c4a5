"""How soon the window appears, and the longest that it freezes while a large model is loaded and planned.

    python benchmarks/window.py [MODEL] [--seconds 60]

MODEL is wntr's Net6 unless given. Without a screen, run it under xvfb-run. A freeze is the time between two ticks of a
timer that asks to be called every 5 ms. `busy` is the most processor time that the window's own thread used between two
ticks, which tells its own work from waiting for a core.
"""

from __future__ import annotations

import argparse
import importlib.util
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

START_TARGET = 2.0
FREEZE_TARGET = 0.1
STARTS = 5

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


def freezes(model: Path, seconds: int) -> dict[str, list[tuple[float, float]]]:
    """For each stage, the (wall, processor) seconds between the timer's ticks."""
    from pumpplan.window.launch import start_application
    from pumpplan.window.main_window import MainWindow
    from PySide6.QtCore import QEventLoop, Qt, QTimer

    from pumpcore.clock import HOUR
    from pumpcore.scenario.tariff import Band, Tariff

    application = start_application()
    window = MainWindow()
    window.showNormal()
    window.resize(1366, 768)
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

    watch(application.processEvents)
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


def net6() -> Path:
    spec = importlib.util.find_spec("wntr")
    assert spec is not None and spec.submodule_search_locations
    return Path(spec.submodule_search_locations[0], "library", "networks", "Net6.inp")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("model", nargs="?", type=Path, default=net6())
    parser.add_argument("--seconds", type=int, default=60, help="the search's time limit")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as home:
        os.environ["PUMPPLAN_HOME"] = home
        start, busy = map(statistics.median, zip(*(seconds_to_first_paint() for _ in range(STARTS)), strict=True))
        print(f"first paint, median of {STARTS}: {start:.2f} s, busy {busy:.2f} s (target {START_TARGET:g} s)")
        stages = freezes(args.model, args.seconds)
    print(f"{args.model.name}, freezes in ms (target {1000 * FREEZE_TARGET:g})")
    print(f"{'stage':<14}{'longest':>8}{'busy':>8}{'99 %':>8}{'over target':>13}")
    for stage, gaps in stages.items():
        walls, busy = [wall for wall, _ in gaps], max(used for _, used in gaps)
        usual = statistics.quantiles(walls, n=100, method="inclusive")[-1]
        over = f"{sum(wall > FREEZE_TARGET for wall in walls)} of {len(gaps)}"
        print(f"{stage:<14}{1000 * max(walls):>8.0f}{1000 * busy:>8.0f}{1000 * usual:>8.0f}{over:>13}")
    return int(start > START_TARGET or any(max(gaps)[0] > FREEZE_TARGET for gaps in stages.values()))


if __name__ == "__main__":
    sys.exit(main())
