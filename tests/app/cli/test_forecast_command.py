"""`pumpplan forecast`."""

import datetime
import json

import pytest
from pumpplan.main import main

MONDAY = datetime.datetime(2024, 4, 1)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PUMPPLAN_HOME", str(tmp_path / "home"))
    write(28)


def write(days, tripled_from=99):
    """Working days draw 10 + the hour, and weekends 8. The second meter begins on the last day."""
    lines = ["Time,North (L/s),New"]
    for hour in range(24 * days):
        time = MONDAY + datetime.timedelta(hours=hour)
        flow = (8 if time.weekday() >= 5 else 10 + time.hour) * (3 if hour // 24 >= tripled_from else 1)
        lines.append(f"{time:%Y-%m-%d %H:%M},{flow},{'5' * (hour // 24 == days - 1)}")
    with open("log.csv", "w") as file:
        file.write("\n".join(lines))


def forecast(*flags):
    assert main(["forecast", "log.csv", *flags, "--json", "out.json"]) == 0
    with open("out.json") as file:
        return json.load(file)


def test_every_series_has_24_values_under_its_heading(capsys):
    found = forecast("--date", "2024-04-25")
    assert found["series"] == {"North (L/s)": pytest.approx(range(10, 34), rel=0.04), "New": [None] * 24}
    assert "no readings to forecast from: New" in capsys.readouterr().out
    assert forecast("--date", "2024-04-25", "--holidays", "IT")["series"]["North (L/s)"] == pytest.approx(
        [8] * 24, abs=1
    )
    assert forecast()["date"] == "2024-04-29"


def test_no_forecast_sees_its_own_day_or_a_later_one():
    def made(days, tripled_from):
        write(days, tripled_from)
        return forecast("--date", "2024-04-25")["series"]["North (L/s)"]

    assert made(28, 99) == made(28, 24) == made(24, 99) != made(28, 23)


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("--date 2024-04-01", "none before 2024-04-01"),
        ("--date 2030-01-01", "end on 2024-04-28, too long before"),
        ("--holidays XX", "'XX' is no country's code"),
        ("--json log.csv", "would overwrite the readings"),
    ],
)
def test_bad_input_is_named(flags, said, capsys):
    assert main(["forecast", "log.csv", *flags.split()]) == 2
    assert said in capsys.readouterr().err
