"""Stops that no vehicle can serve, even on a route of their own."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solver.checks.reach import Reach, direct, least
from solver.checks.vehicles import capacity_in, hours
from solver.checks.verifier import MARGIN
from solver.model import Finding, Floats, Instance, Nodes, VehicleType
from solver.text.wording import Quantity, counted, in_dimension, stated

MOST_STOPS_NAMED = 10


class Rule(NamedTuple):
    """What each stop asks of a vehicle type, against what is allowed."""

    needed: Floats
    allowed: Floats | float
    quantity: Quantity
    sentence: str
    clock: float = 0.0
    """The latest time that `needed` may be measured from, which widens its margin."""
    where: str = ""
    """Follows the figure that is needed. It may hold the user's words, so it is no part of the sentence."""


def unservable_stops(instance: Instance, fleet: list[VehicleType]) -> list[Finding]:
    causes = list(causes_by_stop(instance, fleet, np.arange(instance.depots, instance.size)).values())
    more = len(causes) - MOST_STOPS_NAMED
    rest = [Finding(f"And {counted(more, 'more stop')} cannot be served either.")] if more > 0 else []
    return causes[:MOST_STOPS_NAMED] + rest


def servable_alone(instance: Instance, kind: VehicleType, stops: Nodes) -> np.ndarray:
    """For each stop, whether a vehicle of the type can go straight there and back."""
    return np.asarray(_first_broken(_rules(instance, kind, stops, direct))[0] < 0)


def causes_by_stop(instance: Instance, fleet: list[VehicleType], stops: Nodes) -> dict[int, Finding]:
    """A stop that a vehicle can serve directly is cleared at once. Only the rest need the costlier bounds."""
    for kind in fleet:
        stops = stops[~servable_alone(instance, kind, stops)]
    # A stop is explained by the type that came closest: it kept most rules, and broke the next by least.
    closest: dict[int, tuple[int, float, Rule, int]] = {}
    for kind in fleet:
        if not len(stops):
            return {}
        rules = _rules(instance, kind, stops, least)
        broken, excess = _first_broken(rules)
        for row in np.flatnonzero(broken >= 0).tolist():
            attempt = (int(broken[row]), -float(excess[row]), rules[broken[row]], row)
            closest[stops[row]] = max(closest.get(stops[row], attempt), attempt, key=lambda tried: tried[:2])
        stops = stops[broken >= 0]
    return {stop: _cause(instance, stop, *closest[stop][2:]) for stop in stops.tolist()}


def _rules(
    instance: Instance,
    kind: VehicleType,
    stops: Nodes,
    measure: Callable[[Instance, VehicleType, Nodes], Reach],
) -> list[Rule]:
    reach = measure(instance, kind, stops)
    out, back, distance = np.nan_to_num(reach, posinf=0)
    departs, ends = hours(instance, kind)
    opens, closes = instance.windows[stops].T
    service = instance.service[stops]
    finishes = np.maximum(departs + out, opens) + service
    finish_by = closes if instance.window_rule == "finish" else math.inf
    dimensions = instance.demand.shape[1]
    vehicle = "the largest vehicle" if dimensions == 1 else "the vehicle that comes closest"
    loads = [
        Rule(
            instance.demand[stops, dimension],
            capacity_in(kind, dimension),
            "load",
            f"needs {{}}, but {vehicle} carries {{}}. Split the order or add a larger vehicle.",
            where=in_dimension(instance, dimension),
        )
        for dimension in range(dimensions)
    ]
    return [
        Rule(
            np.isinf(reach.time_out).astype(float),
            0,
            "distance",
            "cannot be reached: the matrix has no road to it from a depot with vehicles, not even by way of "
            "other stops. Fill in a leg that leads to it, or remove the stop.",
        ),
        Rule(
            np.isinf(reach.time_back).astype(float),
            0,
            "distance",
            "cannot be left: the matrix has no road from it back to the depot, not even by way of other "
            "stops. Fill in a leg that leads away from it, or remove the stop.",
        ),
        *loads,
        Rule(
            service,
            finish_by - opens,
            "duration",
            "takes {} to serve, but service must finish inside a window that lasts {}. "
            "Widen the window, or ask only that service starts inside it.",
            clock=float(opens.max(initial=0)),
        ),
        Rule(
            departs + out,
            closes,
            "moment",
            "cannot be reached before {}, but its window closes at {}. "
            "Close the window later or let vehicles leave earlier.",
        ),
        Rule(
            finishes,
            finish_by,
            "moment",
            "cannot be finished before {}, but its window closes at {}. "
            "Close the window later, or ask only that service starts inside it.",
        ),
        Rule(
            finishes + back,
            ends,
            "moment",
            "needs a route that ends at {} or later, but routes must end by {}. "
            "Open its window earlier, or extend the hours of the depot and its vehicles.",
        ),
        Rule(
            out + service + back,
            kind.max_duration,
            "duration",
            "needs a route with a duration of at least {}, but the limit is {}. "
            "Raise the limit or add a nearer depot.",
            clock=max(departs, float(instance.windows[:, 0].max())),
        ),
        Rule(
            distance,
            kind.max_distance,
            "distance",
            "needs a route with a distance of at least {}, but the limit is {}. "
            "Raise the limit or add a nearer depot.",
        ),
    ]


def _first_broken(rules: list[Rule]) -> tuple[Nodes, Floats]:
    """For each stop, the first rule that it breaks (-1 for none), and by how much."""
    excess = np.array([rule.needed - rule.allowed * MARGIN - rule.clock * (MARGIN - 1) for rule in rules])
    first = (excess > 0).argmax(axis=0)
    amount = excess[first, np.arange(len(first))]
    return np.where(amount > 0, first, -1), amount


def _cause(instance: Instance, stop: int, rule: Rule, row: int) -> Finding:
    allowed = np.broadcast_to(rule.allowed, rule.needed.shape)
    needed, limit = stated(instance, rule.quantity, rule.needed[row], allowed[row])
    name = instance.ids[stop]
    return Finding(f'Stop "{name}" {rule.sentence.format(needed + rule.where, limit)}', name)
