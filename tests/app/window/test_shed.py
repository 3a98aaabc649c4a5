"""A demand response, from its dialog to the plan, and out again."""

from pumpcore import Shed, Window
from pumpcore.clock import HOUR


def test_the_chosen_plan_keeps_the_shed_until_it_is_removed(at_village):
    def study(dialog):
        dialog.start.set_seconds(1 * HOUR)
        dialog.stop.set_seconds(11 * HOUR)
        assert not dialog.use_button.isEnabled()
        operator.click(dialog.run_button)
        operator.wait(lambda: not dialog.running)
        assert dialog.table.sheet.rows[1].cells[:3:2] == ("As asked: to 0 kW", "0.0 kW")
        operator.click(dialog.use_button)

    operator = at_village
    operator.do(operator.commands.shed, study)
    assert operator.opened.scenario.limits.shed == Shed(Window(1 * HOUR, 11 * HOUR), 0)
    runs = operator.opened.current_plan.schedule.runs["P"]
    assert runs and all(run.stop <= 1 * HOUR or run.start >= 11 * HOUR for run in runs)
    operator.limits.reset()  # a promise to the grid is not among the limits that have defaults
    assert "draw at most 0 kW, 01:00–11:00" in operator.limits.for_today.text()
    operator.do(operator.commands.shed, "Remove the shed")
    assert operator.opened.scenario.limits.shed is None
