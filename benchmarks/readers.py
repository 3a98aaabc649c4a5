"""Time and memory of the price and project readers, at a usual size and at ten and a hundred times that.

python benchmarks/readers.py

Exits with 1 if ten times the input takes more than twenty times the processor time or the memory.
"""

import datetime
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from pathlib import Path

from pumpplan.samples import open_model

from pumpcore import Run, Schedule
from pumpcore.exchange.prices import FileChoices, PriceFile
from pumpcore.exchange.project import Project, SavedPlan, load_project, save_project
from pumpcore.exchange.tables.sheets import Cell, csv_bytes, xlsx_bytes

FIRST = datetime.datetime(2024, 1, 1)
MOST_GROWTH = 20
Case = Callable[[int, Path], Callable[[], object]]


def price_rows(count: int) -> Iterator[list[Cell]]:
    yield ["Time", "Demand (MW)", "Price (EUR/MWh)"]
    for k in range(count):
        yield [f"{FIRST + datetime.timedelta(minutes=15 * k):%Y-%m-%d %H:%M}", 7000 + k % 900, k * 37 % 9973 / 100]


def first_day(data: bytes) -> object:
    return PriceFile(data, "prices").prices(FileChoices(date=FIRST.date()))


def csv_prices(rows: int, path: Path) -> Callable[[], object]:
    return partial(first_day, csv_bytes(price_rows(rows)))


def xlsx_prices(rows: int, path: Path) -> Callable[[], object]:
    return partial(first_day, xlsx_bytes({"Prices": list(price_rows(rows))}))


def project(plans: int, path: Path) -> Callable[[], object]:
    network, scenario = open_model("demo")
    runs = tuple(Run(hour * 3600, (hour + 3) * 3600) for hour in (0, 8, 16))
    plan = SavedPlan(scenario, Schedule(dict.fromkeys(network.pump_ids, runs)))
    save_project(Project(network, scenario, (plan,) * plans), path)
    return partial(load_project, path)


def measure(read: Callable[[], object]) -> tuple[float, float]:
    """Processor seconds, and the peak of Python's memory in MB. Tracing is slow, so each has a run of its own."""
    began = time.process_time()
    read()
    seconds = time.process_time() - began
    tracemalloc.start()
    read()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak / 1e6


def main() -> int:
    cases: list[tuple[str, Case, tuple[int, ...]]] = [
        ("CSV price rows", csv_prices, (3_000, 30_000, 300_000)),
        ("xlsx price rows", xlsx_prices, (3_000, 30_000)),
        ("plans in a project", project, (30, 300, 3_000)),
    ]
    in_step = True
    with tempfile.TemporaryDirectory() as folder:
        for name, case, sizes in cases:
            figures = []
            for size in sizes:
                figures.append(measure(case(size, Path(folder, "input"))))
                print(f"{size:>9,} {name:<20}{figures[-1][0]:7.2f} s{figures[-1][1]:8.1f} MB", flush=True)
            for small, large in pairwise(figures):
                in_step &= all(b <= MOST_GROWTH * a for a, b in zip(small, large, strict=True))
    return 0 if in_step else 1


if __name__ == "__main__":
    sys.exit(main())
