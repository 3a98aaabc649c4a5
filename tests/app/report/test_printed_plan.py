import datetime
import os
import re
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest
from pumpplan.report.pages import Pages
from pumpplan.report.pdf import default_paper, write_pdf
from pumpplan.report.printing import PlanPreview
from pumpplan.report.printout import Printout
from PySide6.QtCore import QLocale, QSizeF
from PySide6.QtGui import QPageRanges
from PySide6.QtPrintSupport import QPrintPreviewWidget

import pumpcore
from pumpcore import PumpPlanError, PumpSetup, Run, Scenario, Schedule
from pumpcore.clock import HOUR
from pumpcore.epanet.reader import read_network
from pumpcore.operations import limits_for_today, station_cover
from pumpcore.scenario import ClockChange
from tests.networks import HILLTOP, tiny, tiny_network

RUNS = (Run(1 * HOUR, 7 * HOUR), Run(14 * HOUR, 19 * HOUR))


@pytest.fixture
def pages(tmp_path):
    """The text of each page of a plan's PDF, as another program reads it."""
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext (poppler-utils) is not installed")

    def pages(plan, paper="A4"):
        write_pdf(plan, tmp_path / "plan.pdf", paper)
        text = subprocess.check_output(["pdftotext", "-raw", "-enc", "UTF-8", tmp_path / "plan.pdf", "-"]).decode()
        return [" ".join(page.split()) for page in text.split("\f")[:-1]]

    return pages


def plan_of(scenario=None, runs=RUNS, network=None):
    network = network or tiny_network()
    return pumpcore.evaluate(network, scenario, Schedule({network.pump_ids[0]: runs}))


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_page_one_stands_alone(pages, paper):
    plan = plan_of(Scenario(currency="£", date=datetime.date(2026, 3, 2), notes="Flush the main at noon."))
    first, *details = pages(plan, paper)
    for words in (
        *("Pump plan: tiny", "2 March 2026", f"£{plan.cost.total:.2f} a day", "Within limits", "Timetable"),
        "00:00 P1 Off 01:00 P1 Start 07:00 P1 Stop 14:00 P1 Start 19:00 P1 Stop",
        *("expected 3.00", "Supply is kept from 90 to 110 % of demand.", "Flush the main at noon.", "Approved by"),
        "Demand is the model's pattern.",
    ):
        assert words in first
    assert "kWh/m³" in details[0]
    assert "BREAKS LIMITS" not in first


def test_the_call_levels_are_those_of_the_margins_cases(pages):
    plan = plan_of()
    more = pumpcore.evaluate(plan.network, Scenario(demand_factor=1.1), plan.schedule)
    calls = re.search(r"call if below ([\d. ]+)", pages(plan)[0])[1].split()
    assert float(calls[-1]) == pytest.approx(more.day.levels[-1, 0], abs=0.05)  # at a finer step
    assert plan.day.levels[-1, 0] - float(calls[-1]) > 0.3


def test_the_guards_are_on_page_one_also_for_eleven_pumps(pages):
    network = tiny_network(pumps="\n".join(f"P{k} R1 J1 HEAD C1" for k in range(1, 12)))
    plan = pumpcore.evaluate(network, None, Schedule({**dict.fromkeys(network.pump_ids, ()), "P1": RUNS}))
    first, stops = pages(plan)[0], [guard for guard in plan.guards if guard.action == "stop"]
    assert len(stops) == 11
    for guard in plan.guards:
        assert f"T1 {'rises' if guard.above else 'falls'} to {guard.value:.2f} m" in first
    assert "has no guards" in pages(plan_of(Scenario(limits=pumpcore.Limits(guards=False))))[0]


def test_a_replan_begins_from_the_pumps_state_and_prints_no_stop_beyond_its_end(pages):
    scenario = Scenario(start=15 * HOUR, pumps={"P1": PumpSetup(running=False)})
    runs = Run(0, 5 * HOUR), Run(18 * HOUR, 24 * HOUR)
    first = pages(pumpcore.evaluate(tiny_network(), scenario, Schedule({"P1": runs}, 15 * HOUR)))[0]
    assert all(words in first for words in ("15:00–20:00", "from 09:00", "15:00 P1 Start"))
    assert "09:00–" not in first


def test_page_one_names_each_tariff_and_what_is_unusual_about_the_day(pages):
    day, network = datetime.date(2026, 3, 2), tiny_network(pumps_plus="P2 R1 J1 HEAD C1")
    market = pumpcore.Tariff((pumpcore.Band(0, 0.1),), name="market.csv", date=day - datetime.timedelta(1))
    scenario = Scenario(date=day, meters=(pumpcore.Meter("East", ("P2",), market),), levels={"T1": 3.1})
    eased = limits_for_today(scenario, pumpcore.Limits(tanks={"T1": pumpcore.TankLimits(floor=0.7)}))
    first = pages(plan_of(replace(eased, predicted_levels=scenario.levels), network=network))[0]
    for words in (
        "Other pumps: the model's own prices · East: market.csv, for Sunday, 1 March 2026",
        "For today only, the floor of tank T1 is 0.70 m.",
        "predicted, not measured: T1.",
        "not confirmed for this day",
    ):
        assert words in first


def test_page_one_has_both_call_levels_the_extremes_and_the_hours_of_cover(pages):
    plan = plan_of(Scenario(levels={"T1": 2.0}))
    first, levels = pages(plan)[0], plan.day.levels[:, 0]
    above, expected, below = (
        float(re.search(rf"{row} [\d.]+ [\d.]+ [\d.]+ ([\d.]+)", first)[1])
        for row in ("call if above", "expected", "call if below")
    )
    assert above > expected > below
    assert f"highest {levels.max():.2f} at 07:00" in first and f"lowest {levels.min():.2f} at" in first
    # From 2 m to the bottom at 0.5 m are 471.2 m³: 288 by 08:00, and the rest at 28 L/s in 1 h 49 min.
    assert re.search(r"P1: 9 h (49|50) min \((T1 runs dry|no pressure at J2)\)", first)


def test_levels_of_over_a_hundred_feet_are_printed_whole(pages):
    network = tiny_network(tanks="T1 0 150 100 200 40 0", options="Units GPM", controls=None)
    assert not re.search(r"\d…|…\d", pages(pumpcore.evaluate(network))[0])


def test_actions_at_the_same_time_share_a_line(pages):
    network = tiny_network(pumps="\n".join(f"P{k} R1 J1 HEAD C1" for k in (10, 2, 1)))
    runs = {"P10": (Run(HOUR, 3 * HOUR),), "P2": (Run(HOUR, 3 * HOUR),), "P1": (Run(3 * HOUR, 5 * HOUR),)}
    first = pages(pumpcore.evaluate(network, None, Schedule(runs)))[0]
    assert "01:00 P2, P10 Start 03:00 P2, P10 Stop; P1 Start" in first


def test_no_page_is_nearly_empty_however_long_the_notes():
    plan, size = plan_of(), QSizeF(695, 1024)
    for lines in range(0, 130, 8):
        noted = replace(plan, scenario=replace(plan.scenario, notes="A note.\n" * lines))
        for page in Pages(Printout(noted), size).pages:
            assert sum(section.height for section in page) > 0.3 * size.height()


def test_times_after_midnight_come_last_and_are_marked(pages):
    assert "19:00 P1 Stop 01:00⁺ P1 Start 07:00⁺ P1 Stop" in pages(plan_of(Scenario(start=12 * HOUR)))[0]


def test_own_controls_are_not_printed_as_orders(pages):
    first = pages(pumpcore.evaluate(tiny_network()))[0]
    assert "Expected switching" in first
    assert "Switching list" not in first


def test_61_pumps_lose_no_line_and_every_page_warns_of_a_broken_limit(pages):
    network = tiny_network(pumps="\n".join(f"P{k} R1 J1 HEAD C1" for k in range(1, 62)))
    runs = {
        name: tuple(Run(start, start + 60) for start in range(60 + 300 * k, 24 * HOUR - 60, 6 * HOUR))
        for k, name in enumerate(network.pump_ids)
    }
    printed = pages(pumpcore.evaluate(network, Scenario(pumps={"P2": PumpSetup()}), Schedule(runs)))
    times = re.findall(r"(\d\d:\d\d) P\d+ (?:Start|Stop)", " ".join(printed))
    assert len(times) == 61 * 4 * 2
    assert times == sorted(times)
    assert "Instructions go on to page" in printed[0]
    for number, page in enumerate(printed, 1):
        assert page.startswith("THIS PLAN BREAKS LIMITS")
        assert f"Page {number} of {len(printed)}" in page


def test_names_and_notes_are_printed_letter_for_letter_however_long(pages):
    network = read_network(tiny().replace("P1", "<i>&P").encode(), "<b>town</b>")
    notes = "<h1>Mind</h1> {0} " + " ".join(f"word{k}" for k in range(2000))
    printed = pages(plan_of(Scenario(notes=notes), network=network))
    assert all(words in printed[0] for words in ("<b>town</b>", "01:00 <i>&P Start", "<h1>Mind</h1> {0}"))
    assert len(set(re.findall(r"word\d+", " ".join(printed)))) == 2000


@pytest.mark.parametrize(("paper", "points"), [("A4", (595, 842)), ("Letter", (612, 792))])
def test_the_paper_has_its_size(tmp_path, paper, points):
    write_pdf(plan_of(), tmp_path / "plan.pdf", paper)
    box = re.search(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", (tmp_path / "plan.pdf").read_bytes())
    assert tuple(map(float, box.groups())) == points


def test_the_paper_follows_the_users_country():
    assert default_paper() == "A4"
    QLocale.setDefault(QLocale("en_CA"))
    assert default_paper() == "Letter"


def test_an_unknown_paper_or_a_missing_folder_is_named(tmp_path):
    with pytest.raises(PumpPlanError, match="A4 or Letter, not 'A5'"):
        write_pdf(plan_of(), tmp_path / "plan.pdf", "A5")
    with pytest.raises(PumpPlanError, match="cannot be written"):
        write_pdf(plan_of(), tmp_path / "missing" / "plan.pdf")
    assert list(tmp_path.iterdir()) == []


def test_a_pdf_needs_no_screen(tmp_path):
    (tmp_path / "tiny.inp").write_text(tiny())
    script = "import pumpcore as c, pumpplan.report.pdf as p; p.write_pdf(c.evaluate(c.load('tiny.inp')), 'plan.pdf')"
    bare = {key: value for key, value in os.environ.items() if "DISPLAY" not in key and key != "QT_QPA_PLATFORM"}
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=bare, check=True)
    assert (tmp_path / "plan.pdf").read_bytes().startswith(b"%PDF")


def test_the_preview_shows_the_pages_of_the_pdf(qtbot, pages):
    plan = plan_of()
    preview = PlanPreview(Printout(plan, station_cover(plan)), None, "A4")
    qtbot.addWidget(preview)
    preview.show()
    qtbot.waitUntil(lambda: preview.findChild(QPrintPreviewWidget).pageCount() == len(pages(plan)))


def test_pages_1_and_3_are_printed_without_page_2(qtbot, pages, tmp_path):
    plan = plan_of(runs=tuple(Run(k * 900, k * 900 + 300) for k in range(96)))
    count, preview = len(pages(plan)), PlanPreview(Printout(plan, station_cover(plan)), None, "A4")
    qtbot.addWidget(preview)
    preview.printer().setOutputFileName(str(tmp_path / "some.pdf"))
    preview.printer().setPageRanges(QPageRanges.fromString("1,3"))
    preview.paintRequested.emit(preview.printer())
    text = subprocess.check_output(["pdftotext", "-raw", tmp_path / "some.pdf", "-"]).decode()
    assert re.findall(rf"(\d+) of {count}\b", text) == ["1", "3"]


@pytest.mark.parametrize(("speed", "shown"), [(0.755, "75.5 %"), (0.8125, "81.25 %"), (0.57, "57 %")])
def test_a_speed_is_printed_as_it_was_checked(pages, speed, shown):
    text = " ".join(pages(plan_of(runs=(Run(HOUR, 12 * HOUR, speed),)))).replace("\xa0", " ")
    assert f"Start {shown}" in text and f"12:00 · {shown}" in text


def test_prices_of_water_and_velocity_limits_are_printed_only_if_there_are_any(pages):
    limits = pumpcore.Limits(all_pipes=pumpcore.PipeLimits(2.0), pipes={"L1": pumpcore.PipeLimits(0.1)})
    plan = plan_of(Scenario(currency="£", source_costs={"R1": 0.125}, limits=limits))
    text, drawn = " ".join(pages(plan)), plan.pumps["P1"].volume
    assert f"R1 {drawn:,.0f} m³ £0.125 £{0.125 * drawn:.2f}" in text
    for words in ("Cost of water", "All pipes 2.00 m/s L1 0.10 m/s", "Pipe L1 flows at"):
        assert words in text
    assert not re.search("Source|Cost of water|Pipe limits", " ".join(pages(plan_of())))


def test_accepted_model_faults_are_on_page_one(pages):
    plan = pumpcore.evaluate(tiny_network(**HILLTOP))
    assert "BREAKS LIMITS: The model has faults" in pages(plan)[0]
    first = pages(pumpcore.accept_model_faults(plan))[0]
    assert "BREAKS LIMITS" not in first
    assert "Accepted model fault: Junction High has a negative pressure, down to" in first


def test_each_day_has_a_wall_sheet_with_true_clock_times(pages):
    back = ClockChange(datetime.date(2022, 10, 30), 3 * HOUR, -HOUR)
    scenario = Scenario(date=datetime.date(2022, 10, 29), hours=48, clock_change=back)
    runs = (Run(0, 7 * HOUR), Run(20 * HOUR, 27 * HOUR), Run(40 * HOUR, 46 * HOUR))
    first, second, *_ = pages(pumpcore.evaluate(tiny_network(), scenario, Schedule({"P1": runs}, 0, 49 * HOUR)))
    assert "24 hours from" in first and "day 1 of 2" in first and first.count("P1 Stop") == 1
    assert "25 hours from" in second and "day 2 of 2" in second and "The clocks go from" in second
    assert re.search(r"P1 On .*2:00( AM)? \(2nd\) P1 Stop .*(15:00|3:00 PM) P1 Start", second)
    assert "Approved by" in first and "Approved by" in second
