"""Moved to `pumpplan.forms`."""

from ...forms.controls import *  # noqa: F403
