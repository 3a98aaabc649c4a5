"""What can be traded off. Every objective is minimised."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...arrays import Floats
from ...clock import DAY, HOUR
from ...epanet.network import Network
from ...errors import ScenarioError
from ...messages import Wording, joined, worded
from ...scenario.scenario import Scenario
from ...scenario.validate import require

OBJECTIVES = {
    "cost": worded("Cost"),
    "starts": worded("Pump starts"),
    "pressure": worded("Excess pressure"),
    "age": worded("Water-age risk"),
    "co2": "CO₂",
}
SERVICE_OBJECTIVES = frozenset({"pressure", "age"})
"""Those that take a pressure-driven simulation of their own."""

_WRONG_COUNT = Wording("objective_count", "A trade-off takes two or three objectives, not {count}.")
_DECIMALS = {"cost": 2, "starts": 0, "pressure": 2, "age": 1, "co2": 1}


def checked_objectives(names: Sequence[str], network: Network, scenario: Scenario) -> tuple[str, ...]:
    """The names as a tuple, if they are two or three objectives that can be worked out for this day."""
    chosen = tuple(name.strip().lower() for name in (names.split(",") if isinstance(names, str) else names))
    for name in chosen:
        if name not in OBJECTIVES:
            raise ScenarioError(
                worded(
                    "'{name}' is not an objective. Choose from {objectives}.",
                    name=name,
                    objectives=", ".join(OBJECTIVES),
                ),
                ("objectives",),
            )
        require(chosen.count(name) == 1, worded("The objective {name} is given twice.", name=name), "objectives")
    require(len(chosen) in (2, 3), _WRONG_COUNT(count=len(chosen)), "objectives")
    if "co2" in chosen:
        require(bool(scenario.carbon), "To trade off CO₂, give the kg of CO₂ that a kWh emits.", "carbon")
    if SERVICE_OBJECTIVES.intersection(chosen):
        reason = worded(
            "Pressure and water age are measured where water is drawn, and no junction of this model has a demand."
        )
        require(any(node.has_demand for node in network.nodes), reason, "objectives")
    return chosen


def reading(name: str, value: float, network: Network) -> float:
    """A value as people read it: the risk in per cent, the sum of squared pressures as a root mean square."""
    if name == "pressure":
        terms = DAY // HOUR * sum(node.has_demand for node in network.nodes)
        return network.units.pressure.from_si(math.sqrt(value / terms))
    return 100 * value if name == "age" else value


def heading(name: str, network: Network, scenario: Scenario) -> str:
    """The objective's title, with the unit of its `reading`."""
    units = {"cost": scenario.currency, "pressure": network.units.pressure.name, "age": "%", "co2": "kg"}
    return joined([OBJECTIVES[name], f"({units[name]})"]) if units.get(name) else OBJECTIVES[name]


def decimals(name: str) -> int:
    """How many decimals of a `reading` are worth showing."""
    return _DECIMALS[name]


def as_shown(objectives: Sequence[str], values: Floats, network: Network) -> Floats:
    """A table of values, one row a plan, as rounded readings."""
    pairs = (zip(objectives, row, strict=True) for row in values)
    rows = [[round(reading(name, value, network), decimals(name)) for name, value in pair] for pair in pairs]
    return np.array(rows).reshape(values.shape)
