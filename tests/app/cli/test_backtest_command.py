import datetime
import json
import shutil
import subprocess
import time

import pytest
from pumpplan.cli.program import run

import pumpcore
from tests.networks import tiny, tiny_network

DAYS = "--from 2022-01-31 --to 2022-02-01"


@pytest.fixture
def command(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "town.inp").write_text(tiny())

    def command(line):
        status = run(["backtest", "town.inp", "--workers", "1", "--evaluations", "12", *line.split()], time.monotonic())
        return status, *capfd.readouterr()

    return command


def test_it_writes_the_figures_and_a_report_that_says_whose_demand_it_was(command, tmp_path):
    hours = [datetime.datetime(2022, 1, 31) + datetime.timedelta(hours=k) for k in range(48)]
    (tmp_path / "p.csv").write_text("time,EUR/MWh\n" + "\n".join(f"{t},{100 + 10 * t.hour}" for t in hours))
    status, out, _ = command(f"{DAYS} --tariff p.csv --demand-charge 2 --json out.json --pdf out.pdf")
    found = json.loads((tmp_path / "out.json").read_text())
    assert (status, found["days"], found["days_with_trouble"], found["baseline_days_with_trouble"]) == (0, 2, 0, 0)
    assert found["demand_charge"] == pytest.approx(2 * sum(month["peak_kw"] for month in found["by_month"]))
    assert f"saved €{found['baseline_cost'] - found['cost']:,.2f}" in out
    assert not list(tmp_path.glob("*.unfinished"))
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext (poppler-utils) is not installed")
    text = " ".join(subprocess.check_output(["pdftotext", "-raw", "-enc", "UTF-8", "out.pdf", "-"]).decode().split())
    assert f"saved €{found['saving']:,.0f}" in text and "There is no demand file" in text and "Feb 2022" in text


def test_a_stopped_run_with_other_inputs_is_refused_and_kept(command, tmp_path):
    day, journal = datetime.date(2022, 1, 31), tmp_path / "out.json.unfinished"
    pumpcore.backtest(tiny_network(), first=day, last=day, stop=pumpcore.EvaluationLimit(12), journal=journal)
    status, _, err = command(f"{DAYS} --json out.json")
    assert status == 2 and "other inputs: the dates. Delete that file" in err and journal.exists()
    command("--from 2022-01-31 --to 2022-01-31 --json out.json")
    assert json.loads((tmp_path / "out.json").read_text())["days_resumed"] == 1 and not journal.exists()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (f"{DAYS} --date 2022-01-31", "--date is for a single day"),
        ("--from 2022-01-31", "--to"),
        (f"{DAYS} --demand none.csv", "none.csv does not exist"),
        (f"{DAYS} --demand a.csv --readings b.csv", "Leave one of them out"),
    ],
)
def test_bad_input_gets_one_message(command, line, message):
    status, out, err = command(line)
    assert (status, out) == (2, "") and message in err
