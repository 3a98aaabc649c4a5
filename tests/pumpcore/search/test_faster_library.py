"""Trials in stretched tanks, and in EPANET 2.3, must be the days that the plan's own EPANET gives."""

import sys
from contextlib import closing

import numpy as np
import pytest

import pumpcore as pc
from pumpcore.epanet import codes
from pumpcore.epanet.library import library, library_for_trials
from pumpcore.epanet.project import Engine
from pumpcore.evaluation.simulator import Simulator
from pumpcore.search.planner.engines.faster_library import faster_library
from pumpcore.search.planner.engines.instants import Instants
from pumpcore.search.planner.parameters import Parameters
from pumpcore.search.runtime.context import Search
from tests.networks import BULK_SUPPLY, timetable, tiny_network
from tests.stock import needs_2_3

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere wntr's own EPANET is used for trials")
FLAT_OUT = timetable(P1=[(0, 24)])


def random_tanks(count):
    rng = np.random.default_rng(1)
    for elevation, top, diameter in rng.uniform((40, 4.7, 8), (50, 6, 15), (count, 3)).round(2):
        yield f"T1 {elevation} 3.1 0.5 {top} {diameter} 0"


@pytest.mark.parametrize("tank", list(random_tanks(12)))
def test_a_control_acts_at_once_on_a_stretched_tank_that_starts_at_its_level(tank):
    network = tiny_network(**BULK_SUPPLY, tanks=tank, status="V1 CLOSED")
    with closing(Simulator(network, pc.Scenario())) as simulator:
        real = simulator.run(timetable(P1=[]))
        simulator.stretch([0])
        stretched = simulator.run(timetable(P1=[]))
    assert real.inflow[0, 0] > 0
    assert stretched.inflow[0] == pytest.approx(real.inflow[0], rel=1e-4)


@needs_2_3
@pytest.mark.parametrize("tank", list(random_tanks(20)))
def test_a_stretched_tank_that_may_fill_shuts_its_inlet_in_2_3_too(tank):
    network, newer, volumes = tiny_network(tanks=tank), library(("any",)), []
    for loaded in (None, newer):
        with closing(Simulator(network, pc.Scenario(), library=loaded)) as simulator:
            simulator.stretch(())
            day = simulator.run(FLAT_OUT, 300)
        assert day.levels.max() == pytest.approx(network.tanks[0].max_level)
        volumes.append(day.spans @ day.flow[:, 0])
    assert volumes[1] == pytest.approx(volumes[0], rel=0.01)
    instants = Instants(network, pc.Scenario(), lambda: None, newer)
    with closing(instants.simulator):
        instants.stretch(())
        top = network.tanks[0].max_level
        full, nearly = instants.solve([(0, [level], [1.0], ()) for level in (top - 1e-5, top - 0.01)]).inflow[:, 0]
    assert full == pytest.approx(0, abs=1e-6) and nearly > 0.01


@needs_2_3
def test_values_that_are_read_all_at_once_are_those_read_one_by_one():
    wanted = [("link", codes.FLOW, 2), ("node", codes.HEAD, 3), ("link", codes.FLOW, 0), ("link", codes.ENERGY, 2)]
    with Engine.open(tiny_network().data, library(("any",))) as engine:
        engine.call("openH")
        engine.call("initH", codes.FRESH_FLOWS)
        engine.solve()
        singly = [engine.get(f"{kind}value", position + 1, code) for kind, code, position in wanted]
        assert engine.gather(wanted)().tolist() == singly and all(singly)


@needs_2_3
@on_linux
@pytest.mark.parametrize(
    ("sections", "faster"),
    [
        ({}, True),
        ({"pumps": "P1 R1 J1 46 50"}, False),
        ({"options_plus": "Specific Gravity 1.2"}, False),
        ({"tanks": "T1 50 3 0.5 6 20 0 shape", "curves_plus": "shape 0 0\nshape 3 700\nshape 6 1900"}, False),
    ],
    ids=["plain", "a pump line of EPANET 1", "heavy water", "a volume curve"],
)
def test_only_a_model_that_both_libraries_take_alike_gets_the_faster(sections, faster):
    network = tiny_network(**sections)
    with Search(network, pc.Scenario()) as search:
        assert faster_library(search, Parameters().most_error) is (
            library_for_trials(tiny_network().data) if faster else None
        )
    plan = pc.optimize(network, stop=pc.EvaluationLimit(60), workers=1)
    assert plan.holds and plan.cost.total < 0.9 * plan.baseline.cost.total
