"""The parts of a descent: grid times, the cliffs at level controls, whole runs, and where it begins."""

from contextlib import suppress
from itertools import product

import numpy as np
import pytest

import pumpcore as pc
from pumpcore.search.planner import pipeline
from pumpcore.search.planner.descent.derivatives import linearise
from pumpcore.search.planner.descent.limit_rows import Clearance
from pumpcore.search.planner.descent.moves import moves_of
from pumpcore.search.planner.descent.trigger_rows import trigger_rows
from pumpcore.search.planner.descent.trust_region import improved, movable
from pumpcore.search.planner.descent.whole_slots import Choice, PricedRows, on_whole_slots
from pumpcore.search.planner.engines.highs import Program
from pumpcore.search.planner.parameters import Parameters
from pumpcore.search.planner.problem.level_events import level_events
from pumpcore.search.planner.problem.merit import judge
from pumpcore.search.planner.problem.mode import Detail, Mode
from pumpcore.search.runtime.context import Finished, Search
from tests.networks import timetable, tiny_network
from tests.planning import budget_of, problem_of

HOUR = 3600
PHYSICAL = pc.Scenario(limits=pc.Limits("physical"))


@pytest.mark.parametrize("seed", range(8))
def test_the_grid_times_for_a_tank_with_little_room_are_the_best_of_all(seed):
    rng, count, price = np.random.default_rng(seed), 6, 20.0
    rows = np.tril(np.ones((count, count))) * rng.uniform(0.5, 1.5, count) * (-1) ** np.arange(count)
    rows, room, cost = np.vstack([rows, -rows]), rng.uniform(0, 0.6, 2 * count), rng.normal(size=count)
    options = np.arange(-1, 3) - rng.uniform(size=(count, 1))
    program = Program()
    moves, short = program.columns(cost, options[:, 0], options[:, -1]), program.columns(np.full(len(rows), price))
    places = program.rows(np.append(moves, short), np.hstack([rows, np.eye(len(rows))]), -room)
    choices = [Choice(k, own, cost[k] * own) for k, own in enumerate(options)]
    limits = PricedRows(rows, room, np.full(len(rows), price), places)

    def merit(values):
        return values @ cost + price * np.maximum(-room - values @ rows.T, 0).sum(axis=-1)

    found = on_whole_slots(program, program.solve(), choices, [choices], limits, np.ptp(options, axis=1), Parameters())
    assert merit(found[:count]) == pytest.approx(merit(np.array(list(product(*options)))).min())


def test_a_step_knows_how_near_a_tank_is_to_making_a_control_act():
    supply, stop = {"reservoirs_plus": "R2 70", "pipes_plus": "L3 R2 J2 3000 100 120 0 Open"}, 3.5
    with problem_of(tiny_network(**supply, controls=None), PHYSICAL) as free:
        days = (judge(free, timetable(P1=[(0.1, own)]), Mode()).traces[0] for own in (stop, stop + 0.05))
        peak, later = (day.levels.max() for day in days)
    network = tiny_network(**supply, controls=f"LINK L3 CLOSED IF NODE T1 ABOVE {peak + 0.1}")
    with problem_of(network, PHYSICAL) as problem:
        trial = judge(problem, timetable(P1=[(0.1, stop)]), Mode())
        days = linearise(problem, trial, moves_of(problem, trial.schedule, trial.mode))
        (soft,) = trigger_rows(problem, trial, days, Clearance.of(problem, trial))
    assert soft.room[0] == pytest.approx(0.1, abs=0.005)
    assert soft.rows[0, 1] == pytest.approx((peak - later) / 0.05, rel=0.05)


def test_the_moment_at_which_a_tank_makes_a_control_act_is_found():
    supply = {"reservoirs_plus": "R2 70", "pipes_plus": "L3 R2 J2 3000 100 120 0 Open"}
    with problem_of(tiny_network(**supply, controls="LINK L3 CLOSED IF NODE T1 ABOVE 3.5"), PHYSICAL) as problem:
        (day,) = judge(problem, timetable(P1=[(0.1, 3.5)]), Mode()).traces
        ((step, tank),) = level_events(problem, day, filling=(), switched=()).items()
    assert day.levels[step, tank] == pytest.approx(3.5, abs=1e-3) and day.levels[step - 1, tank] < 3.49


def test_a_descent_under_long_minimums_opens_a_whole_run():
    limits = pc.Limits(all_pumps=pc.PumpLimits(min_run=2 * HOUR, min_rest=2 * HOUR))
    with problem_of(tiny_network(), pc.Scenario(limits=limits)) as problem:
        idle = movable(problem, timetable(P1=[]), Mode(detail=Detail.WHOLE_RUNS))
        trial = improved(problem, idle, HOUR, budget_of(problem, steps=3))
    lengths = [run.stop - run.start for run in trial.schedule.runs["P1"]]
    assert lengths and min(lengths) > 2 * HOUR - 60 and trial.penalty < idle.penalty


def plans_within(network, scenario, budget, **more):
    found = []
    with Search(network, scenario, budget=budget, **more) as search, suppress(Finished):
        search.announce = found.append
        pipeline.plan(search)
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
