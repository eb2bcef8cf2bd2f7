"""VROOM's keys for the rules of a working day, and that a request without them stays plain."""

import json

import pytest

from solver import Options, Plan, Route, rules, solve, verify
from solver.formats import parse, parse_plan
from tests.support.vroom_samples import MATRIX, changed, in_order, indexed, loaded, problem, said, shipment

MIDNIGHT = 1_600_387_200
METRES = [[10 * seconds for seconds in row] for row in MATRIX]


def new_rules(document):
    return rules.unsupported(loaded(document), rules.PLAIN_RULES)


def with_coordinates(vehicle):
    document = indexed({"start": [8, 50]} | vehicle)
    for job in document["jobs"]:
        job["location"] = [8 + job["id"] / 100, 50.01]
    return document


def two_vehicles(first, second, job=None):
    document = changed(first, job)
    document["vehicles"].append({"id": 8, "start_index": 0, "end_index": 0} | second)
    return document


@pytest.mark.parametrize(
    "document",
    [
        two_vehicles({"skills": [1, 2]}, {"skills": [1]}, {"skills": [1]}),
        changed(jobs=[{"id": at, "location_index": at, "priority": 500} for at in (1, 2)]),
        changed({"type": "van"}, {"service_per_type": {"van": 60}, "setup_per_type": {"bike": 60}}),
        changed({"breaks": [], "steps": None, "max_travel_time": 2**32 - 1}, {"setup": 0}, shipments={}),
        changed({"capacity": [5], "max_tasks": 2}, {"pickup": [2], "delivery": [0]}),
        changed({"costs": {"fixed": 9, "per_hour": 60}, "end_index": 3}),
        two_vehicles({}, {"profile": "van"})
        | {"matrices": {name: {"durations": MATRIX} for name in ("car", "van")}},
        with_coordinates({"end_index": 3, "end": [8.1, 50]}),
    ],
)
def test_keys_that_change_nothing_add_no_rule(document):
    assert new_rules(document) == []


@pytest.mark.parametrize("algorithm", ["anneal", "two-phase", "cluster-first", "moead"])
def test_an_end_with_coordinates_is_on_the_map_and_the_published_methods_still_plan_for_it(algorithm):
    instance = loaded(with_coordinates({"end_index": 3, "end": [8.1, 50]}))

    route = solve(instance, Options(algorithm=algorithm, iterations=5)).plans[0].routes[0]

    assert (instance.ids, instance.findings) == (("depot", "end", "1", "2"), ())
    assert instance.coordinates[1].tolist() == [50, 8.1]
    assert (route.depot, route.stops, route.end, route.duration) == ("depot", ("1", "2"), "end", 16)


@pytest.mark.parametrize("plan", ["Route #1: 2 1", "route,stop\n1,2\n1,1", '{"routes": [{"stops": [2, 1]}]}'])
def test_plans_that_were_saved_before_the_end_was_a_node_still_mean_the_same(plan):
    (route,) = parse_plan(plan.encode(), loaded(with_coordinates({"end_index": 3, "end": [8.1, 50]}))).routes

    assert (route.depot, route.stops) == ("depot", ("2", "1"))


def test_a_job_that_is_called_end_keeps_its_id():
    document = with_coordinates({"end_index": 3, "end": [8.1, 50]})
    document["jobs"][0]["id"] = "end"

    assert loaded(document).ids == ("depot", "route end", "end", "2")


def test_without_a_matrix_an_end_is_another_depot_or_a_place_of_its_own():
    ends = [([8, 50], [8, 50.2]), ([9, 50], [8, 50]), (None, [9, 50])]
    vehicles = [{"id": at, "start": start, "end": end} for at, (start, end) in enumerate(ends)]

    instance = loaded({"vehicles": vehicles, "jobs": [{"id": 1, "location": [8, 50.1]}]})

    assert instance.ids == ("depot 1", "depot 2", "end", "1")
    assert [(each.depot, each.last_node, each.open_start) for each in instance.fleet] == [
        (0, 2, False),
        (1, 0, False),
        (1, 1, True),
    ]


def test_max_tasks_is_a_load_only_in_a_plain_request():
    limited = {"capacity": [5], "max_tasks": 3}
    plain, paired = loaded(changed(limited)), loaded(changed(limited, shipments=[shipment()]))

    assert (plain.fleet[0].capacity, plain.units.loads) == ((5, 3), ("amount 1", "jobs"))
    assert (paired.fleet[0].capacity, paired.fleet[0].max_stops) == ((5,), 3)


def test_only_ids_that_repeat_say_what_they_are():
    shipments = [shipment({"id": 1}, {"id": 9}), shipment({"id": 5}, {"id": 5})]

    assert loaded(changed(shipments=shipments)).ids[1:] == (
        "1",
        "2",
        "pickup 1",
        "9",
        "pickup 5",
        "delivery 5",
    )


def test_steps_are_the_plan_from_which_a_run_starts():
    steps = [
        {"type": "start"},
        {"type": "job", "id": 2},
        {"type": "break", "id": 1},
        {"type": "job", "id": 1},
    ]
    instance = loaded(changed({"steps": steps, "time_window": [0, 2000]}))

    result = solve(instance, Options(iterations=50))

    assert instance.starting_plan == Plan((Route("depot", ("2", "1"), "7"),))
    # Those steps take 2,040 seconds, and the other order takes 1,980.
    assert "starting plan" in result.findings[0].message
    assert result.plans[0].routes[0].stops == ("1", "2")


def test_an_id_that_repeats_is_a_second_shift():
    document = two_vehicles({"time_window": [0, 3600]}, {"id": 7, "time_window": [3600, 9000]})
    assert [each.ids for each in loaded(document).fleet] == [("7",), ("7 (shift 2)",)]
    assert loaded(document).findings == ()

    document["vehicles"][1]["time_window"][0] -= 1
    assert "shifts that overlap" in loaded(document).findings[0].message


@pytest.mark.parametrize("zero", [0, MIDNIGHT + 17])
@pytest.mark.parametrize("speed", [0.3, 1, 3])
@pytest.mark.parametrize("limit", ["time_window", "max_travel_time", "window", "break"])
def test_a_limit_that_is_met_to_the_second_holds_and_a_second_less_does_not(zero, speed, limit):
    def is_feasible(less):
        first, travel = round(600 / speed), round(1980 / speed)
        vehicle = {"speed_factor": speed, "time_window": [zero, zero + 99_999]}
        job = {"setup": 7, "service": 11, "time_windows": [[zero, zero + 1], [zero + 9, zero + first]]}
        rest = {"id": 1, "service": 13, "time_windows": [[zero + first + 18] * 2]}
        if limit == "window":
            job["time_windows"][1][1] -= less
        elif limit == "break":
            rest["time_windows"] = [[zero + first + 18 - less] * 2]
        else:
            vehicle[limit] = [zero, zero + travel + 31 - less] if limit == "time_window" else travel - less
        return in_order(loaded(changed(vehicle | {"breaks": [rest]}, job))).feasible

    assert (is_feasible(0), is_feasible(1)) == (True, False)


def test_a_long_setup_or_break_keeps_a_distant_end_a_limit():
    month = 30 * 86_400
    for vehicle, job in (({}, {"setup": month}), ({"breaks": [{"id": 1, "service": month}]}, {})):
        assert not in_order(loaded(changed(vehicle | {"time_window": [0, month + 60]}, job))).feasible


def test_a_vehicle_starts_out_loaded_even_for_a_break_at_the_depot():
    def is_feasible(most):
        rest = {"id": 1, "service": 60, "time_windows": [[0, 0]], "max_load": [most]}
        return in_order(loaded(changed({"capacity": [5], "breaks": [rest]}, {"delivery": [2]}))).feasible

    assert (is_feasible(2), is_feasible(1)) == (True, False)


def test_each_cost_is_charged_as_vroom_charges_it():
    # The route drives 19.8 km in 33 minutes, and has 6 minutes of setup and service.
    rates = {"fixed": 1000, "per_task_hour": 600, "per_km": 10}
    document = indexed({"costs": rates | {"per_hour": 120}}, distances=METRES)
    document["jobs"][0] |= {"setup": 60, "service": 300}
    assert in_order(loaded(document)).cost == pytest.approx(1000 + 60 + 198 + 66)

    document["vehicles"][0]["costs"] = rates
    document["matrices"]["car"]["costs"] = [[5] * 4] * 4
    assert in_order(loaded(document)).cost == pytest.approx(1000 + 60 + 3 * 5)
    assert 'replaces "per_km"' in loaded(document).findings[0].message


def test_a_travel_time_of_zero_was_no_limit_in_a_stored_file():
    document = changed({"max_travel_time": 0})
    stored = parse(json.dumps(document).encode(), "stored.json", stored=True)

    assert (in_order(loaded(document)).feasible, in_order(stored).feasible) == (False, True)
    assert '"max_travel_time" of 0' in stored.findings[0].message


def test_each_profile_travels_by_its_own_matrix():
    document = two_vehicles({}, {"profile": "bike"})
    document["matrices"]["bike"] = {"durations": [[3 * seconds for seconds in row] for row in MATRIX]}
    instance = loaded(document)

    plan = verify(instance, Plan((Route("depot", ("1",), "7"), Route("depot", ("2",), "8"))))

    assert (instance.objective, [route.cost for route in plan.routes]) == ("cost", [21, 3 * 41])


def lunch(*windows, **more):
    return {"id": 1, "service": 600, "time_windows": list(windows)} | more


@pytest.mark.parametrize(
    ("document", "says"),
    [
        (changed(shipments=[{"pickup": {"id": 3}}]), "shipments[0].delivery is missing"),
        (changed(shipments=[shipment(), shipment()]), 'Pickup "3" is listed 2 times'),
        (changed(shipments=[shipment({"location_index": None})]), 'Pickup "3" has no "location_index"'),
        (changed(shipments=[shipment(amount=[1])]), '1 value, but vehicle "7" has no "capacity"'),
        (changed(shipments=[shipment({"time_windows": [0, 9]})]), "time_windows should look like [[28800"),
        (changed(shipments=[shipment({"skills": [1]})]), 'Write "skills" on a shipment,'),
        (changed(shipments=[shipment(service=60)]), 'Write "service" on a shipment\'s pickup or delivery'),
        (changed(job={"time_windows": [[50, 900], [0, 50]]}), "[0, 50] and [50, 900], which overlap"),
        (changed(job={"priority": 101}), 'Job "1" has the "priority" 101'),
        (changed(job={"setup_per_type": [5]}), 'should look like {"van": 300}'),
        (changed({"breaks": [lunch([0, 9]), lunch([900, 999])]}), 'Break "1" of vehicle "7" is listed 2'),
        (changed({"breaks": [lunch([500, 900])], "time_window": [0, 1099]}), "inside the shift [0, 1099]"),
        (changed({"breaks": [lunch([0, 9]), lunch([9, 599], id=2)]}), "after the breaks that are listed"),
        (changed({"breaks": [lunch(duration=5, service=None)]}), 'on a break. Write "service"'),
        (changed({"breaks": [lunch(max_load=[1])]}), 'Vehicle "7" has a "max_load" with 1 value, but'),
        (changed({"steps": [{"type": "pickup", "id": 1}]}), "there is no such pickup"),
        (changed({"steps": [{"type": "job", "id": 1}] * 2}), "an earlier step has it too"),
        (changed({"steps": [{"type": "job"}]}), 'a job without an "id"'),
        (changed({"steps": [{"type": "lunch"}]}), "steps[0].type should be 'start', 'job'"),
        (changed({"start_index": None, "end_index": None}), 'neither "start_index" nor "end_index"'),
        (changed({"start_index": None, "start": [8, 50]}), 'has no "start_index"'),
        (problem(vehicles=[{"id": 1, "capacity": [9, 9]}]), 'neither "start" nor "end"'),
        (changed({"max_distance": 5}), 'have no "distances" for the profile "car"'),
        (two_vehicles({}, {"profile": "bike"}), 'no "durations" for the profile "bike"'),
        (indexed({"costs": {"per_hour": 9}}, costs=MATRIX), '"per_hour" cost, but the "costs" matrix'),
        (changed(jobs=[{}]) | {"jobs": []}, 'no "jobs" and no "shipments"'),
    ],
)
def test_bad_input_is_refused_by_name(document, says):
    assert says in said(document)


def test_an_end_of_a_shipment_may_repeat_what_the_shipment_says():
    instance = loaded(changed({"capacity": [5]}, shipments=[shipment({"amount": [2]}, amount=[2])]))

    assert instance.shipments[0].amount == (2,)
