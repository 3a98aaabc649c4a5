"""Files and paper, and what stands between them and a plan that is out of date or unsafe."""

import json
import zipfile

import pytest
from pumpplan.dialogs.changes import changed_lines
from PySide6.QtGui import QImage
from PySide6.QtPrintSupport import QPrintPreviewWidget

from pumpcore import Schedule


def test_the_preview_lists_only_the_changed_lines_under_their_sections():
    changes = changed_lines(b"[A]\r\none\r\n[B]\r\ntwo\r\nthree\r\n", b"[A]\r\none\r\n[B]\r\n;two\r\nthree\r\nfour\r\n")
    assert [(change.mark, change.line, change.text) for change in changes] == [
        ("section", 0, "[B]"),
        ("−", 4, "two"),
        ("+", 4, ";two"),
        ("+", 6, "four"),
    ]


def test_replacing_the_model_shows_the_changes_first_and_keeps_a_backup_each_time(with_plan, village):
    def read_preview(dialog):
        with_plan.wait(lambda: dialog.lines.toPlainText())
        assert "− LINK P OPEN AT CLOCKTIME 6 AM" in dialog.lines.toPlainText()
        assert "L1 J1 T" not in dialog.lines.toPlainText()
        dialog.accept()

    original = village.read_bytes()
    with_plan.do(with_plan.commands.export_inp, read_preview, village)
    with_plan.do(with_plan.commands.export_inp, "Export…", village)

    assert village.read_bytes() == with_plan.opened.plan.inp
    assert {path.read_bytes() for path in village.parent.glob("village.backup-*.inp")} == {
        original,
        village.read_bytes(),
    }
    assert "village.backup-" in with_plan.window.status.message.text()


def test_every_other_format_is_written_with_the_latest_notes(with_plan, tmp_path):
    commands = with_plan.commands
    with_plan.qtbot.keyClicks(with_plan.today.notes, "Hydrant test")
    with_plan.do(commands.export_json, tmp_path / "plan.json")
    with_plan.do(commands.export_csv, tmp_path / "plan")
    with_plan.do(commands.export_xlsx, tmp_path / "plan.xlsx")
    with_plan.do(commands.export_pdf, tmp_path / "plan.pdf")
    with_plan.do(commands.export_pictures, tmp_path)

    written = (tmp_path / "plan.json").read_text()
    assert json.loads(written)["cost"]["total"] == pytest.approx(with_plan.opened.plan.cost.total, abs=0.01)
    assert "Hydrant test" in written
    assert "14:00" in (tmp_path / "plan.csv").read_text()
    assert zipfile.is_zipfile(tmp_path / "plan.xlsx")
    assert (tmp_path / "plan.pdf").read_bytes().startswith(b"%PDF")
    pictures = list(tmp_path.glob("village-plan-*.png"))
    assert len(pictures) >= 4
    assert all(QImage(str(path)).width() > 300 for path in pictures)


def test_a_plan_that_is_out_of_date_cannot_leave_until_it_has_been_checked_again(with_plan, tmp_path):
    commands = with_plan.commands
    with_plan.type(with_plan.today.tanks, 0, 1, "2")
    assert "out of date" in with_plan.banners
    for command in (*commands.exports, commands.print):
        with_plan.do(command, "Cancel")
        assert "out of date" in with_plan.read.pop()

    with_plan.do(commands.export_json, "Check this timetable")
    assert not with_plan.banners
    assert with_plan.opened.plan.day.levels[0, 0] == pytest.approx(2)
    assert not list(tmp_path.glob("*.json"))


def test_undoing_the_change_makes_the_plan_current_again(with_plan):
    with_plan.today.demand.setValue(120)
    assert with_plan.opened.out_of_date
    with_plan.do(with_plan.commands.undo)
    assert not with_plan.banners


def test_a_plan_that_breaks_a_limit_leaves_only_after_a_warning_that_names_it(with_plan, tmp_path):
    with_plan.space.results.schedule_edited.emit(Schedule({"P": ()}))
    with_plan.settle()
    with_plan.do(with_plan.commands.export_json, "Cancel")
    assert "Tank T" in with_plan.read[0]
    with_plan.do(with_plan.commands.export_json, "Go on anyway", tmp_path / "plan.json")
    assert json.loads((tmp_path / "plan.json").read_text())["status"] == "infeasible"


def test_a_file_that_cannot_be_written_gets_a_message_and_stays_whole(with_plan, tmp_path):
    path = tmp_path / "plan.csv"
    path.write_text("yesterday")
    path.chmod(0o444)
    with_plan.do(with_plan.commands.export_csv, path, "OK")
    assert "read-only" in with_plan.read[0]
    assert path.read_text() == "yesterday"


def test_print_opens_a_preview(with_plan):
    seen = []
    with_plan.do(
        with_plan.commands.print, lambda dialog: (seen.append(dialog.findChild(QPrintPreviewWidget)), dialog.reject())
    )
    assert seen[0] is not None
