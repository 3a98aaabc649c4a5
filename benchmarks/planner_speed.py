"""What the planner's machinery costs: its overhead on EPANET, a second worker's gain, Stop's delay, and memory.

python benchmarks/planner_speed.py NETWORKS
"""

import argparse
import resource
import time
from collections.abc import Callable
from contextlib import closing
from ctypes import byref, c_long
from pathlib import Path

from planner_cases import CASES

import pumpcore
from pumpcore.epanet import codes
from pumpcore.epanet.project import Engine
from pumpcore.epanet.settling import SolverOptions
from pumpcore.exporting.prepare import prepare
from pumpcore.search.planner.problem.problem import Problem
from pumpcore.search.planner.strategy import parameters_for
from pumpcore.search.runtime.context import Search

SECONDS = 10


def seconds_of(work: Callable[[], object]) -> float:
    began = time.process_time()
    work()
    return time.process_time() - began


def overhead(network: pumpcore.Network, scenario: pumpcore.Scenario, repeats: int) -> float:
    """A day as the planner simulates it, against the same day in a loop that only solves and reads nothing."""
    with Search(network, scenario) as search, closing(Problem(search, parameters_for(search))) as problem:
        schedule = search.baseline.schedule
        with Engine.open(prepare(network, scenario, schedule, solver=SolverOptions(extra_trials=True)).data) as project:
            project.set_time(codes.DURATION, 86399)
            project.call("openH")
            engine, span = project.library.slow, c_long()

            def bare() -> None:
                engine.EN_initH(project.handle, codes.FRESH_FLOWS)
                span.value = 1
                while span.value:
                    engine.EN_runH(project.handle, byref(span))
                    engine.EN_nextH(project.handle, byref(span))

            pairs = [
                (seconds_of(bare), seconds_of(lambda: problem.engines.simulator.run(schedule))) for _ in range(repeats)
            ]
    return min(ours for _, ours in pairs) / min(own for own, _ in pairs) - 1


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("networks", type=Path)
    folder = parser.parse_args().networks
    for case in CASES:
        if case.name not in ("richmond", "c-town", "net6"):
            continue
        network, large = pumpcore.load(case.path(folder)), case.name == "net6"
        extra = overhead(network, case.scenario, 3 if large else 20)
        print(f"{case.name}: a simulated day takes {100 * extra:.0f} % longer")
        if case.name == "c-town":
            limit = pumpcore.TimeLimit(2 * SECONDS)
            one, two = (pumpcore.optimize(network, case.scenario, stop=limit, workers=n).evaluations for n in (1, 2))
            print(f"  days simulated in {limit.seconds} s: {one} by one worker, {two} by two, {two / one:.2f} times")
        wait, began = SECONDS * (6 if large else 1), time.monotonic()
        pumpcore.optimize(network, case.scenario, stop=[pumpcore.TimeLimit(600), lambda p, at=wait: p.seconds >= at])
        print(f"  Stop returns after {time.monotonic() - began - wait:.2f} s")
        print(f"  largest worker so far: {resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024:.0f} MB")


if __name__ == "__main__":
    main()
