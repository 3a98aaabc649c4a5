import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pumpcore import Limits, PumpLimits, PumpSetup, Run, Scenario, Schedule, StationLimits
from pumpcore.search.planner.descent.derivatives import linearise
from pumpcore.search.planner.descent.moves import applied, loosened, moves_of
from pumpcore.search.planner.problem.merit import judge
from pumpcore.search.planner.problem.mode import Mode
from pumpcore.search.planner.problem.stations import alike
from pumpcore.search.timetables.random_changes import changed_at_random
from pumpcore.search.timetables.repair import rounded, within_starts, without_slivers
from tests.networks import tiny_network
from tests.planning import problem_of

HOUR = 3600


@pytest.fixture(scope="module")
def problem():
    network = tiny_network(pumps_plus="P2 R1 J1 HEAD C1", options_plus="Accuracy 0.00001")
    limits = Limits("physical", all_pumps=PumpLimits(max_starts=2, min_run=900, min_rest=900))
    scenario = Scenario(pumps={"P2": PumpSetup(speeds=(0.8, 1.0))}, limits=limits)
    with problem_of(network, scenario) as problem:
        yield problem


def on_time(schedule, pump):
    return sum(run.stop - run.start for run in schedule.runs[pump])


@st.composite
def schedules(draw):
    edges = sorted(draw(st.sets(st.integers(0, 288), max_size=14)))
    runs = tuple(Run(300 * a, 300 * b) for a, b in zip(edges[::2], edges[1::2], strict=False))
    return Schedule({"P1": runs, "P2": runs[:2]})


@pytest.mark.parametrize("filling", [frozenset(), frozenset({0})])
def test_the_derivatives_are_those_of_the_simulator(problem, filling):
    schedule = Schedule({"P1": (Run(1000, 30000), Run(60000, 70000)), "P2": (Run(5000, 12000, 0.95),)})
    trial = judge(problem, schedule, Mode(filling))
    assert (trial.traces[0].levels.max() == pytest.approx(6, abs=1e-3)) == bool(filling)
    moves = moves_of(problem, schedule, Mode())
    (response,) = linearise(problem, trial, moves)
    count = len(moves.switches)
    for k in range(count + 1):
        shifts, speed = [20 * (k == j) for j in range(count)], 0.95 + 0.002 * (k == count)
        moved = judge(problem, applied(schedule, moves, shifts, [speed], []), trial.mode)
        size = 0.002 if k == count else 20 / HOUR
        rise = moved.traces[0].levels[-1, 0] - trial.traces[0].levels[-1, 0]
        assert response.cost[k] == pytest.approx((moved.cost - trial.cost) / size, rel=0.15, abs=0.3)
        assert response.levels[-1, 0, k] == pytest.approx(rise / size, rel=0.15, abs=0.05)


@settings(max_examples=60)
@given(schedules())
def test_joining_runs_keeps_the_pumping_hours(problem, schedule):
    joined = within_starts(schedule, problem.rules, np.random.default_rng(0))
    assert joined.starts("P1") == min(2, schedule.starts("P1"))
    assert on_time(joined, "P1") == on_time(schedule, "P1")


@settings(max_examples=60)
@given(schedules())
def test_loosening_parts_the_switches_and_rounding_undoes_it(problem, schedule):
    loose = loosened(problem, schedule, Mode())
    times = [switch.time for switch in moves_of(problem, loose, Mode()).switches]
    assert len(set(times)) == len(times)
    assert all(time % (4 * HOUR) for time in times)
    assert rounded(loose, problem.rules) == schedule


@settings(max_examples=60)
@given(schedules(), st.integers(0, 100))
def test_a_random_change_alters_the_timetable_and_keeps_each_pump_within_its_speeds(problem, schedule, seed):
    changed = changed_at_random(schedule, problem.rules, np.random.default_rng(seed))
    assert changed != schedule
    assert {run.speed for run in changed.runs["P1"]} <= {1.0}
    assert all(0.8 <= run.speed <= 1.0 for run in changed.runs["P2"])


def test_random_changes_do_try_other_speeds(problem):
    schedule = Schedule({"P1": (Run(0, HOUR),), "P2": (Run(HOUR, 9 * HOUR, 0.99),)})
    changes = (changed_at_random(schedule, problem.rules, np.random.default_rng(seed)) for seed in range(200))
    speeds = {run.speed for changed in changes for run in changed.runs["P2"]}
    assert 0.8 <= min(speeds) < 0.95 and max(speeds) == 1.0


@pytest.mark.parametrize(
    ("limits", "groups"),
    [
        (Limits(), 1),
        (Limits(pumps={"P2": PumpLimits(min_run=5 * HOUR)}), 2),
        (Limits(stations=(StationLimits("One", ("P1",), max_running=0),)), 2),
    ],
)
def test_twin_pumps_are_alike_only_under_the_same_limits(limits, groups):
    network = tiny_network(pumps_plus="P2 R1 J1 HEAD C1")
    with problem_of(network, Scenario(limits=limits)) as problem:
        assert len(alike(problem)) == groups


def test_a_run_too_short_goes_or_grows_to_the_shortest_allowed(problem):
    schedule = Schedule({"P1": (Run(3600, 3700), Run(7200, 7800)), "P2": ()})
    assert without_slivers(schedule, problem.rules).runs["P1"] == (Run(7050, 7950),)


def test_a_switch_can_be_moved_across_the_end_of_the_day(problem):
    schedule = Schedule({"P1": (Run(100, 5000),), "P2": ()})
    moves = moves_of(problem, schedule, Mode())
    assert applied(schedule, moves, [-101, 0], [], []).runs["P1"] == (Run(0, 5000), Run(86399, 86400))
