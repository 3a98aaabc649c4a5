"""What stays on the user's computer: the servers that are trusted, PumpPlan's own certificate, and passwords."""

import contextlib
import os
import socket
from dataclasses import dataclass, field
from pathlib import Path

from ...errors import PumpPlanError
from ...exchange import documents
from ...exchange.telemetry import Server
from ...files import read_file, write_file
from ...messages import worded

UNSECURED = "unsecured"
"""In place of a fingerprint, for a server that offers no security."""
_KIND, _VERSION, _MAX_BYTES = "trusted-servers", 1, 1_000_000
_KEYRING_SERVICE = "PumpPlan"
_VALID_DAYS = 3650
"""A new certificate has to be accepted on the server again, by somebody else than the operator."""


class Untrusted(PumpPlanError):
    """The user has to decide. To go on, give `fingerprint` to `Trust.accept`."""

    def __init__(self, message: str, fingerprint: str) -> None:
        super().__init__(message)
        self.fingerprint, self.secured = fingerprint, fingerprint != UNSECURED


@dataclass(frozen=True)
class _Trusted:
    servers: dict[str, str] = field(default_factory=dict)
    """For each address, the SHA-256 fingerprint of its certificate."""


class Trust:
    """`folder` is the user's own. Nothing in it ever goes into a project."""

    def __init__(self, folder: Path) -> None:
        self.certificate, self._key = folder / "pumpplan.der", folder / "pumpplan-key.pem"
        self._folder, self._list = folder, folder / "trusted-servers.json"

    def fingerprint(self, server: Server) -> str | None:
        """That which was accepted for this address."""
        return self._trusted().servers.get(server.url)

    def accept(self, server: Server, fingerprint: str) -> None:
        self._make_folder()
        trusted = _Trusted({**self._trusted().servers, server.url: fingerprint})
        write_file(self._list, documents.encode(_KIND, _VERSION, trusted))

    def identity(self) -> tuple[str, bytes, bytes]:
        """PumpPlan's name towards servers, its certificate as DER and its key as PEM. They are made on first use."""
        from asyncua.crypto import cert_gen
        from cryptography import x509
        from cryptography.hazmat.primitives.serialization import Encoding

        if not (self.certificate.exists() and self._key.exists()):
            self._make_folder()
            host, key = socket.gethostname().encode("ascii", "ignore").decode(), cert_gen.generate_private_key()
            names = [x509.UniformResourceIdentifier(f"urn:{host}:PumpPlan"), x509.DNSName(host)]
            uses = [x509.oid.ExtendedKeyUsageOID.CLIENT_AUTH]
            made = cert_gen.generate_self_signed_app_certificate(key, "PumpPlan", {}, names, uses, _VALID_DAYS)
            write_file(self._key, cert_gen.dump_private_key_as_pem(key))
            os.chmod(self._key, 0o600)
            write_file(self.certificate, made.public_bytes(Encoding.DER))
        der, pem = (read_file(path, _MAX_BYTES, worded("certificate")) for path in (self.certificate, self._key))
        try:
            own = x509.load_der_x509_certificate(der)
            stated = own.extensions.get_extension_for_class(x509.SubjectAlternativeName).value
            return stated.get_values_for_type(x509.UniformResourceIdentifier)[0], der, pem
        except (ValueError, IndexError, x509.ExtensionNotFound):
            raise PumpPlanError(
                worded("The certificate {path} is damaged. Delete it, and a new one is made.", path=self.certificate)
            ) from None

    def _make_folder(self) -> None:
        with contextlib.suppress(OSError):  # the write that follows then fails, and says why
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)

    def _trusted(self) -> _Trusted:
        """A list that is missing or damaged trusts nobody, so the user is asked again."""
        try:
            return documents.decode(
                read_file(self._list, _MAX_BYTES, _KIND), self._list.name, _KIND, _VERSION, _Trusted
            )
        except PumpPlanError:
            return _Trusted()


def stored_password(server: Server) -> str | None:
    """From the system's keyring, if there is one and it has it."""
    with contextlib.suppress(Exception):  # each system's keyring has errors of its own
        import keyring

        password: str | None = keyring.get_password(_KEYRING_SERVICE, _account(server))
        return password
    return None


def store_password(server: Server, password: str) -> bool:
    """False if the system has no keyring, or it refuses. The password is then stored nowhere."""
    with contextlib.suppress(Exception):
        import keyring

        keyring.set_password(_KEYRING_SERVICE, _account(server), password)
        return True
    return False


def _account(server: Server) -> str:
    return f"{server.user} at {server.url}"
