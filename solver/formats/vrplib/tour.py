"""TSPLIB's .tour files, as plans for an instance with one depot."""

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


FORMAT = Format(name="TSPLIB tour", extension="tour", recognises=recognises, read_plan=read_plan)
