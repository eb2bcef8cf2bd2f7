"""Plans as people state them, and as the verifier has recomputed them."""

import math
from bisect import bisect_right
from dataclasses import dataclass, field
from itertools import pairwise
from operator import sub
from typing import NamedTuple


@dataclass(frozen=True)
class Finding:
    """A warning, a violation or a cause, in words for the user."""

    message: str
    stop: str | None = None
    """The id of the stop that it is about, if it is about one."""


@dataclass(frozen=True)
class Route:
    """One vehicle's stops in order, by the file's own ids. The depot is not among them."""

    depot: str
    stops: tuple[str, ...]
    vehicle: str | None = None
    """Needed only where a depot has vehicles of several types."""
    reloads: tuple[int, ...] = ()
    """For each return to the depot between two trips, how many of the stops come before it."""

    @property
    def trips(self) -> tuple[tuple[str, ...], ...]:
        """The stops of each trip."""
        return tuple(self.stops[a:b] for a, b in pairwise((0, *self.reloads, len(self.stops))))


@dataclass(frozen=True)
class Plan:
    """Routes as somebody states them. `verify` works out their figures."""

    routes: tuple[Route, ...]


@dataclass(frozen=True, slots=True)
class Visit:
    """The times at one stop. The vehicle waits from `arrive` to `start`, when any setup begins."""

    arrive: float
    start: float
    leave: float


@dataclass(frozen=True, slots=True)
class TakenBreak:
    """When a route takes one of its vehicle's breaks."""

    start: float
    end: float
    leg: int
    """How many loadings and stops come before it."""


class Goods(NamedTuple):
    """A route's goods in one load dimension, with a value for each stop."""

    delivered: tuple[float, ...]
    collected: tuple[float, ...]
    aboard: tuple[float, ...]
    """On leaving."""


@dataclass(frozen=True, kw_only=True)
class CheckedRoute(Route):
    """A route with its figures and times, as the verifier has recomputed them."""

    distance: float
    cost: float
    load: tuple[float, ...]
    """The most that is aboard at any time, in each load dimension."""
    leaves: float
    """When its day begins, with any loading. It is the earliest moment that gives the shortest duration."""
    returns: float
    """When it reaches its end. An open route ends when it leaves its last stop, or ends a break after it."""
    visits: tuple[Visit, ...]
    """One for each stop, in the same order."""
    carried: tuple[float, ...] = ()
    """All that it carries over the day, if that is more than `load`."""
    end: str | None = None
    """The id of the place where it ends. None if that is its depot, or if the route is open."""
    breaks: tuple[TakenBreak, ...] = ()
    """One for each of its vehicle's breaks, in the same order."""
    loadings: tuple[Visit, ...] = ()
    """Private: the times at the depot before each trip. A plain route has none, and just leaves."""
    travel: float | None = None
    """Private: `driving`, where it does not follow from the visits."""
    goods: tuple[Goods, ...] = field(default=(), repr=False)
    """Private: one for each load dimension."""

    @property
    def duration(self) -> float:
        return self.returns - self.leaves

    @property
    def driving(self) -> float:
        """The time spent travelling, without waiting, service, loading or breaks."""
        if self.travel is not None:
            return self.travel
        departures = (self.leaves, *(visit.leave for visit in self.visits))
        arrivals = (*(visit.arrive for visit in self.visits), self.returns)
        return math.fsum(map(sub, arrivals, departures))


@dataclass(frozen=True, kw_only=True)
class CheckedPlan(Plan):
    """A plan with every figure recomputed from the instance. Empty routes are left out."""

    routes: tuple[CheckedRoute, ...]
    unserved: tuple[str, ...]
    violations: tuple[Finding, ...]
    """Every rule that the plan breaks, other than by leaving stops unserved."""
    balance: float | None = None
    """The value that a front trades, when the options ask for one."""
    skipped: tuple[str, ...] = ()
    """Those of the unserved stops that have a prize, and so need not be served."""
    missed_prizes: float = 0.0
    missed_priority: float = 0.0
    """The sum of the priorities of the `missing` stops."""
    load_names: tuple[str, ...] = field(default=(), repr=False)
    """Private: the name of each load dimension, if the instance names them."""

    def visit_rows(self) -> list[dict[str, str | float | None]]:
        """One flat dict for each served stop, in the order of the routes, ready for a data frame.

        The keys are `route`, `depot`, `vehicle`, `trip`, `order`, `stop`, `arrive`, `start` and `leave`, and
        then `delivered`, `collected` and `aboard`, which is the load on leaving. Routes, trips and the
        order within a route count from 1. With several load dimensions, the last three keys come once for
        each, and end in its name or else its number, as in `aboard_weight` or `aboard_2`.
        """
        rows: list[dict[str, str | float | None]] = []
        for number, route in enumerate(self.routes, 1):
            names = self.load_names or range(1, len(route.goods) + 1)
            endings = [f"_{name}" for name in names] if len(route.goods) > 1 else [""]
            loads = {
                key + ending: values
                for ending, goods in zip(endings, route.goods, strict=False)
                for key, values in goods._asdict().items()
            }
            rows += (
                {
                    "route": number,
                    "depot": route.depot,
                    "vehicle": route.vehicle,
                    "trip": bisect_right(route.reloads, at) + 1,
                    "order": at + 1,
                    "stop": stop,
                    "arrive": visit.arrive,
                    "start": visit.start,
                    "leave": visit.leave,
                    **{key: values[at] for key, values in loads.items()},
                }
                for at, (stop, visit) in enumerate(zip(route.stops, route.visits, strict=True))
            )
        return rows

    @property
    def missing(self) -> tuple[str, ...]:
        """The unserved stops that should have been served."""
        skipped = set(self.skipped)
        return tuple(stop for stop in self.unserved if stop not in skipped)

    @property
    def feasible(self) -> bool:
        return not self.violations and len(self.unserved) == len(self.skipped)

    @property
    def vehicles(self) -> int:
        return len(self.routes)

    @property
    def distance(self) -> float:
        return sum((route.distance for route in self.routes), 0.0)

    @property
    def cost(self) -> float:
        return sum((route.cost for route in self.routes), self.missed_prizes)

    @property
    def duration(self) -> float:
        return sum((route.duration for route in self.routes), 0.0)

    @property
    def driving(self) -> float:
        return sum((route.driving for route in self.routes), 0.0)

    @property
    def longest(self) -> float:
        return max((route.distance for route in self.routes), default=0.0)

    @property
    def variance(self) -> float:
        """The population variance of the lengths of the routes used."""
        if not self.routes:
            return 0.0
        mean = self.distance / self.vehicles
        return sum((route.distance - mean) ** 2 for route in self.routes) / self.vehicles
