"""A flawed model: its faults are listed once, and one button accepts them."""

import pytest

from pumpcore import load_project
from tests.networks import HILLTOP, tiny


@pytest.fixture
def at_hilltop(operator, tmp_path):
    (path := tmp_path / "hilltop.inp").write_text(tiny(**HILLTOP))
    operator.open(path)
    return operator


def listed(summary):
    return [text for k in range(summary.problems.count()) if "High" in (text := summary.problems.item(k).text())]


def test_one_button_accepts_the_faults_of_the_plan_in_hand_and_the_project_keeps_that(at_hilltop, tmp_path):
    at_hilltop.adopt_own_timetable()
    summary, before = at_hilltop.space.summary, at_hilltop.opened.plan
    assert summary.status.text() == "✗ The model has faults"
    assert [line[:26] for line in listed(summary)] == ["Model fault: Junction High"]

    at_hilltop.click(summary.accept)
    at_hilltop.settle()
    assert (at_hilltop.opened.plan.holds, at_hilltop.opened.plan.inp) == (True, before.inp)
    assert not (at_hilltop.opened.out_of_date or summary.accept.isVisible())
    assert [line[:20] for line in listed(summary)] == ["Accepted model fault"]

    at_hilltop.do(at_hilltop.commands.save, tmp_path / "a.pumpplan")
    at_hilltop.settle()
    assert [each.asset for each in load_project(tmp_path / "a.pumpplan").scenario.limits.accepted_faults] == ["High"]
    at_hilltop.do(at_hilltop.commands.undo)
    assert not at_hilltop.opened.plan.holds


def test_they_can_be_accepted_before_there_is_a_plan_and_reset_takes_that_back(at_hilltop):
    summary = at_hilltop.space.summary
    at_hilltop.click(summary.accept)
    at_hilltop.settle()
    assert summary.status.text() == "✓ Within limits, but for model faults"
    at_hilltop.limits.reset()
    at_hilltop.settle()
    assert summary.accept.isVisible()
