import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from pumpcore import (
    EvaluationLimit,
    Interrupted,
    Limits,
    PumpPlanError,
    PumpSetup,
    Scenario,
    TankLimits,
    TimeLimit,
    evaluate,
)
from pumpcore.search import WorkerPool
from pumpcore.search.runtime import supervisor
from pumpcore.search.runtime.supervisor import run_search
from tests import search_methods as methods
from tests.networks import timetable

pytestmark = pytest.mark.fresh_workers

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
PARENT = """
from pumpcore import Scenario
from pumpcore.search.runtime.supervisor import run_search
from tests import search_methods
say = lambda message: print(*message, flush=True)
plan = run_search(search_methods.town(), Scenario(), search_methods.waits, workers=1, on_message=say)
print(plan.schedule == search_methods.CHEAP, plan.notices)
"""


@pytest.fixture(scope="module")
def town():
    return methods.town()


def search(network, method, scenario=None, workers=1, **settings):
    return run_search(network, scenario or Scenario(), method, workers=workers, **settings)


def is_alive(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    stat = Path(f"/proc/{pid}/stat")
    return not (stat.exists() and ") Z " in stat.read_text())


def test_the_cheapest_plan_that_holds_is_returned_with_its_baseline_and_history(town):
    seen = []
    schedules = [timetable(P1=[(0, 0.5)]), methods.CHEAP, methods.CHEAPER, methods.DEAR]
    plan = search(town, methods.tries, options={"schedules": schedules}, on_progress=seen.append)
    assert (plan.schedule, plan.evaluations, plan.keeps_controls) == (methods.CHEAPER, 4, False)
    assert (plan.network, plan.baseline.cost) == (town, evaluate(town).cost)
    assert [count for _, count, _ in plan.history] == [2, 3]
    assert seen[-1].best.cost == plan.cost == evaluate(town, schedule=methods.CHEAPER).cost


def test_own_controls_that_hold_and_are_not_beaten_are_the_plan(town):
    plan = search(town, methods.tries, options={"schedules": [methods.DEAR, timetable(P1=[(0, 2)])]})
    assert evaluate(town, schedule=methods.DEAR).holds
    assert (plan.holds, plan.keeps_controls, plan.inp, plan.saving.total) == (True, True, town.data, 0)
    assert plan.notices[0].startswith("No timetable that was found beats the model's own controls")


def test_own_controls_that_drain_the_tank_are_not_kept_however_cheap():
    network = methods.town(controls=None)
    plan = search(network, methods.tries, options={"schedules": [methods.DEAR]})
    assert (plan.holds, plan.schedule) == (True, methods.DEAR)
    assert plan.cost.total > plan.baseline.cost.total


def test_limits_that_cannot_be_met_give_the_closest_plan_and_a_relaxation(town):
    scenario = Scenario(limits=Limits(tanks={"T1": TankLimits(end_level=5.9)}))
    plan = search(town, methods.tries, scenario, options={"schedules": [timetable(P1=[])]})
    assert (plan.status, plan.keeps_controls) == ("infeasible", True)
    assert "comes closer to the limits than the model's own controls" in plan.notices[-1]
    assert evaluate(town, plan.relaxation.scenario).holds


def test_a_seed_and_a_budget_give_the_same_plan_every_time(town):
    first, second = (search(town, methods.draws, workers=2, seed=5, stop=EvaluationLimit(41)) for _ in range(2))
    assert (first.inp, first.evaluations, first.seed) == (second.inp, 41, 5)


@posix_only
def test_a_stop_rule_returns_the_best_plan_and_leaves_no_process_or_file(town):
    workers = []
    plan = search(town, methods.waits, workers=2, on_message=workers.append, stop=lambda _: len(workers) == 2)
    assert plan.schedule == methods.CHEAP
    assert not any(is_alive(pid) or os.path.exists(folder) for pid, folder in workers)


@posix_only
def test_an_error_in_the_callers_callback_leaves_no_process(town):
    workers = []

    def fail(progress):
        if workers:
            raise KeyError

    with pytest.raises(KeyError):
        search(town, methods.waits, on_message=workers.append, on_progress=fail)
    assert not is_alive(workers[0][0])


def test_a_limit_that_ends_before_the_first_day_is_simulated_says_so(town):
    with pytest.raises(Interrupted, match="Give it more time"):
        search(town, methods.waits, stop=TimeLimit(0.001))
    with pytest.raises(Interrupted, match="Give it more time"):
        evaluate(town, stop=lambda _: True)


def test_a_worker_that_crashes_is_replaced_and_reported(town):
    plan = search(town, methods.crashes_once)
    assert plan.schedule == methods.CHEAPER
    assert plan.notices == ("A planning process crashed. The best plan so far was kept.",)


def test_a_replacement_in_a_replan_counts_changes_against_the_running_timetable(town):
    told, scenario = [], Scenario(pumps={"P1": PumpSetup(running=False)})
    run_search(town, scenario, methods.crashes_in_a_replan, start=methods.DEAR, workers=1, on_message=told.append)
    assert told == [methods.DEAR]


def test_a_worker_that_hangs_is_replaced_and_reported(town, monkeypatch):
    def lose_patience(_):
        monkeypatch.setattr(supervisor, "HANG_SECONDS", 0.0)

    def take_patiently(pool, take=WorkerPool.take):
        monkeypatch.setattr(supervisor, "HANG_SECONDS", 120.0)
        return take(pool)

    monkeypatch.setattr(WorkerPool, "take", take_patiently)
    plan = search(town, methods.hangs_once, on_message=lose_patience)
    assert plan.schedule == methods.CHEAPER
    assert plan.notices == ("A planning process stopped responding. The best plan so far was kept.",)


def test_a_worker_that_keeps_failing_is_given_up_and_the_best_plan_survives(town):
    plan = search(town, methods.always_fails, options={"after_a_plan": True})
    assert plan.schedule == methods.CHEAP
    assert "ZeroDivisionError: no luck" in plan.notices[0]


def test_failures_before_any_plan_are_one_clear_error(monkeypatch):
    monkeypatch.setattr(supervisor, "_REPLACEMENTS", 0)
    with pytest.raises(PumpPlanError, match=r"failed \(ZeroDivisionError: no luck\)\. No plan had been found"):
        search(methods.town(controls=None), methods.always_fails)


@pytest.mark.parametrize("tried", [[], [methods.DEAR]])
def test_a_search_that_dies_is_no_advice_to_keep_the_own_controls(town, tried, monkeypatch, caplog):
    monkeypatch.setattr(supervisor, "_REPLACEMENTS", 0)
    with pytest.raises(PumpPlanError, match="no luck"):
        search(town, methods.always_fails, options={"schedules": tried})
    assert "in always_fails" in caplog.text


def test_own_controls_are_not_called_unbeaten_if_nothing_was_tried(town):
    plan = search(town, methods.tries, options={"schedules": []})
    assert plan.notices == ("No timetable had been tried when planning ended. These are the model's own controls.",)


def test_a_workers_refusal_reaches_the_caller(town):
    with pytest.raises(PumpPlanError, match="cannot plan that"):
        search(town, methods.refuses)


@pytest.fixture
def parent():
    """A program in the middle of a search, its worker's process ID, and that worker's temporary folder."""
    root = Path(methods.__file__).parents[1]
    prelude = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    command = [sys.executable, "-c", prelude + PARENT]
    with subprocess.Popen(command, cwd=root, stdout=subprocess.PIPE, text=True, process_group=0) as process:
        pid, folder = process.stdout.readline().strip().split(" ", 1)
        yield process, int(pid), folder
        process.kill()


@posix_only
def test_ctrl_c_returns_the_best_plan_so_far(parent):
    process, worker, _ = parent
    os.killpg(process.pid, signal.SIGINT)
    assert (process.stdout.read(), process.wait()) == ("True ()\n", 0)
    assert not is_alive(worker)


@posix_only
def test_a_worker_and_its_files_do_not_outlive_a_parent_that_is_killed(parent):
    process, worker, folder = parent
    process.kill()
    patience = time.monotonic() + 60
    while is_alive(worker) and time.monotonic() < patience:
        time.sleep(0.02)
    assert not is_alive(worker)
    assert not os.path.exists(folder)
