import importlib
import inspect
import subprocess
import sys

import pytest

import pumpcore


@pytest.mark.parametrize("package", ["", ".evaluation", ".studies"])
def test_every_name_that_is_exported_lazily_is_there(package):
    module = importlib.import_module("pumpcore" + package)
    assert [name for name in module.__all__ if not hasattr(module, name)] == []
    assert not hasattr(module, "nothing_of_the_kind")


def test_a_study_is_the_function_and_not_the_package_of_the_same_name():
    assert inspect.isfunction(pumpcore.compare) and inspect.isfunction(pumpcore.tradeoff)


def test_importing_the_library_leaves_out_what_a_worker_does_not_need():
    code = "import sys, pumpcore; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "pumpcore.scenario" in loaded
    assert not {
        "pumpcore.exchange",
        "pumpcore.studies",
        "pumpcore.operations.switching",
        "msgspec",
        "highspy",
        "wntr",
    } & set(loaded)
