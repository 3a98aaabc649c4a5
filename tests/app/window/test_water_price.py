"""From the price of a source's water to its line in Costs."""

import pytest

FOOT = 0.3048


def enter_price(operator, check):
    def fill_in(dialog):
        check(dialog, dialog.asset_prices[0].figures["R"])
        operator.click(dialog.ok)

    operator.do(operator.commands.pages[1])
    operator.will(fill_in)
    operator.click(operator.space.tariff.charges_button)
    operator.settle()


def test_a_priced_source_is_listed_in_costs_and_leaves_when_its_price_is_cleared(at_village):
    def type_price(dialog, figure):
        at_village.qtbot.keyClicks(figure, "0.25x")
        assert "'0.25x' is not a number" in dialog.problem.text()
        figure.backspace()

    results = at_village.space.results
    results.setCurrentWidget(results.totals.parentWidget())
    assert not results.sources.isVisible()
    enter_price(at_village, type_price)
    drawn = at_village.window.planning.shown.pumps["P"].volume
    assert results.sources.isVisible()
    assert results.sources.sheet.rows[0].cells == ("R", f"{drawn:,.0f} m³", "£0.25", f"£{0.25 * drawn:.2f}")
    assert ("  Cost of water", f"£{0.25 * drawn:.2f}") in [row.cells for row in results.totals.sheet.rows]
    assert f"{0.25 * drawn:.2f}" in at_village.space.summary.details.item(0).text()

    enter_price(at_village, lambda dialog, figure: figure.clear())
    assert at_village.opened.scenario.source_costs == {}
    assert not results.sources.isVisible()


def test_a_tiny_price_for_a_cubic_foot_comes_back_as_it_was_typed(operator, village):
    village.write_text(village.read_text().replace("LPS", "GPM"))
    operator.open(village)
    enter_price(operator, lambda dialog, figure: operator.qtbot.keyClicks(figure, "0.0000283168"))
    scenario, shown = operator.opened.scenario, []
    assert scenario.source_costs["R"] == pytest.approx(0.0000283168 / FOOT**3)
    assert "R £0.0000283168/ft³" in operator.space.tariff.source.text()

    enter_price(operator, lambda dialog, figure: shown.append(figure.text()))
    assert shown == ["0.0000283168"]
    assert operator.opened.scenario == scenario
