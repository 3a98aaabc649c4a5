"""The forecast of plain hourly series, on made-up weeks whose true shape is known."""

import datetime

import numpy as np
import pytest

from pumpcore import ScenarioError
from pumpcore.readings.forecast.calendars import holiday_regions, public_holidays
from pumpcore.readings.forecast.series import forecast

MONDAY = datetime.datetime(2024, 1, 1)
HOURS = np.arange(24)
WORKDAY = 10 + 6 * np.exp(-(((HOURS - 7) / 2) ** 2)) + 4 * np.exp(-(((HOURS - 19) / 2) ** 2))
SUNDAY = 9 + 6 * np.exp(-(((HOURS - 10) / 2) ** 2))
NOISE = 0.3


def truth(days, off=()):
    return np.concatenate([SUNDAY if day % 7 >= 5 or day in off else WORKDAY for day in range(days)])[:, None]


def noisy(values, seed=0):
    return values + np.random.default_rng(seed).normal(0, NOISE, values.shape)


def error(values, wanted):
    return float(np.abs(values - wanted).mean())


@pytest.mark.parametrize("hour", [0, 6, 23])
def test_a_week_from_any_hour_has_its_working_days_and_its_weekend(hour):
    true, end = truth(50), 38 * 24 + hour
    found = forecast(noisy(true)[5:end], MONDAY + datetime.timedelta(hours=5), 168)
    assert error(found.values, true[end : end + 168]) < NOISE


def test_the_range_holds_about_nine_hours_in_ten():
    read = noisy(np.tile(truth(57), 6))
    found, day = forecast(read[:-24], MONDAY), read[-24:]
    assert 0.82 < np.mean((found.low <= day) & (day <= found.high)) < 0.97
    assert np.all((found.spread > 0.005) & (found.spread < 0.03))


def test_the_latest_hours_carry_over_where_departures_last():
    rng, drift = np.random.default_rng(1), np.zeros((60 * 24, 1))
    for hour in range(1, len(drift)):
        drift[hour] = 0.95 * drift[hour - 1] + rng.normal(0, 0.2)
    past = noisy(truth(60) + drift)
    raised = past + 1.5 * (np.arange(len(past)) >= len(past) - 4)[:, None]
    gain = (forecast(raised, MONDAY).values - forecast(past, MONDAY).values)[:, 0]
    assert gain[:15] == pytest.approx(1.5 * 0.95 ** np.arange(1, 16), rel=0.5)


def test_a_public_holiday_is_forecast_as_a_sunday():
    liberation_day = (datetime.datetime(2024, 4, 25) - MONDAY).days
    past = noisy(truth(liberation_day))
    assert error(forecast(past, MONDAY, 24, public_holidays("it")).values[:, 0], SUNDAY) < NOISE
    assert error(forecast(past, MONDAY, 24, public_holidays("DE-BY")).values[:, 0], WORKDAY) < NOISE


@pytest.mark.parametrize(("seen", "again"), [((2024, 2, 6), (2025, 2, 6)), ((2024, 4, 1), (2025, 4, 21))])
def test_a_day_off_in_the_readings_is_expected_a_year_later_also_if_it_moves_with_easter(seen, again):
    off, day = ((datetime.datetime(*date) - MONDAY).days for date in (seen, again))
    assert error(forecast(noisy(truth(day, {off})), MONDAY).values[:, 0], SUNDAY) < 2 * NOISE
    assert error(forecast(noisy(truth(day)), MONDAY).values[:, 0], WORKDAY) < NOISE


@pytest.mark.parametrize("fault", [np.nan, np.inf, 1e9, -9999.0])
@pytest.mark.parametrize("hours", [slice(-5, None), slice(-60, -40)])
def test_gaps_and_wild_values_leave_the_forecast_sound(fault, hours):
    past = noisy(truth(36))
    past[hours] = fault
    assert error(forecast(past, MONDAY).values[:, 0], WORKDAY) < NOISE


def test_little_or_nothing_to_go_by():
    past = np.hstack([np.full((3, 1), 4.0), np.full((3, 1), np.nan), np.zeros((3, 1))])
    found = forecast(past, MONDAY)
    assert found.values == pytest.approx(np.tile([4.0, np.nan, 0.0], (24, 1)), nan_ok=True)
    assert np.isnan(found.low).all() and np.isnan(found.spread).all()
    assert np.isnan(forecast(np.empty((0, 2)), MONDAY).values).all()


def test_many_series_each_keep_their_own_size():
    sizes = np.arange(1, 20)
    found = forecast(noisy(np.tile(truth(15), len(sizes))) * sizes, MONDAY)
    assert found.values.mean(axis=0) == pytest.approx(WORKDAY.mean() * sizes, rel=0.03)


def test_an_unknown_place_is_refused_with_what_there_is():
    assert holiday_regions("DE")["BY"] == "Bayern"
    with pytest.raises(ScenarioError, match="'ITALY' is no country's code"):
        public_holidays("Italy")
    with pytest.raises(ScenarioError, match=r"DE has no region 'XX'.*'BY'"):
        public_holidays("DE-XX")
