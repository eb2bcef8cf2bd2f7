"""Where each example's stops lie, in an area about 160 wide and 100 high. Points are complex numbers."""

import cmath
import math
from collections.abc import Callable, Sequence
from random import Random

import numpy as np

from solver.examples.files import ExampleData

CENTRE = 80 + 50j
HOUR = 60


def village(random: Random) -> ExampleData:
    stops = _scatter(30, lambda: _in_oval(random), apart=16, depots=[CENTRE])
    return ExampleData(depots=[CENTRE], stops=stops, demands=_demands(random, stops, 4, 12), capacity=55)


def couriers(random: Random) -> ExampleData:
    """Four vans could carry everything, on long routes. More vans give shorter routes but more distance."""
    stops = _scatter(150, lambda: _in_oval(random), apart=6, depots=[CENTRE])
    return ExampleData(depots=[CENTRE], stops=stops, demands=_demands(random, stops, 2, 12), capacity=320)


def towns(random: Random) -> ExampleData:
    centres = [14 + 62j, 38 + 86j, 30 + 20j, 52 + 52j, 84 + 84j, 78 + 14j, 128 + 80j, 146 + 46j, 120 + 22j]
    sizes = [4, 5, 6.5, 3.5, 4.5, 4, 7, 4, 5]

    def in_a_town() -> complex:
        [(centre, size)] = random.choices(list(zip(centres, sizes, strict=True)), sizes)
        return _near(random, centre, size)

    depots = [88 + 49j]
    stops = _scatter(200, in_a_town, apart=2.6, depots=depots)
    return ExampleData(depots=depots, stops=stops, demands=_demands(random, stops, 2, 12), capacity=125)


def valley(random: Random) -> ExampleData:
    def river(along: float) -> complex:
        return complex(160 * along, 50 + 30 * math.sin(3 * math.pi * along - 0.6))

    depots = [river(along) for along in (0.13, 0.38, 0.63, 0.88)]
    stops = _scatter(300, lambda: _near(random, river(random.random()), 7), apart=3.2, depots=depots)
    return ExampleData(depots=depots, stops=stops, demands=_demands(random, stops, 2, 12), capacity=120)


def slots(random: Random) -> ExampleData:
    """Customers on a grid of streets have each booked two hours. Times are in minutes."""

    def on_a_street() -> complex:
        place = _in_oval(random) - CENTRE
        if random.random() < 0.5:
            return CENTRE + complex(20 * round(place.real / 20), place.imag)
        return CENTRE + complex(place.real, 20 * round(place.imag / 20))

    def slot(stop: complex) -> tuple[int, int]:
        # Neighbours tend to be offered the same part of the day.
        turn = 3 * cmath.phase(stop - CENTRE) / math.tau % 1
        hour = round(6 * turn + random.uniform(0, 1))
        return hour * HOUR, (hour + 2) * HOUR

    stops = _scatter(120, on_a_street, apart=6, depots=[CENTRE])
    return ExampleData(
        depots=[CENTRE / 2],
        stops=[stop / 2 for stop in stops],
        demands=_demands(random, stops, 2, 12),
        capacity=150,
        windows=[(0, 10 * HOUR), *map(slot, stops)],
        service=15,
        vehicles=12,
    )


def city(random: Random) -> ExampleData:
    harbour = 80 + 30j

    def address() -> complex:
        """Along avenues that fan out from the bay, on the roads that ring it, or anywhere between."""
        turn, reach = random.uniform(-0.08, 1.08), 22 + 58 * random.random() ** 1.3
        kind = random.random()
        if kind < 0.4:
            turn = round(turn * 6) / 6
        elif kind < 0.8:
            reach = random.choice((22, 22, 42, 42, 64, 64, 64))
        return _near(random, harbour + cmath.rect(reach, math.pi * turn), 1.4)

    depots = [harbour + 32j]
    stops = _scatter(1000, address, apart=1.3, depots=depots)
    return ExampleData(depots=depots, stops=stops, demands=_demands(random, stops, 1, 9), capacity=210)


def _scatter(
    count: int, draw: Callable[[], complex], *, apart: float, depots: Sequence[complex]
) -> list[complex]:
    """Draw places until there are enough, keeping only those that leave room around the others."""
    places = np.array(depots)
    while len(places) < len(depots) + count:
        if np.abs(places - (place := draw())).min() >= apart:
            places = np.append(places, place)
    return [complex(place) for place in places[len(depots) :]]


def _near(random: Random, centre: complex, spread: float) -> complex:
    """A bell curve without its tails, which would leave lone stops at the edge of the map."""
    distance = spread * math.sqrt(-2 * math.log(random.uniform(0.08, 1)))
    return centre + cmath.rect(distance, random.uniform(0, math.tau))


def _in_oval(random: Random) -> complex:
    place = cmath.rect(math.sqrt(random.random()), random.uniform(0, math.tau))
    return CENTRE + complex(80 * place.real, 50 * place.imag)


def _demands(random: Random, stops: Sequence[complex], least: int, most: int) -> list[int]:
    return [round(random.uniform(least, most)) for _ in stops]
