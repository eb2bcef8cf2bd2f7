"""TSPLIB's .tour files, as plans for an instance with one depot."""

from collections.abc import Sequence

from solver.errors import InputError
from solver.formats.base import Format, InputFile
from solver.formats.vrplib.keywords import Keywords
from solver.model import Instance, Plan, Route
from solver.text.values import whole

HEADER_LINES = 50


def recognises(file: InputFile) -> bool:
    return any(line.text.upper().startswith("TOUR_SECTION") for line in file.lines[:HEADER_LINES])


def read_plan(file: InputFile, instance: Instance) -> Plan:
    """A tour is a ring that may begin anywhere. Each time it passes the depot, another route begins."""
    keywords = Keywords(file.lines)
    if (section := keywords.sections.get("TOUR_SECTION")) is None:
        raise InputError("The tour must follow a line that reads TOUR_SECTION.", line=keywords.last_line)
    if instance.depots > 1:
        raise InputError(
            f"A tour has one depot, but this instance has {instance.depots:,}. Use another format."
        )
    entries = [(word, line.number) for line in section.rows for word in line.text.split()]
    while entries and entries[-1][0] == "-1":
        entries.pop()
    ring = [str(whole(word, "node", line)) for word, line in entries]
    if ring[1:] and ring[0] == ring[-1]:
        ring.pop()
    copies = _depot_copies(instance, ring)
    ring = [instance.ids[0] if node in copies else node for node in ring]
    if (depot := instance.ids[0]) not in ring:
        raise InputError(f'The tour does not pass the depot, "{depot}". Is it complete?', line=section.line)
    start = ring.index(depot)
    routes: list[list[str]] = []
    for node in ring[start:] + ring[:start]:
        if node == depot:
            routes.append([])
        else:
            routes[-1].append(node)
    return Plan(tuple(Route(depot, tuple(stops)) for stops in routes))


def _depot_copies(instance: Instance, ring: Sequence[str]) -> set[str]:
    """LKH-3 begins each further route with a copy of the depot. It numbers these on from the last node."""
    counts = [vehicle_type.count for vehicle_type in instance.fleet]
    further = {str(node) for node in range(instance.size + 1, len(ring) + 1)}
    has_vehicles = None in counts or len(further) < sum(filter(None, counts))
    return further if has_vehicles and further == set(ring).difference(instance.ids) else set()


FORMAT = Format(name="TSPLIB tour", extension="tour", recognises=recognises, read_plan=read_plan)
