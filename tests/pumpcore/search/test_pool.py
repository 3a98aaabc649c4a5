"""How a search begins: with processes that are kept, with one baseline for all, and with a time limit to suit."""

import os
import signal
from dataclasses import replace

import pytest

from pumpcore import EvaluationLimit, Scenario, TimeLimit, evaluate, optimize
from pumpcore.search import METHODS, AutoTimeLimit, WorkerPool
from pumpcore.search.methods import AUTO
from pumpcore.search.runtime import pool as pool_module
from tests import search_methods as methods
from tests.pumpcore.search.test_supervisor import is_alive, posix_only, search

pytestmark = pytest.mark.fresh_workers


@pytest.fixture(scope="module")
def town():
    return methods.town()


@pytest.fixture
def pool(monkeypatch):
    monkeypatch.setattr(pool_module, "PATIENCE", 60.0)  # however busy this computer is
    with WorkerPool() as pool:
        yield pool


def stopped(town, method, pool):
    """The process and the temporary folder of a search that is stopped once it has a plan."""
    told = []
    plan = search(town, method, pool=pool, on_message=told.append, stop=lambda _: bool(told))
    assert (plan.schedule, plan.evaluations) == (methods.CHEAP, 1)
    assert not [notice for notice in plan.notices if "planning process" in notice]
    return told[0]


@posix_only
def test_a_process_serves_search_after_search_and_ends_with_the_pool(town, pool):
    pid, folder = stopped(town, methods.waits, pool)
    assert stopped(town, methods.waits, pool) == (pid, folder)
    pool.close()
    assert not (is_alive(pid) or os.path.exists(folder))


@posix_only
def test_stop_kills_a_kept_process_that_hangs(town, pool, monkeypatch):
    monkeypatch.setattr(pool_module, "PATIENCE", 0.05)
    pid, folder = stopped(town, methods.hangs, pool)
    assert not (is_alive(pid) or os.path.exists(folder))


@posix_only
def test_a_process_that_dies_while_it_waits_is_replaced_without_a_word(town, pool):
    pid, folder = stopped(town, methods.waits, pool)
    os.kill(pid, signal.SIGKILL)
    os.waitid(os.P_PID, pid, os.WEXITED | os.WNOWAIT)
    assert stopped(town, methods.waits, pool)[0] != pid
    assert not os.path.exists(folder)


def test_neither_used_processes_nor_a_given_baseline_change_a_seeded_plan(pool):
    town = methods.town(controls=None)
    settings = {"stop": EvaluationLimit(40), "workers": 2, "seed": 3, "pool": pool}
    first = optimize(town, **settings)
    optimize(town, Scenario(levels={"T1": 4.0}), **settings)
    again = optimize(town, baseline=evaluate(town), **settings)
    assert (again.inp, again.notices, again.evaluations) == (first.inp, first.notices, 40)
    assert not first.keeps_controls


def test_the_baseline_is_simulated_once_and_not_at_all_if_it_is_known(town, pool):
    def starts(**settings):
        told = []
        search(town, methods.tells_of_its_start, workers=2, pool=pool, on_message=told.append, **settings)
        return told

    first, second = starts()
    assert first == second
    known = replace(evaluate(town), solve_seconds=1 / 16)
    for solve_seconds, allowed in starts(baseline=known, stop=AutoTimeLimit()):
        assert solve_seconds == 1 / 16
        assert 60 < allowed <= 180
    assert starts(baseline=known, scenario=Scenario(levels={"T1": 4.0}))[0][0] != 1 / 16


@pytest.mark.parametrize(("a_day", "limit"), [(0.001, 5), (0.55, 25), (5.0, 60), (12.1, 125), (500.0, 600)])
def test_the_automatic_time_limit_grows_with_the_time_that_a_day_takes(town, a_day, limit):
    baseline, rule = replace(evaluate(town), solve_seconds=a_day / 288), AutoTimeLimit()
    assert rule.seconds_for(baseline) == rule.seconds_for(baseline, slowness=1.05) == limit
    assert rule.seconds_for(baseline, slowness=3) == max(limit, min(3 * limit, 60))


def test_a_worker_that_gets_little_of_the_processor_is_given_more_time(town, pool):
    known, told, seen = replace(evaluate(town), solve_seconds=0.7 / 288), [], []
    settings = {"baseline": known, "pool": pool, "on_message": told.append, "on_progress": seen.append}
    search(town, methods.is_held_up, stop=AutoTimeLimit(), **settings)
    assert seen[0].time_limit == 30 < told[0] <= seen[-1].time_limit <= 60


def test_the_automatic_time_limit_gives_way_to_any_other_budget():
    automatic = AutoTimeLimit()
    assert AUTO.stop_and_workers(automatic, None)[0] == (automatic,)
    for other in (TimeLimit(900), EvaluationLimit(9)):
        assert AUTO.stop_and_workers([automatic, other], None)[0] == (other,)
    assert METHODS["hba"].stop_and_workers(automatic, None)[0] == (EvaluationLimit(METHODS["hba"].evaluations),)
