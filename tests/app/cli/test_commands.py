import json
import os
import signal
import subprocess
import sys
from dataclasses import replace

import openpyxl
import pytest
from pumpplan.cli import options
from pumpplan.cli.inputs import load_inputs
from pumpplan.cli.program import build_parser
from pumpplan.cli.summary import describe
from pumpplan.main import main

import pumpcore
from pumpcore import Band, DemandCharge, Scenario, Tariff, Window
from pumpcore.evaluation import Calm
from pumpcore.exchange.project import Project, save_project
from tests.networks import HILLTOP, tiny
from tests.pumpcore.exchange.price_files import rate

HOUR = 3600
FOOT = 0.3048
QUICK = "--evaluations 40 --workers 1"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PUMPPLAN_HOME", str(tmp_path / "home"))
    files = {
        "town.inp": tiny(),
        "feet.inp": tiny(options="Units GPM"),
        "free.inp": tiny(energy=None),
        "gravity.inp": tiny(pumps=None, controls=None, reservoirs="R1 60", pipes_plus="L3 R1 J1 500 300 120"),
        "letter.inp": "Dear Sir,\nthe bill is enclosed.\n",
        "flat.csv": "time,price\n00:00,0.5\n",
        "areas.csv": "time,North,South\n00:00,50,60\n12:00,70,80\n",
        "daily.json": rate(flatdemandunit="kW daily", demandrateunit="kW daily"),
        "broken.pumpplan": "PK",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    return tmp_path


@pytest.fixture
def run(capsys):
    return lambda line: (main(line.split()), *capsys.readouterr())


def scenario_of(line):
    return load_inputs(build_parser().parse_args(["optimize", *line.split()])).scenario


def test_optimize_shows_the_timetable_and_writes_every_file(run, folder):
    status, out, err = run(f"optimize town.inp {QUICK} --inp a.inp --json a.json --csv a.csv --xlsx a.xlsx")
    plan = json.loads((folder / "a.json").read_text())
    assert (status, plan["status"]) == (0, "feasible")
    assert "Within limits" in out
    assert "{start}-{stop}".format(**plan["schedule"]["P1"][0]) in out
    assert "tried" in err
    assert pumpcore.evaluate(pumpcore.load("a.inp")).cost.total == pytest.approx(plan["cost"]["total"])
    assert all((folder / name).stat().st_size for name in ("a.csv", "a.xlsx"))


def test_json_on_standard_output_is_all_that_is_there(run):
    plan = json.loads(run("evaluate town.inp --tariff flat.csv --json -")[1])
    assert plan["cost"]["total"] == pytest.approx(0.5 * plan["energy_kwh"])


def test_limits_that_cannot_be_met_give_status_1_and_the_closest_plan(run, folder):
    status, out, err = run(f"optimize town.inp {QUICK} --min-pressure 200 --json a.json --inp a.inp")
    plan = json.loads((folder / "a.json").read_text())
    assert (status, plan["status"]) == (1, "infeasible")
    assert "NOT SAFE" in out
    assert "J2" in err
    assert [v["limit"] for v in plan["violations"] if v["kind"] == "min_pressure"] == [200]
    assert (folder / "a.inp").exists()


def test_an_earlier_plan_can_be_checked_again_and_started_from(run, folder):
    run(f"optimize town.inp {QUICK} --json a.json")
    first = json.loads((folder / "a.json").read_text())["cost"]["total"]
    assert json.loads(run("evaluate town.inp --timetable a.json --json -")[1])["cost"]["total"] == pytest.approx(first)
    again = json.loads(run("optimize town.inp --warm-start a.json --evaluations 3 --workers 1 --json -")[1])
    assert again["cost"]["total"] <= first + 1e-9


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("optimize nowhere.inp", "nowhere.inp does not exist"),
        ("optimize letter.inp", "letter"),
        ("optimize gravity.inp", "no pump"),
        ("optimize free.inp", "--tariff FILE"),
        ("evaluate free.inp", "prices"),
        ("optimize broken.pumpplan", "damaged"),
        ("optimize", "MODEL"),
        ("optimise town.inp", "Did you mean 'optimize'"),
        ("nowhere.inp", "does not exist"),
        ("town.inp --json a.json", "pumpplan optimize town.inp"),
        ("optimize town.inp --time 5", "--time"),
        ("optimize town.inp --time-limit nan", "--time-limit"),
        ("optimize town.inp --method luck", "nchba"),
        ("optimize town.inp --method bda --setting colour=red", "colour"),
        ("optimize town.inp --limits none", "'operating' or 'physical'"),
        ("optimize town.inp --step 90", "1 to 60 minutes"),
        ("optimize town.inp --level T9=2", "no tank 'T9'. It has T1"),
        ("optimize town.inp --level T1=2,5", "Use a point"),
        ("optimize town.inp --level T1=9", "outside its range"),
        ("optimize town.inp --level 2", "TANK=V"),
        ("optimize town.inp --min-pressure J9=2", "no junction 'J9'"),
        ("optimize town.inp --speed 1:0.5", "lowest speed is above"),
        ("optimize town.inp --unavailable P1=7:00-25:00", "'25:00' is not a time"),
        ("optimize town.inp --unavailable P1 --must-run P1=1:00-2:00", "out of service"),
        ("optimize town.inp --peak-so-far 10", "--demand-charge"),
        ("evaluate town.inp --tariff daily.json --date 2024-01-02 --peak-so-far 10", "no monthly demand charge"),
        ("optimize town.inp --warm-start flat.csv", "not a plan"),
        ("optimize town.inp --unit MWh", "--tariff"),
        ("optimize town.inp --tariff nowhere.csv", "nowhere.csv does not exist"),
        ("optimize town.inp --tariff areas.csv", "--column"),
        ("tariff areas.csv --column north --json a.json", "--unit"),
        ("tariff flat.csv --unit barrels", "not a unit"),
        ("tariff flat.csv --date 2024-02-30", "YYYY-MM-DD"),
        ("tariff flat.csv --json flat.csv", "would overwrite the price file"),
        ("optimize town.inp --inp a.inp --csv no/a.csv", "no folder no"),
        ("optimize town.inp --json .", "is a folder"),
        ("optimize town.inp --csv town.inp", "would overwrite MODEL"),
        ("optimize town.inp --json - --csv -", "would overwrite the output of --json"),
    ],
)
def test_bad_input_gets_status_2_one_message_and_no_file(run, folder, line, words):
    before = set(folder.iterdir())
    status, out, err = run(line)
    assert (status, out, err.count("pumpplan: ")) == (2, "", 1)
    assert err.startswith("pumpplan: ")
    assert words in err
    assert set(folder.iterdir()) == before


def test_flags_are_in_the_models_units_and_an_assets_own_value_wins():
    scenario = scenario_of(
        "feet.inp --level T1=2 --floor T1=1 --ceiling 90% --end-level T1=free --min-pressure J2=20 --max-pressure 100 "
        "--speed P1=0.8:1 --speed 0.5:1 --max-starts 2 --min-run P1=30 --step 15 --check-step 0 --limits physical "
        "--unavailable P1=22:00-02:00 --start-time 06:30 --start-cost 3 --max-power 16:00-19:00=40 "
        "--peak-so-far 25 --demand-charge 9 --tariff flat.csv --demand-factor 1.2"
    )
    limits = scenario.limits
    assert (scenario.levels["T1"], limits.tanks["T1"].floor) == (2 * FOOT, FOOT)
    assert (limits.all_tanks.ceiling, limits.tanks["T1"].end_level) == (0.9, "free")
    assert limits.nodes["J2"].min_pressure == pytest.approx(14.06, abs=0.01)
    assert limits.all_nodes.max_pressure == pytest.approx(70.3, abs=0.1)
    assert (scenario.setup("P1").speeds, scenario.setup("P1").unavailable) == ((0.8, 1), (Window(22 * HOUR, 2 * HOUR),))
    assert (limits.all_pumps.max_starts, limits.pumps["P1"].min_run) == (2, 1800)
    assert (scenario.step, limits.check_step, limits.preset) == (900, 0, "physical")
    assert (scenario.start, scenario.start_cost, scenario.demand_factor) == (6.5 * HOUR, 3, 1.2)
    assert (limits.stations[0].max_power, limits.stations[0].windows) == (40, (Window(16 * HOUR, 19 * HOUR),))
    assert (scenario.tariff.bands, scenario.tariff.demand_charges) == ((Band(0, 0.5),), (DemandCharge(9, 25),))


def test_a_project_brings_its_scenario_and_notices_a_changed_source(run, folder):
    save_project(Project(pumpcore.load("town.inp"), Scenario(Tariff((Band(0, 2.0),)))), "town.pumpplan")
    (folder / "town.inp").write_text(tiny(title="Changed"))
    plan = json.loads(run("evaluate town.pumpplan --level T1=4 --json -")[1])
    assert plan["cost"]["total"] == pytest.approx(2 * plan["energy_kwh"])
    assert plan["tanks"]["T1"]["start"] == pytest.approx(4)
    assert "has changed" in plan["notices"][0]


def test_tariff_gives_prices_per_kwh_from_midnight(run):
    status, out, _ = run("tariff areas.csv --column sou --unit MWh --json -")
    assert (status, json.loads(out)["step_minutes"], json.loads(out)["prices"]) == (0, 60, [0.06] * 12 + [0.08] * 12)


def test_the_time_that_loading_took_comes_off_the_time_limit():
    args = build_parser().parse_args(["optimize", "town.inp", "--time-limit", "60"])
    args.began = options.time.monotonic() - 45
    assert options.stop_rules(args)[0].seconds < 15


def test_an_unexpected_error_goes_to_the_log_with_one_message(run, folder, monkeypatch):
    monkeypatch.setattr(pumpcore, "evaluate", lambda *args, **settings: 1 / 0)
    status, _, err = run("evaluate town.inp")
    log = folder / "home" / "pumpplan.log"
    assert (status, err.count("\n")) == (3, 1)
    assert str(log) in err
    assert "Traceback" in log.read_text()


@pytest.mark.parametrize("command", ["", "optimize", "evaluate", "tariff", "compare", "tradeoff"])
def test_every_command_has_help(run, command):
    status, out, _ = run(f"{command} --help")
    assert (status, out[:15]) == (0, "usage: pumpplan")


def test_a_command_without_pdf_never_imports_qt():
    script = "import sys, pumpplan.main as m; m.main(['evaluate', 'demo', '--xlsx', 'a.xlsx']); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "openpyxl" in modules
    assert "PySide6" not in modules


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send Ctrl-C to one process")
def test_ctrl_c_writes_the_best_plan_so_far(folder):
    script = (
        "import os, signal, sys, pumpplan.main, pumpplan.cli.console as console\n"
        f"console.ProgressBar.__call__ = lambda bar, now: now.best and os.kill(os.getpid(), {signal.SIGINT:d})\n"
        "sys.exit(pumpplan.main.main('optimize town.inp --time-limit 600 --workers 1 --json a.json'.split()))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=300)
    plan = json.loads((folder / "a.json").read_text())
    assert done.returncode == ["feasible", "infeasible"].index(plan["status"])
    assert "Stopped early" in done.stderr


def test_a_limit_of_the_library_has_its_flag_in_the_models_units():
    limits = scenario_of("feet.inp --max-velocity L1=2 --max-velocity 5 --min-end-volume 100").limits
    assert (limits.pipes["L1"].max_velocity, limits.all_pipes.max_velocity) == (2 * FOOT, 5 * FOOT)
    assert limits.min_end_volume == pytest.approx(100 * FOOT**3)


def test_a_price_for_a_cubic_foot_is_billed_by_the_cubic_feet_drawn(run, folder):
    _, out, _ = run("evaluate feet.inp --source-cost R1=0.00283 --max-velocity L1=0.001 --json a.json --xlsx a.xlsx")
    plan = json.loads((folder / "a.json").read_text())
    drawn, cost = plan["sources"]["R1"]["volume"], plan["cost"]["water"]
    assert cost == pytest.approx(0.00283 * drawn)
    assert f"cost of water {cost:,.2f}" in out
    assert f"R1 {drawn:,.0f} {cost:,.2f}" in " ".join(out.split())
    book = openpyxl.load_workbook(folder / "a.xlsx")
    assert list(book["Sources"].values)[1] == ("R1", round(drawn, 2), pytest.approx(0.00283), round(cost, 2))
    assert list(book["Pipe limits"].values) == [("Pipe", "Max. velocity (ft/s)"), ("L1", 0.001)]


@pytest.mark.parametrize(
    ("flag", "words"),
    [
        ("--source-cost 0.2", "write it as --source-cost SOURCE=V"),
        ("--source-cost T1=0.2", "no reservoir 'T1'. It has R1."),
        ("--source-cost R1=-1", "The price of water from R1 must be"),
        ("--max-velocity P1=2", "no pipe 'P1'"),
        ("--max-velocity 1,5", "Use a point"),
    ],
)
def test_a_bad_velocity_or_price_of_water_is_named(run, flag, words):
    status, _, err = run(f"evaluate town.inp {flag}")
    assert status == 2
    assert words in err


def test_a_speed_is_shown_as_it_was_checked(run):
    assert " at 95.25%" in run(f"optimize town.inp --speed 0.9525:0.9525 {QUICK}")[1]


def test_the_flags_for_guards_normal_levels_the_margin_the_calm_and_a_pumps_state():
    scenario = scenario_of(
        "feet.inp --guards off --normal-level T1=4 --demand-margin 15 --calm 0.5% --state P1=on:20 "
        "--set-point P1:start:T1=2 --set-point P1:start:J2=10"
    )
    assert scenario.limits == pumpcore.Limits(guards=False, demand_margin=0.15, calm=0.005)
    assert scenario.normal_levels == {"T1": pytest.approx(4 * FOOT)}
    setup = scenario.setup("P1")
    assert (setup.running, setup.time_in_state) == (True, 1200)
    assert [point.value for point in setup.set_points] == pytest.approx([2 * FOOT, 7.03], abs=0.01)


@pytest.mark.parametrize(
    ("flag", "words"),
    [
        ("--guards yes", "write it as --guards on|off"),
        ("--normal-level T1=9", "normal level of 9.00 m is outside its range"),
        ("--demand-margin 95", "from 0 to 90 %"),
        ("--state P1=running", "PUMP=on|off[:MIN]"),
        ("--set-point P1:start:T9=1", "no tank or junction 'T9'"),
        ("--set-point P1=1", "PUMP:start|stop:ASSET=V"),
    ],
)
def test_a_bad_value_for_one_of_those_is_named(run, flag, words):
    status, _, err = run(f"evaluate town.inp {flag}")
    assert (status, words in err) == (2, True)


def test_the_summary_states_the_margin_the_guards_the_calm_and_a_missed_target():
    scenario = scenario_of("town.inp --set-point P1:start:T1=0.8 --set-point P1:start:J2=5")
    plan = pumpcore.evaluate(
        pumpcore.load("town.inp"),
        scenario,
        pumpcore.Schedule({"P1": (pumpcore.Run(HOUR, 6 * HOUR), pumpcore.Run(14 * HOUR, 17 * HOUR))}),
    )
    text = " ".join(describe(replace(plan, calm=Calm(1.5, 4, 8))).split())
    for words in (
        "Within limits. Supply is kept from 90 to 110 % of demand.",
        "Start P1 when tank T1 falls to 0.80 m (your set point)",
        "no such guard for P1 at J2",
        "Calm 1.50 for fewer switchings",
        "short of its 3.00 m target",
    ):
        assert words in text


def test_a_flawed_model_gets_its_plan_once_the_faults_are_accepted(run, folder):
    (folder / "hill.inp").write_text(tiny(**HILLTOP))
    status, out, err = run(f"optimize hill.inp {QUICK} --json a.json")
    assert (status, out.count("Junction High"), "add --accept-model-faults" in err) == (1, 1, True)
    status, out, _ = run(f"optimize hill.inp {QUICK} --json b.json --accept-model-faults")
    assert (status, "Accepted model fault: Junction High" in out) == (0, True)
    before, after = (json.loads((folder / name).read_text()) for name in ("a.json", "b.json"))
    assert (before["status"], after["status"], after["violations"]) == ("infeasible", "feasible", [])
    assert before["schedule"] == after["schedule"]
    assert [(fault["kind"], fault["asset"]) for fault in after["model_faults"]] == [("min_pressure", "High")]
    for_a_study = load_inputs(build_parser().parse_args(["compare", "hill.inp", "--accept-model-faults"]))
    assert [fault.asset for fault in for_a_study.scenario.limits.accepted_faults] == ["High"]


@pytest.mark.parametrize(
    ("flags", "hours"),
    [
        ("", 24),
        ("--hours 5", 5),
        ("--hours 72 --date 2022-07-08 --demand-factor 2022-07-09=0.9 --must-run P1=2022-07-09,01:00-02:00", 72),
        ("--date 2022-10-30 --timezone Europe/Vienna", 25),
    ],
)
def test_the_length_is_in_the_json_and_a_timetable_is_checked_whole(run, folder, flags, hours):
    _, text, _ = run(f"evaluate town.inp {flags} --json plan.json")
    plan = json.loads((folder / "plan.json").read_text())
    assert plan["hours"] == hours == len(plan["tanks"]["T1"]["hourly"]) - 1 and f"for {hours} hours" in text
    assert (
        f"for {hours} hours"
        in run(f"evaluate town.inp {flags.replace(f'--hours {hours}', '')} --timetable plan.json")[1]
    )


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--hours 169", "at most 168"),
        ("--unavailable P1=2022-07-09", "needs a date"),
        ("--demand-factor 2022-13-01=1", "not a date"),
        ("--model-weekday someday", "not a day of the week"),
    ],
)
def test_a_bad_length_or_date_is_refused(run, flags, words):
    status, _, complaint = run(f"evaluate town.inp {flags}")
    assert status == 2 and words in complaint
