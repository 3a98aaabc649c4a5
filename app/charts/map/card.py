"""The selected asset's values at the cursor's time and, for a pump, its curve."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QFrame, QHBoxLayout, QSizePolicy, QVBoxLayout

from pumpcore.epanet import Network

from ...widgets.marks import scaled
from ...widgets.text import label, tooltip, tr
from .buttons import GlyphButton
from .geometry import Asset
from .moment import Moment
from .pump_curve import PumpCurvePlot

_WIDTH, _WIDTH_WITH_CURVE = 170, 230


class AssetCard(QFrame):
    closed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.title, self.values, self.curve = label(), label(wrap=True), PumpCurvePlot()
        self.title.setFont(scaled(self.font(), 1.0, bold=True))
        self.title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.values.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.values.setContentsMargins(8, 0, 4, 4)
        close = GlyphButton("close", tr("Clear the selection"))
        close.clicked.connect(self.closed)
        top = QHBoxLayout()
        top.setContentsMargins(8, 0, 0, 0)
        top.addWidget(self.title, 1)
        top.addWidget(close)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(top)
        layout.addWidget(self.values)
        layout.addWidget(self.curve, 1)
        self.setAccessibleName(tr("Selected asset"))
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)

    def show_asset(self, network: Network, asset: Asset, moment: Moment) -> None:
        title, *lines = moment.describe(network, asset)
        pump = asset[0] == "pump"
        self.title.setText(title)
        self.title.setToolTip(tooltip(title))
        self.values.setToolTip(tooltip(*lines))
        # Beside a curve there is room for the values only, and for a fixed height, or it would jump during Play.
        self.values.setText(moment.pump_values(network, asset[1]) if pump else "\n".join(lines))
        self.values.setMinimumHeight(2 * self.fontMetrics().lineSpacing() + 2)
        self.setFixedWidth(_WIDTH_WITH_CURVE if pump else _WIDTH)
        self.curve.setVisible(pump)
        if pump:
            self.curve.show_pump(network, network.pump_ids.index(asset[1]), moment)
