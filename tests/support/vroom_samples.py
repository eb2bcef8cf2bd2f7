"""Small VROOM problems, as documents that a test can change."""

import json

from solver import Options, Plan, Result, Route, verify
from solver.formats import VroomRequest, vroom_answer
from tests.support.format_samples import VROOM, load, refusal

MATRIX = [[0, 600, 1200, 60], [660, 0, 120, 1800], [1260, 180, 0, 240], [60, 1800, 300, 0]]


def problem(**changes):
    return json.loads(VROOM) | changes


def indexed(vehicle=None, **matrices):
    return {
        "vehicles": [{"id": 7, "start_index": 0, "end_index": 0} | (vehicle or {})],
        "jobs": [{"id": 1, "location_index": 1}, {"id": 2, "location_index": 2}],
        "matrices": {"car": {"durations": MATRIX} | matrices},
    }


def loaded(document):
    return load(json.dumps(document))


def in_order(instance):
    return verify(instance, Plan((Route("depot", ("1", "2")),)))


def changed(vehicle=None, job=None, **top):
    document = indexed(vehicle) | top
    document["jobs"][0] |= job or {}
    return document


def shipment(pickup=None, delivery=None, **shared):
    """From place 3 to place 2, unless its ends say otherwise."""
    ends = {"pickup": {"id": 3, "location_index": 3}, "delivery": {"id": 4, "location_index": 2}}
    return {
        "pickup": ends["pickup"] | (pickup or {}),
        "delivery": ends["delivery"] | (delivery or {}),
    } | shared


def said(document):
    return str(refusal(loaded, document))


def answered(document, *routes):
    """The answer for these routes, each a vehicle's id and then its stops."""
    request = VroomRequest.of(json.dumps(document).encode(), "request")
    instance = request.reading.instance
    depot_of = {name: instance.ids[each.depot] for each in instance.fleet for name in each.ids}
    plan = verify(instance, Plan(tuple(Route(depot_of[name], tuple(stops), name) for name, *stops in routes)))
    assert plan.violations == ()
    ran = {"options": Options(), "status": "feasible", "findings": (), "iterations": 0, "seconds": 0.0}
    return vroom_answer(request, Result(instance=instance, plans=(plan,), **ran), 0)
