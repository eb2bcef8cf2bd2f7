"""A VROOM file means what it means to VROOM, or is refused."""

import json
import math

import pytest

from solver import Options, Plan, Route, solve, verify
from solver.formats import parse
from tests.support.vroom_samples import MATRIX, changed, in_order, indexed, loaded, problem, said

MIDNIGHT = 1_600_387_200  # The start of 2020-09-18, in UTC.
HOUR = 3600


def test_waiting_is_free_so_one_vehicle_serves_morning_and_evening():
    # Two trips would take 21 and 41 minutes with no waiting. One drives 33, and waits for seven hours.
    document = indexed()
    document["vehicles"].append(document["vehicles"][0] | {"id": 8})
    document["jobs"][0]["time_windows"] = [[HOUR, 2 * HOUR]]
    document["jobs"][1]["time_windows"] = [[9 * HOUR, 10 * HOUR]]

    plan = solve(loaded(document), Options(iterations=200)).plans[0]

    assert (plan.vehicles, plan.driving) == (1, pytest.approx(33))


def test_driving_is_the_objective_where_distance_is_something_else():
    mixed = indexed()
    mixed["vehicles"].append({"id": 8, "start_index": 0, "speed_factor": 2})

    assert loaded(indexed()).objective == "cost"
    assert loaded(indexed(distances=MATRIX)).objective == "driving"
    assert loaded(mixed).objective == "driving"


@pytest.mark.parametrize(
    "end", [999_999, 99_999_999, 999_999_999, 2**31 - 1, 2**32 - 1, 9_999_999_999, 2**63 - 1, math.inf]
)
def test_a_huge_end_is_no_limit(end):
    instance = loaded(changed({"time_window": [0, end]}, {"time_windows": [[0, end]]}))

    assert (instance.has_windows, instance.findings) == (False, ())


def test_a_huge_end_beside_timestamps_is_no_limit_either():
    instance = loaded(indexed({"time_window": [MIDNIGHT + 8 * HOUR, 2**32 - 1]}))

    assert (instance.fleet[0].earliest, instance.fleet[0].latest) == (480, math.inf)


def test_a_large_end_still_limits_a_route_that_can_reach_it():
    # Benchmarks are scaled up to whole numbers. Here the route takes 198,000,000 seconds.
    durations = [[100_000 * seconds for seconds in row] for row in MATRIX]

    assert in_order(loaded(indexed({"time_window": [0, 198_000_000]}, durations=durations))).feasible
    assert not in_order(loaded(indexed({"time_window": [0, 197_000_000]}, durations=durations))).feasible


def test_deadlines_limit_nothing_while_nothing_opens_at_a_date():
    instance = loaded(changed(job={"time_windows": [[0, MIDNIGHT + 60]]}))

    assert in_order(instance).feasible
    assert "those ends limit nothing" in instance.findings[0].message


@pytest.mark.parametrize("shift", [None, [0, MIDNIGHT + 9 * HOUR], [1, 2**32 - 1]])
def test_a_vehicle_whose_shift_has_no_start_may_leave_before_midnight(shift):
    instance = loaded(changed({"time_window": shift}, {"time_windows": [[MIDNIGHT, MIDNIGHT + 60]]}))

    plan = in_order(instance)

    assert (plan.feasible, plan.routes[0].leaves) == (True, 24 * 60 - 10)
    assert "from midnight on 2020-09-17" in instance.findings[0].message


def test_jobs_without_windows_may_be_served_before_the_first_window():
    document = changed(job={"service": 30 * HOUR})
    document["jobs"][1]["time_windows"] = [[MIDNIGHT + 9 * HOUR, MIDNIGHT + 10 * HOUR]]

    assert in_order(loaded(document)).feasible


def test_a_shift_that_starts_at_midnight_holds_the_vehicle_back():
    shift, window = [MIDNIGHT, MIDNIGHT + 9 * HOUR], [MIDNIGHT, MIDNIGHT + 60]

    assert not in_order(loaded(changed({"time_window": shift}, {"time_windows": [window]}))).feasible


@pytest.mark.parametrize("limit", [{"max_tasks": 0}, {"max_distance": 0}, {"time_window": [0, 0]}])
def test_a_limit_of_zero_keeps_a_vehicle_at_home(limit):
    document = indexed(limit, distances=MATRIX)
    document["vehicles"].append({"id": 8, "start_index": 0, "end_index": 0, "speed_factor": 0.5})

    plan = solve(loaded(document), Options(iterations=200)).plans[0]

    assert (plan.feasible, [route.vehicle for route in plan.routes]) == (True, ["8"])


@pytest.mark.parametrize(
    ("document", "says"),
    [
        (changed({"time_windows": [[0, 1000]]}), 'Write "time_window", such as [28800, 61200]'),
        (changed({"timeWindow": [0, 1000]}), 'Write "time_window"'),
        (changed({"time_window": [0, 9000], "time_windows": [[0, 9]]}), 'Write "time_window"'),
        (changed({"shift_end": "17:00"}), 'Write "time_window"'),
        (changed({"capactiy": [3]}), 'Write "capacity"'),
        (changed({"max_stops": 0}), 'Write "max_tasks"'),
        (changed({"max_duration": 600}), 'Write "max_travel_time"'),
        (changed({"fixed_cost": 9, "costs": {"per_hour": 60}}), 'Write "costs"'),
        (changed({"costs": {"per_mile": 9}}), '"per_mile"'),
        (changed({"speed": 50}), 'Write "speed_factor"'),
        (changed({"Profile": "bike"}), 'Write "profile"'),
        (changed({"service": 600}), 'Write "service" on a job'),
        (changed({"count": 3}), 'Vehicle "7" has "count"'),
        (changed(job={"time_window": [0, 1000]}), 'Write "time_windows", such as [[28800, 43200]]'),
        (changed(job={"due_date": 1000}), 'Write "time_windows"'),
        (changed(job={"service_time": 300}), 'Write "service"'),
        (changed(job={"demand": 3}), 'Write "delivery"'),
        (changed(job={"deliveries": [3]}), 'Write "delivery"'),
        (changed(job={"skill": [1]}), 'VROOM has no such key on a job. Write "skills"'),
        (changed(job={"vehicle_id": 7}), 'Job "1" has "vehicle_id"'),
        (changed(profile="bike"), 'Write "profile" on a vehicle'),
        (changed(shipment=[{"amount": [1]}]), 'Write "shipments"'),
        (indexed(distance=MATRIX), 'Write "distances"'),
        (changed({"capacity": [2]}, {"amount": [5], "pickup": [0]}), 'VROOM ignores beside a "pickup"'),
        (changed(job={"time_windows": [[1000 * MIDNIGHT, 1000 * (MIDNIGHT + HOUR)]]}), "milliseconds"),
        (changed({"profile": "bike"}, matrices=None, matrix=MATRIX), '"matrix" is for "car" only'),
        (changed(matrices={"bike": {"durations": MATRIX}}, matrix=MATRIX), '"matrices" lacks that profile'),
        (problem(vehicles=[{"id": 1, "start": [2, 48], "capacity": [9, 9], "end_index": 0}]), 'an "end"'),
        (problem(vehicles=[{"id": 1, "start": [2, 48], "capacity": [9, 9], "profile": "bike"}]), "cars only"),
    ],
)
def test_a_rule_that_would_be_ignored_is_refused_unless_the_file_is_stored_already(document, says):
    assert says in said(document)
    stored = parse(json.dumps(document).encode(), "stored.json", stored=True)
    assert any(says in finding.message for finding in stored.findings)


def test_keys_that_only_describe_are_accepted():
    vehicle = {"name": "Van", "state": "active", "startDescription": "Yard", "odometer_km": 52_000}
    vehicle |= {"capacity": [9], "max_weight": 9, "time_window": [0, 9000], "start_time": "00:00"}
    vehicle |= {"max_travel_time": 2**32 - 1, "vehicle_id": 7}
    job = {"order_id": 5, "delivery_notes": "2", "service_type": "repair", "delivered": False, "lat": 50}
    job |= {"delivery": [1], "weight": 1, "location_id": 4, "phone": "555 0100", "time_window": None}

    instance = loaded(changed(vehicle, job, id=3, geometry=True, options={"g": True}, profile="car"))

    assert ["unknown, and were ignored" in finding.message for finding in instance.findings] == [True]


def test_delivery_replaces_the_older_amount():
    instance = loaded(changed({"capacity": [2]}, {"amount": [5], "delivery": [1]}))

    assert in_order(instance).routes[0].load == (1,)
    assert '"amount" does not' in instance.findings[0].message


def test_a_profile_takes_its_own_matrix():
    matrices = {"car": {"durations": MATRIX}, "bike": {"durations": [[3 * s for s in row] for row in MATRIX]}}

    assert in_order(loaded(changed({"profile": "bike"}, matrices=matrices))).driving == 99


def test_whole_numbers_may_be_written_as_floats():
    document = json.loads(json.dumps(changed({"skills": [4]}, {"skills": [4]})), parse_int=float)

    assert verify(loaded(document), Plan((Route("depot", ("1", "2"), "7"),))).feasible


@pytest.mark.parametrize(
    ("document", "says"),
    [
        (
            changed(job={"time_windows": [0, 9]}),
            "jobs[0].time_windows should look like [[28800, 43200]], not [0, 9].",
        ),
        (changed({"time_window": [[0, 9]]}), "time_window should look like [28800, 61200], not [[0, 9]]."),
        (changed({"capacity": 4}), "vehicles[0].capacity should look like [10], not 4."),
        (changed(job={"location": {"lat": 5}}), 'location should look like [13.38, 52.52], not {"lat": 5}.'),
        (
            changed(matrices={"durations": MATRIX}),
            'matrices should look like {"car": {"durations": [[0, 600]',
        ),
        (changed({"time_window": [0, math.nan]}), "time_window[1] should be"),
    ],
)
def test_a_value_of_the_wrong_shape_is_shown_the_right_one(document, says):
    assert says in said(document)
    assert said(document).count("In the VROOM problem") == 1


@pytest.mark.parametrize(
    "document",
    [
        {"plan": {"jobs": []}, "fleet": {"vehicles": []}},
        {"vehicles": [{"vehicle_id": "a"}], "services": [{"id": "b"}]},
        {"model": {"shipments": [{}], "vehicles": [{}]}},
        {"visits": {"a": {}}, "fleet": {"b": {}}},
        {"code": 0, "routes": [], "unassigned": []},
    ],
)
def test_other_json_is_told_that_only_vrooms_input_is_read(document):
    assert "only JSON that is read as an instance" in said(document)
