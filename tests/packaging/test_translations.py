import subprocess
import sys
import sysconfig
from pathlib import Path
from xml.etree import ElementTree

import pytest
from pumpplan.widgets import formatting
from PySide6.QtCore import QTranslator

from pumpcore import Band, ScenarioError, TankLimits, Tariff

SCRIPT = Path(__file__).parents[2] / "packaging" / "translations.py"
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
