"""The days of a back-test, and their sums by month and in all."""

from __future__ import annotations

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from itertools import groupby

from ...costs.registry import Cost
from ...epanet.network import Network
from ...scenario.fit import start_level
from ...scenario.scenario import Scenario
from .demand import DemandSource
from .morning import PastDay, Planner
from .real_day import Outcome


@dataclass(frozen=True)
class Totals:
    """Of some days under the plans, or under the own controls."""

    cost: Cost
    energy_kwh: float
    peak_kw: float
    co2_kg: float | None
    starts: int
    supplied: float
    days_with_trouble: int

    @classmethod
    def of(cls, days: Sequence[Outcome]) -> Totals:
        co2 = [day.co2_kg for day in days if day.co2_kg is not None]
        return cls(
            cost=Cost(**{term.name: sum(getattr(day.cost, term.name) for day in days) for term in fields(Cost)}),
            energy_kwh=sum(day.energy_kwh for day in days),
            peak_kw=max((day.peak_kw for day in days), default=0.0),
            co2_kg=sum(co2) if co2 else None,
            starts=sum(day.starts for day in days),
            supplied=sum(day.supplied for day in days),
            days_with_trouble=sum(bool(day.trouble) for day in days),
        )


@dataclass(frozen=True, eq=False)
class Period:
    """A month's days, or all of them."""

    network: Network = field(repr=False)
    days: tuple[PastDay, ...] = field(repr=False)

    @cached_property
    def planned(self) -> Totals:
        return Totals.of([day.planned for day in self.days])

    @cached_property
    def own(self) -> Totals:
        return Totals.of([day.own for day in self.days])

    @property
    def saving(self) -> float:
        """The own controls' bill less the plans'."""
        return self.own.cost.total - self.planned.cost.total

    @property
    def saving_share(self) -> float | None:
        """None if the own controls' bill is not above zero."""
        return self.saving / self.own.cost.total if self.own.cost.total > 0 else None

    @property
    def mornings_without_plan(self) -> int:
        """Those on which no plan within limits was found."""
        return sum(not day.held for day in self.days)

    @cached_property
    def months(self) -> tuple[Period, ...]:
        by_month = groupby(self.days, lambda day: day.month)
        return tuple(Period(self.network, tuple(days)) for _, days in by_month)

    @property
    def stored_volume(self) -> float:
        """m³ that the plans leave in the tanks at the months' ends, beyond what the own controls leave."""
        return sum(
            tank.volume(last.planned.left.levels[tank.id]) - tank.volume(last.own.left.levels[tank.id])
            for last in (month.days[-1] for month in self.months)
            for tank in self.network.tanks
        )


@dataclass(frozen=True, eq=False)
class Backtest(Period):
    """`days` are those that were run, in order of date."""

    scenario: Scenario = field(repr=False)
    first: datetime.date
    last: datetime.date
    planner: Planner
    prices: str
    """The price file's name. Empty if every day had the scenario's tariff."""
    demand: DemandSource
    left_out: Mapping[datetime.date, str]
    """The days that have no prices, each with the reason."""
    notices: tuple[str, ...] = ()
    """About the inputs. `remarks` has all that a reader must be told."""
    resumed: int = 0
    """How many days came from a run that was stopped."""
    seconds: float = 0.0

    @property
    def days_asked(self) -> int:
        """Those that have prices."""
        return (self.last - self.first).days + 1 - len(self.left_out)

    @property
    def complete(self) -> bool:
        return len(self.days) == self.days_asked

    @property
    def start_levels(self) -> dict[str, float]:
        """From these every month begins, under the plans and under the own controls."""
        return {tank.id: start_level(tank, self.scenario) for tank in self.network.tanks}

    @property
    def sound(self) -> bool:
        """Whether every morning had a plan within limits, and the plans no more troubled days than the own controls."""
        return not self.mornings_without_plan and self.planned.days_with_trouble <= self.own.days_with_trouble
