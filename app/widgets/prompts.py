"""Questions, refusals and file choosers. Their text is never taken for markup."""

from __future__ import annotations

import re
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QDialog, QFileDialog, QMessageBox, QWidget

from . import formatting
from .text import tr

Role = QMessageBox.ButtonRole
_LINES_SHOWN = 12


def message_box(parent: QWidget | None, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = QMessageBox(parent)
    box.setWindowTitle("PumpPlan")
    box.setIcon(icon)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    return box


def complain(parent: QWidget, headline: str, message: str) -> None:
    """Say why something could not be done. A long report is cut short, and given whole under Show Details."""
    message = formatting.message(message)
    lines = message.splitlines()
    shown = [line if len(line) <= 400 else line[:400] + "…" for line in lines[:_LINES_SHOWN]]
    box = message_box(parent, QMessageBox.Icon.Warning, "\n".join([headline, "", *shown]).strip())
    box.addButton(QMessageBox.StandardButton.Ok)
    if shown != lines:
        box.setDetailedText(message)
    run(box)


def ask(parent: QWidget, text: str, *answers: tuple[str, Role], safe: int | None = 0) -> int | None:
    """The position of the answer chosen, or None for Cancel. Enter gives the answer `safe`."""
    box = message_box(parent, QMessageBox.Icon.Warning, text)
    buttons = [box.addButton(title, role) for title, role in answers]
    cancel = box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(cancel if safe is None else buttons[safe])
    run(box)
    return next((place for place, button in enumerate(buttons) if button is box.clickedButton()), None)


def run(dialog: QDialog) -> bool:
    """Show a dialog until it is answered. It can still be read until control returns to the event loop."""
    if isinstance(dialog, QMessageBox):
        for button in dialog.buttons():
            button.setIcon(QIcon())
    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return accepted


def choose_to_open(parent: QWidget, title: str, folder: Path, kinds: str) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, str(folder), f"{kinds};;{tr('All files')} (*)")
    return Path(name) if name else None


def choose_to_write(parent: QWidget, title: str, suggestion: Path, kind: str) -> Path | None:
    """A file with the suggestion's suffix. The user has agreed to replace it if it exists."""
    suffix = suggestion.suffix
    name, _ = QFileDialog.getSaveFileName(parent, title, str(suggestion), f"{kind} (*{suffix})")
    if not name or name.lower().endswith(suffix):
        return Path(name) if name else None
    path = Path(name + suffix)
    question = tr("{} already exists. Replace it?").format(path.name)
    if path.exists() and ask(parent, question, (tr("&Replace"), Role.AcceptRole), safe=None) is None:
        return None
    return path


def file_stem(name: str) -> str:
    """A model's name as part of a file name that every platform takes."""
    return re.sub(r'[\\/:*?"<>|\x00-\x1f]', "-", re.sub(r"(?i)\.inp$", "", name)).strip(" .") or "plan"
