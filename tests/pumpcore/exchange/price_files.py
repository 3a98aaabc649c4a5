"""Small price files in the layouts that people have, and the days that they stand for."""

import datetime
import io
import json

import openpyxl

BANDS = [0.08] * 7 + [0.21] * 15 + [0.08] * 2
HOURLY = [round(0.05 + hour / 1000, 3) for hour in range(24)]
SECOND = datetime.date(2024, 1, 2)


def days(header, row, numbers=(1, 2, 3), hours=range(24)):
    """Hour h of day d costs 50 + h per MWh on the 2nd, and 100 more or less on the days beside it."""
    return "\n".join([header, *(row(d, h, 50 + h + 100 * (d - 2)) for d in numbers for h in hours)])


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


SAME_BANDS = {
    "plain": "time,price\n00:00,0.08\n07:00,0.21\n22:00,0.08\n",
    "wrapping round midnight, in any order": "time,price\n22:00,0.08\n7:00,0.21",
    "no header": "00:00,0.08\n07:00,0.21\n22:00,0.08",
    "semicolons and decimal commas": "Zeit;Preis\r\n00:00;0,08\r\n07:00;0,21\r\n22:00;0,08\r\n",
    "tabs": "00:00\t0,08\n07:00\t0,21\n22:00\t0,08",
    "spaces": "Time Price\n00:00 0,08\n07:00 0,21\n22:00 0,08",
    "aligned text": "From       Price (p/kWh)\n12:00 AM   8\n7:00 AM    21\n10:00 PM   8",
    "a table with bars": "| time | price |\n|---|---|\n| 00:00 | 0.08 |\n| 07:00 | 0.21 |\n| 22:00 | 0.08 |",
    "quoted decimal commas": 'time,price\n"00:00","0,08"\n"07:00","0,21"\n"22:00","0,08"',
    "unquoted decimal commas": "time,price\n00:00,0,08\n07:00,0,21\n22:00,0,08",
    "titles, comments, empty rows and a footer": (
        "sep=;\nWaterworks, tariff for 2024\n# checked 3 May\n\ntime;price\n\n00:00;0.08\n;\n07:00;0.21\n22:00;0.08\n"
        "Average;0.16\nSource: our bill"
    ),
    "currency signs": "time,price\n00:00,£0.08\n07:00,£ 0.21\n22:00,0.08 £",
    "pence in the cells": "time,price\n00:00,8p\n07:00,21p\n22:00,8p",
    "pence and pounds mixed": "time,price\n00:00,8p\n07:00,£0.21\n22:00,8p",
    "cents in the heading": "time,Preis [ct/kWh]\n00:00,8\n07:00,21\n22:00,8",
    "the unit on a row of its own": "time,price\n,EUR/MWh\n00:00,80\n07:00,210\n22:00,80",
    "the unit in a column": "time,price,unit\n00:00,80,EUR/MWh\n07:00,210,EUR/MWh\n22:00,80,EUR/MWh",
    "12-hour times": "time,price\n12:00 AM,0.08\n7am,0.21\n10:00 p.m.,0.08",
    "seconds": "time,price\n00:00:00,0.08\n07:00:00,0.21\n22:00:00,0.08",
    "times with a point": "time;price\n0.00;0,08\n7.00;0,21\n22.00;0,08",
    "times with no sign": "time,price\n0000,0.08\n0700,0.21\n2200,0.08",
    "whole hours": "hour,price\n0,0.08\n7,0.21\n22,0.08",
    "ranges": "time,price\n07:00-22:00,0.21\n22:00-07:00,0.08",
    "ranges to 24:00": "Band,Hours,Price\nNight,00:00 – 07:00,0.08\nDay,07:00 – 22:00,0.21\nNight,22:00 – 24:00,0.08",
    "ranges that end a minute early": "time,price\n00:00-06:59,0.08\n07:00-21:59,0.21\n22:00-23:59,0.08",
    "12-hour ranges": "7 am to 10 pm\t$0.21\n10 pm to 7 am\t$0.08",
    "ranges in two columns": "from,to,price\n07:00,22:00,0.21\n22:00,07:00,0.08",
    "ranges of whole hours in two columns": "from,to,price\n0,7,0.08\n7,22,0.21\n22,24,0.08",
    "only the ends": "until,price\n07:00,0.08\n22:00,0.21\n24:00,0.08",
    "a closing row": "time,price\n00:00,0.08\n07:00,0.21\n22:00,0.08\n24:00,0.08",
    "the price first": "price,time\n0.08,00:00\n0.21,07:00\n0.08,22:00",
    "times across": "time,00:00,07:00,22:00\nprice,0.08,0.21,0.08",
    "bands with a date": "2024-01-02 00:00,0.08\n2024-01-02 07:00,0.21\n2024-01-02 22:00,0.08",
    "a column of 24": "\n".join(str(price).replace(".", ",") for price in BANDS),
    "a quoted column of 24": "\n".join(f'"{price}"'.replace(".", ",") for price in BANDS),
    "a row of 24": "\t".join(map(str, BANDS)),
    "our own JSON": json.dumps({"step_minutes": 60, "prices": BANDS}),
}


def twelve(hour):
    return f"{hour % 12 or 12}:00 {'AM' if hour < 12 else 'PM'}"


ACROSS = "\n".join(f"2024-01-0{d}," + ",".join(str(50 + h + 100 * (d - 2)) for h in range(24)) for d in (1, 2, 3))
SAME_DAY = {
    "ISO stamps": days("time,EUR/MWh", lambda d, h, p: f"2024-01-0{d}T{h:02}:00:00,{p}"),
    "a local offset": days("time,EUR/MWh", lambda d, h, p: f"2024-01-0{d} {h:02}:00:00-05:00,{p}"),
    "day first": days("Date;Time;€/MWh", lambda d, h, p: f"0{d}/01/2024;{h}:00;{p},0"),
    "month first, 12 hours": days("Time,LMP ($/MWh)", lambda d, h, p: f"1/{d}/2024 {twelve(h)},{p}"),
    "named months": days("Day;From;$/MWh", lambda d, h, p: f"Tue, Jan {d}, 2024;{twelve(h)};{p}"),
    "short years": days("Day,From,$/MWh", lambda d, h, p: f"{d}-Jan-24,{h}:00,{p}"),
    "newest first": days("t,EUR/MWh", lambda d, h, p: f"2024-01-0{d} {h}:00,{p}", (3, 2, 1), range(23, -1, -1)),
    "ranges of stamps": days("MTU,EUR/MWh", lambda d, h, p: f"0{d}.01.2024 {h}:00 - 0{d}.01.2024 {h + 1}:00,{p}"),
    "ranges of hours": days(
        "Prices in EUR/MWh\n;Hours;SYS", lambda d, h, p: f"0{d}-01-2024;{h:02}\xa0-\xa0{h + 1:02};{p}"
    ),
    "stamps that end": days("t,EUR/MWh", lambda d, h, p: f"2024/01/0{d + (h == 23)} {(h + 1) % 24:02}:00:00,{p}"),
    "24:00": days("Date,Time,$/MWh", lambda d, h, p: f"2024-01-0{d},{h + 1:02}:00,{p}"),
    "00:00 closing its own date": days("Date,Time,$/MWh", lambda d, h, p: f"2024-01-0{d},{(h + 1) % 24:02}:00,{p}"),
    "hour ending": days("Date,Hour Ending,$/MWh", lambda d, h, p: f"2024-01-0{d},{h + 1},{p}"),
    "hours from 0": days("Date,Hour,$/MWh", lambda d, h, p: f"2024010{d},{h},{p}"),
    "year, month and day apart": days("EUR/MWh", lambda d, h, p: f"2024;01;0{d};{h + 1};{p}.00;") + "\n*",
    "a date on its first row only": days(
        "Date,Time,$/MWh", lambda d, h, p: f"{'' if h else f'2024-01-0{d}'},{h}:00,{p}"
    ),
    "midnight as a bare date": days("t,$/MWh", lambda d, h, p: f"2024-01-0{d}{f' {h}:00' if h else ''},{p}"),
    "a spreadsheet's day numbers": days("Date,$/MWh", lambda d, h, p: f"{45291 + d + h / 24:.6f},{p}"),
    "demand beside the price": days("t,Demand (MW),$/MWh", lambda d, h, p: f"2024-01-0{d} {h}:00,7000,{p}"),
    "UTC beside local stamps": days(
        "Datetime (UTC),Datetime (Local),Price (EUR/MWhe)",
        lambda d, h, p: f"{datetime.datetime(2024, 1, d, h) - datetime.timedelta(hours=1)},2024-01-0{d} {h}:00,{p}",
    ),
    "UTC beside local times": days(
        "in EUR/MWh", lambda d, h, p: f"{datetime.datetime(2024, 1, d, h) - datetime.timedelta(hours=1)}Z,{h}:00,A,{p}"
    ),
    "hours across": "EUR/MWh\nDate," + ",".join(f"{h:02}:00" for h in range(24)) + "\n" + ACROSS,
    "numbered hours across": "EUR/MWh\nDate," + ",".join(f"H{h + 1}" for h in range(25)) + "\n" + ACROSS,
    "bare hours across": "EUR/MWh\nDate," + ",".join(str(h + 1) for h in range(24)) + "\n" + ACROSS,
    "days of prices with no header": "# EUR/MWh\n" + ACROSS,
    "another zone beside local times": days(
        "in EUR/MWh",
        lambda d, h, p: f"{datetime.datetime(2024, 1, d, h) - datetime.timedelta(hours=5)}-05:00,{h}:00,{p}",
    ),
    "a column of row numbers": days(",t,$/MWh", lambda d, h, p: f"{h},2024-01-0{d} {h}:00,{p}", (2,)),
    "times and figures in the titles and the footer": (
        days("Exported,2024-01-01 13:05,Version,2\nHour,EUR/MWh", lambda d, h, p: f"{h}:00,{p}", (2,))
        + "\nMax,73\nOff-peak 1,55"
    ),
    "dates across": "EUR/MWh,2024-01-01,2024-01-02\n" + "\n".join(f"{h}-{h + 1},9,{50 + h}" for h in range(24)),
    "whole lines quoted by a spreadsheet": days(
        '"MTU (CET),""Price [EUR/MWh]"",""Currency""";;',
        lambda d, h, p: f'"0{d}.01.2024 {h}:00 - 0{d}.01.2024 {h + 1}:00,""{p}.00"",""EUR""";;',
    ),
    "ranges after a T": days("t,$/MWh", lambda d, h, p: f"2024-01-0{d}T{h:02}:00-{h + 1:02}:00,{p}"),
    "an empty hour 24-25": "EUR/MWh\nDate," + ",".join(f"{h}-{h + 1}" for h in range(25)) + "\n" + ACROSS,
    "JSON records": json.dumps(
        {"data": [{"start": f"2024-01-02T{h:02}:00+01:00", "price": 50.0 + h, "unit": "Eur/MWh"} for h in range(24)]}
    ),
}


def rate(**changes):
    peak = [0] * 16 + [1] * 5 + [0] * 3
    summer = [[2 if hour else 0 for hour in peak] if 5 <= month <= 8 else peak for month in range(12)]
    item = {
        "name": "Large pumping",
        "energyratestructure": [[{"rate": 0.08, "adj": 0.01}], [{"rate": 0.15}], [{"rate": 0.3}]],
        "energyweekdayschedule": summer,
        "energyweekendschedule": [[0] * 24] * 12,
        "demandratestructure": [[{"rate": 0}], [{"rate": 5}], [{"rate": 12, "adj": 1}]],
        "demandweekdayschedule": summer,
        "demandweekendschedule": [[0] * 24] * 12,
        "flatdemandstructure": [[{"rate": 20}]],
        "flatdemandmonths": [0] * 12,
    }
    return json.dumps({"items": [item | changes]})


def entsoe_series(points, start="2024-01-01T23:00Z", end="2024-01-02T23:00Z", step="PT60M", sequence=""):
    tag = "classificationSequence_AttributeInstanceComponent.position"
    rows = "".join(f"<Point><position>{k}</position><price.amount>{p}</price.amount></Point>\n" for k, p in points)
    auction = sequence and f"<{tag}>{sequence}</{tag}>"
    return f"""<TimeSeries><in_Domain.mRID codingScheme="A01">10YAT-APG------L</in_Domain.mRID>
<currency_Unit.name>EUR</currency_Unit.name><price_Measure_Unit.name>MWH</price_Measure_Unit.name>
<curveType>A03</curveType>{auction}
<Period><timeInterval><start>{start}</start><end>{end}</end></timeInterval><resolution>{step}</resolution>
{rows}</Period></TimeSeries>"""


def entsoe_document(*series):
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<Publication_MarketDocument xmlns="urn:iec62325.351:tc57wg16:451-3:publicationdocument:7:3">
<type>A44</type>{"".join(series)}</Publication_MarketDocument>"""


ENTSOE_BANDS = entsoe_document(entsoe_series([(1, "80.000"), (8, 210), (23, 80)]))
