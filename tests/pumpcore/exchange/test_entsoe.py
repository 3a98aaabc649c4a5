"""ENTSO-E's price document, and its CSV export on the days when the clocks change."""

import datetime
from itertools import pairwise
from zoneinfo import ZoneInfo

import pytest

from pumpcore import PumpPlanError
from pumpcore.exchange.tables import markup
from tests.pumpcore.exchange.price_files import BANDS, ENTSOE_BANDS, SECOND, entsoe_document, entsoe_series
from tests.pumpcore.exchange.test_prices import asked, read

VIENNA = {"timezone": "Europe/Vienna"}


@pytest.mark.parametrize(
    "data",
    [
        ENTSOE_BANDS.encode(),
        f"\r\n{ENTSOE_BANDS}".encode("utf-16"),
        "This XML file does not appear to have any style information.\n" + ENTSOE_BANDS.partition("\n")[2],
        entsoe_document(*[entsoe_series([(23, 80), (1, 80), (8, 210)])] * 2),
    ],
    ids=["plain", "UTF-16", "from a browser", "twice and out of order"],
)
def test_a_missing_position_repeats_the_price_before_it(data):
    prices = read(data, **VIENNA)
    assert (prices.values, prices.date, prices.currency) == (BANDS, SECOND, "€")


def test_a_missing_first_position_is_a_gap():
    assert "from 00:00 to 01:00" in str(asked(entsoe_document(entsoe_series([(2, 80)])), **VIENNA))


def test_a_market_that_changes_its_step_is_one_series():
    quarters = entsoe_series([(1, -5.5), (2, 40)], "2024-01-02T23:00Z", "2024-01-03T23:00Z", "PT15M")
    text = entsoe_document(entsoe_series([(1, 80)]), quarters)
    assert read(text, date=SECOND, **VIENNA).values == [0.08] * 24
    assert read(text, date=SECOND, start=3600, **VIENNA).values == [-0.0055] + [0.04] * 3 + [0.08] * 92


@pytest.mark.parametrize(
    ("first", "second", "name"), [({"sequence": 1}, {"sequence": 2}, "sequence 2"), ({}, {"step": "PT15M"}, "15 min")]
)
def test_two_auctions_for_one_day_are_asked_about(first, second, name):
    text = entsoe_document(entsoe_series([(1, 80)], **first), entsoe_series([(1, 90)], **second))
    assert asked(text, **VIENNA).topic == "column"
    assert set(read(text, column=name, **VIENNA).values) == {0.09}


def test_the_document_of_a_day_of_25_hours():
    series = entsoe_series([(k + 1, 1000 * k) for k in range(25)], "2024-10-26T22:00Z", "2024-10-27T23:00Z")
    assert read(entsoe_document(series), **VIENNA).values == [0, 1, 2.5, *range(4, 25)]


REFUSED = {
    "line 2: XML with a DOCTYPE": ENTSOE_BANDS.replace("?>\n", '?>\n<!DOCTYPE d [<!ENTITY a "210">]>'),
    r"line 8: the XML is damaged \(undefined entity": ENTSOE_BANDS.replace(">210<", ">&a;<"),
    "the XML is damaged": ENTSOE_BANDS[:-40],
    "line 8: 'high' is not a valid <price.amount>": ENTSOE_BANDS.replace(">210<", ">high<"),
    "line 9: '25' is not a valid <position>": ENTSOE_BANDS.replace(">23<", ">25<"),
    "two prices for 07:00 on 2024-01-02, on lines 8 and 9": ENTSOE_BANDS.replace(">23<", ">8<"),
    "'P1D' is not a valid <resolution>": ENTSOE_BANDS.replace("PT60M", "P1D"),
    "is not a valid <end>": ENTSOE_BANDS.replace("2024-01-02T", "2024-02-30T"),
    "of type 'A65'": ENTSOE_BANDS.replace("A44", "A65"),
    "no prices to give: 'No matching data'": (
        "<Acknowledgement_MarketDocument><Reason><text>No matching data</text></Reason>"
        "</Acknowledgement_MarketDocument>"
    ),
}


@pytest.mark.parametrize(("words", "text"), REFUSED.items(), ids=range(len(REFUSED)))
def test_a_bad_document_is_refused_with_its_cause_and_place(words, text):
    with pytest.raises(PumpPlanError, match=words):
        read(text, **VIENNA)


def test_a_small_document_cannot_stand_for_a_table_past_the_limits(monkeypatch):
    monkeypatch.setattr("pumpcore.exchange.tables.reader.MAX_ROWS", 100)
    with pytest.raises(PumpPlanError, match=r"limit of .* rows"):
        read(ENTSOE_BANDS.replace("2024-01-02T", "2199-01-02T"))
    monkeypatch.setattr(markup, "MAX_ELEMENTS", 10)
    with pytest.raises(PumpPlanError, match="limit of 10 elements"):
        read(ENTSOE_BANDS)


def export(midnight, hours, minutes):
    """Local ranges, with the zone named near the change. The k-th costs k per kWh."""
    first, step = datetime.datetime.fromisoformat(midnight), datetime.timedelta(minutes=minutes)
    edges = [(first + k * step).astimezone(ZoneInfo("Europe/Vienna")) for k in range(hours * 60 // minutes + 1)]
    texts = [f"{edge:%d/%m/%Y %H:%M:%S}" + f" ({edge.tzname()})" * (1 <= edge.hour <= 3) for edge in edges]
    rows = (
        f'"{a} - {b}","BZN|AT","Without Sequence","{1000 * k}.00","",""' for k, (a, b) in enumerate(pairwise(texts))
    )
    return "\n".join(
        ['"MTU (CET/CEST)","Area","Sequence","Day-ahead Price (EUR/MWh)","Intraday Period","Intraday Price"', *rows]
    )


@pytest.mark.parametrize("parts", [1, 4])
def test_the_export_of_a_clock_change_comes_with_its_notice(parts):
    spring = read(export("2025-03-29T23:00Z", 23, 60 // parts))
    assert spring.values == [*range(2 * parts), *[2 * parts - 1] * parts, *range(2 * parts, 23 * parts)]
    assert "from 02:00 to 03:00, as the clocks go forward" in spring.notices[-1]
    autumn = read(export("2025-10-25T22:00Z", 25, 60 // parts))
    assert autumn.values[2 * parts] == 2.5 * parts and "clocks go back" in autumn.notices[-1]
