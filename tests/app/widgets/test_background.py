import threading

import pytest
from pumpplan.widgets.background import Background
from PySide6.QtCore import QObject

from pumpcore import ModelError


@pytest.fixture
def work():
    owner = QObject()
    work = Background(owner)
    work.delivered = []
    work.done.connect(work.delivered.append)
    yield work
    work.shutdown()


def test_a_replaced_job_never_delivers(qtbot, work):
    finished = threading.Event()
    work.start(lambda cancelled: finished.set() or "old")
    assert finished.wait(30)
    with qtbot.waitSignal(work.ended, timeout=30_000):
        work.start(lambda cancelled: "new")
    assert work.delivered == ["new"]


def test_results_before_a_failure_are_delivered_and_then_its_message(qtbot, work):
    def steps(cancelled):
        yield from (1, 2)
        raise ModelError("It halts.")

    with qtbot.waitSignal(work.failed, timeout=30_000) as failure:
        work.stream(steps)
    assert (work.delivered, failure.args, work.busy) == ([1, 2], ["It halts."], False)


def test_shutting_down_tells_the_job_and_leaves_no_thread(work):
    threads = []
    begun = threading.Event()

    def endless(cancelled):
        threads.append(threading.current_thread())
        begun.set()
        while not cancelled():
            threading.Event().wait(0.001)

    work.start(endless)
    assert begun.wait(30)
    work.shutdown()
    assert not threads[0].is_alive()
