import ast
import re
import runpy
import string
import subprocess
import sys
import sysconfig
from pathlib import Path
from xml.etree import ElementTree

import pytest
from pumpplan.widgets import formatting
from PySide6.QtCore import QLocale, QTranslator

from pumpcore import Band, ScenarioError, TankLimits, Tariff

SCRIPT = Path(__file__).parents[2] / "packaging" / "translations.py"
ROOT = SCRIPT.parents[1]
SPANISH = ROOT / "resources" / "translations"
GERMAN = {
    "Two bands start at {time}.": "Um {time} beginnen zwei Zeitzonen.",
    "{what} must be at least {limit}, not {value}.": "{what} muss mindestens {limit} sein, nicht {value}.",
    "A tank's floor": "Der Mindeststand",
    "Timetable": "Fahrplan",
}


def test_a_translator_can_translate_the_librarys_messages(qapp, tmp_path):
    source, compiled = tmp_path / "pumpplan_de.ts", tmp_path / "pumpplan_de.qm"
    subprocess.run([sys.executable, SCRIPT, source], check=True)
    tree = ElementTree.parse(source)
    entries = {entry.findtext("source"): entry.find("translation") for entry in tree.iter("message")}
    for english, german in GERMAN.items():
        entries[english].clear()
        entries[english].text = german
    tree.write(source, encoding="utf-8")
    subprocess.run([Path(sysconfig.get_path("scripts"), "pyside6-lrelease"), source, "-qm", compiled], check=True)
    with pytest.raises(ScenarioError) as bands:
        Tariff((Band(3600, 0.1), Band(3600, 0.2)))
    with pytest.raises(ScenarioError) as floor:
        TankLimits(floor=-1)

    translator = QTranslator()
    assert translator.load(str(compiled)) and qapp.installTranslator(translator)
    try:
        assert formatting.message(bands.value) == f"Um {formatting.clock(3600)} beginnen zwei Zeitzonen."
        assert formatting.message(floor.value) == "Der Mindeststand muss mindestens 0 sein, nicht -1."
    finally:
        qapp.removeTranslator(translator)
    assert str(bands.value) == "Two bands start at 01:00."


def fields(template):
    return sorted((name, form) for _, name, form, _ in string.Formatter().parse(template) if name is not None)


def test_every_text_is_in_the_spanish_that_is_shipped_with_the_same_fields():
    """After a change of wording, run packaging/translations.py on pumpplan_es.ts, translate, and run it again."""
    compiled, texts = QTranslator(), set(runpy.run_path(str(SCRIPT))["texts"]())
    assert compiled.load(QLocale("es_MX"), "pumpplan", "_", str(SPANISH))
    entries = ElementTree.parse(SPANISH / "pumpplan_es.ts").iter("message")
    spanish = {entry.findtext("source"): entry.findtext("translation") for entry in entries}
    assert {"Timetable", "Two bands start at {time}.", "Revision {}", "Day and night"} < texts
    assert sorted(text for text in texts if not spanish.get(text)) == []
    assert [text for text in texts if fields(text) != fields(spanish[text])] == []
    assert [text for text in texts if compiled.translate("", text) != spanish[text]] == []


def test_the_library_raises_no_error_and_gives_no_notice_as_bare_text():
    def bare(node):
        call = ast.unparse(node.func) if isinstance(node, ast.Call) and node.args else ""
        says = re.fullmatch(r"(PumpPlan|Model|Scenario)Error|Interrupted|SearchFailed|Question|.*notices.append", call)
        return says and isinstance(node.args[0], ast.Constant | ast.JoinedStr)

    trees = {path: ast.parse(path.read_text(encoding="utf-8")) for path in (ROOT / "pumpcore").rglob("*.py")}
    assert [f"{path.name}:{node.lineno}" for path, tree in trees.items() for node in ast.walk(tree) if bare(node)] == []
