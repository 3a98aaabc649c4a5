import os
from pathlib import Path

import pytest
from hypothesis import settings

from pumpcore.search.runtime import pool
from pumpcore.search.runtime.child import Child

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def _spare_workers():
    spare = []
    yield spare
    for worker in spare:
        Child.end(worker)


@pytest.fixture(autouse=True)
def _workers_are_used_again(request, monkeypatch, _spare_workers):
    """Starting a worker takes longer than most tests, so one that has laid down its job serves the next test too."""
    if request.node.get_closest_marker("fresh_workers") or "children" in request.fixturenames:
        return
    process = os.getpid()

    class Kept(Child):
        def end(self):
            if self.idle.wait(pool.PATIENCE) and self.usable:
                _spare_workers.append(self)
            else:
                super().end()

    def start():
        if os.getpid() != process:  # forked by an executor
            return Child()
        while _spare_workers:
            if (worker := _spare_workers.pop()).usable:
                return worker
            Child.end(worker)
        return Kept()

    monkeypatch.setattr(pool, "Child", start)


@pytest.fixture(scope="session")
def shared():
    """A folder of public data, with networks/ and tariffs/ in it."""
    folder = os.environ.get("PUMPPLAN_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("PUMPPLAN_DATA does not name a folder of public networks and tariffs")
    return Path(folder)


@pytest.fixture(scope="session")
def demo():
    """The demo town's `Network`."""
    from pumpplan.samples import open_model

    return open_model("demo")[0]


@pytest.fixture(scope="session")
def _opcua_server(tmp_path_factory):
    from tests.opcua_server import Plant

    plant = Plant(tmp_path_factory.mktemp("plant"))
    yield plant
    plant.close()


@pytest.fixture
def plant(_opcua_server, monkeypatch):
    """An OPC UA server on the loopback address, yet to be started. The system's own keyring is never touched."""
    from tests.opcua_server import LEVEL, STATE, MemoryKeyring

    _opcua_server.keyring = MemoryKeyring()
    monkeypatch.setattr("keyring.core._keyring_backend", _opcua_server.keyring)
    _opcua_server.write(LEVEL, 3.25)
    _opcua_server.write(STATE, True)
    yield _opcua_server
    _opcua_server.stop()
