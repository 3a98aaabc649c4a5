#!/usr/bin/env python3
"""Run PumpPlan from a checkout. The first use makes .venv and installs what is needed into it.

python run.py                 open the window on the demo town
python run.py ARGUMENTS       run `pumpplan ARGUMENTS`, such as: optimize demo
python run.py test [...]      run the tests; further arguments go to pytest
python run.py check           check style, types and import directions
python run.py install         install all that those two and the next need, and do nothing else
python run.py build [...]     build the installers for this system into dist/
"""

from __future__ import annotations

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")
OLDEST_PYTHON = (3, 11)
DEVELOPMENT = ("dev", "epanet23", "opcua")


def call(*command: str | Path, cwd: Path | None = None) -> int:
    process = subprocess.Popen([str(part) for part in command], cwd=cwd)
    # Ctrl+C reaches the child too, which then writes its best plan so far. It must be waited for, not killed.
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        return process.wait()
    finally:
        signal.signal(signal.SIGINT, handler)


def install(*extras: str) -> None:
    """Bring .venv up to date. Its messages go to standard error, which keeps `--json -` clean."""
    stamp = VENV / "pumpplan-installed"
    project = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    installed = stamp.read_text().split() if stamp.exists() and PYTHON.exists() else []
    if {project, *extras} <= set(installed):
        return
    print(f"Installing into {VENV}. This takes a minute or two, once.", file=sys.stderr, flush=True)
    if not installed and subprocess.call([sys.executable, "-m", "venv", VENV], stdout=sys.stderr):
        sys.exit("The virtual environment could not be made. On Debian or Ubuntu: sudo apt install python3-venv")
    wanted = sorted({*installed[1:], *extras})
    target = f".[{','.join(wanted)}]" if wanted else "."
    # Compiling the many modules that are never imported would take most of the time.
    options = ("--quiet", "--disable-pip-version-check", "--no-compile")
    pip = [str(PYTHON), "-m", "pip", "install", *options, "--editable", target]
    if subprocess.call(pip, cwd=ROOT, stdout=sys.stderr):
        sys.exit("The installation failed; pip says why above. Run the same command again to retry.")
    stamp.write_text(" ".join([project, *wanted]))


def test(arguments: list[str]) -> int:
    install(*DEVELOPMENT)
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    return call(PYTHON, "-m", "pumpplan.qt_check") or call(
        PYTHON, "-m", "pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal", *arguments, cwd=ROOT
    )


def check() -> int:
    install(*DEVELOPMENT)
    commands = (("ruff", "check"), ("ruff", "format", "--check"), ("mypy",), ("lint-imports",))
    statuses = [call(SCRIPTS / tool, *options, cwd=ROOT) for tool, *options in commands]
    return int(any(statuses))


def build(arguments: list[str]) -> int:
    install("packaging", "epanet23", "opcua")
    return call(PYTHON, ROOT / "packaging" / "build.py", *arguments)


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"PumpPlan needs Python 3.11 or newer. This is {sys.version.split()[0]}.")
    command, *rest = arguments or ["demo"]
    if command == "test":
        return test(rest)
    if command == "check":
        return check()
    if command == "install":
        install(*DEVELOPMENT, "packaging")
        return 0
    if command == "build":
        return build(rest)
    install()
    if command in ("-h", "--help"):
        print(__doc__, flush=True)
    return call(PYTHON, "-m", "pumpplan", command, *rest)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
