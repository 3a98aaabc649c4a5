"""The licences of everything that the frozen application carries, as one text."""

from __future__ import annotations

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib.metadata import Distribution, distribution
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

_INTRODUCTION = """\
PumpPlan is built on the software below, which it carries unchanged.

Qt, PySide6, shiboken6 and asyncua are used under the GNU LGPL 3, and moocore under the GNU LGPL 2.1. Their libraries
are separate files that you may replace, and PumpPlan can be built from its source with other versions of them.
Qt's source is at https://download.qt.io, and the notices of the parts that Qt itself carries, such as ICU, are at
https://doc.qt.io/qt-6/licenses-used-in-qt.html. EPANET's licence is part of wntr's.
"""
_EXTRAS = ("epanet23", "opcua")
_LICENCE_FILE = re.compile(r"\.dist-info/.*(licen[cs]e|copying|notice)", re.IGNORECASE)


def notices(system_libraries: Iterable[str] = ()) -> str:
    sections = [*_python(), *map(_package, _carried_packages()), *_system(system_libraries)]
    # Qt's wheels and moocore's name these licences without holding their text.
    sections += [(path.stem, _read(path)) for path in sorted(Path(__file__).with_name("licence-texts").iterdir())]
    return _INTRODUCTION + "".join(f"\n\n{'=' * 78}\n{title}\n{'=' * 78}\n\n{text}" for title, text in sections)


def _carried_packages() -> list[Distribution]:
    found: dict[str, Distribution] = {"pyinstaller": distribution("pyinstaller")}  # its loader starts the application
    waiting = [distribution("pumpplan")]
    while waiting:
        for requirement in map(Requirement, waiting.pop().requires or ()):
            name = canonicalize_name(requirement.name)
            marker = requirement.marker
            if name not in found and (marker is None or any(marker.evaluate({"extra": extra}) for extra in _EXTRAS)):
                found[name] = distribution(name)
                if name != "wntr":  # none of its Python code is carried, so none of what that needs
                    waiting.append(found[name])
    return [found[name] for name in sorted(found)]


def _package(package: Distribution) -> tuple[str, str]:
    names = package.metadata.get_all("License-Expression") or package.metadata.get_all("License") or []
    texts = [_read(Path(file.locate())) for file in package.files or () if _LICENCE_FILE.search(file.as_posix())]
    return f"{package.name} {package.version}", "\n\n".join([*names, *texts])


def _python() -> Iterator[tuple[str, str]]:
    places = (Path(folder, "LICENSE.txt") for folder in (sysconfig.get_path("stdlib"), sys.base_prefix))
    text = next((_read(path) for path in places if path.exists()), "See https://docs.python.org/3/license.html")
    yield f"Python {sys.version.split()[0]}", text


def _system(libraries: Iterable[str]) -> Iterator[tuple[str, str]]:
    if not shutil.which("dpkg-query"):
        return
    patterns = [f"*/{name}" for name in libraries]
    owners = subprocess.run(["dpkg-query", "--search", *patterns], capture_output=True, text=True).stdout
    for package in sorted({line.partition(":")[0] for line in owners.splitlines()}):
        if (path := Path("/usr/share/doc", package, "copyright")).exists():
            yield package, _read(path)


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")
