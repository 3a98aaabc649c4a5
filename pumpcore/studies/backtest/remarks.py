"""All that the reader of a back-test must be told, so that its figures are not taken for more than they are."""

from __future__ import annotations

import datetime
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from ...clock import DAY, HOUR
from ...messages import Date, Measure, Wording, joined, worded
from ...search.runtime.stop import EvaluationLimit, TimeLimit
from .demand import hours_seen
from .result import Backtest

_STRETCHES_NAMED = 3

_NO_DEMAND = worded(
    "There is no demand file, so every day has the model's own demand, which the plans know exactly. On real demand "
    "the saving may be smaller, and trouble more frequent."
)
_DEMAND = {
    "readings": Wording("demand_readings", "The demand is this network's own, from {name}, in these zones: {zones}."),
    "departures": Wording(
        "demand_departures",
        "{name} is not of this network. So each zone keeps the model's size and pattern, and strays from it hour by "
        "hour as one series strayed from its mean of the four weeks before: {zones}.",
    ),
    "factors": Wording(
        "demand_factors",
        "The values in {name} lie round 1, so they were taken as factors on the model's demand: {zones}.",
    ),
}
_ZONE_AS = Wording("zone_as", "{zone} as {series}")
_ONE_DAY = Wording("one_day", "{date}")
_STRETCH = Wording("stretch_of_days", "{first} to {last} ({count} days)")
_MORE_DATES = Wording("more_dates", "{dates} and {count} more")
_TANK_AT = Wording("tank_at", "{tank} at {level}")
_WITHOUT_PLAN = {
    "breaks_limits": Wording(
        "mornings_broken",
        "Mornings without a plan within limits, on which the closest plan was run: {dates}. On the first: {problem}",
    ),
    "no_plan": Wording(
        "mornings_unplanned",
        "Mornings on which planning failed, so that the own controls were run: {dates}. On the first: {problem}",
    ),
}


def warnings_of(result: Backtest) -> list[str]:
    """What makes the figures less than the range that was asked for, or less than the truth."""
    return [*_unfinished(result), *_left_out(result), *_mornings(result), *_demand_gaps(result)]


def remarks_on(result: Backtest) -> list[str]:
    """How the figures were made."""
    return [*_demand(result), *_prices(result), *_months(result), *_search(result), *result.notices]


def _unfinished(result: Backtest) -> Iterator[str]:
    if not result.complete:
        yield worded(
            "The back-test is not finished. These figures are for {done} of {asked} days.",
            done=len(result.days),
            asked=result.days_asked,
        )


def _left_out(result: Backtest) -> Iterator[str]:
    by_reason = defaultdict(list)
    for date, reason in result.left_out.items():
        by_reason[getattr(reason, "wording", reason)].append(date)
    for dates in by_reason.values():
        yield worded(
            "Days left out, for the plans and the own controls alike: {dates}. On the first: {reason}",
            dates=_some(dates),
            reason=result.left_out[dates[0]],
        )


def _mornings(result: Backtest) -> Iterator[str]:
    for verdict, wording in _WITHOUT_PLAN.items():
        if days := [day for day in result.days if day.verdict == verdict]:
            yield wording(dates=_some([day.date for day in days]), problem=days[0].problem)


def _demand_gaps(result: Backtest) -> Iterator[str]:
    if result.demand.kind == "model":
        yield _NO_DEMAND
    if gaps := {day.date: hours for day in result.days if (hours := result.demand.gaps.get(day.date))}:
        yield worded(
            "Where a zone's demand is not known, the model's was used. Hours with such a gap: {hours}, on {dates}.",
            hours=sum(gaps.values()),
            dates=_some(list(gaps)),
        )


def _demand(result: Backtest) -> Iterator[str]:
    source = result.demand
    if source.kind == "model":
        return
    zones = [_ZONE_AS(zone=zone, series=series) if series else zone for zone, series in source.zones.items()]
    yield _DEMAND[source.kind](name=source.name, zones=joined(zones, ", "))
    if source.forecast:
        yield worded("Each plan was made from a forecast that saw only the hours before it.")
    else:
        yield worded("Each plan was made for the model's demand, without a forecast.")


def _prices(result: Backtest) -> Iterator[str]:
    scenario = result.scenario
    if result.prices:
        yield worded("Each day has its prices from {name}.", name=result.prices)
    elif scenario.tariff.date:
        yield worded("Every day has the prices of {date}.", date=Date(scenario.tariff.date))
    else:
        yield worded("There is no price file, so every day has the same tariff.")
    charged = any(charge.rate for tariff in scenario.tariffs for charge in tariff.demand_charges or ())
    if charged or result.planned.cost.demand or result.own.cost.demand:
        yield worded("A monthly demand charge is billed once a month, and in full for a part of a month.")
    if scenario.tariff.billing_day != 1:
        yield worded("The months are billing months, which begin on day {day}.", day=scenario.tariff.billing_day)
    if result.prices and scenario.meters:
        names = ", ".join(meter.name for meter in scenario.meters)
        yield worded("These meters keep their own tariffs: {names}.", names=names)


def _months(result: Backtest) -> Iterator[str]:
    units = result.network.units
    if levels := [_TANK_AT(tank=tank, level=units.length.measure(at)) for tank, at in result.start_levels.items()]:
        yield worded(
            "Each month starts from the same levels, under the plans and under the own controls: {levels}.",
            levels=joined(levels, ", "),
        )
    if round(stored := result.stored_volume) and result.own.supplied:
        worth = Measure(abs(stored) * result.own.cost.energy / result.own.supplied, result.scenario.currency, 0)
        fields = {"volume": units.volume.measure(abs(stored), 0), "worth": worth}
        if stored > 0:
            yield worded(
                "At the months' ends the plans leave {volume} more in the tanks. Pumping it costs about {worth}, "
                "which is not added to the saving.",
                **fields,
            )
        else:
            yield worded(
                "At the months' ends the plans leave {volume} less in the tanks. Pumping it costs about {worth}, "
                "which is not taken off the saving.",
                **fields,
            )
    if pumps := [pump for pump, setup in result.scenario.pumps.items() if setup.unavailable]:
        yield worded("The outages of these pumps are kept on every day: {pumps}.", pumps=", ".join(pumps))


def _search(result: Backtest) -> Iterator[str]:
    if (hours := hours_seen(result.scenario)) > DAY // HOUR:
        yield worded(
            "Each plan looked {hours} ahead and knew the prices of all that time. Only its first day was run.",
            hours=Measure(hours, "h"),
        )
    for rule in result.planner.budget:
        if isinstance(rule, EvaluationLimit):
            yield worded("Each morning's search had {count} trial days.", count=Measure(rule.evaluations, decimals=0))
        elif isinstance(rule, TimeLimit):
            yield worded("Each morning's search had {seconds}.", seconds=Measure(rule.seconds, "s"))
    if result.planner.budget_afresh != result.planner.budget:
        yield worded("A morning with no timetable to begin from, such as a month's first, had a longer search.")
    yield worded(
        "Every day was simulated with nobody stepping in. It is troubled if a tank runs dry, a customer's pressure is "
        "negative, EPANET cannot finish it, or a pump is outside its curve for over ten minutes."
    )


def _some(dates: Sequence[datetime.date]) -> str:
    """The first few stretches of days that follow one another, and a count of the other days."""
    stretches = [[date for _, date in run] for _, run in groupby(enumerate(dates), lambda d: d[1].toordinal() - d[0])]
    named = joined([_stretch(days) for days in stretches[:_STRETCHES_NAMED]], "; ")
    others = sum(map(len, stretches[_STRETCHES_NAMED:]))
    return _MORE_DATES(dates=named, count=others) if others else named


def _stretch(days: Sequence[datetime.date]) -> str:
    first, last = Date(days[0]), Date(days[-1])
    return _STRETCH(first=first, last=last, count=len(days)) if days[1:] else _ONE_DAY(date=first)
