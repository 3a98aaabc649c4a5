"""Make or update a translator's file: `python packaging/translations.py pumpplan_de.ts`.

lupdate knows only `tr()` calls, and misses those within an f-string. So every text of the application, the library and
the tariff presets is first copied into a temporary file as such a call.
"""

import ast
import json
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# The calls that take English text, with its position among their arguments. The last four are scenario/validate.py's.
_TEXT_ARGUMENT = {"Wording": 1, "worded": 0, "tr": 0, "number": 1, "whole": 1, "require": 1, "ordered": 2}


def texts() -> Iterator[str]:
    for path in sorted((ROOT / "resources" / "tariffs").glob("*.json")):
        preset = json.loads(path.read_text(encoding="utf-8"))
        yield from (preset["tariff"]["name"], preset["description"])
    for path in sorted([*(ROOT / "pumpcore").rglob("*.py"), *(ROOT / "app").rglob("*.py")]):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in _TEXT_ARGUMENT:
                starred = any(isinstance(argument, ast.Starred) for argument in node.args)
                for text in node.args[_TEXT_ARGUMENT[node.func.id] :][:1]:
                    if isinstance(text, ast.Constant) and isinstance(text.value, str) and not starred:
                        yield text.value


def update(target: Path) -> None:
    """Translations that the file already has are kept, and compiled into a .qm file beside it."""
    lupdate = Path(sysconfig.get_path("scripts"), "pyside6-lupdate")
    with tempfile.TemporaryDirectory() as folder:
        calls = Path(folder, "texts.py")
        lines = (f"tr({json.dumps(text, ensure_ascii=False)})\n" for text in texts())
        calls.write_text("".join(lines), encoding="utf-8")
        options = ("-extensions", "py", "-locations", "none", "-no-obsolete")
        subprocess.run([lupdate, *options, calls, "-ts", target], check=True)
    subprocess.run([lupdate.with_name("pyside6-lrelease"), target], check=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    update(Path(sys.argv[1]))
