"""The planner as operators run it: several workers against a clock, and many pumps. The clock is the test's own."""

import logging
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace

import pytest

import pumpcore
from pumpcore import Band, Limits, PumpLimits, Scenario, Tariff
from pumpcore.clock import HOUR
from pumpcore.search.planner import pipeline
from pumpcore.search.planner.strategy import parameters_for, strategy_for
from pumpcore.search.runtime.context import Finished, Search
from pumpcore.search.shortlist import Shortlist
from pumpcore.search.timetables.workload import Workload
from tests.networks import LIFT_KW, lift_network, tiny_network
from tests.planning import SEEDS, problem_of, searched


class Team:
    """Workers that take turns, a simulated day each, and hear of each other's plans as from the supervisor.

    A day takes each worker its own number of seconds, and the one whose clock is behind goes next. So the run is the
    same on every computer.
    """

    def __init__(self, network, scenario, seconds, day_seconds, seed):
        self.shortlist, self._turn = Shortlist(Workload(scenario)), threading.Condition()
        self._times = dict.fromkeys(range(len(day_seconds)), 0.0)
        self.announced = [[] for _ in day_seconds]
        self.workers = [self._worker(network, scenario, seconds, k, day_seconds, seed) for k in self._times]
        with ThreadPoolExecutor(len(self.workers)) as threads:
            list(threads.map(self._run, self.workers))

    def _worker(self, network, scenario, seconds, k, day_seconds, seed):
        team = self

        class Worker(Search):
            def count(self):
                super().count()
                team._times[k] += day_seconds[k]
                team._wait_for_turn(k)

            def announce(self, plan):
                team.announced[k] += [] if plan.keeps_controls else [plan.schedule]
                if not plan.keeps_controls and team.shortlist.take(plan, k) and plan.sound:
                    for other in (other for other in team.workers if other is not self):
                        other.rivals = team.shortlist.cheapest.schedule, team.shortlist.chosen.schedule

        place = {"worker": k, "workers": len(day_seconds), "clock": lambda: self._times[k]}
        return Worker(network, scenario, seed=seed, seconds=seconds, **place)

    def _wait_for_turn(self, k):
        self._turn.notify_all()
        self._turn.wait_for(lambda: min(self._times, key=self._times.get) == k)

    def _run(self, search):
        with self._turn, search:
            try:
                self._wait_for_turn(search.worker)
                with suppress(Finished):
                    pipeline.plan(search)
            finally:
                self._times[search.worker] = float("inf")
                self._turn.notify_all()


@pytest.mark.parametrize("seed", SEEDS)
def test_two_workers_against_a_clock_take_up_each_others_plans(demo, seed):
    team = Team(demo, Scenario(), seconds=12, day_seconds=(1 / 16, 1 / 8), seed=seed)
    assert [worker.evaluations for worker in team.workers] == [192, 96]
    assert team.shortlist.chosen.holds and team.shortlist.chosen.saving.share > 0.25
    assert any(schedule in team.announced[1] for schedule in team.announced[0])


def test_a_search_against_the_same_clock_gives_the_same_plan():
    first, second = (Team(tiny_network(), Scenario(), 6, (0.1, 0.1), seed=4) for _ in range(2))
    assert first.shortlist.chosen.inp == second.shortlist.chosen.inp


@pytest.mark.parametrize("days", [70, 75, 80])
def test_a_search_that_ends_soon_has_made_a_plan_of_what_it_found(demo, days):
    best = searched(demo, Scenario(), days, seed=days).best
    assert best.holds and best.cost.total < 0.9 * best.baseline.cost.total


def many_villages(count):
    """Each has a pump that lifts 50 L/s into a very wide tank, and draws 12.5 L/s. So each needs six hours a day."""
    names = range(count)
    return lift_network(
        junctions="\n".join(f"J{k} 10 12.5" for k in names),
        reservoirs="R1 10",
        tanks="\n".join(f"T{k} 55.5 0.5 0 1 150 0" for k in names),
        pipes="\n".join(f"L{k} J{k} T{k} 1 2000 140" for k in names),
        pumps="\n".join(f"P{k} R1 J{k} HEAD C1" for k in names),
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_two_workers_move_all_of_many_pumps_into_the_cheap_hours(seed):
    scenario = Scenario(Tariff((Band(0, 0.3), Band(9 * HOUR, 0.1), Band(17 * HOUR, 0.3))))
    team = Team(many_villages(22), scenario, seconds=6, day_seconds=(0.1, 0.1), seed=seed)
    plan = team.shortlist.chosen
    assert plan.holds and plan.cost.total == pytest.approx(22 * 6 * LIFT_KW * 0.1, rel=0.02)
    assert "quick descent" in team.workers[0].stages.totals


def test_each_worker_has_a_role_of_its_own():
    scenario = Scenario(step=HOUR, limits=Limits("physical", all_pumps=PumpLimits(max_starts=1)))
    strategies = []
    for worker in range(2):
        with problem_of(tiny_network(), scenario, worker=worker, workers=2) as problem:
            strategies.append(strategy_for(problem))
    assert [[stage.name for stage in own.first_plans] for own in strategies] == [["rescue"], ["rescue", "own controls"]]
    assert [(own.estimates, own.beam_width) for own in strategies] == [(True, 60), (False, 90)]


def test_the_stages_account_for_every_simulated_day_and_for_the_gain(demo):
    search = searched(demo, Scenario(), 80)
    stages = search.stages.totals
    assert sum(own.days for own in stages.values()) == 80
    assert 0 < stages["descend"].seconds < sum(own.seconds for own in stages.values()) <= search.elapsed
    assert stages["descend"].cost_gain + stages["descend"].penalty_gain > 0 and stages["replay"].runs >= 2


def test_a_stage_can_be_left_out():
    with Search(tiny_network(), Scenario(), budget=80) as search, suppress(Finished):
        pipeline.plan(search, replace(parameters_for(search), skipped=frozenset({"calm"})))
    assert "calm" not in search.stages.totals and "calm" in searched(tiny_network(), Scenario(), 80).stages.totals


def test_the_workers_stages_reach_the_callers_log(caplog):
    with caplog.at_level(logging.INFO, "pumpcore.search"):
        pumpcore.optimize(tiny_network(), stop=pumpcore.EvaluationLimit(60), workers=2)
    assert [message.split()[:2] for message in caplog.messages] == [["Worker", "1"], ["Worker", "2"]]
    assert all("\ndescend " in message for message in caplog.messages)
