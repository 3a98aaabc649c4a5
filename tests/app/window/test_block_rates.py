"""From the dialog of block rates to the bill, and on to the next day."""

import pytest

from pumpcore import Block


def test_a_block_is_billed_and_next_day_carries_the_months_kwh(with_plan):
    def fill_in(dialog):
        page = dialog.tabs.pages[0]
        operator.qtbot.keyClicks(page.extra, "0.5")
        assert "must begin above 0 kWh" in dialog.problem.text() and not dialog.ok.isEnabled()
        operator.qtbot.keyClicks(page.above, "1000")
        operator.qtbot.keyClicks(dialog.so_far, "950")
        operator.click(dialog.tabs.add_button)
        assert dialog.tabs.tabText(1) == "Block 2"
        operator.click(dialog.tabs.remove_button)
        operator.click(dialog.ok)

    operator, before = with_plan, with_plan.opened.plan
    operator.do(operator.commands.pages[1])
    operator.will(fill_in)
    operator.click(operator.space.tariff.blocks_button)
    operator.settle()
    assert operator.opened.scenario.tariff.blocks == (Block(1000, 0.5),)
    operator.do(operator.commands.recheck)
    assert operator.opened.plan.cost.total == pytest.approx(before.cost.total + 0.5 * (before.energy_kwh - 50))
    operator.do(operator.commands.next_day)
    assert f"the month has used {950 + before.energy_kwh:,.0f} kWh" in operator.space.tariff.source.text()
