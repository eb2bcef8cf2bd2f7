"""Small VROOM problems, as documents that a test can change."""

import json

from solver import Plan, Route, verify
from tests.support.format_samples import VROOM, load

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
