"""Make or update a translator's file: `python packaging/translations.py pumpplan_de.ts`.

lupdate finds the application's `tr()` calls by itself. The library has none, so its wordings are first copied into a
temporary file as such calls.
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
_TEXT_ARGUMENT = {"Wording": 1, "worded": 0, "number": 1, "whole": 1, "require": 1, "ordered": 2}


def library_texts() -> Iterator[str]:
    for path in sorted((ROOT / "resources" / "tariffs").glob("*.json")):
        preset = json.loads(path.read_text(encoding="utf-8"))
        yield from (preset["tariff"]["name"], preset["description"])
    for path in sorted([*(ROOT / "pumpcore").rglob("*.py"), *(ROOT / "app").rglob("*.py")]):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in _TEXT_ARGUMENT:
                for text in node.args[_TEXT_ARGUMENT[node.func.id] :][:1]:
                    if isinstance(text, ast.Constant) and isinstance(text.value, str):
                        yield text.value


def update(target: Path) -> None:
    """Translations that the file already has are kept, and compiled into a .qm file beside it."""
    lupdate = Path(sysconfig.get_path("scripts"), "pyside6-lupdate")
    with tempfile.TemporaryDirectory() as folder:
        calls = Path(folder, "library.py")
        lines = (f"tr({json.dumps(text, ensure_ascii=False)})\n" for text in library_texts())
        calls.write_text("".join(lines), encoding="utf-8")
        options = ("-extensions", "py", "-locations", "none", "-no-obsolete")
        subprocess.run([lupdate, *options, ROOT / "app", calls, "-ts", target], check=True)
    subprocess.run([lupdate.with_name("pyside6-lrelease"), target], check=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    update(Path(sys.argv[1]))
