"""The fastest flow in a pipe, in either direction. Fast water scours a main, and discolours the supply."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from ...arrays import Floats, Ints
from ...epanet.network import Network
from ...epanet.readings import FLOW, Readings
from ...epanet.units import Unit, Units
from ...messages import Wording
from ...scenario.scenario import Scenario
from ..constraint import Basis, LimitField
from ..on_instants import GaugeLimit


@dataclass(frozen=True, eq=False)
class MaxVelocity(GaugeLimit):
    """There is no default: only pipes with a typed limit are read."""

    kind = "max_velocity"
    asset_kind = "pipe"
    gauge = FLOW
    sign = -1
    plain_breach = 0.1  # m/s: 5 % of a usual limit
    tolerance = 1e-4  # m/s: under the last digit that anyone reads
    wording = Wording("max_velocity", "Pipe {asset} flows at {reached} at {time}, above its {bound} limit{step}.")
    typed_in = LimitField(
        "pipes",
        "max_velocity",
        Wording("max_velocity_label", "Max. velocity"),
        Wording("max_velocity_meaning", "The water in the pipe must never flow faster than this."),
        Wording("max_velocity_of", "the maximum velocity in {asset}"),
        has_default=False,
    )

    @classmethod
    def unit(cls, units: Units) -> Unit:
        return Unit(f"{units.length.name}/s", units.length.si)

    @classmethod
    def limited(cls, network: Network, scenario: Scenario) -> Ints:
        return np.array(list(_typed(network, scenario)), dtype=int)

    @classmethod
    def in_force(cls, basis: Basis) -> Self:
        limits = _typed(basis.network, basis.scenario)
        areas = np.array([math.pi * basis.network.links[k].diameter ** 2 / 4 for k in limits])
        return cls.measured(basis, np.array(list(limits.values()), dtype=float), 1 / areas)

    def values(self, readings: Readings) -> Floats:
        return np.abs(super().values(readings))


def _typed(network: Network, scenario: Scenario) -> dict[int, float]:
    """The limit of each pipe that has one, by its position in `Network.links`."""
    general = scenario.limits.all_pipes.max_velocity
    own = {pipe: row.max_velocity for pipe, row in scenario.limits.pipes.items() if row.max_velocity is not None}
    pipes = ((k, own.get(link.id, general)) for k, link in enumerate(network.links) if link.kind == "pipe")
    return {k: limit for k, limit in pipes if limit is not None}
