import csv
import json
from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest

import pumpcore
from pumpcore import (
    Band,
    EvaluationLimit,
    Limits,
    NodeLimits,
    PumpSetup,
    Scenario,
    ScenarioError,
    Service,
    TankLimits,
    Window,
)
from pumpcore.clock import HOUR
from pumpcore.studies.tradeoff.delivery import delivery
from tests.networks import tiny_network

# The cheap night is the dirty time, so cost and CO2 pull apart.
DIRTY_NIGHT = Scenario(carbon=(Band(0, 0.8), Band(8 * HOUR, 0.1)))


def find(scenario=DIRTY_NIGHT, evaluations=400, network=None, **settings):
    settings = {"stop": EvaluationLimit(evaluations), "workers": 1, **settings}
    return pumpcore.tradeoff(network or tiny_network(), scenario, **settings)


@pytest.fixture(scope="module")
def front():
    return find(objectives=("cost", "co2", "starts"), evaluations=500)


def test_every_plan_holds_and_has_its_values_when_replayed(front):
    assert len(front.plans) > 3
    for plan, values in zip(front.plans, front.values, strict=True):
        again = pumpcore.evaluate(front.network, DIRTY_NIGHT, None if plan.keeps_controls else plan.schedule)
        assert again.holds
        assert values.tolist() == [again.cost.total, again.co2_kg, again.pumps["P1"].starts]
        assert plan.scenario == DIRTY_NIGHT and plan.baseline.keeps_controls and plan.network is front.network


def test_no_plan_on_the_front_is_as_good_as_another_in_everything(front):
    assert not any((first <= second).all() for first, second in permutations(front.values, 2))


def test_the_front_runs_from_pumping_at_night_to_pumping_by_day(front):
    cheapest, cleanest = front.plans[0], front.plans[front.values[:, 1].argmin()]
    # The night's 8 hours at 0.1 can take 1,230 m³ (the tank's room and the demand) of 1,728; the rest costs 0.2.
    assert cheapest.cost.energy / cheapest.energy_kwh == pytest.approx(0.129, abs=0.004)
    assert cleanest.co2_kg / cleanest.energy_kwh < 0.11


@pytest.mark.parametrize("method", ["monchba", "hsmo"])
def test_auto_finds_more_of_the_front_than_a_published_method_on_the_same_budget(front, method):
    import moocore

    other = find(objectives=front.objectives, evaluations=500, method=method)
    assert other.plans and all(plan.holds for plan in other.plans) and other.evaluations == 500
    corner = np.vstack([front.values, other.values]).max(axis=0) * 1.1
    assert moocore.hypervolume(front.values, ref=corner) > moocore.hypervolume(other.values, ref=corner)


def test_pressure_and_age_are_those_of_each_plans_exported_model():
    service = Service(fresh_age=HOUR, stale_age=60 * HOUR, age_days=2)
    result = find(objectives=("pressure", "age"), evaluations=150, service=service)
    for plan, values in zip(result.plans, result.values, strict=True):
        run = delivery(result.network, plan.inp, service, age=True)
        assert values.tolist() == [run.pressure, pytest.approx(run.age_risk, abs=5e-4)]
    assert (result.values.min(axis=0) < result.baseline).all()
    assert result.age_settled is False
    assert "had not settled after 2 days" in result.notices[0]


def test_thresholds_that_tell_no_plans_apart_are_pointed_out():
    network = tiny_network(pipes="L1 J1 J2 9000 600 120 0 Open\nL2 J2 T1 500 300 120 0 Open")
    result = find(objectives=("cost", "age"), evaluations=40, network=network)
    assert result.age_settled
    assert "older than 10 h" in result.notices[0]


def test_a_seed_and_a_budget_give_one_front_on_two_workers():
    first, second = (find(objectives=("cost", "co2"), evaluations=120, workers=2, seed=3) for _ in range(2))
    assert [plan.schedule for plan in first.plans] == [plan.schedule for plan in second.plans]


def test_an_outage_is_kept_by_every_plan():
    scenario = replace(DIRTY_NIGHT, pumps={"P1": PumpSetup(unavailable=(Window(2 * HOUR, 5 * HOUR),))})
    result = find(scenario, 120, objectives=("cost", "co2"))
    assert result.plans
    assert not any(plan.observed.speeds_at("P1", np.arange(2 * HOUR, 5 * HOUR, 60)).any() for plan in result.plans)


def test_a_stop_rule_returns_the_front_so_far_and_leaves_no_process(children):
    live = []
    result = find(stop=lambda _: any(each.plans for each in live), on_update=live.append, workers=2)
    assert result.plans and result.seconds < 60
    assert [child.poll() is None for child in children] == [False, False]


def test_limits_that_nothing_meets_give_no_front_but_the_closest_plan(tmp_path):
    result = find(Scenario(limits=Limits(all_nodes=NodeLimits(min_pressure=200))), 60)
    assert result.plans == () and result.closest.violations[0].kind == "min_pressure"
    with pytest.raises(pumpcore.PumpPlanError, match="no compromise"):
        result.compromise()
    pumpcore.export(result, tmp_path / "front.json")
    assert json.loads((tmp_path / "front.json").read_text())["closest"]["status"] == "infeasible"


def test_an_empty_front_says_so_if_the_models_own_controls_hold():
    result = find(Scenario(limits=Limits(all_tanks=TankLimits(ceiling=0.73))), 1, method="monchba")
    assert result.plans == () and result.closest is None
    assert "own controls keep the limits" in result.notices[0]


def test_the_files_have_every_plan_and_mark_the_compromise(front, tmp_path):
    for name in ("front.json", "front.csv"):
        pumpcore.export(front, tmp_path / name)
    written = json.loads((tmp_path / "front.json").read_text())
    assert [list(point["values"].values()) for point in written["front"]] == front.values.tolist()
    assert written["compromise"] == {"fuzzy": front.compromise(), "topsis": front.compromise("topsis")}
    rows = list(csv.DictReader((tmp_path / "front.csv").read_text().splitlines()))
    assert [float(row["cost"]) for row in rows] == front.values[:, 0].tolist()
    assert [k for k, row in enumerate(rows) if "fuzzy" in row["compromise"]] == [front.compromise()]
    with pytest.raises(pumpcore.PumpPlanError, match=r"as '\.inp'"):
        pumpcore.export(front, tmp_path / "front.inp")


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"objectives": ("cost",)}, "two or three"),
        ({"objectives": ("cost", "starts", "age", "co2")}, "two or three"),
        ({"objectives": ("cost", "cost")}, "twice"),
        ({"objectives": ("cost", "noise")}, "'noise' is not an objective"),
        ({"objectives": ("cost", "co2"), "scenario": Scenario()}, "kg of CO₂"),
        ({"objectives": ("cost", "age"), "network": tiny_network(junctions="J1 10 0\nJ2 12 0")}, "has a demand"),
        ({"scenario": Scenario(pumps={"P1": PumpSetup(planned=False)})}, "nothing to trade off"),
        ({"method": "bda"}, "'bda' is not a method for this task. Choose from auto, monchba, hsmo"),
        ({"method": "hsmo", "options": {"colour": 1}}, "no setting 'colour'"),
    ],
)
def test_a_wrong_question_is_refused_before_any_process_starts(settings, words, children):
    with pytest.raises(ScenarioError, match=words):
        find(**settings)
    assert not children
