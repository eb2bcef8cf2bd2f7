"""The vehicles of each depot, and the ids by which plans name them."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count

from solver.model import Instance, VehicleType


class DepotFleet:
    """The vehicles at one depot, by their types' indices in the fleet.

    Vehicles without an id in the file are numbered on from the highest number that has one: first the
    types with a count, one after another, then the unlimited types in turns. So an id tells its type.
    """

    def __init__(self, types: dict[int, VehicleType]) -> None:
        self.types = types
        self._named = {name: index for index, vehicle_type in types.items() for name in vehicle_type.ids}
        self._numbered: dict[int, range] = {}
        free = 1 + max(map(_number, self._named), default=0)
        for index, vehicle_type in types.items():
            if vehicle_type.count is not None:
                self._numbered[index] = range(free, free + vehicle_type.count - len(vehicle_type.ids))
                free += len(self._numbered[index])
        self._unlimited = [index for index, vehicle_type in types.items() if vehicle_type.count is None]
        self._first_unlimited = free

    def ids(self, index: int) -> Iterator[str]:
        """The ids of one type. They go on past its count, so that a plan with too many can be stated."""
        yield from self.types[index].ids
        if index in self._unlimited:
            numbers = count(self._first_unlimited + self._unlimited.index(index), len(self._unlimited))
            yield from map(str, numbers)
        else:
            yield from map(str, self._numbered[index])
            yield from (f"extra {number}" for number in count(1))

    def type_of(self, vehicle: str | None) -> int | None:
        """None where the depot has several types and the id belongs to none of them."""
        if len(self.types) == 1:
            return next(iter(self.types))
        if vehicle is None:
            return None
        if vehicle in self._named:
            return self._named[vehicle]
        number = _number(vehicle)
        if self._unlimited and number >= self._first_unlimited:
            return self._unlimited[(number - self._first_unlimited) % len(self._unlimited)]
        return next((index for index, numbers in self._numbered.items() if number in numbers), None)


def depot_fleets(instance: Instance) -> dict[int, DepotFleet]:
    """By the depot's node. A depot without vehicles has none."""
    types: dict[int, dict[int, VehicleType]] = defaultdict(dict)
    for index, vehicle_type in enumerate(instance.fleet):
        types[vehicle_type.depot][index] = vehicle_type
    return {depot: DepotFleet(found) for depot, found in types.items()}


def _number(vehicle: str) -> int:
    """0 unless the id is a number just as it would be handed out: "01" is not vehicle 1."""
    plain = vehicle.isascii() and vehicle.isdecimal() and len(vehicle) < 19 and vehicle[0] != "0"
    return int(vehicle) if plain else 0
