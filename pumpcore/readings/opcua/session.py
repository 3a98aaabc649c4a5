"""Opening a session on the most secure endpoint of a server that the user trusts."""

import contextlib
import hashlib
import textwrap
from collections.abc import AsyncIterator

from asyncua import Client, ua
from asyncua.crypto import security_policies, uacrypto

from ...errors import PumpPlanError
from ...exchange.questions import quoted
from ...exchange.telemetry import Server
from ...messages import Date, joined, worded
from .trust import UNSECURED, Trust, Untrusted

_PATIENCE = 5
"""Seconds for each answer."""
_SESSION_MS = 60_000
"""A session that a broken line leaves behind must not keep one of the server's few places for long."""
_POLICIES = {
    policy.URI: policy
    for policy in (
        security_policies.SecurityPolicyNone,
        security_policies.SecurityPolicyBasic128Rsa15,
        security_policies.SecurityPolicyBasic256,
        security_policies.SecurityPolicyBasic256Sha256,
        security_policies.SecurityPolicyAes128Sha256RsaOaep,
        security_policies.SecurityPolicyAes256Sha256RsaPss,
    )
}
"""The weakest first."""
_Mode = ua.MessageSecurityMode


@contextlib.asynccontextmanager
async def session(server: Server, trust: Trust, password: str | None) -> AsyncIterator[Client]:
    """It connects to the address that the user gave, never to one that the server names."""
    endpoint = _most_secure(await Client(server.url, _PATIENCE).connect_and_get_server_endpoints(), server)
    if server.user and not _hides_password(endpoint):
        raise PumpPlanError(
            worded("{url} offers no encryption for a password, so none is sent. Leave the user empty.", url=server.url)
        )
    client = Client(server.url, _PATIENCE, watchdog_intervall=_PATIENCE)
    client.name = client.description = "PumpPlan"
    client.session_timeout = _SESSION_MS
    if endpoint.SecurityMode == _Mode.None_:
        _require_consent(server, trust)
    else:
        theirs = _trusted_certificate(endpoint, server, trust)
        client.application_uri, certificate, pem = trust.identity()
        key = uacrypto.CertProperties(pem, extension="pem")
        policy = _POLICIES[endpoint.SecurityPolicyUri]
        await client.set_security(policy, certificate, key, server_certificate=theirs, mode=endpoint.SecurityMode)
    if server.user:
        client.set_user(server.user)
        client.set_password(password or "")
    async with client:
        yield client


def _most_secure(endpoints: list[ua.EndpointDescription], server: Server) -> ua.EndpointDescription:
    usable = [
        endpoint
        for endpoint in endpoints
        if endpoint.SecurityPolicyUri in _POLICIES and (endpoint.EndpointUrl or "").startswith("opc.tcp")
    ]
    if not usable:
        raise PumpPlanError(worded("{url} offers no kind of connection that PumpPlan knows.", url=server.url))
    return max(usable, key=lambda endpoint: (endpoint.SecurityMode, list(_POLICIES).index(endpoint.SecurityPolicyUri)))


def _hides_password(endpoint: ua.EndpointDescription) -> bool:
    """On a connection that is only signed, the password can still be encrypted by itself."""
    in_clear = any(
        token.TokenType == ua.UserTokenType.UserName
        and token.SecurityPolicyUri == security_policies.SecurityPolicyNone.URI
        for token in endpoint.UserIdentityTokens
    )
    return bool(endpoint.SecurityMode == _Mode.SignAndEncrypt or (endpoint.SecurityMode == _Mode.Sign and not in_clear))


def _require_consent(server: Server, trust: Trust) -> None:
    known = trust.fingerprint(server)
    if known != UNSECURED:
        risk = worded(
            "{url} offers no signed or encrypted connection. Others on the network could read or change its readings.",
            url=server.url,
        )
        raise Untrusted(joined([risk, worded("It had a certificate before.")]) if known else risk, UNSECURED)


def _trusted_certificate(endpoint: ua.EndpointDescription, server: Server, trust: Trust) -> bytes:
    """The session is then bound to this certificate, so only its owner can answer."""
    certificate = uacrypto.x509_from_der(endpoint.ServerCertificate)
    if certificate is None:
        raise PumpPlanError(worded("{url} offers security, but shows no certificate.", url=server.url))
    der: bytes = uacrypto.der_from_x509(certificate)
    fingerprint, known = hashlib.sha256(der).hexdigest().upper(), trust.fingerprint(server)
    if fingerprint == known:
        return der
    opening = (
        worded("{url} shows another certificate than the one you trusted.", url=server.url)
        if known not in (None, UNSECURED)
        else worded("{url} shows a certificate that you have not trusted yet.", url=server.url)
    )
    facts = worded(
        "Issued to: {name}\nValid until: {date}\nSHA-256 fingerprint:\n{fingerprint}",
        name=quoted(certificate.subject.rfc4514_string()),
        date=Date(certificate.not_valid_after_utc.date()),
        fingerprint=textwrap.fill(" ".join(textwrap.wrap(fingerprint, 4)), 40),
    )
    advice = worded("Compare the fingerprint with the one that the server's administrator gives you.")
    raise Untrusted(joined([opening, facts, advice], "\n\n"), fingerprint)
