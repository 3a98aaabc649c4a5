import pytest

from pumpcore import (
    Band,
    Limits,
    Meter,
    NodeLimits,
    PumpLimits,
    PumpSetup,
    Scenario,
    ScenarioError,
    StationLimits,
    TankLimits,
    Tariff,
    Window,
    evaluate,
)
from pumpcore.scenario.fit import conflicts
from tests.networks import timetable, tiny_network


@pytest.fixture(scope="module")
def town():
    return tiny_network()


@pytest.mark.parametrize(
    ("build", "field", "words"),
    [
        (lambda: Band(0, float("nan")), "price", "must be a number"),
        (lambda: Band(30, 1), "start", "whole minute"),
        (lambda: Tariff((Band(0, 1), Band(0, 2))), "bands", "Two bands start at 00:00"),
        (lambda: TankLimits(floor=3, ceiling=2), "floor", "above the ceiling"),
        (lambda: Limits(all_tanks=TankLimits(floor=2)), "all_tanks", "share of their range"),
        (lambda: Limits("loose"), "preset", "'operating' or 'physical'"),
        (lambda: PumpLimits(max_starts=1.5), "max_starts", "whole number"),
        (lambda: NodeLimits(min_pressure=-1), "min_pressure", "at least 0"),
        (lambda: PumpSetup(speeds=(1, 0.5)), "speeds", "above the highest"),
        (lambda: PumpSetup(unavailable=(Window(80000, 600),), must_run=(Window(0, 60),)), "must_run", "out of service"),
        (lambda: Scenario(step=90), "step", "whole minutes"),
        (lambda: Scenario(meters=(Meter("a", ("P1",), Tariff()),) * 2), "meters", "more than one meter"),
    ],
)
def test_an_impossible_value_is_refused_when_it_is_built(build, field, words):
    with pytest.raises(ScenarioError, match=words) as raised:
        build()
    assert raised.value.field[0] == field


@pytest.mark.parametrize(
    ("scenario", "field", "message"),
    [
        (Scenario(levels={"T2": 1}), ("levels", "T2"), "The model has no tank 'T2'. It has T1."),
        (Scenario(levels={"T1": 7}), ("levels", "T1"), "7.00 m is outside its range, 0.50 m to 6.00 m."),
        (Scenario(pumps={"L1": PumpSetup()}), ("pumps", "L1"), "no pump 'L1'"),
        (Scenario(limits=Limits(nodes={"T1": NodeLimits(1)})), ("limits", "nodes", "T1"), "no junction 'T1'"),
        (Scenario(limits=Limits(stations=(StationLimits("S", ("X",)),))), ("limits", "stations", "S", "X"), "no pump"),
        (Scenario(limits=Limits(tanks={"T1": TankLimits(7)})), ("limits", "tanks", "T1", "floor"), "above its top"),
        (
            Scenario(limits=Limits(all_tanks=TankLimits(ceiling=0.5), tanks={"T1": TankLimits(floor=4)})),
            ("limits", "tanks", "T1", "floor"),
            "Tank T1: The floor is above the ceiling.",
        ),
        (Scenario(limits=Limits(min_end_volume=2000)), ("limits", "min_end_volume"), "the tanks hold, 1,885 m³"),
    ],
)
def test_a_scenario_that_does_not_fit_the_model_names_the_field(town, scenario, field, message):
    (conflict,) = conflicts(town, scenario)
    assert conflict.field == field
    with pytest.raises(ScenarioError, match=message):
        evaluate(town, scenario)


def test_a_timetable_for_an_unknown_pump_is_refused(town):
    with pytest.raises(ScenarioError, match="no pump 'P9'"):
        evaluate(town, schedule=timetable(P9=[(0, 1)]))
