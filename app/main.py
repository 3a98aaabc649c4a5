"""The `pumpplan` program: a command, or else the window."""

import sys
import time
from collections.abc import Sequence

CANCELLED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run the program and return its exit status."""
    began = time.monotonic()  # the imports are below, so that a time limit covers them too
    try:
        if getattr(sys, "frozen", False):  # it is then its own child process too
            import multiprocessing

            from pumpcore.search import serve_if_asked

            serve_if_asked()
            multiprocessing.freeze_support()

        from .cli.program import run

        return run(sys.argv[1:] if argv is None else list(argv), began)
    except KeyboardInterrupt:
        if sys.stderr:
            print("pumpplan: cancelled before there was a result.", file=sys.stderr)
        return CANCELLED
