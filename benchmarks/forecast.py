"""The forecast on measured district inflows: the tables of docs/demand.md.

    python benchmarks/forecast.py DATA accuracy [--from 2022-07-01] [--to 2022-12-31]
    python benchmarks/forecast.py DATA ahead
    python benchmarks/forecast.py DATA short
    python benchmarks/forecast.py DATA speed

DATA holds demand/district_inflows.csv. Every forecast is made at midnight, from the rows before it. An error is the
mean absolute one, in L/s, of each district, averaged over the districts. `speed` needs Linux or macOS.
"""

import argparse
import datetime
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from pumpcore.readings import History, forecast_day, public_holidays, read_history
from pumpcore.readings.forecast.series import forecast

PROGRAM = Path(sys.executable).with_name("pumpplan")
CONTEST_DAYS = (datetime.date(2022, 7, 25), datetime.date(2022, 10, 31))
COUNTRY = "IT"
SAMPLED = 5
"""`ahead` and `short` take every fifth day, which goes round the days of the week."""


class Districts:
    def __init__(self, history: History) -> None:
        self.history, self.first = history, history.local(history.first).date()
        count = (history.local(history.last).date() - self.first).days + 1
        self.days = np.stack([history.by_day(name, self.first, count) for name in history.series], axis=2)

    def after(self, date: datetime.date, days: int = 1) -> np.ndarray:
        begin = (date - self.first).days
        return self.days[begin : begin + days].reshape(-1, self.days.shape[2])

    def four_weeks(self, date: datetime.date) -> np.ndarray:
        weeks = np.array([self.after(date - datetime.timedelta(weeks=back)) for back in range(1, 5)])
        return np.ma.masked_invalid(weeks).mean(axis=0).filled(np.nan)

    def forecast(self, date: datetime.date, back: int, days: int):
        back = min(back, (date - self.first).days)
        first = date - datetime.timedelta(back)
        return forecast(self.after(first, back), datetime.datetime.combine(first, datetime.time()), 24 * days)


def error(made, came) -> float:
    return float(np.nanmean(abs(np.vstack(made) - np.vstack(came)), axis=0).mean())


def coverage(made, came, hours=slice(None)) -> str:
    low, high = (np.vstack([getattr(each, side)[hours] for each in made]) for side in ("low", "high"))
    read = np.vstack(came)
    inside = ((low <= read) & (read <= high))[~np.isnan(read + low)]
    return f"{100 * inside.mean():.1f} %" if len(inside) else "(no range)"


def totals_within(made, came) -> str:
    strays = np.array(
        [abs(read.sum(axis=0) / each.values.sum(axis=0) - 1) for each, read in zip(made, came, strict=True)]
    )
    spreads = np.array([each.spread for each in made])
    within = (strays <= spreads)[~np.isnan(strays + spreads)]
    return f"{100 * within.mean():.1f} % (median spread {100 * np.nanmedian(spreads):.1f} %)"


def accuracy(districts: Districts, dates: list[datetime.date]) -> None:
    came, contest = (
        [districts.after(date) for date in dates],
        [dates.index(day) for day in CONTEST_DAYS if day in dates],
    )

    def line(name: str, values: list[np.ndarray]) -> str:
        days = "".join(f", {dates[k]} {error([values[k]], [came[k]]):.3f}" for k in contest)
        return f"{name}: all days {error(values, came):.3f}{days}"

    print(line("mean of four weeks", [districts.four_weeks(date) for date in dates]), flush=True)
    for place in ("", COUNTRY):
        made = [forecast_day(districts.history, date, public_holidays(place)) for date in dates]
        print(line(f"forecast, holidays {place or 'not named'}", [each.values for each in made]))
        print(f"  hours in range {coverage(made, came)}, totals in spread {totals_within(made, came)}", flush=True)


def ahead(districts: Districts, dates: list[datetime.date]) -> None:
    dates = dates[:-6:SAMPLED]
    made = [districts.forecast(date, (date - districts.first).days, 7) for date in dates]
    for day in range(7):
        hours, later = slice(24 * day, 24 * day + 24), [date + datetime.timedelta(day) for date in dates]
        came, plain = [districts.after(date) for date in later], [districts.four_weeks(date) for date in later]
        own = error([each.values[hours] for each in made], came)
        print(f"day {day + 1}: {own:.3f}, in range {coverage(made, came, hours)}, four weeks {error(plain, came):.3f}")


def short(districts: Districts, dates: list[datetime.date]) -> None:
    came = [districts.after(date) for date in dates[::SAMPLED]]
    for back in (7, 14, 28, 56):
        made = [districts.forecast(date, back, 1) for date in dates[::SAMPLED]]
        print(f"{back} days: {error([each.values for each in made], came):.3f}, in range {coverage(made, came)}")


def speed(districts: Districts, _: list[datetime.date]) -> None:
    """The whole command, on the readings repeated to fill two years."""
    rows = districts.days.reshape(-1, districts.days.shape[2])
    first, lines = datetime.datetime(2021, 1, 1), ["Time," + ",".join(districts.history.series)]
    for hour in range(730 * 24):
        values = ("" if np.isnan(value) else f"{value:.2f}" for value in rows[hour % len(rows)])
        lines.append(f"{first + datetime.timedelta(hours=hour):%Y-%m-%d %H:%M},{','.join(values)}")
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "two-years.csv")).write_text("\n".join(lines), encoding="utf-8")
        seconds = []
        for _run in range(5):
            began = time.monotonic()
            subprocess.run([PROGRAM, "forecast", file, "--holidays", COUNTRY], check=True, capture_output=True)
            seconds.append(time.monotonic() - began)
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    megabytes = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    print(f"median of 5: {np.median(seconds):.1f} s; processor {(used.ru_utime + used.ru_stime) / 5:.1f} s")
    print(f"peak memory: {megabytes:.0f} MB")


def main() -> None:
    studies = {study.__name__: study for study in (accuracy, ahead, short, speed)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("study", choices=studies)
    parser.add_argument("--from", dest="first", type=datetime.date.fromisoformat, default="2022-07-01")
    parser.add_argument("--to", dest="last", type=datetime.date.fromisoformat, default="2022-12-31")
    args = parser.parse_args()
    dates = [args.first + datetime.timedelta(day) for day in range((args.last - args.first).days + 1)]
    studies[args.study](Districts(read_history(args.data / "demand" / "district_inflows.csv")), dates)


if __name__ == "__main__":
    main()
