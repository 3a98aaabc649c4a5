import pytest

import pumpcore
from pumpcore import Interrupted, Run, Schedule
from pumpcore.clock import DAY, HOUR
from pumpcore.evaluation.states import day_states
from tests.networks import tiny_network

FOOT, GALLON = 0.3048, 0.003785411784


def test_with_the_pump_off_the_tank_alone_feeds_the_town():
    network = tiny_network()
    states = day_states(pumpcore.evaluate(network, None, Schedule({"P1": (Run(2 * HOUR, 12 * HOUR),)})))
    row = states.row_at(HOUR // 2)
    assert states.times[row] == 0
    assert states.flow[row, network.link_index["L2"]] == pytest.approx(-0.010, rel=1e-3)  # 20 L/s × 0.5, backwards
    assert states.pressure[row, network.node_index["J2"]] == pytest.approx(50 + 3 - 12, abs=0.1)
    assert states.flow[states.row_at(2 * HOUR), network.link_index["P1"]] > 0.04
    assert states.times[states.row_at(DAY)] == 23 * HOUR


def test_a_us_model_is_read_in_si_units():
    network = tiny_network(options="Units GPM")
    states = day_states(pumpcore.evaluate(network, None, Schedule({"P1": (Run(2 * HOUR, 12 * HOUR),)})))
    assert states.flow[0, network.link_index["L2"]] == pytest.approx(-10 * GALLON / 60, rel=1e-2)
    assert states.pressure[0, network.node_index["J2"]] == pytest.approx(41 * FOOT, rel=1e-3)


def test_of_close_events_the_one_in_force_at_the_five_minute_mark_is_kept():
    network = tiny_network()
    states = day_states(pumpcore.evaluate(network, None, Schedule({"P1": (Run(60, 120), Run(180, 9 * HOUR))})))
    assert states.times[:3].tolist() == [0, 180, HOUR]


def test_the_simulation_can_be_cancelled():
    with pytest.raises(Interrupted):
        day_states(pumpcore.evaluate(tiny_network()), lambda: True)
