import pumpplan
from pumpplan.window.about import show_about
from PySide6.QtWidgets import QWidget


def test_about_shows_our_version_and_that_of_the_loaded_epanet(qtbot):
    qtbot.addWidget(window := QWidget())
    box = show_about(window)
    assert pumpplan.__version__ in box.text()
    assert "EPANET: 2.2.0" in box.informativeText()
    box.close()
