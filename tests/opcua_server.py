"""A real OPC UA server on the loopback address, with a tank and a pump on it, and a keyring that lives in memory."""

import asyncio
import datetime
import socket
import threading

import pytest

asyncua = pytest.importorskip("asyncua", reason="needs the extra `opcua`")

from asyncua import ua  # noqa: E402
from asyncua.crypto.permission_rules import User, UserRole  # noqa: E402
from asyncua.crypto.uacrypto import load_certificate, load_private_key  # noqa: E402
from keyring.backend import KeyringBackend  # noqa: E402

from pumpcore.readings import Trust  # noqa: E402

LEVEL, STATE = "ns=2;i=101", "ns=2;i=102"
USER, PASSWORD = "shift", "s3cret-Wåsser"
OPEN, SIGNED, ENCRYPTED = (
    ua.SecurityPolicyType.NoSecurity,
    ua.SecurityPolicyType.Basic256Sha256_Sign,
    ua.SecurityPolicyType.Basic256Sha256_SignAndEncrypt,
)


class Plant:
    """Loading a server's standard nodes takes seconds, so one server is stopped and started for all tests."""

    def __init__(self, folder):
        self._folder, self._loop, self._running = folder, asyncio.new_event_loop(), False
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.url = f"opc.tcp://127.0.0.1:{probe.getsockname()[1]}"
        self.logins = []
        """The user's name, and whether the client showed a certificate, for each attempt."""
        self.server = asyncua.Server(user_manager=self)
        self._do(self._build())

    def get_user(self, iserver, username=None, password=None, certificate=None):
        self.logins.append((username, bool(certificate)))
        return User(role=UserRole.User) if username is None or (username, password) == (USER, PASSWORD) else None

    def start(self, *policies, identity="first"):
        self.stop()
        self.logins.clear()
        _, certificate, key = Trust(self._folder / identity).identity()
        self.server.iserver.certificate = self._do(load_certificate(certificate))
        self.server.iserver.private_key = self._do(load_private_key(key, extension="pem"))
        self.server.iserver.endpoints.clear()
        self.server._policies.clear()
        self.server.set_security_policy(list(policies))
        self._do(self.server.start())
        self._running = True

    def stop(self):
        if self._running:
            self._do(self.server.stop())
        self._running = False

    def close(self):
        self.stop()
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()

    def write(self, node, value, age=0, status=ua.StatusCodes.Good):
        stamp = datetime.datetime.now(datetime.UTC) - datetime.timedelta(seconds=age)
        answer = ua.DataValue(ua.Variant(value), StatusCode=ua.StatusCode(status), SourceTimestamp=stamp)
        self._do(self.server.write_attribute_value(ua.NodeId.from_string(node), answer))
        return answer

    def remember(self, node, value, age):
        storage, node_id = self.server.iserver.history_manager.storage, ua.NodeId.from_string(node)
        if node_id not in storage._datachanges:
            self._do(storage.new_historized_node(node_id, None))
        self._do(storage.save_node_value(node_id, self.write(node, value, age)))

    def _do(self, work):
        return asyncio.run_coroutine_threadsafe(work, self._loop).result(120)

    async def _build(self):
        await self.server.init()
        self.server.set_endpoint(self.url)
        space = await self.server.register_namespace("urn:test:plant")
        works = await self.server.nodes.objects.add_folder(space, "Works")
        level = await (await works.add_object(space, "T1")).add_variable(LEVEL, f"{space}:Level", 3.0)
        await level.add_property(space, "Range", 6.0)
        await (await works.add_object(space, "P1")).add_variable(STATE, f"{space}:Running", True)


class MemoryKeyring(KeyringBackend):
    priority = 1

    def __init__(self):
        self.passwords = {}

    def get_password(self, service, username):
        return self.passwords.get((service, username))

    def set_password(self, service, username, password):
        self.passwords[service, username] = password
