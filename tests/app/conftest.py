import pytest
from pumpplan.widgets import formatting, theme
from PySide6.QtCore import QLocale

import pumpcore
from pumpcore import Band, PumpSetup, Run, Scenario, Schedule, Tariff
from pumpcore.clock import HOUR
from tests.networks import tiny_network


@pytest.fixture(autouse=True)
def british_user(qapp):
    before = QLocale()
    QLocale.setDefault(QLocale("en_GB"))
    formatting.set_twelve_hour(None)
    yield
    QLocale.setDefault(before)
    formatting.set_twelve_hour(None)
    if theme.colors().dark:
        theme.apply("light")


@pytest.fixture(scope="session")
def plan():
    """P1 runs from 01:00 to 07:00 and from 14:00 to 19:00. P2, of variable speed, stays off. Every limit holds."""
    network = tiny_network(pumps_plus="P2 R1 J1 HEAD C1")
    scenario = Scenario(
        tariff=Tariff((Band(0, 0.1), Band(7 * HOUR, 0.2))), currency="£", pumps={"P2": PumpSetup(speeds=(0.9, 1.0))}
    )
    runs = {"P1": (Run(1 * HOUR, 7 * HOUR), Run(14 * HOUR, 19 * HOUR)), "P2": ()}
    return pumpcore.evaluate(network, scenario, Schedule(runs))


@pytest.fixture(scope="session")
def failing_plan(plan):
    """The tank runs dry."""
    return pumpcore.evaluate(plan.network, plan.scenario, Schedule({"P1": (Run(0, HOUR),), "P2": ()}))


@pytest.fixture
def show(qtbot):
    """Puts a view on screen with a plan, and ends its threads after the test."""
    shown = []

    def show(view, plan, size=(960, 280)):
        qtbot.addWidget(view)
        view.resize(*size)
        view.set_plan(plan)
        with qtbot.waitExposed(view):
            view.show()
        shown.append(view)
        return view

    yield show
    for view in shown:
        getattr(view, "shutdown", lambda: None)()
