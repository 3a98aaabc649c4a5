"""An OPC UA server as a source of readings. `asyncua` is optional and slow to import, so that waits for a request."""

from __future__ import annotations

import asyncio
import logging
import time
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, TypeVar

from ...clock import DAY
from ...errors import Interrupted, PumpPlanError
from ...exchange.telemetry import Server
from ...messages import worded
from ..history import History, merged
from .trust import Trust, stored_password

if TYPE_CHECKING:
    from asyncua import Client

_LOOK_BACK = 49 * DAY
"""As far as a forecast looks."""
_CANCEL_POLL = 0.05
_LOGIN_FAULTS = ("BadUserAccessDenied", "BadIdentityTokenRejected", "BadIdentityTokenInvalid")
_Answer = TypeVar("_Answer")


class LoginRefused(PumpPlanError):
    """Trying again with the same password could lock the account."""


class Connection:
    """Each request connects, reads and disconnects, so there is no connection to lose between two of them.

    A request raises `Untrusted` until the user has accepted the server. Without a `password`, the keyring's is used.
    """

    def __init__(self, server: Server, trust: Trust, password: str | None = None) -> None:
        self._server, self._trust, self._password = server, trust, password
        self._history = History({})

    def browse(self, cancelled: Callable[[], bool] = bool) -> tuple[History, dict[str, str]]:
        """The present value of every variable by its node ID, and the path of each."""

        async def request(client: Client) -> tuple[History, dict[str, str]]:
            from .nodes import MOST_NODES, present, variables

            paths, complete = await variables(client, self._server.folder)
            cut = worded("Only the server's first {count} nodes are listed. Name a folder on it.", count=MOST_NODES)
            series = await present(client, list(paths), int(time.time()))
            return History(series, notices=() if complete else (cut,)), paths

        return self._ask(request, cancelled)

    def read(self, names: Sequence[str], cancelled: Callable[[], bool] = bool) -> History:
        """The nodes' present values, after those of earlier reads and what the server has kept of their past."""

        async def request(client: Client) -> list[History]:
            from .nodes import past, present

            now = int(time.time())
            latest = await present(client, names, now)
            new = [name for name in latest if name not in self._history.series]
            kept = {name: series for name in new if (series := await past(client, name, now - _LOOK_BACK, now))}
            return [History(kept), History(latest)]

        history = merged([self._history, *self._ask(request, cancelled)])
        oldest = history.last - _LOOK_BACK
        self._history = replace(history, series={name: s.since(oldest) for name, s in history.series.items()})
        return self._history

    def _ask(self, request: Callable[[Client], Awaitable[_Answer]], cancelled: Callable[[], bool]) -> _Answer:
        # Its complaints come back as errors. Left alone, it would print them too.
        logging.getLogger("asyncua").setLevel(logging.CRITICAL)
        try:
            from .session import session
        except ModuleNotFoundError as missing:
            if missing.name != "asyncua":
                raise
            raise PumpPlanError(worded("OPC UA needs an extra package: pip install 'pumpplan[opcua]'.")) from None
        password = self._password or (stored_password(self._server) if self._server.user else None)
        if self._server.user and not password:
            raise LoginRefused(worded("Enter the password of {user}.", user=self._server.user))

        async def connected() -> _Answer:
            async with session(self._server, self._trust, password) as client:
                return await request(client)

        async def until_cancelled() -> _Answer:
            task = asyncio.create_task(connected())
            while not task.done():
                if cancelled():
                    raise Interrupted
                await asyncio.wait([task], timeout=_CANCEL_POLL)
            return task.result()

        try:
            return asyncio.run(until_cancelled())
        except PumpPlanError:
            raise
        except Exception as error:  # whatever the other end sends, or fails to, is no fault of this program
            raise self._explained(error) from None

    def _explained(self, error: Exception) -> PumpPlanError:
        url, kind = self._server.url, type(error).__name__
        if kind in _LOGIN_FAULTS:
            if not self._server.user:
                return LoginRefused(worded("{url} needs a user name and a password.", url=url))
            return LoginRefused(worded("{url} refused the user name or the password.", url=url))
        if kind.startswith(("BadCertificate", "BadSecurityChecksFailed")):
            return PumpPlanError(
                worded(
                    "{url} does not trust PumpPlan yet. Ask its administrator to accept the certificate {path}.",
                    url=url,
                    path=self._trust.certificate,
                )
            )
        if isinstance(error, OSError):
            return PumpPlanError(worded("{url} does not answer. Check the address and the network.", url=url))
        return PumpPlanError(worded("{url} could not be read: {cause}.", url=url, cause=str(error)[:200] or kind))
