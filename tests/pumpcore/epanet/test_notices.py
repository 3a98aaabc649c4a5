import pytest

from pumpcore import Band, Meter, Scenario, Tariff, evaluate
from tests.networks import timetable, tiny_network

TWIN = {"pumps_plus": "P2 R1 J1 HEAD C1", "status": "P2 Closed"}
IN_PENCE = {**TWIN, "energy_plus": "Pump P2 Price 10"}


def test_a_sound_model_has_no_notice():
    assert evaluate(tiny_network(), schedule=timetable(P1=[(8, 20)])).notices == ()
    assert tiny_network(times_plus="Start ClockTime 7 AM\nPattern Start 7:00").notices == ()


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        (IN_PENCE, "Pump P2 pays about 23.3 a kWh and pump P1 about 0.233. One price may be in pence"),
        ({"patterns_plus": "price 200 200"}, "jumps between 0.4 and 20 a kWh"),
        ({**TWIN, "energy": "Global Price 1\nPump P1 Pattern price"}, "but not for P2. A pattern may be missing"),
        ({"times_plus": "Start ClockTime 7 AM"}, "Start ClockTime is 07:00 but Pattern Start is 0:00"),
        ({"times_plus": "Pattern Start 6:30"}, "is that of 17:30, not of midnight"),
        (
            {"patterns": "price 1\nuse" + " 1" * 96},
            "Line 26 gives pattern use 96 values, but EPANET reads only the first 39",
        ),
        ({"controls_plus": "LINK L1 CLOSED IF NODE J2 BELOW 5 DISABLED"}, "still runs a disabled control"),
        ({"options_plus": "Hydraulics Use old.hyd"}, "use saved hydraulics"),
    ],
)
def test_what_misleads_is_a_notice_of_the_model_and_of_its_plans(sections, words):
    network = tiny_network(**sections)
    (notice,) = network.notices
    assert words in notice
    assert notice in evaluate(network).notices


def test_notices_about_prices_are_about_those_in_use():
    tariff = Tariff((Band(0, 0.2),))
    assert evaluate(tiny_network(**IN_PENCE), Scenario(tariff)).notices == ()
    meter = Meter("Hill", ("P2",), Tariff((Band(0, 20),)))
    assert "pence" in evaluate(tiny_network(**TWIN), Scenario(meters=(meter,))).notices[0]


def test_a_pump_without_a_price_and_a_short_duration_are_notices():
    notices = evaluate(tiny_network(**TWIN, energy="Pump P1 Price 1", times_plus="Duration 0")).notices
    assert "run for free in this plan: P2." in notices[0]
    assert "Duration is under 24 hours" in notices[1]


def test_own_controls_that_already_fail_are_a_notice_of_a_plan_that_holds():
    network, schedule = tiny_network(controls="LINK P1 CLOSED AT TIME 1"), timetable(P1=[(8, 20)])
    plan = evaluate(network, schedule=schedule)
    (notice,) = plan.notices
    assert plan.holds
    assert notice.startswith("The model's own controls already break")
    assert notice.endswith("supply fails at 15:31.")
    assert evaluate(network, schedule=schedule, baseline=plan.baseline).notices == (notice,)
