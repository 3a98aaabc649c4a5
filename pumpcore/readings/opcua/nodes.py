"""Browsing a server's variables and reading their values. These are the only requests that PumpPlan makes."""

import datetime
import math
from collections.abc import Iterator, Sequence
from typing import TypeVar

import numpy as np
from asyncua import Client, ua

from ...errors import PumpPlanError
from ...exchange.questions import quoted
from ...messages import worded
from ..files.cells import number_in
from ..history import Series

MOST_NODES = 5000
"""More would take minutes to browse, and nobody could pick from them."""
_BATCH = 100
"""Nodes in one request. Small controllers refuse more."""
_MOST_PAST_VALUES = 5000
"""Of one tag, the newest: seven weeks at a quarter of an hour."""
_Item = TypeVar("_Item")


async def variables(client: Client, folder: str) -> tuple[dict[str, str], bool]:
    """Each variable's path by its node ID, and whether that is all of them. The server's own nodes are left out."""
    wanted = [name for name in folder.split("/") if name]
    found: dict[str, str] = {}
    level, seen = [(ua.NodeId(ua.ObjectIds.ObjectsFolder), list[str]())], set[ua.NodeId]()
    entered = not wanted
    while level:
        parents, level = level, []
        for batch in _batches(parents):
            for (_, above), children in zip(batch, await _children(client, [n for n, _ in batch]), strict=True):
                for child in children:
                    path = [*above, child.DisplayName.Text or child.BrowseName.Name or ""]
                    node = ua.NodeId(child.NodeId.Identifier, child.NodeId.NamespaceIndex)
                    if not node.NamespaceIndex or node in seen or path[: len(wanted)] != wanted[: len(path)]:
                        continue
                    if len(seen) >= MOST_NODES:
                        return found, False
                    seen.add(node)
                    entered = entered or path == wanted
                    level.append((node, path))
                    describes = child.ReferenceTypeId == ua.NodeId(ua.ObjectIds.HasProperty)
                    if child.NodeClass == ua.NodeClass.Variable and not describes and len(path) >= len(wanted):
                        found[node.to_string()] = "/".join(path)
    if not entered:
        raise PumpPlanError(worded("The server has no folder {folder}.", folder=quoted(folder)))
    return found, True


async def present(client: Client, names: Sequence[str], now: int) -> dict[str, Series]:
    """One reading of each node that the server has."""
    series = {}
    for batch in _batches([(name, node) for name in names if (node := _node_id(name))]):
        answers = await client.uaclient.read_attributes([node for _, node in batch], ua.AttributeIds.Value)
        for (name, _), answer in zip(batch, answers, strict=True):
            if answer.StatusCode.value != ua.StatusCodes.BadNodeIdUnknown:
                # A time stamp is that of the last change. A state, or a pump's flow of 0, may rightly stand for days.
                value = _value(answer)
                instant = now if value in (0, 1) or math.isnan(value) else _instant(answer, now)
                series[name] = Series(np.array([instant]), np.array([value]))
    return series


async def past(client: Client, name: str, since: int, now: int) -> Series | None:
    """What the server has kept of a node, if it keeps anything."""
    newest, oldest = (datetime.datetime.fromtimestamp(instant, datetime.UTC) for instant in (now, since))
    if (node := _node_id(name)) is None:
        return None
    try:
        answers = await client.get_node(node).read_raw_history(newest, oldest, _MOST_PAST_VALUES, return_bounds=False)
    except (ua.UaStatusCodeError, TypeError, AttributeError):  # the last two come of an answer with no data in it
        return None
    answers = [answer for answer in reversed(answers) if answer.SourceTimestamp or answer.ServerTimestamp]
    times = np.array([_instant(answer, now) for answer in answers], dtype=np.int64)
    return Series.of(times, np.array([_value(answer) for answer in answers])) if answers else None


async def _children(client: Client, nodes: list[ua.NodeId]) -> list[list[ua.ReferenceDescription]]:
    asked = [
        ua.BrowseDescription(
            NodeId=node,
            BrowseDirection=ua.BrowseDirection.Forward,
            ReferenceTypeId=ua.NodeId(ua.ObjectIds.HierarchicalReferences),
            IncludeSubtypes=True,
            NodeClassMask=ua.NodeClass.Object | ua.NodeClass.Variable,
            ResultMask=ua.BrowseResultMask.All,
        )
        for node in nodes
    ]
    children = []
    for result in await client.uaclient.browse(ua.BrowseParameters(NodesToBrowse=asked)):
        references = list(result.References or ())
        while result.ContinuationPoint and len(references) <= MOST_NODES:
            more = ua.BrowseNextParameters(
                ReleaseContinuationPoints=False, ContinuationPoints=[result.ContinuationPoint]
            )
            (result,) = await client.uaclient.browse_next(more)
            references.extend(result.References or ())
        children.append(references)
    return children


def _batches(items: list[_Item]) -> Iterator[list[_Item]]:
    return (items[first : first + _BATCH] for first in range(0, len(items), _BATCH))


def _node_id(name: str) -> ua.NodeId | None:
    try:
        return ua.NodeId.from_string(name)
    except ua.UaError:
        return None


def _value(answer: ua.DataValue) -> float:
    value = answer.Value.Value if answer.Value and (answer.StatusCode is None or answer.StatusCode.is_good()) else None
    return number_in(str(value), "point") if isinstance(value, int | float | str) else math.nan


def _instant(answer: ua.DataValue, now: int) -> int:
    """A controller's clock may be ahead, but nothing was measured later than now."""
    stamp = answer.SourceTimestamp or answer.ServerTimestamp
    return min(int(stamp.replace(tzinfo=stamp.tzinfo or datetime.UTC).timestamp()), now) if stamp else now
