"""Every pipe as one number: the resistance r of the Hazen-Williams law h = r q^1.852, in SI units."""

from __future__ import annotations

import numpy as np

from ...arrays import Floats, Ints
from .. import codes
from ..network import Network
from ..project import Engine

EXPONENT = 1.852
_HAZEN_WILLIAMS, _DIAMETER_EXPONENT = 10.667, 4.871
_MANNING = 10.29
_GRAVITY = 9.81
_VISCOSITY = 1.02e-6
"""m²/s, of water at 20 °C."""
_LEAST_VELOCITY = 0.05
"""m/s. Another law is matched at no less, where the flow is still turbulent."""
_LEAST_FLOW = 1e-3
"""m³/s. The same for a valve, whose diameter is often only nominal."""


def resistances(network: Network, engine: Engine, pipes: Ints, flows: Floats) -> Floats:
    """Under another law, and with minor losses, a pipe keeps its head loss at the given flow."""
    length, roughness, minor = (
        engine.reader("link", code, pipes.tolist())().copy()
        for code in (codes.LENGTH, codes.ROUGHNESS, codes.MINOR_LOSS)
    )
    length *= network.units.length.si
    diameter = np.array([network.links[k].diameter for k in pipes.tolist()])
    area = np.pi * diameter**2 / 4
    flows = np.maximum(flows, _LEAST_VELOCITY * area)
    velocity_head = (flows / area) ** 2 / (2 * _GRAVITY)
    law = engine.get("option", codes.HEAD_LOSS_LAW)
    if law == codes.HAZEN_WILLIAMS:
        loss = _HAZEN_WILLIAMS * length * (flows / roughness) ** EXPONENT / diameter**_DIAMETER_EXPONENT
    elif law == codes.DARCY_WEISBACH:  # by Swamee and Jain's formula, with the roughness in thousandths of a length
        reynolds, relative = flows / area * diameter / _VISCOSITY, roughness * network.units.length.si / 1000 / diameter
        loss = 0.25 / np.log10(relative / 3.7 + 5.74 / reynolds**0.9) ** 2 * length / diameter * velocity_head
    else:
        loss = _MANNING * length * (roughness * flows) ** 2 / diameter ** (16 / 3)
    return np.asarray((loss + minor * velocity_head) / flows**EXPONENT)


def throttle_resistance(loss_coefficient: float, diameter: float, flow: float) -> float:
    """A throttle valve keeps its head loss at the given flow."""
    flow = max(flow, _LEAST_FLOW)
    velocity_head = (flow / (np.pi * diameter**2 / 4)) ** 2 / (2 * _GRAVITY)
    return float(loss_coefficient * velocity_head / flow**EXPONENT)


def diameter_for(resistance: float, length: float, roughness: float) -> float:
    return float((_HAZEN_WILLIAMS * length / roughness**EXPONENT / resistance) ** (1 / _DIAMETER_EXPONENT))
