"""A fleet as a table, for an instance whose vehicles a few numbers cannot describe."""

import math
from collections.abc import Callable

from solver.model import Instance, VehicleType, capacities
from solver.text import moment
from vrpsite.web.wording import number

MOST_ROWS = 200
UNLIMITED = "\N{EN DASH}"


def fleet_table(instance: Instance) -> list[list[str]]:
    """The headings, then a row a vehicle type. A column that no vehicle uses is left out."""
    if instance.is_benchmark and not instance.has_mixed_fleet:
        return []
    fleet, units = instance.fleet[:MOST_ROWS], instance.units
    km, minutes = " (km)" * units.kilometres, " (min)" * units.minutes
    speed, usual_speed = "Speed" + " (km/h)" * units.kilometres, units.speed(1)
    if instance.durations is not None:
        speed, usual_speed = "Speed factor", 1

    def each(value: Callable[[VehicleType], float], usual: float = math.inf) -> list[str]:
        values = list(map(value, fleet))
        return [] if set(values) == {usual} else [UNLIMITED if v == math.inf else number(v) for v in values]

    columns = {
        "Type": [kind.name or _first_ids(kind) or f"Type {rank}" for rank, kind in enumerate(fleet, 1)],
        "Vehicles": ["unlimited" if kind.count is None else number(kind.count) for kind in fleet],
        "Depot": [instance.ids[kind.depot] for kind in fleet] if instance.depots > 1 else [],
        **_capacity_columns(instance),
        "Shift": [_shift(instance, kind) for kind in fleet],
        "Fixed cost": each(lambda kind: kind.fixed_cost, 0),
        "Cost a km" if km else "Distance cost": each(lambda kind: kind.distance_cost, 1),
        speed: each(lambda kind: kind.speed / usual_speed if kind.own_speed else math.inf),
        f"Longest duration{minutes}": each(lambda kind: kind.max_duration),
        f"Longest distance{km}": each(lambda kind: kind.max_distance),
        "Returns": ["no" if kind.open else "yes" for kind in fleet] * any(kind.open for kind in fleet),
    }
    used = [[heading, *cells] for heading, cells in columns.items() if set(cells) - {UNLIMITED}]
    rest = [[f"And {len(instance.fleet) - MOST_ROWS:,} more types"]] if instance.fleet[MOST_ROWS:] else []
    return [*map(list, zip(*used, strict=True)), *rest]


def _capacity_columns(instance: Instance) -> dict[str, list[str]]:
    limits = capacities(instance)[:MOST_ROWS].T.tolist()
    names = instance.units.loads or [str(rank) * (len(limits) > 1) for rank in range(1, len(limits) + 1)]
    return {
        f"Capacity {name}".strip(): [UNLIMITED if limit == math.inf else number(limit) for limit in column]
        for name, column in zip(names, limits, strict=True)
    }


def _first_ids(kind: VehicleType) -> str:
    return ", ".join(kind.ids[:2]) + ", …" * (len(kind.ids) > 2)


def _shift(instance: Instance, kind: VehicleType) -> str:
    if kind.latest == math.inf:
        return f"from {moment(instance, kind.earliest)}" if kind.earliest else UNLIMITED
    return f"{moment(instance, kind.earliest)} to {moment(instance, kind.latest)}"
