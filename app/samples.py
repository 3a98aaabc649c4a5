"""The sample networks, which open by name wherever a model's path is asked for."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

import pumpcore
from pumpcore.clock import HOUR
from pumpcore.epanet import Network, package_folder, read_network
from pumpcore.errors import ModelError
from pumpcore.messages import worded
from pumpcore.scenario import Band, Scenario, Tariff

from .resources import resource

if TYPE_CHECKING:
    from pumpcore.readings import History, Telemetry

GENERATED = "demo"
"""In place of a file of readings, this name gives generated ones that end now."""


@dataclass(frozen=True)
class Sample:
    name: str
    title: str
    description: str
    path: Path
    scenario: Scenario


_WNTR_NETWORKS = Path(package_folder("wntr") or "wntr", "library", "networks")
_NET3_PRICES = Tariff(
    tuple(Band(hour * HOUR, price) for hour, price in ((0, 0.08), (7, 0.14), (16, 0.26), (21, 0.14))),
    name=worded("Example three-band tariff"),
)

SAMPLES: Mapping[str, Sample] = {
    sample.name: sample
    for sample in (
        Sample(
            "demo",
            worded("Demo town"),
            worded("A small town: five pumps in three stations, three tanks and a three-band tariff."),
            resource("samples", "demo.inp"),
            Scenario(currency="£"),
        ),
        Sample(
            "van-zyl",
            "Van Zyl",
            worded("The test network of van Zyl, Savic and Walters (2004): three pumps and two tanks."),
            resource("samples", "van-zyl.inp"),
            Scenario(currency="£"),
        ),
        Sample(
            "net3",
            "EPANET Net3",
            worded("EPANET's third example, in US units: two sources and three tanks, with example prices."),
            _WNTR_NETWORKS / "Net3.inp",
            Scenario(tariff=_NET3_PRICES, currency="$"),
        ),
    )
}


def find_sample(name_or_path: str | os.PathLike[str]) -> Sample | None:
    """The sample of this name, in any case, unless the user has a file of the same name."""
    return None if os.path.isfile(name_or_path) else SAMPLES.get(os.fspath(name_or_path).lower())


def open_model(name_or_path: str | os.PathLike[str]) -> tuple[Network, Scenario]:
    """A sample with its own scenario, or the model at a path with the default one."""
    sample = find_sample(name_or_path)
    if sample is None:
        return pumpcore.load(name_or_path), Scenario()
    try:
        data = sample.path.read_bytes()
    except OSError as error:
        raise ModelError(
            worded(
                "The sample '{name}' is missing from {path}. Install PumpPlan again.",
                name=sample.name,
                path=sample.path,
            )
        ) from error
    # It gets no path, so that nothing is ever saved beside it in the installation.
    return read_network(data, sample.name), sample.scenario


def is_generated(name_or_path: str | None) -> bool:
    return name_or_path == GENERATED and not os.path.isfile(GENERATED)


def open_readings(
    name_or_path: str, network: Network, telemetry: Telemetry, watched: bool = False
) -> Callable[[], History]:
    """A function that gives the readings as they are by then: the very same value while they have not changed."""
    from pumpcore.readings import GENERATED_STEP, Exports, generated_history

    if not is_generated(name_or_path):
        return Exports(name_or_path, telemetry.choices, telemetry.file_zone, watched).read
    generate = lru_cache(1)(generated_history)
    return lambda: generate(network, int(time.time()) // GENERATED_STEP * GENERATED_STEP)


def files_reader(telemetry: Telemetry, network: Network) -> Callable[[], History]:
    """The window goes by this computer's clock, whichever the file's times are written in."""
    read = open_readings(telemetry.path or "", network, telemetry, watched=True)
    on_our_clock = lru_cache(1)(lambda history: replace(history, zone=None))
    return lambda: on_our_clock(read())
