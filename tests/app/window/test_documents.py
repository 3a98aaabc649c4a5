"""Opening, saving, autosave and recovery."""

import shutil

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QDialogButtonBox


def drop(operator, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    buttons, keys = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    operator.window.dropEvent(QDropEvent(QPointF(9, 9), Qt.DropAction.CopyAction, data, buttons, keys))


def test_a_saved_project_opens_elsewhere_with_its_inputs_and_plan_and_heads_the_recent_list(at_village, village):
    at_village.type(at_village.today.tanks, 0, 1, "2.5")
    at_village.settle()
    at_village.adopt_own_timetable()
    before, path = at_village.opened, village.with_suffix(".pumpplan")
    assert at_village.window.isWindowModified()
    at_village.do(at_village.commands.save, path)
    assert not at_village.window.isWindowModified()
    at_village.do(at_village.commands.close)
    village.unlink()

    assert [card.title for card in at_village.window.start_page.recent] == ["village.pumpplan", "village.inp"]
    at_village.click(at_village.window.start_page.recent[0])
    at_village.settle()
    assert at_village.opened.scenario == before.scenario
    assert at_village.opened.plan.cost.total == pytest.approx(before.plan.cost.total)
    assert not at_village.opened.out_of_date
    at_village.wait(lambda: "source missing" in at_village.banners)


def test_closing_with_unsaved_work_asks_first_and_a_failed_save_keeps_the_window_open(with_plan, tmp_path):
    locked = tmp_path / "locked.pumpplan"
    locked.touch(0o444)
    with_plan.do(with_plan.commands.quit, "Cancel")
    with_plan.do(with_plan.commands.quit, "Save", locked, "OK")
    assert with_plan.window.isVisible()
    with_plan.do(with_plan.commands.quit, "Save", tmp_path / "kept.pumpplan")
    assert not with_plan.window.isVisible()
    assert (tmp_path / "kept.pumpplan").exists()


def test_a_file_that_cannot_be_opened_gets_a_message_and_the_open_model_stays(at_village, tmp_path):
    opened = at_village.opened
    (tmp_path / "letter.inp").write_text("Dear Sir,")
    (tmp_path / "cut.pumpplan").write_bytes(b"PK\x03\x04")
    for name in ("gone.inp", "letter.inp", "cut.pumpplan"):
        at_village.will("OK")
        at_village.open(tmp_path / name)
        assert name in at_village.read.pop()
        assert at_village.opened is opened


def test_a_dropped_model_opens_and_a_dropped_price_file_is_imported(operator, village, tmp_path):
    drop(operator, village)
    operator.wait(lambda: operator.opened)
    assert operator.opened.network.pump_ids == ("P",)

    (tmp_path / "prices.csv").write_text("time,price\n00:00,0.05\n07:00,0.2\n")
    operator.will(
        lambda dialog: (operator.wait(lambda: default_button(dialog).isEnabled()), default_button(dialog).click())
    )
    drop(operator, tmp_path / "prices.csv")
    operator.wait(lambda: operator.opened.scenario.tariff.bands)
    assert [band.price for band in operator.opened.scenario.tariff.bands] == [0.05, 0.2]


def default_button(dialog):
    box = dialog.findChild(QDialogButtonBox)
    return next(b for b in box.buttons() if box.buttonRole(b) == QDialogButtonBox.ButtonRole.AcceptRole)


def test_a_changed_model_file_is_noticed_and_reloading_keeps_the_inputs_that_still_apply(with_plan, village):
    with_plan.type(with_plan.today.tanks, 0, 1, "2")
    with_plan.type(with_plan.limits.pumps, 1, 1, "2")
    village.write_text(village.read_text().replace("\nT ", "\nU ").replace(" T ", " U "))
    with_plan.window.documents.check_source()
    with_plan.wait(lambda: "source changed" in with_plan.banners)

    with_plan.press(with_plan.space.banners["source changed"], "Reload model")
    with_plan.settle()
    opened = with_plan.opened
    assert (opened.network.tank_ids, opened.plan, opened.scenario.levels) == (("U",), None, {})
    assert opened.scenario.limits.pumps["P"].max_starts == 2
    assert list(with_plan.banners) == ["notice"]
    assert "no longer has T" in with_plan.banners["notice"]
    with_plan.do(with_plan.commands.undo)
    assert (opened.network.tank_ids, opened.scenario.levels) == (("T",), {"T": 2})


def test_work_is_autosaved_and_is_offered_again_only_once_its_window_is_gone(with_plan):
    with_plan.type(with_plan.today.tanks, 0, 1, "2")
    first, autosave = with_plan.window, with_plan.window.documents.autosave.file
    with_plan.wait(autosave.exists)
    with_plan.start()
    assert not with_plan.window.start_page.banners.showing()

    # A crash leaves the copy behind, with no living process holding its lock.
    for suffix in (".pumpplan", ".json"):
        shutil.copy(autosave.with_suffix(suffix), autosave.with_name("crashed" + suffix))
    with_plan.will("Don't save")
    first.close()
    assert not autosave.exists()
    with_plan.start()
    banner = with_plan.window.start_page.banners["recovery"]
    assert "village" in banner.message.text()

    with_plan.press(banner, "Recover")
    with_plan.settle()
    assert with_plan.opened.scenario.levels == {"T": 2}
    assert with_plan.opened.out_of_date
    assert with_plan.opened.modified
    assert with_plan.opened.path is None
    assert "recovery" not in with_plan.banners
