"""The papers' experiments on water networks: each one's terms, budget and contenders."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from pumpplan.samples import SAMPLES

from pumpcore import Network, Scenario
from pumpcore.clock import HOUR, MINUTE
from pumpcore.scenario.limits import Limits, PumpLimits, TankLimits
from pumpcore.scenario.scenario import PumpSetup
from pumpcore.scenario.tariff import Band, Tariff
from pumpcore.search.published import FRONT_METHODS, METHODS

PHYSICAL = Limits("physical", check_step=0)


def hourly(network: Network, starts: int | None = None, speeds: tuple[float, float] | None = None) -> Scenario:
    """The papers' terms: decisions by the hour, the tanks' whole range, and no second check at a finer step."""
    pumps = dict.fromkeys(network.pump_ids, PumpSetup(speeds=speeds))
    return Scenario(step=HOUR, pumps=pumps, limits=replace(PHYSICAL, all_pumps=PumpLimits(max_starts=starts)))


def richmond(network: Network) -> Scenario:
    """Tanks 95 % full at the start. Tank E fills by gravity, so that no pumping can bring it back."""
    scenario = hourly(network, 3)
    limits = replace(scenario.limits, tanks={"E": TankLimits(end_level="free")})
    return replace(scenario, limits=limits, levels={tank.id: tank.level_at(0.95) for tank in network.tanks})


def volume_band(network: Network, starts: int, start_cost: float, tariff: Tariff) -> Scenario:
    """The AEFA paper's Eq. 8 in place of each tank's end level. A start is two of its switches."""
    scenario, stored = drained(hourly(network, starts)), sum(tank.volume(tank.level) for tank in network.tanks)
    capacity = sum(tank.volume(tank.max_level) for tank in network.tanks)
    band = {"min_end_volume": stored / 1.1, "max_end_volume": min(stored / 0.9, capacity)}
    limits = replace(scenario.limits, **band)  # type: ignore[arg-type]
    return replace(scenario, limits=limits, start_cost=start_cost, tariff=tariff)


def drained(scenario: Scenario) -> Scenario:
    """The tanks need not be refilled, as under the NCHBA paper's Eq. 8 as it is printed."""
    return replace(scenario, limits=replace(scenario.limits, all_tanks=TankLimits(end_level="free")))


def unhindered(scenario: Scenario) -> Scenario:
    """As many starts as 24 hourly decisions can make, at any five minutes: what no hourly timetable should beat."""
    return replace(scenario, step=5 * MINUTE, limits=replace(scenario.limits, all_pumps=PumpLimits(max_starts=12)))


@dataclass(frozen=True)
class Experiment:
    model: str | Path
    scenario: Callable[[Network], Scenario]
    evaluations: int
    contenders: Mapping[str, int]
    """A method's name, then perhaps settings, as in "nchba,weight=constant"; and its number of seeds."""


SPEEDS = (0.5, 1.2)
TWO_BANDS = Tariff((Band(7 * HOUR, 0.1194), Band(22 * HOUR, 0.0244)))
AS_PRINTED = [
    name + ",form=printed" * ("form" in method.resolve()) for name, method in {**METHODS, **FRONT_METHODS}.items()
]
EXPERIMENTS = {
    "bda": Experiment("van_zyl.inp", hourly, 80_000, {"bda": 3, "ga": 1, "auto": 3}),
    "jpso": Experiment(
        "van_zyl.inp",
        partial(hourly, starts=3),
        6000,
        {
            "gjpso": 10,
            "gjpso,checks=levels": 10,
            "jpso": 1,
            "jpso,form=printed": 10,
            "jpso,form=printed,checks=levels": 10,
            "gjpso,count=exactly,population=500": 5,
            "jpso,form=printed,count=exactly": 5,
            "random": 5,
            "ga": 5,
            "auto": 3,
        },
    ),
    "richmond": Experiment(
        "Richmond_standard.inp", richmond, 8000, {"gjpso": 1, "jpso": 1, "jpso,form=printed": 1, "ga": 1, "auto": 1}
    ),
    "richmond-unhindered": Experiment("Richmond_standard.inp", lambda n: unhindered(richmond(n)), 2000, {"auto": 1}),
    "richmond-drained": Experiment("Richmond_standard.inp", lambda n: drained(richmond(n)), 2000, {"auto": 1}),
    "nchba": Experiment(
        "van_zyl.inp",
        partial(hourly, speeds=SPEEDS),
        50_000,
        {"nchba": 3, "nchba,form=printed": 3, "nchba,form=printed,weight=constant": 3, "hba": 3, "pso": 1, "auto": 3},
    ),
    "nchba-as-printed": Experiment(
        "van_zyl.inp", lambda n: drained(hourly(n, speeds=SPEEDS)), 50_000, {"nchba,form=printed": 3}
    ),
    "hsmo": Experiment("van_zyl.inp", partial(hourly, starts=4), 20_000, {"hsmo": 10, "nsga2": 3, "auto": 3}),
    "aefa-net3": Experiment(
        SAMPLES["net3"].path,
        partial(volume_band, starts=2, start_cost=2.0, tariff=TWO_BANDS),
        10_000,
        {"aefa,form=printed,coulomb=200": 3, "ga": 3, "pso": 3, "auto": 1},
    ),
    "aefa-richmond": Experiment(
        "Richmond_skeleton.inp",
        partial(volume_band, starts=3, start_cost=30.0, tariff=Tariff()),  # its prices are in pence
        10_000,
        {
            "aefa,alpha=28": 1,
            "aefa,form=printed,alpha=28": 3,
            "aefa,form=printed,alpha=8": 3,
            "ga": 3,
            "pso": 3,
            "auto": 1,
        },
    ),
    "operating": Experiment("van_zyl.inp", lambda _: Scenario(), 6000, dict.fromkeys([*AS_PRINTED, "auto"], 1)),
}
