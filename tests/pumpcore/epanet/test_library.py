import platform
import sys

import pytest

from pumpcore.epanet.library import library_path, package_folder


@pytest.mark.parametrize(
    ("system", "machine"), [("darwin", "x86_64"), ("darwin", "arm64"), ("win32", "AMD64"), ("linux", "x86_64")]
)
def test_the_library_is_the_one_that_wntr_loads(system, machine, monkeypatch):
    toolkit = (package_folder("wntr") / "epanet" / "toolkit.py").read_text(encoding="utf-8")
    monkeypatch.setattr(sys, "platform", system)
    monkeypatch.setattr(platform, "machine", lambda: machine)
    path = library_path()
    assert path.exists() and f"{path.parent.name}/{path.name}" in toolkit
