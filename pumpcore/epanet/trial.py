"""A child process that opens a model and takes its first step, so that a crash of EPANET harms nothing else.

It is run as a script, in the folder that holds the model, and so imports nothing of the package.
"""

import contextlib
import ctypes
import faulthandler
import os
import sys

FLAG = "--pumpplan-trial"
MODEL, REPORT = "model.inp", "report.txt"
REFUSED = 20
"""The exit status for a model that EPANET turns down in an orderly way."""
_FAILED = 21
PATIENCE = 300
"""Seconds."""


def command(library: str) -> list[str]:
    if getattr(sys, "frozen", False):
        return [sys.executable, FLAG, library]
    return [sys.executable, "-I", "-S", __file__, library]


def serve(library: str) -> None:
    """No error may escape: the windowed program would show it in a box, and wait for a click."""
    try:
        status = _try(library)
    except Exception as error:  # on Windows, ctypes turns a crash into an OSError
        status = _FAILED
        with contextlib.suppress(OSError):
            os.write(2, str(error).encode(errors="replace"))
    os._exit(status)


def _try(library: str) -> int:
    # The parent may be killed while EPANET hangs.
    faulthandler.dump_traceback_later(PATIENCE, exit=True, file=os.open(os.devnull, os.O_WRONLY))
    engine, handle = ctypes.CDLL(library), ctypes.c_void_p()
    engine.EN_createproject(ctypes.byref(handle))
    os.write(1, b"ready")
    code = engine.EN_open(handle, MODEL.encode(), REPORT.encode(), b"")
    code = code if code > 100 else engine.EN_openH(handle)
    code = code if code > 100 else engine.EN_initH(handle, 10)
    if code <= 100:
        # Some times, such as a step of a few seconds beside rules, make it divide by zero once the clock moves.
        engine.EN_settimeparam(handle, 0, ctypes.c_long(86400))
        if engine.EN_runH(handle, ctypes.byref(ctypes.c_long())) <= 100:
            engine.EN_nextH(handle, ctypes.byref(ctypes.c_long()))
        engine.EN_closeH(handle)
    engine.EN_close(handle)
    return REFUSED if code > 100 else 0


if __name__ == "__main__":
    serve(sys.argv[1])
