"""How the time and memory of opening, checking and exporting a model grow with its size.

    python benchmarks/models_size.py 1000 10000 100000

Each model is a town of looped streets with a pump and a tank for every 1,000 junctions. It is measured in a fresh
process, in CPU seconds that include those of child processes. Linux and macOS only.
"""

import os
import resource
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor

import pumpcore
from pumpcore.epanet.reader import read_network

DISTRICT, STREET = 1000, 50


def town(junctions: int) -> Iterator[str]:
    districts, every = range(-(-junctions // DISTRICT)), range(junctions)
    yield "[JUNCTIONS]"
    yield from (f"J{k} 10 0.02 use ;house {k}" for k in every)
    yield "[RESERVOIRS]\nR 10\n[TANKS]"
    yield from (f"T{d} 50 3 0.5 6 30 0" for d in districts)
    yield "[PIPES]"
    yield from (f"L{k} J{k - 1} J{k} 20 300 120" for k in every if k % STREET)
    yield from (f"M{k} J{k - STREET} J{k} 20 300 120" for k in every if k % DISTRICT >= STREET and k % 25 == 0)
    yield from (f"F{d} J{d * DISTRICT} T{d} 100 300 120" for d in districts)
    yield "[PUMPS]"
    yield from (f"P{d} R J{d * DISTRICT} HEAD C" for d in districts)
    yield "[CONTROLS]"
    yield from (f"LINK P{d} CLOSED AT TIME 12" for d in districts)
    yield "[CURVES]\nC 50 46\n[PATTERNS]\nuse 0.5 1.5\n[ENERGY]\nGlobal Price 0.1\n[OPTIONS]\nUnits LPS"
    yield "[TIMES]\nDuration 24\n[COORDINATES]"
    yield from (f"J{k} {k % STREET} {k // STREET}" for k in every)


def cpu_seconds() -> float:
    return sum(os.times()[:4])


def measure(junctions: int) -> str:
    data, began = "\n".join(town(junctions)).encode(), cpu_seconds()
    network = read_network(data, "town")
    loaded = cpu_seconds()
    schedule = pumpcore.Schedule(dict.fromkeys(network.pump_ids, (pumpcore.Run(0, 36000),)))
    plan = pumpcore.evaluate(network, schedule=schedule)
    assert plan.holds, plan.violations[0].message
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return (
        f"| {junctions:,} | {len(data) / 1e6:.2f} | {loaded - began:.2f} | {cpu_seconds() - loaded:.2f} | {peak:.0f} |"
    )


if __name__ == "__main__":
    print("| junctions | file, MB | open, s | baseline and plan, s | peak memory, MB |\n|---|---|---|---|---|")
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        for line in pool.map(measure, map(int, sys.argv[1:] or ["1000", "10000"])):
            print(line, flush=True)
