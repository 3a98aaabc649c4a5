"""The shapes in which web services give prices."""

import json

import pytest

from pumpcore import PumpPlanError
from tests.pumpcore.exchange.price_files import HOURLY, SECOND
from tests.pumpcore.exchange.test_prices import asked, read

MIDNIGHT = 1704150000
"""Of the second of January in Oslo, as a Unix time."""


def at(hour, day=2):
    return f"2024-01-0{day}T{hour:02}:00:00+01:00"


def records(day=2, more=0, **fields):
    return [{"startsAt": at(h, day), "value": 50 + h + more, **fields} for h in range(24)]


SHAPES = {
    "deep down": {"indicator": {"name": "Spot", "values": records(), "geos": [{"id": k} for k in range(30)]}},
    "inside a list": {"data": {"homes": [{"priceInfo": {"today": records(), "tomorrow": records(3, 100)}}]}},
    "an object in each record": {
        "multiAreaEntries": [{"deliveryStart": at(h), "entryPerArea": {"NO1": 50.0 + h}} for h in range(24)],
        "blockPriceAggregates": [{"deliveryStart": at(h), "average": 9} for h in (0, 8, 20)],
    },
    "a list in each record": {"data": records(parts=[{"share": 1}, {"share": 2}], tags=["a", "b"])},
    "lists side by side": {"unix_seconds": [MIDNIGHT + 3600 * h for h in range(24)], "price": list(range(50, 74))},
    "pairs": {"meta": {}, "series": [[1000.0 * (MIDNIGHT + 3600 * h), 50 + h] for h in range(24)]},
    "times as keys": {"prices": {at(h): 50 + h for h in range(24)}},
    "hours inside days": [
        {"date": f"2024-01-0{d}", "mean": 9, "hours": [{"hour": h, "price": 25 * d + h} for h in range(24)]}
        for d in (1, 2)
    ],
    "dates as keys": {f"2024-01-0{d}": [25 * d + h for h in range(24)] for d in (1, 2)},
}


@pytest.mark.parametrize("document", SHAPES.values(), ids=SHAPES)
def test_records_are_found_at_any_depth(document):
    assert read(json.dumps(document), date=SECOND, unit="MWh", timezone="Europe/Oslo").values == HOURLY


@pytest.mark.parametrize(
    "document",
    [
        {"NO1": records(), "NO2": records(more=9) + records(3)},
        {"included": [{"type": name, "of": {"values": records(more=k)}} for k, name in enumerate(("NO1", "NO2"))]},
        {"entries": [{"start": at(h), "areas": {"NO1": 50 + h, "NO2": 9}} for h in range(24)]},
    ],
)
def test_several_series_are_asked_about(document):
    text = json.dumps({"unit": "MWh", "currency": "NOK", "body": document})
    assert asked(text, date=SECOND).topic == "column"
    prices = read(text, date=SECOND, column="NO1")
    assert (prices.values, prices.currency) == (HOURLY, "NOK")


@pytest.mark.parametrize("depth", [900, 5000])
def test_nesting_without_end_is_refused(depth):
    with pytest.raises(PumpPlanError):
        read('{"a":[' * depth + "1" + "]}" * depth)
