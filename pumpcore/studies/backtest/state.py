"""What one day hands on to the next."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from ...operations.month_use import with_tariffs
from ...scenario.scenario import Scenario
from ...scenario.tariff import Tariff
from .peaks import MonthPeak


@dataclass(frozen=True)
class State:
    """`State()` is a month's first morning, on which everything is as the scenario has it."""

    levels: Mapping[str, float] = field(default_factory=dict)
    speeds: Mapping[str, float] = field(default_factory=dict)
    """Of each pump, and 0 for one that is off."""
    time_in_state: Mapping[str, int] = field(default_factory=dict)
    """For how many seconds each pump has been on or off."""
    peaks: tuple[MonthPeak, ...] = ()
    kwh: tuple[float, ...] = ()
    """The month's so far, by which block rates go: on the main tariff, and then on each meter."""

    def applied_to(self, scenario: Scenario) -> Scenario:
        """The scenario with these levels, pump states and kWh."""
        if self.kwh:
            counted = zip(scenario.tariffs, self.kwh, strict=True)
            scenario = with_tariffs(scenario, [replace(tariff, kwh_so_far=kwh) for tariff, kwh in counted])
        pumps = {
            pump: replace(scenario.setup(pump), running=speed > 0, time_in_state=self.time_in_state.get(pump))
            for pump, speed in self.speeds.items()
        }
        return replace(scenario, levels={**scenario.levels, **self.levels}, pumps={**scenario.pumps, **pumps})

    def without_pumps(self) -> State:
        return replace(self, speeds={}, time_in_state={})


def in_a_new_month(scenario: Scenario) -> Scenario:
    """No peak has been paid for, and no kWh used."""

    def anew(tariff: Tariff) -> Tariff:
        charges = tariff.demand_charges and tuple(replace(each, peak_so_far=0.0) for each in tariff.demand_charges)
        return replace(tariff, demand_charges=charges, kwh_so_far=0.0)

    return with_tariffs(scenario, [anew(tariff) for tariff in scenario.tariffs])
