"""Vehicle types, with their breaks and the matrices by which they travel."""

import math
from dataclasses import dataclass

from solver.model.distances import Floats

Window = tuple[float, float]
"""When something opens and closes."""


@dataclass(frozen=True, kw_only=True)
class Break:
    """A rest that the driver of every working vehicle takes, at any point of the route but during service.

    The time before a break is spent driving, so a break may fall part of the way along a leg.
    """

    duration: float
    windows: tuple[Window, ...] = ((0.0, math.inf),)
    """The break starts inside one of these. They are in order and do not overlap."""
    max_load: tuple[float, ...] = ()
    """If given, the most that may be aboard during the break, in each load dimension."""
    name: str = ""


@dataclass(frozen=True, kw_only=True, eq=False)
class Profile:
    """The matrices of one way to travel, such as by bicycle. Where one is None, the instance's own applies.

    They have the shape and units of `Instance.distances` and `Instance.durations`.
    """

    distances: Floats | None = None
    durations: Floats | None = None
    costs: Floats | None = None
    """What each leg costs, on top of the vehicle's other costs."""


@dataclass(frozen=True, kw_only=True)
class VehicleType:
    """Vehicles that are alike and share a depot. A limit that does not apply is infinite."""

    depot: int
    """The depot's node."""
    name: str = ""
    """What people call the type, such as "van"."""
    count: int | None = None
    """None is as many as are needed."""
    ids: tuple[str, ...] = ()
    """The file's names for them. Without any, they are numbered from 1 at each depot."""
    capacity: tuple[float, ...] = (math.inf,)
    """One value per load dimension."""
    max_duration: float = math.inf
    max_distance: float = math.inf
    max_stops: float = math.inf
    earliest: float = 0.0
    latest: float = math.inf
    """The shift, which applies on top of the depot's own window."""
    fixed_cost: float = 0.0
    distance_cost: float = 1.0
    speed: float = 1.0
    """Travel takes the instance's travel time divided by this: see `Units.speed`."""
    own_speed: bool = False
    """The fleet states its speed, so the option `speed` leaves it alone."""
    open: bool = False
    """An open route ends at its last stop."""
    end: int | None = None
    """The node at which its routes end, if that is not its depot. It is one of the instance's depots."""
    open_start: bool = False
    """Its routes begin at their first stop, so it makes one trip, with no loading time."""
    skills: frozenset[str] = frozenset()
    """In lower case, as `str.casefold` gives it."""
    breaks: tuple[Break, ...] = ()
    """In the order in which they are taken."""
    max_trips: float = 1
    """Between two trips, the vehicle returns to its depot to unload and load."""
    max_driving: float = math.inf
    driving_cost: float = 0.0
    """Per unit of time spent travelling. Like the next two, it is per minute where times are minutes."""
    service_cost: float = 0.0
    """Per unit of setup and service time at stops."""
    duration_cost: float = 0.0
    """Per unit of the route's whole duration, which includes loading, waiting and breaks."""
    profile: str = ""
    """A key of `Instance.profiles`. With any other name, it travels by the instance's own matrices."""

    @property
    def last_node(self) -> int | None:
        """Where its routes end, or None if they are open."""
        return None if self.open else self.depot if self.end is None else self.end

    @property
    def most_trips(self) -> float:
        return 1 if self.open_start else self.max_trips

    @property
    def break_time(self) -> float:
        return math.fsum(each.duration for each in self.breaks)

    @property
    def has_hourly_costs(self) -> bool:
        return bool(self.driving_cost or self.service_cost or self.duration_cost)

    def capacity_in(self, dimension: int) -> float:
        """A load dimension for which the type gives no capacity is unlimited."""
        return self.capacity[dimension] if dimension < len(self.capacity) else math.inf
