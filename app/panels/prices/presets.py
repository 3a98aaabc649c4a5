"""Tariffs to start from: those that come with PumpPlan, and those that the user has saved."""

import contextlib
from pathlib import Path

from pumpcore.errors import PumpPlanError
from pumpcore.exchange import SavedTariff, parse_tariff, save_tariff
from pumpcore.files import read_file
from pumpcore.messages import worded

from ...log import default_home
from ...resources import resource
from ...widgets.prompts import file_stem

_MAX_BYTES = 1_000_000


def own_folder() -> Path:
    return default_home() / "tariffs"


def own_path(name: str) -> Path:
    return own_folder() / f"{file_stem(name)}.json"


def shipped() -> list[Path]:
    return sorted(resource("tariffs").glob("*.json"))


def own() -> list[Path]:
    return sorted(own_folder().glob("*.json"))


def read(path: Path) -> SavedTariff:
    return parse_tariff(read_file(path, _MAX_BYTES, worded("tariff")), path.name)


def save(saved: SavedTariff) -> None:
    with contextlib.suppress(OSError):  # then writing fails, and says why
        own_folder().mkdir(parents=True, exist_ok=True)
    save_tariff(saved, own_path(saved.tariff.name))


def forget(path: Path) -> None:
    try:
        path.unlink(missing_ok=True)
    except OSError as cause:
        raise PumpPlanError(
            worded("{path} cannot be removed: {strerror}.", path=path, strerror=cause.strerror)
        ) from None
