"""The installers, made from a folder of a few small files. smoke.py tries the real application."""

import runpy
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

installers = runpy.run_path(str(Path(__file__).parents[2] / "packaging" / "installers.py"))
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the folder is made of a Linux program")


def needs(tool):
    return pytest.mark.skipif(not shutil.which(tool), reason=f"{tool} is not installed")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "pumpplan" / "_internal").mkdir(parents=True)
    shutil.copy("/bin/true", tmp_path / "pumpplan" / "pumpplan")
    return tmp_path / "pumpplan"


@needs("dpkg-shlibdeps")
def test_the_deb_depends_on_what_its_programs_link_to_and_registers_with_the_desktop(folder):
    package = installers["debian"](folder, "1.2.3")
    assert "libc6 (>=" in subprocess.check_output(["dpkg-deb", "--field", package, "Depends"], text=True)
    contents = subprocess.check_output(["dpkg-deb", "--contents", package], text=True)
    for place in ("bin/pumpplan -> /opt/pumpplan/pumpplan", "applications/pumpplan.desktop", "packages/pumpplan.xml"):
        assert place in contents


def test_the_tarball_unpacks_into_one_folder_with_a_program_that_anyone_may_run(folder):
    with tarfile.open(installers["tarball"](folder, "1.2.3")) as archive:
        assert {name.split("/")[0] for name in archive.getnames()} == {"pumpplan-1.2.3"}
        assert archive.getmember("pumpplan-1.2.3/pumpplan").mode & 0o005 == 0o005


@needs("makensis")
def test_the_windows_installer_compiles_and_asks_for_no_administrator(folder):
    pytest.importorskip("PIL")
    assert b'level="asInvoker"' in installers["windows"](folder, "1.2.3").read_bytes()
