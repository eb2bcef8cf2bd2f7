"""Answers in VROOM's format, and reading them back as plans."""

import json
from dataclasses import replace

import numpy as np
import pytest

from solver import Options, read, read_plan, solve, verify
from solver.formats import VroomRequest, parse_plan, vroom_answer
from solver.formats.vroom.geometry import polyline
from tests.support.format_samples import refusal
from tests.support.vroom_answers import check_answer, random_request
from tests.support.vroom_samples import MATRIX, answered, changed, indexed, loaded, shipment

MIDNIGHT = 1_600_387_200


def column(answer, key):
    return [step.get(key) for step in answer["routes"][0]["steps"]]


def read_back(document, answer):
    return parse_plan(json.dumps(answer).encode(), loaded(document))


def test_an_answer_has_the_figures_that_vroom_gives_for_the_same_route():
    rest = {"id": 3, "description": "Tea", "service": 100, "time_windows": [[200, 200]]}
    vehicle = {"description": "Van", "capacity": [5], "start": [1.5, 2], "breaks": [rest]}
    job = {"description": "Ring\ntwice", "location": [3, 4], "pickup": [1], "priority": 3, "setup": 5}
    shipments = [shipment({"id": 1}, {"id": 1}, amount=[2], priority=2), shipment(amount=[9])]
    document = changed(vehicle, job, shipments=shipments)

    answer = answered(document, ["7", "1", "pickup 1", "2", "delivery 1"])

    check_answer(document, answer)
    route = answer["routes"][0]
    assert column(answer, "type") == ["start", "break", "job", "pickup", "job", "delivery", "end"]
    assert column(answer, "arrival") == [0, 200, 700, 2505, 2805, 2805, 4065]
    assert column(answer, "load") == [[0], [0], [1], [3], [3], [1], [1]]
    assert column(answer, "job") == [None, None, 1, 1, 2, 1, None]
    assert (route["description"], route["cost"], route["service"], route["priority"]) == ("Van", 3960, 100, 7)
    assert [answer["summary"][key] for key in ("delivery", "amount", "pickup")] == [[2], [2], [3]]
    assert answer["unassigned"][0] == {"id": 3, "type": "pickup", "location_index": 3}
    assert '"load": [3]' in json.dumps(answer)
    assert "distance" not in json.dumps(answer)


def test_pickups_alone_and_max_tasks_show_as_the_request_has_them():
    answer = answered(changed({"capacity": [5], "max_tasks": 2}, {"pickup": [2]}), ["7", "1", "2"])

    assert column(answer, "load") == [[0], [2], [2], [2]]


def test_timestamps_and_metres_come_back_whole():
    metres = [[7 * seconds + 1 for seconds in row] for row in MATRIX]
    document = indexed({"time_window": [MIDNIGHT + 17, MIDNIGHT + 9999]}, distances=metres)

    answer = answered(document, ["7", "1", "2"])

    assert column(answer, "arrival") == [MIDNIGHT + 17 + seconds for seconds in (0, 600, 720, 1980)]
    assert column(answer, "distance") == [0, 4201, 5042, 13_863]
    assert answer["summary"]["distance"] == answer["routes"][0]["distance"] == 13_863


@pytest.mark.parametrize(("lacks", "indices"), [("start_index", [1, 1, 2, 0]), ("end_index", [0, 1, 2, 2])])
def test_a_missing_start_or_end_is_at_the_nearest_task(lacks, indices):
    assert column(answered(indexed({lacks: None}), ["7", "1", "2"]), "location_index") == indices


def test_a_break_at_the_depot_comes_after_the_start():
    rest = {"id": 1, "service": 60, "time_windows": [[0, 0]]}
    document = changed({"breaks": [rest]}, {"time_windows": [[5000, 6000]]})

    answer = answered(document, ["7", "1", "2"])

    check_answer(document, answer)
    assert column(answer, "type")[:2] == ["start", "break"]
    assert column(answer, "waiting_time") == [0, 0, 5000 - 660, 0, 0]


def test_a_run_without_any_plan_is_an_error_and_not_an_answer_that_nothing_fits():
    request = VroomRequest.of(json.dumps(indexed()).encode(), "request")
    result = replace(solve(request.reading.instance, Options(iterations=1)), plans=())

    assert vroom_answer(request, result, 0)["code"] == 1


def test_a_polyline_is_encoded_as_in_googles_example():
    points = np.array([[38.5, -120.2], [40.7, -120.95], [40.7, -120.95], [43.252, -126.453]])

    assert polyline(points) == "_p~iF~ps|U_ulLnnqC_mqNvxq`@"


def test_geometry_without_roads_is_straight_and_gives_a_time_matrix_its_distances():
    rest = {"id": 1, "service": 60, "time_windows": [[300, 300]]}
    document = changed({"start": [8, 50], "end": [8, 50], "breaks": [rest]}, options={"g": True})
    for job in document["jobs"]:
        job["location"] = [8, 50 + job["id"] / 100]

    answer = answered(document, ["7", "1", "2"])

    # A hundredth of a degree is 1,112 m, and the break is half way along the first leg.
    assert column(answer, "distance") == [0, 556, 1112, 2224, 4448]
    assert answer["routes"][0]["geometry"] == polyline(np.array([[50, 8], [50.01, 8], [50.02, 8], [50, 8]]))


def test_an_answer_reads_back_with_its_repeated_ids():
    document = changed(shipments=[shipment({"id": 1}, {"id": 1})])
    stops = ("pickup 1", "1", "delivery 1", "2")

    (route,) = read_back(document, answered(document, ["7", *stops])).routes

    assert (route.depot, route.vehicle, route.stops) == ("depot", "7", stops)


@pytest.mark.parametrize("shift", ["7", "7 (shift 2)"])
def test_a_route_reads_back_into_its_own_shift(shift):
    document = indexed({"time_window": [0, 3600]})
    document["vehicles"].append({"id": 7, "start_index": 3, "time_window": [7200, 12_000]})

    answer = answered(document, [shift, "1", "2"])

    assert answer["routes"][0]["vehicle"] == 7
    assert read_back(document, answer).routes[0].vehicle == shift


@pytest.mark.parametrize(
    ("answer", "says"),
    [
        ({"code": 2, "error": "Invalid jobs."}, "holds no plan, but an error: Invalid jobs."),
        ({"code": 0, "unassigned": [], "routes": [{"steps": []}]}, "routes[0].vehicle is missing"),
        ({"code": "0", "routes": [{"vehicle": 7, "steps": [{"type": "Job", "id": 1}]}]}, "steps[0].type"),
    ],
)
def test_an_answer_without_a_plan_is_refused(answer, says):
    assert says in str(refusal(read_back, indexed(), answer))


def test_vrooms_own_answer_verifies(public_data):
    instance = read(public_data / "vroom" / "example_2.json")

    plan = verify(instance, read_plan(public_data / "vroom" / "example_2_sol.json", instance))

    assert (plan.feasible, plan.driving * 60) == (True, pytest.approx(5461))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(40))
def test_the_answer_to_a_random_request_obeys_it_and_reads_back(seed):
    document = random_request(seed)
    request = VroomRequest.of(json.dumps(document).encode(), "request")

    result = solve(request.reading.instance, request.options(Options(iterations=300)))
    answer = vroom_answer(request, result, 0)

    check_answer(document, answer)
    assert verify(result.instance, read_back(document, answer)).unserved == result.plans[0].unserved
