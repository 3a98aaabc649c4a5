"""Text for labels, tooltips and menus. Qt takes anything that looks like HTML for markup, and IDs may look like it."""

import html
import re

from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtWidgets import QLabel


def tr(text: str) -> str:
    """The context is empty, because lupdate records a bare tr() there."""
    return QCoreApplication.translate("", text)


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


def unbroken(text: str) -> str:
    """For wrapped text: a number stays on one line with its sign and its unit."""
    text = re.sub(r"(?<=[+−])(?=\S)", "\N{WORD JOINER}", text)
    return re.sub(r"(?<=\d) (?=(?:m|ft|psi|kPa|bar|kW|min|AM|PM|m³|ft³|%)(?!\w))", "\N{NO-BREAK SPACE}", text)


def menu_text(text: str) -> str:
    return text.replace("&", "&&")
