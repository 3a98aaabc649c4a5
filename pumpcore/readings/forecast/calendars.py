"""The public holidays of a country or a region. The `holidays` package is slow to load, so it is only when asked."""

from __future__ import annotations

import datetime
from collections.abc import Container
from functools import cache

from ...errors import ScenarioError
from ...exchange.questions import listed, quoted
from ...messages import worded


@cache
def public_holidays(place: str) -> Container[datetime.date]:
    """`place` is a country's code, such as IT, or that and a region's, such as DE-BY. With none, there are none."""
    if not place:
        return ()
    import holidays

    country, _, region = place.upper().partition("-")
    if country not in holiday_countries():
        problem = worded("{code} is no country's code. Write two letters, such as IT or GB.", code=quoted(country))
        raise ScenarioError(problem, ("forecasting", "holidays"))
    regions = {code.upper(): code for code in holiday_regions(country)}
    if region and region not in regions:
        known = listed(list(regions)) or worded("none")
        problem = worded(
            "{country} has no region {code}. It has {known}.", country=country, code=quoted(region), known=known
        )
        raise ScenarioError(problem, ("forecasting", "holidays"))
    return holidays.country_holidays(country, subdiv=regions.get(region))


def holiday_countries() -> list[str]:
    """Their ISO codes."""
    from holidays.registry import COUNTRIES

    return [codes[1] for codes in COUNTRIES.values()]


def holiday_regions(country: str) -> dict[str, str]:
    """The name of each of a country's regions, by its code."""
    import holidays

    calendar = holidays.country_holidays(country)
    names = {code: name for name, code in reversed(calendar.subdivisions_aliases.items())}
    return {code: names.get(code, code) for code in calendar.subdivisions}
