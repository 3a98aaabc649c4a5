"""Reading a historian's export, and the means that are taken from it."""

import datetime
import os
import time
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from openpyxl import Workbook

from pumpcore import PumpPlanError
from pumpcore.exchange import FileChoices, Question
from pumpcore.readings import Series, parse_history, read_history

NAN = float("nan")
UTC = FileChoices(timezone="UTC")
NOON = int(datetime.datetime(2025, 3, 14, 12, tzinfo=datetime.UTC).timestamp())


def rows(history):
    return {
        name: [((int(t) - NOON) // 60, None if np.isnan(v) else v) for t, v in zip(s.times, s.values, strict=True)]
        for name, s in history.series.items()
    }


LAYOUTS = {
    "wide": "Time,A,B\n2025-03-14 12:00,1.5,1\n2025-03-14 12:15,2.5,0\n",
    "newest first": "Time,B,A\n2025-03-14 12:15,0,2.5\n2025-03-14 12:00,1,1.5\n",
    "date and time apart": "Datum;Zeit;A;B\n14.03.2025;12:00:00;1,5;EIN\n14.03.2025;12:15:00;2,5;AUS\n",
    "a preamble and units": (
        "Export of,2025-03-15 08:00\nSite 4\n\n"
        "Time,A,B\n,m,\n3/14/2025 12:00 PM,1.5,Running\n3/14/2025 12:15 PM,2.5,Off\n"
    ),
    "times for each tag": (
        "A Time;A ValueY;B Time;B ValueY\n"
        "14.03.2025 12:00;1,5;14.03.2025 12:15;0\n14.03.2025 12:15;2,5;14.03.2025 12:00;1\n"
    ),
    "a site on each row": "Time,Site,A,B\n2025-03-14 12:00,North,1.5,1\n2025-03-14 12:15,North,2.5,0\n",
    "a spreadsheet's days": "Time;A;B\n-;-;-\n45730,5;1,5;1\n45730,510417;2,5;0\n",
    "long": (
        "TagName,DateTime,Value,Quality\nA,2025-03-14 12:00:00.000,1.5,192\nB,2025-03-14 12:00:00.000,1,192\n"
        "A,2025-03-14 12:15:00.000,2.5,192\nB,2025-03-14 12:15:00.000,0,192\n"
    ),
    "long without headings": (
        "2025-03-14T13:00+01:00\tA\t1.5\n2025-03-14T13:15+01:00\tA\t2.5\n"
        "2025-03-14T13:00+01:00\tB\ttrue\n2025-03-14T13:15+01:00\tB\tfalse\n"
    ),
    "long with descriptions": (
        f"time,tag,description,value,unit\n{NOON}000,A,The tower,1.5,m\n{NOON}000,B,The pump,1,\n"
        f"{NOON + 900}000,A,The tower,2.5,m\n{NOON + 900}000,B,The pump,0,\n"
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_readings(layout):
    history = parse_history(LAYOUTS[layout], "x.csv", UTC)
    assert rows(history) == {"A": [(0, 1.5), (15, 2.5)], "B": [(0, 1), (15, 0)]}
    assert history.series["A"].unit == ("m" if layout in ("a preamble and units", "long with descriptions") else "")


def test_a_row_for_each_asset_with_several_values_gives_a_series_for_each_pair():
    text = "Time,Pump,Run,Flow\n2025-03-14 12:00,P1,1,40\n2025-03-14 12:00,P2,0,0\n"
    found = rows(parse_history(text, "x.csv", UTC))
    assert found == {"P1 Run": [(0, 1)], "P1 Flow": [(0, 40)], "P2 Run": [(0, 0)], "P2 Flow": [(0, 0)]}


def test_one_column_of_quality_holds_for_its_whole_row():
    text = "Time,A,B,Quality\n2025-03-14 12:00,1,2,Good\n2025-03-14 12:15,3,4,Bad\n"
    assert rows(parse_history(text, "x.csv", UTC)) == {"A": [(0, 1), (15, None)], "B": [(0, 2), (15, None)]}


def test_a_workbook_is_read_sheet_by_sheet(tmp_path):
    book = Workbook()
    for sheet, name in ((book.active, "A"), (book.create_sheet(), "B")):
        sheet.append(["Time", name])
        sheet.append([datetime.datetime(2025, 3, 14, 12, 15), 2.5])
    book.save(tmp_path / "x.xlsx")
    assert rows(read_history(tmp_path / "x.xlsx", UTC)) == {"A": [(15, 2.5)], "B": [(15, 2.5)]}


def test_what_is_no_reading_is_a_gap():
    cells = ["1,Good", ",Good", "I/O Timeout,Good", "-9999,Good", "3.4e38,Good", "2,Bad", "2,Uncertain", "3,"]
    text = "Time,A,A quality\n" + "".join(f"2025-03-14 12:0{k},{cell}\n" for k, cell in enumerate(cells))
    history = parse_history(text + "Mean,2,\n", "x.csv", UTC)
    assert rows(history) == {"A": list(enumerate([1, *[None] * 6, 3]))}
    assert "line 10" in history.notices[0]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "has no readings"),
        ("A,B\n1,2\n", "has no readings"),
        ("2025-03-14 12:00,1.5,1\n", "line 1: the columns have no headings"),
        ("Time,A,A\n2025-03-14 12:00,1.5,1\n", "line 1: two columns are headed 'A'"),
        ("Time,A\n14/03/2025 12:00,1\n03/15/2025 12:00,1\n", "line 3: this date has its day and month in another"),
    ],
)
def test_a_file_that_cannot_be_read_says_why(text, said):
    with pytest.raises(PumpPlanError, match=said):
        parse_history(text, "x.csv")


def test_the_order_of_day_and_month_is_asked_only_where_the_days_do_not_show_it():
    one_day = "Time,A\n03/04/2025 12:00,1\n"
    with pytest.raises(Question) as asked:
        parse_history(one_day, "x.csv")
    assert asked.value.topic == "date_order"
    for text, choices in ((one_day, FileChoices(date_order="mdy")), (one_day + "03/05/2025 12:00,1\n", FileChoices())):
        history = parse_history(text, "x.csv", choices)
        assert history.local(history.first) == datetime.datetime(2025, 3, 4, 12)


def log(day, step, stamp="%Y-%m-%d %H:%M", zone=ZoneInfo("Europe/Berlin")):  # noqa: B008
    """Two days of readings that count the hours since the first midnight."""
    first = int(datetime.datetime.combine(day, datetime.time(), zone).timestamp())
    return [
        f"{datetime.datetime.fromtimestamp(first + second, zone):{stamp}},{second // 3600}\n"
        for second in range(0, 48 * 3600, step)
    ]


@pytest.fixture
def in_tokyo(monkeypatch):
    if not hasattr(time, "tzset"):
        pytest.skip("Windows cannot change its time zone for one process")
    monkeypatch.setenv("TZ", "Asia/Tokyo")
    time.tzset()
    yield
    monkeypatch.undo()
    time.tzset()


@pytest.mark.usefixtures("in_tokyo")
@pytest.mark.parametrize("step", [900, 3600])
@pytest.mark.parametrize("order", [list, reversed, sorted])
@pytest.mark.parametrize("stamp", ["%Y-%m-%d %H:%M", "%Y-%m-%dT%H:%M:%S%z"])
def test_the_day_on_which_the_clocks_go_back_has_25_hours(step, order, stamp):
    day = datetime.date(2025, 10, 26)
    history = parse_history("Time,A\n" + "".join(order(log(day, step, stamp))), "x.csv")
    assert history.series["A"].values.tolist() == [second // 3600 for second in range(0, 48 * 3600, step)]
    assert len(history.hours(day)) == 25
    assert history.by_day("A", day, 1)[0].tolist() == [0, 1, 2.5, *range(4, 25)]


def test_the_day_on_which_the_clocks_go_forward_has_23_hours():
    day = datetime.date(2025, 3, 30)
    history = parse_history("Time (CET/CEST),A\n" + "".join(log(day, 900)), "x.csv")
    assert len(history.hours(day)) == 23
    np.testing.assert_array_equal(history.by_day("A", day, 2).ravel(), [0, 1, NAN, *range(2, 47)])


def test_a_logger_that_stays_on_winter_time_loses_no_hour():
    winter = datetime.timezone(datetime.timedelta(hours=1))
    history = parse_history("Time CET,A\n" + "".join(log(datetime.date(2025, 3, 30), 3600, zone=winter)), "x.csv")
    assert set(np.diff(history.series["A"].times)) == {3600}
    assert history.local(history.last) == datetime.datetime(2025, 4, 1, 0)  # its last row says 23:00


@pytest.mark.usefixtures("in_tokyo")
def test_times_in_utc_are_shown_on_this_computers_clock():
    history = parse_history("Time (UTC),A\n2025-03-14 12:00,1\n", "x.csv")
    unmarked = parse_history("Time,A\n2025-03-14 12:00,1\n", "x.csv", file_zone="UTC")
    assert (history.last, history.local(history.last).hour) == (unmarked.last, unmarked.local(NOON).hour) == (NOON, 21)


def test_a_folder_is_read_as_one_and_a_stray_file_does_not_stop_it(tmp_path):
    files = {"b.csv": "12:00,1\n2025-03-14 12:15,2", "a.csv": "12:15,3\n2025-03-14 12:30,4", "notes.txt": "noon"}
    for age, (name, text) in enumerate(files.items()):
        (tmp_path / name).write_text(f"Time,A\n2025-03-14 {text}\n" if name != "notes.txt" else text)
        os.utime(tmp_path / name, (NOON + age, NOON + age))
    history = read_history(tmp_path, UTC)
    assert rows(history) == {"A": [(0, 1), (15, 3), (30, 4)]}
    assert "notes.txt has no readings" in history.notices[0]


def test_means_are_weighted_by_time_and_leave_gaps_open():
    series = Series(np.array([0, 10, 20, 30, 40, 50, 90, 100]), np.array([1e25, 2, 4, NAN, 6, 8, 1, 3]))
    edges = np.array([-20, 0, 10, 25, 45, 60, 90, 110, 130])
    np.testing.assert_allclose(series.means(edges), [NAN, 1e25, 40 / 15, 5, 110 / 15, NAN, 2, NAN])
    np.testing.assert_allclose(series.at(np.array([-1, 15, 30, 70, 100, 101])), [NAN, 3, NAN, NAN, 3, NAN])
    assert series.before(20).times.tolist() == [0, 10]
