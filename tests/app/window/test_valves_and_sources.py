"""From a valve that is picked, and a source's limit that is typed, to the timetable."""

import pytest

from tests.networks import BULK_SUPPLY, tiny


@pytest.fixture
def at_town(operator, tmp_path):
    path = tmp_path / "town.inp"
    path.write_text(tiny(**BULK_SUPPLY | {"pipes_plus": "L3 R2 J3 100 300 120 0 CV"}))
    operator.open(path)
    return operator


def add(operator, picker, name):
    operator.turn_to(operator.limits.valves)
    picker.setText(name)
    operator.click(picker.add_button)
    operator.settle()


def test_a_valve_is_planned_set_within_a_range_and_given_back(at_town):
    limits = at_town.limits
    add(at_town, limits.valve, "L3")
    assert "L3 has a check valve" in limits.valves.problem.text()
    add(at_town, limits.valve, "V1")
    assert at_town.row(limits.valves, 1) == ["V1", "Planned ▾", "open or shut", "6"]
    at_town.type(limits.valves, 1, 2, "0-40")
    assert at_town.opened.scenario.valves["V1"].flows == pytest.approx((0, 0.040), rel=1e-4)

    at_town.settle()
    at_town.adopt_own_timetable()
    chart = at_town.space.results.timetable
    chart.choose(chart.names.index("V1"))
    assert chart.selection == ("link", "V1") and "40" in chart.bar_text(chart.current, chart.bars_of(chart.current)[0])
    assert "Open valve" in [row.cells[0] for row in at_town.space.guards.grid.rows if row.title == "V1"]

    at_town.type(limits.valves, 1, 2, "40-10")
    assert "lowest flow is above the highest" in limits.valves.problem.text()
    at_town.choose(limits.valves, 1, 1, "Own controls")
    at_town.settle()
    assert not at_town.opened.scenario.valves and not at_town.opened.problems()


def test_a_source_s_limits_and_a_turnover_are_typed_in_the_model_s_units(at_town):
    limits = at_town.limits
    add(at_town, limits.source, "R2")
    at_town.type(limits.sources, 1, 2, "1500")
    at_town.type(limits.works, 1, 2, "25")
    at_town.type(limits.turnover, 1, 1, "20%")
    typed = at_town.opened.scenario.limits
    assert (typed.sources["R2"].max_volume, typed.sources["R2"].max_ramp) == pytest.approx((1500, 0.025), rel=1e-4)
    assert typed.tanks["T1"].turnover == pytest.approx(1.1)
