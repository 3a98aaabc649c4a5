"""The script that PyInstaller freezes."""

import runpy

runpy.run_module("pumpplan", run_name="__main__")
