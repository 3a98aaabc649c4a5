"""Search methods that misbehave on purpose. Worker processes import them, so they cannot live in a test module."""

import os
import time
from dataclasses import replace
from pathlib import Path

from pumpcore import PumpPlanError
from tests.networks import timetable, tiny_network

CHEAP = timetable(P1=[(0, 10)])
CHEAPER = timetable(P1=[(0, 9.75)])
DEAR = timetable(P1=[(8, 20)])


def town(controls="LINK P1 OPEN AT TIME 7\nLINK P1 CLOSED AT TIME 19"):
    """Its own controls hold, and cost more than `CHEAP` but less than `DEAR`."""
    return tiny_network(tanks="T1 50 3 0.5 6 30 0", status="P1 Closed", controls=controls)


def tries(search):
    for schedule in search.options["schedules"]:
        search.score(schedule)


def waits(search):
    """Find a plan, say where this process and its temporary folder are, and never end."""
    search.score(CHEAP)
    Path(os.environ["TMPDIR"], "left over.inp").touch()
    assert os.name != "posix" or os.path.samefile(".", os.environ["TMPDIR"])
    search.emit((os.getpid(), os.environ["TMPDIR"]))
    while True:
        time.sleep(0.01)
        search.pulse()


def crashes_once(search):
    """A replacement is told the best plan so far."""
    if search.start is None:
        search.score(CHEAP)
        os._exit(139)
    search.score(CHEAPER)


def crashes_in_a_replan(search):
    """The replacement says what it begins from, and against which timetable it counts changes."""
    if search.start != CHEAP:
        search.score(CHEAP)
        os._exit(139)
    search.emit(search.shortlist.workload.previous)


def hangs_once(search):
    if search.start is None:
        search.score(CHEAP)
        search.emit("hanging")
        time.sleep(600)
    search.score(CHEAPER)


def always_fails(search):
    for schedule in search.options.get("schedules", ()):
        search.score(schedule)
    if search.options.get("after_a_plan"):
        search.score(CHEAP)
    raise ZeroDivisionError("no luck")


def refuses(search):
    raise PumpPlanError("This method cannot plan that.")


def draws(search):
    while True:
        start = int(search.rng.integers(0, 8))
        search.score(timetable(P1=[(start, start + 9 + int(search.rng.integers(0, 24)) / 12)]))


def impatient_planner(search):
    """The planner, which ends as soon as it stalls."""
    from pumpcore.search.planner.pipeline import plan
    from pumpcore.search.planner.strategy import parameters_for

    plan(search, replace(parameters_for(search), waiting=(0.0, 0.0)))


def hangs(search):
    """As a solve that never returns."""
    search.score(CHEAP)
    search.emit((os.getpid(), os.environ["TMPDIR"]))
    time.sleep(600)


def tells_of_its_start(search):
    """No two simulations of the baseline take exactly as long, so that time tells them apart."""
    search.emit((search.baseline.solve_seconds, search.seconds))


def is_held_up(search):
    """As by other programs. It ends once its time limit has been moved."""
    first = search.seconds
    while search.seconds == first:
        time.sleep(0.05)
    search.emit(search.seconds - search.elapsed)
