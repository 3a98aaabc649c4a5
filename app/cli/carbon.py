"""`--carbon`: the CO2 of a kWh, for the studies that count it."""

import argparse
from collections.abc import Iterable
from dataclasses import replace

import pumpcore
from pumpcore.clock import DAY, parse_clock
from pumpcore.errors import PumpPlanError, ScenarioError
from pumpcore.scenario import require


def add_carbon_option(group: argparse._ActionsContainer) -> None:
    add = group.add_argument
    add("--carbon", action="append", metavar="[HH:MM=]KG", help="kg of CO2 a kWh, from that time on; may repeat")


def with_carbon(scenario: pumpcore.Scenario, texts: Iterable[str]) -> pumpcore.Scenario:
    bands = []
    for text in texts:
        clock, _, kg = text.rpartition("=")
        try:
            bands.append(pumpcore.Band(parse_clock(clock or "00:00") % DAY, float(kg)))
            require(bands[-1].price >= 0, "It is negative.")
        except (ValueError, ScenarioError):
            raise PumpPlanError(f"--carbon {text}: write it as KG or HH:MM=KG, such as 07:00=0.25.") from None
    return replace(scenario, carbon=tuple(bands)) if bands else scenario
