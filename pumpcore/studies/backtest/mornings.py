"""What each morning of a back-test is given: its prices, its demand, and the state that the day before left."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from ...epanet.network import Network
from ...evaluation.replay import require_plannable
from ...messages import worded
from ...operations.for_today import with_usual_limits
from ...scenario.fit import start_clock
from ...scenario.locks import without_locks
from ...scenario.scenario import Scenario
from ...scenario.schedule import Schedule
from ...scenario.snapshot import counts_starts
from ...scenario.validate import require
from .demand import RealDemand
from .morning import Morning, PastDay, Planner, month_of
from .prices import DailyPrices
from .state import State, in_a_new_month


def on_any_day(network: Network, scenario: Scenario) -> Scenario:
    """The scenario without what is for today alone. After a re-plan, it begins when the operator's day does."""
    clock = scenario.starts_reset
    if clock is None:
        clock = network.times.start_clock if counts_starts(scenario) else start_clock(network, scenario)
    usual = with_usual_limits(without_locks(scenario))
    pumps = {pump: replace(setup, starts_used=0) for pump, setup in usual.pumps.items()}
    return replace(
        usual,
        tariff=replace(usual.tariff, days=()),
        limits=replace(usual.limits, shed=None),
        pumps=pumps,
        start=clock,
        starts_reset=clock,
        date=None,
        demand=None,
        notes="",
        ahead_levels={},
        predicted_levels={},
        prices_confirmed=None,
    )


class Mornings:
    """A day without prices is passed over: the next one begins where the one before it ended."""

    def __init__(
        self,
        network: Network,
        scenario: Scenario,
        dates: Sequence[datetime.date],
        prices: DailyPrices,
        demand: RealDemand,
        planner: Planner,
        start: Schedule | None,
        levels_only: bool,
    ) -> None:
        self._network, self._scenario, self._prices, self._demand = network, scenario, prices, demand
        self._planner, self._start, self._levels_only = planner, start, levels_only
        self._months = months = {date: month_of(date, scenario) for date in dates}
        self._first_month = months[dates[0]]
        self._dates = [date for date in dates if date not in prices.missing]
        self._next = {date: later for date, later in pairwise(self._dates) if months[date] == months[later]}
        priced = prices.on(self._dates[0], scenario)
        require_plannable(network, priced)
        for meter in scenario.meters:
            same = meter.tariff.billing_day == scenario.tariff.billing_day or not meter.tariff.blocks
            require(
                same,
                worded(
                    "A back-test has one billing month, but that of meter {name} begins on another day.",
                    name=meter.name,
                ),
                "meters",
            )
        self.currency, charges = priced.currency, replace(scenario.tariff, bands=(), weekend=(), name="", date=None)
        self.inputs: dict[str, object] = {
            "model": network.data,
            "dates": (dates[0], dates[-1]),
            "prices": [(date, replace(day.tariff, name="")) for date, day in prices.days.items()],
            "demand": demand.inputs,
            "scenario": replace(scenario, tariff=charges) if prices.days else scenario,
            "search": (planner, start, levels_only),
        }
        """All that the days depend on."""

    def to_begin_with(self, done: Sequence[PastDay]) -> list[Morning]:
        """The first morning of each month that is not among the days `done`, which are in order of date."""
        latest = {day.month: day for day in done}
        firsts = {self._months[date]: date for date in reversed(self._dates)}
        found = (
            self.after(latest[month]) if month in latest else self._morning(date, self._start, State(), State())
            for month, date in sorted(firsts.items())
        )
        return [morning for morning in found if morning]

    def after(self, day: PastDay) -> Morning | None:
        """None at the end of a month."""
        if (date := self._next.get(day.date)) is None:
            return None
        if self._levels_only:
            return self._morning(date, self._start, day.planned.left.without_pumps(), day.own.left.without_pumps())
        return self._morning(date, day.schedule, day.planned.left, day.own.left)

    def _morning(self, date: datetime.date, start: Schedule | None, planned: State, own: State) -> Morning:
        scenario = self._scenario if self._months[date] == self._first_month else in_a_new_month(self._scenario)
        scenario = replace(self._prices.on(date, scenario), demand=self._demand.came(date))
        return Morning(self._network, date, scenario, self._demand.expected(date), self._planner, start, planned, own)
