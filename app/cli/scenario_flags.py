"""The flags that change the scenario. Each is one row of `_FLAGS` and one small edit, or comes from the library."""

import argparse
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Literal

from pumpcore.clock import DAY, MINUTE, parse_clock
from pumpcore.constraints import CONSTRAINTS, Constraint, LimitField
from pumpcore.costs import PRICE_FIELDS, PriceField, model_bands
from pumpcore.epanet import Network
from pumpcore.errors import PumpPlanError, ScenarioError
from pumpcore.scenario import (
    Block,
    DemandCharge,
    Scenario,
    StationLimits,
    ValveSetup,
    Window,
    asset_kind_at,
    conflicts,
    set_point_path,
    unknown,
    unpriced_pumps,
    with_value,
    without_forecast,
)

from .flag_values import (
    WrongForm,
    read_date,
    read_dated_window,
    read_minutes,
    read_named,
    read_number,
    read_on_off,
    read_per_cent,
    read_place,
    read_share,
    read_shed,
    read_weekday,
    read_whole,
    read_window,
    read_windowed,
)

Edit = Callable[[Network, Scenario, str], Scenario]
_VALVE = asset_kind_at(("valves",))
_LONGEST_STATE = 366 * DAY // MINUTE


@dataclass(frozen=True)
class _Flag:
    group: Literal["prices", "today", "forecast", "limits"]
    name: str
    form: str
    help: str
    edit: Edit


def add_scenario_flags(parser: argparse.ArgumentParser, prices: argparse._ActionsContainer) -> None:
    note = "Values are in the model's own units. A flag that names an asset may repeat."
    groups = {"prices": prices, "today": parser.add_argument_group("today", note)}
    groups["forecast"] = groups["today"]  # these are needed before the readings are taken
    groups["limits"] = parser.add_argument_group("limits", "Without a name, a limit is for every asset of its kind.")
    for flag in _FLAGS:
        groups[flag.group].add_argument(flag.name, dest=flag.name, action="append", metavar=flag.form, help=flag.help)
    hint = "a telemetry export, a folder of them or opc.tcp://HOST: begin at its latest levels and pump states"
    groups["today"].add_argument("--readings", metavar="FILE", help=hint)
    groups["limits"].add_argument(
        "--accept-model-faults", action="store_true", help="plan round faults that the model has whatever its pumps do"
    )
    # argparse cannot wrap a usage line with brackets inside its values, and it would fill a screen.
    parser.usage = "%(prog)s MODEL [options]"


def apply_flags(network: Network, scenario: Scenario, args: argparse.Namespace, group: str = "") -> Scenario:
    """The scenario with every flag applied, or only those of one group."""
    for flag in (flag for flag in _FLAGS if group in ("", flag.group)):
        # A value for one asset beats the value for all, in whichever order they were typed.
        for text in sorted(getattr(args, flag.name) or (), key=lambda text: "=" in text):
            try:
                scenario = flag.edit(network, scenario, text)
            except ScenarioError as error:
                raise PumpPlanError(f"{flag.name} {text}: {error}") from None
            except WrongForm:
                raise PumpPlanError(f"{flag.name} {text}: write it as {flag.name} {flag.form}.") from None
    if not group and (problems := conflicts(network, scenario)):
        raise problems[0]
    return scenario


def start_time(args: argparse.Namespace) -> int | None:
    """What `--start-time` gives, for whoever needs it before the other flags can be applied."""
    given = getattr(args, "--start-time")
    try:
        return parse_clock(given[-1]) % DAY if given else None
    except ScenarioError as error:
        raise PumpPlanError(f"--start-time {given[-1]}: {error}") from None


def _demand_factor(network: Network, scenario: Scenario, text: str) -> Scenario:
    date, equals, factor = text.rpartition("=")
    if not equals:
        return replace(scenario, demand_factor=read_number(factor))
    return replace(scenario, demand_by_date={**scenario.demand_by_date, read_date(date): read_number(factor)})


def _with_limits(scenario: Scenario, **changes: Any) -> Scenario:
    return replace(scenario, limits=replace(scenario.limits, **changes))


def _with_setup(scenario: Scenario, pump: str, **changes: Any) -> Scenario:
    return replace(scenario, pumps={**scenario.pumps, pump: replace(scenario.setup(pump), **changes)})


def _plain(field: str, parse: Callable[[str], object]) -> Edit:
    return lambda network, scenario, text: replace(scenario, **dict[str, Any]({field: parse(text)}))


def _metres(network: Network, tank: str, text: str) -> float:
    if text.endswith("%"):
        return network.tank(tank).level_at(read_number(text[:-1]) / 100)
    return network.units.length.to_si(read_number(text))


def _level(field: str, network: Network, scenario: Scenario, text: str) -> Scenario:
    tank, value = read_named(text, "tank", network.tank_ids)
    if tank is None:
        raise WrongForm
    return with_value(scenario, (field, tank), _metres(network, tank, value))


def _state(network: Network, scenario: Scenario, text: str) -> Scenario:
    pump, value = read_named(text, "pump", (*network.pump_ids, *scenario.valves))
    state, colon, minutes = value.partition(":")
    if pump is None:
        raise WrongForm
    since = read_minutes(minutes, 0, _LONGEST_STATE) if colon else None
    return _with_setup(scenario, pump, running=read_on_off(state), time_in_state=since)


def _set_point(network: Network, scenario: Scenario, text: str) -> Scenario:
    guard, equals, value = text.rpartition("=")
    named = re.fullmatch(r"(.+?):(start|stop):(.+)", guard)
    if not (named and equals):
        raise WrongForm
    pump, action, asset = named.groups()
    if pump not in (*network.pump_ids, *scenario.valves):
        raise unknown("pump", pump, network.pump_ids)
    if asset in network.tank_ids:
        metres = _metres(network, asset, value)
    elif asset in network.ids_of("junction"):
        metres = network.units.pressure.to_si(read_number(value))
    else:
        raise unknown("tank or junction", asset, (*network.tank_ids, *network.ids_of("junction")))
    return with_value(scenario, set_point_path(pump, action, asset), metres)


def _setting(field: str, parse: Callable[[str], object]) -> Edit:
    return lambda network, scenario, text: _with_limits(scenario, **{field: parse(text)})


def _forecasting(field: str, parse: Callable[[str], object]) -> Edit:
    def edit(network: Network, scenario: Scenario, text: str) -> Scenario:
        changed = with_value(scenario, ("forecasting", field), parse(text))
        return changed if changed.forecasting.used else without_forecast(changed)

    return edit


def _limit_flags() -> Iterator[_Flag]:
    """One for each limit that is typed. A station has pumps and hours too, which such a flag cannot give."""
    for kind in CONSTRAINTS:
        if (field := kind.typed_in) and field.table != "stations":
            asset = f"[{kind.asset_kind.upper()}=]" if field.table else ""
            value = {"count": "N", "duration": "MIN"}.get(field.form, "V") + "|free" * field.may_be_free
            meaning = _as_help(field.meaning()) + "; a length, or a share such as 30%%" * (
                field.form in ("level", "swing")
            )
            name = "--" + (field.flag or field.name.replace("_", "-"))
            yield _Flag("limits", name, asset + value, meaning, partial(_limit, kind, field))


def _as_help(sentence: str) -> str:
    return sentence[0].lower() + sentence[1:].removesuffix(".").replace("%", "%%")


def _limit(kind: type[Constraint], field: LimitField, network: Network, scenario: Scenario, text: str) -> Scenario:
    asset: str | None = None
    if field.table:
        asset_kind = asset_kind_at(("limits", field.table))
        asset, text = read_named(text, asset_kind, network.ids_of(asset_kind))
    value: float | str
    if field.may_be_free and text.lower() == "free":
        value = "free"
    elif field.form == "level":
        value = read_share(text) if asset is None else _metres(network, asset, text)
    elif field.form == "swing" and (asset is None or text.endswith("%")):
        value = read_share(text) * (network.tank(asset).span if asset else 1)
    elif field.form == "duration":
        value = read_minutes(text)
    elif field.form == "count":
        value = read_whole(text)
    else:
        value = kind.unit(network.units).to_si(read_number(text))
    return with_value(scenario, field.path(asset), value)


def _pump_window(field: str, network: Network, scenario: Scenario, text: str) -> Scenario:
    pump, window = (text, "") if text in network.pump_ids else read_named(text, "pump", network.pump_ids)
    if pump is None:
        raise unknown("pump", text, network.pump_ids)
    windows = (*getattr(scenario.setup(pump), field), Window() if pump == text else read_dated_window(window))
    return _with_setup(scenario, pump, **{field: windows})


def _own_controls(network: Network, scenario: Scenario, text: str) -> Scenario:
    if text not in network.pump_ids:
        raise unknown("pump", text, network.pump_ids)
    return _with_setup(scenario, text, planned=False)


def _plan_valve(network: Network, scenario: Scenario, text: str) -> Scenario:
    if text not in (known := network.ids_of(_VALVE)):
        raise unknown(_VALVE, text, known)
    return with_value(scenario, ("valves", text), scenario.valves.get(text, ValveSetup()))


def _valve_flow(network: Network, scenario: Scenario, text: str) -> Scenario:
    valve, value = read_named(text, _VALVE, network.ids_of(_VALVE))
    low, colon, high = value.partition(":")
    if valve is None or not colon:
        raise WrongForm
    to_si = network.units.flow.to_si
    return with_value(scenario, ("valves", valve), ValveSetup((to_si(read_number(low)), to_si(read_number(high)))))


def _speed(network: Network, scenario: Scenario, text: str) -> Scenario:
    named, value = read_named(text, "pump", network.pump_ids)
    low, colon, high = value.partition(":")
    if not colon:
        raise WrongForm
    for pump in network.pump_ids if named is None else (named,):
        scenario = _with_setup(scenario, pump, speeds=(read_number(low), read_number(high)))
    return scenario


def _price_flags() -> Iterator[_Flag]:
    for field in PRICE_FIELDS:
        yield _Flag("prices", field.flag, f"{field.asset_word}=V", _as_help(field.meaning()), partial(_price, field))


def _price(field: PriceField, network: Network, scenario: Scenario, text: str) -> Scenario:
    kind = asset_kind_at((field.name,))
    asset, value = read_named(text, kind, network.ids_of(kind))
    if asset is None:
        raise WrongForm
    return with_value(scenario, (field.name, asset), field.per(network.units).inverse.to_si(read_number(value)))


def _demand_charge(network: Network, scenario: Scenario, text: str) -> Scenario:
    windows, rate = read_windowed(text)
    others = [charge for charge in scenario.tariff.demand_charges or () if charge.windows != windows]
    charges = (*others, DemandCharge(rate, windows=windows))
    return replace(scenario, tariff=replace(scenario.tariff, demand_charges=charges))


def _peak_so_far(network: Network, scenario: Scenario, text: str) -> Scenario:
    charges = scenario.tariff.demand_charges
    if charges is None and network.demand_charge:
        charges = (DemandCharge(network.demand_charge),)
    windows, peak = read_windowed(text)
    meant = [charge for charge in charges or () if not charge.daily and (not windows or charge.windows == windows)]
    if not charges or not meant:
        raise ScenarioError("There is no monthly demand charge that it could count for. Add --demand-charge.")
    charges = tuple(replace(charge, peak_so_far=peak) if charge in meant else charge for charge in charges)
    return replace(scenario, tariff=replace(scenario.tariff, demand_charges=charges))


def _block(network: Network, scenario: Scenario, text: str) -> Scenario:
    where, equals, extra = text.rpartition("=")
    if not equals:
        raise WrongForm
    above, at, window = where.partition("@")
    block, tariff = Block(read_number(above), read_number(extra), (read_window(window),) if at else ()), scenario.tariff
    others = [other for other in tariff.blocks if (other.above, other.windows) != (block.above, block.windows)]
    bands = {tariff.bands or model_bands(network, pump.id) for pump in network.pumps if tariff.bands or pump.has_price}
    if len(bands) != 1 or unpriced_pumps(network, scenario):
        raise ScenarioError("Block rates need one set of prices for all pumps to add to. Add --tariff FILE.")
    return replace(scenario, tariff=replace(tariff, bands=bands.pop(), blocks=(*others, block)))


def _of_the_month(field: str, parse: Callable[[str], Any]) -> Edit:
    def edit(network: Network, scenario: Scenario, text: str) -> Scenario:
        if not scenario.tariff.blocks:
            raise ScenarioError("The tariff has no block rates that it could count for. Add --block.")
        return replace(scenario, tariff=replace(scenario.tariff, **{field: parse(text)}))

    return edit


def _max_power(network: Network, scenario: Scenario, text: str) -> Scenario:
    windows, power = read_windowed(text)
    cap = StationLimits(" ".join(["All pumps", *map(str, windows)]), max_power=power, windows=windows)
    return _with_limits(scenario, stations=(*(s for s in scenario.limits.stations if s.name != cap.name), cap))


def _preset(network: Network, scenario: Scenario, text: str) -> Scenario:
    return _with_limits(scenario, preset=text)


def _check_step(network: Network, scenario: Scenario, text: str) -> Scenario:
    return _with_limits(scenario, check_step=read_minutes(text, 0, 60))


_WINDOW = "HH:MM-HH:MM"
_FLAGS = (
    _Flag("prices", "--demand-charge", f"[{_WINDOW}=]RATE", "a charge per kW of the highest power", _demand_charge),
    _Flag("prices", "--peak-so-far", f"[{_WINDOW}=]KW", "the month's peak, which is already paid for", _peak_so_far),
    _Flag("prices", "--block", f"KWH[@{_WINDOW}]=EXTRA", "what a kWh costs more once the month has used KWH", _block),
    _Flag(
        "prices",
        "--kwh-so-far",
        "KWH",
        "what the month has used, for --block",
        _of_the_month("kwh_so_far", read_number),
    ),
    _Flag(
        "prices",
        "--billing-day",
        "DAY",
        "when that goes back to 0 (default: 1)",
        _of_the_month("billing_day", read_whole),
    ),
    _Flag("prices", "--start-cost", "V", "the cost of one pump start", _plain("start_cost", read_number)),
    *_price_flags(),
    _Flag("prices", "--currency", "SIGN", "a label for money; nothing is converted", _plain("currency", str)),
    _Flag("today", "--start-time", "HH:MM", "when the plan begins", _plain("start", lambda t: parse_clock(t) % DAY)),
    _Flag("today", "--hours", "N", "the plan's length, 1 to 168 (default: 24)", _plain("hours", read_whole)),
    _Flag(
        "today",
        "--look-ahead",
        "on|off",
        "choose the end levels by planning a day further (default: off)",
        _plain("look_ahead", read_on_off),
    ),
    _Flag("today", "--level", "TANK=V", "a measured level, as a length or such as 60%%", partial(_level, "levels")),
    _Flag("today", "--plan-valve", "ID", "a valve or pipe that the plan opens and shuts", _plan_valve),
    _Flag(
        "today", "--valve-flow", "VALVE=MIN:MAX", "a flow control valve that the plan sets in this range", _valve_flow
    ),
    _Flag("today", "--state", "PUMP=on|off[:MIN]", "what a pump is doing, and for how many minutes so far", _state),
    _Flag("today", "--unavailable", f"PUMP[=[DATE,]{_WINDOW}]", "out of service", partial(_pump_window, "unavailable")),
    _Flag("today", "--must-run", f"PUMP[=[DATE,]{_WINDOW}]", "has to be on", partial(_pump_window, "must_run")),
    _Flag("today", "--own-controls", "PUMP", "leave a pump to the model's controls", _own_controls),
    _Flag("today", "--speed", "[PUMP=]MIN:MAX", "the relative speeds allowed, such as 0.7:1", _speed),
    _Flag("today", "--demand-factor", "[DATE=]F", "1.1 is 10%% more demand", _demand_factor),
    _Flag(
        "forecast",
        "--forecast",
        "on|off",
        "plan for the readings' forecast (default: on)",
        _forecasting("used", read_on_off),
    ),
    _Flag(
        "forecast",
        "--forecast-margin",
        "on|off",
        "its range sets the demand margin (default: off)",
        _forecasting("sets_margin", read_on_off),
    ),
    _Flag(
        "forecast",
        "--holidays",
        "CODE",
        "whose public holidays it counts: IT, or DE-BY",
        _forecasting("holidays", read_place),
    ),
    _Flag(
        "today",
        "--model-weekday",
        "DAY",
        "on which a week of demand patterns begins, such as mon",
        _plain("model_weekday", read_weekday),
    ),
    _Flag("today", "--shed", f"{_WINDOW}=KW", "a demand response: shed all pumps to this", _setting("shed", read_shed)),
    _Flag("limits", "--limits", "operating|physical", "the defaults of all limits (default: operating)", _preset),
    _Flag(
        "limits", "--check-step", "MIN", "the second hydraulic step to check at; 0 for none (default: 5)", _check_step
    ),
    _Flag(
        "limits", "--step", "MIN", "the time grid (default: 5)", _plain("step", lambda text: read_minutes(text, 1, 60))
    ),
    _Flag(
        "limits",
        "--normal-level",
        "TANK=V",
        "the level that each plan steers back to",
        partial(_level, "normal_levels"),
    ),
    _Flag(
        "limits",
        "--guards",
        "on|off",
        "overrides by level and pressure in the export (operating: on)",
        _setting("guards", read_on_off),
    ),
    _Flag("limits", "--set-point", "PUMP:start|stop:ASSET=V", "your own level or pressure for a guard", _set_point),
    _Flag(
        "limits",
        "--demand-margin",
        "PCT",
        "how far demand may stray (operating: 10)",
        _setting("demand_margin", read_per_cent),
    ),
    _Flag(
        "limits",
        "--calm",
        "PCT",
        "what fewer switchings may add to the cost (operating: 1, or up to 2 with many pumps)",
        _setting("calm", read_per_cent),
    ),
    *_limit_flags(),
    _Flag("limits", "--max-power", f"[{_WINDOW}=]KW", "a cap on all pumps together", _max_power),
)
