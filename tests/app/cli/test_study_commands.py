import json
import time

import pytest
from pumpplan.cli.program import run

import pumpcore
from tests.networks import tiny


@pytest.fixture
def command(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "town.inp").write_text(tiny())

    def command(line):
        name, *rest = line.split()
        status = run([name, "town.inp", "--workers", "1", *rest], time.monotonic())
        return status, *capfd.readouterr()

    return command


def test_tradeoff_writes_the_front_as_json_and_the_compromise_as_a_model(command):
    carbon = "--objectives cost,co2 --carbon 0.8 --carbon 08:00=0.1"
    status, out, _ = command(f"tradeoff {carbon} --evaluations 300 --compromise topsis --json - --inp best.inp")
    front = json.loads(out)
    assert status == 0 and len(front["front"]) > 1
    chosen = front["front"][front["compromise"]["topsis"]]["values"]
    assert pumpcore.evaluate(pumpcore.load("best.inp")).cost.total == pytest.approx(chosen["cost"])


def test_tradeoff_takes_thresholds_and_says_when_age_had_not_settled(command, tmp_path):
    thresholds = "--age-hours 2:30 --age-days 1 --supply-pressure 5:30"
    status, out, _ = command(f"tradeoff --objectives cost,age {thresholds} --evaluations 40 --json f.json")
    assert status == 0 and "best compromise" in out and "had not settled after 1 day" in out
    assert list(json.loads((tmp_path / "f.json").read_text())["service"].values()) == [30, 5, 2, 30, 1]


def test_compare_prints_and_writes_a_row_for_each_method(command, tmp_path):
    status, out, _ = command("compare --methods auto,bda --runs 1 --evaluations 60 --setting bda.population=10 --csv c")
    assert status == 0 and "Each run has 60 simulated days" in out
    assert [line.split(",")[0] for line in (tmp_path / "c").read_text().splitlines()] == ["method", "auto", "bda"]


@pytest.mark.parametrize("line", ["tradeoff", "compare --methods bda --runs 1"])
def test_limits_that_nothing_meets_give_status_1_and_the_violation(command, line):
    status, out, err = command(f"{line} --min-pressure 200 --evaluations 20 --json -")
    assert (status, json.loads(out)["status"]) == (1, "infeasible") and "J2" in err


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("tradeoff --objectives cost,starts,pressure,age,co2", "two or three"),
        ("tradeoff --objectives cost,co2", "--carbon"),
        ("tradeoff --carbon lots", "--carbon lots"),
        ("tradeoff --age-hours 10:6", "rising"),
        ("tradeoff --json town.inp", "would overwrite"),
        ("compare --methods auto,ga", "'ga'"),
        ("compare --setting population=5", "bda.population=5"),
    ],
)
def test_bad_input_gives_status_2_and_one_message(command, line, words):
    status, out, err = command(line)
    assert (status, out, err.count("\n")) == (2, "", 1) and words in err


def test_shed_prints_the_three_plans_and_writes_the_one_asked_for(command):
    status, out, _ = command("shed --shed 01:00-03:00=0 --evaluations 40 --inp shed.inp")
    assert status == 0 and "As asked: to 0 kW" in out and "a guard may start a pump" in out
    runs = pumpcore.evaluate(pumpcore.load("shed.inp")).observed.runs["P1"]
    assert runs and all(run.stop <= 3600 or run.start >= 3 * 3600 for run in runs)


def test_block_flags_add_to_the_models_own_prices(command):
    flags = "--block 1000=0.5 --block 5000@16:00-20:00=1 --kwh-so-far 990 --billing-day 15"
    plan = json.loads(command(f"optimize {flags} --evaluations 10 --json -")[1])
    assert plan["cost"]["blocks"] == pytest.approx(0.5 * (plan["energy_kwh"] - 10))


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("shed", "Say when to shed"),
        ("shed --shed 50", "write it as --shed HH:MM-HH:MM=KW"),
        ("shed --shed 17:00-19:00=-1", "must be at least 0"),
        ("shed --block 500", "write it as --block KWH"),
        ("shed --kwh-so-far 500", "no block rates"),
    ],
)
def test_a_bad_shed_or_block_is_named(command, line, words):
    status, _, err = command(line)
    assert status == 2 and words in err
