"""The planner's benchmark cases: each network with the conventions of its published results."""

import math
from dataclasses import dataclass, replace
from pathlib import Path

from pumpcore import (
    Band,
    Limits,
    NodeLimits,
    PumpLimits,
    PumpSetup,
    Scenario,
    TankLimits,
    Tariff,
    ValveLimits,
    ValveSetup,
)
from pumpcore.epanet.library import package_folder

HOUR = 3600
THREE_BANDS = Tariff(
    tuple(Band(h * HOUR, price) for h, price in ((0, 0.0672), (7, 0.1094), (10, 0.2768), (17, 0.1094), (21, 0.0672)))
)


@dataclass(frozen=True)
class Case:
    name: str
    file: str
    scenario: Scenario
    seconds: float
    target: float
    money: float = 1.0
    """Costs are shown divided by this, for a model whose prices are in cents."""
    most_seeds: int = 1000
    times_row: str = ""
    """An earlier row. The target is then a factor on that row's median."""
    extra: bool = False
    """It runs only when it is asked for by name."""

    def path(self, folder: Path) -> Path:
        return find_network(folder, self.file)


def find_network(folder: Path, file: str) -> Path:
    """In a folder, or among wntr's examples."""
    wntr = package_folder("wntr")
    assert wntr
    return next(path for root in (folder, wntr / "library" / "networks") for path in root.rglob(file))


def _physical(starts: int = 3) -> Limits:
    return Limits("physical", all_pumps=PumpLimits(max_starts=starts))


def _hourly(limits: Limits) -> Scenario:
    return Scenario(limits=replace(limits, check_step=0), step=HOUR)


def _anytown(starts: int = 3) -> Limits:
    return replace(_physical(starts), nodes={"55": NodeLimits(42), "90": NodeLimits(51), "170": NodeLimits(30)})


def _never_full(starts: int) -> Scenario:
    """The exact searches that hold Anytown's records count a full tank as a fault."""
    return _hourly(replace(_anytown(starts), all_tanks=TankLimits(ceiling=0.9999)))


def _operating(minutes: int) -> Scenario:
    return Scenario(tariff=THREE_BANDS, step=60 * minutes)


def _speeds(top: float) -> Scenario:
    return Scenario(limits=_physical(), pumps=dict.fromkeys(("pmp1", "pmp2", "pmp6"), PumpSetup(speeds=(0.5, top))))


_RICHMOND = Scenario(limits=replace(_physical(), tanks={"E": TankLimits(end_level="free")}))
_C_TOWN = Scenario(tariff=THREE_BANDS, limits=_physical())
_C_TOWN_VALVE = replace(_C_TOWN, valves={"V2": ValveSetup()}, limits=replace(_physical(), all_valves=ValveLimits(6)))

CASES = (
    Case("van-zyl-hourly", "van_zyl.inp", _hourly(_physical()), 10, 323.6),
    Case("van-zyl-2s", "van_zyl.inp", Scenario(limits=_physical()), 2, 320.0),
    Case("van-zyl", "van_zyl.inp", Scenario(limits=_physical()), 20, 322.0),
    Case("van-zyl-speed-1.0", "van_zyl.inp", _speeds(1.0), 30, 285),
    Case("van-zyl-speed-1.3", "van_zyl.inp", _speeds(1.3), 30, 260),
    Case("anytown-hourly-1", "anytown_modified.inp", _never_full(1), 20, 3914.5, 100),
    Case("anytown-hourly-2", "anytown_modified.inp", _never_full(2), 20, 3618.6, 100),
    Case("anytown-hourly-3", "anytown_modified.inp", _never_full(3), 20, 3575.54, 100),
    Case("anytown-filling-1", "anytown_modified.inp", _hourly(_anytown(1)), 20, 3568.0, 100, extra=True),
    Case("anytown-filling-2", "anytown_modified.inp", _hourly(_anytown(2)), 20, 3519.3, 100, extra=True),
    Case("anytown-filling-3", "anytown_modified.inp", _hourly(_anytown(3)), 20, 3512.7, 100, extra=True),
    Case("anytown", "anytown_modified.inp", Scenario(limits=_anytown()), 30, 3400, 100),
    Case("richmond-4s", "Richmond_standard.inp", _RICHMOND, 4, 84.0),
    Case("richmond", "Richmond_standard.inp", _RICHMOND, 60, 89.0),
    Case("c-town-4s", "c-town.inp", _C_TOWN, 4, 460),
    Case("c-town", "c-town.inp", _C_TOWN, 60, 445),
    Case("c-town-valve", "c-town.inp", _C_TOWN_VALVE, 60, 1.0, times_row="c-town"),
    Case("c-town-step-5", "c-town.inp", _operating(5), 30, math.nan),
    Case("c-town-step-30", "c-town.inp", _operating(30), 30, 1.015, times_row="c-town-step-5"),
    Case("c-town-step-60", "c-town.inp", _operating(60), 30, 1.03, times_row="c-town-step-5"),
    Case("net6", "Net6.inp", _operating(5), 60, 4500),
    Case("net6-300s", "Net6.inp", _operating(5), 300, 3900, most_seeds=1, extra=True),
)
