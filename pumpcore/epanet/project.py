"""One open EPANET project. Values are in the model's own units; `call` and `get` take EPANET's 1-based indices."""

from __future__ import annotations

import ctypes
import locale
import os
import threading
import weakref
from collections.abc import Callable, Iterable
from ctypes import byref, c_double, c_int, c_long
from typing import Any, Literal

from ..arrays import Floats
from ..errors import ModelError
from . import codes
from .gathering import Cell, Kind, gatherer
from .inp.compat import engine_text
from .inp.document import Document
from .library import Library, library
from .scratch import scratch_folder

_PARSER = threading.Lock()  # EPANET's parser uses strtok


class Engine:
    """The EPANET engine with one model open in it, which EPANET calls a project."""

    def __init__(self, loaded: Library, encoding: str) -> None:
        self.library, self.encoding = loaded, encoding
        self.handle = ctypes.c_void_p()
        loaded.quick.EN_createproject(byref(self.handle))
        self._release = weakref.finalize(self, _delete, loaded, self.handle)
        self._release.atexit = False

    @classmethod
    def open(cls, data: bytes, loaded: Library | None = None) -> Engine:
        """Open a model that `read_network` has accepted, or an export of one. By default in the library it needs."""
        text = engine_text(Document.read(data))
        project = cls(loaded or library(text.needs), text.encoding)
        with scratch_folder() as folder:
            (model := folder / "model.inp").write_bytes(text.data)
            with _PARSER:
                # Qt sets the C locale to the user's, and EPANET then fails on a decimal point.
                locale.setlocale(locale.LC_NUMERIC, "C")
                project.call("open", os.fsencode(model), os.fsencode(os.devnull), b"")
        project.call("setreport", b"MESSAGES NO")
        project.call("setstatusreport", 0)
        return project

    def close(self) -> None:
        self._release()

    def __enter__(self) -> Engine:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def describe(self, code: int) -> str:
        text = ctypes.create_string_buffer(256)
        self.library.quick.EN_geterror(code, text, 255)
        return f"EPANET: {text.value.decode('latin-1') or f'error {code}'}."

    def call(self, name: str, *arguments: Any) -> int:
        """Call EN_<name>, and return its warning code. Python floats are passed as doubles."""
        values = (c_double(a) if isinstance(a, float) else a for a in arguments)
        code: int = getattr(self.library.slow, "EN_" + name)(self.handle, *values)
        if code > codes.LAST_WARNING:
            raise ModelError(self.describe(code))
        return code

    def get(self, name: str, *arguments: int, kind: Any = c_double) -> Any:
        """The one result of EN_get<name>."""
        result = kind()
        code = getattr(self.library.quick, "EN_get" + name)(self.handle, *arguments, byref(result))
        if code > codes.LAST_WARNING:
            raise ModelError(self.describe(code))
        return result.value

    def integer(self, name: str, *arguments: int) -> int:
        return int(self.get(name, *arguments, kind=c_int))

    def time(self, code: int) -> int:
        return int(self.get("timeparam", code, kind=c_long))

    def set_time(self, code: int, seconds: int) -> None:
        if (error := self.library.quick.EN_settimeparam(self.handle, code, c_long(seconds))) > codes.LAST_WARNING:
            raise ModelError(self.describe(error))

    def set_node(self, position: int, code: int, value: float) -> None:
        """By 0-based position, and with no check, for a search's inner loops. So is `set_link`."""
        self.library.quick.EN_setnodevalue(self.handle, position + 1, code, c_double(value))

    def set_link(self, position: int, code: int, value: float) -> None:
        self.library.quick.EN_setlinkvalue(self.handle, position + 1, code, c_double(value))

    def solve(self) -> int:
        """Solve the network as it is now, without moving the clock. The result is a warning's or an error's code."""
        return int(self.library.slow.EN_runH(self.handle, byref(c_long())))

    def name(self, kind: Kind | Literal["pattern"], index: int) -> str:
        text = ctypes.create_string_buffer(64)
        self.call(f"get{kind}id", index, text)
        return text.value.decode(self.encoding, "replace")

    def pattern(self, index: int) -> list[float]:
        return [self.get("patternvalue", index, k + 1) for k in range(self.integer("patternlen", index))]

    def curve(self, index: int) -> list[tuple[float, float]]:
        x, y = c_double(), c_double()
        points = []
        for k in range(self.integer("curvelen", index)):
            self.call("getcurvevalue", index, k + 1, byref(x), byref(y))
            points.append((x.value, y.value))
        return points

    def prices(self, pump: int) -> list[float]:
        """A pump's price for each period of its price pattern, by EPANET's own rule."""
        price = self.get("linkvalue", pump, codes.PRICE) or self.get("option", codes.GLOBAL_PRICE)
        pattern = int(self.get("linkvalue", pump, codes.PRICE_PATTERN) or self.get("option", codes.GLOBAL_PATTERN))
        return [price * factor for factor in self.pattern(pattern)] if pattern else [price]

    def control_levels(self) -> list[tuple[int, float, bool]]:
        """(0-based node position, level or pressure, whether it acts below that) for each simple control.

        A timed one has the position -1.
        """
        kind, link, node, setting, level = c_int(), c_int(), c_int(), c_double(), c_double()
        found = []
        for index in range(self.integer("count", codes.CONTROL_COUNT)):
            self.call("getcontrol", index + 1, byref(kind), byref(link), byref(setting), byref(node), byref(level))
            found.append((node.value - 1, level.value, kind.value == codes.LOW_LEVEL))
        return found

    def reader(self, kind: Kind, code: int, positions: Iterable[int]) -> Callable[[], Floats]:
        """A quick way to read one value of many assets, by 0-based position. Each call refills the same array."""
        return self.gather([(kind, code, position) for position in positions])

    def gather(self, wanted: list[Cell]) -> Callable[[], Floats]:
        """As `reader`, for any mix of values."""
        nodes, links = self.integer("count", codes.NODE_COUNT), self.integer("count", codes.LINK_COUNT)
        return gatherer(self.library.quick, self.handle, {"node": nodes, "link": links}, wanted)


def _delete(engine: Library, handle: ctypes.c_void_p) -> None:
    engine.quick.EN_closeH(handle)
    engine.quick.EN_deleteproject(handle)
    handle.value = None
