import os
from pathlib import Path

import pytest
from hypothesis import settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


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
