import subprocess

import pytest


@pytest.fixture
def children(monkeypatch):
    """The processes that are started during the test."""
    started, popen = [], subprocess.Popen

    def record(*arguments, **settings):
        started.append(popen(*arguments, **settings))
        return started[-1]

    monkeypatch.setattr(subprocess, "Popen", record)
    return started
