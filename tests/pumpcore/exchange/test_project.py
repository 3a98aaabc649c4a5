import datetime
import json
import os
import shutil
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import pumpcore
from pumpcore import (
    Band,
    DemandCharge,
    Limits,
    LockedRun,
    Meter,
    NodeLimits,
    PumpLimits,
    PumpPlanError,
    PumpSetup,
    Run,
    Scenario,
    Schedule,
    StationLimits,
    TankLimits,
    Tariff,
    Window,
)
from pumpcore.exchange import project as project_file
from pumpcore.exchange.project import Project, SavedPlan, load_project, save_project, source_state
from pumpcore.exchange.questions import FileChoices
from pumpcore.exchange.telemetry import Server, Tag, Telemetry
from tests.networks import tiny

HOUR = 3600
VERSION_1 = Path(__file__).with_name("version-1.pumpplan")
TIMETABLE = Schedule({"P1": (Run(0, 4 * HOUR), Run(16 * HOUR, 24 * HOUR, 0.95))}, 6 * HOUR)
EVERYTHING = Scenario(
    tariff=Tariff((Band(0, 0.1), Band(7 * HOUR, 0.2)), (Band(0, 0.05),), (), "Côte"),
    meters=(Meter("Well", ("P1",), Tariff((Band(0, 0.3),), (), (DemandCharge(2, 10, (Window(0, HOUR),), True),))),),
    start_cost=1.5,
    currency="€",
    carbon=(Band(0, 0.25),),
    limits=Limits(
        preset="physical",
        check_step=600,
        all_tanks=TankLimits(floor=0.1, end_level="free"),
        tanks={"T1": TankLimits(1.0, 5.9, 2.0)},
        all_pumps=PumpLimits(4, 900, 600),
        pumps={"P1": PumpLimits(max_starts=2)},
        all_nodes=NodeLimits(10, 90),
        nodes={"J2": NodeLimits(min_pressure=12)},
        stations=(StationLimits("Works", ("P1",), 1, 80, (Window(16 * HOUR, 19 * HOUR),)),),
        min_end_volume=100,
        max_end_volume=1800,
    ),
    date=datetime.date(2024, 2, 29),
    start=6 * HOUR,
    starts_reset=0,
    levels={"T1": 2.5},
    pumps={
        "P1": PumpSetup(
            True,
            (Window(12 * HOUR, 13 * HOUR),),
            (Window(6 * HOUR, 7 * HOUR),),
            (LockedRun(Window(23 * HOUR, HOUR), 0.95),),
            (0.8, 1.0),
            True,
            1,
        )
    },
    demand_factor=1.1,
    step=900,
    notes="<b>Flush</b> at 9\n水",
)


@pytest.fixture
def saved(tmp_path):
    """A project beside its source model, with one plan."""
    (folder := tmp_path / "works").mkdir()
    (folder / "town.inp").write_bytes(tiny(title="Café").encode("cp1252"))
    plan = pumpcore.evaluate(pumpcore.load(folder / "town.inp"), EVERYTHING, TIMETABLE)
    save_project(Project(plan.network, EVERYTHING, (SavedPlan.of(plan, "Monday"),)), folder / "town.pumpplan")
    return folder / "town.pumpplan", plan


def rewrite(path, change):
    with zipfile.ZipFile(path) as archive:
        model, document = archive.read("model.inp"), json.loads(archive.read("project.json"))
    change(document)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("project.json", json.dumps(document))
        archive.writestr("model.inp", model)


def test_everything_comes_back(saved):
    path, plan = saved
    project = load_project(path)
    assert (project.network.data, project.scenario) == (plan.network.data, EVERYTHING)
    again = project.plans[0].replay(project.network)
    assert (again.schedule, again.cost, again.inp) == (TIMETABLE, plan.cost, plan.inp)


def test_how_a_plan_was_found_comes_back(saved):
    path, plan = saved
    found = replace(plan, method="auto", seed=7, evaluations=90, estimate=12.5)
    save_project(Project(plan.network, EVERYTHING, (SavedPlan.of(found),)), path)
    again = load_project(path).plans[0].replay(plan.network)
    assert (again.method, again.seed, again.evaluations, again.estimate) == ("auto", 7, 90, 12.5)


def test_a_file_of_version_1_still_opens():
    project = load_project(VERSION_1)
    assert project.scenario == EVERYTHING
    assert [(plan.name, plan.schedule) for plan in project.plans] == [("Monday", TIMETABLE)]
    assert project.plans[0].replay(project.network).cost.total == pytest.approx(project.plans[0].cost, rel=1e-3)


def test_a_file_of_version_2_opens_with_no_tags_and_keeps_those_it_is_given(tmp_path):
    project = load_project(VERSION_1.with_name("version-2.pumpplan"))
    assert (project.scenario, project.ticked, project.telemetry) == (EVERYTHING, ("P1 06:00",), Telemetry())
    tags = (Tag("LT 101", "level", "T1", "%"),)
    telemetry = Telemetry(tags, "exports", Server("opc.tcp://127.0.0.1:4840", "shift"), FileChoices(date_order="dmy"))
    save_project(replace(project, telemetry=telemetry), tmp_path / "new.pumpplan")
    again = load_project(tmp_path / "new.pumpplan")
    assert (again.scenario, again.plans, again.telemetry) == (EVERYTHING, project.plans, telemetry)


def test_numpy_numbers_from_a_planner_are_saved(saved):
    path, plan = saved
    schedule = Schedule({"P1": (Run(np.int64(0), np.int64(HOUR), np.float64(0.9)),)})
    save_project(Project(plan.network, Scenario(), (SavedPlan(Scenario(), schedule),)), path)
    assert load_project(path).plans[0].schedule == schedule


def test_a_changed_or_missing_source_is_noticed_and_the_saved_model_is_used(saved):
    path, plan = saved
    assert source_state(load_project(path).network) == "same"
    path.with_suffix(".inp").write_bytes(tiny(title="Cafe").encode())
    assert source_state(load_project(path).network) == "changed"
    path.with_suffix(".inp").unlink()
    assert source_state(load_project(path).network) == "missing"
    assert load_project(path).network.data == plan.network.data


def test_the_source_is_found_when_both_have_moved(saved, tmp_path):
    moved = Path(shutil.move(saved[0].parent, tmp_path / "elsewhere"))
    assert load_project(moved / "town.pumpplan").network.path == moved / "town.inp"


@pytest.mark.parametrize("path", [r"\\host\share\town.inp", "//host/share/town.inp", r"\??\UNC\host\share\town.inp"])
def test_a_source_on_another_computer_is_not_looked_for(saved, path, monkeypatch):
    rewrite(saved[0], lambda document: document["model"].update(path=path, relative_path=path))
    looked_at = []
    with monkeypatch.context() as patch:
        patch.setattr(os.path, "isfile", looked_at.append)
        assert source_state(load_project(saved[0]).network) == "none"
    assert not [name for name in looked_at if "host" in str(name)]


def test_a_plans_cost_and_verdict_are_never_taken_from_the_file(saved):
    path, _ = saved
    rewrite(path, lambda document: document["plans"][0].update(cost=1, holds=True, schedule={"runs": {"P1": []}}))
    project = load_project(path)
    assert not project.plans[0].replay(project.network).holds


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda document: document.update(version=project_file.VERSION + 1, scenario="new"), "newer version"),
        (lambda document: document.pop("version"), "damaged"),
        (lambda document: document.update(format="other"), "not a PumpPlan project"),
        (lambda document: document["scenario"].update(step="five"), r"damaged.*\$\.scenario\.step"),
        (lambda document: document["scenario"].update(demand_factor=-1), "damaged: the demand factor"),
    ],
)
def test_a_wrong_document_is_refused_with_the_reason(saved, change, words):
    rewrite(saved[0], change)
    with pytest.raises(PumpPlanError, match=words):
        load_project(saved[0])


@pytest.mark.parametrize(
    "damage", [lambda data: data[:-40], lambda data: data[:200] + b"xx" + data[202:], lambda _: b""]
)
def test_a_damaged_file_is_called_damaged(saved, damage):
    saved[0].write_bytes(damage(saved[0].read_bytes()))
    with pytest.raises(PumpPlanError, match="damaged"):
        load_project(saved[0])


def test_an_archive_past_the_limit_is_refused_before_it_is_unpacked(saved, monkeypatch):
    monkeypatch.setattr(project_file, "MAX_UNPACKED", 1000)
    with pytest.raises(PumpPlanError, match="unpacks to more than"):
        load_project(saved[0])


def test_a_full_disk_leaves_the_old_project_whole(saved, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    path, plan = saved
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(PumpPlanError, match="no space"):
        save_project(Project(plan.network, Scenario()), path)
    assert load_project(path).scenario == EVERYTHING
