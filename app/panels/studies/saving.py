"""Export a study's figures, or a picture of its chart."""

from pathlib import Path

from PySide6.QtCore import QBuffer
from PySide6.QtGui import QImageWriter
from PySide6.QtWidgets import QFileDialog, QWidget

from pumpcore.errors import PumpPlanError
from pumpcore.files import write_file
from pumpcore.studies import Comparison, Front, write_study

from ...charts.clock_plot import Plot
from ...widgets import formatting
from ...widgets.text import tr


def save(study: Front | Comparison, chart: Plot, path: Path) -> str:
    """Write the file that the suffix asks for. Returns what to tell the user, whether it worked or not."""
    try:
        if path.suffix.lower() == ".png":
            buffer = QBuffer()
            QImageWriter(buffer, b"png").write(chart.picture())
            write_file(path, bytes(buffer.data().data()))
        else:
            write_study(study, path)
    except PumpPlanError as error:
        return formatting.message(error)
    return tr("Exported to {}").format(path)


def ask_path(parent: QWidget, stem: str) -> Path | None:
    """Where to write a study: a .csv, .xlsx, .json or .png file. None if the user cancels."""
    kinds = {
        tr("Table (*.csv)"): "csv",
        tr("Workbook (*.xlsx)"): "xlsx",
        tr("JSON (*.json)"): "json",
        tr("Picture of the chart (*.png)"): "png",
    }
    dialog = QFileDialog(parent, tr("Export"), stem, ";;".join(kinds))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    # The dialog adds the suffix itself, so that its question about replacing a file is about the right one.
    dialog.setDefaultSuffix("csv")
    dialog.filterSelected.connect(lambda kind: dialog.setDefaultSuffix(kinds[kind]))
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    return path
