"""Tiny seeded instances with random subsets of all the rules."""

import math
from dataclasses import replace
from random import Random

import numpy as np

from solver.model import Break, Instance, Profile, Shipment, VehicleType

SKILLS = ("crane", "welding")


def working_day(seed, stops=None, *, prizes=True):
    """An instance of 2 to 6 stops, unless `stops` says how many. Three in four have a feasible plan.

    Most numbers are whole, so that routes often land exactly on a limit. Prizes need the objective "cost".
    """
    return _Day(seed, stops, prizes).instance


class _Day:
    def __init__(self, seed, stops, prizes):
        self.random = random = Random(seed)
        # Some days have a rule or two, so that a fault is easy to trace, and others have most of them.
        self.richness = random.choice([0.1, 0.2, 0.35, 0.6])
        self.depots = 1 + self.uses() + self.uses(0.3)
        self.size = self.depots + (stops or random.choice([2, 3, 4, 4, 5, 5, 5, 6, 6]))
        self.stops = range(self.depots, self.size)
        self.dimensions = 1 + self.uses()
        self.unit = random.choice([1, 1, 0.1])
        fleet = tuple(
            self.vehicle_type(name) for name in ("van", "car", "bike")[: 1 + self.uses(2) + self.uses()]
        )
        self.instance = Instance(
            name=f"day {seed}",
            format="none",
            ids=(*"DEF"[: self.depots], *"abcdefghijklmnopqrstuvwxyz"[: len(self.stops)]),
            depots=self.depots,
            **self.goods(prizes),
            **self.times(fleet),
            **self.who_may_serve(fleet),
            **self.travel(fleet),
        )

    def uses(self, weight=1.0):
        return self.random.random() < min(self.richness * weight, 0.85)

    def some(self, make, otherwise=0.0, chance=0.5):
        """A value for each node, made for some of the stops."""
        return [
            make() if node in self.stops and self.random.random() < chance else otherwise
            for node in range(self.size)
        ]

    def whole(self, least, most):
        return float(self.random.randint(least, most))

    def amount(self, least=0, most=6):
        return tuple(self.whole(least, most) * self.unit for _ in range(self.dimensions))

    def windows(self, count, horizon):
        ends = [float(end) for end in sorted(self.random.sample(range(horizon), 2 * count))]
        return tuple(zip(ends[::2], ends[1::2], strict=True))

    def vehicle_type(self, name):
        random, whole = self.random, self.whole
        rules = {
            "capacity": (3, self.amount(6, 14)),
            "max_duration": (0.6, whole(110, 260)),
            "max_distance": (0.4, whole(80, 200)),
            "max_driving": (0.5, whole(80, 200)),
            "max_stops": (0.5, whole(2, 4)),
            "earliest": (0.6, whole(0, 50)),
            "latest": (0.6, whole(200, 350)),
            "fixed_cost": (1, whole(0, 60)),
            "distance_cost": (0.7, random.choice([0.0, 0.5, 2.0])),
            "driving_cost": (0.5, random.choice([0.5, 1.0])),
            "service_cost": (0.5, random.choice([0.5, 3.0])),
            "duration_cost": (0.6, random.choice([0.25, 1.0])),
            "speed": (0.5, random.choice([0.8, 2.0])),
            "open": (0.5, True),
            "open_start": (0.4, True),
            "end": (1.2, random.randrange(self.depots)),
            "max_trips": (1.5, random.choice([2, 2, 3, math.inf])),
            "breaks": (1.3, self.breaks()),
            "profile": (1, name),
        }
        fields = {field: value for field, (weight, value) in rules.items() if self.uses(weight)}
        count = random.choice([1, 1, 2, 2, 3, None])
        if "max_trips" in fields:  # A vehicle reloads only if it is small, and few others can help.
            fields["capacity"], count = self.amount(6, 8), random.choice([1, 1, 1, count])
        return VehicleType(
            depot=random.randrange(self.depots),
            name=name,
            count=count,
            ids=tuple(f"{name} {number + 1}" for number in range(count or 0)),
            **fields,
        )

    def breaks(self):
        breaks = []
        for opens in (self.whole(0, 90), self.whole(90, 150))[: self.random.choice([1, 1, 2])]:
            first = (opens, opens + self.random.choice([0, 10, 40]))
            windows = self.random.choice(
                [(first,), (first,), (first, (opens + 50, opens + 70)), ((0.0, math.inf),)]
            )
            max_load = self.amount(0, 6) if self.random.random() < 0.25 else ()
            breaks.append(Break(duration=self.whole(5, 25), windows=windows, max_load=max_load))
        return tuple(breaks)

    def goods(self, prizes):
        nothing = (0.0,) * self.dimensions
        demand = np.array(self.some(self.amount, nothing, 0.8))
        pickup = np.array(self.some(self.amount, nothing))
        priority = np.array(self.some(lambda: self.whole(1, 4)))
        prize = np.array(self.some(lambda: self.whole(0, 90), math.inf))
        pairs = self.random.randint(1, len(self.stops) // 2) if self.uses(1.5) and len(self.stops) > 1 else 0
        ends = self.random.sample(self.stops, 2 * pairs)
        shipments = tuple(
            Shipment(pickup=first, delivery=second, amount=self.amount())
            for first, second in zip(ends[::2], ends[1::2], strict=True)
        )
        demand[ends] = pickup[ends] = 0
        for each in shipments:
            priority[each.delivery] = priority[each.pickup]
            prize[each.delivery] = 0 if prize[each.pickup] < math.inf else math.inf
        return {
            "demand": demand,
            "shipments": shipments,
            "pickup": pickup if self.uses(1.3) and pickup.any() else None,
            "priority": priority if self.uses() and priority.any() else None,
            "prize": prize if self.uses() and prizes and np.isfinite(prize).any() else None,
        }

    def times(self, fleet):
        def spans():
            return np.array(self.some(lambda: self.whole(1, 12), chance=0.7))

        def services():
            loading = [self.whole(1, 15) if self.uses() else 0.0 for _ in range(self.depots)]
            return np.r_[loading, spans()[self.depots :] * self.uses(3)]

        def window():
            opens = self.whole(0, 160)
            return opens, max(opens + self.random.choice([0, 15, 40, 120]), 60)

        windows = np.array(self.some(window, (0, math.inf), 0.6 * self.uses(2)))
        for depot in range(self.depots):
            if self.uses(0.8):
                windows[depot] = self.whole(0, 25), self.whole(180, 350)
        several = self.some(lambda: self.windows(self.random.randint(2, 3), 260), (), 0.5 * self.uses(1.2))
        for stop, own in enumerate(several):
            windows[stop] = (own[0][0], own[-1][1]) if own else windows[stop]
        release, setup = np.array(self.some(lambda: self.whole(1, 90))), spans()
        return {
            "service": services(),
            "windows": windows,
            "several_windows": tuple(several) if any(several) else (),
            "window_rule": "finish" if self.uses(0.5) else "start",
            "release": release if self.uses() and release.any() else None,
            "setup": setup if self.uses() and setup.any() else None,
            "service_by_type": {each.name: tuple(services().tolist()) for each in fleet if self.uses(0.4)},
            "setup_by_type": {each.name: tuple(spans().tolist()) for each in fleet if self.uses(0.3)},
        }

    def who_may_serve(self, fleet):
        def skills(chance):
            return frozenset(skill for skill in SKILLS if self.random.random() < chance)

        def vehicles():
            chosen = self.random.sample(fleet, self.random.randint(1, max(len(fleet) - 1, 1)))
            return frozenset(name for each in chosen for name in each.ids) or None

        fields = {"fleet": fleet}
        if self.uses(1.2):
            fields["fleet"] = tuple(replace(each, skills=skills(0.75)) for each in fleet)
            fields["skills"] = tuple(self.some(lambda: skills(0.5), frozenset()))
        if self.uses():
            fields["allowed_vehicles"] = tuple(self.some(vehicles, None, 0.4))
        return fields

    def travel(self, fleet):
        random = self.random
        address = list(range(self.size))
        if self.uses(1.3):
            for stop in self.stops:
                address[stop] = address[random.randrange(stop)] if random.random() < 0.35 else stop
        points = np.array([(self.whole(0, 40), self.whole(0, 40)) for _ in address])[address]
        lines = np.linalg.norm(points[:, None] - points, axis=2)

        def matrix():
            """Like roads or, less often, with no regard to the triangle inequality."""
            least, most = random.choice([(1, 1.3), (1, 1.3), (0.3, 2)])
            return np.round(lines * [[random.uniform(least, most) for _ in address] for _ in address])

        def closed(legs):
            for _ in range(random.randint(1, 3) * self.uses(0.6)):
                legs[tuple(random.sample(range(self.size), 2))] = math.inf
            return legs

        fields = {"coordinates": points, "rounding": random.choice(["nearest", "nearest", "none", "trunc1"])}
        if len(set(address)) < self.size:
            fields["address"] = np.array(address, np.intp)
        profiles = {
            each.profile: Profile(
                distances=closed(matrix()) if random.random() < 0.5 else None,
                durations=closed(matrix()),
                costs=matrix() if random.random() < 0.4 else None,
            )
            for each in fleet
            if each.profile
        }
        if profiles or self.uses():
            durations = closed(matrix()) if self.uses(1.5) else None
            fields |= {"metric": "explicit", "distances": closed(matrix()), "durations": durations}
        return fields | {"profiles": profiles}
