import json
import math

import pytest

from solver import Options, read, solve
from tests.support.format_samples import VROOM, load, refusal
from tests.support.vroom_samples import MATRIX, in_order, indexed, loaded, problem


def test_seconds_become_minutes_and_longitude_goes_second():
    instance = load(VROOM)
    assert instance.ids == ("depot", "11", "12")
    assert instance.coordinates.tolist() == [[48.7, 2.35], [48.8, 2.4], [48.6, 2.3]]
    assert instance.demand.tolist() == [[0, 0], [3, 1], [2, 4]]
    assert instance.service.tolist() == [0, 5, 0]
    assert instance.windows.tolist() == [[0, math.inf], [60, 120], [0, math.inf]]
    assert instance.details == {"Name": ("", "Bakery", "")}
    assert (instance.metric, instance.objective, instance.findings) == ("sphere", "driving", ())


def test_like_vehicles_make_one_type_and_one_without_an_end_does_not_return():
    vans, lorry = load(VROOM).fleet
    assert (vans.ids, vans.capacity, vans.latest, vans.open) == (("1", "2"), (4, 4), 480, False)
    assert (lorry.ids, lorry.max_distance, lorry.open) == (("3",), 90, True)
    assert lorry.speed == pytest.approx(vans.speed / 2)


def test_timestamps_become_clock_times_of_their_first_day():
    document = problem()
    document["jobs"][0]["time_windows"] = [[1600419600, 1600423200]]  # 9:00 to 10:00 UTC.
    for vehicle in document["vehicles"]:
        vehicle["time_window"] = [0, 1600430400]
    instance = loaded(document)
    assert instance.windows[1].tolist() == [540, 600]
    assert (instance.fleet[0].earliest, instance.fleet[0].latest) == (0, 720)
    assert "2020-09-18" in instance.findings[0].message


@pytest.mark.parametrize(
    ("vehicle", "minutes"), [({}, 33), ({"end_index": 3}, 16), ({"end_index": None}, 12)]
)
def test_a_route_ends_where_its_vehicle_does(vehicle, minutes):
    instance = loaded(indexed(vehicle))
    assert instance.distances_are_times
    assert in_order(instance).duration == minutes


def test_costs_are_those_that_vroom_would_charge():
    # At half speed the trip takes 66 minutes, at 120 an hour.
    timed = loaded(indexed({"costs": {"fixed": 50, "per_hour": 120}, "speed_factor": 0.5}))
    assert (timed.objective, in_order(timed).cost) == ("cost", pytest.approx(50 + 132))
    metres = [[10 * seconds for seconds in row] for row in MATRIX]
    measured = loaded(indexed({"costs": {"per_hour": 0, "per_km": 3}}, distances=metres))
    assert (in_order(measured).distance, in_order(measured).cost) == pytest.approx((19.8, 59.4))


def test_max_tasks_limits_the_stops_of_a_route():
    assert in_order(loaded(indexed({"max_tasks": 2}))).feasible
    assert not in_order(loaded(indexed({"max_tasks": 1}))).feasible


def test_pickups_alone_are_loads_like_any_other():
    document = problem()
    for job in document["jobs"]:
        job["pickup"], job["delivery"] = job["delivery"], [0, 0]
    assert loaded(document).demand.tolist() == load(VROOM).demand.tolist()


@pytest.mark.parametrize(
    ("part", "values", "says"),
    [
        ("vehicles", {"profile": "bike"}, '"profile"'),
        ("jobs", {"id": 12}, 'Job "12" is listed 2 times'),
        ("jobs", {"location": None}, 'Job "11" has no "location"'),
        ("jobs", {"location": [48, 120]}, "jobs[0].location should be [longitude, latitude]"),
        ("jobs", {"service": -1}, "jobs[0].service should be greater than or equal to 0"),
        ("jobs", {"time_windows": [[9, 1]]}, "should open before it closes"),
        ("jobs", {"delivery": [1]}, 'Job "11" has a load with 1 value, but vehicle'),
    ],
)
def test_what_cannot_be_honoured_is_refused_by_name(part, values, says):
    document = problem()
    document[part][0] |= values
    assert says in str(refusal(loaded, document))


def test_what_changes_nothing_is_accepted_and_unknown_keys_are_mentioned():
    document = problem(shipments=[], colour="red")
    document["jobs"][0] |= {"skills": [1], "setup": 0}
    for vehicle in document["vehicles"]:
        vehicle |= {"skills": [1, 2], "breaks": []}
    assert ['"colour"' in finding.message for finding in loaded(document).findings] == [True]


def test_an_index_outside_the_matrix_is_refused():
    said = str(refusal(loaded, indexed({"end_index": 4})))
    assert said == 'Vehicle "7" has the "end_index" 4, but the matrix of durations has rows 0 to 3.'


@pytest.mark.parametrize("name", ["example_2.json", "vroom_custom_matrix.json"])
def test_vrooms_own_example_takes_its_published_time(public_data, name):
    published = json.loads((public_data / "vroom" / "example_2_sol.json").read_text())["summary"]["duration"]
    result = solve(read(public_data / "vroom" / name), Options(iterations=100))
    assert result.plans[0].duration * 60 == pytest.approx(published)
