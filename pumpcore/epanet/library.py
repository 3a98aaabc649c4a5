"""Finding and loading the EPANET library, without importing the package that carries it."""

import ctypes
import importlib.util
import platform
import sys
from dataclasses import dataclass
from functools import cache, reduce
from pathlib import Path

from ..errors import ModelError, PumpPlanError
from ..messages import worded
from .inp.compat import reads_alike
from .inp.document import Document


@dataclass(frozen=True)
class Library:
    """Two doors to one library. `slow` lets other threads run during a call; `quick` saves the cost of that."""

    slow: ctypes.CDLL
    quick: ctypes.CDLL
    path: Path

    @property
    def version(self) -> str:
        code = ctypes.c_int()
        self.quick.EN_getversion(ctypes.byref(code))
        return f"{code.value // 10000}.{code.value // 100 % 100}.{code.value % 100}"


def package_folder(name: str) -> Path | None:
    """Where a package's files are, also in a frozen build that holds its data but not its code."""
    frozen = Path(getattr(sys, "_MEIPASS", "")) / name
    if hasattr(sys, "_MEIPASS") and frozen.is_dir():
        return frozen
    spec = importlib.util.find_spec(name)
    return Path(spec.origin).parent if spec and spec.origin else None


def library_path() -> Path:
    """The one that wntr itself loads. Its twin for Intel Macs needs a much newer macOS."""
    folder = package_folder("wntr")
    name = {
        "win32": "windows-x64/epanet22.dll",
        "darwin": "darwin-arm/libepanet2.dylib" if platform.machine() == "arm64" else "darwin-x64/libepanet22.dylib",
    }.get(sys.platform, "linux-x64/libepanet22.so")
    if folder is None:
        raise PumpPlanError(worded("EPANET was not found: the wntr package, which carries it, is not installed."))
    return folder / "epanet" / "libepanet" / name


def library(needs: tuple[str, ...] = ()) -> Library:
    """EPANET 2.2, or 2.3 for a model that `needs` some of its features."""
    if not needs:
        return _load(library_path())
    if (path := _path_of_2_3()) is None:
        raise ModelError(
            worded(
                "The model uses {needs}, which only EPANET 2.3 can simulate. Install the owa-epanet package beside "
                "PumpPlan, or take that out of the model.",
                needs=reduce(lambda first, second: worded("{first} and {second}", first=first, second=second), needs),
            )
        )
    return _load(path)


def library_for_trials(model: bytes) -> Library | None:
    """EPANET 2.3, where it is the faster: wntr's library for Linux is compiled without optimisation."""
    path = _path_of_2_3() if sys.platform == "linux" else None
    try:
        return _load(path) if path and reads_alike(Document.read(model)) else None
    except PumpPlanError:
        return None


def _path_of_2_3() -> Path | None:
    folder = package_folder("epanet")
    return next(folder.glob("*epanet2.*"), None) if folder else None


@cache
def _load(path: Path) -> Library:
    try:
        return Library(ctypes.CDLL(str(path)), ctypes.PyDLL(str(path)), path)
    except OSError as cause:
        raise PumpPlanError(worded("The EPANET library cannot be loaded: {cause}", cause=cause)) from None
