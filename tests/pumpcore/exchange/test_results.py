import csv
import json

import openpyxl
import pytest

import pumpcore
from pumpcore import Limits, PumpPlanError, Run, Scenario, Schedule, TankLimits
from pumpcore.exchange.plan_json import read_schedule
from tests.networks import tiny_network

HOUR = 3600
PUMP = "=1+1"
TIMETABLE = Schedule({PUMP: (Run(0, 8 * HOUR), Run(20 * HOUR + 300, 24 * HOUR))})


@pytest.fixture(scope="module")
def plan():
    network = tiny_network(pumps=f"{PUMP} R1 J1 HEAD C1", controls=None)
    return pumpcore.evaluate(network, Scenario(notes="=HYPERLINK(1)\x07", start_cost=2), TIMETABLE)


def written(plan, path):
    pumpcore.export(plan, path)
    return path


def test_csv_lists_the_runs_and_holds_no_formula(plan, tmp_path):
    with written(plan, tmp_path / "plan.CSV").open(newline="") as file:
        rows = [(row["pump"], row["start"], row["stop"], row["hours"]) for row in csv.DictReader(file)]
    assert rows == [("'=1+1", "00:00", "08:00", "8.0"), ("'=1+1", "20:05", "24:00", "3.9167")]


def test_a_workbook_keeps_ids_and_notes_as_text(plan, tmp_path):
    book = openpyxl.load_workbook(written(plan, tmp_path / "plan.xlsx"))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f"]
    assert {PUMP, "=HYPERLINK(1)\ufffd"} <= {cell.value for cell in cells}


def test_a_workbooks_hours_add_up_to_the_day(plan, tmp_path):
    hours = list(openpyxl.load_workbook(written(plan, tmp_path / "plan.xlsx"))["Power"].values)[1:]
    assert len(hours) == 24
    assert sum(row[1] for row in hours) == pytest.approx(plan.cost.energy, abs=0.12)
    assert sum(row[2] for row in hours) == pytest.approx(plan.energy_kwh, abs=0.12)


def test_json_has_the_promised_keys(plan, tmp_path):
    found = json.loads(written(plan, tmp_path / "plan.json").read_text(), parse_constant=pytest.fail)
    assert {"status", "schedule", "violations", "notices", "evaluations", "seconds", "estimate"} <= found.keys()
    energy = plan.cost.energy
    unpaid = {"demand": 0, "water": 0, "blocks": 0}
    assert found["cost"] == {"total": energy + 2, "energy": energy, "switching": 2, **unpaid}
    assert found["baseline"] == {"cost": plan.baseline.cost.total, "status": plan.baseline.status}
    assert read_schedule(tmp_path / "plan.json") == TIMETABLE


def test_a_broken_limit_is_in_the_models_units_and_in_every_format(tmp_path):
    network = tiny_network(options="Units GPM")
    plan = pumpcore.evaluate(network, Scenario(limits=Limits(tanks={"T1": TankLimits(floor=5.5 * 0.3048)})))
    found = json.loads(written(plan, tmp_path / "plan.json").read_text())
    floor = next(violation for violation in found["violations"] if violation["kind"] == "tank_floor")
    assert (found["status"], floor["asset"], floor["limit"], floor["unit"]) == (
        "infeasible",
        "T1",
        pytest.approx(5.5),
        "ft",
    )
    assert "infeasible" in written(plan, tmp_path / "plan.csv").read_text()
    assert "Broken limits" in openpyxl.load_workbook(written(plan, tmp_path / "plan.xlsx")).sheetnames


def test_an_unknown_suffix_writes_nothing(plan, tmp_path):
    with pytest.raises(PumpPlanError, match=r"\.xlsx"):
        pumpcore.export(plan, tmp_path / "plan.docx")
    assert not list(tmp_path.iterdir())
