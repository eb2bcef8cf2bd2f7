"""Generated instances that look like everyday delivery work.

The stops of public instances are distinct and well spread. Real stops cluster in villages, share an
address or lie far from the depot, and a search that was tuned on the public files can stall on them.
Coordinates, distances and times are all in seconds of driving.
"""

import math
import zlib
from collections.abc import Callable
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from solver.model import Floats, Instance, VehicleType

MINUTE, HOUR = 60, 3600
SIZES = (80, 250, 700)
WORKING_DAY = 12 * HOUR
SLOT = 2 * HOUR
LONGEST_DETOUR = 1.5


def _villages(random: Generator, stops: int) -> Floats:
    count = round(math.sqrt(stops) / 2)
    centres = random.uniform(-30 * MINUTE, 30 * MINUTE, (count, 2))
    homes = random.choice(centres, stops, p=random.dirichlet(np.full(count, 2)))
    return random.normal(homes, MINUTE)


def _shared_addresses(random: Generator, stops: int) -> Floats:
    return random.choice(random.normal(0, 10 * MINUTE, (stops // 12, 2)), stops)


def _distant_depot(random: Generator, stops: int) -> Floats:
    return random.uniform(45 * MINUTE, 55 * MINUTE, (stops, 2))


def _valley(random: Generator, stops: int) -> Floats:
    """A narrow, winding strip, with the depot near one end."""
    along = random.uniform(-10 * MINUTE, 70 * MINUTE, stops)
    return random.normal(np.column_stack([along, 6 * MINUTE * np.sin(along / (8 * MINUTE))]), MINUTE / 2)


def _outliers(random: Generator, stops: int) -> Floats:
    """A compact town, with one stop in twenty out in the country."""
    points = random.normal(0, 3 * MINUTE, (stops, 2))
    points[::20] = random.uniform(-40 * MINUTE, 40 * MINUTE, points[::20].shape)
    return points


# Each draws the places of the stops. The depot is at the origin.
LAYOUTS: dict[str, Callable[[Generator, int], Floats]] = {
    "villages": _villages,
    "shared-addresses": _shared_addresses,
    "distant-depot": _distant_depot,
    "valley": _valley,
    "outliers": _outliers,
}


class Shape(NamedTuple):
    layout: str
    stops: int
    slots: bool
    """About half the stops have a delivery slot."""
    one_way: bool
    """A leg and its reverse differ in length."""

    @property
    def name(self) -> str:
        extras = [word for word, present in (("slots", self.slots), ("one-way", self.one_way)) if present]
        return "-".join([self.layout, str(self.stops), *extras])

    def instance(self) -> Instance:
        """The same every time, since the name seeds the random numbers."""
        random, size = np.random.default_rng(zlib.crc32(self.name.encode())), self.stops + 1
        points = np.vstack([(0, 0), LAYOUTS[self.layout](random, self.stops)]).round()
        demand = np.vstack([0.0, random.integers(1, 13, (self.stops, 1))])
        # From one long route to many short ones, with a tenth of the room to spare.
        routes = random.choice([1, 2, 5, self.stops // 15])
        return Instance(
            name=self.name,
            format="VRPLIB",
            ids=tuple(str(node + 1) for node in range(size)),
            depots=1,
            fleet=(VehicleType(depot=0, capacity=(math.ceil(1.1 * demand.sum() / routes),)),),
            demand=demand,
            service=np.append(0.0, np.full(self.stops, MINUTE if self.slots else 0)),
            windows=_slots(random, size) if self.slots else np.full((size, 2), (0, math.inf)),
            rounding="nearest",
            coordinates=points,
            metric="explicit" if self.one_way else "euclidean",
            distances=_detours(random, points) if self.one_way else None,
        )


def _slots(random: Generator, size: int) -> Floats:
    """Even the farthest stop can be served in any slot, and an unlimited fleet can thus serve them all."""
    windows = np.full((size, 2), (0.0, WORKING_DAY))
    booked = 1 + np.flatnonzero(random.random(size - 1) < 0.5)
    windows[booked] = SLOT * (random.integers(1, 4, (len(booked), 1)) + np.array([0, 1]))
    return windows


def _detours(random: Generator, points: Floats) -> Floats:
    """Stops that share an address share its legs too."""
    addresses, address_of = np.unique(points[:, 0] + 1j * points[:, 1], return_inverse=True)
    straight = np.abs(addresses[:, None] - addresses)
    legs: Floats = (straight * random.uniform(1, LONGEST_DETOUR, straight.shape)).round()
    return legs[np.ix_(address_of, address_of)]


SHAPES = [Shape(*choices) for choices in product(LAYOUTS, SIZES, (False, True), (False, True))]
