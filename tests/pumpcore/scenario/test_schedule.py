import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pumpcore import LockedRun, PumpSetup, Run, Scenario, ScenarioError, Schedule, Window
from pumpcore.clock import DAY, HOUR, format_clock, parse_clock
from pumpcore.scenario import Horizon
from pumpcore.scenario.fixed_times import obeying
from tests.networks import timetable

HOURS = np.arange(0, DAY + 1, HOUR)
hourly = st.lists(st.sampled_from([0.0, 0.0, 0.8, 1.0]), min_size=24, max_size=24).map(np.array)


def schedule_of(speeds):
    return Schedule.from_steps(["P1"], HOURS, speeds[None])


def test_runs_are_sorted_and_those_that_touch_at_one_speed_are_joined():
    assert timetable(P1=[(3, 4), (1, 3), (4, 5, 0.9)]) == timetable(P1=[(1, 4), (4, 5, 0.9)])


@pytest.mark.parametrize(
    "runs",
    [
        [Run(5, 5)],
        [Run(-1, 5)],
        [Run(0, DAY + 1)],
        [Run(0.5, 5)],
        [Run(0, 9, 0)],
        [Run(0, 9, float("nan"))],
        [Run(0, 9), Run(8, 20)],
    ],
)
def test_an_impossible_run_is_refused(runs):
    with pytest.raises(ScenarioError, match="Pump P1"):
        Schedule({"P1": runs})


@given(hourly)
def test_starts_are_the_changes_from_off_to_on_round_the_clock(speeds):
    on = speeds > 0
    assert schedule_of(speeds).starts("P1") == (on & ~np.roll(on, 1)).sum()


@given(hourly, st.integers(0, 23))
def test_a_timetable_seen_from_another_time_does_the_same_at_each_clock_time(speeds, hour):
    moved = schedule_of(speeds).starting_at(hour * HOUR)
    assert moved.speeds_at("P1", HOURS[:-1]).tolist() == np.roll(speeds, -hour).tolist()


@given(hourly, st.integers(-23, 23), st.integers(0, 24), st.sampled_from([0.0, 0.9]))
def test_painting_changes_just_its_stretch_and_wraps_round(speeds, start, length, speed):
    painted = schedule_of(speeds).painted("P1", start * HOUR, (start + length) * HOUR, speed)
    speeds[np.arange(start, start + length) % 24] = speed
    assert painted == schedule_of(speeds)


def test_outages_required_and_locked_runs_are_forced_onto_a_timetable():
    setup = PumpSetup(
        unavailable=(Window(2 * HOUR + 600, 3 * HOUR),),
        must_run=(Window(23 * HOUR, HOUR),),
        locked=(LockedRun(Window(5 * HOUR, 5 * HOUR + 900), 0.7),),
    )
    forced = obeying(timetable(P1=[(1, 6, 0.9)]), Scenario(pumps={"P1": setup}, step=HOUR), Horizon(), {"P1": 1.0})
    assert forced == timetable(P1=[(0, 1), (1, 2, 0.9), (3, 5, 0.9), (5, 5.25, 0.7), (5.25, 6, 0.9), (23, 24)])


def test_clock_times_are_read_and_written():
    assert (parse_clock(" 7:05"), parse_clock("24:00"), format_clock(DAY + 3900)) == (25500, DAY, "01:05")
    with pytest.raises(ScenarioError, match="not a time of day"):
        parse_clock("24:01")
