"""Cordeau's format for several depots (types 2 and 6), and its .res plans."""

import math
import re

from solver.errors import InputError
from solver.formats.base import Format, InputFile
from solver.formats.nodes import BenchmarkNodes
from solver.formats.size_checks import SPLIT, screen_rows, stated_count
from solver.limits import STOPS
from solver.model import Instance, Plan, Route, VehicleType
from solver.text.lines import Line, quoted
from solver.text.values import (
    CLOSES,
    DEMAND,
    OPENS,
    SERVICE,
    NumberTable,
    X,
    Y,
    number,
    positive,
    vehicle_count,
    whole,
)

PLAIN, WITH_WINDOWS = 2, 6
OTHER_TYPES = {
    0: "VRP",
    1: "periodic VRP",
    3: "site-dependent VRP",
    4: "VRP with time windows",
    5: "periodic VRP with time windows",
    7: "site-dependent VRP with time windows",
}
HEADER = re.compile(r"\d(\s+[-+.\de]+){3}$")
COST = re.compile(r"[\d.]+$")
ROUTE = re.compile(r"\d+\s+\d+\s+[\d.]+\s+[\d.]+\s+\d")
START_TIME = re.compile(r"\([^()]*\)")


def recognises(file: InputFile) -> bool:
    """The second line tells Cordeau's header from the first row of a bare table with four columns."""
    lines = file.lines
    return bool(HEADER.match(lines[0].text)) and not any(len(line.text.split()) == 4 for line in lines[1:2])


def screen(file: InputFile) -> None:
    STOPS.check(stated_count(file.lines[0].text.split()[2]), "The number of stops in the header", SPLIT)
    screen_rows(file.data, " ")


def read(file: InputFile) -> Instance:
    lines = file.lines
    words, first = lines[0].text.split(), lines[0].number
    problem = whole(words[0], "type", first)
    if problem not in (PLAIN, WITH_WINDOWS):
        raise InputError(
            f"Cordeau's type {problem} ({OTHER_TYPES.get(problem, 'unknown')}) is not supported. "
            "Only type 2 (several depots) and type 6 (several depots with time windows) are read.",
            line=first,
        )
    count = vehicle_count(words[1], first)
    stops = whole(words[2], "number of stops", first, least=1)
    depots = whole(words[3], "number of depots", first, least=1)
    if len(lines) - 1 != stops + 2 * depots:
        raise InputError(
            f"The header gives {stops:,} stops and {depots:,} depots, which take {stops + 2 * depots:,} more "
            f"lines, but the file has {len(lines) - 1:,}. "
            "Fix the header, or check that the file is complete.",
            line=first,
        )
    fleet = [_vehicles(line, depot, count) for depot, line in enumerate(lines[1 : 1 + depots])]
    window = (OPENS, CLOSES) if problem == WITH_WINDOWS else ()
    rows = [_without_visits(line, len(window), depots) for line in lines[1 + depots :]]
    table = NumberTable(rows, (X, Y, SERVICE, DEMAND, *window))
    nodes = BenchmarkNodes(
        ids=table.ids,
        depots=range(stops, stops + depots),
        coordinates=table.values(X, Y),
        demand=table.values(DEMAND),
        service=table.values(SERVICE),
        windows=table.values(*window) if window else None,
    )
    return nodes.instance(file.name, FORMAT.name, fleet)


def _vehicles(line: Line, depot: int, count: int) -> VehicleType:
    if len(words := line.text.split()) != 2:
        raise InputError(
            f"Expected 2 values for depot {depot + 1} (longest duration, capacity), "
            f"but found {len(words):,}: {quoted(line.text)}.",
            line=line.number,
        )
    return VehicleType(
        depot=depot,
        count=count,
        max_duration=number(words[0], "longest duration", line.number) or math.inf,
        capacity=(positive(words[1], "capacity", line.number),),
    )


def _without_visits(line: Line, window_values: int, depots: int) -> Line:
    """Drop what lies between demand and window: the visits needed, and the depots that may make them."""
    words = line.text.split()
    if len(words) <= 5:
        return line
    choices = whole(words[6], "length of the list of depots", line.number) if words[6:] else 0
    if len(words) != 7 + choices + window_values:
        raise InputError(
            f"Expected {7 + choices + window_values:,} values (id, x, y, service time, demand, visits, "
            f"a count and that many depots{', then the window' if window_values else ''}), "
            f"but found {len(words):,}.",
            line=line.number,
        )
    if whole(words[5], "number of visits", line.number) > 1:
        raise InputError("A stop that needs several visits is not supported.", line=line.number)
    if 0 < choices < depots:
        raise InputError(
            f"This stop allows only {choices:,} of the {depots:,} depots, which is not supported.",
            line=line.number,
        )
    return Line(line.number, " ".join(words[:5] + words[7 + choices :]))


def recognises_plan(file: InputFile) -> bool:
    lines = file.lines
    return len(lines) > 1 and bool(COST.match(lines[0].text) and ROUTE.match(lines[1].text))


def read_plan(file: InputFile, instance: Instance) -> Plan:
    return Plan(tuple(_route(line, instance) for line in file.lines[1:]))


def _route(line: Line, instance: Instance) -> Route:
    """The depot's place among the depots, the vehicle, two figures, then the stops between depot marks."""
    words = START_TIME.sub(" ", line.text).split()
    if len(words) < 6:
        raise InputError(
            f"Expected a depot, vehicle, duration, load and route, but found {quoted(line.text)}.",
            line=line.number,
        )
    depot = instance.ids[whole(words[0], "depot", line.number, least=1, most=instance.depots) - 1]
    path = [str(whole(word, "stop", line.number)) for word in words[4:]]
    if not {path[0], path[-1]} <= {"0", depot}:
        raise InputError(f"The route must begin and end with 0 or its depot, {depot}.", line=line.number)
    return Route(depot, tuple(path[1:-1]), str(whole(words[1], "vehicle", line.number)))


FORMAT = Format(name="Cordeau", recognises=recognises, screen=screen, read=read)
PLAN_FORMAT = Format(
    name="Cordeau solution", extension="res", recognises=recognises_plan, read_plan=read_plan
)
