from collections import Counter

import numpy as np
import pytest

from pumpcore.clock import DAY, HOUR, MINUTE
from pumpcore.scenario import Horizon
from pumpcore.scenario.schedule import Run
from pumpcore.search.published.encodings import Timetable, Triggers
from pumpcore.search.published.spaces import Durations
from tests.pump_rules import pump


def hours(schedule, name="P"):
    return [(run.start / HOUR, run.stop / HOUR) for run in schedule.runs[name]]


def bits(text):
    return np.array([digit == "1" for digit in text.ljust(24, "0")])


def test_the_particle_of_the_gjpso_papers_figure_3():
    triggers = Triggers(Timetable([pump("P")], HOUR), [3], first_on=True)
    assert hours(triggers.decode(np.array([1, 2, 12, 1, 1, 7]))) == [(0, 1), (3, 15), (16, 17)]


def test_the_harmony_of_the_hsmo_papers_figure_2():
    triggers = Triggers(Timetable([pump("P")], HOUR), [3], first_on=False)
    assert hours(triggers.decode(np.array([0, 2, 8, 3, 8, 3]))) == [(0, 2), (10, 13), (21, 24)]


@pytest.mark.parametrize(("exactly", "allowed"), [(True, {3}), (False, {0, 1, 2, 3})])
def test_triggers_give_exactly_or_at_most_their_starts(exactly, allowed):
    rng = np.random.default_rng(0)
    triggers = Triggers(Timetable([pump("P")], HOUR), [3], True, exactly)
    space = triggers.space
    positions = [space.sample(rng) for _ in range(200)]
    positions += [space.repair(rng.integers(-5, 30, space.size), rng) for _ in range(200)]
    assert {triggers.decode(position).starts("P") for position in positions} == allowed


def test_every_set_of_durations_is_equally_likely():
    rng, space = np.random.default_rng(0), Durations([2], 2)
    counts = Counter(tuple(space.sample(rng).tolist()) for _ in range(3000))
    assert set(counts) == {(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (2, 0)}
    assert list(counts.values()) == pytest.approx([500] * 6, rel=0.15)


def test_repair_shortens_only_the_pump_whose_day_is_too_long():
    repaired = Durations([2, 2], 24, low=1).repair(np.array([1, 24, 0, 9]), np.random.default_rng(0))
    assert repaired.tolist() == [1, 23, 1, 9]


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        ({}, [(0, 3), (4, 8), (12, 14), (22, 24)]),
        ({"max_starts": 3}, [(0, 3), (4, 8), (12, 14), (22, 24)]),
        ({"max_starts": 2}, [(0, 8), (12, 14), (22, 24)]),
        ({"max_starts": 1}, [(0, 8), (22, 24)]),
        ({"max_starts": 0}, []),
        ({"min_run": 3 * HOUR}, [(0, 3), (4, 8), (22, 24)]),
        ({"min_rest": 2 * HOUR}, [(0, 8), (12, 14), (22, 24)]),
    ],
)
def test_the_shortest_runs_and_rests_go_until_the_pumps_rules_are_met(rules, expected):
    timetable = Timetable([pump("P", **rules)], HOUR)
    assert hours(timetable.from_bits(bits("111011110000110000000011"))) == expected


def test_reals_are_speeds_for_a_variable_pump_and_signs_for_a_fixed_one():
    timetable = Timetable([pump("V", 0.6, 1.2), pump("F", 0.9, 0.9)], 8 * HOUR)
    schedule = timetable.from_reals(np.array([0.59, 0.75, 1.2, -0.1, 0.1, 0.0]))
    assert schedule.runs["V"] == (Run(8 * HOUR, 16 * HOUR, 0.75), Run(16 * HOUR, DAY, 1.2))
    assert schedule.runs["F"] == (Run(8 * HOUR, 16 * HOUR, 0.9),)


def test_slots_that_do_not_divide_the_day_end_with_a_short_one():
    timetable = Timetable([pump("P", 0.5, 0.8)], 63 * MINUTE, horizon=Horizon(7 * HOUR), idle=["Out"])
    schedule = timetable.from_bits(np.arange(23) == 22)
    assert schedule.runs == {"Out": (), "P": (Run(22 * 63 * MINUTE, DAY, 0.8),)}
    assert schedule.start == 7 * HOUR
