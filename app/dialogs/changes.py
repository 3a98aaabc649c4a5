"""The lines of the model that an export changes, shown before anything is written."""

from __future__ import annotations

import difflib
import re
from dataclasses import dataclass
from typing import Literal

from PySide6.QtGui import QFont, QFontDatabase, QTextBlockFormat, QTextCharFormat
from PySide6.QtWidgets import QDialog, QPlainTextEdit, QVBoxLayout, QWidget

from pumpcore import Plan
from pumpcore.epanet import decode

from ..widgets import theme
from ..widgets.controls import answer_buttons
from ..widgets.tasks import Lane
from ..widgets.text import label, tr


@dataclass(frozen=True)
class Change:
    mark: Literal["+", "−", "section"]
    line: int
    """Its number in the new file if it is added, in the old one if it is removed."""
    text: str


def changed_lines(before: bytes, after: bytes) -> list[Change]:
    """Removed and added lines in file order, each stretch under the name of its section."""
    old, new = (re.split(r"\r\n|\r|\n", decode(data).text) for data in (before, after))
    changes: list[Change] = []
    shown = ""
    for tag, a, b, c, d in difflib.SequenceMatcher(None, old, new).get_opcodes():
        if tag == "equal":
            continue
        section = next((new[k].strip() for k in range(min(c, len(new) - 1), -1, -1) if new[k].lstrip()[:1] == "["), "")
        if section != shown:
            changes.append(Change("section", 0, shown := section))
        changes += [Change("−", k + 1, old[k]) for k in range(a, b)]
        changes += [Change("+", k + 1, new[k]) for k in range(c, d)]
    return changes


class ChangesDialog(QDialog):
    def __init__(self, plan: Plan, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Export to EPANET"))
        self.summary = label(tr("Comparing with the model…"), wrap=True)
        self.lines = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.lines.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.lines.setAccessibleName(tr("Changed lines"))
        fixed = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
        fixed.setStyleHint(QFont.StyleHint.Monospace)
        self.lines.setFont(fixed)
        buttons, _ = answer_buttons(self, tr("&Export…"))
        layout = QVBoxLayout(self)
        layout.addWidget(self.summary)
        layout.addWidget(self.lines)
        layout.addWidget(label(tr("If you replace a file, a dated backup of it is kept beside it."), wrap=True))
        layout.addWidget(buttons)
        self.resize(820, 560)
        self._lane = Lane(self)
        self._lane.start(lambda _: changed_lines(plan.network.data, plan.inp), self._show, self.summary.setText)
        self.finished.connect(self._lane.shutdown)

    def _show(self, changes: list[Change]) -> None:
        added, removed = (sum(change.mark == mark for change in changes) for mark in "+−")
        text = tr("Lines added (+): {}.  Lines removed (−): {}.  The rest of the model stays exactly as it is.")
        self.summary.setText(text.format(added, removed))
        colors, cursor = theme.colors(), self.lines.textCursor()
        cursor.beginEditBlock()
        for place, change in enumerate(changes):
            block, letters = QTextBlockFormat(), QTextCharFormat()
            if change.mark == "section":
                letters.setFontWeight(QFont.Weight.Bold)
            else:
                block.setBackground(theme.faded(colors.good if change.mark == "+" else colors.bad, 0.13))
            if place:
                cursor.insertBlock(block)
            prefix = "" if change.mark == "section" else f"{change.line:>6} {change.mark} "
            cursor.insertText(prefix + change.text.expandtabs(8), letters)
        cursor.endEditBlock()
        self.lines.moveCursor(cursor.MoveOperation.Start)
