"""The light and the dark look, and the one signal that tells views to draw themselves anew."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Literal

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

Mode = Literal["system", "light", "dark"]


@dataclass(frozen=True)
class Colors:
    dark: bool
    window: QColor
    surface: QColor
    text: QColor
    muted: QColor
    grid: QColor
    border: QColor
    accent: QColor
    on_accent: QColor
    good: QColor
    warning: QColor
    bad: QColor
    baseline: QColor
    price: QColor
    water: QColor
    series: tuple[QColor, ...]


def _colors(dark: bool, series: str, **named: str) -> Colors:
    colors = {name: QColor(value) for name, value in named.items()}
    return Colors(dark=dark, series=tuple(QColor(value) for value in series.split()), **colors)


# The series follow Okabe and Ito's hues, which stay apart under the common kinds of colour blindness.
LIGHT = _colors(
    dark=False,
    window="#f1f3f6",
    surface="#ffffff",
    text="#1b2430",
    muted="#5a6675",
    grid="#e2e6eb",
    border="#c3cad4",
    accent="#1565c0",
    on_accent="#ffffff",
    good="#1a7339",
    warning="#935800",
    bad="#c22525",
    baseline="#6f7b8a",
    price="#f0a030",
    water="#4ba3e3",
    series="#0072b2 #d55e00 #009e73 #b4559a #b98300 #3fa0d8 #6a51a3 #4d4d4d",
)
DARK = _colors(
    dark=True,
    window="#242931",
    surface="#191d23",
    text="#e6eaf0",
    muted="#9ea9b8",
    grid="#2d343e",
    border="#465060",
    accent="#62adf7",
    on_accent="#0b1622",
    good="#63cf8b",
    warning="#f0b652",
    bad="#ff8078",
    baseline="#909cac",
    price="#c98a2e",
    water="#3a88c4",
    series="#56b4e9 #ff8f4d #35c99c #e694c4 #e8c547 #9bd4f5 #ad9be0 #c9c9c9",
)
PAPER = _colors(
    dark=False,
    window="#efefef",
    surface="#ffffff",
    text="#000000",
    muted="#444444",
    grid="#c8c8c8",
    border="#777777",
    accent="#000000",
    on_accent="#ffffff",
    good="#000000",
    warning="#000000",
    bad="#000000",
    baseline="#555555",
    price="#7d7d7d",
    water="#b0b0b0",
    series="#000000",
)


class _Notifier(QObject):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.colors = LIGHT
        self.mode: Mode | None = None

    def follow_system(self) -> None:
        if self.mode == "system":
            _install()


@cache
def _notifier() -> _Notifier:
    return _Notifier()


def colors() -> Colors:
    return _notifier().colors


def faded(color: QColor, alpha: float) -> QColor:
    result = QColor(color)
    result.setAlphaF(alpha)
    return result


def on_change(slot: Callable[[], None]) -> None:
    """Call a QObject's method after each change of the theme or of the clock format, for as long as it lives."""
    _notifier().changed.connect(slot)


def announce_change() -> None:
    _notifier().changed.emit()


def apply(mode: Mode) -> None:
    """Give the whole application this look. "system" goes on following the desktop's setting."""
    notifier, hints = _notifier(), QApplication.styleHints()
    if notifier.mode is None:
        QApplication.setStyle("Fusion")  # the one style that honours a palette on every platform
        hints.colorSchemeChanged.connect(notifier.follow_system)
    notifier.mode = mode
    schemes = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
    hints.setColorScheme(schemes.get(mode, Qt.ColorScheme.Unknown))
    _install()


def _install() -> None:
    notifier = _notifier()
    system_is_dark = QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    dark = system_is_dark if notifier.mode == "system" else notifier.mode == "dark"
    notifier.colors = DARK if dark else LIGHT
    palette = _palette(notifier.colors)
    QApplication.setPalette(palette)
    if dark:  # Fusion frames tick boxes and sliders in a darker shade of the window's colour, which would not be seen
        palette.setColor(QPalette.ColorRole.Window, DARK.muted)
        for widget_class in ("QCheckBox", "QRadioButton", "QListWidget", "QSlider"):
            QApplication.setPalette(palette, widget_class)  # type: ignore[arg-type]  # the stub asks for bytes
    announce_change()


def _palette(look: Colors) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(look.window, look.window)
    for color, roles in (
        (look.text, (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)),
        (look.surface, (role.Base, role.ToolTipBase)),
        (look.window, (role.AlternateBase,)),
        (look.accent, (role.Highlight, role.Accent, role.Link, role.LinkVisited)),
        (look.on_accent, (role.HighlightedText,)),
        (look.muted, (role.PlaceholderText,)),
        (look.border, (role.Mid,)),
    ):
        for each in roles:
            palette.setColor(each, color)
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, faded(look.muted, 0.7))
    return palette
