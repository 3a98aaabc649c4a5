"""The rows of the table of planned valves."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from pumpcore.constraints import Bounds
from pumpcore.epanet import Unit
from pumpcore.scenario import ValveSetup, actuators_by_id, planned_valves

from ..state.open_model import OpenModel
from ..widgets.text import tr
from .codecs import Quantity, Unreadable, chosen
from .fields import Field, GridRow
from .limit_rows import asset_rows


@dataclass(frozen=True)
class _Use:
    setup: ValveSetup

    @staticmethod
    def choices() -> tuple[str, str]:
        return tr("Planned"), tr("Own controls")

    def show(self, value: ValveSetup | None) -> str:
        return self.choices()[value is None]

    def edit(self, value: ValveSetup | None) -> str:
        return self.show(value)

    def parse(self, text: str) -> object:
        return None if chosen(text, self.choices()) else self.setup


@dataclass(frozen=True)
class _Flows:
    unit: Unit

    def show(self, value: tuple[float, float]) -> str:
        return f"{self.edit(value)} {self.unit.name}"

    def edit(self, value: tuple[float, float]) -> str:
        return "–".join(map(Quantity(self.unit).edit, value))

    def parse(self, text: str) -> object:
        if len(parts := re.split(r"[-–:]", text.removesuffix(self.unit.name), maxsplit=1)) < 2:
            raise Unreadable(tr("Type the lowest and the highest flow, such as 0–50."))
        return tuple(Quantity(self.unit).parse(part.strip()) for part in parts)


def valve_rows(opened: OpenModel, bounds: Bounds | None) -> list[GridRow]:
    """The row for all valves, and one for each that is planned. None at all while none is."""
    network, scenario = opened.network, opened.scenario
    if not (names := planned_valves(network, scenario)):
        return []
    general, *rows = asset_rows(opened, bounds, "valves", names)
    use = tr("“Own controls” leaves it to the model again, and takes it off this list.")
    hint = tr(
        "Type a range of flows, such as 0–50, for the plan to set it within. It is shut only if that begins at 0."
    )
    actuators, made = actuators_by_id(network, scenario), [replace(general, cells=("", "", *general.cells))]
    for name, row in zip(names, rows, strict=True):
        planned = Field(("valves", name), _Use(scenario.valves[name]), hint=use, choices=_Use.choices())
        flows = Field(("valves", name, "flows"), _Flows(network.units.flow), hint=hint, unset=tr("open or shut"))
        setting = flows if actuators[name].valve_type == "FCV" else tr("open or shut")
        made.append(replace(row, cells=(planned, setting, *row.cells)))
    return made
