"""The parts of a descent: grid times, the cliffs at level controls, whole runs, and where it begins."""

from contextlib import closing, contextmanager, suppress
from itertools import product

import numpy as np
import pytest

import pumpcore as pc
from pumpcore.search import auto
from pumpcore.search.planner.descent.derivatives import linearise
from pumpcore.search.planner.descent.moves import moves_of
from pumpcore.search.planner.descent.trigger_rows import TriggerRows
from pumpcore.search.planner.descent.trust_region import Descent
from pumpcore.search.planner.descent.whole_slots import Choice, PricedRows, on_whole_slots
from pumpcore.search.planner.highs import Program
from pumpcore.search.planner.merit import judge
from pumpcore.search.planner.mode import Mode
from pumpcore.search.planner.slopes import Slopes
from pumpcore.search.planner.tools import Tools
from pumpcore.search.runtime.context import Finished, Search
from pumpcore.search.timetables.stagger import staggered
from tests.networks import timetable, tiny_network, two_lifts

HOUR = 3600
PHYSICAL = pc.Scenario(limits=pc.Limits("physical"))


@contextmanager
def descent_of(network, scenario):
    with Search(network, scenario) as search, closing(Tools(search)) as tools:
        yield Descent(tools, Slopes(tools), lambda: False)


@pytest.mark.parametrize("seed", range(8))
def test_the_grid_times_for_a_tank_with_little_room_are_the_best_of_all(seed):
    rng, count, price = np.random.default_rng(seed), 6, 20.0
    rows = np.tril(np.ones((count, count))) * rng.uniform(0.5, 1.5, count) * (-1) ** np.arange(count)
    rows, room, cost = np.vstack([rows, -rows]), rng.uniform(0, 0.6, 2 * count), rng.normal(size=count)
    options = np.arange(-1, 3) - rng.uniform(size=(count, 1))
    program = Program()
    moves, short = program.columns(cost, options[:, 0], options[:, -1]), program.columns(np.full(len(rows), price))
    places = program.rows(np.append(moves, short), np.hstack([rows, np.eye(len(rows))]), -room)
    choices = [Choice(k, own, cost[k] * own, 0.0) for k, own in enumerate(options)]
    limits = PricedRows(rows, room, np.full(len(rows), price), places)

    def merit(values):
        return values @ cost + price * np.maximum(-room - values @ rows.T, 0).sum(axis=-1)

    found = on_whole_slots(program, program.solve(), choices, [choices], limits, np.ptp(options, axis=1))
    assert merit(found[:count]) == pytest.approx(merit(np.array(list(product(*options)))).min())


def rooms_to_the_control(network, stop):
    with descent_of(network, PHYSICAL) as descent:
        tools, slopes = descent.tools, Slopes(descent.tools)
        trial = judge(tools, timetable(P1=[(0.1, stop)]), Mode())
        moves = moves_of(trial.schedule, tools.rules, trial.mode)
        days = linearise(tools, slopes, trial, moves)
        (soft,) = TriggerRows(tools, slopes, trial, moves, days, descent.clearance(trial)).all(HOUR)
    return soft.room[0], soft.rows[0, 1]


@pytest.mark.parametrize("side", [-1, 1], ids=["just missed", "just reached"])
def test_a_step_knows_how_near_a_tank_is_to_making_a_control_act_or_not(side):
    supply, stop = {"reservoirs_plus": "R2 70", "pipes_plus": "L3 R2 J2 3000 100 120 0 Open"}, 3.5
    with descent_of(tiny_network(**supply, controls=None), PHYSICAL) as free:
        days = (judge(free.tools, timetable(P1=[(0.1, own)]), Mode()).traces[0] for own in (stop, stop + 0.05))
        peak, later = (day.levels.max() for day in days)
    network = tiny_network(**supply, controls=f"LINK L3 CLOSED IF NODE T1 ABOVE {peak - 0.1 * side}")
    room, slope = rooms_to_the_control(network, stop)
    assert room == pytest.approx(0.1, abs=0.005)
    assert slope == pytest.approx(side * (later - peak) / 0.05, rel=0.05)


def test_a_descent_under_long_minimums_opens_a_whole_run():
    limits = pc.Limits(all_pumps=pc.PumpLimits(min_run=2 * HOUR, min_rest=2 * HOUR))
    with descent_of(tiny_network(), pc.Scenario(limits=limits)) as descent:
        idle = descent.start(timetable(P1=[]), Mode(spaced=True))
        trial = descent.improve(idle, HOUR, 3, np.inf)
    lengths = [run.stop - run.start for run in trial.schedule.runs["P1"]]
    assert lengths and min(lengths) > 2 * HOUR - 60 and trial.penalty < idle.penalty


def test_parallel_pumps_that_rest_together_are_made_to_take_turns():
    scenario, together = pc.Scenario(pc.Tariff((pc.Band(0, 0.1),))), [(0, 4), (8, 20)]
    with descent_of(two_lifts(), scenario) as descent:
        found = list(staggered(timetable(P1=together, P2=together), descent.tools.rules))
        assert not list(staggered(found[0], descent.tools.rules))
    through, later = [(0, 20)], [(0, 4), (12, 20)]
    assert found == [timetable(P1=through, P2=later), timetable(P1=later, P2=through)]


def plans_within(network, scenario, budget, **more):
    found = []
    with Search(network, scenario, budget=budget, **more) as search, suppress(Finished):
        search.announce = found.append
        auto.run(search)
    return search.baseline, [plan for plan in found if plan.sound and not plan.keeps_controls]


def test_own_controls_that_let_a_tank_run_dry_are_mended_in_a_few_days():
    network = tiny_network(tanks="T1 50 3 0.5 12 20 0", controls="LINK P1 CLOSED AT TIME 1")
    own, plans = plans_within(network, pc.Scenario(), 5)
    assert "tank_dry" in {violation.kind for violation in own.violations}
    assert plans and plans[0].holds


def test_after_a_lower_level_the_runs_of_the_plan_before_get_other_times_at_once():
    network = tiny_network()
    before = plans_within(network, pc.Scenario(), 80)[1][-1]
    lower = pc.Scenario(levels={"T1": 2.6})
    assert pc.evaluate(network, lower, before.schedule).missed_targets
    first = plans_within(network, lower, 20, start=before.schedule, worker=1, workers=2)[1][0]
    assert not first.missed_targets and first.pumps["P1"].starts == before.pumps["P1"].starts


def test_a_reserve_that_is_out_of_reach_does_not_hold_up_the_first_plan(shared):
    network = pc.load(shared / "networks" / "field" / "RedeSerea.inp")
    plans = plans_within(network, pc.Scenario(), 60)[1]
    assert plans and plans[0].missed_targets
