"""Things in a valid model that mislead."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from statistics import fmean

from ..clock import DAY, HOUR, MINUTE, format_clock
from .inp.compat import pressure_units
from .inp.document import MAX_TOKENS, Document
from .inp.switches import is_disabled
from .network import Network

_UNIT_GAP = 30
"""Pence and pounds differ by 100. Tariffs differ by a few times, which can narrow that gap or open one."""
_LISTED = 5


def listed(names: Sequence[str]) -> str:
    more = len(names) - _LISTED
    return ", ".join(names[:_LISTED]) + (f" and {more:,} more" if more > 0 else "")


def price_notices(prices: Mapping[str, Sequence[float]], gaps_only: bool = False) -> list[str]:
    """`prices` has each pump's prices per kWh over the day. `gaps_only` looks only for a mix of money units."""
    paid = {pump: levels for pump, own in prices.items() if (levels := sorted({p for p in own if p > 0}))}
    means = sorted((fmean(levels), pump) for pump, levels in paid.items())
    if means and means[-1][0] > _UNIT_GAP * means[0][0]:
        (low, cheap), (high, dear) = means[0], means[-1]
        return [
            f"Pump {dear} pays about {high:.3g} a kWh and pump {cheap} about {low:.3g}. "
            "One price may be in pence or cents and the other in pounds, euros or dollars."
        ]
    for pump, levels in paid.items():
        # Market prices come close to zero, but in many small steps.
        for low, high in pairwise(levels if len(levels) <= 12 else ()):
            if high > _UNIT_GAP * low:
                return [
                    f"The price for pump {pump} jumps between {low:.3g} and {high:.3g} a kWh. "
                    "One may be in pence or cents and the other in pounds, euros or dollars."
                ]
    flat = [pump for pump in paid if len(set(prices[pump])) == 1]
    if 0 < len(flat) < len(paid) and not gaps_only:
        return [f"The price changes over the day for some pumps, but not for {listed(flat)}. A pattern may be missing."]
    return []


def model_notices(network: Network, document: Document, needs: tuple[str, ...]) -> tuple[str, ...]:
    return (
        *price_notices({pump.id: pump.prices for pump in network.pumps}),
        *_pattern_notices(network, document),
        *_version_notices(network, document, needs),
        *_file_notices(network, document),
    )


def _pattern_notices(network: Network, document: Document) -> Iterator[str]:
    times, rows = network.times, list(document.rows("PATTERNS"))
    varies = len({(row.tokens[0], value) for row in rows for value in row.tokens[1:]}) > len(
        {r.tokens[0] for r in rows}
    )
    if varies and (origin := (times.start_clock - times.pattern_start) % DAY):
        start = f"{times.pattern_start // HOUR}:{times.pattern_start // MINUTE % 60:02d}"
        yield (
            f"Start ClockTime is {format_clock(times.start_clock)} but Pattern Start is {start}. So the first value "
            f"of each pattern, for demands and prices alike, is that of {format_clock(origin)}, not of midnight."
        )
    if cut := [row for row in rows if len(row.tokens) > MAX_TOKENS]:
        others = f" The same goes for line {listed([str(row.number + 1) for row in cut[1:]])}." if cut[1:] else ""
        yield (
            f"Line {cut[0].number + 1} gives pattern {cut[0].tokens[0]} {len(cut[0].tokens) - 1} values, but EPANET "
            f"reads only the first {MAX_TOKENS - 1}, and so does this plan. Split the line.{others}"
        )


def _version_notices(network: Network, document: Document, needs: tuple[str, ...]) -> Iterator[str]:
    in_2_2, in_2_3 = pressure_units(document)
    if needs:
        yield f"The model uses {' and '.join(needs)}, so it is simulated with EPANET 2.3."
    elif in_2_2 != in_2_3:
        yield (
            f"The model says PRESSURE {in_2_3}, which EPANET 2.2 ignores with its flow unit and 2.3 obeys. "
            f"Pressures are read in {network.units.pressure.name}, as in 2.2."
        )
    junctions = {node.id for node in network.nodes if node.kind == "junction"}
    disabled = [row for row in document.rows("CONTROLS") if is_disabled(row) and row.says(3, "IF")]
    if lines := [str(row.number + 1) for row in disabled if row.tokens[5] in junctions]:
        yield (
            f"The control on line {listed(lines)} is DISABLED, and is left out here. "
            "EPANET itself still runs a disabled control on a junction's pressure: delete it."
        )


def _file_notices(network: Network, document: Document) -> Iterator[str]:
    for row in document.rows("OPTIONS"):
        if row.says(0, "HYDR") and row.says(1, "USE"):
            yield f"Line {row.number + 1} makes EPANET use saved hydraulics. Delete it, or EPANET will ignore the plan."
    if document.decoded.guessed and (names := [i for i in network.pump_ids + network.tank_ids if not i.isascii()]):
        yield (
            f"The file does not name its encoding, and was read as {document.decoded.encoding}. "
            f"If names such as {names[0]} look wrong, save it as UTF-8."
        )
