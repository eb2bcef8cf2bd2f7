"""CVRPLIB's solution files, with two more lines that keep each route's depot and vehicle."""

import re
from collections.abc import Sequence
from itertools import groupby
from urllib.parse import quote, unquote

from solver.errors import InputError
from solver.formats import cordeau
from solver.formats.base import Export, Format, InputFile
from solver.formats.results.trips import route_of
from solver.model import Instance, Plan, Route
from solver.result import Result
from solver.text.lines import Line, quoted
from solver.text.values import whole

ROUTE = re.compile(r"Route\s*#?\s*(\d+)\s*:(.*)", re.IGNORECASE)
BROKEN_ROUTE = re.compile(r"Route\s*(#|\d|$)|[\d\s]+$", re.IGNORECASE)
DEPOTS, VEHICLES = "Depot_ids", "Vehicle_ids"


def recognises(file: InputFile) -> bool:
    return any(ROUTE.match(line.text) for line in file.lines[:50])


def read_plan(file: InputFile, instance: Instance) -> Plan:
    lines, listed = file.lines, []
    for line in lines:
        if match := ROUTE.match(line.text):
            listed.append((line.number, str(whole(match[1], "route number", line.number)), match[2].split()))
        elif listed and BROKEN_ROUTE.match(line.text):
            raise InputError(f'Expected "Route #k: stops", but found {quoted(line.text)}.', line=line.number)
    depots, vehicles = (_ids(lines, key, len(listed)) for key in (DEPOTS, VEHICLES))
    id_of = {number: name for name, number in _numbers(instance).items()}
    depot_of, all_depots = _depots_of_vehicles(instance), set(instance.ids[: instance.depots])
    by_label = _labels_are_vehicles(instance, [(label, bool(words)) for _, label, words in listed])
    routes = []
    for at, (place, label, words) in enumerate(listed):
        stops = [_stop(word, id_of, place) for word in words]
        depot = depots[at] if depots else instance.only_depot or depot_of.get(label)
        if stops[1:] and stops[0] == stops[-1] and stops[0] in all_depots:
            depot, stops = stops[0], stops[1:-1]
        if not set(stops) - {depot}:
            continue
        if depot is None:
            raise InputError(
                f"Nothing says which of the {instance.depots:,} depots route {label} leaves from. "
                f'Add a line "{DEPOTS}:" with the depot of each route.',
                line=place,
            )
        routes.append(_route(depot, stops, vehicles[at] if vehicles else label if by_label else None))
    return Plan(tuple(routes))


def _route(depot: str, nodes: Sequence[str], vehicle: str | None) -> Route:
    """The route's own depot among its nodes is a reload, as PyVRP writes it. Empty trips are dropped."""
    trips = [list(trip) for is_depot, trip in groupby(nodes, depot.__eq__) if not is_depot]
    return route_of(depot, trips, vehicle)


def _labels_are_vehicles(instance: Instance, routes: Sequence[tuple[str, bool]]) -> bool:
    """Whether route k is vehicle k's, given each route's label and whether it has stops.

    In a mixed fleet, routes that merely count up from 1 say nothing of their vehicles.
    """
    labels, named = [label for label, _ in routes], _depots_of_vehicles(instance)
    if not instance.has_mixed_fleet:
        return not named or named.keys() >= set(labels)
    counting = routes == [(str(label), True) for label in range(1, len(routes) + 1)]
    return named.keys() >= set(labels) and (not counting or len(labels) == len(named))


def render(result: Result) -> bytes:
    if not result.plans:
        return f"Status: {result.status}\n".encode()
    instance, plan = result.instance, result.plans[0]
    # Without a line for a route, the file would not be recognised.
    routes = _in_vehicle_order(instance, plan.routes) or [Route(instance.ids[0], ())]
    number_of = _numbers(instance)
    lines = [
        " ".join([f"Route #{label}:", *(str(number_of[node]) for node in _with_reloads(route))])
        for label, route in enumerate(routes, 1)
    ]
    lines.append(f"Cost {plan.cost:.15g}")
    labels = [(str(label), bool(route.stops)) for label, route in enumerate(routes, 1)]
    told = [route.vehicle for route in routes] == [label for label, _ in labels]
    if instance.depots > 1 or not (told and _labels_are_vehicles(instance, labels)):
        lines.append(f"{DEPOTS}: {' '.join(_word(route.depot) for route in routes)}")
        lines.append(f"{VEHICLES}: {' '.join(_word(route.vehicle or '?') for route in routes)}")
    if plan.unserved:
        lines.append(f"Unserved: {' '.join(str(number_of[stop]) for stop in plan.unserved)}")
    return "".join(f"{line}\n" for line in lines).encode()


def _with_reloads(route: Route) -> list[str]:
    return [node for trip in route.trips for node in (route.depot, *trip)][1:]


def _numbers(instance: Instance) -> dict[str, int]:
    """A solution file counts nodes from 0, but from 1 for Cordeau's files, whose stops come first."""
    if not all(name.isdecimal() for name in instance.ids):
        numbered = (name for node, name in enumerate(instance.ids) if node not in instance.mere_ends)
        return {name: number for number, name in enumerate(numbered)}
    first = 1 if instance.format == cordeau.FORMAT.name else 0
    return {name: number for number, name in enumerate(sorted(instance.ids, key=int), first)}


def _stop(word: str, id_of: dict[int, str], line: int) -> str:
    if (number := whole(word, "stop", line)) not in id_of:
        raise InputError(
            f"There is no stop {number}: a solution file numbers this instance's nodes from {min(id_of)} "
            f"to {max(id_of)}. Is it the plan of another instance?",
            line=line,
        )
    return id_of[number]


def _depots_of_vehicles(instance: Instance) -> dict[str, str]:
    """The depot of each vehicle that the instance file names."""
    return {
        vehicle: instance.ids[vehicle_type.depot]
        for vehicle_type in instance.fleet
        for vehicle in vehicle_type.ids
    }


def _in_vehicle_order(instance: Instance, routes: Sequence[Route]) -> Sequence[Route]:
    """Where the instance file numbers its vehicles, other programs take route k to be vehicle k's."""
    depot_of, driven = (
        _depots_of_vehicles(instance),
        {(route.depot, route.vehicle): route for route in routes},
    )
    vehicles = [str(number) for number in range(1, len(depot_of) + 1)]
    if depot_of.keys() != set(vehicles):
        return routes
    ordered = [driven.get((depot_of[name], name), Route(depot_of[name], (), name)) for name in vehicles]
    return ordered if sum(bool(route.stops) for route in ordered) == len(routes) else routes


def _word(name: str) -> str:
    """An id as one word. Other readers take any line with "Route" in it for a route."""
    return quote(name, safe="").replace("Route", "%52oute")


def _ids(lines: Sequence[Line], key: str, routes: int) -> list[str]:
    for line in lines:
        name, _, value = line.text.partition(":")
        if name.strip().lower() == key.lower():
            if len(words := value.split()) != routes:
                raise InputError(
                    f"{key} needs one id for each of the {routes:,} routes, but has {len(words):,}.",
                    line=line.number,
                )
            return [unquote(word) for word in words]
    return []


FORMAT = Format(
    name="CVRPLIB solution",
    extension="sol",
    recognises=recognises,
    read_plan=read_plan,
    write=Export(label="Solution file", media_type="text/plain; charset=utf-8", render=render),
)
