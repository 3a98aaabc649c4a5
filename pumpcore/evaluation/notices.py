"""What a plan's reader should know about the model and the scenario."""

from __future__ import annotations

from ..clock import DAY, HOUR
from ..constraints.limits.shed import ShedPower
from ..constraints.limits.stations import KILOWATT, POWER_TOLERANCE
from ..constraints.violation import told_apart
from ..epanet.model_warnings import listed, price_notices
from ..epanet.network import Network
from ..messages import Clock, Date, Measure, Message, Wording, joined
from ..scenario.fit import horizon_of, start_clock, unpriced_pumps
from ..scenario.horizon import Horizon
from ..scenario.scenario import Scenario
from .plan import Plan

_UNPRICED = Wording("unpriced", "These pumps have no price, so they run for free in this plan: {pumps}.")
_SHORT = Wording(
    "short_run", "The model's Duration is under 24 hours. Set it to 24:00 in EPANET to see the whole plan."
)
_CLOCKS_CHANGE = Wording(
    "clocks_change",
    "On {date} the clocks go from {before} to {after}. The plan lasts {length}, and shows true clock times.",
)
_PRICES_REPEAT = Wording("prices_repeat", "There are no prices for {dates}. The first day's are used again.")
_DATE = Wording("date", "{date}")
_NO_DATE = Wording("no_date", "The plan has no date, so each of its days has the same prices.")
_BREAKS_ONE = Wording("own_controls_break", "The model's own controls already break a limit: {worst}")
_BREAKS_MANY = Wording(
    "own_controls_break", "The model's own controls already break {count} limits. The worst: {worst}"
)
_OWN_FAIL = Wording("own_controls_break", "The model's own controls already break limits: supply fails at {time}.")
_ENDS_LOW = Wording(
    "ends_low", "Tank {tank} ends the day at {reached}, short of its {bound} target. Later plans go on refilling it."
)
_DIPS = Wording(
    "dips_low", "Tank {tank} falls to {reached}, short of its {bound} reserve. The model's own controls empty it."
)
_UNGUARDED = Wording("unguarded", "These pumps have no guards, which would act on the planned day: {pumps}.")
_BACKGROUND = ("own_controls_break", "short_run", "pattern_step", "report_step", "extra_trials", "steadier")
_OF_TODAY = ("starts_low", "starts_high", "low_start_pressure", "out_of_reach")
_KEPT = Wording("shed_kept", "The shed was kept on the trial days with demand {size} higher and lower.")
_BROKEN = Wording("shed_broken", "With demand {size} higher or lower, the pumps may draw {power} during the shed.")
_LEFT_OUT = Wording(
    "block_left_out", "The block rate changes during the plan. That is in the plan's cost, but an .inp cannot hold it."
)


def is_background(plan: Plan, notice: str) -> bool:
    """Whether it is about the model, its own controls, its defaults or EPANET's options, and not about this day."""
    kind = notice.kind if isinstance(notice, Message) else ""
    standing = notice in plan.network.notices or notice in plan.bounds.notices
    return kind in _BACKGROUND or (standing and kind not in _OF_TODAY)


def scenario_notices(network: Network, scenario: Scenario) -> list[str]:
    """The model's notices, with those about prices made anew where the scenario replaces any."""
    own = {pump.id: pump.prices for pump in network.pumps}
    clock = start_clock(network, scenario)
    given = {pump: tuple(b.price for b in scenario.tariff_of(pump).bands_on(scenario.date, clock)) for pump in own}
    stale = price_notices(own)
    notices = price_notices({pump: given[pump] or own[pump] for pump in own}, gaps_only=any(given.values()))
    notices += [notice for notice in network.notices if notice not in stale]
    if free := unpriced_pumps(network, scenario):
        notices.append(_UNPRICED(pumps=listed(free)))
    if network.times.duration < DAY == horizon_of(network, scenario).length:
        notices.append(_SHORT())
    return notices + _calendar_notices(horizon_of(network, scenario), scenario)


def _calendar_notices(horizon: Horizon, scenario: Scenario) -> list[str]:
    notices: list[str] = []
    if horizon.jump and (date := horizon.date_at(horizon.jump_at)):
        before, after = Clock(horizon.start + horizon.jump_at), Clock(horizon.clock(horizon.jump_at))
        hours = Measure(horizon.length / HOUR, "h")
        notices.append(_CLOCKS_CHANGE(date=Date(date), before=before, after=after, length=hours))
    if dates := sorted({date for tariff in scenario.tariffs for date in tariff.unpriced_dates(horizon)}):
        notices.append(_PRICES_REPEAT(dates=joined([_DATE(date=Date(date)) for date in dates], ", ")))
    if (
        horizon.several_days
        and horizon.date is None
        and any(tariff.weekend or tariff.days for tariff in scenario.tariffs)
    ):
        notices.append(_NO_DATE())
    return notices


def own_controls_notice(baseline: Plan) -> list[str]:
    if baseline.sound:
        return []
    if baseline.emergency:
        return [_OWN_FAIL(time=baseline.horizon.moment(baseline.emergency.time))]
    count = sum(not violation.of_model for violation in baseline.violations)
    return [(_BREAKS_ONE if count == 1 else _BREAKS_MANY)(count=count, worst=baseline.violations[0].message)]


def missed_target_notices(plan: Plan) -> list[str]:
    unit = plan.network.units.length
    return [
        (_ENDS_LOW if miss.kind == "tank_end" else _DIPS)(tank=miss.asset, **told_apart(unit, miss.value, miss.limit))
        for miss in plan.missed_targets
        if not plan.emergency  # they would only bury what matters
    ]


def unguarded_notice(pumps: set[str]) -> list[str]:
    return [_UNGUARDED(pumps=listed(sorted(pumps)))] if pumps else []


def shed_margin_notice(plan: Plan) -> list[Message]:
    """How the shed fares on the days of the margin, with the guards acting."""
    if not plan.margin or (power := plan.margin.shed_power) is None:
        return []
    size = Measure(round(100 * plan.margin.held, 2), "%")
    if power <= plan.bounds[ShedPower].limit[0] + POWER_TOLERANCE:
        return [_KEPT(size=size)]
    return [_BROKEN(size=size, power=KILOWATT.measure(power, 1))]


def block_notice(amount: float) -> list[Message]:
    return [_LEFT_OUT()] if amount else []
