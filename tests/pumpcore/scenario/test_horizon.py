import datetime
from zoneinfo import ZoneInfo

import pytest

from pumpcore import Scenario, ScenarioError, Window
from pumpcore.clock import DAY, HOUR
from pumpcore.scenario import ClockChange, Horizon, next_clock_change, with_clock_change
from tests.networks import timetable

SPRING, AUTUMN, FRIDAY = datetime.date(2022, 3, 27), datetime.date(2022, 10, 30), datetime.date(2022, 7, 8)
FORWARD, BACK = ClockChange(SPRING, 2 * HOUR, HOUR), ClockChange(AUTUMN, 3 * HOUR, -HOUR)
ONE_DAY = datetime.timedelta(days=1)


def in_hours(spans):
    return [(start / HOUR, stop / HOUR) for start, stop in spans]


@pytest.mark.parametrize("hours", [0, 169, 1.5, None])
def test_a_length_is_whole_hours_up_to_a_week(hours):
    with pytest.raises(ScenarioError, match="hours"):
        Scenario(hours=hours)


@pytest.mark.parametrize(
    ("start", "hours", "date", "change", "lasts"),
    [
        (0, 24, SPRING, FORWARD, 23),
        (0, 24, AUTUMN, BACK, 25),
        (7, 24, SPRING, FORWARD, 24),
        (7, 24, SPRING - ONE_DAY, FORWARD, 23),
        (0, 24, SPRING - ONE_DAY, FORWARD, 24),
        (0, 168, AUTUMN - 2 * ONE_DAY, BACK, 169),
        (0, 6, SPRING, FORWARD, 6),
    ],
)
def test_whole_days_go_by_the_clock(start, hours, date, change, lasts):
    assert Horizon.of(start * HOUR, hours, date, change).length == lasts * HOUR


@pytest.mark.parametrize("zone", ["Europe/Vienna", "America/New_York", "America/Santiago", "Australia/Lord_Howe"])
def test_the_clock_is_that_of_the_zone_through_both_changes(zone):
    zone, dates = ZoneInfo(zone), [datetime.date(2022, 1, 1) + 7 * week * ONE_DAY for week in range(52)]
    horizons = [own for date in dates if (own := Horizon.of(0, 168, date, next_clock_change(date, zone))).jump]
    assert len(horizons) == 2
    for horizon in horizons:
        midnight = datetime.datetime.combine(horizon.date, datetime.time())
        began = midnight.replace(tzinfo=zone).timestamp()
        for time in range(0, horizon.length + 1, HOUR // 2):
            shown = datetime.datetime.fromtimestamp(began + time, zone)
            assert horizon.clock(time) == (shown.replace(tzinfo=None) - midnight).total_seconds()
            assert horizon.repeats(time) == bool(shown.fold)


def test_a_known_change_is_kept_until_it_is_past():
    assert with_clock_change(Scenario(date=SPRING, clock_change=FORWARD), datetime.UTC).clock_change == FORWARD
    later = Scenario(date=AUTUMN - ONE_DAY, clock_change=FORWARD)
    assert with_clock_change(later, ZoneInfo("Europe/Vienna")).clock_change == BACK


def test_a_window_comes_daily_unless_it_has_a_date():
    horizon = Horizon.of(7 * HOUR, 72, FRIDAY, None)
    assert in_hours(horizon.spans(Window(6 * HOUR, 9 * HOUR))) == [(0, 2), (23, 26), (47, 50), (71, 72)]
    assert in_hours(horizon.spans(Window(22 * HOUR, 2 * HOUR, FRIDAY + ONE_DAY))) == [(39, 43)]
    assert in_hours(horizon.spans(Window(date=FRIDAY))) == [(0, 17)]
    assert horizon.spans(Window(date=FRIDAY - ONE_DAY)) == []
    assert in_hours(horizon.days(0)) == [(0, 17), (17, 41), (41, 65), (65, 72)]


def test_a_window_over_a_change_of_clocks_is_shorter_or_longer():
    night = Window(HOUR, 5 * HOUR)
    assert in_hours(Horizon.of(0, 24, SPRING, FORWARD).spans(night)) == [(1, 4)]
    assert in_hours(Horizon.of(0, 24, AUTUMN, BACK).spans(night)) == [(1, 6)]


def test_a_time_names_its_day_and_its_second_coming():
    assert Horizon.of(0, 72, FRIDAY, None).moment(DAY + HOUR) == "01:00 on 2022-07-09"
    assert Horizon.of(0, 72, None, None).moment(DAY + HOUR) == "01:00 on day 2"
    assert Horizon.of(0, 24, AUTUMN, BACK).moment(3 * HOUR) == "02:00 (second time)"


def test_a_timetable_is_fitted_by_the_clock():
    def runs(schedule):
        return in_hours((run.start, run.stop) for run in schedule.runs["P1"])

    daily, weekend = timetable(P1=[(4, 6)]), Horizon.of(0, 72, FRIDAY, None)
    assert runs(Horizon.of(5 * HOUR, 48, None, None).fitted(daily)) == [(0, 1), (23, 25), (47, 48)]
    assert runs(Horizon.of(0, 24, SPRING, FORWARD).fitted(daily)) == [(3, 5)]
    saturdays = weekend.schedule({"P1": ()}).painted("P1", 30 * HOUR, 31 * HOUR, 1.0)
    assert runs(Horizon.of(0, 24, FRIDAY + ONE_DAY, None).fitted(saturdays, FRIDAY)) == [(6, 7)]
