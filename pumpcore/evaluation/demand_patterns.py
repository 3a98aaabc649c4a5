"""Writing a scenario's hourly demand into the model's text, as patterns."""

from __future__ import annotations

import math

import numpy as np

from ..clock import DAY, HOUR, MINUTE
from ..epanet.inp.demands import scale_demands
from ..epanet.inp.document import Document
from ..epanet.network import Network
from ..epanet.zones import demand_zones
from ..scenario.demand import ALL_ZONES
from ..scenario.fit import start_clock
from ..scenario.scenario import Scenario


def step_for_demand(network: Network, scenario: Scenario, step: int) -> int:
    """The longest pattern step that divides `step`, and at which each hour of the demand begins a period."""
    if not scenario.demand:
        return step
    first_hour = scenario.demand.start - network.times.start_clock + network.times.pattern_start
    # As for prices, an odd second is no reason for steps of a second.
    return max(math.gcd(step, HOUR, first_hour), math.gcd(step, MINUTE))


def write_demand(document: Document, network: Network, scenario: Scenario, step: int) -> None:
    """`step` is the export's pattern step. Without an hourly demand, that of an earlier export stays."""
    if not (demand := scenario.demand):
        return
    times, clock = network.times, start_clock(network, scenario)
    begins = times.pattern_start + (clock - times.start_clock) % DAY
    # EPANET takes a pattern round and round. One of whole days stays on the clock if the run is made longer.
    count = math.ceil((begins % step + DAY) / DAY) * DAY // step
    first = begins // step
    moments = (first + (np.arange(count) - first) % count) * step
    since_first_hour = np.maximum(moments - begins, 0) + demand.lead(clock, scenario.date)
    zone_of = {
        network.nodes[k].id: zone if zone in demand.factors else ALL_ZONES
        for zone, customers in demand_zones(network).items()
        if zone in demand.factors or ALL_ZONES in demand.factors
        for k in customers
    }
    scale_demands(document, zone_of, moments // times.pattern_step, lambda zone: demand.at(zone, since_first_hour))
