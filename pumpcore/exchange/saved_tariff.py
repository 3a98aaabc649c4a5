"""A tariff as a file of its own, for presets and for use in other projects."""

from dataclasses import dataclass

from ..files import StrPath, write_file
from ..messages import worded
from ..scenario.tariff import Tariff
from . import documents

VERSION = 2
"""2 added block rates."""
KIND = worded("tariff")


@dataclass(frozen=True)
class SavedTariff:
    tariff: Tariff
    currency: str = ""
    description: str = ""


def save_tariff(saved: SavedTariff, path: StrPath) -> None:
    write_file(path, documents.encode(KIND, VERSION, saved))


def parse_tariff(data: bytes | str, name: str) -> SavedTariff:
    saved = documents.decode(data, name, KIND, VERSION, SavedTariff)
    if not saved.tariff.bands:
        raise documents.damaged(name, KIND, worded("it has no prices"))
    return saved
