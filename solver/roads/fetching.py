"""Replace an instance's estimated distances and times with those from a road server."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from solver.errors import RoadError
from solver.formats.vroom import reader as vroom
from solver.model import Finding, Instance, VehicleType
from solver.model.distances import Floats, Nodes
from solver.model.units import DEFAULT_KMH
from solver.roads.access import ACCESS_KMH, add_access, stranded
from solver.roads.osrm import TABLE_SIDE, Osrm, RoadMatrices
from solver.text.lines import quoted
from solver.text.wording import figure, series

MOST_PLACES = 2000  # Two matrices of 32 MB, in 400 requests.
# By a place's distance from the road: it is mentioned, it is doubted, and its legs are estimated.
MENTIONED_KM = 0.2
DOUBTED_KM = 0.5
FAR_KM = 1.0
MOST_NAMED = 10

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class FetchedRoads:
    instance: Instance
    """By road, but for the legs of places that are far from any connected road."""
    doubts: str
    """Which places the roads may not serve, and why. The instance has this among its findings."""
    off_road: dict[int, str]
    """The nodes of those places, each with its reason in a few words."""


def is_estimated(instance: Instance) -> bool:
    """Whether both its distances and its times come from great circles, so that roads would be better."""
    return instance.metric == "sphere" and instance.durations is None and not instance.profiles


def fetch_roads(
    instance: Instance, server: Osrm, on_progress: Callable[[float], object] = lambda _: None
) -> FetchedRoads:
    """Fetch both matrices, and find the places that the roads do not serve.

    Args:
        instance: An instance for which `is_estimated` is true.
        server: The road server to ask.
        on_progress: Called after each request with the share that is done, from 0 to 1.

    Raises:
        RoadError: The server fails, the instance is too large, or the roads serve under half of its places.
    """
    assert instance.coordinates is not None
    if instance.size > MOST_PLACES:
        raise RoadError(
            f"Road distances are fetched for up to {MOST_PLACES:,} depots and stops, "
            f"and this instance has {instance.size:,}. Split it by area or by day."
        )
    table = server.table(instance.coordinates, on_progress)
    far, cut_off, moved = _unserved(instance, table, server)
    unserved = far | cut_off
    doubts = [*_far_places(instance, np.flatnonzero(far), table, server), *_cut_off_places(instance, cut_off)]
    if 2 * unserved.sum() > instance.size:
        raise RoadError(" ".join(["The roads serve too few of these places.", *doubts]))
    patched = f"Legs that the roads do not serve are estimated from great circles, at {DEFAULT_KMH:g} km/h."
    notes = [" ".join([*doubts, patched])] if doubts else []

    away = ~(unserved | moved)
    doubted, mentioned = away & (table.gaps > DOUBTED_KM), away & (table.gaps > MENTIONED_KM)
    # Towns have many short private roads, which are mentioned, but need no confirmation.
    isolated = moved & (table.gaps > MENTIONED_KM)
    asked = [*_moved_places(instance, isolated, table), *_places_off_the_road(instance, doubted, table)]
    notes += asked
    notes += _moved_places(instance, moved & ~isolated, table)
    notes += _places_off_the_road(instance, mentioned & ~doubted, table)
    off_road = {
        int(node): f"{figure(table.gaps[node], 1)} km from any road" for node in np.flatnonzero(far | doubted)
    }
    off_road |= dict.fromkeys(np.flatnonzero(cut_off | isolated).tolist(), "Cut off from the other roads")

    add_access(instance, table)
    _estimate(instance, table, unserved)
    return FetchedRoads(_by_road(instance, table, notes), " ".join([*doubts, *asked]), off_road)


def _unserved(instance: Instance, table: RoadMatrices, server: Osrm) -> tuple[Mask, Mask, Mask]:
    """Places far from any road; cut off from the others; and cut off, but near a connected road."""
    assert instance.coordinates is not None
    far, alone = table.gaps > FAR_KM, np.zeros(instance.size, dtype=np.bool_)
    if 2 * far.sum() <= instance.size:  # Otherwise the map is the wrong one, and no request will help.
        alone = stranded(instance.coordinates, table, server)
    unknown = np.isnan(table.kilometres + table.minutes) & ~(far | far[:, None])
    np.fill_diagonal(unknown, False)
    cut_off = far & alone
    cut_off[_nodes_that_explain(unknown)] = True
    return far & ~cut_off, cut_off, alone & ~cut_off


def _estimate(instance: Instance, table: RoadMatrices, unserved: Mask) -> None:
    """Fill in the legs that have no road, and all those to and from the `unserved` places."""
    unknown = np.isnan(table.kilometres + table.minutes)
    origins, destinations = np.nonzero(unknown | unserved | unserved[:, None])
    estimates = replace(instance, rounding="none").legs(origins, destinations)
    table.kilometres[origins, destinations] = estimates
    table.minutes[origins, destinations] = estimates * 60 / DEFAULT_KMH
    np.fill_diagonal(table.kilometres, 0)
    np.fill_diagonal(table.minutes, 0)


def _by_road(instance: Instance, table: RoadMatrices, notes: list[str]) -> Instance:
    fleet = tuple(_on_roads(instance, vehicle_type) for vehicle_type in instance.fleet)
    if any(before.own_speed and not now.own_speed for before, now in zip(instance.fleet, fleet, strict=True)):
        notes = [*notes, "Travel times come from the road server, so the fleet's own speeds are not used."]
    if profiles := sorted({each.profile for each in fleet if each.profile.casefold() not in ("", "car")}):
        notes = [
            *notes,
            "The road server has one set of roads and times for all vehicles, so those with the profile "
            f"{series([quoted(name) for name in profiles], 'or')} travel like any other. "
            "To tell them apart, give a matrix for each profile.",
        ]
    return replace(
        instance,
        metric="explicit",
        by_road=True,
        geographic=True,
        detour=1.0,
        distances=table.kilometres,
        durations=table.minutes,
        units=replace(instance.units, kilometres=True, minutes=True),
        fleet=fleet,
        findings=(*instance.findings, *map(Finding, notes)),
    )


def _on_roads(instance: Instance, vehicle_type: VehicleType) -> VehicleType:
    """A speed in km/h means nothing beside road times, but VROOM's `speed_factor` scales any travel time."""
    if instance.format == vroom.FORMAT.name and vehicle_type.own_speed:
        return replace(vehicle_type, speed=vehicle_type.speed / (DEFAULT_KMH / 60))
    return replace(vehicle_type, speed=1.0, own_speed=False)


def _nodes_that_explain(unknown: Mask) -> Nodes:
    """A few nodes that account for every unknown leg. In a tie, a stop is chosen before a depot."""
    legs = unknown.astype(np.int8) + unknown.T
    counts = legs.sum(axis=0)
    chosen = []
    while counts.max() > 0:
        node = np.flatnonzero(counts == counts.max())[-1]
        chosen.append(node)
        counts -= legs[node]
        counts[node] = 0
    return np.array(sorted(chosen), dtype=np.intp)


def _far_places(instance: Instance, far: Nodes, table: RoadMatrices, server: Osrm) -> list[str]:
    """OSRM moves any point to the nearest road that it has, however far away, and reports no fault."""
    assert instance.coordinates is not None
    if not far.size:
        return []
    names = "All places" if far.size == instance.size else _named(instance, far, table.gaps)
    said = [f"{names} {'is' if far.size == 1 else 'are'} far from any road that the server has."]
    tried = far[np.abs(instance.coordinates[far, 1]) <= 90][:TABLE_SIDE]
    swapped = tried[server.table(instance.coordinates[tried, ::-1]).gaps <= FAR_KM] if tried.size else tried
    if not swapped.size:
        return [*said, "Check the coordinates, and that the server's map covers the area."]
    where = (
        "" if swapped.size == min(far.size, TABLE_SIDE) else f" for {_named(instance, swapped, lead=False)}"
    )
    hint = f"Latitude and longitude look swapped{where}: with the two exchanged, a road is near."
    return [*said, hint, "Swap them back."]


def _cut_off_places(instance: Instance, cut_off: Mask) -> list[str]:
    if not (nodes := np.flatnonzero(cut_off)).size:
        return []
    return [
        f"{_named(instance, nodes)} cannot be reached by road from the others, or cannot be left. "
        "Look for an island, a private road or a one-way street at the edge of the server's map."
    ]


def _moved_places(instance: Instance, moved: Mask, table: RoadMatrices) -> list[str]:
    if not (nodes := np.flatnonzero(moved)).size:
        return []
    return [
        f"{_named(instance, nodes, table.gaps)} cannot be reached by road from the others, or cannot be "
        "left. Look for an island or a gate. The way from the nearest connected road, given in brackets, "
        f"counts as a straight line at {ACCESS_KMH:g} km/h."
    ]


def _places_off_the_road(instance: Instance, away: Mask, table: RoadMatrices) -> list[str]:
    if not (nodes := np.flatnonzero(away)).size:
        return []
    return [
        f"{_named(instance, nodes, table.gaps)} {'is' if nodes.size == 1 else 'are'} away from the nearest "
        f"road. The way from the road counts as a straight line at {ACCESS_KMH:g} km/h."
    ]


def _named(instance: Instance, nodes: Nodes, gaps: Floats | None = None, *, lead: bool = True) -> str:
    """Such as 'Depot "Hub" (3.2 km), stop "7" (41 km) and 5 more'."""
    names = [
        f'{"depot" if node < instance.depots else "stop"} "{instance.ids[node]}"'
        + ("" if gaps is None else f" ({figure(gaps[node], 1)} km)")
        for node in nodes[:MOST_NAMED]
    ]
    if len(nodes) > MOST_NAMED:
        names.append(f"{len(nodes) - MOST_NAMED:,} more")
    text = series(names)
    return text[0].upper() + text[1:] if lead else text
