"""The sections of a VRPLIB file that have a row for each vehicle, as PyVRP defines them."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field

from solver.errors import InputError
from solver.formats.vrplib.keywords import Keywords, Section
from solver.formats.vrplib.node_sections import per_dimension
from solver.text.lines import Line
from solver.text.values import NumberColumn, NumberTable, whole

DEPOTS = "VEHICLES_DEPOT_SECTION"
CAPACITIES = "CAPACITY_SECTION"
MAX_RELOADS = "VEHICLES_MAX_RELOADS"
RELOAD_DEPOTS = "VEHICLES_RELOAD_DEPOT_SECTION"
ALLOWED_CLIENTS = "VEHICLES_ALLOWED_CLIENTS_SECTION"
# Each section sets the value of this name. All but the reloads are named as the fields of a vehicle type.
VALUE_SECTIONS = {
    DEPOTS: ("depot", NumberColumn("depot")),
    CAPACITIES: ("capacity", NumberColumn("capacity")),
    "VEHICLES_FIXED_COST_SECTION": ("fixed_cost", NumberColumn("fixed cost")),
    "VEHICLES_UNIT_DISTANCE_COST_SECTION": ("distance_cost", NumberColumn("distance cost")),
    "VEHICLES_MAX_DISTANCE_SECTION": ("max_distance", NumberColumn("longest distance")),
    "VEHICLES_MAX_DURATION_SECTION": ("max_duration", NumberColumn("longest duration")),
    f"{MAX_RELOADS}_SECTION": ("max_reloads", NumberColumn("number of reloads")),
}
MOST_DIMENSIONS = 100


@dataclass
class ListedVehicle:
    """What the sections say of one vehicle. Nodes are given by their ids."""

    id: int
    values: dict[str, float | tuple[float, ...]] = field(default_factory=dict)
    reload_depots: frozenset[int] = frozenset()
    clients: frozenset[int] = frozenset()
    lines: dict[str, int] = field(default_factory=dict)
    """The line of its row in each section."""


def load_dimensions(file: Keywords) -> int:
    """As many as the first vehicle has capacities."""
    rows = file.sections[CAPACITIES].rows if CAPACITIES in file.sections else []
    if rows and (dimensions := len(rows[0].text.split()) - 1) > MOST_DIMENSIONS:
        raise InputError(
            f"A vehicle may have at most {MOST_DIMENSIONS} capacities, not {dimensions:,}. "
            "Give each vehicle a line of its own.",
            line=rows[0].number,
        )
    return max(dimensions, 1) if rows else 1


def listed_vehicles(file: Keywords, count: int | None, node_ids: Sequence[int]) -> list[ListedVehicle]:
    """Empty if the file has no such section. `count` is what the key VEHICLES says."""
    vehicles: dict[int, ListedVehicle] = {}
    for name, (value_name, column) in VALUE_SECTIONS.items():
        if section := file.sections.get(name):
            file.refuse_both(name, name.removesuffix("_SECTION"))
            columns = per_dimension(column, load_dimensions(file) if name == CAPACITIES else 1)
            table = NumberTable(section.rows, columns)
            rows = table.values(*columns).tolist()
            for (vehicle, line), row in zip(_rows(section, table.ids, count, vehicles), rows, strict=True):
                if value_name == "max_reloads":
                    whole(line.text.split()[1], column.name, line.number)
                vehicle.values[value_name] = tuple(row) if name == CAPACITIES else row[0]
    for name, attribute in ((RELOAD_DEPOTS, "reload_depots"), (ALLOWED_CLIENTS, "clients")):
        if section := file.sections.get(name):
            heads = [Line(line.number, line.text.split(maxsplit=1)[0]) for line in section.rows]
            known = set(node_ids)
            for vehicle, line in _rows(section, NumberTable(heads, ()).ids, count, vehicles):
                setattr(vehicle, attribute, _listed_nodes(vehicle, line, name, known))
    return list(vehicles.values())


def _rows(
    section: Section, ids: Sequence[int], count: int | None, vehicles: dict[int, ListedVehicle]
) -> Iterator[tuple[ListedVehicle, Line]]:
    """Each row with its vehicle. The first section that is read adds its vehicles to `vehicles`."""
    if not ids or len(ids) != (count or len(ids)):
        raise InputError(
            f"{section.name} has {len(ids):,} rows, but needs one for each "
            f"{f'of the {count:,} VEHICLES' if count else 'vehicle'}.",
            line=section.line,
        )
    if vehicles and (odd := vehicles.keys() ^ set(ids)):
        earlier = next(iter(next(iter(vehicles.values())).lines))
        raise InputError(
            f"{section.name} lists other vehicles than {earlier}: only one of them has vehicle {max(odd)}. "
            "Use the same ids.",
            line=section.line,
        )
    for name, line in zip(ids, section.rows, strict=True):
        vehicle = vehicles.setdefault(name, ListedVehicle(name))
        vehicle.lines[section.name] = line.number
        yield vehicle, line


def _listed_nodes(vehicle: ListedVehicle, line: Line, section: str, known: Collection[int]) -> frozenset[int]:
    nodes = frozenset(whole(word, "node", line.number) for word in line.text.split()[1:])
    if unknown := [node for node in nodes if node not in known]:
        raise InputError(
            f"In {section}, vehicle {vehicle.id} lists node {min(unknown)}, but there is no such node. "
            f"The nodes' ids go from {min(known)} to {max(known)}.",
            line=line.number,
        )
    return nodes
