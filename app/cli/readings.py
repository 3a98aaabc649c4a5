"""`--readings`: begin the plan from a telemetry export, or from an OPC UA server."""

import argparse
import time
from dataclasses import replace

from pumpcore.clock import DAY, format_clock
from pumpcore.epanet import Network
from pumpcore.errors import PumpPlanError
from pumpcore.messages import first_few
from pumpcore.readings import (
    CLOCK_SLACK,
    Connection,
    History,
    LoginRefused,
    Server,
    Telemetry,
    Trust,
    Untrusted,
    age_in_words,
    fill_today,
    suggest_tags,
)
from pumpcore.scenario import Scenario, start_clock

from ..log import default_home
from ..samples import open_readings
from .scenario_flags import apply_flags, start_time

CHOICES = ("timezone", "date_order", "decimal")
"""The flags that say how to read a price file, and that hold for readings too."""
_NAMES_SHOWN = 20


def with_readings(
    network: Network, scenario: Scenario, telemetry: Telemetry | None, args: argparse.Namespace, notices: list[str]
) -> Scenario:
    """`telemetry` is the project's. Its tags are used, but only the source that the flag names is read."""
    telemetry, labels, live = telemetry or Telemetry(), dict[str, str](), args.readings.startswith("opc.tcp://")
    if live:
        history, labels = _from_server(args.readings, telemetry)
    else:
        given = {topic: getattr(args, topic) for topic in CHOICES if getattr(args, topic)}
        history = open_readings(
            args.readings, network, replace(telemetry, choices=replace(telemetry.choices, **given))
        )()
    notices += history.notices
    if labels or not any(tag.name in history.series for tag in telemetry.tags):
        telemetry = replace(telemetry, tags=suggest_tags(history, network, labels))
        if not telemetry.tags:
            raise PumpPlanError(
                f"--readings {args.readings}: none of its tags ({first_few(list(history.series), _NAMES_SHOWN)}) is "
                "named after a tank or a pump. Name them like 'T1 level', or match them in the window and give the "
                "project in place of the model."
            )
        matches = [f"'{tag.label or tag.name}' as {tag.asset} {tag.kind} {tag.unit}".rstrip() for tag in telemetry.tags]
        notices.append(f"Tags were matched by their names: {first_few(matches, _NAMES_SHOWN)}.")
    now = _beginning(history, int(time.time()) if live else history.last, network, scenario, args)
    filled = fill_today(apply_flags(network, scenario, args, "forecast"), network, history, telemetry, now)
    if args.date is None and (age := int(time.time()) - now) > telemetry.max_age:
        notices.append(f"The readings end {age_in_words(age)} ago, and the plan begins then, not now.")
    elif args.date is None and now > time.time() + CLOCK_SLACK and start_time(args) is None:
        notices.append("The readings end later than now. If their clock is not this computer's, give --timezone.")
    if ages := [reading.age or 0 for reading in filled.readings if not reading.fault]:
        begins = f"{filled.scenario.date} {format_clock(start_clock(network, filled.scenario))}"
        notices.append(f"The plan begins at {begins}, from readings up to {age_in_words(max(ages))} old.")
    notices += filled.notices
    notices += filled.forecast.remarks if filled.scenario.forecasting.used else ()
    return filled.scenario


def _from_server(url: str, telemetry: Telemetry) -> tuple[History, dict[str, str]]:
    """With the project's user and tags, if this is the project's server."""
    own = telemetry.server is not None and telemetry.server.url == url
    connection = Connection(
        telemetry.server if telemetry.server and own else Server(url), Trust(default_home() / "opcua")
    )
    try:
        return (connection.read([tag.name for tag in telemetry.tags]), {}) if own else connection.browse()
    except (Untrusted, LoginRefused) as error:
        reason = str(error).partition("\n")[0]
        raise PumpPlanError(f"{reason} Settle that once in the window: Readings, From an OPC UA server.") from None


def _beginning(history: History, last: int, network: Network, scenario: Scenario, args: argparse.Namespace) -> int:
    """At the newest reading, as far as `--date` and `--start-time` leave that open."""
    clock, newest = start_time(args), history.local(last).date()
    if clock is None and args.date in (None, newest):
        return last
    if args.date is not None:
        return history.instant(args.date, start_clock(network, scenario) if clock is None else clock)
    around = (history.instant(newest, (clock or 0) + days * DAY) for days in (-1, 0, 1))
    return min(around, key=lambda instant: abs(instant - last))
