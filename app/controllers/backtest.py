"""Opening the back-test on what is in the window."""

import contextlib
from pathlib import Path

from PySide6.QtWidgets import QWidget

from pumpcore.readings import History
from pumpcore.studies import PastDemand

from ..dialogs.backtest import BacktestDialog
from ..panels.studies.backtest_inputs import BacktestInputs
from ..samples import is_generated, open_readings
from ..state.open_model import OpenModel
from ..widgets import formatting, prompts
from ..widgets.text import tr

_JOURNAL = "backtest.unfinished"


def show_backtest(
    window: QWidget, opened: OpenModel, in_hand: History | None, home: Path, folder: Path, paper: str
) -> None:
    """`in_hand` are the readings that the window has read. A source that the user has not had read is left alone."""
    if problems := opened.problems():
        prompts.complain(window, tr("Put this right first."), "\n".join(map(formatting.message, problems)))
        return
    with contextlib.suppress(OSError):  # writing the journal then says why
        home.mkdir(parents=True, exist_ok=True)
    network, telemetry = opened.network, opened.telemetry
    inputs = BacktestInputs(network, telemetry.tags, folder)
    dialog = BacktestDialog(network, opened.scenario, inputs, home / _JOURNAL, folder, paper, window)
    if (path := telemetry.path) and not telemetry.server:
        if is_generated(path):
            name, read = tr("Generated readings"), open_readings(path, network, telemetry)
            inputs.offer_readings(lambda: PastDemand.of(network, read(), name, telemetry.tags))
        elif in_hand:
            inputs.offer_readings(lambda: PastDemand.of(network, in_hand, Path(path).name, telemetry.tags))
    prompts.run(dialog)
