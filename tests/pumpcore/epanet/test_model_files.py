"""Models as they really come give the same plan as the clean one, and their export keeps their form."""

import codecs
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from pumpcore import Band, ModelError, PumpPlanError, Scenario, Tariff, evaluate, load
from pumpcore.epanet import library, reader
from pumpcore.epanet.reader import read_network
from pumpcore.epanet.scratch import usable_folder
from tests import stock
from tests.networks import timetable, tiny, tiny_network

SCENARIO = Scenario(Tariff((Band(0, 0.1), Band(8 * 3600, 0.3))), levels={"T1": 3.5})
VALVE = {"junctions_plus": "J3 0 2", "valves": "V1 J2 J3 100 PRV 20"}


def plan_for(data, pump="P1"):
    return evaluate(read_network(data, "model"), SCENARIO, timetable(**{pump: [(0, 4), (12, 18)]}))


@pytest.fixture(scope="module")
def clean():
    return plan_for(tiny().encode())


def assert_same(plan, clean):
    assert (plan.cost, plan.baseline.cost) == (clean.cost, clean.baseline.cost)


@pytest.mark.parametrize(
    ("encoding", "mark", "name"),
    [
        ("utf-8", b"", "Süd泵"),
        ("utf-8", codecs.BOM_UTF8, "Süd泵"),
        ("utf-16-le", codecs.BOM_UTF16_LE, "Süd泵"),
        ("utf-16-be", codecs.BOM_UTF16_BE, "Süd泵"),
        ("utf-16-le", b"", "Süd泵"),
        ("utf-32-le", codecs.BOM_UTF32_LE, "Süd泵"),
        ("cp1252", b"", "Depósito"),
        ("cp1252", b"", "Estação"),
        ("cp1252", codecs.BOM_UTF8, "Höhe"),
        ("cp1251", b"", "Насос"),
        ("cp1251", b"", "Скважина1"),
        ("gbk", b"", "水泵"),
        ("gbk", b"", "一号泵站"),
    ],
)
def test_the_export_keeps_the_encoding(clean, encoding, mark, name):
    plan = plan_for(mark + tiny().replace("P1", name).encode(encoding), name)
    assert_same(plan, clean)
    assert plan.inp == mark + clean.inp.decode().replace("P1", name).encode(encoding)
    assert any("does not name its encoding" in n for n in plan.notices) == (not encoding.startswith("utf"))


def test_bytes_of_no_known_encoding_are_kept(clean):
    junk = b";\x81\x8d\x98\xff\x90 \x98\n"
    assert plan_for(junk + tiny().encode()).inp == junk + clean.inp


@pytest.mark.parametrize("end", ["\r\n", "\r", "\r\r\n"])
def test_the_export_keeps_the_line_ends(clean, end):
    plan = plan_for(tiny().replace("\n", end).encode())
    assert_same(plan, clean)
    assert plan.inp == clean.inp.replace(b"\n", end.encode())


FORMS = {
    "mixed line ends": lambda text: text.replace("\n", "\r\n", 20),
    "any case": lambda text: text.replace("CONTROLS", "Controls").replace("LINK P1 OPEN IF", "link P1 open if"),
    "tabs and indents": lambda text: text.replace(" ", "\t").replace("\n", "\n  "),
    "repeated sections": lambda text: text.replace("LINK P1 CLOSED", "[TAGS]\n[CONTROLS]\nLINK P1 CLOSED"),
    "empty sections first": lambda text: "[CONTROLS]\n[ENERGY]\n[STATUS]\n" + text,
    "text after the end": lambda text: text + "[CONTROLS]\nLINK P1 CLOSED AT TIME 1\nsent by Ops\n",
    "no end": lambda text: text.removesuffix("\n\n[END]\n"),
    "a long comment": lambda text: text.replace("[PUMPS]", "[PUMPS] ;" + "note " * 200),
    "a comment that names PumpPlan": lambda text: text.replace("ABOVE 4.5", "ABOVE 4.5 ;PumpPlan will take this"),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_texts_form_changes_nothing_here_or_in_stock_epanet(clean, form):
    text = FORMS[form](tiny())
    plan = plan_for(text.encode())
    assert_same(plan, clean)
    assert stock.replay(plan.inp).cost == pytest.approx(clean.cost.total)
    assert plan.inp.partition(b"[END]")[2] == text.encode().partition(b"[END]")[2]
    assert all(line.strip().encode() in plan.inp for line in text.splitlines())


@pytest.mark.parametrize(
    "text",
    [
        "Exported on Monday\n" + tiny(),
        tiny().replace("[PUMPS]", "[PUMPS]\n;" + "note " * 2000),
        tiny().replace("[END]\n", "\x1a"),
        tiny(options_plus="Hydraulics Save flows.hyd", report="File report.txt"),
    ],
    ids=["text before the first section", "a comment too long for EPANET", "DOS end mark", "files of its own"],
)
def test_what_is_not_the_models_data_is_passed_over(clean, text, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert_same(plan_for(text.encode()), clean)
    assert not list(tmp_path.iterdir())


def test_a_model_opens_from_and_within_a_read_only_non_ascii_folder(clean, tmp_path, monkeypatch):
    (folder := tmp_path / "Wasserwerk Süd 水").mkdir()
    (scratch := tmp_path / "Müller").mkdir()
    (folder / "Netz ü.inp").write_text(tiny())
    folder.chmod(0o555)
    monkeypatch.chdir(folder)
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    network = load("Netz ü.inp")
    assert (network.name, evaluate(network, SCENARIO).cost) == ("Netz ü", clean.baseline.cost)
    assert (os.listdir(folder), os.listdir(scratch)) == (["Netz ü.inp"], [])


def test_the_scratch_folder_is_one_that_epanet_can_reach(tmp_path):
    accented, deep, plain = (str(tmp_path / name) for name in ("Müller", "x" * 230, "plain"))
    for folder in (accented, plain):
        os.mkdir(folder)
    assert usable_folder([deep, accented, plain], ascii_only=False) == accented
    assert usable_folder([accented, "", plain], ascii_only=True) == plain
    with pytest.raises(PumpPlanError, match="Set TMPDIR"):
        usable_folder([accented], ascii_only=True)


def test_the_engine_prints_nothing():
    script = "from tests.networks import tiny_network; tiny_network(options_plus='Quality Age', report='Summary Yes')"
    done = subprocess.run([sys.executable, "-c", script], cwd=Path(stock.__file__).parents[1], capture_output=True)
    assert (done.returncode, done.stdout) == (0, b"")


def test_a_wntr_model_can_be_loaded(tmp_path):
    import wntr  # takes seconds

    (tmp_path / "town.inp").write_text(tiny())
    network = load(wntr.network.WaterNetworkModel(str(tmp_path / "town.inp")))
    assert evaluate(network).cost.total == pytest.approx(evaluate(tiny_network()).cost.total, rel=1e-4)


def test_a_volume_curve_gives_the_level():
    network = tiny_network(tanks="T1 50 3 0.5 6 1 0 V", curves_plus="V 0 0\nV 2 1000\nV 6 1800")
    plan = evaluate(network, schedule=timetable(P1=[(8, 20)]))
    # 1,200 m³ at 3 m, less the 288 m³ drawn by 08:00, at 500 m³ a metre.
    assert plan.day.levels.min() == pytest.approx(912 / 500, abs=1e-4)
    assert {violation.kind for violation in plan.violations} == {"tank_ceiling"}  # and its water balances


def test_pressure_driven_demand_takes_less_water_at_a_low_pressure():
    options = "Demand Model PDA\nMinimum Pressure 0\nRequired Pressure 4100\nPressure Exponent 0.5"
    plan = evaluate(tiny_network(options_plus=options), schedule=timetable(P1=[]))
    assert 3 * 314.159 - plan.end_volume == pytest.approx(1728 * (40.7 / 4100) ** 0.5, rel=0.003)


def test_a_model_without_a_pump_says_so():
    with pytest.raises(ModelError, match="has no pump"):
        evaluate(tiny_network(pumps=None, controls=None, pipes_plus="L3 R1 J1 9 99 99"))


def test_what_2_3_adds_to_a_file_changes_nothing(clean):
    text = tiny(
        leakage="L1 0 0.0e0",
        options_plus="BACKFLOW ALLOWED YES\nPRESSURE METERS",
        controls_plus="LINK L2 CLOSED AT TIME 1 HOURS DISABLED\nLINK L1 CLOSED IF NODE T1 ABOVE 1 DISABLED",
        rules="RULE a\nIF SYSTEM TIME > 2\nTHEN PIPE L1 STATUS IS CLOSED\nDISABLED",
    )
    plan = plan_for(text.encode())
    assert_same(plan, clean)
    assert plan.notices == clean.notices


@stock.needs_2_3
@pytest.mark.parametrize("sections", [{}, {"status": "P1 Closed"}, {**VALVE, "options_plus": "Pressure KPA"}])
def test_a_file_saved_by_2_3_gives_the_result_of_its_twin(sections):
    twin, plan = plan_for(tiny(**sections).encode()), plan_for(stock.saved_by_2_3(tiny(**sections)))
    assert (plan.cost.total, plan.baseline.cost.total) == pytest.approx((twin.cost.total, twin.baseline.cost.total))
    assert plan.day.node_lowest == pytest.approx(twin.day.node_lowest, abs=1e-4)
    assert stock.replay(plan.inp, "2.3").cost == pytest.approx(plan.cost.total, rel=1e-4)


SAVED = "BACKFLOW ALLOWED YES\n"
FEATURES = {
    "LEAKAGE": {"leakage": "L1 50 0"},
    "BACKFLOW ALLOWED NO": {"emitters": "J2 0.1", "options_plus": "BACKFLOW ALLOWED NO"},
    "CMS": {"options": "Units CMS", "junctions": "J1 10 0\nJ2 12 0.02 use", "curves": "C1 0.05 46"},
    "PCV": {"junctions_plus": "J3 0 2", "valves": "V1 J2 J3 100 PCV 50 1"},
    "PRESSURE BAR": {"options_plus": "Pressure BAR"},
    "PRESSURE PSI": {**VALVE, "emitters": "J3 1", "options_plus": SAVED + "Pressure PSI"},
    "emitters beside pressures in kPa": {"emitters": "J2 0.5", "options_plus": SAVED + "Pressure KPA"},
    "specific gravity": {**VALVE, "emitters": "J3 1", "options_plus": SAVED + "Specific Gravity 1.1"},
}


@stock.needs_2_3
@pytest.mark.parametrize("feature", FEATURES)
def test_a_feature_of_2_3_runs_on_its_library(feature):
    plan = plan_for(tiny(**FEATURES[feature]).encode())
    assert plan.cost.total == pytest.approx(stock.replay(plan.inp, "2.3").cost)
    assert 35 < plan.day.node_lowest[0] < 43
    assert any(feature in notice and "simulated with EPANET 2.3" in notice for notice in plan.notices)


@pytest.mark.parametrize("feature", FEATURES)
def test_without_that_library_the_feature_is_named(feature, monkeypatch):
    monkeypatch.setattr(library, "package_folder", lambda name: None)
    with pytest.raises(ModelError, match=f"{feature}.*only EPANET 2.3"):
        tiny_network(**FEATURES[feature])


def test_a_pressure_unit_that_2_2_ignores_is_ignored_with_a_notice():
    network = tiny_network(options_plus="Pressure PSI")
    assert network.units.pressure.name == "m"
    assert "PRESSURE PSI, which EPANET 2.2 ignores" in network.notices[0]


def test_a_model_past_a_limit_of_size_is_refused_before_epanet_sees_it(tmp_path, monkeypatch):
    monkeypatch.setattr(reader, "require_valid", None)
    with pytest.raises(ModelError, match="has 1,001 pumps, more than the limit of 1,000"):
        tiny_network(pumps_plus=";a comment\n" + "P R1 J1 HEAD C1\n" * 1000)
    with pytest.raises(ModelError, match="more lines than the limit"):
        read_network(b"\n" * (reader.MAX_LINES + 1), "blank")
    with open(tmp_path / "huge.inp", "wb") as file:
        file.truncate(reader.MAX_MODEL_BYTES + 1)
    with pytest.raises(ModelError, match="larger than the limit of 100 MB"):
        load(tmp_path / "huge.inp")
