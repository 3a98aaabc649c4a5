"""Block rates in OpenEI rates, saved tariffs and projects."""

import datetime
import json
from dataclasses import replace

import numpy as np
import pytest

from pumpcore import (
    Band,
    Block,
    FileChoices,
    Limits,
    Project,
    Scenario,
    Shed,
    Tariff,
    Window,
    load_project,
    save_project,
)
from pumpcore.clock import HOUR
from pumpcore.exchange import SavedTariff, save_tariff
from pumpcore.exchange.prices import PriceFile, Prices, read_prices
from pumpcore.scenario import Horizon
from tests.networks import tiny_network

MONDAY, SUNDAY = datetime.date(2024, 2, 5), datetime.date(2024, 2, 4)
TIERED = Tariff((Band(0, 0.1),), blocks=(Block(500, 0.05, (Window(0, HOUR),), "weekend"),), kwh_so_far=20)


def openei(*structure):
    """The second period is from 16:00 to 20:00 on weekdays."""
    rate = {
        "energyratestructure": structure,
        "energyweekdayschedule": [[int(16 <= hour < 20) for hour in range(24)]] * 12,
        "energyweekendschedule": [[0] * 24] * 12,
    }
    return PriceFile(json.dumps(rate), "rate").prices(FileChoices(date=MONDAY))


@pytest.mark.parametrize(
    ("kwh", "off_peak", "peak"), [(0, 0.1, 0.3), (600, 0.12, 0.3), (900, 0.12, 0.5), (5e3, 0.08, 0.5)]
)
def test_each_period_has_its_own_tiers(kwh, off_peak, peak):
    prices = openei(
        [{"rate": 0.1, "max": 500}, {"rate": 0.11, "adj": 0.01, "max": 2000}, {"rate": 0.08, "max": 1e38}],
        [{"rate": 0.3, "max": 800}, {"rate": 0.5}],
    )
    tariff = replace(prices.tariff, kwh_so_far=kwh)
    monday, sunday = (tariff.prices_at(Horizon(date=date), HOUR * np.arange(24)) for date in (MONDAY, SUNDAY))
    assert monday == pytest.approx([off_peak] * 16 + [peak] * 4 + [off_peak] * 4)
    assert sunday == pytest.approx([off_peak] * 24)
    assert "month's kWh so far" in prices.notices[0]


def test_the_same_step_in_every_period_is_one_block_and_a_daily_allowance_is_for_the_month():
    periods = ([{"rate": rate, "max": 10, "unit": "kWh daily"}, {"rate": rate + 0.05}] for rate in (0.1, 0.3))
    assert openei(*periods).tariff.blocks == (Block(290, 0.05),)


def test_new_prices_keep_the_months_kwh_and_only_a_whole_rate_replaces_the_blocks():
    assert Prices(Tariff((Band(0, 0.2),))).over(TIERED) == replace(TIERED, bands=(Band(0, 0.2),))
    whole = openei([{"rate": 0.1}], [{"rate": 0.3}]).over(TIERED)
    assert (whole.blocks, whole.kwh_so_far) == ((), 20)


def test_a_saved_tariff_keeps_its_blocks_and_one_of_version_1_still_opens(tmp_path):
    save_tariff(SavedTariff(TIERED), path := tmp_path / "tariff.json")
    assert read_prices(path).tariff.blocks == TIERED.blocks and json.loads(path.read_text())["version"] == 2
    path.write_text('{"format": "pumpplan-tariff", "version": 1, "tariff": {"bands": [{"start": 0, "price": 0.1}]}}')
    assert read_prices(path).tariff.bands == TIERED.bands


def test_a_project_keeps_blocks_and_a_shed(tmp_path):
    scenario = Scenario(TIERED, limits=Limits(shed=Shed(Window(17 * HOUR, 19 * HOUR), 12.5)))
    save_project(Project(tiny_network(), scenario), path := tmp_path / "day.pumpplan")
    assert load_project(path).scenario == scenario
