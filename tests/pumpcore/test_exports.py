import importlib
import inspect
import subprocess
import sys

import pytest

import pumpcore


@pytest.mark.parametrize("package", ["", ".evaluation", ".search", ".studies"])
def test_every_name_that_is_exported_lazily_is_there(package):
    module = importlib.import_module("pumpcore" + package)
    assert [name for name in module.__all__ if not hasattr(module, name)] == []
    assert not hasattr(module, "nothing_of_the_kind")


def test_a_study_is_the_function_and_not_the_package_of_the_same_name():
    assert inspect.isfunction(pumpcore.compare) and inspect.isfunction(pumpcore.tradeoff)


def loaded_by(code):
    return set(
        subprocess.check_output([sys.executable, "-c", f"import sys; {code}; print(*sys.modules)"], text=True).split()
    )


def test_a_worker_loads_only_what_it_needs():
    loaded = loaded_by("import pumpcore.search.runtime.worker")
    assert "pumpcore.scenario" in loaded
    needless = ("exchange", "studies", "operations", "reporting", "search.published")
    assert not {*(f"pumpcore.{name}" for name in needless), "msgspec", "highspy", "wntr"} & loaded


def test_telling_the_version_loads_neither_the_library_nor_numpy():
    loaded = loaded_by("from pumpplan.main import main; main(['--version'])")
    assert "PumpPlan" in loaded and not {"numpy", "pumpcore.scenario"} & loaded
