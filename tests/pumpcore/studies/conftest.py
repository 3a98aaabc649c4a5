import subprocess

import pytest

from pumpcore.search.runtime.worker import command


@pytest.fixture
def children(monkeypatch):
    """The worker processes that are started during the test."""
    started, popen = [], subprocess.Popen

    def record(*arguments, **settings):
        process = popen(*arguments, **settings)
        if process.args == command():
            started.append(process)
        return process

    monkeypatch.setattr(subprocess, "Popen", record)
    return started
