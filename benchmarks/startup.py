"""How long `pumpplan --version` takes, and a planning process until it is ready, for several checkouts side by side.

    python benchmarks/startup.py . ../an-earlier-checkout

The checkouts take turns, so that a busy machine slows all of them alike. Each figure is a median, in seconds.
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

PROGRAMS = {
    "--version": "from pumpplan.main import main; main(['--version'])",
    "A planning process": """
import gc, importlib.util, pumpcore.search
gc.disable()
for name in ("runtime.worker", "worker", "auto", "planner.pipeline"):  # their places differ between releases
    if (Path(pumpcore.search.__path__[0]) / f"{name.replace('.', '/')}.py").exists():
        importlib.import_module(f"pumpcore.search.{name}")
""",
}


def seconds(folder: Path, program: str) -> float:
    began = time.monotonic()
    code = f"from pathlib import Path\n{program}"
    subprocess.run([sys.executable, "-c", code], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return time.monotonic() - began


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("checkouts", type=Path, nargs="+")
    parser.add_argument("--runs", type=int, default=9)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as root:
        folders = [Path(root, str(k)) for k in range(len(args.checkouts))]
        for folder, checkout in zip(folders, args.checkouts, strict=True):
            folder.mkdir()
            for package, source in (("pumpcore", "pumpcore"), ("pumpplan", "app")):
                (folder / package).symlink_to(checkout.resolve() / source)
        for name, program in PROGRAMS.items():
            runs = [[seconds(folder, program) for folder in folders] for _ in range(1 + args.runs)]
            medians = map(statistics.median, zip(*runs[1:], strict=True))  # the first run compiles
            print(name, *(f"{checkout}: {own:.2f}" for checkout, own in zip(args.checkouts, medians, strict=True)))


if __name__ == "__main__":
    main()
