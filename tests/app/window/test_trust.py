"""Nothing on screen passes for what it is not: another day's prices, a predicted level, an eased limit."""

import datetime

import pytest
from pumpplan.window.manual import show_manual
from PySide6.QtCore import Qt, QTime

from pumpcore import Limits, NodeLimits, PumpLimits, load_project
from pumpcore.clock import HOUR
from pumpcore.reporting import cautions
from pumpcore.scenario import with_value

LONG_AGO = datetime.date(2018, 3, 5)


def import_prices_of_2018(operator, tmp_path, answer):
    rows = (f"{LONG_AGO} {hour:02d}:00,{0.1 + hour / 100:.2f}" for hour in range(24))
    (path := tmp_path / "market.csv").write_text("\n".join(["time,price per kWh", *rows]))

    def accept(dialog):
        operator.wait(dialog.ok.isEnabled)
        operator.click(dialog.ok)

    operator.do(operator.commands.import_prices, path, accept, answer)


def said(operator):
    return " ".join(cautions(operator.opened.network, operator.opened.scenario))


def test_prices_of_another_day_change_the_plans_date_only_on_request(at_village, tmp_path):
    before = at_village.opened.scenario
    import_prices_of_2018(at_village, tmp_path, "Cancel")
    assert "5 March 2018" in at_village.read[0]
    assert at_village.opened.scenario == before
    import_prices_of_2018(at_village, tmp_path, "Keep the plan's date")
    assert (at_village.opened.scenario.date, at_village.opened.scenario.tariff.date) == (before.date, LONG_AGO)
    assert not at_village.banners
    import_prices_of_2018(at_village, tmp_path, "Change the plan's date")
    assert at_village.opened.scenario.date == LONG_AGO


def test_after_next_day_levels_and_day_ahead_prices_are_marked_until_they_are_confirmed(at_village, tmp_path):
    import_prices_of_2018(at_village, tmp_path, "Keep the plan's date")
    at_village.adopt_own_timetable()
    at_village.do(at_village.commands.next_day)
    at_village.do(at_village.commands.recheck)
    at_village.do(at_village.commands.save, tmp_path / "village.pumpplan")
    assert load_project(tmp_path / "village.pumpplan").scenario == at_village.opened.scenario
    assert at_village.row(at_village.today.tanks, 0)[1].startswith("≈ ")
    assert "5 March 2018" in at_village.banners["old prices"]
    assert "predicted, not measured: T" in said(at_village) and "those of 2018-03-05" in said(at_village)

    at_village.press(at_village.space.banners, "They still hold")
    at_village.click(at_village.today.confirm)
    assert (said(at_village), at_village.banners, at_village.opened.out_of_date) == ("", {}, False)
    at_village.do(at_village.commands.undo)
    at_village.type(at_village.today.tanks, 0, 1, "3,2")
    assert (at_village.row(at_village.today.tanks, 0)[1], said(at_village)) == ("3.20 m", "")


def test_an_edit_during_a_search_restarts_it_with_the_new_input(at_village):
    planning = at_village.window.planning
    at_village.commands.optimize.trigger()
    at_village.type(at_village.today.tanks, 0, 1, "2.5")
    assert planning.searching
    at_village.settle()
    assert at_village.opened.plan.day.levels[0, 0] == pytest.approx(2.5)
    assert not at_village.opened.out_of_date and "ready to print" in at_village.window.status.message.text()


def test_limits_are_eased_for_today_and_next_day_takes_them_back(at_village):
    usual = Limits(nodes={"J2": NodeLimits(min_pressure=40)}, pumps={"P": PumpLimits(max_starts=4)})
    at_village.window.store.edit("", with_value(at_village.opened.scenario, ("limits",), usual))
    at_village.do(at_village.commands.optimize)
    at_village.will("Ease for today")
    at_village.click(at_village.space.summary.relax)
    at_village.settle()
    assert at_village.opened.plan.holds
    assert "For today only, the minimum pressure at J2 is 3" in at_village.limits.for_today.text()
    at_village.type(at_village.limits.pumps, 1, 1, "5")
    at_village.do(at_village.commands.next_day)
    assert at_village.opened.scenario.limits == Limits(nodes=usual.nodes, pumps={"P": PumpLimits(max_starts=5)})
    assert not at_village.limits.for_today.text()


@pytest.mark.parametrize(("typed", "factor"), [("111,5", 1.115), ("11.5", 0.115), ("1,000", 1.0)])
def test_the_demand_takes_either_decimal_sign(at_village, typed, factor):
    box = at_village.today.demand
    box.selectAll()
    at_village.qtbot.keyClicks(box, typed)
    at_village.qtbot.keyClick(box, Qt.Key.Key_Return)
    assert at_village.opened.scenario.demand_factor == pytest.approx(factor)


def test_no_word_of_missing_prices_is_left_once_a_tariff_is_chosen(operator, village):
    village.write_text(village.read_text().replace("Global Price 1", ""))
    operator.open(village)
    presets = operator.space.tariff.presets
    presets.fill()
    next(action for action in presets.actions() if "Day and night" in action.text()).trigger()
    assert operator.window.planning.previewing and not operator.banners


def test_a_pump_that_is_out_of_service_is_not_expected_to_be_running(with_plan):
    def look(dialog):
        dialog.clock.setTime(QTime(15, 0))
        assert with_plan.row(dialog.pumps, 0)[1] == "Stopped ▾"
        assert (dialog.scenario().start, dialog.scenario().setup("P").running) == (15 * HOUR, False)
        dialog.reject()

    with_plan.choose(with_plan.today.pumps, 0, 1, "Out of service")
    with_plan.do(with_plan.commands.replan, look)


def test_enter_opens_a_recent_card_and_the_manual_opens_within_the_screen(at_village):
    at_village.do(at_village.commands.close)
    at_village.qtbot.keyClick(at_village.window.start_page.recent[0], Qt.Key.Key_Return)
    at_village.settle()
    assert at_village.opened.network.name == "village"
    manual = show_manual(at_village.window)
    assert manual.screen().availableGeometry().contains(manual.frameGeometry())
    manual.close()


@pytest.mark.parametrize(("locale_name", "sign"), [("en_GB", "£"), ("de_DE", "€")])
def test_a_model_takes_the_currency_of_the_users_locale(at_village, sign):
    assert at_village.space.summary.cost.text().startswith(sign)
