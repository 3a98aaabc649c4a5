"""From the parsed arguments to a network and a scenario."""

import argparse
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from pumpcore import accept_model_faults, evaluate
from pumpcore.clock import DAY, HOUR, WEEK, format_clock
from pumpcore.epanet import Network
from pumpcore.errors import PumpPlanError
from pumpcore.evaluation import Plan
from pumpcore.exchange import is_project, load_project, parse_zone, read_schedule, source_state
from pumpcore.scenario import Horizon, Scenario, Schedule, on_date, start_clock, unknown, with_clock_change

from ..samples import open_model
from .price_options import FLAG_OF, price_choices
from .scenario_flags import apply_flags

if TYPE_CHECKING:
    from pumpcore.exchange.prices import Prices


@dataclass(frozen=True)
class Inputs:
    network: Network
    scenario: Scenario
    start: Schedule | None
    """A timetable to begin from."""
    notices: tuple[str, ...]

    def noted(self, plan: Plan) -> Plan:
        """The plan with the notices about its inputs."""
        return replace(plan, notices=(*self.notices, *plan.notices))


def load_inputs(args: argparse.Namespace, prices: "Prices | None" = None) -> Inputs:
    """With the model's faults accepted, if that is asked for. Finding them takes a simulation."""
    inputs = typed_inputs(args, prices)
    if not args.accept_model_faults:
        return inputs
    return replace(inputs, scenario=accept_model_faults(evaluate(inputs.network, inputs.scenario)).scenario)


def typed_inputs(args: argparse.Namespace, prices: "Prices | None" = None) -> Inputs:
    """`prices` are those of --tariff, if the caller has read them already."""
    start, notices, telemetry = None, list[str](), None
    if is_project(args.model):
        project = load_project(args.model)
        network, scenario, telemetry = project.network, project.scenario, project.telemetry
        start = next((plan.schedule for plan in reversed(project.plans) if not plan.keeps_controls), None)
        if source_state(network) == "changed":
            notices.append(f"{network.path} has changed since the project was saved. The project's own copy was used.")
    else:
        network, scenario = open_model(args.model)
    scenario = on_date(scenario, args.date or scenario.date, start_clock(network, scenario))
    for_prices = [topic for topic in FLAG_OF if topic not in ("date", "timezone") and getattr(args, topic) is not None]
    if args.readings is not None:
        from .readings import CHOICES, with_readings

        scenario = with_readings(network, scenario, telemetry, args, notices)
        for_prices = [topic for topic in for_prices if topic not in CHOICES]
    if prices is not None:
        scenario = prices.applied_to(scenario)
    elif args.tariff is not None:
        # The prices depend on the start time, and the demand-charge flags on the prices.
        clock = apply_flags(network, scenario, args, "today").start
        scenario = _with_prices(network, scenario, args, clock, notices)
    elif for_prices:
        raise PumpPlanError(f"{FLAG_OF[for_prices[0]].split()[0]} says how to read a price file. Add --tariff FILE.")
    elif args.timezone is not None and scenario.date is None:
        raise PumpPlanError("--timezone is for a price file or a date. Add --tariff FILE or --date.")
    if getattr(args, "timetable", None):
        scenario = replace(scenario, hours=_hours_of(read_schedule(args.timetable), scenario))
    zone = parse_zone(args.timezone) if args.timezone else None
    scenario = with_clock_change(apply_flags(network, scenario, args), zone)
    if getattr(args, "warm_start", None):
        start = timetable_for(network, args.warm_start)
    return Inputs(network, scenario, start, tuple(notices))


def _hours_of(schedule: Schedule, scenario: Scenario) -> int:
    """The length to ask for, so that a timetable is checked whole. One of 23 or 25 hours may be a day."""
    days = max(round(schedule.length / DAY), 1) * DAY // HOUR
    as_days = Horizon.of(schedule.start, days, scenario.date, with_clock_change(scenario).clock_change)
    return days if as_days.length == schedule.length else min(-(-schedule.length // HOUR), WEEK // HOUR)


def timetable_for(network: Network, path: str) -> Schedule:
    schedule = read_schedule(path)
    for pump in schedule.runs:
        if pump not in network.link_index:
            raise PumpPlanError(f"{path} is a plan for another model. {unknown('pump', pump, network.pump_ids)}")
    return schedule


def _with_prices(
    network: Network, scenario: Scenario, args: argparse.Namespace, clock: int | None, notices: list[str]
) -> Scenario:
    from pumpcore.exchange.prices import read_prices

    date = scenario.date if args.readings else args.date
    prices = read_prices(args.tariff, replace(price_choices(args), date=date, start=clock or 0))
    notices += prices.notices
    if clock is None and not getattr(args, "--hours") and network.times.start_clock and len(prices.days) > 1:
        begins = format_clock(network.times.start_clock)
        notices.append(
            f"The model's day begins at {begins}, and all of its hours have the prices of {prices.date}. "
            f"With --start-time {begins}, those after midnight have the next day's."
        )
    if scenario.meters:
        notices.append(f"These meters keep their own tariffs: {', '.join(meter.name for meter in scenario.meters)}.")
    return prices.applied_to(scenario)
