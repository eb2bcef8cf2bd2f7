"""A route out of its trips, as the files of plans list them."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, chain

from solver.model import Route


def route_of(depot: str, trips: Iterable[Sequence[str]], vehicle: str | None) -> Route:
    """Empty trips are dropped."""
    driven = [trip for trip in trips if trip]
    return Route(depot, tuple(chain.from_iterable(driven)), vehicle, tuple(accumulate(map(len, driven[:-1]))))
