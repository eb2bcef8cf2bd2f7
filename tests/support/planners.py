"""An instance as a planner's tables make it: named stops on the globe, clock times and a mixed fleet."""

import numpy as np

from solver.model import Instance, Units, VehicleType

REAL = Units(kilometres=True, minutes=True, loads=("weight (kg)", "volume (m³)"))
SHOPS = ("Bakery", "Café Müller", "Pharmacy", "Corner shop", "Hotel Miramar", "School canteen")


def deliveries(stops=24, *, vans=3, first_name="Bakery 1"):
    """Stop 001 and every third after it must be served from 9:00 to 12:00. None needs over 120 kg."""
    rng, size = np.random.default_rng(stops), stops + 1
    shared = {"depot": 0, "speed": REAL.speed(30), "earliest": 8 * 60, "latest": 17 * 60}
    numbers = range(1, size)
    return Instance(
        name="Monday deliveries",
        format="Tables",
        ids=("Depot", *(f"{number:03}" for number in numbers)),
        depots=1,
        fleet=(
            VehicleType(name="van", count=vans, capacity=(500, 4), fixed_cost=40, **shared),
            VehicleType(name="lorry", count=1, ids=("AB-123",), capacity=(900, 9), fixed_cost=70, **shared),
        ),
        demand=np.array([(0, 0), *((20 + 20 * (n % 6), 0.2 + n % 4 / 5) for n in numbers)]),
        service=np.array([0.0] + [10.0] * stops),
        windows=np.array([(540, 720) if node % 3 == 1 else (0, np.inf) for node in range(size)]),
        metric="sphere",
        geographic=True,
        coordinates=np.vstack([(48.2, 16.37), rng.normal((48.2, 16.37), (0.04, 0.06), (stops, 2))]).round(5),
        units=REAL,
        details={
            "Name": ("Warehouse", first_name, *(f"{SHOPS[n % 6]} {n}" for n in numbers[1:])),
            "Address": tuple(f"{3 * node + 1} Market Street" for node in range(size)),
            "Phone": ("", *(f"+43 1 555 {node:04}" for node in numbers)),
            "Notes": tuple("Ring at the back door" * (node % 5 == 2) for node in range(size)),
        },
    )


def plan_table(*routes):
    rows = [f"{label},{stop}" for label, stops in enumerate(routes, 1) for stop in stops]
    return "\n".join(["route,stop", *rows]).encode()


# Plans for `deliveries(12)`. As a spreadsheet saves them, the stops have lost their leading zeros.
SOUND = plan_table([1, 2, 3], [4, 5, 6], [7, 8, 9], [10, 11, 12])
# Route 1 carries 1,100 kg and comes to stop 010 after noon; stop 012 is left out.
FAULTY = plan_table([2, 3, 5, 6, 8, 9, 11, 1, 4, 7, 2, 3, 5, 6, 10], ["nowhere"])
