"""Text for labels, tooltips and menus. Qt takes anything that looks like HTML for markup, and IDs may look like it."""

import html

from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtWidgets import QLabel


def tr(text: str) -> str:
    return QCoreApplication.translate("PumpPlan", text)


def label(text: str = "", wrap: bool = False) -> QLabel:
    widget = QLabel()
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setWordWrap(wrap)
    widget.setText(text)
    return widget


def tooltip(*lines: str) -> str:
    """Rich text that shows these lines letter for letter. Only long lines wrap."""
    shown = [part for line in lines for part in line.splitlines()]
    spacing = "pre" if all(len(line) <= 70 for line in shown) else "pre-wrap"
    return f'<p style="white-space:{spacing}">{"<br>".join(map(html.escape, shown))}</p>' if shown else ""


def menu_text(text: str) -> str:
    return text.replace("&", "&&")
