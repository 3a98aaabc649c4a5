"""A table of figures, before it is set as text for the terminal, cells of a workbook, or a table on screen or paper."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Column:
    label: str
    unit: str = ""
    decimals: int | None = 2
    """None shows a figure that the user typed with all its digits."""
    money: bool = False
    brief: str = ""
    """A heading for narrow places. It includes the unit."""

    @property
    def heading(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label


@dataclass(frozen=True)
class Row:
    name: str
    values: Mapping[str, float | None]
    """By the columns' keys, in the model's units. None, or a number that is not finite, means that there is none."""
    own_controls: Mapping[str, float | None] | None = None
    """The same under the model's own controls, where a plan is compared with them."""


@dataclass(frozen=True)
class Table:
    """It has no rows if it does not apply to the plan."""

    title: str
    subject: str
    """What each row is, such as "Pump"."""
    columns: Mapping[str, Column]
    rows: tuple[Row, ...]
    asset_kind: str = ""
    """Where to find a row's asset on the map, if it has one."""

    def only(self, *keys: str) -> Table:
        """With those of these columns that it has, in this order."""
        return replace(self, columns={key: self.columns[key] for key in keys if key in self.columns})
