"""The parts of a scenario that have an entry for each of some assets, by ID.

A field that is made by `asset_table` is checked against the model, kept when the model is edited, and reached by a
path, with no more code.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields, is_dataclass
from typing import Any


@dataclass(frozen=True)
class AssetTable:
    path: tuple[str, ...]
    kind: str
    """That of the nodes or links whose IDs are its keys, such as "tank" or "pipe"."""
    blank: object
    """What an asset with no entry stands for."""
    entries: Mapping[str, Any]


def asset_table(kind: str, blank: object = None) -> Any:
    return field(default_factory=dict, metadata={"kind": kind, "blank": blank})


def asset_tables(value: Any, path: tuple[str, ...] = ()) -> Iterator[AssetTable]:
    """Those of a scenario, and of its limits."""
    for part in fields(value):
        child = getattr(value, part.name)
        if "kind" in part.metadata:
            yield AssetTable((*path, part.name), part.metadata["kind"], part.metadata["blank"], child)
        elif is_dataclass(child):
            yield from asset_tables(child, (*path, part.name))
