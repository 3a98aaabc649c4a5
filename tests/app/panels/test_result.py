import re
from dataclasses import replace
from types import SimpleNamespace

import pytest
from pumpplan.charts.clock_axis import x_of
from pumpplan.charts.drawing.prices import price_spans
from pumpplan.charts.plan import figures, sheets
from pumpplan.panels.result.summary import SummaryPanel
from pumpplan.panels.result.tabs import ResultTabs
from pumpplan.widgets import formatting, theme
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtWidgets import QLabel

import pumpcore
from pumpcore import Band, Progress, Scenario
from pumpcore.clock import HOUR
from pumpcore.costs.registry import Cost
from pumpcore.evaluation.plan import Calm, Relaxation
from tests.networks import tiny_network

LEFT = Qt.MouseButton.LeftButton


def priced(plan, cost, own_cost):
    """The plan and its baseline with these costs, and the same water in store."""
    return replace(plan, cost=Cost(cost), baseline=replace(plan.baseline, cost=Cost(own_cost), day=plan.day))


@pytest.mark.parametrize(("cost", "words"), [(75, "Saves £25.00 (25.0 %)"), (110, "Costs £10.00 (10.0 %) more")])
def test_the_headline_gives_cost_and_saving(show, plan, cost, words):
    panel = show(SummaryPanel(), priced(plan, cost, 100), (300, 380))
    assert (panel.cost.text(), panel.saving.text()) == (f"£{cost}.00 a day", words)
    assert panel.status.text() == "✓ Within limits"


def test_the_change_in_cost_is_that_of_the_figures_on_show(plan):
    assert sheets.totals(priced(plan, 75.004, 100.006)).rows[0].cells[1:] == ("£75.00", "£100.01", "−£25.01")


@pytest.mark.parametrize(
    ("volume", "value", "words"),
    [
        (400, 1, "+ fuller tanks"),
        (-400, -1, "− emptier tanks"),
        (400, -1, "− lower value in the tanks"),
        (-400, 1, "+ higher value in the tanks"),
    ],
)
def test_tanks_are_called_emptier_only_if_they_hold_less(plan, monkeypatch, volume, value, words):
    saving = SimpleNamespace(total=25 + value, stored_volume=volume)
    with monkeypatch.context() as patch:  # an earlier test's panel may still be refreshed when this one ends
        patch.setattr(type(plan), "saving", saving)
        basis = figures.saving_basis(priced(plan, 75, 100))
    assert basis == f"Own controls £100.00 − this plan £75.00 {words} £1.00"


def test_a_timetable_that_no_search_made_has_no_empty_plot(show, plan):
    panel = show(SummaryPanel(), replace(plan, notices=()), (300, 380))
    assert not (panel.problems.isVisible() or panel.convergence.isVisible())
    panel.begin_search()
    assert panel.convergence.isVisible()


def test_a_plan_that_breaks_a_limit_or_is_out_of_date_claims_no_saving_and_no_margin(show, plan, failing_plan):
    panel = show(SummaryPanel(), priced(failing_plan, 75, 100), (300, 380))
    assert not (panel.saving.isVisible() or panel.margin.isVisible())
    panel.set_plan(plan)
    panel.set_stale(True)
    assert panel.status.text() == "Out of date"
    assert not panel.margin.isVisible()


def test_the_verdict_comes_with_the_margin_and_with_what_the_calm_costs(show, plan):
    panel = show(SummaryPanel(), replace(plan, calm=Calm(1.5, 7, 14)), (300, 380))
    assert panel.margin.text() == "Supply is kept from 90 to 110\N{NO-BREAK SPACE}% of demand."
    assert "Cutting the starts from 7 to 2 costs £1.50." in panel.basis.text()
    panel.set_plan(replace(plan, margin=None))
    assert "not been checked" in panel.margin.text()


def test_the_figures_under_the_saving_add_up_to_it(show, plan):
    panel = show(SummaryPanel(), plan, (300, 380))
    own, cost, stored = map(float, re.findall(r"£([\d.]+)", panel.basis.text()))
    assert plan.end_volume < plan.baseline.end_volume and "− emptier tanks" in panel.basis.text()
    assert f"£{abs(own - cost - stored):.2f}" in panel.saving.text()


def test_remarks_on_the_own_controls_are_under_details_and_no_fault_is_listed_twice(show, plan):
    strict = replace(plan.scenario, limits=pumpcore.Limits(tanks={"T1": pumpcore.TankLimits(ceiling=5.9)}))
    timed = pumpcore.evaluate(plan.network, strict, plan.schedule)
    panel = show(SummaryPanel(), timed, (300, 380))
    assert timed.holds and not (panel.problems.isVisible() or panel.details.isVisible())
    panel.details_button.click()
    assert panel.details.isVisible() and panel.details.findItems("already break", Qt.MatchFlag.MatchContains)
    panel.set_plan(timed.baseline)
    assert (
        sum(len(each.findItems("T1 rises", Qt.MatchFlag.MatchContains)) for each in (panel.problems, panel.details))
        == 1
    )


def test_five_millimetres_are_slight_and_a_dry_tank_with_its_customers_is_one_serious_problem(show, plan, demo):
    limits = pumpcore.Limits(tanks={"T1": pumpcore.TankLimits(end_level=plan.day.levels[-1, 0] + 0.005)})
    panel = show(SummaryPanel(), pumpcore.evaluate(plan.network, replace(plan.scenario, limits=limits), plan.schedule))
    assert (panel.status.text(), panel.problems.item(0).data(Qt.ItemDataRole.UserRole)) == (
        "✗ Just outside limits",
        "slight",
    )

    dry = pumpcore.evaluate(demo, Scenario(pumps={"Booster": pumpcore.PumpSetup(unavailable=(pumpcore.Window(),))}))
    panel.set_plan(dry)
    cut_off = len({fault.asset for fault in dry.violations if fault.asset_kind == "node"})
    assert (cut_off > 10, panel.status.text()) == (True, "✗ Supply fails at 10:48")
    assert re.fullmatch(
        f"Supply fails .* Tank Ridge is the first .* affected: {cut_off}.", panel.problems.item(0).text()
    )


def test_many_prices_are_drawn_as_a_curve_in_a_taller_strip(qtbot, show, plan):
    tabs = show(ResultTabs(), plan)
    top = tabs.timetable.plot_area().top()
    market = pumpcore.Tariff(tuple(Band(900 * k, 0.1 + k % 7 / 100) for k in range(96)))
    tabs.set_plan(pumpcore.evaluate(plan.network, replace(plan.scenario, tariff=market), plan.schedule))
    qtbot.waitUntil(lambda: tabs.timetable.plot_area().top() > top + 15)
    picture = tabs.timetable.grab().toImage()
    strip = range(round(top) - 20, round(tabs.timetable.plot_area().top()))
    assert any(picture.pixelColor(x, y) == theme.colors().warning for x in range(300, 400) for y in strip)


def test_a_click_on_a_problem_goes_to_its_asset_and_time(qtbot, show, failing_plan):
    panel = show(SummaryPanel(), failing_plan, (300, 380))
    row, dry = 0, next(fault for fault in failing_plan.violations if fault.kind == "tank_dry")
    assert "broken" in panel.status.text()
    with qtbot.waitSignal(panel.selected) as selected, qtbot.waitSignal(panel.time_changed) as moved:
        place = panel.problems.visualItemRect(panel.problems.item(row)).center()
        qtbot.mouseClick(panel.problems.viewport(), LEFT, pos=place)
    assert (selected.args, moved.args) == (["tank", "T1"], [dry.time])


def test_a_suggested_easing_is_listed_and_can_be_taken(qtbot, show, failing_plan):
    eased = Relaxation(("Let tank T1 end lower.",), Scenario(notes="eased"))
    panel = show(SummaryPanel(), replace(failing_plan, relaxation=eased), (300, 380))
    assert panel.problems.findItems("Let tank T1 end lower.", Qt.MatchFlag.MatchContains)
    with qtbot.waitSignal(panel.relaxation_accepted) as accepted:
        qtbot.mouseClick(panel.relax, LEFT)
    assert accepted.args == [eased.scenario]


def test_the_search_is_drawn_from_its_first_second_and_the_gap_is_the_saving(show, plan, failing_plan):
    panel = show(SummaryPanel(), plan.baseline, (300, 380))
    panel.begin_search(plan.baseline)
    assert panel.convergence.own_cost() == [plan.baseline.cost.total]
    for second, best in enumerate([None, failing_plan, *(priced(plan, cost, 100) for cost in (90, 90, 80))]):
        panel.set_progress(Progress(second, second, best, plan.baseline))
        panel.grab()
    assert panel.convergence.points == [(2, 90), (4, 80)]
    assert panel.convergence.tried == [(1, failing_plan.cost.total)]
    panel.set_progress(Progress(5, 5, plan, plan.baseline))
    assert panel.convergence.own_cost()[0] - plan.cost.total == pytest.approx(plan.saving.total)


def test_price_bands_are_joined_and_graded(plan):
    spans = [(span.start // HOUR, span.stop // HOUR, span.price, span.darkness) for span in price_spans(plan.day, 0)]
    assert spans == [(0, 7, 0.1, 0), (7, 24, 0.2, 1)]


def test_the_costs_tab_puts_the_plan_beside_the_models_own_controls(show, plan):
    tabs = show(ResultTabs(), priced(plan, 75, 100))
    tabs.setCurrentWidget(tabs.totals.parentWidget())
    assert tabs.totals.sheet.rows[0].cells == ("Cost", "£75.00", "£100.00", "−£25.00")
    first, own = (row.cells for row in tabs.pumps.sheet.rows[:2])
    assert (first[:3], first[6]) == (("P1", "11.0", "2"), "75 %")
    assert own[:2] == (" own controls", f"{plan.baseline.pumps['P1'].hours:.1f}")


def test_the_costs_tab_lists_each_meters_energy_peak_and_charge(show, plan):
    meter = pumpcore.Meter(
        "East", ("P2",), pumpcore.Tariff((Band(0, 0.5),), demand_charges=(pumpcore.DemandCharge(2),))
    )
    runs = {"P1": (pumpcore.Run(0, 5 * HOUR),), "P2": (pumpcore.Run(12 * HOUR, 17 * HOUR),)}
    metered = pumpcore.evaluate(plan.network, replace(plan.scenario, meters=(meter,)), pumpcore.Schedule(runs))
    tabs, pump = show(ResultTabs(), metered), metered.pumps["P2"]
    tabs.setCurrentWidget(tabs.totals.parentWidget())
    rest, east = (row.cells for row in tabs.meters.sheet.rows)
    assert (rest[0], rest[-1], tabs.meters.isVisible()) == ("Other pumps", "£0.00", True)
    kwh, kw = pump.energy_kwh, pump.peak_kw
    assert east == ("East", f"{kwh:.0f}", f"£{0.5 * kwh:.2f}", f"{kw:.1f}", f"£{2 * kw:.2f}")


def test_carbon_is_shown_only_when_it_is_known(plan):
    known = pumpcore.evaluate(plan.network, replace(plan.scenario, carbon=(Band(0, 1.0),)), plan.schedule)
    rows = {row.cells[0]: row.cells[1] for row in sheets.totals(known).rows}
    assert rows["CO₂"] == rows["Energy"].replace("kWh", "kg")
    assert "CO₂" not in [row.cells[0] for row in sheets.totals(plan).rows]


def test_a_junction_with_no_supply_is_called_cut_off(failing_plan):
    row = sheets.lowest_pressures(failing_plan, 5).rows[0]
    assert (row.cells[:2], row.tone) == (("! J2", "cut off"), "bad")


def test_the_charts_share_one_cursor_and_one_axis(qtbot, show, plan):
    tabs = show(ResultTabs(), plan)
    axis = tabs.timetable.plot_area()
    for chart in (tabs.tanks, tabs.power):
        tabs.setCurrentWidget(chart)
        qtbot.waitUntil(lambda chart=chart: chart.plot_area().right() == axis.right())
        assert chart.plot_area().left() == axis.left()
    with qtbot.waitSignal(tabs.time_changed):
        qtbot.mouseClick(tabs.power.viewport(), LEFT, pos=QPoint(round(x_of(axis, 9 * HOUR, 24 * HOUR)), 120))
    assert {tabs.timetable.time, tabs.tanks.time, tabs.pressures.time} == {9 * HOUR}


def test_hovering_over_a_tank_gives_its_level_in_the_models_units(show):
    tabs = show(ResultTabs(), pumpcore.evaluate(tiny_network(options="Units GPM")))
    tabs.setCurrentWidget(tabs.tanks)
    lane = tabs.tanks.lane(0)
    assert tabs.tanks.describe(QPointF(lane.left(), lane.center().y()))[:2] == ["Tank T1 at 00:00", "Level: 3.00 ft"]


def test_pictures_of_hidden_charts_are_complete_and_follow_the_theme(show, plan):
    tabs = show(ResultTabs(), plan)
    theme.apply("dark")
    pictures = tabs.pictures()
    assert list(pictures) == ["timetable", "tanks", "power", "pressures"]
    for picture in pictures.values():
        assert picture.pixelColor(2, picture.height() - 2) == theme.DARK.surface
        column = [picture.pixelColor(picture.width() * 7 // 10, y) for y in range(picture.height())]
        assert theme.DARK.accent in column


def test_the_stress_check_lists_each_case_and_forgets_them_with_the_plan(qtbot, show, plan, failing_plan):
    unguarded = replace(plan.scenario, limits=pumpcore.Limits(guards=False))
    tabs = show(ResultTabs(), pumpcore.evaluate(plan.network, unguarded, plan.schedule))
    tabs.show_stress()
    qtbot.waitUntil(lambda: not tabs.stress.running, timeout=60_000)
    rows = tabs.stress.table.sheet.rows
    assert [row.cells[0] for row in rows] == ["Demand +10 %", "Demand −10 %", "Pump P1 fails"]
    # From 3 m to the floor of 1.05 m are 612.6 m³: 288 by 08:00, and the rest at 28 L/s in 3 h 13 min.
    assert rows[2].cells[1:3] == ("11 h 13 min", "T1 at 11:13")
    assert "tank T1 reaches its floor after 11 h 13 min" in tabs.stress.status.text()
    formatting.set_twelve_hour(True)
    assert tabs.stress.table.sheet.rows[2].cells[2] == "T1 at 11:13 AM"
    tabs.set_plan(failing_plan)
    assert {row.cells[1] for row in tabs.stress.table.sheet.rows} == {"not checked"}


def test_the_stress_check_has_a_row_for_each_zone_against_the_others(show, demo):
    tabs = show(ResultTabs(), pumpcore.evaluate(demo, Scenario(limits=pumpcore.Limits(demand_margin=0.075))))
    names = [row.cells[0] for row in tabs.stress.table.sheet.rows]
    assert names[:2] == ["Demand +7.5 %", "Demand −7.5 %"]
    assert {"Demand +7.5 %, but −7.5 % around Hill", "Demand −7.5 %, but +7.5 % around Hill"} <= set(names)


ODD_MODELS = {
    "no tank": {"tanks": None, "pipes": "L1 J1 J2 500 300 120", "controls": None, "coordinates": None},
    "no demand": {"junctions": "J1 10 0\nJ2 12 0"},
    "halts": {"tanks": "T1 50 3 0.5 6 0.01 0"},
}


@pytest.mark.parametrize("sections", ODD_MODELS.values(), ids=ODD_MODELS)
def test_odd_models_and_no_plan_show_on_every_tab(show, sections):
    plan = pumpcore.evaluate(tiny_network(**sections))
    tabs, panel = show(ResultTabs(), plan), show(SummaryPanel(), plan)
    assert ("tanks" in tabs.pictures()) == bool(plan.network.tanks)
    assert ("No cost" in panel.cost.text()) == (plan.day.times[-1] < 24 * HOUR)
    for each in (plan, None):
        tabs.set_plan(each)
        panel.set_plan(each)
        tabs.set_time(23 * HOUR)
        for index in range(tabs.count()):
            tabs.setCurrentIndex(index)
            tabs.current_picture()  # pytest-qt fails the test on an exception while painting
    assert (tabs.pictures(), panel.cost.text()) == ({}, "No plan yet")


def test_no_label_takes_text_for_markup(show, failing_plan):
    views = show(ResultTabs(), failing_plan), show(SummaryPanel(), failing_plan)
    formats = {label.textFormat() for view in views for label in view.findChildren(QLabel) if label.text()}
    assert formats == {Qt.TextFormat.PlainText}
