"""A fleet as a table, for an instance whose vehicles a few numbers cannot describe."""

import math
from collections.abc import Sequence

from solver.model import Break, Instance, VehicleType, Window, capacities, count_depots
from solver.rules import is_plain
from solver.tables import VEHICLE_FIELDS
from solver.text import moment
from vrpsite.web.wording import listed, number

MOST_ROWS = 200
UNLIMITED = "\N{EN DASH}"
_DEFAULTS = VehicleType(depot=0)

Columns = dict[str, list[str]]


def fleet_table(instance: Instance) -> list[list[str]]:
    """The headings, then one row per vehicle type. A column that no vehicle uses is left out."""
    if instance.is_benchmark and is_plain(instance) and not instance.has_mixed_fleet:
        return []
    fleet = instance.fleet[:MOST_ROWS]
    columns = {
        "Type": [each.name or _first_ids(each) or f"Type {rank}" for rank, each in enumerate(fleet, 1)],
        "Vehicles": ["unlimited" if each.count is None else number(each.count) for each in fleet],
        **_place_columns(instance, fleet),
        **_capacity_columns(instance),
        "Skills": [listed(sorted(each.skills)) or UNLIMITED for each in fleet],
        "Shift": [_hours(instance, (each.earliest, each.latest)) or UNLIMITED for each in fleet],
        "Breaks": ["; ".join(_break(instance, rest) for rest in each.breaks) or UNLIMITED for each in fleet],
        **_declared_columns(instance, fleet),
        "Profile": [each.profile if each.profile in instance.profiles else UNLIMITED for each in fleet],
    }
    if any(each.open for each in fleet) and "End" not in columns:
        columns["Returns"] = ["no" if each.open else "yes" for each in fleet]
    used = [[heading, *cells] for heading, cells in columns.items() if set(cells) - {UNLIMITED}]
    rest = [[f"And {len(instance.fleet) - MOST_ROWS:,} more types"]] if instance.fleet[MOST_ROWS:] else []
    return [*map(list, zip(*used, strict=True)), *rest]


def _place_columns(instance: Instance, fleet: Sequence[VehicleType]) -> Columns:
    """Where the vehicles start and end, unless they all go from the only depot and back to it."""
    columns: Columns = {}
    if count_depots(instance) > 1 or any(each.open_start for each in fleet):
        columns["Depot"] = ["first stop" if each.open_start else instance.ids[each.depot] for each in fleet]
    if any(each.end is not None or (each.open_start and not each.open) for each in fleet):
        ends = (each.last_node for each in fleet)
        columns["End"] = ["last stop" if end is None else instance.ids[end] for end in ends]
    return columns


def _declared_columns(instance: Instance, fleet: Sequence[VehicleType]) -> Columns:
    """Costs, speeds and limits, under the headings that `solver.tables` declares for them."""
    columns: Columns = {}
    for name, spec in VEHICLE_FIELDS.items():
        values = [getattr(each, name) for each in fleet]
        if name == "speed":
            columns |= _speed_column(instance, fleet)
        elif set(values) != {getattr(_DEFAULTS, name)}:
            columns[spec.heading(instance.units)] = [_cell(value * spec.scale) for value in values]
    return columns


def _speed_column(instance: Instance, fleet: Sequence[VehicleType]) -> Columns:
    heading, unit = VEHICLE_FIELDS["speed"].heading(instance.units), instance.units.speed(1)
    if instance.durations is not None:
        heading, unit = "Speed factor", 1
    return {heading: [number(each.speed / unit) if each.own_speed else UNLIMITED for each in fleet]}


def _capacity_columns(instance: Instance) -> Columns:
    limits = capacities(instance)[:MOST_ROWS].T.tolist()
    numbered = [""] if len(limits) == 1 else map(str, range(1, len(limits) + 1))
    return {
        f"Capacity {name}".strip(): list(map(_cell, column))
        for name, column in zip(instance.units.loads or numbered, limits, strict=True)
    }


def _cell(value: float) -> str:
    return UNLIMITED if value == math.inf else number(value)


def _first_ids(vehicle_type: VehicleType) -> str:
    ids = vehicle_type.ids
    return ", ".join([*ids[:2], "…"] if len(ids) > 2 else ids)


def _hours(instance: Instance, window: Window) -> str:
    opens, closes = window
    if closes == math.inf:
        return f"from {moment(instance, opens)}" if opens else ""
    if opens == closes:
        return f"at {moment(instance, opens)}"
    return f"{moment(instance, opens)} to {moment(instance, closes)}"


def _break(instance: Instance, rest: Break) -> str:
    """Such as "30 min, starting 11:30 to 13:00"."""
    length = number(rest.duration) + (" min" if instance.units.minutes else "")
    starts = " or ".join(_hours(instance, window) for window in rest.windows)
    return f"{length}, starting {starts}" if starts else length
