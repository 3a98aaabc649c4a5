import json
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace

import openpyxl
import pytest

import pumpcore
from pumpcore import Comparison, EvaluationLimit, Interrupted, ScenarioError, TimeLimit
from pumpcore.studies.compare.comparison import MethodRun
from tests.networks import tiny_network

STUDY = {"methods": ("gjpso", "auto"), "runs": 2, "stop": EvaluationLimit(80), "seed": 7}


@pytest.fixture(scope="module")
def comparison():
    return pumpcore.compare(tiny_network(), **STUDY)


@pytest.fixture(scope="module")
def by_hand():
    """Four runs of 100 evaluations. In the last only the model's own controls hold."""
    own = replace(pumpcore.evaluate(tiny_network()), evaluations=100, seconds=10)
    histories = [((1, 10, 50), (4, 40, 10)), ((2, 20, 20),), ((3, 30, 60),), ()]
    trials = tuple(MethodRun("bda", k, replace(own, history=each), k + 1.0) for k, each in enumerate(histories))
    return Comparison(("bda", "hba"), 4, 100, None, trials)


def test_the_summary_counts_only_timetables_that_the_method_found(by_hand):
    (summary,) = by_hand.summaries.values()
    assert (summary.best, summary.median, summary.worst, summary.feasible_share) == (10, 20, 60, 0.75)
    assert (summary.spread, summary.seconds) == (pytest.approx(700**0.5), 2.5)
    assert not by_hand.complete


def test_the_median_curve_begins_when_most_runs_hold(by_hand):
    assert [part.tolist() for part in by_hand.convergence("bda")] == [[30, 40, 100], [55, 40, 40]]
    assert by_hand.convergence("bda", by_time=True)[0].tolist() == [3, 4, 10]


def test_each_method_runs_once_for_each_seed_on_the_same_budget(comparison):
    runs = [(trial.method, trial.seed, trial.evaluations) for trial in comparison.trials]
    assert runs == [("gjpso", 7, 80), ("gjpso", 8, 80), ("auto", 7, 80), ("auto", 8, 80)]


def test_a_run_is_what_optimize_gives_for_that_seed(comparison):
    plan = pumpcore.optimize(tiny_network(), method="gjpso", stop=EvaluationLimit(80), seed=8, workers=1)
    assert comparison.trials[1].plan.schedule == plan.schedule
    assert comparison.trials[1].cost == plan.history[-1][2]


def test_an_executor_of_processes_gives_the_same_runs_and_is_left_open(comparison):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        there = pumpcore.compare(tiny_network(), **STUDY, executor=pool)
        assert pool.submit(abs, -1).result() == 1
    assert [trial.cost for trial in there.trials] == [trial.cost for trial in comparison.trials]


def test_a_stop_keeps_the_finished_runs_and_leaves_no_process(children):
    live = []
    rules = (EvaluationLimit(30), lambda _: bool(live))
    result = pumpcore.compare(tiny_network(), methods=["bda"], runs=50, stop=rules, on_update=live.append, workers=2)
    assert not result.complete and {trial.evaluations for trial in result.trials} == {30}
    assert children and all(child.poll() is not None for child in children)


def test_a_stop_before_any_result_ends_the_runs_under_way(children):
    with pytest.raises(Interrupted):
        pumpcore.compare(tiny_network(), stop=(TimeLimit(3600), lambda _: bool(children)), workers=1)
    assert [child.poll() is None for child in children] == [False]


@pytest.mark.fresh_workers
def test_a_run_with_no_time_for_a_plan_is_reported_and_ends_no_other():
    result = pumpcore.compare(tiny_network(), methods=["bda"], runs=2, stop=TimeLimit(0.001))
    assert [trial.status for trial in result.trials] == ["failed", "failed"]
    assert result.best is None and "more time" in result.failures[0]


def test_the_files_have_the_summary_the_runs_and_the_curves(by_hand, tmp_path):
    for suffix in ("json", "csv", "xlsx"):
        pumpcore.export(by_hand, tmp_path / f"study.{suffix}")
    written = json.loads((tmp_path / "study.json").read_text())
    assert written["methods"]["bda"]["median"] == 20
    assert written["trials"][0]["history"][1] == {"seconds": 4, "evaluations": 40, "cost": 10}
    assert (tmp_path / "study.csv").read_text().splitlines()[1].startswith("bda,4,0.75,10,20,60,")
    assert [sheet.max_row for sheet in openpyxl.load_workbook(tmp_path / "study.xlsx")] == [2, 5, 5]


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"methods": []}, "at least one"),
        ({"methods": ["ga"]}, "'ga' is not a method"),
        ({"methods": ["bda", "bda"]}, "twice"),
        ({"runs": 0}, "at least 1"),
        ({"methods": ["bda"], "options": {"hba": {}}}, "not a method being compared"),
        ({"options": {"bda": {"population": "many"}}}, "population"),
        ({"scenario": pumpcore.Scenario(levels={"T9": 1})}, "no tank 'T9'"),
    ],
)
def test_a_wrong_question_is_refused_before_any_process_starts(settings, words, children):
    with pytest.raises(ScenarioError, match=words):
        pumpcore.compare(tiny_network(), **settings)
    assert not children
