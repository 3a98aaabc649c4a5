"""Whether Qt can start here. Qt aborts the whole process when it cannot, so this is asked beforehand."""

from __future__ import annotations

import ctypes
import importlib.util
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path

from pumpcore.errors import PumpPlanError

_MISSING = re.compile(r"(lib[\w.+-]+\.so[.\d]*)(?: => not found|: cannot open shared object)")
# Debian names a library's package libfoo1 after libfoo.so.1. These are Qt's exceptions.
_DEBIAN = {"libgthread-2.0.so.0": "libglib2.0-0", "libglib-2.0.so.0": "libglib2.0-0", "libz.so.1": "zlib1g"}


def require_qt(screen: bool = True) -> None:
    """Raise PumpPlanError, saying what to install or set, unless Qt can open a window (or, if not `screen`, draw)."""
    if not sys.platform.startswith("linux"):
        return  # Elsewhere Qt's wheels bring all that they need.
    platforms = _platforms(os.environ) if screen else ["offscreen"]
    spec = importlib.util.find_spec("PySide6")
    if spec is None or not spec.submodule_search_locations:
        raise PumpPlanError("Qt is not installed. Install it with: pip install PySide6-Essentials")
    plugins = Path(spec.submodule_search_locations[0], "Qt", "plugins", "platforms")
    for platform in platforms:
        if not (missing := missing_libraries(plugins / f"libq{platform}.so")):
            return
    raise PumpPlanError(install_advice(missing))


def _platforms(environment: Mapping[str, str]) -> list[str]:
    """The platform plugins that Qt will try, in its order."""
    if chosen := environment.get("QT_QPA_PLATFORM"):
        return [entry.partition(":")[0] for entry in chosen.split(";")]
    found = [
        name for name, variable in (("wayland", "WAYLAND_DISPLAY"), ("xcb", "DISPLAY")) if environment.get(variable)
    ]
    if not found:
        raise PumpPlanError(
            "There is no screen to open the window on (DISPLAY is not set). "
            "The commands need none: try `optimize demo`, or `--help` for all of them."
        )
    return found


def missing_libraries(library: Path) -> list[str]:
    """The system libraries that keep a shared library from loading."""
    try:
        ctypes.CDLL(str(library))
    except OSError as error:
        report = str(error)
    else:
        return []
    # The loader names only the first that is missing; ldd names them all.
    if shutil.which("ldd"):
        report += subprocess.run(["ldd", library], capture_output=True, text=True, errors="replace").stdout
    return sorted(set(_MISSING.findall(report)) - {library.name})


def debian_package(library: str) -> str:
    stem, _, version = library.lower().partition(".so.")
    return _DEBIAN.get(library, f"{stem}{'-' if stem[-1].isdigit() else ''}{version}")


def install_advice(libraries: Iterable[str]) -> str:
    names = sorted(libraries)
    packages = " ".join(sorted({debian_package(name) for name in names}))
    provides = " ".join(f"'{name}()(64bit)'" for name in names)
    return (
        f"Qt needs system libraries that are not installed: {', '.join(names)}.\n"
        f"On Debian or Ubuntu: sudo apt install {packages}\n"
        f"On Fedora: sudo dnf install {provides}"
    )


if __name__ == "__main__":  # run.py asks before the tests, since pytest-qt would fail with a bare ImportError
    try:
        require_qt()
    except PumpPlanError as problem:
        sys.exit(str(problem))
