import math
import re

import pytest
from pumpplan.widgets import formatting, theme
from pumpplan.widgets.text import tooltip
from PySide6.QtCore import QLocale
from PySide6.QtGui import QTextDocumentFragment

import pumpcore
from pumpcore import PumpSetup, Scenario, ScenarioError, Schedule, Window
from pumpcore.clock import HOUR
from pumpcore.exchange.prices import PriceFile
from pumpcore.messages import Clock, Measure, Wording
from pumpcore.scenario import conflicts
from tests.networks import tiny_network


def test_the_clock_follows_the_locale_unless_it_is_chosen():
    assert formatting.clock(18 * HOUR + 1200) == "18:20"
    QLocale.setDefault(QLocale("en_US"))
    assert [formatting.clock(hour * HOUR) for hour in (0, 12, 18, 25)] == ["12:00 AM", "12:00 PM", "6:00 PM", "1:00 AM"]
    formatting.set_twelve_hour(False)
    assert formatting.clock(0) == "00:00"


def test_a_german_user_reads_and_types_a_decimal_comma():
    QLocale.setDefault(QLocale("de_DE"))
    assert formatting.number(1234.5) == "1.234,50"
    assert formatting.compact(1234.5) == "1234,5"
    assert [formatting.parse_number(text) for text in ("3,25", "3.25", "1.234,5")] == [3.25, 3.25, None]


@pytest.mark.parametrize("text", ["1,250", "nan", "inf", "1e999", "1_0", "", "3 m"])
def test_what_is_not_plainly_a_number_is_refused(text):
    assert formatting.parse_number(text) is None


@pytest.mark.parametrize(("locale", "other"), [("en_GB", ","), ("de_DE", ".")])
def test_the_other_decimal_sign_is_taken_unless_it_could_group_thousands(locale, other):
    QLocale.setDefault(QLocale(locale))
    typed = ("3_2", "0_125", "1234_567", "1_250")
    assert [formatting.parse_number(text.replace("_", other)) for text in typed] == [3.2, 0.125, 1234.567, None]


def test_money_takes_its_sign_before_and_its_code_after():
    assert formatting.money(-12.5, "£") == "−£12.50"
    assert formatting.money(1234.5678, "EUR") == "1,234.57 EUR"
    assert formatting.money(-0.001, "$") == "$0.00"
    assert formatting.money(math.nan, "$") == "–"
    assert formatting.price(0.0244, "£") == "£0.0244/kWh"


def test_a_message_takes_the_users_numbers_and_clock_but_its_ids_stay():
    QLocale.setDefault(QLocale("de_DE"))
    formatting.set_twelve_hour(True)
    wording = Wording("example", "Tank {tank} falls to {level} at {time}, and {volume} are lost ({share}).")
    said = wording(
        tank="1.5 m",
        level=Measure(0.4, "m", 2),
        time=Clock(66000),
        volume=Measure(1200.5, "m³", 1),
        share=Measure(0.25),
    )
    expected = "Tank 1.5 m falls to 0,40 m at 6:20 PM, and 1.200,5 m³ are lost (0,25)."
    assert formatting.message(said) == formatting.message(ScenarioError(said)) == expected


def test_the_librarys_errors_and_notices_reach_the_user_in_the_users_formats():
    QLocale.setDefault(QLocale("de_DE"))
    formatting.set_twelve_hour(True)
    dry = pumpcore.evaluate(tiny_network(), None, Schedule({"P1": ()})).violations
    assert any(re.search(r"\d:\d\d [AP]M", formatting.message(fault.message)) for fault in dry)
    (conflict,) = conflicts(tiny_network(), Scenario(levels={"T1": 99.5}))
    assert "a level of 99,50 m" in formatting.message(conflict)
    with pytest.raises(ScenarioError) as clash:
        PumpSetup(must_run=(Window(13 * 3600, 15 * 3600),), unavailable=(Window(),))
    assert formatting.message(clash.value) == "The pump must run 1:00 PM–3:00 PM but is out of service all day."
    prices = PriceFile("\n".join(["0.25"] * 24), "pasted").prices()
    notices = " ".join(map(formatting.message, prices.notices))
    assert "60 min from 12:00 AM" in notices and "about 0,25" in notices


def test_a_tooltip_shows_markup_as_it_is_written():
    assert QTextDocumentFragment.fromHtml(tooltip("<img src=x> &amp;")).toPlainText() == "<img src=x> &amp;"


def luminance(color):
    red, green, blue = (v / 12.92 if v <= 0.03928 else ((v + 0.055) / 1.055) ** 2.4 for v in color.getRgbF()[:3])
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


@pytest.mark.parametrize("mode", ["light", "dark"])
def test_text_has_the_contrast_that_wcag_asks_for(qapp, mode):
    theme.apply(mode)
    look = theme.colors()
    assert qapp.palette().window().color() == look.window
    inks = look.text, look.muted, look.accent, look.good, look.warning, look.bad
    for pair in [(look.on_accent, look.accent), *((ink, on) for ink in inks for on in (look.window, look.surface))]:
        darker, lighter = sorted(map(luminance, pair))
        assert (lighter + 0.05) / (darker + 0.05) >= 4.5
