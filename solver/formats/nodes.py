"""Build an instance, whose depots come first, from nodes in the order of a benchmark file."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from solver.errors import InputError
from solver.model import Finding, Floats, Instance, Metric, Rounding, Shipment, Units, VehicleType
from solver.text.lines import printable

LONGEST_NAME = 100


@dataclass(kw_only=True)
class BenchmarkNodes:
    """What a reader found, with one row per node. A field is None if the file does not give it."""

    ids: Sequence[int]
    depots: Sequence[int]
    """The rows that are depots. The first becomes node 0, and so on."""
    coordinates: Floats | None = None
    distances: Floats | None = None
    demand: Floats | None = None
    pickup: Floats | None = None
    service: Floats | None = None
    windows: Floats | None = None
    release: Floats | None = None
    prize: Floats | None = None
    """A stop whose prize is 0 must be served. A shipment's prize is the sum of its two ends' prizes."""
    shipments: Sequence[Shipment] = ()
    """With the file's ids for their ends."""
    allowed_vehicles: Mapping[int, frozenset[str]] = field(default_factory=dict)
    """By id, for the stops that not every vehicle may serve."""
    metric: Metric = "euclidean"
    rounding: Rounding = "none"
    findings: list[Finding] = field(default_factory=list)

    def instance(self, name: str, format: str, fleet: Sequence[VehicleType]) -> Instance:
        size, depots, dimensions = len(self.ids), len(self.depots), len(fleet[0].capacity)
        if size <= depots:
            raise InputError("The file has no stops besides its depots. Add at least one.")
        order = np.concatenate([self.depots, np.delete(np.arange(size), self.depots)])
        node_of = {self.ids[row]: node for node, row in enumerate(order.tolist())}
        ids = tuple(map(str, node_of))
        findings = list(self.findings)

        def at_stops(values: Floats | None, what: str, width: int = 1) -> Floats:
            rows = np.zeros((size, width)) if values is None else values.reshape(size, width)[order]
            for depot, column in np.argwhere(rows[:depots])[:1]:
                message = f'Depot "{ids[depot]}" has a {what} of {rows[depot, column]:g}, which is ignored.'
                findings.append(Finding(message))
            rows[:depots] = 0
            return rows

        demand = at_stops(self.demand, "demand", dimensions)
        # Without reloads, other programs ignore a depot's service time, and published costs rely on that.
        if self.service is not None and any(vehicle_type.max_trips > 1 for vehicle_type in fleet):
            service = self.service.ravel()[order]
        else:
            service = at_stops(self.service, "service time").ravel()
        pickup = at_stops(self.pickup, "pickup", dimensions)
        release = at_stops(self.release, "release time").ravel()
        prize = at_stops(self.prize, "prize").ravel()
        shipments = tuple(
            replace(each, pickup=node_of[each.pickup], delivery=node_of[each.delivery])
            for each in self.shipments
        )
        loads = tuple(f"load {at + 1}" for at in range(dimensions)) if dimensions > 1 else ()
        return Instance(
            name=printable(name)[:LONGEST_NAME] or "Unnamed",
            format=format,
            ids=ids,
            depots=depots,
            fleet=tuple(fleet),
            demand=demand,
            service=service,
            windows=np.tile([0.0, math.inf], (size, 1)) if self.windows is None else self.windows[order],
            metric=self.metric,
            rounding=self.rounding,
            coordinates=None if self.coordinates is None else self.coordinates[order],
            distances=None if self.distances is None else self.distances[np.ix_(order, order)],
            units=Units(loads=loads),
            findings=tuple(findings),
            pickup=pickup if pickup.any() else None,
            shipments=shipments,
            allowed_vehicles=tuple(map(self.allowed_vehicles.get, node_of)) if self.allowed_vehicles else (),
            release=release if release.any() else None,
            prize=_prizes(prize, shipments) if prize.any() else None,
        )


def _prizes(stated: Floats, shipments: Sequence[Shipment]) -> Floats:
    prize = np.where(stated > 0, stated, math.inf)
    for shipment in shipments:
        if total := stated[shipment.pickup] + stated[shipment.delivery]:
            prize[shipment.pickup], prize[shipment.delivery] = total, 0
    return prize
