"""Build the wheel, the one-folder application and this system's installers into dist/. Use `python run.py build`."""

from __future__ import annotations

import argparse
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import installers

ROOT = Path(__file__).resolve().parents[1]
BUILD, DIST = ROOT / "build", ROOT / "dist"
STAGE = BUILD / "stage"


def build_wheel() -> Path:
    subprocess.run([sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "-w", DIST, ROOT], check=True)
    return next(DIST.glob("pumpplan-*.whl"))


def freeze(wheel: Path) -> Path:
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(STAGE)
    options = ["--noconfirm", "--log-level=WARN", f"--distpath={DIST}", f"--workpath={BUILD}"]
    subprocess.run([sys.executable, "-m", "PyInstaller", *options, ROOT / "packaging" / "pumpplan.spec"], check=True)
    folder = DIST / "pumpplan"
    if sys.platform == "linux":
        # A Python built from source is mostly debug data. Wheels' libraries are left alone: strip breaks patched ones.
        interpreter = [*folder.glob("_internal/libpython*"), *folder.glob("_internal/python3*/lib-dynload/*.so")]
        installers.run("strip", "--strip-debug", *interpreter)
    shutil.copy(BUILD / "third-party-licences.txt", folder)
    shutil.copy(ROOT / "LICENSE", folder / "LICENSE.txt")
    return folder


def main() -> None:
    parser = argparse.ArgumentParser(prog="python run.py build", description=__doc__)
    parser.add_argument("--folder-only", action="store_true", help="stop after the one-folder application")
    arguments = parser.parse_args()
    for stale in (BUILD, DIST):  # setuptools would ship files that have since been deleted
        shutil.rmtree(stale, ignore_errors=True)
    wheel = build_wheel()
    version = wheel.name.split("-")[1]
    made = [wheel, folder := freeze(wheel)]
    if not arguments.folder_only:
        made += [make(folder, version) for make in installers.FOR_SYSTEM[sys.platform]]
    for path in made:
        print(f"{installers.size(path) / 1e6:6.1f} MB  {path.relative_to(ROOT)}")


if __name__ == "__main__":
    main()
