"""The order in which tanks and pumps are listed, and which of them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Literal

from pumpcore.epanet import Network, pump_stations
from pumpcore.evaluation import Plan

Sorting = Literal["name", "problems", "load", "model"]


def natural(name: str) -> tuple[list[tuple[int, str] | str], str]:
    """A key that puts T2 before T10. Numbers are compared by length and then by digits, so none is too long."""
    parts = re.split(r"([0-9]+)", name.casefold())
    return [(len(part.lstrip("0")), part.lstrip("0")) if k % 2 else part for k, part in enumerate(parts)], name


def stations(network: Network) -> list[list[str]]:
    return sorted((sorted(pumps, key=natural) for pumps in pump_stations(network)), key=lambda own: natural(own[0]))


def by_name(network: Network, kind: str) -> list[str]:
    """The IDs of the tanks, or of the pumps station by station."""
    return sorted(network.tank_ids, key=natural) if kind == "tank" else [p for own in stations(network) for p in own]


def described(network: Network, kind: str, name: str) -> str:
    description = network.descriptions.get((kind, name))
    return f"{name} · {description}" if description else name


@dataclass(frozen=True)
class AssetOrder:
    sorting: Sorting = "name"
    """"load" puts the emptiest tanks and the dearest pumps first."""
    wanted: str = ""
    """Text that an asset's ID or description must contain."""

    def timetabled(self, plan: Plan) -> list[str]:
        """The pumps, and after them the planned valves."""
        valves = sorted(plan.scenario.valves, key=natural)
        return [*self.of(plan, "pump"), *(name for name in valves if self.wanted.strip().casefold() in name.casefold())]

    def of(self, plan: Plan, kind: str) -> list[str]:
        network = plan.network
        ids = network.tank_ids if kind == "tank" else network.pump_ids
        names = list(ids) if self.sorting == "model" else by_name(network, kind)
        if self.sorting == "problems":
            faults = [v.asset for v in (*plan.violations, *plan.missed_targets) if v.asset_kind == kind]
            names.sort(key=lambda name: faults.index(name) if name in faults else len(faults))
        elif self.sorting == "load" and kind == "tank":
            shapes = network.tank_shapes
            names.sort(
                key=dict(zip(ids, (plan.day.levels.min(axis=0) - shapes.bottom) / shapes.span, strict=True)).__getitem__
            )
        elif self.sorting == "load":
            names.sort(key=lambda name: -plan.pumps[name].energy_cost)
        return [name for name in names if self.wanted.strip().casefold() in described(network, kind, name).casefold()]
