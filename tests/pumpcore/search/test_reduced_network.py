"""Searching on a reduced network, and on the time grid itself."""

import numpy as np
import pytest

import pumpcore as pc
from pumpcore.arrays import resampled
from pumpcore.epanet.reader import read_network
from pumpcore.epanet.readings import PRESSURE
from pumpcore.exporting.prepare import prepare
from pumpcore.scenario import HourlyDemand
from pumpcore.search.planner.grid.walk import walk_the_grid
from pumpcore.search.planner.problem.merit import judge
from pumpcore.search.planner.problem.mode import Detail, Mode
from tests.networks import timetable, tiny_network
from tests.planning import budget_of, problem_of

HOUR = 3600
SIDE = 13
THREE_BANDS = pc.Tariff(
    tuple(pc.Band(h * HOUR, price) for h, price in ((0, 0.0672), (7, 0.1094), (10, 0.2768), (17, 0.1094), (21, 0.0672)))
)


def grid_town(law="H-W", roughness=120, **sections):
    """The small town with a square of streets between its pump and its tank, and a hill in one corner."""
    cells = [(x, y) for x in range(SIDE) for y in range(SIDE)]
    junctions = [f"N{x}_{y} {30 if (x, y) == (0, SIDE - 1) else 12} 0.12 {'use' * (x % 2)}" for x, y in cells]
    streets = [(x, y, x + dx, y + dy) for x, y in cells for dx, dy in ((1, 0), (0, 1)) if max(x + dx, y + dy) < SIDE]
    pipes = [
        f"S{k} N{a}_{b} N{c}_{d} 120 {150 + 50 * (k % 3)} {roughness} 0.5" for k, (a, b, c, d) in enumerate(streets)
    ]
    mains = [f"L1 J1 N0_0 100 300 {roughness} 0 CV", f"L2 N{SIDE - 1}_{SIDE - 1} T1 100 300 {roughness}"]
    town = {
        "junctions": "\n".join(["J1 10 0", *junctions]),
        "pipes": "\n".join([*mains, *pipes]),
        "options_plus": f"Headloss {law}",
        "coordinates": None,
    }
    return tiny_network(**town | sections)


@pytest.mark.parametrize(("law", "roughness"), [("H-W", 120), ("D-W", 0.1), ("C-M", 0.011)])
def test_the_stand_in_follows_the_full_network_on_another_timetable(law, roughness):
    schedule, nearby = timetable(P1=[(0, 5), (11, 14), (21, 24)]), timetable(P1=[(0, 5.25), (11, 14), (21.5, 24)])
    with problem_of(grid_town(law, roughness), pc.Scenario()) as problem:
        engines, none = problem.engines, frozenset()
        assert engines.approximate
        engines.day(schedule, none, 0, exact=True)
        reduced, full = engines.day(nearby, none, 0), engines.day(nearby, none, 0, exact=True)
    assert resampled(full.times, reduced.times, reduced.levels) == pytest.approx(full.levels, abs=0.01)
    assert reduced.spans @ reduced.power == pytest.approx(full.spans @ full.power, rel=0.002)
    hill = np.array([problem.search.network.node_index[f"N0_{SIDE - 1}"]])
    assert reduced.read(PRESSURE, hill).min() == pytest.approx(full.read(PRESSURE, hill).min(), abs=0.05)


@pytest.mark.parametrize("exported", [False, True])
def test_the_stand_in_has_a_zones_hourly_demand_and_only_once(exported):
    scenario = pc.Scenario(demand=HourlyDemand({"T1": (1.3,) * 12 + (0.8,) * 12}))
    schedule = timetable(P1=[(0, 5), (11, 14), (21, 24)])
    network = read_network(prepare(grid_town(), scenario, pc.Schedule({})).data, "export") if exported else grid_town()
    with problem_of(network, scenario) as problem:
        assert problem.engines.approximate
        reduced, full = (problem.engines.day(schedule, frozenset(), 0, exact) for exact in (False, True))
    assert resampled(full.times, reduced.times, reduced.levels) == pytest.approx(full.levels, abs=0.05)


@pytest.mark.parametrize("planned", [False, True])
def test_a_throttle_valve_is_folded_like_a_pipe_unless_it_is_planned(planned):
    network = grid_town(valves="V1 N0_0 N12_12 100 TCV 40")
    scenario = pc.Scenario(valves={"V1": pc.ValveSetup()} if planned else {})
    schedule = timetable(P1=[(0, 5), (11, 14), (21, 24)], **{"V1": [(0, 12)]} if planned else {})
    with problem_of(network, scenario) as problem:
        assert ("V1" in problem.engines._stand_in._reduction.network.link_index) == planned
        reduced, full = (problem.engines.day(schedule, frozenset(), 0, exact) for exact in (False, True))
    assert resampled(full.times, reduced.times, reduced.levels) == pytest.approx(full.levels, abs=0.05)


def test_a_demand_that_depends_on_pressure_stays_where_it_is_short_of_it():
    network = grid_town(options_plus="Demand Model PDA\nRequired Pressure 30")
    with problem_of(network, pc.Scenario()) as problem:
        left = problem.engines._stand_in._reduction.network.node_index
        schedule = timetable(P1=[(0, 5), (11, 14), (21, 24)])
        reduced, full = (problem.engines.day(schedule, frozenset(), 0, exact) for exact in (False, True))
    assert {"N0_12", "N1_12", "N0_11"} <= left.keys() and len(left) < len(network.nodes) / 2
    assert resampled(full.times, reduced.times, reduced.levels) == pytest.approx(full.levels, abs=0.05)


def test_a_plan_from_the_reduced_network_keeps_a_limit_in_the_full_one():
    network, limits = grid_town(), pc.Limits(nodes={"N6_6": pc.NodeLimits(min_pressure=40)})
    plan = pc.optimize(network, pc.Scenario(limits=limits), stop=pc.EvaluationLimit(90), workers=1)
    assert plan.holds and not plan.missed_targets and plan.cost.total < 0.8 * plan.baseline.cost.total
    assert plan.day.node_lowest[plan.bounds.nodes.searchsorted(network.node_index["N6_6"])] == pytest.approx(
        40, abs=0.3
    )


def test_the_search_on_the_grid_moves_hours_from_the_peak_to_the_night():
    scenario = pc.Scenario(limits=pc.Limits("physical", check_step=0), step=HOUR)
    with problem_of(tiny_network(), scenario) as problem:
        first = judge(problem, timetable(P1=[(3, 7), (15, 21)]), Mode(detail=Detail.ON_GRID))
        found = walk_the_grid(problem, first, budget_of(problem))
    assert not first.penalty and not found.penalty
    assert found.cost < 0.7 * first.cost and not found.schedule.speeds_at("P1", np.arange(16, 20) * HOUR).any()


def no_tank(**sections):
    """A pump that helps a gravity source, which is enough but for the two daily peaks."""
    town = {
        "junctions": "J1 0 0\nJ2 10 30 use",
        "reservoirs": "R1 0\nR2 40",
        "tanks": None,
        "pipes": "L1 J1 J2 300 250 120\nL2 R2 J2 2000 200 120",
        "curves": "C1 40 45",
        "patterns": "use 0.5 0.5 1.5 1.0 0.9 1.0 1.5 0.7\nprice 1",
        "times": "Duration 24:00\nHydraulic Timestep 1:00\nPattern Timestep 3:00",
        "controls": None,
        "coordinates": None,
    }
    return tiny_network(**town | sections)


@pytest.mark.parametrize(("demand", "hours"), [(30, [(6, 9), (18, 21)]), (10, [])])
def test_rounding_does_not_lose_a_timetable_that_held(demand, hours):
    network = no_tank(junctions=f"J1 0 0\nJ2 10 {demand} use")
    plan = pc.optimize(network, pc.Scenario(THREE_BANDS), stop=pc.EvaluationLimit(200), workers=1)
    assert plan.holds and plan.schedule == timetable(P1=hours)
