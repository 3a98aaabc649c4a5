"""The printed plan as a file. It needs no screen."""

import sys
from collections.abc import Callable

from PySide6.QtCore import QBuffer, QIODevice, QLocale, QMarginsF
from PySide6.QtGui import QFontDatabase, QPageLayout, QPageSize, QPdfWriter
from PySide6.QtWidgets import QApplication

from pumpcore.errors import PumpPlanError
from pumpcore.evaluation import Plan
from pumpcore.files import StrPath, write_file
from pumpcore.operations import station_cover

from ..widgets.text import tr
from .pages import paint_pages
from .printout import Printout

PAPERS = {"A4": QPageSize.PageSizeId.A4, "Letter": QPageSize.PageSizeId.Letter}
_LETTER_COUNTRIES = ("BZ", "CA", "CL", "CO", "CR", "GT", "MX", "NI", "PA", "PH", "PR", "SV", "US", "VE")
_MARGIN_MM = 13


def default_paper() -> str:
    return "Letter" if QLocale.territoryToCode(QLocale().territory()) in _LETTER_COUNTRIES else "A4"


def page_layout(paper: str) -> QPageLayout:
    if paper not in PAPERS:
        raise PumpPlanError(tr("The paper is A4 or Letter, not '{}'.").format(paper))
    margins = QMarginsF(*[_MARGIN_MM] * 4)
    return QPageLayout(QPageSize(PAPERS[paper]), QPageLayout.Orientation.Portrait, margins, QPageLayout.Unit.Millimeter)


def write_pdf(what: Plan | Printout, path: StrPath, paper: str = "A4") -> None:
    printout = Printout(what, station_cover(what)) if isinstance(what, Plan) else what
    name = printout.plan.network.name
    write_pages(path, paper, tr("Pump plan: {}").format(name), lambda device: paint_pages(printout, device))


def write_pages(path: StrPath, paper: str, title: str, paint: Callable[[QPdfWriter], None]) -> None:
    _start_qt()
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setPageLayout(page_layout(paper))
    writer.setTitle(title)
    writer.setCreator("PumpPlan")
    paint(writer)
    write_file(path, bytes(buffer.data().data()))


def _start_qt() -> None:
    """Fonts need an application. Only on Linux does that need a display; elsewhere "offscreen" finds no fonts."""
    if QApplication.instance() is None:
        QApplication(["pumpplan", *([] if sys.platform in ("win32", "darwin") else ["-platform", "offscreen"])])
    if not QFontDatabase.families():
        raise PumpPlanError(tr("The PDF needs a font, and none is installed. Install one, such as fonts-dejavu-core."))
