"""What a morning expects of its day's demand."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...scenario.demand import HourlyDemand
from ...scenario.scenario import Scenario


@dataclass(frozen=True)
class Expected:
    """`Expected()` is the model's demand."""

    demand: HourlyDemand | None = None
    margin: float | None = None
    """One that holds the forecast's range. A lent series has none, as its range is another network's."""

    def applied_to(self, scenario: Scenario) -> Scenario:
        limits = replace(scenario.limits, demand_margin=self.margin)
        return replace(
            scenario, demand=self.demand, limits=limits if scenario.forecasting.sets_margin else scenario.limits
        )
