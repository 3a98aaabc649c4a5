"""The sets of bands that the editor can show, and what changing one does to the scenario. No widgets here."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from pumpcore.epanet import Network
from pumpcore.evaluation import model_bands
from pumpcore.scenario import Band, Meter, Scenario, Tariff

from ...widgets.text import tr

Bands = tuple[Band, ...]


@dataclass(frozen=True)
class BandSheet:
    """The main tariff, a meter's, the prices that the model gives to only some pumps, or the grid's CO2."""

    kind: Literal["main", "meter", "model", "carbon"]
    title: str
    pumps: tuple[str, ...] = ()
    from_model: Bands = ()
    """What is in force while the tariff has no bands of its own."""

    @property
    def key(self) -> object:
        """What stays the same through edits, also when the model's prices for some pumps become a meter."""
        return self.pumps if self.kind in ("meter", "model") else self.kind

    def tariff(self, scenario: Scenario) -> Tariff:
        if self.kind == "carbon":
            return Tariff(scenario.carbon)
        return scenario.tariff_of(self.pumps[0]) if self.kind == "meter" else scenario.tariff

    def bands(self, scenario: Scenario, weekend: bool = False) -> Bands:
        tariff = self.tariff(scenario)
        return (tariff.weekend if weekend else ()) or tariff.bands or self.from_model

    def with_tariff(self, scenario: Scenario, tariff: Tariff) -> Scenario:
        if self.kind == "carbon":
            return replace(scenario, carbon=tariff.bands)
        if self.kind == "main":
            return replace(scenario, tariff=tariff)
        if self.kind == "meter":
            meters = (replace(m, tariff=tariff) if m.pumps == self.pumps else m for m in scenario.meters)
            return replace(scenario, meters=tuple(meters))
        return with_meter(scenario, None, Meter(free_name(scenario), self.pumps, tariff))

    def with_bands(self, scenario: Scenario, bands: Bands, weekend: bool = False) -> Scenario:
        """Bands that were changed by hand no longer go by the name of a file or a preset."""
        tariff = self.tariff(scenario)
        tariff = replace(tariff, name="", date=tariff.date if bands else None)
        if weekend:
            return self.with_tariff(scenario, replace(tariff, bands=self.bands(scenario), weekend=bands))
        if not bands:
            tariff = replace(tariff, weekend=(), blocks=())
        return self.with_tariff(scenario, replace(tariff, bands=bands))


def sheets_of(network: Network, scenario: Scenario) -> list[BandSheet]:
    metered = {pump for meter in scenario.meters for pump in meter.pumps}
    rest = tuple(pump for pump in network.pump_ids if pump not in metered)
    groups = {} if scenario.tariff.bands else _by_price(network, rest)
    sheets = [BandSheet("main", tr("Other pumps") if metered else tr("All pumps"), rest, _usual(groups))]
    if len(groups) > 1:
        sheets += [BandSheet("model", few(pumps), pumps, bands) for bands, pumps in groups.items()]
    for meter in scenario.meters:
        if meter.pumps:
            title = f"{meter.name}: {few(meter.pumps)}"
            sheets.append(BandSheet("meter", title, meter.pumps, _usual(_by_price(network, meter.pumps))))
    return [*sheets, BandSheet("carbon", tr("Grid CO₂ intensity"))]


def with_meter(scenario: Scenario, old: Meter | None, new: Meter | None) -> Scenario:
    """Add, change or remove a meter. Its pumps leave the meters that they were on, and an empty meter goes."""
    taken = new.pumps if new else ()
    meters = [replace(m, pumps=tuple(p for p in m.pumps if p not in taken)) for m in scenario.meters if m != old]
    if new:
        meters.insert(scenario.meters.index(old) if old else len(meters), new)
    return replace(scenario, meters=tuple(meter for meter in meters if meter.pumps))


def free_name(scenario: Scenario) -> str:
    taken = {meter.name for meter in scenario.meters}
    return next(name for k in range(len(taken) + 1) if (name := tr("Meter {}").format(k + 1)) not in taken)


def few(names: Collection[str], most: int = 4) -> str:
    shown = ", ".join(list(names)[:most])
    return shown if len(names) <= most else tr("{} and {} more").format(shown, len(names) - most)


@lru_cache(maxsize=1)
def _prices_in(network: Network) -> dict[str, Bands]:
    return {pump.id: model_bands(network, pump.id) if pump.has_price else () for pump in network.pumps}


def _by_price(network: Network, pumps: tuple[str, ...]) -> dict[Bands, tuple[str, ...]]:
    groups: dict[Bands, tuple[str, ...]] = {}
    for pump in pumps:
        bands = _prices_in(network).get(pump, ())
        groups[bands] = (*groups.get(bands, ()), pump)
    return groups


def _usual(groups: dict[Bands, tuple[str, ...]]) -> Bands:
    return max(groups, key=lambda bands: (bool(bands), len(groups[bands])), default=())
