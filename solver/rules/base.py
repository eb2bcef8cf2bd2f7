"""What a rule declares, and what its functions are given."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.model import CheckedRoute, Finding, Floats, Instance, Nodes, VehicleType
from solver.rules.tolerance import MARGIN
from solver.text.wording import Quantity, counted


class AssignedRoute(NamedTuple):
    """A route of a plan, by node, with the vehicle that drives it. It has at least one stop."""

    number: int
    """The route's place in the plan, from 1. Messages name it by this number."""
    vehicle_type: VehicleType
    vehicle: str | None
    stops: list[int]
    reloads: tuple[int, ...] = ()
    """As in `Route`. No trip is empty."""

    @property
    def trips(self) -> list[list[int]]:
        return [self.stops[a:b] for a, b in pairwise((0, *self.reloads, len(self.stops)))]

    @property
    def nodes(self) -> list[int]:
        """The stops, with the depot's node between two trips."""
        return [node for trip in self.trips for node in (self.vehicle_type.depot, *trip)][1:]


class Reach(NamedTuple):
    """What it takes one vehicle type to get to some stops and on to its end, with a value for each stop.

    The way to a shipment's delivery leads through its pickup, and the way on from its pickup through its
    delivery. Loading is not included. Where closed legs leave no way, the figures are infinite.
    """

    time_out: Floats
    time_back: Floats
    distance: Floats
    """Of the whole route. Like the next, it may be zero if the vehicle has no limit on it."""
    driving: Floats
    carrying: Floats
    """The time from a shipment's pickup to its delivery, and zero for any other stop."""

    def finite(self) -> "Reach":
        """With zero for infinity, so that only the rule of closed legs objects to those."""
        return Reach(*np.nan_to_num(self, posinf=0))


class StopBound(NamedTuple):
    """What each of some stops needs at the very least, against what a vehicle type allows."""

    needed: Floats
    allowed: Floats | float
    quantity: Quantity
    sentence: str
    """Follows 'Stop "Bakery"'. Its two pairs of braces take the figure needed and the figure allowed."""
    clock: float = 0.0
    """The latest time from which `needed` may be measured. Floating-point error grows with it."""
    words: str | Callable[[int], str] = ""
    """What takes the place of `{words}` in the sentence, or a function that gives it for a stop's node.

    It may hold the user's own words, so it cannot be part of the format string.
    """


class LimitedFleet(NamedTuple):
    """Vehicle types that each have a count, and stops that one of these types must serve."""

    counts: Sequence[tuple[VehicleType, int]]
    stops: Nodes
    which_stops: str = ""
    """Follows the word "stops" if these are only some of them, as in " that need the skill welding"."""

    def __str__(self) -> str:
        vehicles = counted(sum(count for _, count in self.counts), "vehicle")
        return f"the fleet of {vehicles}{' that may serve them' if self.which_stops else ''}"


class RoutesInUse(NamedTuple):
    """The routes of a plan whose vehicles could serve a certain stop alone, with a row for each route."""

    vehicle_types: Nodes
    """Indices into the fleet."""
    stops: Nodes
    """How many stops each route has."""
    room: Floats
    """The most spare capacity where the stop's goods could go aboard. Columns are load dimensions."""
    goods: Floats
    verb: Literal["needs", "hands over"]
    """What the stop does with these goods."""

    @property
    def have_room(self) -> NDArray[np.bool_]:
        """For each route, whether the goods could fit in every load dimension."""
        return np.asarray((self.room * MARGIN >= self.goods).all(axis=1))


@dataclass(frozen=True, kw_only=True, eq=False)
class Rule:
    """A constraint, or another feature of an instance that an algorithm has to know about.

    Only the first three fields are required. A feature that no route can break, such as having several
    depots, needs no more. The other functions may be called even if the instance does not use the rule.
    """

    label: str
    """A plural noun phrase, as in "This algorithm does not handle time windows"."""
    fields: tuple[str, ...]
    """The fields of `Instance` and `VehicleType` that state the rule."""
    applies_to: Callable[[Instance, VehicleType], bool]
    """Whether the rule matters to the routes of one vehicle type."""
    violations: Callable[[Instance, AssignedRoute, CheckedRoute], Iterable[Finding]] | None = None
    """How a route breaks the rule, given the figures and times that the verifier has recomputed."""
    stop_bounds: Callable[[Instance, VehicleType, Nodes, Reach], Iterable[StopBound]] | None = None
    """Bounds that prove that a vehicle type cannot serve a stop, even on a route of its own.

    It gets the instance as the type sees it, and gives equally many bounds for every type.
    """
    fleet_proof: Callable[[Instance, LimitedFleet], Iterable[Finding]] | None = None
    """Proves that some vehicles cannot serve all of some stops. Finding no proof promises nothing."""
    finer_fleet_proof: Callable[[Instance, LimitedFleet], Iterable[Finding]] | None = None
    """A proof that is harder to follow, and so is given only if no rule has found a plainer cause."""
    why_left_out: Callable[[Instance, int, RoutesInUse], str | None] | None = None
    """If this rule keeps a stop out of all those routes: the words that follow 'Stop "Bakery"'."""

    def is_used(self, instance: Instance) -> bool:
        return any(self.applies_to(instance, vehicle_type) for vehicle_type in instance.fleet)
