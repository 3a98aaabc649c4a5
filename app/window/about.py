"""The About box: what PumpPlan is, which versions it runs on, and under which licences."""

from __future__ import annotations

import platform

import highspy
import numpy
import pyqtgraph
from PySide6.QtCore import Qt, qVersion
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QMessageBox, QWidget

from pumpcore.epanet import load_library
from pumpcore.errors import PumpPlanError

from .. import __version__
from ..resources import resource
from ..widgets import formatting
from ..widgets.text import tr


def versions() -> dict[str, str]:
    try:
        epanet = load_library().version
    except PumpPlanError as error:  # the box is where a user looks when reporting exactly this
        epanet = formatting.message(error)
    return {
        "PumpPlan": __version__,
        "EPANET": epanet,
        "HiGHS": highspy.Highs().version(),
        "Qt": qVersion(),
        "pyqtgraph": pyqtgraph.__version__,
        "NumPy": numpy.__version__,
        "Python": platform.python_version(),
        "System": f"{platform.system()} {platform.release()} ({platform.machine()})",
    }


def show_about(parent: QWidget | None) -> QMessageBox:
    found = versions()
    box = QMessageBox(parent)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.setWindowTitle(tr("About PumpPlan"))
    box.setIconPixmap(QIcon(str(resource("icons", "pumpplan.png"))).pixmap(72))
    box.setText(f"<h2>PumpPlan {found.pop('PumpPlan')}</h2>")
    paragraphs = (
        tr("The cheapest safe 24-hour pump timetable for an EPANET model. A plan is only as good as the model."),
        "\n".join(f"{name}: {version}" for name, version in found.items()),
        tr("Open source under the MIT licence, with no warranty. Qt and moocore are used under the GNU LGPL."),
        tr("The window's text is the English original."),  # a translation says here who or what made it
    )
    box.setInformativeText("\n\n".join(paragraphs))
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    box.setStandardButtons(QMessageBox.StandardButton.Close)
    # Only a frozen build carries other people's code; under pip each package brings its own licence.
    if (licences := resource("third-party-licences.txt")).exists():
        box.setDetailedText(licences.read_text(encoding="utf-8"))
    box.open()
    return box
