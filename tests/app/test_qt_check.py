import shutil
import subprocess
import sys

import pytest
from pumpplan import qt_check

from pumpcore.errors import PumpPlanError

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux leaves Qt's libraries to the system")


@pytest.mark.parametrize(
    ("library", "package"),
    [
        ("libxcb-cursor.so.0", "libxcb-cursor0"),
        ("libEGL.so.1", "libegl1"),
        ("libxkbcommon-x11.so.0", "libxkbcommon-x11-0"),
        ("libdbus-1.so.3", "libdbus-1-3"),
        ("libX11-xcb.so.1", "libx11-xcb1"),
        ("libgthread-2.0.so.0", "libglib2.0-0"),
    ],
)
def test_a_library_is_named_by_its_debian_package(library, package):
    assert f"sudo apt install {package}\n" in qt_check.install_advice([library])


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler to make a library that cannot load")
def test_every_missing_library_is_found_not_only_the_first(tmp_path):
    def link(name, *needs):
        options = ["-shared", f"-Wl,--no-as-needed,-soname,{name}", "-o", name]
        subprocess.run(["cc", *options, *needs, "-x", "c", "/dev/null"], cwd=tmp_path, check=True)

    link("libone.so.1")
    link("libtwo.so.2")
    link("libplugin.so", "libone.so.1", "libtwo.so.2")
    # The two stay off the loader's path, so to it they are not installed.
    assert qt_check.missing_libraries(tmp_path / "libplugin.so") == ["libone.so.1", "libtwo.so.2"]


def test_no_screen_stops_the_window_but_not_a_pdf(monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    qt_check.require_qt(screen=False)
    with pytest.raises(PumpPlanError, match="no screen"):
        qt_check.require_qt()
