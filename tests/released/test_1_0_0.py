"""The files in 1.0.0/ were written by release 1.0.0. They must open whole for good, so never write them anew."""

import datetime
import json
from dataclasses import replace
from pathlib import Path

import pytest

import pumpcore as pc
from pumpcore.clock import HOUR
from pumpcore.exchange import parse_tariff, read_schedule

FOLDER = Path(__file__).parent / "1.0.0"
MONDAY = datetime.date(2026, 12, 21)
TARIFF = pc.Tariff(
    bands=(pc.Band(0, 0.10), pc.Band(7 * HOUR, 0.25), pc.Band(22 * HOUR, 0.10)),
    weekend=(pc.Band(0, 0.12),),
    demand_charges=(pc.DemandCharge(rate=0.5, peak_so_far=100, windows=(pc.Window(16 * HOUR, 19 * HOUR),)),),
    name="Main",
)


@pytest.fixture(scope="module")
def project():
    return pc.load_project(FOLDER / "town.pumpplan")


def under_old_defaults(project):
    """As docs/limits.md says to get them."""
    saved = project.plans[-1]
    limits = saved.scenario.limits
    limits = replace(limits, all_pumps=replace(limits.all_pumps, min_rest=900), all_tanks=pc.TankLimits(ceiling=1.0))
    return pc.evaluate(project.network, replace(saved.scenario, limits=limits), saved.schedule)


def test_the_project_keeps_every_input(project):
    assert project.network.pump_ids == ("River1", "River2", "Mill1", "Mill2", "Booster")
    assert project.scenario == pc.Scenario(
        tariff=TARIFF,
        meters=(pc.Meter("Mill", ("Mill1", "Mill2"), pc.Tariff((pc.Band(0, 0.15),))),),
        start_cost=0.5,
        currency="€",
        carbon=(pc.Band(0, 0.2), pc.Band(10 * HOUR, 0.1)),
        limits=pc.Limits(
            tanks={"Hill": pc.TankLimits(floor=1.5, ceiling=4.9), "Ridge": pc.TankLimits(end_level="free")},
            all_pumps=pc.PumpLimits(max_starts=2, min_run=1800),
            all_nodes=pc.NodeLimits(min_pressure=15),
            stations=(pc.StationLimits("Mill", ("Mill1", "Mill2"), max_running=1),),
        ),
        date=MONDAY,
        start=6 * HOUR,
        levels={"Town": 4.2},
        pumps={
            "River2": pc.PumpSetup(unavailable=(pc.Window(8 * HOUR, 12 * HOUR),)),
            "Mill1": pc.PumpSetup(locked=(pc.LockedRun(pc.Window(1 * HOUR, 3 * HOUR)),)),
        },
        demand_factor=1.05,
        notes="Hydrant tests from 10:00. Grüße",
    )


def test_the_projects_plan_costs_what_it_did(project):
    plan = project.plans[-1].replay(project.network)
    assert (plan.cost.energy, plan.cost.demand, plan.cost.switching) == pytest.approx((356.887, 0, 4), abs=0.01)
    assert plan.baseline.cost.total == pytest.approx(535.164, abs=0.01)


def test_the_projects_plan_is_within_limits_under_the_defaults_of_its_time(project):
    assert {fault.kind for fault in project.plans[-1].replay(project.network).violations} <= {
        "min_rest",
        "tank_ceiling",
    }
    assert under_old_defaults(project).holds


def test_the_plans_json_gives_the_timetable(project):
    schedule = read_schedule(FOLDER / "plan.json")
    assert schedule.start == 6 * HOUR
    assert schedule.runs["River1"] == (pc.Run(0, 4500), pc.Run(25500, 86400))
    assert [run.speed for run in schedule.runs["Booster"]] == [1.0, 0.85, 0.869, 0.85, 0.879]
    assert schedule == project.plans[-1].schedule


def test_the_json_that_is_written_now_has_every_key_of_then(project, tmp_path):
    def keys(value):
        return {(k, *rest) for k, v in value.items() for rest in {(), *keys(v)}} if isinstance(value, dict) else set()

    pc.export(under_old_defaults(project), tmp_path / "plan.json")
    then, now = (json.loads((folder / "plan.json").read_bytes()) for folder in (FOLDER, tmp_path))
    assert keys(then) - keys(now) == set()


def test_the_saved_tariff_keeps_its_prices():
    saved = parse_tariff((FOLDER / "tariff.json").read_bytes(), "tariff.json")
    assert (saved.tariff, saved.currency, saved.description) == (TARIFF, "€", "Day and night")
    prices = pc.read_prices(FOLDER / "tariff.json", pc.FileChoices(date=MONDAY))
    assert prices.values == [0.10] * 7 + [0.25] * 15 + [0.10] * 2
