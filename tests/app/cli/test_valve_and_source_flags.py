import json

import openpyxl
import pytest
from pumpplan.main import main

from tests.networks import BULK_SUPPLY, tiny


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PUMPPLAN_HOME", str(tmp_path / "home"))
    (tmp_path / "town.inp").write_text(tiny(**BULK_SUPPLY))
    return tmp_path


def test_a_plan_has_its_valve_its_source_and_its_turnover(folder, capsys):
    asked = "town.inp --plan-valve V1 --max-operations V1=4 --source-limit R2=1000 --turnover T1=40%"
    assert main(f"optimize {asked} --evaluations 40 --workers 1 --json a.json --xlsx a.xlsx".split()) == 0
    plan = json.loads((folder / "a.json").read_text())
    assert plan["schedule"]["V1"] and plan["valves"]["V1"]["operations"] <= 4
    assert 900 < plan["sources"]["R2"]["volume"] <= 1000.01 and plan["tanks"]["T1"]["turnover"] > 2.199
    assert {"Valves", "Source limits", "Turnover"} <= set(openpyxl.load_workbook(folder / "a.xlsx").sheetnames)
    assert "Open V1 when tank T1 falls to" in capsys.readouterr().out
    assert main(f"evaluate {asked} --timetable a.json".split()) == 0


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--plan-valve P1", "The model has no valve or pipe 'P1'"),
        ("--valve-flow V1=5", "write it as --valve-flow VALVE=MIN:MAX"),
        ("--valve-flow L1=0:5", "L1 is not a flow control valve"),
        ("--source-minimum R2=9 --source-limit R2=5", "The minimum volume is above the maximum"),
        ("--turnover 2", "Name the tank"),
    ],
)
def test_a_wrong_flag_is_named(flags, message, capsys):
    assert main(f"evaluate town.inp {flags}".split()) == 2
    assert message in capsys.readouterr().err
