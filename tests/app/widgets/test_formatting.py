import math

import pytest
from pumpplan.widgets import formatting, theme
from pumpplan.widgets.text import tooltip
from PySide6.QtCore import QLocale
from PySide6.QtGui import QTextDocumentFragment

from pumpcore.clock import DAY, HOUR


def test_the_clock_follows_the_locale_unless_it_is_chosen():
    assert formatting.clock(18 * HOUR + 1200) == "18:20"
    QLocale.setDefault(QLocale("en_US"))
    assert [formatting.clock(hour * HOUR) for hour in (0, 12, 18, 25)] == ["12:00 AM", "12:00 PM", "6:00 PM", "1:00 AM"]
    formatting.set_twelve_hour(False)
    assert formatting.clock(0) == "00:00"


@pytest.mark.parametrize(
    ("text", "seconds"),
    [
        *[("18:20", 66000), ("1820", 66000), ("6:20 pm", 66000), ("12:05 AM", 300), ("7", 25200), ("24:00", DAY)],
        *[("24:05", None), ("13 pm", None), ("7:61", None), ("7.5", None), ("", None)],
    ],
)
def test_times_are_read_in_either_clock(text, seconds):
    assert formatting.parse_clock(text) == seconds


def test_a_german_user_reads_and_types_a_decimal_comma():
    QLocale.setDefault(QLocale("de_DE"))
    assert formatting.number(1234.5) == "1.234,50"
    assert formatting.compact(1234.5) == "1234,5"
    assert [formatting.parse_number(text) for text in ("3,25", "3.25", "1.234,5")] == [3.25, 3.25, None]


@pytest.mark.parametrize("text", ["1,250", "nan", "inf", "1e999", "1_0", "", "3 m"])
def test_what_is_not_plainly_a_number_is_refused(text):
    assert formatting.parse_number(text) is None


def test_money_takes_its_sign_before_and_its_code_after():
    assert formatting.money(-12.5, "£") == "−£12.50"
    assert formatting.money(1234.5678, "EUR") == "1,235 EUR"
    assert formatting.money(-0.001, "$") == "$0.00"
    assert formatting.money(math.nan, "$") == "–"
    assert formatting.price(0.0244, "£") == "£0.0244/kWh"


def test_a_message_is_rewritten_for_the_user_but_its_ids_are_not():
    QLocale.setDefault(QLocale("de_DE"))
    formatting.set_twelve_hour(True)
    text = formatting.message("Tank 1.5 falls to 0.40 m at 18:20, and 1,200.5 m³ are lost.")
    assert text == "Tank 1.5 falls to 0,40 m at 6:20 PM, and 1.200,5 m³ are lost."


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
