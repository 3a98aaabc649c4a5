"""Each pump's kWh, at the price in force when a hydraulic step begins, as EPANET bills them."""

import numpy as np

from ..arrays import Floats
from ..clock import DAY, MINUTE
from ..epanet.network import Network
from ..epanet.readings import Readings
from ..messages import Wording
from ..scenario.tariff import Band
from .term import RateTerm


class Energy(RateTerm):
    """The prices are read back from the model that is simulated, into which `evaluation.prepare` has written them."""

    name = "energy"
    label = Wording("energy_label", "Energy cost")

    def metered(self, readings: Readings) -> Floats:
        return readings.power

    def prices(self, electricity: Floats) -> Floats:
        return electricity


def model_bands(network: Network, pump_id: str) -> tuple[Band, ...]:
    """A pump's prices on the model's first day, by clock time."""
    times, prices = network.times, network.pump(pump_id).prices
    elapsed = (np.arange(0, DAY, MINUTE) - times.start_clock) % DAY
    values = np.take(prices, (elapsed + times.pattern_start) // times.pattern_step, mode="wrap").tolist()
    return tuple(Band(k * MINUTE, float(f"{v:.12g}")) for k, v in enumerate(values) if k == 0 or v != values[k - 1])
