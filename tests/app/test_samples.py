import re

import pytest
from pumpplan.samples import SAMPLES, open_model

import pumpcore
from pumpcore.epanet.reader import read_network


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_opens_with_prices_and_no_place_to_save_to(name):
    network, scenario = open_model(name.upper())
    assert network.path is None
    assert pumpcore.evaluate(network, scenario).cost.total > 0


@pytest.mark.parametrize("name", ["demo", "van-zyl"])
def test_our_own_samples_hold_under_their_level_controls(name):
    assert pumpcore.evaluate(*open_model(name)).violations == ()


def test_the_demo_has_one_variable_speed_pump_and_three_price_bands():
    network, _ = open_model("demo")
    assert [pump.id for pump in network.pumps if pump.speeds[0] < pump.speeds[1]] == ["Booster"]
    assert {round(price, 6) for pump in network.pumps for price in pump.prices} == {0.12, 0.21, 0.34}


def test_a_file_with_the_name_of_a_sample_comes_first(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "demo").write_bytes(SAMPLES["van-zyl"].path.read_bytes())
    assert open_model("demo")[0].tank_ids == ("A", "B")


def test_van_zyl_runs_like_the_benchmark_file_under_the_same_controls(shared):
    ours, _ = open_model("van-zyl")
    controls = re.search(rb"\[CONTROLS\][^[]*", ours.data)[0]
    for our_name, name in {b"1A": b"pmp1", b"2B": b"pmp2", b"3B": b"pmp6", b" A ": b" t5 ", b" B ": b" t6 "}.items():
        controls = controls.replace(our_name, name)
    text = re.sub(rb"PATTERN pump\d", b"", (shared / "networks" / "bench" / "van_zyl.inp").read_bytes())
    theirs = read_network(text.replace(b"[CONTROLS]", controls), "benchmark")
    first, second = pumpcore.evaluate(ours), pumpcore.evaluate(theirs)
    assert first.cost.total == pytest.approx(second.cost.total, rel=1e-4)
    assert first.day.levels[-1] == pytest.approx(second.day.levels[-1, ::-1], abs=1e-3)
