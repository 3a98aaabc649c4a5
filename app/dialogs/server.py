"""Asking for an OPC UA server's address, and for who logs in."""

from __future__ import annotations

from PySide6.QtWidgets import QDialog, QFormLayout, QLineEdit, QVBoxLayout, QWidget

from pumpcore.errors import PumpPlanError
from pumpcore.readings import Server

from ..widgets import formatting
from ..widgets.controls import ProblemLabel, answer_buttons, note
from ..widgets.text import tr


class ServerDialog(QDialog):
    def __init__(self, server: Server | None, problem: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Readings from an OPC UA server"))
        self.address = QLineEdit(server.url if server else "", placeholderText="opc.tcp://host:4840")
        self.user = QLineEdit(server.user if server else "", placeholderText=tr("None"))
        self.password = QLineEdit(echoMode=QLineEdit.EchoMode.Password)
        self.password.setPlaceholderText(tr("As last time") if server and server.user and not problem else "")
        self.folder = QLineEdit(server.folder if server else "", placeholderText=tr("All, or such as Plant/Tanks"))
        self.password.setEnabled(bool(self.user.text()))
        self.user.textChanged.connect(lambda name: self.password.setEnabled(bool(name)))
        self.problem = ProblemLabel()
        form = QFormLayout()
        form.addRow(tr("&Address"), self.address)
        form.addRow(tr("&User"), self.user)
        form.addRow(tr("&Password"), self.password)
        form.addRow(tr("&Folder"), self.folder)
        column = QVBoxLayout(self)
        column.addStrut(480)
        column.addLayout(form)
        column.addWidget(
            note(tr("PumpPlan only reads. The password goes into this computer's keyring, never into the project."))
        )
        column.addWidget(self.problem)
        column.addWidget(answer_buttons(self, tr("&Connect"))[0])
        column.setSizeConstraint(QVBoxLayout.SizeConstraint.SetFixedSize)
        self.problem.say(problem)

    def server(self) -> Server:
        address = self.address.text().strip()
        url = address if "://" in address else f"opc.tcp://{address}"
        return Server(url, self.user.text().strip(), self.folder.text().strip())

    def accept(self) -> None:
        try:
            self.server()
        except PumpPlanError as error:
            self.problem.say(formatting.message(error))
        else:
            super().accept()
