"""Printing the plan, with a preview."""

from PySide6.QtPrintSupport import QPrinter, QPrintPreviewDialog
from PySide6.QtWidgets import QMessageBox, QWidget

from pumpcore.errors import PumpPlanError

from ..widgets import formatting, prompts
from ..widgets.text import tr
from .pages import paint_pages
from .pdf import page_layout
from .printout import Printout


class PlanPreview(QPrintPreviewDialog):
    def __init__(self, printout: Printout, parent: QWidget | None, paper: str) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageLayout(page_layout(paper))
        printer.setDocName(tr("Pump plan: {}").format(printout.plan.network.name))
        super().__init__(printer, parent)
        self._printout, self._printer = printout, printer  # the dialog does not keep the printer alive
        self.setWindowTitle(tr("Print the plan"))
        self.resize(900, 680)
        self.paintRequested.connect(self._paint)

    def _paint(self, printer: QPrinter) -> None:
        ranges = printer.pageRanges()
        # A dialog that leaves a real printer at "all pages" has asked the print server to pick them.
        by_server = printer.outputFormat() == QPrinter.OutputFormat.NativeFormat
        whole = ranges.isEmpty() or (by_server and printer.printRange() == QPrinter.PrintRange.AllPages)
        try:
            paint_pages(self._printout, printer, None if whole else ranges.contains)
        except PumpPlanError as error:
            QMessageBox.warning(self, self.windowTitle(), formatting.message(error))


def print_plan(printout: Printout, parent: QWidget | None, paper: str = "A4") -> bool:
    """False if the preview was closed without printing."""
    return prompts.run(PlanPreview(printout, parent, paper))
