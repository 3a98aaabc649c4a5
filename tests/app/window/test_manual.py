import re

import pytest
from pumpplan.resources import manual_folder
from pumpplan.window.manual import anchor, page_texts, show_manual
from PySide6.QtCore import QUrl
from PySide6.QtWidgets import QWidget

PAGES = page_texts(manual_folder())
README = manual_folder().parent / "README.md"


@pytest.fixture
def manual(qtbot):
    qtbot.addWidget(window := QWidget())
    yield show_manual(window)


def links(text):
    return [link for link in re.findall(r"\]\(([^)\s]+)\)", text) if "://" not in link]


@pytest.mark.parametrize("path", [README, *(manual_folder() / f"{name}.md" for name in PAGES)], ids=lambda p: p.name)
def test_every_link_and_picture_leads_somewhere(path):
    for link in links(path.read_text(encoding="utf-8")):
        name, _, heading = link.partition("#")
        target = path.parent / name if name else path
        assert target.exists(), link
        assert target.resolve().is_relative_to(path.parent), f"{link} is not shipped with the manual"
        if heading:
            assert heading in map(anchor, re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))), link


def test_the_index_leads_to_every_page():
    assert {f"{name}.md" for name in PAGES} - set(links(PAGES["index"])) == {"index.md"}


def test_asking_twice_turns_the_open_manual_to_the_page(manual):
    assert show_manual(manual.parent(), "install") is manual
    assert manual.page.toPlainText().startswith("Installing")


def test_a_link_opens_its_page_at_its_heading(manual):
    manual.page.anchorClicked.emit(QUrl("install.md#building-the-installers"))
    assert manual.current == "install"
    assert manual.page.verticalScrollBar().value() > 0


def test_search_lists_the_pages_with_the_words_and_marks_them(manual, qtbot):
    qtbot.keyClicks(manual.search, "smartscreen")
    shown = [row for row in range(manual.contents.count()) if not manual.contents.isRowHidden(row)]
    assert shown == [list(PAGES).index("install")]
    assert manual.page.textCursor().selectedText() == "SmartScreen"


def test_pictures_shrink_to_fit_a_narrow_window(manual, qtbot):
    manual.open_page("morning")
    manual.resize(760, 500)
    qtbot.waitUntil(lambda: manual.page.viewport().width() < 700)
    assert "<img" in manual.page.toHtml()
    assert manual.page.document().size().width() <= manual.page.viewport().width()


@pytest.mark.parametrize("page", ["architecture", "planner", "planner-maths"])
def test_every_source_file_that_a_page_names_exists(page):
    folders = (README.parent / name for name in ("pumpcore", "app", "tests", "benchmarks", "packaging"))
    files = "\n".join(path.as_posix() for folder in folders for path in folder.rglob("*.py"))
    named = re.findall(r"`(?!resources/)(?:\.\./)?([\w/]+(?:\.py|/))`", PAGES[page])
    assert named
    assert [name for name in named if f"/{name}" not in files and not (README.parent / name).exists()] == []
