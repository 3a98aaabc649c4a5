"""The manual's window. It shows the Markdown pages of docs/, and needs no browser and no network."""

from __future__ import annotations

import re
from pathlib import Path

from PySide6.QtCore import QMargins, QPoint, QRect, QSize, Qt, QUrl
from PySide6.QtGui import (
    QDesktopServices,
    QImageReader,
    QKeySequence,
    QResizeEvent,
    QShortcut,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import (
    QDialog,
    QGridLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QTextBrowser,
    QWidget,
)

from ..resources import manual_folder
from ..widgets.text import tr

_PAGE = Qt.ItemDataRole.UserRole
_MARGIN = 24
_SIZE = QSize(1060, 680)
_FRAME = QMargins(10, 40, 10, 10)
"""Room for the title bar and the borders."""


def page_texts(folder: Path) -> dict[str, str]:
    """Every page's Markdown by its name, in the order in which the index links to them."""
    texts = {path.stem: path.read_text(encoding="utf-8") for path in sorted(folder.glob("*.md"))}
    linked = re.findall(r"\]\(([\w-]+)\.md", texts.get("index", ""))
    return {name: texts[name] for name in ("index", *linked, *texts) if name in texts}


def anchor(heading: str) -> str:
    """The name by which a Markdown link points at a heading."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


class ManualPage(QTextBrowser):
    """One page, with room between its paragraphs and its pictures no wider than the view."""

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self._folder = folder
        self.setOpenLinks(False)
        self.setSearchPaths([str(folder)])

    def show_markdown(self, text: str, heading: str = "") -> None:
        self.setMarkdown(text)
        self.document().setDocumentMargin(_MARGIN)
        self._rule_tables()
        for block in self._blocks():
            self._space(block)
        self._fit_pictures()
        self.moveCursor(QTextCursor.MoveOperation.Start)
        for block in self._blocks():
            if block.blockFormat().headingLevel() and anchor(block.text()) == heading:
                top = self.document().documentLayout().blockBoundingRect(block).top()
                self.verticalScrollBar().setValue(round(top))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_pictures()

    def _blocks(self) -> list[QTextBlock]:
        return [self.document().findBlockByNumber(number) for number in range(self.document().blockCount())]

    def _rule_tables(self) -> None:
        for table in self.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                style = table.format()
                style.setBorderCollapse(True)
                style.setBorder(1)
                style.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
                style.setBorderBrush(self.palette().mid())
                style.setCellPadding(5)
                style.setTopMargin(6)
                style.setBottomMargin(10)
                table.setFormat(style)

    def _space(self, block: QTextBlock) -> None:
        cursor, style = QTextCursor(block), block.blockFormat()
        if style.headingLevel():
            style.setTopMargin(18)
            style.setBottomMargin(6)
        elif style.hasProperty(QTextFormat.Property.BlockCodeLanguage):
            style.setBackground(self.palette().alternateBase())
            style.setNonBreakableLines(False)
        cursor.setBlockFormat(style)

    def _fit_pictures(self) -> None:
        room = self.viewport().width() - 2 * _MARGIN
        cursor = QTextCursor()
        while not (cursor := self.document().find("\N{OBJECT REPLACEMENT CHARACTER}", cursor)).isNull():
            picture = cursor.charFormat().toImageFormat()
            picture.setWidth(min(room, QImageReader(str(self._folder / picture.name())).size().width()))
            cursor.setCharFormat(picture)


class Manual(QDialog):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(tr("PumpPlan manual"))
        room = (parent or self).screen().availableGeometry().marginsRemoved(_FRAME)
        place = QRect(QPoint(), _SIZE.boundedTo(room.size()))
        place.moveCenter(room.center())
        self.setGeometry(place)
        self._texts = page_texts(manual_folder())
        self.search = QLineEdit(placeholderText=tr("Search"), clearButtonEnabled=True)
        self.search.setAccessibleName(tr("Search the manual"))
        self.contents = QListWidget()
        self.contents.setAccessibleName(tr("Pages"))
        self.contents.setSpacing(3)
        self.contents.setWordWrap(True)
        self.page = ManualPage(manual_folder())
        for name, text in self._texts.items():
            QListWidgetItem(text.partition("\n")[0].lstrip("# "), self.contents).setData(_PAGE, name)
        layout = QGridLayout(self)
        layout.addWidget(self.search, 0, 0)
        layout.addWidget(self.contents, 1, 0)
        layout.addWidget(self.page, 0, 1, 2, 1)
        layout.setColumnStretch(0, 2)
        layout.setColumnStretch(1, 7)
        self.contents.currentItemChanged.connect(self._show_item)
        self.page.anchorClicked.connect(self._follow)
        self.search.textChanged.connect(self._narrow)
        self.search.returnPressed.connect(self._find_next)
        QShortcut(QKeySequence.StandardKey.Find, self, self.search.setFocus)

    @property
    def current(self) -> str:
        return str(self.contents.currentItem().data(_PAGE))

    def open_page(self, name: str, heading: str = "") -> None:
        if name in self._texts:
            self.contents.setCurrentRow(list(self._texts).index(name))
            self.page.show_markdown(self._texts[name], heading)

    def _show_item(self, item: QListWidgetItem | None) -> None:
        if item is not None:
            self.page.show_markdown(self._texts[item.data(_PAGE)])
            self._find_next()

    def _follow(self, url: QUrl) -> None:
        if url.isRelative():
            self.open_page(Path(url.path()).stem or self.current, url.fragment())
        else:
            QDesktopServices.openUrl(url)

    def _narrow(self, words: str) -> None:
        """List only the pages that have the words, and show their first place."""
        rows = [row for row, text in enumerate(self._texts.values()) if words.casefold() in text.casefold()]
        if rows and self.contents.currentRow() not in rows:
            self.contents.setCurrentRow(rows[0])
        for row in range(self.contents.count()):
            self.contents.setRowHidden(row, row not in rows)
        self.page.moveCursor(QTextCursor.MoveOperation.Start)
        self._find_next()

    def _find_next(self) -> None:
        words = self.search.text()
        if words and not self.page.find(words, QTextDocument.FindFlag(0)):
            self.page.moveCursor(QTextCursor.MoveOperation.Start)
            self.page.find(words, QTextDocument.FindFlag(0))


def show_manual(parent: QWidget, page: str = "index") -> Manual:
    """Open the manual beside the window, or bring forward the one that is open."""
    manual = parent.findChild(Manual) or Manual(parent)
    manual.show()
    manual.open_page(page)
    manual.raise_()
    manual.activateWindow()
    return manual
