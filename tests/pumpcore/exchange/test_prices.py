"""Every expected day is worked out by hand from the file's text."""

import datetime
import statistics
import time

import pytest

from pumpcore import DemandCharge, PumpPlanError, Tariff
from pumpcore.exchange.prices import FileChoices, PriceFile, Question, read_prices
from tests.pumpcore.exchange.price_files import BANDS, HOURLY, SAME_BANDS, SAME_DAY, SECOND, days, rate, workbook


def read(data, **choices):
    return PriceFile(data, "prices.csv").prices(FileChoices(**choices))


def asked(data, **choices):
    with pytest.raises(Question) as question:
        read(data, **choices)
    return question.value


@pytest.mark.parametrize("text", SAME_BANDS.values(), ids=SAME_BANDS)
def test_every_spelling_of_the_same_bands_gives_the_same_day(text):
    prices = read(text.encode())
    assert (prices.step_minutes, prices.values) == (60, BANDS)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_the_encoding_does_not_matter(encoding):
    prices = read("Début;Prix (€/MWh)\r00:00;80\xa0\r07:00;210\r22:00;80".encode(encoding))
    assert (prices.values, prices.currency) == (BANDS, "€")


def test_a_cyrillic_code_page_keeps_its_unit():
    assert read("Время;Цена электроэнергии, руб/МВтч\n00:00;80\n07:00;210\n22:00;80".encode("cp1251")).values == BANDS


@pytest.mark.parametrize("text", SAME_DAY.values(), ids=SAME_DAY)
def test_every_layout_of_a_market_file_gives_the_same_day(text):
    prices = read(text.encode(), date=SECOND)
    assert (prices.step_minutes, prices.values, prices.date) == (60, HOURLY, SECOND)


def test_negative_prices_in_any_notation():
    prices = read("time;€/MWh\n00:00;-5,5\n06:00;−5,5\n12:00;(5,5)\n18:00;1.234,5")
    assert prices.values == [-0.0055] * 18 + [1.2345] * 6


@pytest.mark.parametrize(("heading", "first", "parts"), [("Minute", 0, (0, 15, 30, 45)), ("Interval", 1, (1, 2, 3, 4))])
def test_quarters_of_an_hour_in_a_column_of_their_own(heading, first, parts):
    rows = (f"2024-01-02,{k // 4 + first},{parts[k % 4]},{k}" for k in range(96))
    assert read("\n".join([f"Date,Hour,{heading},Price per kWh", *rows])).values == list(range(96))


def test_the_step_is_the_longest_that_fits_every_band():
    prices = read("time,price\n00:00,1\n07:15,2")
    assert (prices.step_minutes, prices.values) == (15, [1] * 29 + [2] * 67)


def test_weekday_and_weekend_columns_make_one_tariff():
    text = "time,Weekday,Weekend\n00:00,0.08,0.05\n07:00,0.21,0.05\n22:00,0.08,0.05"
    assert read(text, date=SECOND).values == BANDS
    assert read(text, date=datetime.date(2024, 1, 6)).values == [0.05] * 24


def test_a_plan_that_starts_in_the_morning_takes_the_night_from_the_next_day():
    prices = read(SAME_DAY["ISO stamps"], date=SECOND, start=7 * 3600)
    assert prices.values == pytest.approx([price + 0.1 for price in HOURLY[:7]] + HOURLY[7:])


class TestNext24Hours:
    @staticmethod
    def since(hour, count=24):
        stamps = (datetime.datetime(2024, 1, 2, hour) + datetime.timedelta(hours=k) for k in range(count))
        return "start,EUR/MWh\n" + "\n".join(f"{stamp},{50 + stamp.hour}" for stamp in stamps)

    @pytest.mark.parametrize("date", [SECOND, None])
    @pytest.mark.parametrize("hour", [1, 2, 11, 20, 23])
    def test_no_question_where_every_planned_hour_has_a_price(self, hour, date):
        prices = read(self.since(hour), date=date, start=hour * 3600)
        assert (prices.values, prices.date) == (HOURLY, SECOND)

    def test_only_a_planned_hour_is_a_gap(self):
        assert "2024-01-03 from 09:00 to 11:00" in str(asked(self.since(11, 22), date=SECOND, start=11 * 3600))
        assert "2024-01-02 from 10:00 to 11:00" in str(asked(self.since(11), date=SECOND, start=10 * 3600))

    def test_a_closing_row_is_not_the_next_day(self):
        prices = read(self.since(0, 25), date=SECOND, start=7 * 3600)
        assert prices.values == HOURLY and "no prices for 2024-01-03" in prices.notices[-1]


class TestSeries:
    WIDE = days("EUR/MWh\nt,SE1,SE10,GR,Kr.sand,Tromsø", lambda d, h, p: f"2024-01-0{d} {h}:00,{p},1,2,3,4", (2,))

    def test_several_are_never_chosen_between(self):
        question = asked(self.WIDE)
        assert (question.topic, list(question.options)) == ("column", ["SE1", "SE10", "GR", "Kr.sand", "Tromsø"])

    @pytest.mark.parametrize(("part", "first"), [("se1", 0.05), ("10", 0.001), ("GR", 0.002), ("sand", 0.003)])
    def test_any_part_of_a_name_picks_one_and_is_never_taken_for_a_unit(self, part, first):
        prices = read(self.WIDE, column=part)
        assert (prices.values[0], prices.currency) == (first, "€")

    def test_a_part_that_fits_two_is_asked_about(self):
        assert list(asked(self.WIDE, column="SE").options) == ["SE1", "SE10"]

    def test_areas_down_the_rows_are_series_too(self):
        text = days("t,Zone,$/MWh", lambda d, h, p: f"2024-01-0{d} {h}:00,North,{p}\n2024-01-0{d} {h}:00,South,9")
        assert list(asked(text, date=SECOND).options) == ["North", "South"]
        assert read(text, date=SECOND, column="north").values == HOURLY

    @pytest.mark.parametrize("part", ["west", "101", "101 WEST"])
    def test_a_node_is_known_by_its_number_and_by_its_name(self, part):
        rows = "2024-01-02 {0}:00,101,WEST,{1}\n2024-01-02 {0}:00,102,MID WEST 101,9"
        text = days("t,node_id,node_name,$/MWh", lambda d, h, p: rows.format(h, p), (2,))
        assert read(text, column=part).values == HOURLY

    def test_a_meter_reading_is_not_taken_for_a_price(self):
        assert asked("time,Consumption (kWh)\n00:00,0.3\n12:00,0.4").topic == "column"


class TestQuestions:
    def test_which_day(self):
        assert list(asked(SAME_DAY["ISO stamps"]).options) == ["2024-01-01", "2024-01-02", "2024-01-03"]

    def test_a_day_that_the_file_lacks(self):
        assert "2024-01-01 to 2024-01-03" in str(asked(SAME_DAY["ISO stamps"], date=datetime.date(2024, 2, 1)))

    def test_day_or_month_first(self):
        text = days("t,$/MWh", lambda d, h, p: f"0{d}/0{3 - d}/2024 {h}:00,{p}", (1, 2))
        assert asked(text, date=SECOND).topic == "date_order"
        assert read(text, date=SECOND, date_order="dmy").values == HOURLY
        assert read(text, date=SECOND, date_order="mdy").values[0] == -0.05

    @pytest.mark.parametrize(("unit", "first"), [("kWh", 50), ("p/kWh", 0.5), ("cents", 0.5), ("EUR/MWh", 0.05)])
    def test_which_unit(self, unit, first):
        text = days("t,price", lambda d, h, p: f"2024-01-0{d} {h}:00,{p}", (2,))
        assert asked(text).topic == "unit"
        assert read(text, unit=unit).values[0] == first

    def test_a_time_and_price_file_is_per_kwh_but_a_high_price_is_pointed_out(self):
        prices = read("time,price\n00:00,18\n07:00,35")
        assert prices.values[0] == 18
        assert "cents" in prices.notices[0]

    def test_one_or_a_thousand(self):
        text = "time;€/MWh\n00:00;950\n12:00;1,250"
        assert asked(text).topic == "decimal"
        assert read(text, decimal="point").values[-1] == 1.25
        assert read(text, decimal="comma").values[-1] == 0.00125

    def test_start_or_end(self):
        text = days("t,$/MWh", lambda d, h, p: f"2024-01-0{d} {h}:00,{p}").replace("2024-01-01 0:00,-50\n", "")
        assert asked(text, date=SECOND).topic == "stamps"
        assert read(text, date=SECOND, stamps="start").values == HOURLY
        assert read(text, date=SECOND, stamps="end").values == [*HOURLY[1:], 0.15]

    @pytest.mark.parametrize("row", ["", "2024-01-02T13:00:00,\n", "2024-01-02T13:00:00,N/A\n"])
    def test_a_gap(self, row):
        text = SAME_DAY["ISO stamps"].replace("2024-01-02T13:00:00,63\n", row)
        assert "from 13:00 to 14:00" in str(asked(text, date=SECOND))
        assert read(text, date=SECOND, fill_gaps="previous").values[13] == 0.062
        assert read(text, date=SECOND, fill_gaps="highest").values[13] == 0.073

    @pytest.mark.parametrize("times", [("00:15", "00:30", "00:45"), ("00:00", "01:00"), ("13:00",)])
    def test_a_few_rows_of_a_market_are_not_a_whole_day(self, times):
        text = "Time,$/MWh\n" + "\n".join(f"2024-01-02 {time},{20 + k}" for k, time in enumerate(times))
        assert asked(text).topic == "fill_gaps"
        assert read(text, fill_gaps="highest").values[-1] == pytest.approx(0.019 + len(times) / 1000)

    @pytest.mark.parametrize(
        "text",
        ["07:00,10:00,0.2\n17:00,21:00,0.3", "time,price\n07:00-22:00,0.2", "time,price\n00:00,\n07:00,0.2\n22:00,0.1"],
    )
    def test_bands_that_leave_part_of_the_day_open(self, text):
        assert asked(text).topic == "fill_gaps"


class TestClocks:
    @staticmethod
    def utc(first):
        stamps = (datetime.datetime.fromisoformat(first) + datetime.timedelta(hours=k) for k in range(72))
        return "t,EUR/MWh\n" + "\n".join(f"{stamp:%Y-%m-%dT%H:%M}Z,{k}" for k, stamp in enumerate(stamps))

    def hours(self, first, day, **choices):
        prices = read(self.utc(first), date=datetime.date.fromisoformat(day), **choices)
        return [round(1000 * price, 6) for price in prices.values], " ".join(prices.notices)

    def test_utc_is_turned_into_local_time(self):
        assert self.hours("2024-07-01", "2024-07-02", timezone="Europe/Berlin")[0] == list(range(22, 46))
        assert self.hours("2024-07-01", "2024-07-02", timezone="-05:00")[0] == list(range(29, 53))

    @pytest.mark.skipif(not hasattr(time, "tzset"), reason="the zone cannot be changed within a process")
    def test_with_no_zone_given_it_is_the_computers_and_says_so(self, monkeypatch):
        with monkeypatch.context() as patch:
            patch.setenv("TZ", "XXX-3")
            time.tzset()
            values, notices = self.hours("2024-07-01", "2024-07-02")
        time.tzset()
        assert values == list(range(21, 45))
        assert "UTC" in notices

    def test_a_column_may_say_that_the_times_are_in_utc(self):
        text = days("Date;From;Zone;EUR/MWh", lambda d, h, p: f"2024-01-0{d};{h}:00;UTC;{p}")
        assert read(text, date=SECOND, timezone="+01:00").values == [-0.027, *HOURLY[:-1]]

    @pytest.mark.parametrize(
        "when", ['"Tue, 0{d} Jan 2024 {h}:00:00 GMT"', "2024-01-0{d},{h}:00,GMT", "2024-01-0{d},{h}:00 - {end}:00 GMT"]
    )
    def test_gmt_is_utc(self, when):
        text = days("# EUR/MWh", lambda d, h, p: f"{when.format(d=d, h=h, end=h + 1)},{p}")
        assert read(text, date=SECOND, timezone="Europe/Berlin").values == [-0.027, *HOURLY[:-1]]

    @pytest.mark.parametrize("zone", [None, "Europe/London"])
    def test_a_file_that_goes_from_gmt_to_bst_is_in_british_time(self, zone):
        stamps = ("2024-03-30 {}:00 GMT", "2024-04-01 {}:00 BST")
        text = days("t,£/MWh", lambda d, h, p: f"{stamps[d - 1].format(h)},{p}", (1, 2))
        assert read(text, date=datetime.date(2024, 4, 1), timezone=zone).values == HOURLY

    @pytest.mark.parametrize("when", ["T{:02}:00-05:00", " {:02}:00-05:00", "T{:02}:00-0500", " {}:00 -05"])
    def test_an_offset_west_of_greenwich_is_no_range(self, when):
        text = days("t,$/MWh", lambda d, h, p: f"2024-01-0{d}{when.format(h)},{p}")
        assert read(text, date=SECOND).values == HOURLY
        assert read(text, date=SECOND, timezone="America/Chicago").values == [*HOURLY[1:], 0.15]

    def test_a_day_of_25_hours_may_have_a_gap(self):
        text = days("Day,Hour,$/MWh", lambda d, h, p: f"2024-10-27,{h}-{h + 1},{p * (h != 9) or ''}", (2,), range(25))
        assert "from 08:00 to 09:00" in str(asked(text))

    def test_a_25th_hour_on_any_other_day_is_refused(self):
        with pytest.raises(PumpPlanError, match="line 26: only a whole day on which the clocks go back"):
            read(days("Day,Hour,$/MWh", lambda d, h, p: f"2024-01-0{d},{h}-{h + 1},{p}", (2,), range(25)))

    def test_the_hour_that_is_skipped_in_spring_has_the_price_before_it(self):
        values, notices = self.hours("2024-03-30", "2024-03-31", timezone="Europe/Berlin")
        assert values == [23, 24, 24, *range(25, 46)]
        assert "clocks go forward" in notices

    def test_the_hour_that_comes_twice_in_autumn_has_the_mean(self):
        values, notices = self.hours("2024-10-26", "2024-10-27", timezone="Europe/Berlin")
        assert values == [22, 23, 24.5, *range(26, 47)]
        assert "clocks go back" in notices

    @pytest.mark.parametrize(
        ("day", "labels", "expected"),
        [
            ("2024-03-31", [f"{h}:00" for h in range(24) if h != 2], [0, 1, 1, *range(2, 23)]),
            ("2024-03-31", range(1, 24), [0, 1, 1, *range(2, 23)]),
            ("2024-03-10", [h for h in range(1, 25) if h != 3], [0, 1, 1, *range(2, 23)]),
            ("2024-10-27", [f"{h}-{h + 1}" for h in [0, 1, 2, *range(2, 24)]], [0, 1, 2.5, *range(4, 25)]),
            ("2024-10-27", range(1, 26), [0, 1, 2.5, *range(4, 25)]),
            ("2024-10-27", [f"{h:02}-{h + 1:02}" for h in range(25)], [0, 1, 2.5, *range(4, 25)]),
            ("2024-03-31", [f"{h:02}-{h + 1:02}" for h in range(23)], [0, 1, 1, *range(2, 23)]),
            ("2024-11-03", range(1, 26), [0, 1.5, *range(3, 25)]),
        ],
    )
    def test_local_days_of_23_and_25_hours(self, day, labels, expected):
        text = "Date,Hour,Price per kWh\n" + "\n".join(f"{day},{label},{k}" for k, label in enumerate(labels))
        assert read(text).values == expected

    def test_an_hour_missing_on_any_other_night_is_a_gap(self):
        assert asked(SAME_DAY["ISO stamps"].replace("2024-01-02T02:00:00,52\n", ""), date=SECOND).topic == "fill_gaps"


class TestWorkbooks:
    def test_real_times_and_numbers(self):
        rows = [["Our tariff"], [], ["From", "p/kWh"], [datetime.time(0), 8.125], [datetime.time(7), 210]]
        assert read(workbook(Sheet=rows)).values == [0.08125] * 7 + [2.1] * 17

    def test_stamps_that_drift_when_filled_down_and_a_sheet_of_notes(self):
        first = datetime.datetime(2024, 1, 2)
        rows = [[first + datetime.timedelta(hours=h, milliseconds=-3 * bool(h)), 50 + h] for h in range(24)]
        assert read(workbook(Notes=[["Version", 3]], Prices=[["Time", "EUR/MWh"], *rows])).values == HOURLY

    def test_whole_lines_in_one_column(self):
        lines = [[line] for line in SAME_DAY["day first"].split("\n")]
        assert read(workbook(Sheet=lines), date=SECOND).values == HOURLY

    def test_sheets_are_series(self):
        data = workbook(North=[["time", "price"], ["00:00", 0.1]], South=[["time", "price"], ["00:00", 0.2]])
        assert list(asked(data).options) == ["North: price", "South: price"]
        assert read(data, column="south").values == [0.2] * 24


class TestOpenEI:
    def test_a_summer_weekday_has_its_prices_and_both_demand_charges(self):
        prices = read(rate(), date=datetime.date(2024, 7, 1))
        assert prices.values == [0.09] * 16 + [0.3] * 5 + [0.09] * 3
        charges = [(charge.rate, [str(window) for window in charge.windows]) for charge in prices.tariff.demand_charges]
        assert charges == [(20, []), (13, ["16:00–21:00"])]

    def test_a_weekend_has_no_peak(self):
        prices = read(rate(), date=datetime.date(2024, 7, 6))
        assert (prices.values, len(prices.tariff.demand_charges)) == ([0.09] * 24, 1)

    def test_the_months_peak_so_far_outlives_an_import(self):
        tariff = read(rate(), date=SECOND).over(Tariff(demand_charges=(DemandCharge(1, 250),)))
        assert [(charge.rate, charge.peak_so_far) for charge in tariff.demand_charges] == [(20, 250), (5, 0)]

    def test_the_months_fuel_adjustment_is_added(self):
        text = rate(fueladjustmentsmonthly=[0.03, -0.01, None])
        firsts = [read(text, date=datetime.date(2024, month, 3)).values[0] for month in (1, 2, 3, 4)]
        assert firsts == [0.12, 0.08, 0.09, 0.09]

    def test_a_daily_demand_charge_has_no_peak_so_far(self):
        before = Tariff(demand_charges=(DemandCharge(1, 250),))
        prices = read(rate(flatdemandunit="kW daily", demandratestructure=[]), date=SECOND)
        assert prices.over(before).demand_charges == (DemandCharge(20, daily=True),)
        assert "daily" in prices.notices[0] and "so far" not in prices.notices[0]
        mixed = read(rate(demandrateunit="hp daily"), date=SECOND).over(before).demand_charges
        assert [(c.daily, c.peak_so_far, round(c.rate, 2)) for c in mixed] == [(False, 250, 20), (True, 0, 6.71)]

    def test_the_date_is_asked_for(self):
        assert asked(rate()).topic == "date"

    @pytest.mark.parametrize("first", [{"max": 200, "unit": "kWh/kW"}, {}, {"max": -5}])
    def test_tiers_that_do_not_go_by_kwh_are_pointed_out(self, first):
        prices = read(rate(energyratestructure=[[{"rate": 0.1, **first}, {"rate": 0.2}]] * 3), date=SECOND)
        assert "Their first was taken" in prices.notices[0] and not prices.tariff.blocks


REFUSED = {
    "": "is empty",
    "Dear customer,\nyour prices have changed.": "no prices",
    "time,price\n00:00,0.1\n07:00,O.2\n22:00,0.1": "line 3: 'O.2' is not a price",
    "time,price\n00:00,0.1\n25:00,0.2\n22:00,0.1": "line 3: '25:00' is not a time",
    "time,price\n0O:00,0.1\n07:00,0.2\n22:00,0.1": "line 2: '0O:00' is not a time",
    "time,price\n00:00,0.1\n,0.2\n22:00,0.1": "line 3: there is a price without a time",
    "time,price\n00:00,0.1\n07:00,0.2\n07:00,0.3": "two prices for 07:00, on lines 3 and 4",
    "time,price\n00:00-08:00,0.1\n07:00-24:00,0.2": "two prices for 07:00",
    "band,time,price\nNight,00:00,0.1\nPeak,,0.2\nNight,22:00,0.1": "line 3: there is a price without a time",
    "time,price\n00:00,1e300": "line 2",
    "0.1\n0.2\n0.3": "no times of day",
    "<html><body>Log in</body></html>": "web page",
    '{"items": [': "line 1: the JSON is damaged",
    "PK\x03\x04 and no more": "damaged",
    rate(energyweekdayschedule=[[7] * 24] * 12): "period that has no price",
    rate(energyweekdayschedule=[]): "not a complete OpenEI rate",
}


@pytest.mark.parametrize(("text", "words"), REFUSED.items(), ids=[str(k) for k in range(len(REFUSED))])
def test_a_bad_file_is_refused_with_its_cause_and_place(text, words):
    with pytest.raises(PumpPlanError, match=words) as refusal:
        read(text.encode(), date=SECOND)
    assert "prices.csv" in str(refusal.value)


@pytest.mark.parametrize(
    ("name", "day", "choices", "step", "first", "mean"),
    [
        ("aemo_PRICE_AND_DEMAND_202401_NSW1.csv", "2024-01-02", {}, 5, 0.04972, 0.053621),
        ("entsoe_DE-LU_15min_2023.csv", "2023-01-02", {}, 15, 0.14991, 0.093692),
        ("nordpool_elspot_2020_hourly_eur.csv", "2020-01-02", {"column": "FI"}, 60, 0.01207, 0.026765),
        ("octopus_agile_A_Eastern_England.csv", "2018-02-20", {"unit": "p/kWh"}, 30, 0.09492, 0.128373),
        ("smard_Grosshandelspreise_2019_Stunde.csv", "2019-01-02", {"column": "Deutschland"}, 60, -0.03357, 0.025918),
        # A July weekday: 19 hours of 0.11229 and 5 of 0.15072, each with an adjustment of 0.00114.
        ("urdb_SCE_TOU-8_option_D.json", "2025-07-01", {}, 60, 0.11343, 0.121436),
        ("three_band.csv", "2024-01-02", {}, 60, 0.0672, (10 * 0.0672 + 7 * 0.1094 + 7 * 0.2768) / 24),
        ("two_band.csv", "2024-01-02", {}, 60, 0.0244, (9 * 0.0244 + 15 * 0.1194) / 24),
    ],
)
def test_downloaded_files(shared, name, day, choices, step, first, mean):
    prices = read_prices(shared / "tariffs" / name, FileChoices(date=datetime.date.fromisoformat(day), **choices))
    assert (prices.step_minutes, prices.values[0]) == (step, first)
    assert statistics.fmean(prices.values) == pytest.approx(mean, abs=1e-6)
