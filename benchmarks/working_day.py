"""A made-up day of any size with shipments, breaks and skills, as a VROOM request without a matrix."""

import json
import math
from random import Random
from typing import Any

HOUR = 3600
STOPS_PER_VEHICLE = 16
STOPS_PER_TOWN = 1000
TOWN_DEGREES = 0.2
SHIPMENT_SHARE = 0.4  # Of the stops.


def working_day(stops: int, seed: int = 1) -> bytes:
    """Each thousand stops are a town with a depot of its own, so that a larger day is no harder to serve."""
    random, towns = Random(seed), math.ceil(stops / STOPS_PER_TOWN)
    shipments = int(stops * SHIPMENT_SHARE / 2)

    def place(town: int, spread: float = TOWN_DEGREES / 2) -> list[float]:
        centre = (8 + town % towns * TOWN_DEGREES, 50)
        return [round(degrees + random.uniform(-spread, spread), 5) for degrees in centre]

    def task(number: int, opens: int, hours: int) -> dict[str, Any]:
        window = [opens * HOUR, (opens + hours) * HOUR]
        return {"id": number, "location": place(number), "service": 300, "time_windows": [window]}

    def job(number: int) -> dict[str, Any]:
        skills = [random.randrange(3)] if random.random() < 0.3 else []
        amount = random.randint(5, 40)
        return task(number, random.randint(8, 13), 4) | {"delivery": [amount], "skills": skills}

    def shipment(number: int) -> dict[str, Any]:
        opens, amount = random.randint(8, 13), random.randint(5, 80)
        pickup, delivery = task(number + stops * towns, opens, 3), task(number + 2 * stops * towns, opens, 4)
        return {"pickup": pickup, "delivery": delivery, "amount": [amount]}

    def vehicle(number: int) -> dict[str, Any]:
        depot, trade = place(number, spread=0), number // towns
        return {
            "id": number,
            "start": depot,
            "end": depot,
            "capacity": [600],
            "skills": [trade % 3, (trade + 1) % 3],
            "time_window": [7 * HOUR, 18 * HOUR],
            "breaks": [{"id": 1, "service": HOUR // 2, "time_windows": [[11 * HOUR, 13 * HOUR]]}],
        }

    request = {
        "vehicles": [vehicle(number) for number in range(max(stops // STOPS_PER_VEHICLE, 3))],
        "jobs": [job(number) for number in range(stops - 2 * shipments)],
        "shipments": [shipment(number) for number in range(shipments)],
    }
    return json.dumps(request).encode()
