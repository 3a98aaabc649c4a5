"""Reading from a real OPC UA server on the loopback address."""

import asyncio
import logging
import sys
import time

import pytest

from pumpcore import PumpPlanError
from pumpcore.readings import (
    Connection,
    LoginRefused,
    Server,
    Tag,
    Trust,
    Untrusted,
    latest_readings,
    store_password,
    suggest_tags,
)
from tests.networks import tiny_network
from tests.opcua_server import ENCRYPTED, LEVEL, OPEN, PASSWORD, SIGNED, STATE, USER, ua

TAGS = (Tag(LEVEL, "level", "T1", "m", "Works/T1/Level"), Tag(STATE, "state", "P1", "", "Works/P1/Running"))


@pytest.fixture
def trust(tmp_path):
    return Trust(tmp_path / "opcua")


def accepted(server, trust):
    """What the user is asked, who then says yes."""
    with pytest.raises(Untrusted) as asked:
        Connection(server, trust, PASSWORD).read([LEVEL])
    trust.accept(server, asked.value.fingerprint)
    return str(asked.value)


def test_tags_are_browsed_over_the_most_secure_connection_once_its_certificate_is_trusted(plant, trust):
    from pumpcore.readings.opcua.session import session

    plant.start(OPEN, ENCRYPTED, SIGNED)
    server = Server(plant.url)
    assert "not trusted yet" in accepted(server, trust) and not plant.logins

    async def mode():
        async with session(server, trust, None) as client:
            return client.security_policy.Mode

    assert asyncio.run(mode()) == ua.MessageSecurityMode.SignAndEncrypt
    history, paths = Connection(server, trust).browse()
    assert suggest_tags(history, tiny_network(), paths) == TAGS and len(paths) == 2
    assert (history.series[LEVEL].values.tolist(), plant.logins) == ([3.25], [(None, True)] * 2)
    assert list(Connection(Server(plant.url, folder="Works/P1"), trust).browse()[1]) == [STATE]
    with pytest.raises(PumpPlanError, match="has no folder 'Wurks'"):
        Connection(Server(plant.url, folder="Wurks"), trust).browse()

    plant.start(ENCRYPTED, identity="second")
    assert "another certificate" in accepted(server, trust) and not plant.logins
    plant.start(OPEN)
    assert "had a certificate before" in accepted(server, trust) and not plant.logins
    assert Connection(server, trust).read([STATE]).series[STATE].values[-1] == 1


def test_a_server_that_does_not_trust_us_is_told_which_certificate_to_accept(plant, trust, monkeypatch):
    from asyncua.common.utils import ServiceError

    async def refuse(*_):
        raise ServiceError(ua.StatusCodes.BadCertificateUntrusted)

    plant.start(ENCRYPTED)
    monkeypatch.setattr(plant.server.iserver, "certificate_validator", refuse)
    accepted(server := Server(plant.url), trust)
    with pytest.raises(PumpPlanError, match=r"does not trust PumpPlan yet.*pumpplan\.der"):
        Connection(server, trust).browse()


def test_a_password_comes_from_the_keyring_and_is_never_sent_in_clear_or_logged(plant, trust, tmp_path, caplog):
    caplog.set_level(logging.DEBUG)
    plant.start(ENCRYPTED)
    accepted(server := Server(plant.url, USER), trust)
    with pytest.raises(LoginRefused, match="Enter the password of shift"):
        Connection(server, trust).read([LEVEL])
    with pytest.raises(LoginRefused, match="refused the user name or the password"):
        Connection(server, trust, "wrong").read([LEVEL])
    assert store_password(server, PASSWORD)
    assert Connection(server, trust).read([LEVEL]).series[LEVEL].values[-1] == 3.25
    plant.start(OPEN)
    with pytest.raises(PumpPlanError, match="no encryption for a password"):
        Connection(server, trust).read([LEVEL])
    assert not plant.logins and PASSWORD not in caplog.text
    assert not any(PASSWORD.encode() in file.read_bytes() for file in (tmp_path / "opcua").iterdir())


def test_readings_follow_the_servers_past_and_carry_their_age_and_quality(plant, trust):
    plant.start(OPEN)
    accepted(server := Server(plant.url), trust)
    plant.remember(LEVEL, 2.5, age=9000)
    plant.write(LEVEL, 2.75, age=7500)
    plant.write(STATE, True, age=90_000)
    connection = Connection(server, trust)

    def faults():
        history = connection.read([LEVEL, STATE, "ns=2;i=999", "no node"])
        assert list(history.series) == [LEVEL, STATE]
        return [r.fault for r in latest_readings(history, TAGS, tiny_network(), int(time.time()), 3600)]

    assert faults() == ["stale, 2 h old", None]
    plant.write(LEVEL, 5.0, status=ua.StatusCodes.UncertainLastUsableValue)
    assert faults() == ["stale, 2 h old", None]
    plant.stop()
    with pytest.raises(PumpPlanError, match="does not answer"):
        faults()
    plant.start(OPEN)
    plant.write(LEVEL, 3.0)
    assert faults() == [None, None]
    assert connection.read([LEVEL]).series[LEVEL].good().values.tolist() == [2.5, 2.75, 3.0]


def test_without_the_extra_the_user_is_told_how_to_get_it(plant, trust, monkeypatch):
    monkeypatch.setitem(sys.modules, "asyncua", None)
    monkeypatch.delitem(sys.modules, "pumpcore.readings.opcua.session", raising=False)
    with pytest.raises(PumpPlanError, match=r"pip install 'pumpplan\[opcua\]'"):
        Connection(Server(plant.url), trust).browse()


@pytest.mark.parametrize("url", ["", "127.0.0.1", "http://127.0.0.1", "opc.tcp://127.0.0.1:70000", "opc.tcp://a:b@c"])
def test_an_address_of_another_form_is_refused_without_being_repeated(url):
    with pytest.raises(PumpPlanError, match="address") as refused:
        Server(url)
    assert "a:b" not in str(refused.value)
