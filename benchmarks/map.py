"""How long the map takes to repaint a large network: python benchmarks/map.py [--pipes N] [MODEL.inp]

With no model, a town of streets is made up. Each case changes the time or the view, then repaints the real widget.
It fails if the 95th percentile of any case is over 50 ms.
"""

import argparse
import math
import os
import platform
import time
from collections.abc import Callable

import numpy as np
from pumpplan.charts.map.panel import MapPanel
from pumpplan.widgets import theme
from PySide6.QtWidgets import QApplication

import pumpcore
from pumpcore.epanet.reader import read_network

LIMIT_MS = 50
FRAMES = 40


def town(pipes: int) -> pumpcore.Network:
    """A grid of streets, each with one bend, fed by 20 pumps and 20 tanks."""
    side, rng = math.ceil(0.5 + math.sqrt(pipes / 2 + 0.25)), np.random.default_rng(0)
    places = np.indices((side, side)).reshape(2, -1).T * 100 + rng.uniform(-30, 30, (side * side, 2))
    streets = [(k, k + 1) for k in range(side * side) if (k + 1) % side]
    streets += [(k, k + side) for k in range(side * (side - 1))]
    bends = places[np.array(streets)].mean(axis=1) + rng.uniform(-12, 12, (len(streets), 2))
    fed, stored = rng.choice(side * side, (2, 20), replace=False)
    sections = {
        "JUNCTIONS": [
            f"J{k} {15 + 12 * math.sin(x / 900) * math.cos(y / 700)} 0.1 use" for k, (x, y) in enumerate(places)
        ],
        "RESERVOIRS": [f"R{k} 10" for k in fed],
        "TANKS": [f"T{k} 60 3 0 6 25 0" for k in stored],
        "PIPES": [f"L{k} J{a} J{b} 100 150 120" for k, (a, b) in enumerate(streets)]
        + [f"S{k} J{k} T{k} 100 200 120" for k in stored],
        "PUMPS": [f"P{k} R{k} J{k} HEAD C" for k in fed],
        "CURVES": ["C 30 55"],
        "PATTERNS": ["use 0.4 0.4 0.5 1.5 1.4 1.1 1.0 1.0 1.2 1.5 1.2 0.7"],
        "TIMES": ["Duration 24:00", "Pattern Timestep 2:00"],
        "OPTIONS": ["Units LPS"],
        "COORDINATES": [f"J{k} {x} {y}" for k, (x, y) in enumerate(places)]
        + [
            f"{kind}{k} {places[k, 0] + 40} {places[k, 1] + 40}" for kind, at in (("R", fed), ("T", stored)) for k in at
        ],
        "VERTICES": [f"L{k} {x} {y}" for k, (x, y) in enumerate(bends)],
    }
    text = "".join(f"[{name}]\n" + "\n".join(lines) + "\n" for name, lines in sections.items())
    return read_network(text.encode(), "town")


def measure(panel: MapPanel, change: Callable[[int], None]) -> tuple[float, float]:
    """The median and the 95th percentile, in ms of this thread's processor time: other programs do not count."""
    times = []
    for frame in range(FRAMES):
        begun = time.thread_time()
        change(frame)
        panel.canvas.repaint()
        times.append(1000 * (time.thread_time() - begun))
    return float(np.median(times)), float(np.percentile(times, 95))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", nargs="?")
    parser.add_argument("--pipes", type=int, default=12_000)
    arguments = parser.parse_args()
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QApplication([])
    theme.apply("light")
    network = pumpcore.load(arguments.model) if arguments.model else town(arguments.pipes)
    scenario = pumpcore.Scenario(pumpcore.Tariff((pumpcore.Band(0, 0.1),)), limits=pumpcore.Limits("physical", 0))
    panel = MapPanel()
    panel.resize(1366, 768)
    panel.set_plan(pumpcore.evaluate(network, scenario))
    panel.show()
    while panel.canvas.moment.colouring is None:
        application.processEvents()
        time.sleep(0.02)
    print(
        f"{network.name}: {len(network.links):,} links, 1366×768 at {panel.devicePixelRatio():g}×, {platform.machine()}"
    )
    print(f"{'colours':10}{'zoom':>6}{'action':>8}{'median ms':>12}{'95 % ms':>10}")
    actions: dict[str, Callable[[int], None]] = {
        "play": lambda frame: panel.set_time(frame * 2100),
        "pan": lambda frame: panel.canvas.pan(np.array([7.0, 3.0]) * (-1) ** frame),
    }
    worst = 0.0
    for quantity in ("pressure", "flow"):
        panel.colour_box.setCurrentIndex(panel.colour_box.findData(quantity))
        for zoom in (1, 2, 4, 6, 8, 16, 500):
            panel.fit()
            panel.zoom(zoom)
            for name, action in actions.items():
                median, high = measure(panel, action)
                worst = max(worst, high)
                print(f"{quantity:10}{zoom:>5}×{name:>8}{median:12.1f}{high:10.1f}")
    panel.shutdown()
    print(f"Slowest: {worst:.1f} ms; the limit is {LIMIT_MS} ms.")
    return int(worst > LIMIT_MS)


if __name__ == "__main__":
    raise SystemExit(main())
