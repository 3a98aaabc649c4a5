import os
import subprocess
import sys

import pytest

from pumpcore import PumpPlanError
from pumpcore.files import read_file, write_file

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files and limits")


@pytest.fixture
def old(tmp_path):
    (path := tmp_path / "plan ü.inp").write_bytes(b"old")
    return path


def in_a_child(prelude, path):
    script = f"import sys; from pumpcore.files import write_file; {prelude}; write_file(sys.argv[1], b'new' * 9999)"
    return subprocess.run([sys.executable, "-B", "-c", script, path], capture_output=True, text=True, errors="replace")


def test_a_file_is_replaced_and_nothing_else_is_left(old):
    write_file(old, b"new")
    assert (old.read_bytes(), os.listdir(old.parent)) == (b"new", [old.name])


@posix_only
def test_a_disk_that_fills_up_leaves_the_old_file_whole(old):
    done = in_a_child("import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))", old)
    assert "cannot be written: file too large. Nothing was changed." in done.stderr
    assert (old.read_bytes(), os.listdir(old.parent)) == (b"old", [old.name])


def test_a_kill_in_the_middle_of_a_save_leaves_the_old_file_whole(old):
    assert in_a_child("import os; os.fsync = lambda _: os._exit(9)", old).returncode == 9
    assert old.read_bytes() == b"old"


def test_a_read_only_file_is_not_replaced(old):
    old.chmod(0o444)
    with pytest.raises(PumpPlanError, match="it is read-only"):
        write_file(old, b"new")
    assert old.read_bytes() == b"old"


@pytest.mark.parametrize("name", ["no such folder/plan.inp", ".", "a\0b", "x" * 300])
def test_a_path_that_cannot_be_written_gets_a_message(tmp_path, name):
    with pytest.raises(PumpPlanError, match=r"cannot be written|not a file name"):
        write_file(os.path.join(tmp_path, name), b"new")
    assert os.listdir(tmp_path) == []


@posix_only
def test_a_link_stays_a_link_and_the_file_keeps_its_permissions(old):
    old.chmod(0o640)
    (link := old.with_name("today.inp")).symlink_to(old)
    write_file(link, b"new")
    assert (link.is_symlink(), old.read_bytes(), old.stat().st_mode & 0o777) == (True, b"new", 0o640)


def test_a_file_past_its_limit_is_refused(old):
    assert read_file(old, 3, "model") == b"old"
    with pytest.raises(PumpPlanError, match="larger than the limit"):
        read_file(old, 2, "model")
