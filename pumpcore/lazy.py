"""Exports that are imported on first use. A command or a worker process then pays only for those that it needs."""

from collections.abc import Callable, Collection
from importlib import import_module


def lazy_exports(package: str, exported: Collection[str], *modules: str) -> Callable[[str], object]:
    """A package's `__getattr__`, which takes an exported name from the first of its `modules` that has it."""

    def find(name: str) -> object:
        for module in modules if name in exported else ():
            if hasattr(loaded := import_module(module, package), name):
                return getattr(loaded, name)
        raise AttributeError(f"module {package!r} has no attribute {name!r}")

    return find
