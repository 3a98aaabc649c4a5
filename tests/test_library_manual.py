import re
import shutil
import subprocess
import sys

from pumpplan.resources import manual_folder
from pumpplan.samples import SAMPLES


def test_the_examples_of_the_library_page_run_as_one_script(tmp_path):
    page = (manual_folder() / "library.md").read_text(encoding="utf-8")
    (tmp_path / "examples.py").write_text("\n".join(re.findall(r"(?s)```python\n(.*?)```", page)), encoding="utf-8")
    shutil.copy(SAMPLES["demo"].path, tmp_path / "town.inp")
    done = subprocess.run([sys.executable, "examples.py"], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "Tank Town: a level of 9.00 m is outside its range" in done.stdout
    assert b"Booster" in (tmp_path / "plan.inp").read_bytes()
