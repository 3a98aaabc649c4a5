"""`--readings`: begin the plan from a telemetry export."""

import argparse
import time
from dataclasses import replace

from pumpcore.clock import DAY, format_clock
from pumpcore.epanet import Network
from pumpcore.errors import PumpPlanError
from pumpcore.messages import first_few
from pumpcore.readings import CLOCK_SLACK, History, Telemetry, age_in_words, fill_today, suggest_tags
from pumpcore.scenario import Scenario, start_clock

from ..samples import open_readings
from .scenario_flags import start_time

CHOICES = ("timezone", "date_order", "decimal")
"""The flags that say how to read a price file, and that hold for readings too."""
_NAMES_SHOWN = 20


def with_readings(
    network: Network, scenario: Scenario, telemetry: Telemetry | None, args: argparse.Namespace, notices: list[str]
) -> Scenario:
    """`telemetry` is the project's. Its tags are used, but not the file or the server that it names."""
    telemetry = telemetry or Telemetry()
    choices = replace(telemetry.choices, **{topic: getattr(args, topic) for topic in CHOICES if getattr(args, topic)})
    history = open_readings(args.readings, network, replace(telemetry, choices=choices))()
    notices += history.notices
    if not any(tag.name in history.series for tag in telemetry.tags):
        telemetry = replace(telemetry, tags=suggest_tags(history, network))
        if not telemetry.tags:
            raise PumpPlanError(
                f"--readings {args.readings}: none of its tags ({first_few(list(history.series), _NAMES_SHOWN)}) is "
                "named after a tank or a pump. Name them like 'T1 level', or match them in the window and give the "
                "project in place of the model."
            )
        matches = [f"'{tag.name}' as {tag.asset} {tag.kind} {tag.unit}".rstrip() for tag in telemetry.tags]
        notices.append(f"Tags were matched by their names: {first_few(matches, _NAMES_SHOWN)}.")
    now = _beginning(history, network, scenario, args)
    filled = fill_today(scenario, network, history, telemetry, now)
    if args.date is None and (age := int(time.time()) - now) > telemetry.max_age:
        notices.append(f"The readings end {age_in_words(age)} ago, and the plan begins then, not now.")
    elif args.date is None and now > time.time() + CLOCK_SLACK and start_time(args) is None:
        notices.append("The readings end later than now. If their clock is not this computer's, give --timezone.")
    if ages := [reading.age or 0 for reading in filled.readings if not reading.fault]:
        begins = f"{filled.scenario.date} {format_clock(start_clock(network, filled.scenario))}"
        notices.append(f"The plan begins at {begins}, from readings up to {age_in_words(max(ages))} old.")
    notices += filled.notices
    return filled.scenario


def _beginning(history: History, network: Network, scenario: Scenario, args: argparse.Namespace) -> int:
    """At the newest reading, as far as `--date` and `--start-time` leave that open."""
    clock, newest = start_time(args), history.local(history.last).date()
    if clock is None and args.date in (None, newest):
        return history.last
    if args.date is not None:
        return history.instant(args.date, start_clock(network, scenario) if clock is None else clock)
    around = (history.instant(newest, (clock or 0) + days * DAY) for days in (-1, 0, 1))
    return min(around, key=lambda instant: abs(instant - history.last))
