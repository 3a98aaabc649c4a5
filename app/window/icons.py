"""The toolbar's line icons, drawn in the theme's colours so that they suit light, dark and any pixel density."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

_SHAPES = {
    "open": '<path d="M3 19V5h6l2 3h8v3M3 19l3-8h16l-3 8z"/>',
    "save": '<path d="M4 4h13l3 3v13H4zM8 4v5h7V4M8 20v-7h8v7"/>',
    "undo": '<path d="M8 5 4 9l4 4M4 9h11a5 5 0 0 1 0 10h-4"/>',
    "redo": '<path d="m16 5 4 4-4 4M20 9H9a5 5 0 0 0 0 10h4"/>',
    "optimize": '<path d="M7 5v14l12-7z" fill="currentColor"/>',
    "stop": '<path d="M6.5 6.5h11v11h-11z" fill="currentColor"/>',
    "export": '<path d="M12 15V4M8 8l4-4 4 4M4 14v6h16v-6"/>',
    "print": '<path d="M7 9V4h10v5M7 17H3V9h18v8h-4M7 14h10v7H7z"/>',
    "help": '<circle cx="12" cy="12" r="9"/><path d="M9.5 9.5a2.5 2.5 0 1 1 2.5 2.5v1.5M12 16.5v.2"/>',
}
_SIZES = (20, 30, 40, 60)


def icon(name: str, color: QColor) -> QIcon:
    renderer = QSvgRenderer(
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24" color="{color.name()}" fill="none" '
        f'stroke="currentColor" stroke-width="1.7" stroke-linecap="round" stroke-linejoin="round">'
        f"{_SHAPES[name]}</svg>".encode()
    )
    result = QIcon()
    for size in _SIZES:
        for mode, opacity in ((QIcon.Mode.Normal, 1.0), (QIcon.Mode.Disabled, 0.35)):
            pixmap = QPixmap(size, size)
            pixmap.fill(Qt.GlobalColor.transparent)
            with QPainter(pixmap) as painter:
                painter.setOpacity(opacity)
                renderer.render(painter)
            result.addPixmap(pixmap, mode)
    return result
