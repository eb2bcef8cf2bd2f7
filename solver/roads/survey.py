"""Putting road distances and times in the place of an instance's estimates."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from solver.checks.wording import figure
from solver.model import Finding, Instance
from solver.model.distances import Floats, Nodes
from solver.model.units import DEFAULT_KMH
from solver.roads.osrm import TABLE_SIDE, Osrm, RoadError, Table

MOST_PLACES = 2000  # Two matrices of 32 MB, in 400 requests.
FAR_KM = 1.0
MOST_NAMED = 10


@dataclass(frozen=True)
class Survey:
    instance: Instance
    """By road, but for the legs that `doubts` tell of."""
    doubts: str
    """Which places the roads do not serve, and why. The instance has this among its findings."""
    off_road: dict[int, str]
    """The nodes of those places, each with its reason in a few words."""


def is_estimated(instance: Instance) -> bool:
    """Whether both its distances and its times come from great circles, so that roads would be better."""
    return instance.metric == "sphere" and instance.durations is None


def survey(
    instance: Instance, server: Osrm, on_progress: Callable[[float], object] = lambda _: None
) -> Survey:
    """Raises `RoadError` if the server fails, or if its roads serve fewer than half of the places."""
    assert instance.coordinates is not None
    if instance.size > MOST_PLACES:
        raise RoadError(
            f"Road distances are fetched for up to {MOST_PLACES:,} depots and stops, "
            f"and this instance has {instance.size:,}. Split it by area or by day."
        )
    table = server.table(instance.coordinates, on_progress)
    far = table.gaps > FAR_KM
    unknown = np.isnan(table.kilometres + table.minutes) & ~(far | far[:, None])
    np.fill_diagonal(unknown, False)
    cut_off = _to_blame(unknown)
    off_road = {int(node): f"{figure(table.gaps[node], 1)} km from any road" for node in np.flatnonzero(far)}
    off_road |= dict.fromkeys(cut_off.tolist(), "Cut off from the other roads")
    doubts = " ".join([*_far_places(instance, table, server), *_cut_off_places(instance, cut_off)])
    if 2 * len(off_road) > instance.size:
        raise RoadError(f"The roads serve too few of these places. {doubts}")

    nodes = np.arange(instance.size)
    origins, destinations = np.nonzero(unknown | far | far[:, None])
    estimates = replace(instance, rounding="none").legs(origins, destinations)
    table.kilometres[origins, destinations] = estimates
    table.minutes[origins, destinations] = estimates * 60 / DEFAULT_KMH
    table.kilometres[nodes, nodes] = table.minutes[nodes, nodes] = 0
    return Survey(_by_road(instance, table, doubts), doubts, off_road)


def _by_road(instance: Instance, table: Table, doubts: str) -> Instance:
    notes = []
    if doubts:
        patched = (
            f"Legs that the roads do not serve are estimated from great circles, at {DEFAULT_KMH:g} km/h."
        )
        notes.append(f"{doubts} {patched}")
    if any(kind.own_speed for kind in instance.fleet):
        notes.append("Travel times come from the road server, so the fleet's own speeds are not used.")
    return replace(
        instance,
        metric="explicit",
        by_road=True,
        geographic=True,
        detour=1.0,
        distances=table.kilometres,
        durations=table.minutes,
        units=replace(instance.units, kilometres=True, minutes=True),
        fleet=tuple(replace(kind, speed=1.0, own_speed=False) for kind in instance.fleet),
        findings=(*instance.findings, *map(Finding, notes)),
    )


def _to_blame(unknown: NDArray[np.bool_]) -> Nodes:
    """A few nodes that account for every unknown leg. Of two that are equally to blame, a depot is spared."""
    legs = unknown.astype(np.int8) + unknown.T
    counts = legs.sum(axis=0)
    blamed = []
    while counts.max() > 0:
        node = np.flatnonzero(counts == counts.max())[-1]
        blamed.append(node)
        counts -= legs[node]
        counts[node] = 0
    return np.array(sorted(blamed), dtype=np.intp)


def _far_places(instance: Instance, table: Table, server: Osrm) -> list[str]:
    """OSRM moves any point to the nearest road that it has, however far away, and reports no fault."""
    assert instance.coordinates is not None
    far = np.flatnonzero(table.gaps > FAR_KM)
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
    hint = f"Latitude and longitude look swapped{where}: the other way round, a road is near."
    return [*said, hint, "Swap them back."]


def _cut_off_places(instance: Instance, nodes: Nodes) -> list[str]:
    if not nodes.size:
        return []
    return [
        f"{_named(instance, nodes)} cannot be reached by road from the others, or cannot be left. "
        "Look for an island, a private road or a one-way street at the edge of the server's map."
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
    text = " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
    return text[0].upper() + text[1:] if lead else text
