"""Requests as VROOM's clients write them: what VROOM accepts is answered, and a refusal names the fault."""

import json

import pytest

from solver import InputError, Options, solve
from solver.formats import VroomRequest, vroom_answer
from tests.support.vroom_answers import check_answer
from tests.support.vroom_samples import MATRIX, answered, changed, indexed, loaded, said, shipment

MIDNIGHT = 1_600_387_200


def requested(document):
    return VroomRequest.of(json.dumps(document).encode(), "request")


def solved(document):
    request = requested(document)
    return vroom_answer(request, solve(request.reading.instance, request.options(Options(iterations=20))), 0)


def on_a_plane(**top):
    document = changed({"start": [0, 5], "end": [0, 5]}, {"location": [250, -300]}, **top)
    document["jobs"][1]["location"] = [7, 9]
    return document


def test_beside_a_matrix_locations_may_be_points_of_a_plane():
    instance, answer = loaded(on_a_plane()), answered(on_a_plane(), ["7", "1", "2"])

    assert (instance.geographic, instance.coordinates.tolist()) == (False, [[0, 5], [250, -300], [7, 9]])
    assert [step["location"] for step in answer["routes"][0]["steps"]] == [
        [0, 5],
        [250, -300],
        [7, 9],
        [0, 5],
    ]


def test_points_of_a_plane_have_no_geometry():
    with pytest.raises(InputError, match="no coordinates of the form"):
        requested(on_a_plane(options={"g": True}))


def test_without_a_matrix_each_place_off_the_globe_is_named():
    far, near = {"id": 1, "location": [181, 0]}, {"id": 1, "location": [180, -90]}
    vehicle = {"id": 1, "start": [0, 0], "end": [48, 120]}

    message = said({"vehicles": [vehicle], "shipments": [{"pickup": near, "delivery": far}]})

    assert message.count("should be [longitude, latitude]") == 2
    assert "shipments[0].delivery.location" in message
    assert "vehicles[0].end" in message


def test_the_height_of_a_location_is_dropped():
    document = {"vehicles": [{"id": 1, "start": [8, 50, 0]}], "jobs": [{"id": 1, "location": [9, 51, 312.5]}]}

    assert loaded(document).coordinates.tolist() == [[50, 8], [51, 9]]


def test_an_empty_profile_is_the_car():
    assert answered(indexed({"profile": ""}), ["7", "1", "2"])["summary"]["duration"] == 1980


def test_shipments_alone_make_a_request_whatever_else_it_holds():
    document = indexed() | {"shipments": [shipment()], "metadata": {"client": "Acme"}}
    del document["jobs"]

    assert loaded(document).ids == ("depot", "3", "4")
    assert "vehicles is missing" in said({"shipments": [shipment()]})


def test_the_shipments_of_another_program_are_not_taken_for_vrooms():
    other = {"id": "a", "pickup": {"address": {"lon": 8, "lat": 50}}}

    assert "another program" in said({"vehicles": [{}], "vehicle_types": [{}], "shipments": [other]})


def test_more_max_tasks_than_a_float_holds_are_no_limit():
    assert solved(indexed({"max_tasks": 10**400}))["summary"]["unassigned"] == 0


def test_max_tasks_is_not_taken_for_a_capacity():
    request = requested(indexed({"max_tasks": 1}))

    result = solve(request.reading.instance, request.options(Options(iterations=20, capacity=9)))

    assert result.plans[0].unserved == ("2",)
    assert any("limit on stops" in finding.message for finding in result.findings)


def test_among_timestamps_a_window_of_zero_is_not_met_at_midnight():
    shift = {"time_window": [MIDNIGHT, MIDNIGHT + 9000]}

    answer = solved(changed(shift, {"location_index": 0, "time_windows": [[0, 0]]}))

    assert [task["id"] for task in answer["unassigned"]] == [1]


def test_among_timestamps_a_break_at_zero_is_answered_at_zero():
    rest = {"id": 1, "service": 60, "time_windows": [[0, 0]]}
    document = changed({"breaks": [rest]}, {"time_windows": [[MIDNIGHT + 5000, MIDNIGHT + 6000]]})

    answer = answered(document, ["7", "1", "2"])

    check_answer(document, answer)
    assert [step["arrival"] for step in answer["routes"][0]["steps"][:2]] == [0, 0]


@pytest.mark.parametrize(
    ("limit", "budget", "seconds"),
    [
        (None, {}, 1.04),
        (0, {}, 1.04),
        (60, {}, 1.04),
        (0.5, {}, 0.5),
        (2, {"seconds": 30}, 2),
        (60, {"seconds": 30}, 30),
        (2, {"iterations": 99}, 2),
        (None, {"iterations": 99}, None),
    ],
)
def test_the_option_l_limits_any_budget(limit, budget, seconds):
    options = requested(changed(options={"l": limit})).options(Options(**budget))

    assert (options.seconds, options.iterations) == (seconds, budget.get("iterations"))


@pytest.mark.parametrize("limit", ["2", -1, True, [2], float("nan"), 10**400])
def test_an_option_l_that_is_no_number_of_seconds_is_refused(limit):
    with pytest.raises(InputError, match='"l" should be a number of seconds'):
        requested(changed(options={"l": limit}))


def with_a_bike(durations):
    document = indexed()
    document["vehicles"].append({"id": 8, "start_index": 0, "profile": "bike"})
    document["matrices"]["bike"] = {"durations": durations}
    return document


@pytest.mark.parametrize(
    ("document", "message"),
    [
        (
            indexed({"profile": "bike"}),
            'The "matrices" have no "durations" for the profile "bike". Add them.',
        ),
        (
            with_a_bike([[0, 1], [1, 0]]),
            'Job "2" has the "location_index" 2, but the matrix of durations for "bike" has rows 0 to 1.',
        ),
        (
            indexed(costs=[*MATRIX[:2], [1], [1]]),
            "Row 2 of the matrix of costs has a length of 1. The matrix has 4 rows, so each needs 4 values.",
        ),
    ],
)
def test_a_fault_of_the_matrices_is_named_and_nothing_else(document, message):
    assert said(document) == message
